#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"

namespace lineconst {
namespace {

constexpr Message beyond_first_terms{
    "modified-carson-range",
    "above {0}, modified Carson misses this line's earth resistance by over 5 %",
    R"(Use earth.model = "carson", which is exact.)",
    "{0} 초과에서는 수정 Carson 근사식의 대지귀로 저항 오차가 5 %를 넘는다",
    R"(엄밀해인 earth.model = "carson"을 쓴다.)"};

bool first_terms_accepts(PairKind /*kind*/, const Earth& earth) {
  return earth.is_plain() && !earth.carson_terms;
}

/// The first terms of Carson's series. For a sinusoid this is omega mu0 / 8 in resistance and a
/// return conductor 658.9 sqrt(rho / f) metres deep.
Complex first_terms_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  return 0.5 - std::numbers::egamma - std::log(0.5 * gamma * pair.distance_m);
}

/// At |gamma| D = 0.1, the first term that it leaves out is 6 % of the resistance.
void first_terms_range(const LineExtent& line, const Earth& earth,
                       std::vector<RangeLimit>& limits) {
  const double reach = std::hypot(2.0 * std::max(line.height_m, line.depth_m), line.width_m);
  limits.push_back({&beyond_first_terms,
                    0.1 * 0.1 * earth.resistivity_ohm_m / (2.0 * pi * mu0 * reach * reach)});
}

}  // namespace

constexpr EarthFormulation formulations::modified_carson{
    .accepts = first_terms_accepts,
    .impedance = first_terms_impedance,
    .potential = perfect_earth_potential,
    .range = first_terms_range,
    .formula = {{"Earth return by Carson's first terms", "수정 Carson 식에 의한 대지귀로"},
                "z_{e} = #{ωμ_{0}}{8} + k ln #{D_{e}}{d};D_{e} = 658.9 √{ρ_{e}/f}",
                {"An approximation for power frequency.", "상용 주파수용 근사식이다."},
                carson_paper}};

}  // namespace lineconst
