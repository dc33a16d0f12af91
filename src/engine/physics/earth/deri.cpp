#include <cmath>

#include "engine/physics/earth/models.hpp"

namespace lineconst {
namespace {

constexpr Message deri_buried{"deri-buried",
                              "Deri's formula is for wires in the air; depths are taken as heights",
                              R"(Use earth.model = "carson", which is exact.)",
                              "Deri 식은 가공 전선용이어서 매설 깊이를 높이로 보고 계산하였다",
                              R"(엄밀해인 earth.model = "carson"을 쓴다.)"};
constexpr Message deri_wide{"deri-range",
                            "Deri's formula errs for wires far apart against their height",
                            R"(Use earth.model = "carson", which is exact.)",
                            "Deri 식은 지상고에 비해 선간거리가 크면 오차가 커진다",
                            R"(엄밀해인 earth.model = "carson"을 쓴다.)"};

bool deri_accepts(PairKind /*kind*/, const Earth& earth) {
  return earth.is_plain() && !earth.carson_terms;
}

/// A perfect earth at the complex depth 1 / gamma. A. Deri, G. Tevan, A. Semlyen and
/// A. Castanheira, IEEE Transactions on Power Apparatus and Systems 100(8), 1981.
Complex deri_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  const Complex depth = pair.height_sum_m() + 2.0 / gamma;
  return std::log(std::sqrt(depth * depth + pair.x_m * pair.x_m) / pair.distance_m);
}

void deri_range(const LineExtent& line, const Earth& /*earth*/, std::vector<RangeLimit>& limits) {
  if (line.depth_m > 0.0) {
    limits.push_back({&deri_buried});
  } else if (line.width_m > 4.0 * line.lowest_m) {
    limits.push_back({&deri_wide});
  }
}

}  // namespace

constexpr EarthFormulation formulations::deri{
    .accepts = deri_accepts,
    .impedance = deri_impedance,
    .potential = perfect_earth_potential,
    .range = deri_range,
    .formula = {
        {"Earth return by a complex depth", "복소 깊이법에 의한 대지귀로"},
        "z_{e} = k ln #{√{(H + 2/γ)^{2} + x^{2}}}{d}",
        {"An approximation: a perfect earth at the depth $1/γ$.",
         "깊이 $1/γ$에 완전 도체면이 있다고 보는 근사식이다."},
        "A. Deri, G. Tevan, A. Semlyen, A. Castanheira, IEEE Trans. Power Apparatus and Systems "
        "100(8), 1981"}};

}  // namespace lineconst
