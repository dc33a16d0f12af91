// What an earth of horizontal layers adds to ln(D / d) between two conductors in the air is
//
//   2 integral of exp(-H l) cos(x l) / (l + Y(l)) dl
//
// Y is u / mu_r of the half-space, carried up through the layers as an admittance is along a line,
// with u^2 = l^2 + gamma^2. One plain soil gives Carson's integral.
#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

/// A soil at one frequency.
struct Medium {
  Complex gamma_squared;
  double relative_permeability;
  double thickness_m;
};

/// Y(l), for media listed from the half-space up.
Complex surface_admittance(const std::vector<Medium>& media, Complex l) {
  Complex below;
  for (const Medium& medium : media) {
    const Complex u = std::sqrt(l * l + medium.gamma_squared);
    const Complex own = u / medium.relative_permeability;
    const Complex t = &medium == &media.front() ? 1.0 : std::tanh(u * medium.thickness_m);
    below = own * (below + own * t) / (own + below * t);
  }
  return below;
}

/// The integral of exp(-p l) / (l + Y) dl, along the middle of the sector in which the exponential
/// decays and Y is analytic. Its poles and branch points lie beyond the directions of +-j gamma,
/// which come close to the real axis where displacement current prevails.
Complex along_ray(const std::vector<Medium>& media, Complex p) {
  double lowest = std::max(-pi / 4, (-pi / 2) - std::arg(p));
  double highest = std::min(pi / 4, (pi / 2) - std::arg(p));
  double scale = std::min(1.0 / std::abs(p), std::abs(surface_admittance(media, 0.0)));
  for (const Medium& medium : media) {
    const Complex gamma = std::sqrt(medium.gamma_squared);
    lowest = std::max(lowest, std::arg(gamma) - (pi / 2));
    highest = std::min(highest, std::arg(gamma) + (pi / 2));
    scale = std::min(scale, std::abs(gamma));
  }
  const double angle = (lowest + highest) / 2;
  // The floor bounds the work, for wires 400 times as far apart as high over a lossless soil.
  const Ray ray{.angle = angle,
                .margin = std::max(0.4 * (highest - lowest), 2e-3),
                .scale = 0.1 * scale,
                .reach = negligible_exponent / (p * std::polar(1.0, angle)).real()};
  Complex sum;
  for (const QuadratureNode& node : ray_rule(ray)) {
    sum += node.weight * std::exp(-p * node.point) /
           (node.point + surface_admittance(media, node.point));
  }
  return sum;
}

bool layered_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::in_air && !earth.is_plain() && !earth.carson_terms;
}

Complex layered_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  std::vector<Medium> media{{earth.gamma_squared(s), earth.relative_permeability, 0.0}};
  for (std::size_t k = earth.layers.size(); k-- > 0;) {
    const EarthLayer& layer = earth.layers[k];
    media.push_back({layer.gamma_squared(s), layer.relative_permeability, layer.thickness_m});
  }
  const Complex first = along_ray(media, {pair.height_sum_m(), pair.x_m});
  const Complex second =
      pair.x_m == 0.0 ? first : along_ray(media, {pair.height_sum_m(), -pair.x_m});
  return image_logarithm(pair) + (first + second);
}

}  // namespace

constexpr EarthFormulation formulations::layered_earth{
    .accepts = layered_accepts,
    .impedance = layered_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {
        {"Return through a layered or dielectric earth", "다층 또는 유전성 대지의 귀로"},
        "z_{e} = k [ ln #{D}{d} + 2 ∫_{0}^{∞} #{e^{−Hλ} cos xλ}{λ + W_{1}} dλ ];"
        "W_{n} = w_{n} #{W_{n+1} + w_{n} tanh u_{n}t_{n}}{w_{n} + W_{n+1} tanh u_{n}t_{n}};"
        "w_{n} = u_{n}/μ_{r};u_{n}^{2} = λ^{2} + jωμ/ρ − ω^{2}μ_{0}ε_{0}(μ_{r}ε_{r} − 1)",
        {"Layer $n$, counted from the surface, is $t_{n}$ thick, and $W = w$ in the soil below "
         "them "
         "all. The last term is left out where no permittivity is given.",
         "$t_{n}$은 지표에서 $n$번째 층의 두께이고, 최하부 토양에서는 $W = w$이다. 비유전율을 주지 "
         "않은 층에서는 마지막 항을 뺀다."},
        "M. Nakagawa, A. Ametani, K. Iwamoto, Proceedings of the IEE 120(12), 1973"}};

}  // namespace lineconst
