#include "math/lane_matrix.hpp"

#include "math/linear.hpp"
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

void sequence_diagonal_lanes(const LaneMatrix& matrix, const BlockRows& blocks, double factor,
                             ComplexPerLane& zero, ComplexPerLane& positive) {
  const std::size_t width = matrix.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    Lanes self = Lanes::all(0.0);
    Lanes mutual = self;
    std::size_t first = blocks.first;
    for (const double share : blocks.shares) {
      const double* const top = matrix.entry(first, first) + lane;
      const double* const middle = top + (2 * width * (first + 1));
      const double* const bottom = middle + (2 * width * (first + 2));
      const auto at = [&](const double* row, std::size_t j)
                          HWY_ATTR { return Lanes::load(row + (2 * width * j), width); };
      self = self + ((at(top, 0) + at(middle, 1) + at(bottom, 2)) * share);
      mutual = mutual + ((at(middle, 0) + at(bottom, 0) + at(bottom, 1)) * share);
      first += blocks.step;
    }
    ((self + mutual + mutual) * (factor / 3.0)).store(zero, lane);
    ((self - mutual) * (factor / 3.0)).store(positive, lane);
  });
}

/// Entry (a, b) of T M T', for a matrix that starts at `entries`.
template <typename Lanes>
HWY_INLINE Lanes combined(std::span<const Summand> a, std::span<const Summand> b,
                          const double* entries, std::size_t width) {
  const auto term = [&](const Summand& first, const Summand& second) HWY_ATTR {
    const std::size_t row = std::max(first.index, second.index);
    const std::size_t place = (row * (row - 1)) + (2 * (first.index + second.index));
    return Lanes::load(entries + (place * width), width) * (first.factor * second.factor);
  };
  if (a.size() == 1 && b.size() == 1) return term(a[0], b[0]);
  Lanes total = Lanes::all(0.0);
  for (const Summand& first : a) {
    for (const Summand& second : b) total = total + term(first, second);
  }
  return total;
}

void combine_lanes(LaneMatrix& sum, std::span<const double> shares,
                   std::span<const std::vector<Combination>> maps, const LaneMatrix& matrix) {
  const std::size_t width = matrix.width();
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using Lanes = ComplexLanes<decltype(d)>;
    const double* const entries = matrix.entry(0, 0) + lane;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      double* out = sum.entry(0, 0) + lane;
      const std::span rows(maps[k]);
      const double share = shares[k];
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::span own(rows[i]);
        for (std::size_t j = 0; j <= i; ++j, out += 2 * width) {
          const Lanes part = combined<Lanes>(own, rows[j], entries, width) * share;
          (k == 0 ? part : Lanes::load(out, width) + part).store(out, width);
        }
      }
    }
  });
}

/// One pivot after another, each taken from all that follows it. Little waits for a division, so
/// this is the quicker way for a small matrix.
template <typename Lanes, std::size_t Width>
HWY_INLINE void eliminate_small(double* entries, std::size_t size, std::size_t count,
                                double* column) {
  constexpr std::size_t step = 2 * Width;
  for (std::size_t k = 0; k < count; ++k) {
    double* own = entries + (k * (k + 3) * Width);
    const Lanes inverse = Lanes::load(own, Width).inverse();
    for (std::size_t i = k + 1, length = 0; i < size; ++i) {
      own += step * i;
      const Lanes entry = Lanes::load(own, Width);
      const Lanes factor = entry * inverse;
      factor.store(own, Width);
      for (std::size_t j = 0; j < length; j += step) {
        Lanes::load(own + step + j, Width)
            .less_product(factor, Lanes::load(column + j, Width))
            .store(own + step + j, Width);
      }
      entry.store(column + length, Width);
      length += step;
      Lanes::load(own + length, Width).less_product(factor, entry).store(own + length, Width);
    }
  }
}

/// Takes from entry `j` of some rows their products with `scaled`, over the first `count` columns.
/// The rows share its loads, and none waits for another.
template <typename Lanes, std::size_t Width, std::size_t Rows>
HWY_INLINE void reduce_rows(double* row, std::size_t i, std::size_t j, std::size_t count,
                            const double* scaled) {
  constexpr std::size_t step = 2 * Width;
  std::array<double*, Rows> rows{};
  std::array<Lanes, Rows> rests;  // NOLINT(*-member-init): set at once.
  for (std::size_t r = 0; r < Rows; ++r) {
    rows[r] = row;
    rests[r] = Lanes::load(row + (step * j), Width);
    row += step * (i + r + 1);
  }
  for (std::size_t k = 0; k < step * count; k += step) {
    const Lanes factor = Lanes::load(scaled + k, Width);
    for (std::size_t r = 0; r < Rows; ++r)
      rests[r] = rests[r].less_product(Lanes::load(rows[r] + k, Width), factor);
  }
  for (std::size_t r = 0; r < Rows; ++r) rests[r].store(rows[r] + (step * j), Width);
}

/// Column by column, as Crout does. Until its own turn, a row holds L D in place of L.
template <typename Lanes, std::size_t Width>
HWY_INLINE void eliminate_in(double* entries, std::size_t size, std::size_t count, double* scaled) {
  constexpr std::size_t step = 2 * Width;
  if (size <= 12) {
    eliminate_small<Lanes, Width>(entries, size, count, scaled);
    return;
  }
  const auto row_of = [&](std::size_t i) { return entries + (i * (i + 1) * Width); };
  for (std::size_t j = 1; j < size; ++j) {
    if (j <= count) {
      double* const pivot = row_of(j) - step;
      Lanes::load(pivot, Width).inverse().store(pivot, Width);
    }
    const std::size_t done = std::min(j, count);
    for (std::size_t k = 0; k < done; ++k) {
      (Lanes::load(row_of(j) + (step * k), Width) * Lanes::load(row_of(k + 1) - step, Width))
          .store(scaled + (step * k), Width);
    }
    std::size_t i = j;
    for (; i + 3 <= size; i += 3) reduce_rows<Lanes, Width, 3>(row_of(i), i, j, done, scaled);
    for (; i < size; ++i) reduce_rows<Lanes, Width, 1>(row_of(i), i, j, done, scaled);
    for (std::size_t k = 0; k < step * done; k += step)
      Lanes::load(scaled + k, Width).store(row_of(j) + k, Width);
  }
}

void eliminate_lanes(LaneMatrix& matrix, std::size_t count, bool is_real, LaneVector& scaled) {
  for_lanes(matrix.width(), [&](auto d, std::size_t lane) HWY_ATTR {
    using D = decltype(d);
    double* const entries = matrix.entry(0, 0) + lane;
    const auto run = [&](auto width) HWY_ATTR {
      if (is_real) {
        eliminate_in<RealLanes<D>, width()>(entries, matrix.size(), count, scaled.data());
      } else {
        eliminate_in<ComplexLanes<D>, width()>(entries, matrix.size(), count, scaled.data());
      }
    };
    if (matrix.width() == 1) {
      run(std::integral_constant<std::size_t, 1>());
    } else {
      run(std::integral_constant<std::size_t, block_lanes>());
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

void find_sequence_diagonal(const LaneMatrix& matrix, const BlockRows& blocks, double factor,
                            ComplexPerLane& zero, ComplexPerLane& positive) {
  LINECONST_BEST(sequence_diagonal_lanes)(matrix, blocks, factor, zero, positive);
}

unsigned definite_lanes(const LaneMatrix& matrix, std::size_t count, LaneVector& scratch) {
  scratch.resize(std::max(scratch.size(), matrix.width() * (count * (count + 1) / 2)));
  return LINECONST_BEST(find_definite_lanes)(matrix, count, scratch);
}

void combine(LaneMatrix& sum, std::span<const double> shares,
             std::span<const std::vector<Combination>> maps, const LaneMatrix& matrix) {
  sum.resize(maps.front().size(), matrix.width());
  LINECONST_BEST(combine_lanes)(sum, shares, maps, matrix);
}

void eliminate(LaneMatrix& matrix, std::size_t count, LaneVector& scratch, bool is_real) {
  if (count == 0) return;
  if (matrix.width() == 1 && count > most_rows_in_lanes) {
    ComplexMatrix whole(matrix.size(), matrix.size());
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) whole(i, j) = matrix.at(i, j, 0);
    }
    eliminate_definite(whole, count);
    matrix.reset(matrix.size(), 1);
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) matrix.add(i, j, 0, whole(i, j));
    }
    return;
  }
  scratch.resize(std::max(scratch.size(), 2 * matrix.width() * matrix.size()));
  LINECONST_BEST(eliminate_lanes)(matrix, count, is_real, scratch);
}

}  // namespace lineconst
#endif
