// The same quantities as the library's kernels, by other means.
#pragma once

#include <random>

#include "engine/physics/tube.hpp"
#include "math/bessel.hpp"

namespace lineconst::test {

/// These three are Arb's, at a precision raised until 120 bits are proven.
[[nodiscard]] ScaledBessel exact_bessel(Complex z);
[[nodiscard]] SurfaceImpedances exact_tube(const Tube& tube, Complex s);
[[nodiscard]] Complex exact_carson(Complex gamma, double height_sum_m, double x_m);

/// 2 integral of exp(-air l - soil u) cos(x l) / (l + u) dl, by Gauss panels on the real axis.
[[nodiscard]] Complex earth_integral(Complex gamma, double air_m, double soil_m, double x_m);

/// Seeded, and the same with every standard library.
class Random {
 public:
  double between(double low, double high) {
    return low + ((high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53));
  }
  double logarithmic(double low, double high) { return low * std::pow(high / low, between(0, 1)); }

 private:
  std::mt19937_64 engine_{20261225};
};

}  // namespace lineconst::test
