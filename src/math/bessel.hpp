#pragma once

#include <cstddef>
#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// Modified Bessel functions, scaled so that none overflows: I by exp(-z) and K by exp(z).
struct ScaledBessel {
  Complex i0;
  Complex i1;
  Complex k0;
  Complex k1;
};

/// For Re z >= 0 and z != 0. Within 3e-15 up to |arg z| = 70 degrees.
[[nodiscard]] ScaledBessel scaled_bessel(Complex z);

/// Unscaled K0(z), for Re z >= 0 and z != 0. It underflows to zero.
[[nodiscard]] Complex bessel_k0(Complex z);

struct BesselK {
  Complex k0;
  Complex k1;
};

/// The same with K1, at z = m r for each r.
[[nodiscard]] std::vector<BesselK> bessel_k_along(Complex m, std::span<const double> distances);

/// I_{n+1}(z) / I_n(z) for n = 0 to count - 1, with Re z > 0.
[[nodiscard]] std::vector<Complex> bessel_i_ratios(Complex z, std::size_t count);

/// K_{n+1}(z) / K_n(z) for n = 0 to count - 1, with Re z > 0.
[[nodiscard]] std::vector<Complex> bessel_k_ratios(Complex z, std::size_t count);

}  // namespace lineconst
