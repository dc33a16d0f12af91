// The functions of bessel.hpp in SIMD lanes. Highway includes it once for each instruction set.
// Each lane takes its method from its own |z|, so its bits never depend on its neighbours.
// Equation numbers are those of the NIST Digital Library of Mathematical Functions (DLMF).
#if defined(LINECONST_BESSEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LINECONST_BESSEL_INL
#undef LINECONST_BESSEL_INL
#else
#define LINECONST_BESSEL_INL
#endif

#include <array>
#include <cmath>
#include <numbers>

#include "math/elementary_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {

inline constexpr double series_limit = 1.5;       // Beyond it, the series of K cancel.
inline constexpr double asymptotic_limit = 20.0;  // Here the least asymptotic term is exp(-40).

/// The coefficients of u^k, where u = z^2 / 4, in DLMF 10.25.2 and 10.31.1. H is a harmonic number.
struct BesselTerm {
  double i0;        ///< 1 / k!^2
  double i1;        ///< i0 / (k + 1)
  double k0;        ///< i0 H(k)
  double k1;        ///< i1 (H(k) + H(k + 1))
  double k0_slope;  ///< k0 k
  double i2;        ///< i1 / (k + 2)
  double k2;        ///< i2 (H(k) + H(k + 2)) / 2
};

inline constexpr auto bessel_terms = [] {
  std::array<BesselTerm, 18> terms{};  // The next is 2e-21 at |z| = 4.
  double factorial = 1.0;
  double harmonic = 0.0;
  double k = 0.0;
  for (BesselTerm& term : terms) {
    const double i0 = 1.0 / (factorial * factorial);
    const double i1 = i0 / (k + 1.0);
    const double i2 = i1 / (k + 2.0);
    const double next = harmonic + (1.0 / (k + 1.0));
    term = {i0,
            i1,
            i0 * harmonic,
            i1 * (harmonic + next),
            i0 * harmonic * k,
            i2,
            0.5 * i2 * (harmonic + next + (1.0 / (k + 2.0)))};
    k += 1.0;
    factorial *= k;
    harmonic = next;
  }
  return terms;
}();

template <typename D>
struct BesselLanes {
  ComplexLanes<D> i0;
  ComplexLanes<D> i1;
  ComplexLanes<D> k0;
  ComplexLanes<D> k1;

  HWY_INLINE void take(hn::Mask<D> mask, const BesselLanes& other) {
    *this = {other.i0.where(mask, i0), other.i1.where(mask, i1), other.k0.where(mask, k0),
             other.k1.where(mask, k1)};
  }
};

template <typename D>
HWY_INLINE hn::Mask<D> is_small(ComplexLanes<D> z) {
  return z.norm() <= hn::Set(D(), series_limit * series_limit);
}

/// One of the series, up to the series' limit. The next term is 4e-21 there.
template <typename D>
HWY_INLINE ComplexLanes<D> small_series(double BesselTerm::* part, ComplexLanes<D> z) {
  return polynomial<12>(bessel_terms, part, z * z * 0.25);
}

/// ln(z / 2) + Euler's constant.
template <typename D>
HWY_INLINE ComplexLanes<D> shifted_logarithm(ComplexLanes<D> z) {
  return logarithm_of(z * 0.5) + std::numbers::egamma;
}

template <typename D>
HWY_NOINLINE BesselLanes<D> bessel_by_series(ComplexLanes<D> z) {
  const auto logarithm = shifted_logarithm(z);
  const auto i0 = small_series(&BesselTerm::i0, z);
  const auto i1 = small_series(&BesselTerm::i1, z) * z * 0.5;
  const auto k0 = small_series(&BesselTerm::k0, z) - (logarithm * i0);
  const auto k1 = z.inverse() + (logarithm * i1) - (z * small_series(&BesselTerm::k1, z) * 0.25);
  const auto up = exponential_of(z);
  const auto down = up.inverse();
  return {i0 * down, i1 * down, k0 * up, k1 * up};
}

/// K from DLMF 10.32.8 written over a Gaussian, on which the trapezoid rule converges
/// geometrically; then I from its continued fraction and the Wronskian, 10.28.2.
template <typename D>
HWY_NOINLINE BesselLanes<D> bessel_by_integral(ComplexLanes<D> z, bool with_i) {
  using Lanes = ComplexLanes<D>;
  constexpr double step = 0.2;
  static const auto weights = [] {
    std::array<double, 33> values{};
    for (std::size_t n = 0; n < values.size(); ++n) {
      const double u = step * static_cast<double>(n);
      values[n] = (n == 0 ? 1.0 : 2.0) * step * std::exp(-u * u);
    }
    return values;
  }();
  Lanes k0 = Lanes::all(0.0);
  Lanes k1 = k0;
  for (std::size_t n = weights.size(); n-- > 0;) {
    const double u = step * static_cast<double>(n);
    const Lanes root = root_of(z + z + (u * u));
    k0 = k0 + (root.conjugate() * (hn::Set(D(), weights[n]) / root.norm()));
    k1 = k1 + (root * (weights[n] * u * u));
  }
  k1 = k1 / z;
  if (!with_i) return {z, z, k0, k1};

  // Numerator and denominator apart, to divide only once. They stay below 1e80.
  Lanes upper = Lanes::all(0.0);
  Lanes lower = Lanes::all(1.0);
  for (int n = static_cast<int>(asymptotic_limit) + 22; n >= 1; --n) {
    const Lanes next = z.multiply_add(upper, lower * (2.0 * n));
    upper = z * lower;
    lower = next;
  }
  const Lanes ratio = upper / lower;
  const Lanes i0 = (z * ratio.multiply_add(k0, k1)).inverse();
  return {i0, i0 * ratio, k0, k1};
}

/// Hankel's coefficients of z^-2k and of z^-(2k+1), for the orders 0 and 1: DLMF 10.17.1.
struct HankelTerm {
  double even0;
  double odd0;
  double even1;
  double odd1;
};

inline constexpr auto hankel_terms = [] {
  std::array<HankelTerm, 20> terms{};
  std::array<double, 2> last{1.0, 1.0};
  double k = 0.0;
  const auto advance = [&] {
    k += 1.0;
    const double square = ((2.0 * k) - 1.0) * ((2.0 * k) - 1.0);
    last = {last[0] * -square / (8.0 * k), last[1] * (4.0 - square) / (8.0 * k)};
  };
  for (HankelTerm& term : terms) {
    const std::array<double, 2> even = last;
    advance();
    term = {even[0], last[0], even[1], last[1]};
    advance();
  }
  return terms;
}();

/// DLMF 10.40.2 and 10.40.5. The second exponential of I matters near the imaginary axis.
template <typename D>
HWY_NOINLINE BesselLanes<D> bessel_by_asymptotic_series(ComplexLanes<D> z) {
  using Lanes = ComplexLanes<D>;
  const D d;
  const Lanes t = z.inverse();
  const auto sum = [&](double HankelTerm::* part) HWY_ATTR {
    return polynomial<hankel_terms.size()>(hankel_terms, part, t * t);
  };
  const Lanes even0 = sum(&HankelTerm::even0);
  const Lanes odd0 = sum(&HankelTerm::odd0) * t;
  const Lanes even1 = sum(&HankelTerm::even1);
  const Lanes odd1 = sum(&HankelTerm::odd1) * t;
  const Lanes scale = root_of(t * (0.5 / std::numbers::pi));
  const Lanes second =
      Lanes{hn::Zero(d), hn::CopySign(hn::Set(d, 1.0), z.im)} * exponential_of(z * -2.0);
  return {scale * (even0 - odd0 + (second * (even0 + odd0))),
          scale * (even1 - odd1 - (second * (even1 + odd1))),
          scale * (even0 + odd0) * std::numbers::pi, scale * (even1 + odd1) * std::numbers::pi};
}

/// Only the lanes that are `wanted` have a value, and I has none unless `with_i`.
template <typename D>
HWY_NOINLINE BesselLanes<D> scaled_bessel_lanes(ComplexLanes<D> z, hn::Mask<D> wanted,
                                                bool with_i = true) {
  const D d;
  const auto near = hn::And(wanted, is_small(z));
  const auto far = hn::And(wanted, z.norm() >= hn::Set(d, asymptotic_limit * asymptotic_limit));
  const auto between = hn::AndNot(hn::Or(near, far), wanted);
  const auto one = ComplexLanes<D>::all(1.0);
  BesselLanes<D> value{one, one, one, one};
  if (!hn::AllFalse(d, near)) value.take(near, bessel_by_series(z.where(near, one)));
  if (!hn::AllFalse(d, between))
    value.take(between, bessel_by_integral(z.where(between, one), with_i));
  if (!hn::AllFalse(d, far)) value.take(far, bessel_by_asymptotic_series(z.where(far, one)));
  return value;
}

template <typename D>
HWY_NOINLINE ComplexLanes<D> bessel_k0_lanes(ComplexLanes<D> z) {
  const auto near = is_small(z);
  const auto series =
      small_series(&BesselTerm::k0, z) - (shifted_logarithm(z) * small_series(&BesselTerm::i0, z));
  if (hn::AllTrue(D(), near)) return series;
  return series.where(near,
                      scaled_bessel_lanes(z, hn::Not(near), false).k0 * exponential_of(z * -1.0));
}

/// 2 (n + 1) / (n + 2)!, the coefficient of (-z)^n in 2 [1 - (1 + z) exp(-z)] / z^2.
struct DecayTerm {
  double value;
};

inline constexpr auto decay_terms = [] {
  std::array<DecayTerm, 23> terms{};  // The next is 3e-20 at the series' limit.
  double factorial = 2.0;
  double n = 0.0;
  for (DecayTerm& term : terms) {
    term.value = 2.0 * (n + 1.0) / factorial;
    n += 1.0;
    factorial *= n + 2.0;
  }
  return terms;
}();

/// K2(z) - 2 (1 + z) exp(-z) / z^2, which is the integral of exp(-2t - z cosh t) over t >= 0.
/// Both terms grow as 2 / z^2 near zero, where their difference tends to 1/2.
template <typename D>
HWY_NOINLINE ComplexLanes<D> bessel_k2_remainder(ComplexLanes<D> z) {
  const auto near = is_small(z);
  // DLMF 10.31.1 and the exponential's series, with their two poles cancelled by hand.
  const auto regular =
      small_series(&BesselTerm::k2, z) - (shifted_logarithm(z) * small_series(&BesselTerm::i2, z));
  const auto series = regular.multiply_add(
      z * z * 0.25,
      polynomial<decay_terms.size()>(decay_terms, &DecayTerm::value, z * -1.0) + -0.5);
  if (hn::AllTrue(D(), near)) return series;
  const BesselLanes<D> at = scaled_bessel_lanes(z, hn::Not(near), false);
  return series.where(
      near, exponential_of(z * -1.0) * (at.k0 + (((z * at.k1) + -1.0 - z) * 2.0 / (z * z))));
}

/// Calls take(n, I_{n+1}(z) / I_n(z)) for n from `most` - 1 down to 0. A lane's ratios are right
/// below its own count, which is not above `most`.
template <typename D, typename Take>
HWY_INLINE void bessel_i_ratio_lanes(ComplexLanes<D> z, hn::Vec<D> count, std::size_t most,
                                     const Take& take) {
  const D d;
  // The recurrence is stable downward. From order N, the starting error has shrunk at order n
  // by about exp(-(N^2 - n^2) Re(1/z)).
  const auto start =
      hn::Sqrt(hn::MulAdd(count, count, hn::Set(d, 45.0) * z.norm() / z.re)) + hn::Set(d, 20.0);
  const auto none = ComplexLanes<D>::all(0.0);
  auto ratio = none;
  const auto highest = static_cast<std::size_t>(hn::GetLane(hn::MaxOfLanes(d, start)));
  for (std::size_t n = std::max(highest, most); n >= 1; --n) {
    const auto order = static_cast<double>(n);
    ratio = (z / ((z * ratio) + (2.0 * order))).where(hn::Set(d, order) <= start, none);
    if (n <= most) take(n - 1, ratio);
  }
}

/// K_{n+1}(z) / K_n(z), from the ratio before it. The recurrence is stable upward.
template <typename D>
HWY_INLINE ComplexLanes<D> next_k_ratio(ComplexLanes<D> ratio, ComplexLanes<D> inverse_z,
                                        std::size_t n) {
  return ratio.inverse() + (inverse_z * (2.0 * static_cast<double>(n)));
}

}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
