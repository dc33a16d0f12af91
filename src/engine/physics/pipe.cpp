#include "engine/physics/pipe.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/tube.hpp"
#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/physics/pipe.cpp"
#include <hwy/foreach_target.h>

#include "math/bessel_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

/// One surface of the wall, z = m r, on the way up through the orders n.
template <typename D>
class WallSurface {
 public:
  using Lanes = ComplexLanes<D>;

  /// The ratios of I are found only in the lanes that have an echo.
  HWY_INLINE WallSurface(Lanes z, hn::Vec<D> count, std::size_t most, hn::Mask<D> echoes)
      : z_(z),
        inverse_(z.inverse()),
        first_(scaled_bessel_lanes(z, hn::FirstN(D(), block_lanes))),
        k_ratio_(first_.k1 / first_.k0),
        i_ratios_(most + 1) {
    if (hn::AllFalse(D(), echoes)) return;
    bessel_i_ratio_lanes(z.where(echoes, Lanes::all(1.0)), count + hn::Set(D(), 1.0), most + 1,
                         [&](std::size_t n, Lanes ratio)
                             HWY_ATTR { ratio.store(i_ratios_[n], 0); });
  }

  /// I_0 / K_0, scaled; and what takes that from order n - 1 to n, before `climb`.
  [[nodiscard]] HWY_INLINE Lanes first_share() const { return first_.i0 / first_.k0; }
  [[nodiscard]] HWY_INLINE Lanes share_step(std::size_t n) const {
    return Lanes::load(i_ratios_[n - 1], 0) / k_ratio_;
  }
  /// z I_n'(z) / I_n(z) and z K_n'(z) / K_n(z).
  [[nodiscard]] HWY_INLINE Lanes i_slope(std::size_t n) const {
    return (z_ * Lanes::load(i_ratios_[n], 0)) + static_cast<double>(n);
  }
  [[nodiscard]] HWY_INLINE Lanes k_slope(std::size_t n) const {
    return ((z_ / k_ratio_) + static_cast<double>(n)) * -1.0;
  }
  /// From order n to the next.
  HWY_INLINE void climb(std::size_t n) { k_ratio_ = next_k_ratio(k_ratio_, inverse_, n); }

 private:
  Lanes z_;
  Lanes inverse_;
  BesselLanes<D> first_;
  Lanes k_ratio_;
  std::vector<ComplexPerLane> i_ratios_;
};

void reflection_lanes(const TubeOf<PerLane>& pipe, PipeWall wall, const ComplexPerLane& s,
                      const PerLane& counts, std::size_t width,
                      std::vector<ComplexPerLane>& reflections) {
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    const auto a = lanes_of(d, pipe.inner_radius_m, lane);
    const auto b = lanes_of(d, pipe.outer_radius_m, lane);
    const auto mu = lanes_of(d, pipe.relative_permeability, lane);
    const auto count = lanes_of(d, counts, lane);
    const Lanes m = root_of(Lanes::load(s, lane) *
                            (hn::Set(d, mu0) * mu / lanes_of(d, pipe.resistivity_ohm_m, lane)));
    const Lanes crossing = m * (b - a);
    const auto echoes = crossing.re < hn::Set(d, wall == PipeWall::finite ? 20.0 : -1.0);
    WallSurface<decltype(d)> in(m * a, count, reflections.size(), echoes);
    WallSurface<decltype(d)> out(m * b, count, reflections.size(), echoes);
    const Lanes none = Lanes::all(0.0);
    // I_n(ma) K_n(mb) / (I_n(mb) K_n(ma))
    Lanes echo = in.first_share() / out.first_share() * exponential_of(crossing * -2.0);
    for (std::size_t n = 1; n <= reflections.size(); ++n) {
      const auto order = hn::Set(d, static_cast<double>(n));
      const Lanes free_slope{order * mu, hn::Zero(d)};
      echo = echo * (in.share_step(n) / out.share_step(n));
      // The share of I_n in the wall's field, at the inner surface.
      const Lanes returned =
          (echo * (out.k_slope(n) + free_slope) / (out.i_slope(n) + free_slope) * -1.0)
              .where(echoes, none);
      const Lanes slope = returned.multiply_add(in.i_slope(n), in.k_slope(n)) / (returned + 1.0);
      ((free_slope + slope) / (free_slope - slope))
          .where(order <= count, none)
          .store(reflections[n - 1], lane);
      in.climb(n);
      out.climb(n);
    }
  });
}

void reflected_logarithm_lanes(const std::vector<ComplexPerLane>& reflections,
                               const ComplexPerLane& coupling, std::size_t width,
                               ComplexPerLane& logarithm) {
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    const Lanes none = Lanes::all(0.0);
    Lanes sum = none;
    Lanes power = Lanes::all(1.0);
    for (std::size_t n = 1; n <= reflections.size(); ++n) {
      power = (power * Lanes::load(coupling, lane)).where(power.norm() > hn::Set(d, 1e-34), none);
      sum = sum + (Lanes::load(reflections[n - 1], lane) *
                   (power.re * hn::Set(d, 1.0 / static_cast<double>(n))));
    }
    sum.store(logarithm, lane);
  });
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

std::vector<ComplexPerLane> wall_reflections(const TubeOf<PerLane>& pipe, PipeWall wall,
                                             const ComplexPerLane& s, const PerLane& counts,
                                             std::size_t width) {
  const auto own = std::span(counts.of).first(width);
  std::vector<ComplexPerLane> reflections(
      static_cast<std::size_t>(*std::max_element(own.begin(), own.end())));
  LINECONST_BEST(reflection_lanes)(pipe, wall, s, counts, width, reflections);
  return reflections;
}

double harmonics_needed(double eccentricity) {
  // Harmonic n falls off as eccentricity^(2n); stop below 1e-16.
  return std::min(1e5, std::ceil(-18.5 / std::log(eccentricity)));
}

ComplexPerLane reflected_logarithm(const std::vector<ComplexPerLane>& reflections,
                                   const ComplexPerLane& coupling, std::size_t width) {
  ComplexPerLane logarithm;
  LINECONST_BEST(reflected_logarithm_lanes)(reflections, coupling, width, logarithm);
  return logarithm;
}

}  // namespace lineconst
#endif
