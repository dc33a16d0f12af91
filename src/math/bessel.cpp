#include "math/bessel.hpp"

#include <algorithm>
#include <numeric>

#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/bessel.cpp"
#include <hwy/foreach_target.h>

#include "math/bessel_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

using Single = ComplexLanes<OneLane>;

ScaledBessel one_scaled_bessel(Complex z) {
  const auto at = scaled_bessel_lanes(Single::all(z), hn::FirstN(OneLane(), 1));
  return {at.i0.first(), at.i1.first(), at.k0.first(), at.k1.first()};
}

Complex one_k0(Complex z) { return bessel_k0_lanes(Single::all(z)).first(); }

std::vector<BesselK> k_along(Complex m, std::span<const double> distances) {
  // Like arguments go together, so that few blocks need more than one method.
  std::vector<std::size_t> order(distances.size());
  std::iota(order.begin(), order.end(), 0U);
  const double near = series_limit / std::abs(m);
  std::partition(order.begin(), order.end(), [&](std::size_t k) { return distances[k] <= near; });
  std::vector<BesselK> values(distances.size());
  for (std::size_t first = 0; first < order.size(); first += block_lanes) {
    const std::size_t count = std::min(block_lanes, order.size() - first);
    PerLane r;
    for (std::size_t lane = 0; lane < block_lanes; ++lane)
      r.of[lane] = distances[order[first + std::min(lane, count - 1)]];
    ComplexPerLane k0;
    ComplexPerLane k1;
    for_lanes(block_lanes, [&](auto d, std::size_t lane) HWY_ATTR {
      const auto z = ComplexLanes<decltype(d)>::all(m) * lanes_of(d, r, lane);
      const auto scaled = scaled_bessel_lanes(z, hn::FirstN(d, block_lanes), false);
      const auto decay = exponential_of(z * -1.0);
      (scaled.k0 * decay).store(k0, lane);
      (scaled.k1 * decay).store(k1, lane);
    });
    for (std::size_t lane = 0; lane < count; ++lane)
      values[order[first + lane]] = {k0.at(lane), k1.at(lane)};
  }
  return values;
}

std::vector<Complex> i_ratios_of_one(Complex z, std::size_t count) {
  std::vector<Complex> ratios(count);
  bessel_i_ratio_lanes(Single::all(z), hn::Set(OneLane(), static_cast<double>(count)), count,
                       [&](std::size_t n, Single ratio) HWY_ATTR { ratios[n] = ratio.first(); });
  return ratios;
}

std::vector<Complex> k_ratios_of_one(Complex z, std::size_t count) {
  const ScaledBessel at = one_scaled_bessel(z);
  std::vector<Complex> ratios(count);
  Single ratio = Single::all(at.k1) / Single::all(at.k0);
  const Single inverse = Single::all(z).inverse();
  for (std::size_t n = 0; n < count; ++n) {
    ratios[n] = ratio.first();
    ratio = next_k_ratio(ratio, inverse, n + 1);
  }
  return ratios;
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

ScaledBessel scaled_bessel(Complex z) { return LINECONST_BEST(one_scaled_bessel)(z); }

Complex bessel_k0(Complex z) { return LINECONST_BEST(one_k0)(z); }

std::vector<BesselK> bessel_k_along(Complex m, std::span<const double> distances) {
  return LINECONST_BEST(k_along)(m, distances);
}

std::vector<Complex> bessel_i_ratios(Complex z, std::size_t count) {
  return LINECONST_BEST(i_ratios_of_one)(z, count);
}

std::vector<Complex> bessel_k_ratios(Complex z, std::size_t count) {
  return LINECONST_BEST(k_ratios_of_one)(z, count);
}

}  // namespace lineconst
#endif
