// In the metal a harmonic is a sum of I_n(mr) and K_n(mr). Only ratios of these are formed, since
// the functions themselves overflow at a high order or frequency.
#include "engine/physics/proximity/cylinder.hpp"

#include <cmath>

#include "math/bessel.hpp"

namespace lineconst::proximity {
namespace {

/// The Bessel functions of z = m r at one radius.
struct Circle {
  Complex z;
  ScaledBessel first;
  std::vector<Complex> i_steps;
  std::vector<Complex> k_steps;

  Circle(Complex argument, std::size_t order)
      : z(argument),
        first(scaled_bessel(z)),
        i_steps(bessel_i_ratios(z, order + 1)),
        k_steps(bessel_k_ratios(z, order + 1)) {}
};

/// How much each function has shrunk in crossing between two circles, the way that it falls.
struct Crossing {
  Complex i;  ///< I_n(inner) / I_n(outer)
  Complex k;  ///< K_n(outer) / K_n(inner)
};

std::vector<Crossing> crossings(const Circle& inner, const Circle& outer) {
  const Complex decay = std::exp(inner.z - outer.z);
  Crossing next{.i = decay * inner.first.i0 / outer.first.i0,
                .k = decay * outer.first.k0 / inner.first.k0};
  std::vector<Crossing> all;
  for (std::size_t n = 0; n < inner.i_steps.size(); ++n) {
    all.push_back(next);
    next.i *= inner.i_steps[n] / outer.i_steps[n];
    next.k *= outer.k_steps[n] / inner.k_steps[n];
  }
  return all;
}

/// r d/dr of the logarithms of I_n and K_n, over n mu_r. Free space has 1 and -1.
Crossing slopes_at(const Circle& circle, std::size_t n, double mu) {
  const auto order = static_cast<double>(n);
  return {.i = (1.0 + circle.z * circle.i_steps[n] / order) / mu,
          .k = -(1.0 + circle.z / (order * circle.k_steps[n - 1])) / mu};
}

Complex propagation(const Tube& tube, Complex s) {
  return std::sqrt(s * (mu0 * tube.relative_permeability / tube.resistivity_ohm_m));
}

}  // namespace

std::vector<Scattering> tube_scattering(const Tube& tube, Complex s, std::size_t order) {
  const Complex m = propagation(tube, s);
  const double mu = tube.relative_permeability;
  const Circle outer(m * tube.outer_radius_m, order);
  std::vector<Scattering> harmonics(order);
  if (tube.inner_radius_m == 0.0) {
    for (std::size_t n = 1; n <= order; ++n) {
      const Complex slope = slopes_at(outer, n, mu).i;
      harmonics[n - 1].from_outside.outside = (1.0 - slope) / (1.0 + slope);
    }
    return harmonics;
  }
  const Circle inner(m * tube.inner_radius_m, order);
  const std::vector<Crossing> across = crossings(inner, outer);
  for (std::size_t n = 1; n <= order; ++n) {
    const Crossing out = slopes_at(outer, n, mu);
    const Crossing in = slopes_at(inner, n, mu);
    const Crossing& wall = across[n];
    // Twice the waves that arrive, outside and inside, for a unit of I_n and a unit of K_n.
    const Waves of_i{.outside = 1.0 + out.i, .inside = wall.i * (1.0 - in.i)};
    const Waves of_k{.outside = wall.k * (1.0 + out.k), .inside = 1.0 - in.k};
    const Complex scale = 2.0 / (of_i.outside * of_k.inside - of_k.outside * of_i.inside);
    const auto surfaces = [&](Complex i, Complex k) {
      return Waves{.outside = scale * (i + k * wall.k), .inside = scale * (i * wall.i + k)};
    };
    Scattering& harmonic = harmonics[n - 1];
    harmonic = {.from_outside = surfaces(of_k.inside, -of_i.inside),
                .from_inside = surfaces(-of_k.outside, of_i.outside)};
    harmonic.from_outside.outside -= 1.0;
    harmonic.from_inside.inside -= 1.0;
  }
  return harmonics;
}

std::vector<Profile> tube_profiles(const Tube& tube, Complex s, std::size_t order,
                                   double radius_m) {
  const Complex m = propagation(tube, s);
  const Circle here(m * radius_m, order);
  const std::vector<Crossing> above = crossings(here, Circle(m * tube.outer_radius_m, order));
  const std::vector<Crossing> below = tube.inner_radius_m > 0.0
                                          ? crossings(Circle(m * tube.inner_radius_m, order), here)
                                          : std::vector<Crossing>(order + 1);
  std::vector<Profile> profiles;
  for (std::size_t n = 0; n <= order; ++n) {
    const Complex echo_above = above[n].i * above[n].k;
    const Complex echo_below = below[n].i * below[n].k;
    const Complex scale = 1.0 / (1.0 - echo_above * echo_below);
    profiles.push_back({.of_outer = scale * above[n].i * (1.0 - echo_below),
                        .of_inner = scale * below[n].k * (1.0 - echo_above)});
  }
  return profiles;
}

}  // namespace lineconst::proximity
