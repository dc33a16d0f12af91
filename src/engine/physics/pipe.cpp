#include "engine/physics/pipe.hpp"

#include <algorithm>
#include <cmath>

#include "math/bessel.hpp"

namespace lineconst {
namespace {

/// Ratios of neighbouring orders at one surface, z = m r.
struct Wall {
  Complex z;
  std::vector<Complex> i_ratio;
  std::vector<Complex> k_ratio;

  /// z I_n'(z) / I_n(z) and z K_n'(z) / K_n(z).
  [[nodiscard]] Complex i_slope(std::size_t n) const {
    return static_cast<double>(n) + z * i_ratio[n];
  }
  [[nodiscard]] Complex k_slope(std::size_t n) const {
    return -static_cast<double>(n) - z / k_ratio[n - 1];
  }
};

Wall surface_at(Complex z, std::size_t count, bool with_i) {
  return {.z = z,
          .i_ratio = with_i ? bessel_i_ratios(z, count + 1) : std::vector<Complex>(count + 1),
          .k_ratio = bessel_k_ratios(z, count)};
}

}  // namespace

std::vector<Complex> wall_reflections(const Tube& pipe, PipeWall wall, Complex s,
                                      std::size_t count) {
  const Complex m = std::sqrt(s * (mu0 * pipe.relative_permeability / pipe.resistivity_ohm_m));
  const Complex crossing = m * (pipe.outer_radius_m - pipe.inner_radius_m);
  const bool echoes = wall == PipeWall::finite && crossing.real() < 20.0;
  const Wall in = surface_at(m * pipe.inner_radius_m, count, echoes);
  const Wall out = surface_at(m * pipe.outer_radius_m, count, echoes);

  Complex echo;  // I_n(ma) K_n(mb) / (I_n(mb) K_n(ma))
  if (echoes) {
    const ScaledBessel a = scaled_bessel(in.z);
    const ScaledBessel b = scaled_bessel(out.z);
    echo = a.i0 * b.k0 / (b.i0 * a.k0) * std::exp(-2.0 * crossing);
  }
  std::vector<Complex> reflections(count);
  for (std::size_t n = 1; n <= count; ++n) {
    const double free_slope = static_cast<double>(n) * pipe.relative_permeability;
    Complex returned;  // The share of I_n in the wall's field, at the inner surface.
    if (echoes) {
      echo *= in.i_ratio[n - 1] / out.i_ratio[n - 1] * (out.k_ratio[n - 1] / in.k_ratio[n - 1]);
      returned = -echo * (out.k_slope(n) + free_slope) / (out.i_slope(n) + free_slope);
    }
    const Complex slope = (in.k_slope(n) + returned * in.i_slope(n)) / (1.0 + returned);
    reflections[n - 1] = (free_slope + slope) / (free_slope - slope);
  }
  return reflections;
}

std::size_t harmonics_needed(double eccentricity) {
  if (eccentricity <= 0.0) return 0;
  // Harmonic n falls off as eccentricity^(2n); stop below 1e-16.
  return static_cast<std::size_t>(std::min(1e5, std::ceil(-18.5 / std::log(eccentricity))));
}

Complex reflected_logarithm(const std::vector<Complex>& reflections, Complex coupling) {
  Complex sum;
  Complex power = 1.0;
  for (std::size_t n = 1; n <= reflections.size() && std::norm(power) > 1e-34; ++n) {
    power *= coupling;
    sum += reflections[n - 1] * (power.real() / static_cast<double>(n));
  }
  return sum;
}

}  // namespace lineconst
