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

template <std::size_t Count, typename D>
HWY_INLINE ComplexLanes<D> struve_series(ComplexLanes<D> w, ComplexLanes<D> log_w) {
  const ComplexLanes<D> square = w * w;
  return polynomial<Count>(struve_terms, &StruveTerm::odd, square)
             .multiply_add(w, polynomial<Count>(struve_terms, &StruveTerm::plain, square)) -
         (polynomial<Count>(struve_terms, &StruveTerm::logarithmic, square) * log_w);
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
HWY_INLINE ComplexLanes<D> struve_remainder(ComplexLanes<D> w, ComplexLanes<D> log_w) {
  const D d;
  const auto near = w.norm() <= hn::Set(d, 0.4 * 0.4);  // The eighth term is 1e-18 here.
  const auto far = w.norm() > hn::Set(d, struve_poles_from * struve_poles_from);
  ComplexLanes<D> value = ComplexLanes<D>::all(0.0);
  if (!hn::AllFalse(d, near)) value = struve_series<7>(w, log_w);
  if (hn::AllTrue(d, near)) return value;
  if (!hn::AllTrue(d, hn::Or(near, far))) {
    value = value.where(near, struve_series<struve_terms.size()>(w, log_w));
  }
  return hn::AllFalse(d, far) ? value : struve_rational(w).where(far, value);
}

}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
