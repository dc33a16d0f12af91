#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "math/quadrature.hpp"
#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/physics/earth/pollaczek.cpp"
#include <hwy/foreach_target.h>

#include "math/bessel_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

/// The integral from 0 to theta of sin(2 (theta - p)) exp(-z cos p) dp, in powers of z. Each
/// coefficient follows from the integrals of the powers of cos p, which obey a recurrence.
template <typename D>
HWY_INLINE ComplexLanes<D> arc_series(ComplexLanes<D> z, hn::Vec<D> sine, hn::Vec<D> cosine) {
  const D d;
  const auto none = ComplexLanes<D>::all(0.0);
  auto lower = hn::Atan(d, sine / cosine);  // The integral of cos^n,
  auto upper = sine;                        // and of cos^(n+1).
  auto power = cosine;                      // cos^(n+1) theta
  auto term = ComplexLanes<D>::all(2.0);    // 2 (-z)^n / n!
  auto sum = none;
  for (int n = 0; !hn::AllTrue(d, term.norm() == hn::Zero(d)); ++n) {
    const auto step = hn::Set(d, 1.0 / (n + 2.0));
    const auto next = hn::MulAdd(power, sine, hn::Set(d, n + 1.0) * lower) * step;
    power = power * cosine;
    sum = sum + (term * ((sine * cosine * (next + next - lower)) -
                         ((cosine - sine) * (cosine + sine) * (hn::Set(d, 1.0) - power) * step)));
    lower = upper;
    upper = next;
    term = (term * (z * (-1.0 / (n + 1.0)))).where(term.norm() > hn::Set(d, 1e-33), none);
  }
  return sum;
}

/// The same where the series would cancel: on panels over which the exponent changes by 12, from
/// the end where the integrand is largest.
Complex arc_panels(Complex z, double sine, double cosine) {
  const double theta = std::atan2(sine, cosine);
  const auto integrand = [&](double p) {
    return std::sin(2.0 * (theta - p)) * std::exp(-z * std::cos(p));
  };
  const double panel = 12.0 / std::abs(z);
  Complex sum;
  double upper = theta;
  for (int n = 1; upper > 0.0 && (n - 1) * panel * z.real() < negligible_exponent; ++n) {
    const double lower = std::acos(std::min(1.0, cosine + (n * panel)));
    sum += integrate_smooth(integrand, lower, upper);
    upper = lower;
  }
  return sum;
}

/// Both buried: K0(gamma d) - K0(gamma D) + 2 integral of exp(-H u) cos(x l) / (l + u) dl.
/// F. Pollaczek, Elektrische Nachrichten-Technik 3(9), 1926.
///
/// With l = gamma sinh t, z = gamma D and theta the angle of D from the vertical, the
/// oscillating integral becomes Bessel functions and a smooth integral over a finite arc:
///
///   K0(z) + cos(2 theta) [K2(z) - 2 (1 + z) exp(-z) / z^2]
///         + integral from 0 to theta of sin(2 (theta - p)) exp(-z cos p) dp
ComplexPerLane pollaczek_lanes(const PairLanes& pair, const ComplexPerLane& gamma_squared,
                               std::size_t width) {
  ComplexPerLane impedance;
  ComplexPerLane beyond_series;  // z where the series does not serve, and otherwise 0.
  ComplexPerLane direction;
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    const Lanes none = Lanes::all(0.0);
    const Lanes gamma = root_of(Lanes::load(gamma_squared, lane));
    const Lanes offset{hn::Neg(lanes_of(d, pair.y1_m, lane) + lanes_of(d, pair.y2_m, lane)),
                       lanes_of(d, pair.x_m, lane)};
    const auto image = hn::Sqrt(offset.norm());
    const auto cosine = offset.re / image;
    const auto sine = offset.im / image;
    const Lanes z = gamma * image;
    Lanes sum = bessel_k0_lanes(gamma * lanes_of(d, pair.distance_m, lane)) +
                (bessel_k2_remainder(z) * ((cosine - sine) * (cosine + sine)));
    const auto has_arc = sine > hn::Zero(d);
    const auto near = hn::And(has_arc, z.norm() <= hn::Set(d, 16.0));
    if (!hn::AllFalse(d, near))
      sum = (sum + arc_series(z.where(near, none), sine, cosine)).where(near, sum);
    sum.store(impedance, lane);
    z.where(hn::AndNot(near, has_arc), none).store(beyond_series, lane);
    Lanes{cosine, sine}.store(direction, lane);
  });
  for (std::size_t lane = 0; lane < width; ++lane) {
    if (beyond_series.at(lane) == 0.0) continue;
    impedance.set(
        lane, impedance.at(lane) +
                  arc_panels(beyond_series.at(lane), direction.im.of[lane], direction.re.of[lane]));
  }
  return impedance;
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {
namespace {

bool pollaczek_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::buried && earth.is_plain() && !earth.carson_terms;
}

ComplexPerLane pollaczek_block(const PairLanes& pair, const ComplexPerLane& gamma_squared,
                               std::size_t width) {
  return LINECONST_BEST(pollaczek_lanes)(pair, gamma_squared, width);
}

Complex pollaczek_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  PairLanes lanes;
  lanes.set(0, pair);
  return pollaczek_block(lanes, ComplexPerLane::all(earth.gamma_squared(s)), 1).at(0);
}

}  // namespace

constexpr EarthFormulation formulations::pollaczek{
    .accepts = pollaczek_accepts,
    .impedance = pollaczek_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {{"Earth return below ground", "지중 도체의 대지귀로"},
                "z_{e} = k [ K_{0}(γd) − K_{0}(γD) + 2 ∫_{0}^{∞} #{e^{−H~u} cos xλ}{λ + u} dλ ]",
                {"Pollaczek's integral in full. Displacement current in the earth is left out.",
                 "Pollaczek 적분을 근사 없이 계산한다. 대지의 변위전류는 고려하지 않는다."},
                pollaczek_paper},
    .impedance_in_lanes = pollaczek_block};

}  // namespace lineconst
#endif
