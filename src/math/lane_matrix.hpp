#pragma once

#include <algorithm>
#include <array>
#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// The cases in a block: one AVX-512 register of doubles, on every machine.
inline constexpr std::size_t block_lanes = 8;

/// Eight larger matrices would not fit in the cache, so each is solved alone, by blocks.
inline constexpr std::size_t most_rows_in_lanes = 128;

/// One number for each case of a block. A block of one uses the first.
struct alignas(64) PerLane {
  std::array<double, block_lanes> of{};

  [[nodiscard]] static PerLane all(double value) {
    PerLane lanes;
    lanes.of.fill(value);
    return lanes;
  }
  friend bool operator==(const PerLane&, const PerLane&) = default;
};

struct ComplexPerLane {
  PerLane re{};
  PerLane im{};

  [[nodiscard]] static ComplexPerLane all(Complex value) {
    return {PerLane::all(value.real()), PerLane::all(value.imag())};
  }
  [[nodiscard]] Complex at(std::size_t lane) const { return {re.of[lane], im.of[lane]}; }
  void set(std::size_t lane, Complex value) {
    re.of[lane] = value.real();
    im.of[lane] = value.imag();
  }
};

using LaneVector = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// Symmetric complex matrices of one size, side by side. The width is 1 or block_lanes.
class LaneMatrix {
 public:
  /// It allocates only to grow, and leaves the entries with any values.
  void resize(std::size_t size, std::size_t width) {
    size_ = size;
    width_ = width;
    entries_.resize(size * (size + 1) * width);
  }
  /// The same, with all entries zero.
  void reset(std::size_t size, std::size_t width) {
    resize(size, width);
    std::fill(entries_.begin(), entries_.end(), 0.0);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t width() const { return width_; }

  /// The lanes' real parts, and then their imaginary parts. A row's entries up to the diagonal
  /// follow one another.
  [[nodiscard]] double* entry(std::size_t i, std::size_t j) { return &entries_[offset(i, j)]; }
  [[nodiscard]] const double* entry(std::size_t i, std::size_t j) const {
    return &entries_[offset(i, j)];
  }

  /// These two are for j <= i.
  [[nodiscard]] Complex at(std::size_t i, std::size_t j, std::size_t lane) const {
    const double* parts = &entries_[lower_offset(i, j) + lane];
    return {parts[0], parts[width_]};
  }
  void add(std::size_t i, std::size_t j, std::size_t lane, Complex value) {
    double* parts = &entries_[lower_offset(i, j) + lane];
    parts[0] += value.real();
    parts[width_] += value.imag();
  }

  /// Fills a square matrix from one lane, starting at row and column `first`.
  void copy_lane(std::size_t lane, std::size_t first, ComplexMatrix& matrix) const {
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        matrix(i, j) = matrix(j, i) = at(first + i, first + j, lane);
    }
  }

 private:
  [[nodiscard]] std::size_t offset(std::size_t i, std::size_t j) const {
    return lower_offset(std::max(i, j), std::min(i, j));
  }
  [[nodiscard]] std::size_t lower_offset(std::size_t i, std::size_t j) const {
    return ((i * (i + 1)) + (2 * j)) * width_;
  }

  std::size_t size_ = 0;
  std::size_t width_ = 1;
  LaneVector entries_;
};

/// An addition to entry (i, j), which is also (j, i).
struct LaneTerm {
  ComplexPerLane value{};
  std::size_t i = 0;
  std::size_t j = 0;
};

void add_terms(LaneMatrix& matrix, std::span<const LaneTerm> terms);

/// A mean of 3 x 3 blocks on a diagonal: one for each share, `step` rows apart.
struct BlockRows {
  static constexpr std::array whole{1.0};

  std::size_t first = 0;
  std::span<const double> shares = whole;
  std::size_t step = 0;
};

/// With s the mean of its diagonal and m that of the rest: `factor` times s + 2 m, and times s - m.
void find_sequence_diagonal(const LaneMatrix& matrix, const BlockRows& blocks, double factor,
                            ComplexPerLane& zero, ComplexPerLane& positive);

struct Summand {
  std::size_t index = 0;
  double factor = 1.0;

  friend bool operator==(const Summand&, const Summand&) = default;
};

/// A row of a sparse matrix.
using Combination = std::vector<Summand>;

/// The sum of share T M T' over the sparse maps T, which have equally many rows.
void combine(LaneMatrix& sum, std::span<const double> shares,
             std::span<const std::vector<Combination>> maps, const LaneMatrix& matrix);

/// Eliminates the first `count` unknowns by L D L', which leaves the Schur complement in the rows
/// and columns after them, and L in the columns before. It does not conjugate, as a complex
/// symmetric matrix needs. Nor does it pivot: where the real and imaginary parts are definite, as
/// in a passive network, entries hardly grow (N. J. Higham, Mathematics of Computation
/// 67, 1998). `scratch` is working space. A matrix that `is_real` takes a quarter of the work.
void eliminate(LaneMatrix& matrix, std::size_t count, LaneVector& scratch, bool is_real = false);

/// A bit for each lane in which the real part of the first `count` rows and columns is positive
/// definite, with a margin for the rounding of the imaginary part.
[[nodiscard]] unsigned definite_lanes(const LaneMatrix& matrix, std::size_t count,
                                      LaneVector& scratch);

}  // namespace lineconst
