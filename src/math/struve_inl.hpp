// Carson's function in SIMD lanes. Highway includes it once for each instruction set.
#if defined(LINECONST_STRUVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LINECONST_STRUVE_INL
#undef LINECONST_STRUVE_INL
#else
#define LINECONST_STRUVE_INL
#endif

#include <array>
#include <numbers>

#include "math/elementary_inl.hpp"
#include "math/struve_poles.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {

/// F(w) is the sum over k of w^(2k) (odd w + plain - logarithmic ln w): equations 11.2.1 and
/// 10.8.1 of the NIST Digital Library of Mathematical Functions.
struct StruveTerm {
  double odd;
  double plain;
  double logarithmic;
};

inline constexpr auto struve_terms = [] {
  std::array<StruveTerm, 17> terms{};  // The next is 1e-19 at |w| = 4.
  double odd = 1.0 / 3.0;
  double even = 0.5;
  double digammas = 0.5 + std::numbers::ln2 - std::numbers::egamma;
  double k = 1.0;
  for (StruveTerm& term : terms) {
    term = {.odd = odd, .plain = even * digammas, .logarithmic = even};
    odd /= -((2.0 * k) + 1.0) * ((2.0 * k) + 3.0);
    even /= -4.0 * k * (k + 1.0);
    digammas += (0.5 / k) + (0.5 / (k + 1.0));
    k += 1.0;
  }
  return terms;
}();

template <typename D>
HWY_INLINE ComplexLanes<D> struve_series(ComplexLanes<D> w, ComplexLanes<D> log_w) {
  const auto sum = [&](double StruveTerm::* part) HWY_ATTR {
    return polynomial<struve_terms.size()>(struve_terms, part, w * w);
  };
  return sum(&StruveTerm::odd).multiply_add(w, sum(&StruveTerm::plain)) -
         (sum(&StruveTerm::logarithmic) * log_w);
}

/// Those of k = 2 m + Parity, times 2 (-1)^m.
template <std::size_t Parity>
inline constexpr auto alternate_struve_terms = [] {
  std::array<StruveTerm, (struve_terms.size() + 1 - Parity) / 2> terms{};
  for (std::size_t m = 0; m < terms.size(); ++m) {
    const StruveTerm& own = struve_terms.at((2 * m) + Parity);
    const double sign = m % 2 == 0 ? 2.0 : -2.0;
    terms.at(m) = {sign * own.odd, sign * own.plain, sign * own.logarithmic};
  }
  return terms;
}();

/// F(w) + F(w') for w and w' = sqrt(j) z and sqrt(j) conj(z), as a sinusoid has them, by the first
/// `Count` terms. They differ only in the sign of each odd power of j, so one sum serves both.
template <std::size_t Count, template <typename> class Kind, typename D>
HWY_INLINE ComplexLanes<D> struve_pair(Kind<D> z, Kind<D> log_z) {
  using Lanes = Kind<D>;
  const D d;
  const Lanes square = z * z;
  const Lanes fourth = square * square;
  const auto even = [&](double StruveTerm::* part) HWY_ATTR {
    return polynomial<(Count + 1) / 2>(alternate_struve_terms<0>, part, fourth);
  };
  const auto odd = [&](double StruveTerm::* part) HWY_ATTR {
    return polynomial<Count / 2>(alternate_struve_terms<1>, part, fourth) * square;
  };
  const Lanes even_logs = even(&StruveTerm::logarithmic);
  const Lanes odd_logs = odd(&StruveTerm::logarithmic);
  const ComplexLanes<D> rest{even(&StruveTerm::plain).less_product(even_logs, log_z).re,
                             odd(&StruveTerm::plain).less_product(odd_logs, log_z).re};
  const auto first = (even(&StruveTerm::odd) * z).re;
  const auto second = (odd(&StruveTerm::odd) * z).re;
  const auto root = hn::Set(d, 0.5 * std::numbers::sqrt2);
  const auto angle = hn::Set(d, 0.25 * std::numbers::pi);
  return {hn::MulAdd(root, first - second, hn::MulAdd(angle, odd_logs.re, rest.re)),
          hn::MulAdd(root, first + second, hn::NegMulAdd(angle, even_logs.re, rest.im))};
}

/// The poles serve the upper half plane, and F(conj w) = conj F(w).
template <typename D>
HWY_INLINE ComplexLanes<D> struve_rational(ComplexLanes<D> w) {
  using Lanes = ComplexLanes<D>;
  const Lanes t = Lanes{w.re, hn::Abs(w.im)}.inverse();
  Lanes sum = Lanes::all(0.0);
  for (const StruvePole& pole : struve_poles) {
    sum = (t - Lanes::all(pole.re, pole.im))
              .inverse()
              .multiply_add(Lanes::all(pole.weight_re, pole.weight_im), sum);
  }
  const Lanes upper = (t * t).multiply_add(t.multiply_add(sum, Lanes::all(-1.0)), t);
  return {upper.re, hn::IfThenElse(w.im < hn::Zero(D()), hn::Neg(upper.im), upper.im)};
}

/// F(w) = (pi / 2w) [H1(w) - Y1(w)] - 1 / w^2, with Struve's H and Bessel's Y, for
/// |arg w| <= 3 pi / 4. Where Re w > 0 it is the Laplace transform of sqrt(1 + t^2) - t.
/// Each lane takes its method from its own |w|, so its bits never depend on its neighbours.
template <typename D>
HWY_NOINLINE ComplexLanes<D> struve_remainder(ComplexLanes<D> w, ComplexLanes<D> log_w) {
  const D d;
  const auto far = w.norm() > hn::Set(d, struve_poles_from * struve_poles_from);
  if (hn::AllTrue(d, far)) return struve_rational(w);
  const ComplexLanes<D> series = struve_series(w, log_w);
  return hn::AllFalse(d, far) ? series : struve_rational(w).where(far, series);
}

}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
