#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/overhead.hpp"
#include "math/bessel.hpp"

namespace lineconst {
namespace {

bool emtp_buried_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::buried && earth.is_plain() && !earth.carson_terms;
}

/// EMTP's stand-in for Pollaczek's integral: Carson's correction, with depths for heights.
Complex emtp_buried_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  return bessel_k0(gamma * pair.distance_m) -
         bessel_k0(gamma * std::hypot(pair.x_m, pair.height_sum_m())) +
         carson_correction(gamma, pair.height_sum_m(), pair.x_m);
}

}  // namespace

constexpr EarthFormulation formulations::emtp_buried{
    .accepts = emtp_buried_accepts,
    .impedance = emtp_buried_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {{"Earth return below ground, as in EMTP", "지중 도체의 대지귀로(EMTP 방식)"},
                "z_{e} = k [ K_{0}(γd) − K_{0}(γD) + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{λ + u} dλ ]",
                {"Carson's integral, with depths for heights, stands in for Pollaczek's.",
                 "Pollaczek 적분 대신, 깊이를 높이로 본 Carson 적분을 쓴다."}}};

}  // namespace lineconst
