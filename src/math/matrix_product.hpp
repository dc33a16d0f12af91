// The one kernel under every dense product and factorisation. Eigen's has its instruction set fixed
// when it is compiled, and no BLAS links into the Windows program or the page.
#pragma once

#include <cstddef>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// A part of a matrix that is stored row by row.
template <typename T>
struct MatrixView {
  T* first = nullptr;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t stride = 0;

  [[nodiscard]] T& operator()(std::size_t i, std::size_t j) const {
    return first[(i * stride) + j];
  }
  /// From row `top` up to `bottom`, and from column `left` up to `right`.
  [[nodiscard]] MatrixView part(std::size_t top, std::size_t bottom, std::size_t left,
                                std::size_t right) const {
    return {top < bottom ? first + (top * stride) + left : first, bottom - top, right - left,
            stride};
  }
  [[nodiscard]] MatrixView<const T> read() const { return {first, rows, columns, stride}; }
};

template <typename T>
[[nodiscard]] MatrixView<T> view_of(Matrix<T>& a) {
  return {a.entries().data(), a.rows(), a.columns(), a.columns()};
}
template <typename T>
[[nodiscard]] MatrixView<const T> view_of(const Matrix<T>& a) {
  return {a.entries().data(), a.rows(), a.columns(), a.columns()};
}

/// C += factor A B. With `only_lower`, the entries above C's diagonal may be left out.
void add_product(MatrixView<double> c, double factor, MatrixView<const double> a,
                 MatrixView<const double> b, bool only_lower = false);
void add_product(MatrixView<Complex> c, double factor, MatrixView<const Complex> a,
                 MatrixView<const Complex> b, bool only_lower = false);

}  // namespace lineconst
