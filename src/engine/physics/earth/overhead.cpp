#include "engine/physics/earth/overhead.hpp"

#include "engine/model/constants.hpp"
#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/physics/earth/overhead.cpp"
#include <hwy/foreach_target.h>

#include "math/struve_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

void find_images_lanes(std::span<const AxisLanes> axes, Images& images) {
  const std::size_t width = images.offset.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      const auto height = lanes_of(d, axes[i].y_m, lane);
      for (std::size_t j = 0; j < i; ++j) {
        const auto other = lanes_of(d, axes[j].y_m, lane);
        const auto x = hn::Abs(lanes_of(d, axes[i].x_m, lane) - lanes_of(d, axes[j].x_m, lane));
        const Lanes offset{height + other, x};
        offset.store(images.offset.entry(i, j) + lane, width);
        logarithm_of(offset).store(images.log_offset.entry(i, j) + lane, width);
        // D^2 = d^2 + 4 h1 h2; log1p keeps the digits when the two are far apart.
        const auto excess = hn::Set(d, 4.0) * height * other / Lanes{height - other, x}.norm();
        hn::StoreU(hn::Set(d, 0.5) * hn::Log1p(d, excess), d, images.logarithm.entry(i, j) + lane);
      }
      const auto twice = height + height;
      hn::StoreU(twice, d, images.offset.entry(i, i) + lane);
      hn::StoreU(hn::Log(d, twice), d, images.log_offset.entry(i, i) + lane);
      hn::StoreU(hn::Log(d, twice / lanes_of(d, axes[i].radius_m, lane)), d,
                 images.logarithm.entry(i, i) + lane);
    }
  });
}

void image_logarithm_lanes(const Images& images, std::span<const std::size_t> rows, LaneMatrix& p) {
  for_lanes(p.width(), [&](auto d, std::size_t lane) HWY_ATTR {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        hn::StoreU(hn::LoadU(d, images.logarithm.entry(i, j) + lane), d,
                   p.entry(rows[i], rows[j]) + lane);
    }
  });
}

/// A value with its logarithm, so that a product's logarithm is only a sum.
template <typename D>
struct Logged {
  ComplexLanes<D> value;
  ComplexLanes<D> logarithm;
};

template <typename D>
HWY_INLINE ComplexLanes<D> correction(const Logged<D>& gamma, const Logged<D>& offset) {
  const auto first =
      struve_remainder(gamma.value * offset.value, gamma.logarithm + offset.logarithm);
  if (hn::AllTrue(D(), offset.value.im == hn::Zero(D()))) return first + first;
  const ComplexLanes<D> mirrored{offset.value.re, hn::Neg(offset.value.im)};
  const ComplexLanes<D> log_mirrored{offset.logarithm.re, hn::Neg(offset.logarithm.im)};
  return first + struve_remainder(gamma.value * mirrored, gamma.logarithm + log_mirrored);
}

void carson_impedance_lanes(const Images& images, const EarthLanes& earth,
                            std::span<const std::size_t> rows, LaneMatrix& z) {
  const std::size_t width = z.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using D = decltype(d);
    using Lanes = ComplexLanes<D>;
    const Lanes s = Lanes::load(earth.s, lane);
    const Lanes root = root_of(Lanes::load(earth.gamma_squared, lane));
    const Logged<D> gamma{root, logarithm_of(root)};
    const Lanes factor = s * hn::Set(d, mu0 / (2.0 * pi));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const auto load = [&](const LaneMatrix& matrix)
                              HWY_ATTR { return Lanes::load(matrix.entry(i, j) + lane, width); };
        const Lanes sum = load(images.logarithm) +
                          correction(gamma, {load(images.offset), load(images.log_offset)});
        (factor * sum).store(z.entry(rows[i], rows[j]) + lane, width);
      }
    }
  });
}

Complex one_correction(Complex gamma, double height_sum_m, double x_m) {
  const auto root = ComplexLanes<OneLane>::all(gamma);
  const auto offset = ComplexLanes<OneLane>::all(height_sum_m, x_m);
  return correction<OneLane>({root, logarithm_of(root)}, {offset, logarithm_of(offset)}).first();
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

void find_images(std::span<const AxisLanes> axes, std::size_t width, bool will_last,
                 Images& images) {
  // The same entries are written each time, so the others stay zero.
  if (images.offset.size() != axes.size() || images.offset.width() != width) {
    for (LaneMatrix* matrix : {&images.logarithm, &images.offset, &images.log_offset}) {
      matrix->reset(axes.size(), width);
    }
  }
  LINECONST_BEST(find_images_lanes)(axes, images);
  (void)will_last;
}

void set_image_logarithms(const Images& images, std::span<const std::size_t> rows, LaneMatrix& p) {
  LINECONST_BEST(image_logarithm_lanes)(images, rows, p);
}

void set_carson_impedance(const Images& images, const EarthLanes& earth,
                          std::span<const std::size_t> rows, LaneMatrix& z) {
  LINECONST_BEST(carson_impedance_lanes)(images, earth, rows, z);
}

Complex carson_correction(Complex gamma, double height_sum_m, double x_m) {
  return LINECONST_BEST(one_correction)(gamma, height_sum_m, x_m);
}

}  // namespace lineconst
#endif
