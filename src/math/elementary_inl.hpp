// Elementary functions of complex lanes. Highway includes it once for each instruction set.
#if defined(LINECONST_ELEMENTARY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LINECONST_ELEMENTARY_INL
#undef LINECONST_ELEMENTARY_INL
#else
#define LINECONST_ELEMENTARY_INL
#endif

#include <hwy/contrib/math/math-inl.h>

#include <array>

#include "math/complex_lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {

/// For Re z >= 0 and z != 0, as is the logarithm.
template <typename D>
HWY_INLINE ComplexLanes<D> root_of(ComplexLanes<D> z) {
  const auto real = hn::Sqrt(hn::Set(D(), 0.5) * (hn::Sqrt(z.norm()) + z.re));
  return {real, z.im / (real + real)};
}

template <typename D>
HWY_INLINE ComplexLanes<D> logarithm_of(ComplexLanes<D> z) {
  const D d;
  return {hn::Set(d, 0.5) * hn::Log(d, z.norm()), hn::Atan(d, z.im / hn::Abs(z.re))};
}

/// For Re z < 700. It underflows to zero.
template <typename D>
HWY_NOINLINE ComplexLanes<D> exponential_of(ComplexLanes<D> z) {
  const D d;
  const auto counts = z.re > hn::Set(d, -708.0);
  const auto size = hn::IfThenElseZero(counts, hn::Exp(d, hn::IfThenElseZero(counts, z.re)));
  const auto angle = hn::IfThenElseZero(counts, z.im);
  return {size * hn::Cos(d, angle), size * hn::Sin(d, angle)};
}

/// Of the first `Count` coefficients, from the constant one. A real polynomial at a complex point
/// takes half the work of Horner's rule when it is divided by the real quadratic that has that
/// point as a root (D. E. Knuth, Seminumerical Algorithms, section 4.6.4). At an imaginary point,
/// the even and the odd terms are summed apart, so neither is lost in the other's rounding.
template <std::size_t Count, typename Term, std::size_t Size, typename D>
HWY_INLINE ComplexLanes<D> polynomial(const std::array<Term, Size>& terms, double Term::* part,
                                      ComplexLanes<D> z) {
  const D d;
  const auto sum = z.re + z.re;
  const auto product = z.norm();
  auto slope = hn::Set(d, terms[Count - 1].*part);
  auto rest = hn::Set(d, terms[Count - 2].*part);
#pragma GCC unroll 24
  for (std::size_t k = 3; k <= Count; ++k) {
    const auto next = hn::MulAdd(sum, slope, rest);
    rest = hn::NegMulAdd(product, slope, hn::Set(d, terms[Count - k].*part));
    slope = next;
  }
  return {hn::MulAdd(slope, z.re, rest), slope * z.im};
}

template <std::size_t Count, typename Term, std::size_t Size, typename D>
HWY_INLINE RealLanes<D> polynomial(const std::array<Term, Size>& terms, double Term::* part,
                                   RealLanes<D> x) {
  auto sum = hn::Set(D(), terms[Count - 1].*part);
  for (std::size_t k = Count - 1; k-- > 0;)
    sum = hn::MulAdd(sum, x.re, hn::Set(D(), terms[k].*part));
  return {sum};
}

}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
