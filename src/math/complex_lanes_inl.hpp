// Complex arithmetic in SIMD lanes. Highway includes it once for each instruction set.
#if defined(LINECONST_COMPLEX_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LINECONST_COMPLEX_LANES_INL
#undef LINECONST_COMPLEX_LANES_INL
#else
#define LINECONST_COMPLEX_LANES_INL
#endif

#include <hwy/highway.h>

#include "math/lane_matrix.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Both run the same operations, so a case has the same bits alone as in a block.
using OneLane = hn::CappedTag<double, 1>;
using ManyLanes = hn::CappedTag<double, block_lanes>;

template <typename D>
HWY_INLINE hn::Vec<D> lanes_of(D d, const PerLane& values, std::size_t lane) {
  return hn::LoadU(d, &values.of[lane]);
}

template <typename D>
struct ComplexLanes {
  hn::Vec<D> re;
  hn::Vec<D> im;

  /// From `width` real parts followed by as many imaginary ones.
  static HWY_INLINE ComplexLanes load(const double* at, std::size_t width) {
    return {hn::LoadU(D(), at), hn::LoadU(D(), at + width)};
  }
  static HWY_INLINE ComplexLanes all(double real, double imaginary = 0.0) {
    return {hn::Set(D(), real), hn::Set(D(), imaginary)};
  }
  static HWY_INLINE ComplexLanes load(const ComplexPerLane& values, std::size_t lane) {
    return {lanes_of(D(), values.re, lane), lanes_of(D(), values.im, lane)};
  }
  static HWY_INLINE ComplexLanes all(Complex value) { return all(value.real(), value.imag()); }
  [[nodiscard]] HWY_INLINE Complex first() const { return {hn::GetLane(re), hn::GetLane(im)}; }
  HWY_INLINE void store(ComplexPerLane& values, std::size_t lane) const {
    hn::StoreU(re, D(), &values.re.of[lane]);
    hn::StoreU(im, D(), &values.im.of[lane]);
  }
  HWY_INLINE void store(double* at, std::size_t width) const {
    hn::StoreU(re, D(), at);
    hn::StoreU(im, D(), at + width);
  }

  HWY_INLINE ComplexLanes operator+(ComplexLanes other) const {
    return {re + other.re, im + other.im};
  }
  HWY_INLINE ComplexLanes operator-(ComplexLanes other) const {
    return {re - other.re, im - other.im};
  }
  HWY_INLINE ComplexLanes operator*(hn::Vec<D> factor) const { return {re * factor, im * factor}; }
  HWY_INLINE ComplexLanes operator*(ComplexLanes other) const {
    return {hn::NegMulAdd(im, other.im, re * other.re), hn::MulAdd(im, other.re, re * other.im)};
  }
  HWY_INLINE ComplexLanes operator+(double real) const { return {re + hn::Set(D(), real), im}; }
  HWY_INLINE ComplexLanes operator*(double factor) const { return *this * hn::Set(D(), factor); }
  HWY_INLINE ComplexLanes operator/(ComplexLanes other) const { return *this * other.inverse(); }
  [[nodiscard]] HWY_INLINE ComplexLanes conjugate() const { return {re, hn::Neg(im)}; }
  /// This times `factor`, plus `addend`.
  [[nodiscard]] HWY_INLINE ComplexLanes multiply_add(ComplexLanes factor,
                                                     ComplexLanes addend) const {
    return {hn::NegMulAdd(im, factor.im, hn::MulAdd(re, factor.re, addend.re)),
            hn::MulAdd(im, factor.re, hn::MulAdd(re, factor.im, addend.im))};
  }
  [[nodiscard]] HWY_INLINE ComplexLanes less_product(ComplexLanes a, ComplexLanes b) const {
    return {hn::MulAdd(a.im, b.im, hn::NegMulAdd(a.re, b.re, re)),
            hn::NegMulAdd(a.im, b.re, hn::NegMulAdd(a.re, b.im, im))};
  }
  [[nodiscard]] HWY_INLINE hn::Vec<D> norm() const { return hn::MulAdd(re, re, im * im); }
  [[nodiscard]] HWY_INLINE ComplexLanes inverse() const {
    const auto scale = hn::Set(D(), 1.0) / norm();
    return {re * scale, hn::Neg(im * scale)};
  }
  /// This where the mask is set, and otherwise the other.
  [[nodiscard]] HWY_INLINE ComplexLanes where(hn::Mask<D> mask, ComplexLanes other) const {
    return {hn::IfThenElse(mask, re, other.re), hn::IfThenElse(mask, im, other.im)};
  }
};

/// The arithmetic of ComplexLanes on the real parts alone.
template <typename D>
struct RealLanes {
  hn::Vec<D> re;

  static HWY_INLINE RealLanes load(const double* at, std::size_t /*width*/) {
    return {hn::LoadU(D(), at)};
  }
  HWY_INLINE void store(double* at, std::size_t /*width*/) const { hn::StoreU(re, D(), at); }
  HWY_INLINE RealLanes operator*(RealLanes other) const { return {re * other.re}; }
  [[nodiscard]] HWY_INLINE RealLanes less_product(RealLanes a, RealLanes b) const {
    return {hn::NegMulAdd(a.re, b.re, re)};
  }
  HWY_INLINE RealLanes operator*(hn::Vec<D> factor) const { return {re * factor}; }
  [[nodiscard]] HWY_INLINE RealLanes inverse() const { return {hn::Set(D(), 1.0) / re}; }
};

/// Calls kernel(tag, first lane) until a block of this width is covered.
template <typename Kernel>
HWY_INLINE void for_lanes(std::size_t width, const Kernel& kernel) {
  if (width == 1) {
    kernel(OneLane(), 0U);
    return;
  }
  for (std::size_t lane = 0; lane < block_lanes; lane += hn::Lanes(ManyLanes())) {
    kernel(ManyLanes(), lane);
  }
}

}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
