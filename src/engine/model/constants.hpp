#pragma once

#include <numbers>

#include "lineconst/matrix.hpp"

namespace lineconst {

inline constexpr double pi = std::numbers::pi;
inline constexpr double metres_per_km = 1e3;
inline constexpr double mu0 = 4e-7 * pi;                                 ///< H/m
inline constexpr double light_speed = 299'792'458.0;                     ///< m/s
inline constexpr double eps0 = 1.0 / (mu0 * light_speed * light_speed);  ///< F/m

/// The Laplace variable s = j omega of a steady sinusoid.
[[nodiscard]] constexpr Complex laplace_variable(double frequency_hz) {
  return {0.0, 2.0 * pi * frequency_hz};
}

/// s mu0 / 2 pi in ohm/m: the factor of every logarithm of distances in an impedance.
[[nodiscard]] inline Complex inductive_factor(Complex s) { return s * (mu0 / (2.0 * pi)); }

}  // namespace lineconst
