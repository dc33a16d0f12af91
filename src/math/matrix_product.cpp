// In the blocks of K. Goto and R. van de Geijn, ACM Transactions on Mathematical Software 34(3),
// 2008. A complex product is a real one: a row of A is its parts in turn, and each row of B is
// packed twice, as itself and times j.
#include "math/matrix_product.hpp"

#include <algorithm>
#include <array>

#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/matrix_product.cpp"
#include <hwy/foreach_target.h>

#include "math/complex_lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

constexpr std::size_t vector_size = hn::MaxLanes(ManyLanes());
/// A tile of C stays in registers, of which AVX-512 has 32 and the others 16. Its rows hold whole
/// complex numbers.
constexpr std::size_t tile_vectors = vector_size == 1 ? 4 : 3;
constexpr std::size_t tile_rows = (HWY_TARGET == HWY_AVX3 ? 24 : 12) / tile_vectors;
constexpr std::size_t tile_columns = tile_vectors * vector_size;
/// The block of B that stays in the second cache.
constexpr std::size_t block_depth = 192;
constexpr std::size_t block_columns = 240;

template <std::size_t Vectors>
HWY_NOINLINE void add_tile(MatrixView<double> c, MatrixView<const double> a, const double* b) {
  const ManyLanes d;
  std::array<const double*, tile_rows> rows{};
  // NOLINTNEXTLINE(*-member-init): set at once.
  hn::Vec<ManyLanes> sums[tile_rows][Vectors];
  for (std::size_t i = 0; i < tile_rows; ++i) {
    rows[i] = &a(std::min(i, a.rows - 1), 0);
    __builtin_prefetch(&c(std::min(i, a.rows - 1), 0), 1);
    for (auto& sum : sums[i]) sum = hn::Zero(d);
  }
  for (std::size_t k = 0; k < a.columns; ++k, b += tile_columns) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < tile_rows; ++i) {
      const auto factor = hn::Set(d, rows[i][k]);
#pragma GCC unroll 4
      for (std::size_t v = 0; v < Vectors; ++v)
        sums[i][v] = hn::MulAdd(factor, hn::LoadU(d, b + (v * vector_size)), sums[i][v]);
    }
  }
  if (c.rows == tile_rows && c.columns == Vectors * vector_size) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < tile_rows; ++i) {
      for (std::size_t v = 0; v < Vectors; ++v) {
        double* const at = &c(i, v * vector_size);
        hn::StoreU(hn::LoadU(d, at) + sums[i][v], d, at);
      }
    }
    return;
  }
  std::array<double, tile_rows * Vectors * vector_size> edge{};
#pragma GCC unroll 24
  for (std::size_t k = 0; k < tile_rows * Vectors; ++k)
    hn::StoreU(sums[k / Vectors][k % Vectors], d, &edge[k * vector_size]);
  for (std::size_t i = 0; i < c.rows; ++i) {
    for (std::size_t j = 0; j < c.columns; ++j) c(i, j) += edge[(i * Vectors * vector_size) + j];
  }
}

/// A tile's columns together, row after row. `parts` is 2 if the numbers are complex.
void pack(MatrixView<const double> b, double factor, std::size_t parts, double* packed) {
  for (std::size_t left = 0; left < b.columns; left += tile_columns) {
    const std::size_t count = std::min(tile_columns, b.columns - left);
    for (std::size_t k = 0; k < b.rows; ++k, packed += parts * tile_columns) {
      const double* const row = &b(k, left);
      for (std::size_t j = 0; j < count; ++j) packed[j] = factor * row[j];
      for (std::size_t j = 0; parts == 2 && j < count; j += 2) {
        packed[tile_columns + j] = -factor * row[j + 1];
        packed[tile_columns + j + 1] = factor * row[j];
      }
    }
  }
}

/// `last_of(i)` is where the columns end that the rows before i need.
template <typename Last>
void add_block(MatrixView<double> c, MatrixView<const double> a, const double* packed,
               const Last& last_of) {
  for (std::size_t top = 0; top < c.rows; top += tile_rows) {
    const std::size_t bottom = std::min(top + tile_rows, c.rows);
    const MatrixView<const double> strip = a.part(top, bottom, 0, a.columns);
    for (std::size_t j = 0; j < std::min(c.columns, last_of(bottom)); j += tile_columns) {
      const MatrixView<double> tile = c.part(top, bottom, j, std::min(j + tile_columns, c.columns));
      const double* const b = packed + (j * a.columns);
      if (tile.columns > 2 * vector_size) {
        add_tile<tile_vectors>(tile, strip, b);
      } else if (tile.columns > vector_size) {
        add_tile<2>(tile, strip, b);
      } else {
        add_tile<1>(tile, strip, b);
      }
    }
  }
}

/// The columns of all three are counted in doubles.
void multiply(MatrixView<double> c, double factor, MatrixView<const double> a,
              MatrixView<const double> b, std::size_t parts, bool only_lower) {
  LaneVector packed(std::min(block_depth, a.columns) *
                    (std::min(block_columns, c.columns) + tile_columns));
  for (std::size_t left = 0; left < c.columns; left += block_columns) {
    const std::size_t right = std::min(left + block_columns, c.columns);
    const auto last_of = [&](std::size_t rows) {
      return only_lower ? std::max(parts * rows, left) - left : block_columns;
    };
    for (std::size_t k = 0; k < a.columns; k += block_depth) {
      const std::size_t end = std::min(k + block_depth, a.columns);
      pack(b.part(k / parts, end / parts, left, right), factor, parts, packed.data());
      add_block(c.part(0, c.rows, left, right), a.part(0, a.rows, k, end), packed.data(), last_of);
    }
  }
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

namespace {

/// Returns whether it was so small that it is now done, without packing.
template <typename T>
bool add_small_product(MatrixView<T> c, double factor, MatrixView<const T> a,
                       MatrixView<const T> b) {
  if (c.rows * c.columns * a.columns > 256) return false;
  for (std::size_t i = 0; i < c.rows; ++i) {
    for (std::size_t j = 0; j < c.columns; ++j) {
      T sum{};
      for (std::size_t k = 0; k < a.columns; ++k) sum += a(i, k) * b(k, j);
      c(i, j) += factor * sum;
    }
  }
  return true;
}

template <typename Real, typename T>
MatrixView<Real> parts_of(MatrixView<T> a) {
  return {reinterpret_cast<Real*>(a.first), a.rows, 2 * a.columns, 2 * a.stride};
}

}  // namespace

void add_product(MatrixView<double> c, double factor, MatrixView<const double> a,
                 MatrixView<const double> b, bool only_lower) {
  if (!add_small_product(c, factor, a, b)) LINECONST_BEST(multiply)(c, factor, a, b, 1, only_lower);
}

void add_product(MatrixView<Complex> c, double factor, MatrixView<const Complex> a,
                 MatrixView<const Complex> b, bool only_lower) {
  if (add_small_product(c, factor, a, b)) return;
  LINECONST_BEST(multiply)(parts_of<double>(c), factor, parts_of<const double>(a),
                           parts_of<const double>(b), 2, only_lower);
}

}  // namespace lineconst
#endif
