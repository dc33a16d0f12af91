#include "engine/physics/earth/layered_earth.hpp"

#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

/// A soil at one frequency.
struct Medium {
  Complex gamma_squared;
  double relative_permeability;
  double thickness_m;
};

Medium medium_of(const EarthLayer& soil, Complex s) {
  Complex gamma_squared = s * (mu0 * soil.relative_permeability / soil.resistivity_ohm_m);
  if (soil.relative_permittivity) {
    const double excess = (soil.relative_permeability * *soil.relative_permittivity) - 1.0;
    gamma_squared += s * s * (excess / (light_speed * light_speed));
  }
  return {.gamma_squared = gamma_squared,
          .relative_permeability = soil.relative_permeability,
          .thickness_m = soil.thickness_m};
}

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
                .reach = 40.0 / (p * std::polar(1.0, angle)).real()};
  Complex sum;
  for (const QuadratureNode& node : ray_rule(ray)) {
    sum += node.weight * std::exp(-p * node.point) /
           (node.point + surface_admittance(media, node.point));
  }
  return sum;
}

}  // namespace

Complex layered_correction(const Earth& earth, Complex s, double height_sum_m, double x_m) {
  std::vector<Medium> media{medium_of(earth.half_space(), s)};
  for (std::size_t k = earth.layers.size(); k-- > 0;) {
    media.push_back(medium_of(earth.layers[k], s));
  }
  const Complex first = along_ray(media, {height_sum_m, x_m});
  return first + (x_m == 0.0 ? first : along_ray(media, {height_sum_m, -x_m}));
}

}  // namespace lineconst
