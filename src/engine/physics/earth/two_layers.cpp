// Buried conductors in an earth of two layers, from the field of a line current between the
// surface and the boundary, which reflect it by a and b.
#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "math/bessel.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

bool two_layers_accept(PairKind kind, const Earth& earth) {
  return kind != PairKind::in_air && earth.layers.size() == 1 && !earth.is_magnetic() &&
         !earth.has_permittivity() && !earth.layers[0].has_permittivity() && !earth.carson_terms;
}

struct LayeredPair {
  Complex upper;  ///< gamma^2 of each layer.
  Complex lower;
  double thickness;
  double first;  ///< Depths; this is the lesser, and negative in the air.
  double second;

  /// What the direct term K0 leaves: half the integrand, without cos(x l).
  [[nodiscard]] Complex kernel(Complex l) const {
    const Complex u1 = std::sqrt((l * l) + upper);
    const Complex u2 = std::sqrt((l * l) + lower);
    const Complex a = upper / ((u1 + l) * (u1 + l));
    const Complex b = (upper - lower) / ((u1 + u2) * (u1 + u2));
    const auto over = [&](double path) { return std::exp(-u1 * path); };
    const double across = 2.0 * thickness;
    const Complex echoes = 1.0 - (a * b * over(across));
    const double sum = first + second;
    if (first >= thickness)
      return ((a * over(across)) - b) * std::exp(-u2 * (sum - across)) / (2.0 * u2 * echoes);
    if (first > 0.0 && second < thickness) {
      const double apart = second - first;
      return ((a * over(sum)) + (b * over(across - sum)) +
              (a * b * (over(across - apart) + over(across + apart)))) /
             (2.0 * u1 * echoes);
    }
    const Complex sent = first < 0.0 ? std::exp(l * first) / (l + u1) : 0.5 / u1;
    if (second < thickness) return sent * (over(second) + (b * over(across - second))) / echoes;
    const Complex at_boundary =
        first < 0.0 ? over(thickness) : over(thickness - first) + (a * over(thickness + first));
    return sent * at_boundary * (1.0 + b) * std::exp(-u2 * (second - thickness)) / echoes;
  }

  [[nodiscard]] bool in_one_layer() const {
    return first >= thickness || (first > 0.0 && second < thickness);
  }
  /// The shortest way that the kernel describes.
  [[nodiscard]] double path() const {
    if (!in_one_layer()) return second - first;
    return std::min(first + second, std::abs((2.0 * thickness) - first - second));
  }
};

/// Each exponential of the cosine goes along a ray on which it decays, as in overhead_to_buried.
Complex two_layers_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const LayeredPair layered{.upper = earth.layers[0].gamma_squared(s),
                            .lower = earth.gamma_squared(s),
                            .thickness = earth.layers[0].thickness_m,
                            .first = -std::max(pair.y1_m, pair.y2_m),
                            .second = -std::min(pair.y1_m, pair.y2_m)};
  const auto [least, most] =
      std::minmax({std::sqrt(std::abs(layered.upper)), std::sqrt(std::abs(layered.lower))});
  constexpr double angle = pi / 8;
  // On the boundary itself nothing decays, but b falls as 1 / l^2.
  const double decay = std::max((layered.path() * std::cos(angle)) + (pair.x_m * std::sin(angle)),
                                1e-3 * pair.distance_m);
  const double size = pair.height_sum_m() + pair.x_m + layered.thickness;
  Complex sum;
  for (const QuadratureNode& node :
       ray_rule({.angle = angle,
                 .margin = angle,
                 .scale = 0.1 * std::min(least, 1.0 / size),
                 .reach = (negligible_exponent / decay) + (2.0 * most)})) {
    const Complex wave = node.weight * std::exp(Complex(0.0, pair.x_m) * node.point);
    sum += (wave * layered.kernel(node.point)) +
           (std::conj(wave) * layered.kernel(std::conj(node.point)));
  }
  if (!layered.in_one_layer()) return sum;
  const Complex own = layered.first < layered.thickness ? layered.upper : layered.lower;
  return bessel_k0(std::sqrt(own) * pair.distance_m) + sum;
}

}  // namespace

constexpr EarthFormulation formulations::two_layers{
    .accepts = two_layers_accept,
    .impedance = two_layers_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {
        {"Buried conductors in an earth of two layers", "2층 대지의 지중 도체"},
        "z_{e} = k [ K_{0}(γ_{1}d) + ∫_{0}^{∞} #{a~E(H) + b~E(2T − H) + a~b [E(2T − Δ) + E(2T + "
        "Δ)]}{u_{1} [1 − a~b~E(2T)]} cos xλ dλ ];"
        "a = #{u_{1} − λ}{u_{1} + λ};b = #{u_{1} − u_{2}}{u_{1} + u_{2}};E(y) = e^{−u_{1}y}",
        {"For two in the upper layer, which is $T$ thick, whose depths differ by $Δ$. Other pairs "
         "follow from the same two reflections.",
         "두께 $T$인 상층에 있고 깊이의 차가 $Δ$인 두 도체의 식이다. 다른 도체 쌍도 같은 두 "
         "반사계수로 구한다."},
        "D. A. Tsiamitros, G. K. Papagiannis, D. P. Labridis, P. S. Dokopoulos, IEEE Trans. Power "
        "Delivery 20(3), 2005"}};

}  // namespace lineconst
