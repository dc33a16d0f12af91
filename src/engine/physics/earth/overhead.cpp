#include "engine/physics/earth/overhead.hpp"

#include <map>
#include <utility>

#include "engine/model/constants.hpp"
#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/physics/earth/overhead.cpp"
#include <hwy/foreach_target.h>

#include "math/struve_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

/// x - x^3 / 3 + x^5 / 5 ..., or with all signs positive, to `Count` terms.
template <int Count, typename D>
HWY_INLINE hn::Vec<D> odd_series(D d, hn::Vec<D> x, double sign) {
  const auto step = hn::Set(d, sign) * x * x;
  auto sum = hn::Set(d, 1.0 / ((2 * Count) - 1));
  for (int k = Count - 2; k > 0; --k) sum = hn::MulAdd(sum, step, hn::Set(d, 1.0 / ((2 * k) + 1)));
  return hn::MulAdd(x * step, sum, x);
}

/// With e = d^2 / (4 h1 h2), D^2 = 4 h1 h2 (1 + e). Most pairs are near against their heights, and
/// then short series give their angle and ln(1 + e). Each step has a loop of its own, in which the
/// processor overlaps many pairs.
void find_images_lanes(std::span<const AxisLanes> axes, Images& images) {
  const std::size_t width = images.offset.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    double* const offsets = images.offset.entry(0, 0) + lane;
    double* const logs = images.log_offset.entry(0, 0) + lane;
    double* const ratios = images.logarithm.entry(0, 0) + lane;
    const auto own_place = [&](std::size_t i) { return i * (i + 3) * width; };
    const auto for_mutual = [&](const auto& use) HWY_ATTR {
      for (std::size_t i = 1, at = 2 * width; i < axes.size(); ++i, at += 2 * width) {
        for (std::size_t j = 0; j < i; ++j, at += 2 * width) use(i, j, at);
      }
    };
    const auto half = hn::Set(d, 0.5);
    for_mutual([&](std::size_t i, std::size_t j, std::size_t at) HWY_ATTR {
      const auto y1 = lanes_of(d, axes[i].y_m, lane);
      const auto y2 = lanes_of(d, axes[j].y_m, lane);
      const auto x = hn::Abs(lanes_of(d, axes[i].x_m, lane) - lanes_of(d, axes[j].x_m, lane));
      const auto apart = Lanes{y1 - y2, x}.norm();
      const auto product = hn::Set(d, 4.0) * y1 * y2;
      Lanes{y1 + y2, x}.store(offsets + at, width);
      Lanes{apart / (apart + product + product), x / (y1 + y2)}.store(logs + at, width);
      hn::StoreU(product / apart, d, ratios + at);
    });
    for (std::size_t i = 0; i < axes.size(); ++i) {
      const auto twice = lanes_of(d, axes[i].y_m, lane) * hn::Set(d, 2.0);
      const auto logarithm = hn::Log(d, twice);
      hn::StoreU(twice, d, offsets + own_place(i));
      hn::StoreU(logarithm, d, logs + own_place(i));
      hn::StoreU(logarithm - lanes_of(d, axes[i].log_radius, lane), d, ratios + own_place(i));
    }
    for_mutual([&](std::size_t, std::size_t, std::size_t at) HWY_ATTR {
      // log1p keeps the digits when the two are far apart.
      const auto excess = hn::LoadU(d, ratios + at);
      const auto far = excess < hn::Set(d, 1.0);
      auto logarithm = hn::Log(d, excess + hn::Set(d, 1.0));
      if (!hn::AllFalse(d, far)) logarithm = hn::IfThenElse(far, hn::Log1p(d, excess), logarithm);
      hn::StoreU(half * logarithm, d, ratios + at);
    });
    for_mutual([&](std::size_t i, std::size_t j, std::size_t at) HWY_ATTR {
      // ln(1 + e) = 2 artanh(e / (2 + e)). The next terms are 1e-18 and 6e-18 of the first.
      const Lanes small = Lanes::load(logs + at, width);
      const auto near = hn::And(small.re <= hn::Set(d, 0.02), small.im <= hn::Set(d, 0.19));
      const auto heights = hn::LoadU(d, logs + own_place(i)) + hn::LoadU(d, logs + own_place(j));
      Lanes logarithm{hn::MulAdd(half, heights, odd_series<5>(d, small.re, 1.0)),
                      odd_series<11>(d, small.im, -1.0)};
      if (!hn::AllTrue(d, near))
        logarithm = logarithm.where(near, logarithm_of(Lanes::load(offsets + at, width)));
      logarithm.store(logs + at, width);
    });
  });
}

void image_logarithm_lanes(const Images& images, std::span<const std::size_t> rows, LaneMatrix& p) {
  for_lanes(p.width(), [&](auto d, std::size_t lane) HWY_ATTR {
    const std::size_t step = 2 * p.width();
    const double* from = images.logarithm.entry(0, 0) + lane;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      double* const row = p.entry(rows[i], 0) + lane;
      for (std::size_t j = 0; j <= i; ++j, from += step)
        hn::StoreU(hn::LoadU(d, from), d, row + (step * rows[j]));
    }
  });
}

/// Carson's correction in one earth, for one offset after another.
template <typename D>
class Correction {
 public:
  using Lanes = ComplexLanes<D>;

  HWY_INLINE explicit Correction(Lanes gamma_squared)
      : square_(gamma_squared),
        gamma_(gamma_squared),
        log_gamma_(gamma_squared),
        is_sinusoid_(hn::And(square_.re == hn::Zero(D()), square_.im > hn::Zero(D()))),
        size_(hn::Sqrt(hn::Abs(square_.im))),
        log_size_(hn::Set(D(), 0.5) * hn::Log(D(), hn::Abs(square_.im))) {}

  /// A conductor's own offset is real.
  HWY_INLINE Lanes at(Lanes offset, Lanes log_offset, bool is_own) {
    const D d;
    const Lanes z = offset * size_;
    const Lanes log_z{log_offset.re + log_size_, log_offset.im};
    const auto within = [&](double limit) HWY_ATTR {
      return hn::And(is_sinusoid_, z.norm() <= hn::Set(d, limit * limit));
    };
    const auto near = within(0.25);  // The seventh term is 1e-17 here.
    const auto shortest = [&]() HWY_ATTR {
      return is_own ? struve_pair<6>(RealLanes<D>{z.re}, RealLanes<D>{log_z.re})
                    : struve_pair<6>(z, log_z);
    };
    if (hn::AllTrue(d, near)) return shortest();
    const auto by_series = within(struve_poles_from);
    Lanes value = z;
    if (!hn::AllTrue(d, by_series)) value = in_general(offset, log_offset);
    if (!hn::AllFalse(d, by_series))
      value = struve_pair<struve_terms.size()>(z, log_z).where(by_series, value);
    return hn::AllFalse(d, near) ? value : shortest().where(near, value);
  }

 private:
  HWY_INLINE Lanes in_general(Lanes offset, Lanes log_offset) {
    if (!std::exchange(has_gamma_, true)) {
      gamma_ = root_of(square_);
      log_gamma_ = logarithm_of(gamma_);
    }
    const Lanes first = struve_remainder(gamma_ * offset, log_gamma_ + log_offset);
    if (hn::AllTrue(D(), offset.im == hn::Zero(D()))) return first + first;
    return first +
           struve_remainder(gamma_ * offset.conjugate(), log_gamma_ + log_offset.conjugate());
  }

  Lanes square_;
  Lanes gamma_;  ///< These two are found when they are first needed.
  Lanes log_gamma_;
  hn::Mask<D> is_sinusoid_;
  hn::Vec<D> size_;  ///< |gamma|, for a sinusoid.
  hn::Vec<D> log_size_;
  bool has_gamma_ = false;
};

void carson_impedance_lanes(Images& images, const EarthLanes& earth,
                            std::span<const std::size_t> rows, LaneMatrix& z) {
  const std::size_t width = z.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using D = decltype(d);
    using Lanes = ComplexLanes<D>;
    const Lanes s = Lanes::load(earth.s, lane);
    Correction<D> correction(Lanes::load(earth.gamma_squared, lane));
    const Lanes factor = s * hn::Set(d, mu0 / (2.0 * pi));
    const double* const offsets = images.offset.entry(0, 0) + lane;
    const double* const logs = images.log_offset.entry(0, 0) + lane;
    const double* const ratios = images.logarithm.entry(0, 0) + lane;
    const std::span<const std::size_t> twins = images.twins;
    std::size_t pair = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      double* const row = z.entry(rows[i], 0) + lane;
      for (std::size_t j = 0; j <= i; ++j, ++pair) {
        const std::size_t at = 2 * width * pair;
        const bool is_known = !twins.empty() && twins[pair] != pair;
        const Lanes earths = is_known ? Lanes::load(images.corrections[twins[pair]], lane)
                                      : correction.at(Lanes::load(offsets + at, width),
                                                      Lanes::load(logs + at, width), i == j);
        if (!twins.empty() && !is_known) earths.store(images.corrections[pair], lane);
        (factor * Lanes{earths.re + hn::LoadU(d, ratios + at), earths.im})
            .store(row + (2 * width * rows[j]), width);
      }
    }
  });
}

Complex one_correction(Complex gamma, double height_sum_m, double x_m) {
  const auto offset = ComplexLanes<OneLane>::all(height_sum_m, x_m);
  return Correction(ComplexLanes<OneLane>::all(gamma * gamma))
      .at(offset, logarithm_of(offset), x_m == 0.0)
      .first();
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

void find_images(std::span<const AxisLanes> axes, std::size_t width, Images& images) {
  // The same entries are written each time, so the others stay zero.
  if (images.offset.size() != axes.size() || images.offset.width() != width) {
    for (LaneMatrix* matrix : {&images.logarithm, &images.offset, &images.log_offset}) {
      matrix->reset(axes.size(), width);
    }
  }
  if (!axes.empty()) LINECONST_BEST(find_images_lanes)(axes, images);
  images.twins.clear();
}

void find_twins(Images& images) {
  std::map<std::pair<double, double>, std::size_t> first_at;
  for (std::size_t i = 0; i < images.offset.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Complex offset = images.offset.at(i, j, 0);
      // A conductor's own offset has formulas of its own.
      const std::pair key(offset.real(), i == j ? -1.0 : offset.imag());
      images.twins.push_back(first_at.try_emplace(key, images.twins.size()).first->second);
    }
  }
  images.corrections.resize(images.twins.size());
}

void set_image_logarithms(const Images& images, std::span<const std::size_t> rows, LaneMatrix& p) {
  if (!rows.empty()) LINECONST_BEST(image_logarithm_lanes)(images, rows, p);
}

void set_carson_impedance(Images& images, const EarthLanes& earth,
                          std::span<const std::size_t> rows, LaneMatrix& z) {
  LINECONST_BEST(carson_impedance_lanes)(images, earth, rows, z);
}

Complex carson_correction(Complex gamma, double height_sum_m, double x_m) {
  return LINECONST_BEST(one_correction)(gamma, height_sum_m, x_m);
}

}  // namespace lineconst
#endif
