#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

bool mixed_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::mixed && earth.is_plain() && !earth.carson_terms;
}

/// One at height h, one at depth t: 2 integral of exp(-h l - t u) cos(x l) / (l + u) dl.
/// Each exponential of the cosine goes along a ray on which it decays. The rays stay clear of
/// the branch points of u, which are at least 45 degrees off the real axis.
Complex mixed_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  const double h = std::max(pair.y1_m, pair.y2_m);
  const double t = -std::min(pair.y1_m, pair.y2_m);
  constexpr double angle = pi / 8;
  const double decay = ((h + t) * std::cos(angle)) + (pair.x_m * std::sin(angle));
  const Ray ray{.angle = angle,
                .margin = angle,
                .scale = 0.1 * std::min(std::abs(gamma), 1.0 / (h + t + pair.x_m)),
                .reach = (negligible_exponent + (t * std::abs(gamma))) / decay};
  const auto integrand = [&](Complex l, double x) {
    const Complex u = std::sqrt(l * l + gamma * gamma);
    return std::exp(-Complex(h, -x) * l - t * u) / (l + u);
  };
  Complex sum;
  for (const QuadratureNode& node : ray_rule(ray)) {
    sum += node.weight * integrand(node.point, pair.x_m) +
           std::conj(node.weight) * integrand(std::conj(node.point), -pair.x_m);
  }
  return sum;
}

}  // namespace

constexpr EarthFormulation formulations::overhead_to_buried{
    .accepts = mixed_accepts,
    .impedance = mixed_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {{"Between a conductor above ground and one below", "가공 도체와 지중 도체 사이"},
                "z_{e} = 2k ∫_{0}^{∞} #{e^{−hλ − t~u} cos xλ}{λ + u} dλ",
                {"For height $h$ and depth $t$.", "$h$는 높이, $t$는 깊이이다."},
                pollaczek_paper}};

}  // namespace lineconst
