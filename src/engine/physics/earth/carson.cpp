#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/overhead.hpp"

namespace lineconst {
namespace {

bool carson_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::in_air && earth.is_plain() && !earth.carson_terms;
}

Complex carson_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  return image_logarithm(pair) +
         carson_correction(earth_propagation(earth, s), pair.height_sum_m(), pair.x_m);
}

}  // namespace

constexpr EarthFormulation formulations::carson{
    .accepts = carson_accepts,
    .impedance = carson_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {{"Earth return above ground", "가공 도체의 대지귀로"},
                "z_{e} = k [ ln #{D}{d} + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{λ + u} dλ ]",
                {"Carson's integral in full. Displacement current in the earth is left out.",
                 "Carson 적분을 근사 없이 계산한다. 대지의 변위전류는 고려하지 않는다."},
                carson_paper},
    .has_carsons_integral = true};

}  // namespace lineconst
