#pragma once

#include "lineconst/matrix.hpp"

namespace lineconst {

/// Without the library's care for infinities, which makes its product slow.
[[nodiscard]] inline Complex plain_product(Complex a, Complex b) {
  return {(a.real() * b.real()) - (a.imag() * b.imag()),
          (a.real() * b.imag()) + (a.imag() * b.real())};
}

/// X with A X = B, by LU with partial pivoting. It is not finite if A is singular.
[[nodiscard]] ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b);

/// The same in half the time, from the lower triangle of a symmetric A that needs no pivoting, as
/// `eliminate` in lane_matrix.hpp explains. Libraries' Cholesky and LDL routines assume a Hermitian
/// matrix, and on a complex symmetric one they report success with a wrong answer.
[[nodiscard]] ComplexMatrix solve_definite(ComplexMatrix a, ComplexMatrix b);

/// That `eliminate` for one large matrix, in its lower triangle.
void eliminate_definite(ComplexMatrix& a, std::size_t count);

[[nodiscard]] ComplexMatrix inverse(const ComplexMatrix& a);

/// The inverse of a symmetric matrix, symmetric to the last bit.
[[nodiscard]] ComplexMatrix symmetric_inverse(const ComplexMatrix& a);

[[nodiscard]] ComplexMatrix product(const ComplexMatrix& a, const ComplexMatrix& b);

/// The entries in these rows and columns, in their order.
[[nodiscard]] ComplexMatrix part_of(const ComplexMatrix& a, const std::vector<std::size_t>& rows,
                                    const std::vector<std::size_t>& columns);

[[nodiscard]] bool is_finite(const ComplexMatrix& a);

[[nodiscard]] ComplexMatrix unit_matrix(std::size_t size);
[[nodiscard]] double frobenius_norm(const ComplexMatrix& a);
/// |a - b| / |b| in that norm.
[[nodiscard]] double relative_distance(const ComplexMatrix& a, const ComplexMatrix& b);
/// The largest entry of |a - b|.
[[nodiscard]] double largest_distance(const ComplexMatrix& a, const ComplexMatrix& b);

}  // namespace lineconst
