#include "math/lane_matrix.hpp"

#include <optional>

#include "lineconst/internal/progress.hpp"
#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/lane_matrix.cpp"
#include <hwy/foreach_target.h>

#include "math/complex_lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

void add_terms_lanes(LaneMatrix& matrix, std::span<const LaneTerm> terms) {
  const std::size_t width = matrix.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    for (const LaneTerm& term : terms) {
      double* entry = matrix.entry(term.i, term.j) + lane;
      (Lanes::load(entry, width) + Lanes::load(term.value, lane)).store(entry, width);
    }
  });
}

void sequence_diagonal_lanes(const LaneMatrix& matrix, std::size_t first, double factor,
                             ComplexPerLane& zero, ComplexPerLane& positive) {
  const std::size_t width = matrix.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    const auto at = [&](std::size_t i, std::size_t j) HWY_ATTR {
      return Lanes::load(matrix.entry(first + i, first + j) + lane, width);
    };
    const Lanes self = at(0, 0) + at(1, 1) + at(2, 2);
    const Lanes mutual = at(1, 0) + at(2, 0) + at(2, 1);
    (Lanes::load(zero, lane) + ((self + (mutual * 2.0)) * (factor / 3.0))).store(zero, lane);
    (Lanes::load(positive, lane) + ((self - mutual) * (factor / 3.0))).store(positive, lane);
  });
}

void add_combined_lanes(LaneMatrix& sum, double share, const std::vector<Combination>& rows,
                        const LaneMatrix& matrix) {
  const std::size_t width = matrix.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    double* out = sum.entry(0, 0) + lane;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j, out += 2 * width) {
        Lanes total = Lanes::all(0.0);
        for (const Summand& a : rows[i]) {
          for (const Summand& b : rows[j]) {
            total = total + (Lanes::load(matrix.entry(a.index, b.index) + lane, width) *
                             hn::Set(d, a.factor * b.factor));
          }
        }
        (Lanes::load(out, width) + (total * hn::Set(d, share))).store(out, width);
      }
    }
  });
}

/// Four sums, so that no multiplication waits for the one before.
template <typename D>
HWY_INLINE ComplexLanes<D> dot(const double* left, const double* right, std::size_t count,
                               std::size_t width) {
  auto straight = ComplexLanes<D>::all(0.0);
  auto crossed = straight;
  for (std::size_t k = 0; k < 2 * width * count; k += 2 * width) {
    const auto a = ComplexLanes<D>::load(left + k, width);
    const auto b = ComplexLanes<D>::load(right + k, width);
    straight = {hn::MulAdd(a.re, b.re, straight.re), hn::MulAdd(a.re, b.im, straight.im)};
    crossed = {hn::NegMulAdd(a.im, b.im, crossed.re), hn::MulAdd(a.im, b.re, crossed.im)};
  }
  return straight + crossed;
}

/// Row by row. `scaled` holds the row of L D, and an eliminated diagonal holds 1 / D.
void eliminate_lanes(LaneMatrix& matrix, std::size_t count, LaneVector& scaled) {
  const std::size_t width = matrix.width();
  // The products that the first rows take. A matrix this large has one lane.
  const auto work = [&](std::size_t rows) {
    const auto n = static_cast<double>(rows);
    const auto m = static_cast<double>(std::min(rows, count));
    return (m * m * m / 6.0) + (n * m * (n - m) / 2.0);
  };
  std::optional<Stage> stage;
  if (matrix.size() > 500) stage.emplace(Phrase{"elimination", "행렬 소거"}, work(matrix.size()));
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using D = decltype(d);
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      if (stage) stage->reach(work(i));
      double* out = matrix.entry(i, 0) + lane;
      for (std::size_t j = 0; j <= i; ++j, out += 2 * width) {
        const double* row = matrix.entry(j, 0) + lane;
        const auto rest = ComplexLanes<D>::load(out, width) -
                          dot<D>(scaled.data(), row, std::min(j, count), width);
        if (j >= count) {
          rest.store(out, width);
        } else if (j == i) {
          rest.inverse().store(out, width);
        } else {
          rest.store(&scaled[2 * width * j], width);
          (rest * ComplexLanes<D>::load(row + (2 * width * j), width)).store(out, width);
        }
      }
    }
  });
}

/// By the pivots of Cholesky's L L', whose rows `factor` holds, each with 1 / L on its diagonal.
unsigned find_definite_lanes(const LaneMatrix& matrix, std::size_t count, LaneVector& factor) {
  const std::size_t width = matrix.width();
  PerLane least;
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    const auto row_of = [&](std::size_t i) { return &factor[width * (i * (i + 1) / 2)]; };
    auto margin = hn::Zero(d);
    for (std::size_t i = 0; i < count; ++i)
      margin = hn::Max(margin, hn::Abs(hn::LoadU(d, matrix.entry(i, i) + width + lane)));
    auto definite = hn::FirstN(d, block_lanes);
    for (std::size_t i = 0; i < count; ++i) {
      double* const own = row_of(i);
      for (std::size_t j = 0; j <= i; ++j) {
        const double* const other = row_of(j);
        auto rest = hn::LoadU(d, matrix.entry(i, j) + lane);
        for (std::size_t k = 0; k < width * j; k += width)
          rest = hn::NegMulAdd(hn::LoadU(d, own + k), hn::LoadU(d, other + k), rest);
        if (j == i) {
          rest = hn::MulAdd(margin, hn::Set(d, 1e-12), rest);
          definite = hn::AndNot(rest <= hn::Zero(d), definite);
        }
        hn::StoreU(j == i ? hn::Set(d, 1.0) / hn::Sqrt(hn::Abs(rest))
                          : rest * hn::LoadU(d, other + (width * j)),
                   d, own + (width * j));
      }
    }
    hn::StoreU(hn::IfThenElseZero(definite, hn::Set(d, 1.0)), d, &least.of[lane]);
  });
  unsigned lanes = 0;
  for (std::size_t lane = 0; lane < width; ++lane) lanes |= least.of[lane] > 0.0 ? 1U << lane : 0U;
  return lanes;
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

void add_terms(LaneMatrix& matrix, std::span<const LaneTerm> terms) {
  if (!terms.empty()) LINECONST_BEST(add_terms_lanes)(matrix, terms);
}

void add_sequence_diagonal(const LaneMatrix& matrix, std::size_t first, double factor,
                           ComplexPerLane& zero, ComplexPerLane& positive) {
  LINECONST_BEST(sequence_diagonal_lanes)(matrix, first, factor, zero, positive);
}

unsigned definite_lanes(const LaneMatrix& matrix, std::size_t count, LaneVector& scratch) {
  scratch.resize(std::max(scratch.size(), matrix.width() * (count * (count + 1) / 2)));
  return LINECONST_BEST(find_definite_lanes)(matrix, count, scratch);
}

void add_combined(LaneMatrix& sum, double share, const std::vector<Combination>& rows,
                  const LaneMatrix& matrix) {
  LINECONST_BEST(add_combined_lanes)(sum, share, rows, matrix);
}

void eliminate(LaneMatrix& matrix, std::size_t count, LaneVector& scratch) {
  if (count == 0) return;
  scratch.resize(std::max(scratch.size(), 2 * matrix.width() * count));
  LINECONST_BEST(eliminate_lanes)(matrix, count, scratch);
}

}  // namespace lineconst
#endif
