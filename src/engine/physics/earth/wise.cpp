#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/wideband.hpp"

namespace lineconst {
namespace {

bool wise_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::in_air && is_wideband_earth(earth);
}

EarthTerms wise_closed(const ConductorPair& pair, const Media& /*media*/) {
  const double logarithm = image_logarithm(pair);
  return {logarithm, logarithm};
}

EarthTerms wise_kernel(Complex l, double /*depth_m*/, const Media& media) {
  const Complex u = std::sqrt((l * l) + media.excess);
  return {1.0 / (l + u), 1.0 / ((media.ratio * l) + u)};
}

constexpr SpectralForm wise_form{wise_closed, wise_kernel};

}  // namespace

constexpr EarthFormulation formulations::wise{
    .accepts = wise_accepts,
    .impedance = spectral_term<wise_form, &EarthTerms::impedance>,
    .potential = spectral_term<wise_form, &EarthTerms::potential>,
    .range = exact_range,
    .formula =
        {{"Impedance and potential coefficients above a wideband earth",
          "광대역 대지 위 가공 도체의 임피던스와 전위계수"},
         "z_{e} = k [ ln #{D}{d} + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{λ + w} dλ ];"
         "p_{e} = #{1}{2πε_{0}} [ ln #{D}{d} + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{n^{2}λ + w} dλ ];"
         "w^{2} = λ^{2} + jωμ_{0}(κ − jωε_{0});n^{2} = κ/jωε_{0}",
         {"$κ$ is the conductivity of the soil plus $jω$ times its permittivity.",
          "$κ$는 토양의 도전율에 유전율의 $jω$배를 더한 값이다."},
         "W. H. Wise, Bell System Technical Journal 27(2), 1948"},
    .spectral = &wise_form};

}  // namespace lineconst
