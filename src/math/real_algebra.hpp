// Dense real linear algebra. A set of vectors is the rows of a matrix, so each is contiguous.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

[[nodiscard]] inline std::span<double> row_of(RealMatrix& a, std::size_t row) {
  return a.entries().subspan(row * a.columns(), a.columns());
}
[[nodiscard]] inline std::span<const double> row_of(const RealMatrix& a, std::size_t row) {
  return a.entries().subspan(row * a.columns(), a.columns());
}

[[nodiscard]] double dot_product(std::span<const double> a, std::span<const double> b);

/// to += factor * from.
void add_scaled(std::span<double> to, double factor, std::span<const double> from);

/// A B^T: the dot product of each row of A with each row of B.
[[nodiscard]] RealMatrix row_products(const RealMatrix& a, const RealMatrix& b);

/// A A^T, at half the cost.
[[nodiscard]] RealMatrix gram_matrix(const RealMatrix& a);

/// A = L Q, with L lower triangular and the rows of Q orthonormal.
struct OrthonormalRows {
  RealMatrix l{};
  RealMatrix q{};
};

/// By Householder's reflections. Each row gains a coordinate of its own, `ridge` times its length,
/// which Q leaves out again: L is then regular even if the rows are dependent.
[[nodiscard]] OrthonormalRows orthonormal_rows(const RealMatrix& a, double ridge);

/// That L alone, in half the time.
[[nodiscard]] RealMatrix triangular_factor(const RealMatrix& a, double ridge);

/// A B.
[[nodiscard]] RealMatrix real_product(const RealMatrix& a, const RealMatrix& b);

/// Solve L x = b and L^T x = b in place, with as many of L's rows as b has entries.
void solve_lower(const RealMatrix& l, std::span<double> b);
void solve_lower_transposed(const RealMatrix& l, std::span<double> b);

/// In no order, with complex ones in exact conjugate pairs. Empty if the iteration fails.
[[nodiscard]] std::vector<Complex> real_matrix_eigenvalues(RealMatrix a);

struct SymmetricEigensystem {
  std::vector<double> values{};  ///< Rising.
  RealMatrix vectors{};          ///< Row k belongs to value k, and has unit length.
};

[[nodiscard]] SymmetricEigensystem symmetric_eigensystem(const RealMatrix& a);

}  // namespace lineconst
