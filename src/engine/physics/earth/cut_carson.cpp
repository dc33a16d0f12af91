#include <cmath>

#include "engine/physics/earth/models.hpp"

namespace lineconst {
namespace {

constexpr Message series_cut{"carson-terms",
                             "Carson's series is cut short, so the earth return is not exact",
                             R"(Use earth.model = "carson", which is exact.)",
                             "Carson 급수를 중간에서 끊었으므로 대지귀로 값은 근사값이다",
                             R"(엄밀해인 earth.model = "carson"을 쓴다.)"};

bool cut_carson_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::in_air && earth.is_plain() && earth.carson_terms;
}

/// The ascending series of struve_remainder, through z^(terms - 1).
Complex ascending_series(Complex z, int terms) {
  const Complex step = -0.25 * z * z;
  Complex even = 1.0;
  Complex odd = z / 3.0;
  Complex logarithm = 0.5 * (0.5 - std::numbers::egamma - std::log(0.5 * z));
  Complex sum;
  for (int k = 0; 2 * k < terms; ++k) {
    sum += even * logarithm + ((2 * k) + 1 < terms ? odd : 0.0);
    even *= step / ((k + 1.0) * (k + 2.0));
    odd *= step / ((k + 1.5) * (k + 2.5));
    logarithm += 0.25 * ((1.0 / (k + 1)) + (1.0 / (k + 2)));
  }
  return sum;
}

/// As EMTP's FCAR cuts it short. EMTP leaves the series at |gamma| D = 5.
Complex cut_carson_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  const Complex image(pair.height_sum_m(), pair.x_m);
  const int terms = earth.carson_terms.value_or(0);
  if (terms > 0 && std::abs(gamma * image) > 5.0)
    return formulations::carson.impedance(pair, earth, s);
  return image_logarithm(pair) + (ascending_series(gamma * image, terms) +
                                  ascending_series(gamma * std::conj(image), terms));
}

void cut_carson_range(const LineExtent& /*line*/, const Earth& /*earth*/,
                      std::vector<RangeLimit>& limits) {
  limits.push_back({&series_cut});
}

}  // namespace

constexpr EarthFormulation formulations::cut_carson{
    .accepts = cut_carson_accepts,
    .impedance = cut_carson_impedance,
    .potential = perfect_earth_potential,
    .range = cut_carson_range,
    .formula = {
        {"Earth return by Carson's series, cut short", "Carson 급수의 일부 항에 의한 대지귀로"},
        "z_{e} = k [ ln #{D}{d} + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{λ + u} dλ ]",
        {"Up to $|γ|D = 5$ the integral is the stated number of terms of its series in $γD$, as in "
         "EMTP. With no term, the earth conducts perfectly.",
         "EMTP와 같이 $|γ|D ≤ 5$에서는 적분을 $γD$의 급수로 전개하여 지정한 항 수까지만 쓴다. 항 "
         "수가 0이면 대지는 완전 도체이다."},
        carson_paper}};

}  // namespace lineconst
