#include "math/linear.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "lineconst/internal/progress.hpp"
#include "math/matrix_product.hpp"

namespace lineconst {
namespace {

using Part = MatrixView<Complex>;

/// So few columns or rows are worked on directly. More are halved, which leaves nearly all the work
/// in products (S. Toledo, SIAM Journal on Matrix Analysis and Applications 18(4), 1997).
constexpr std::size_t few = 4;

std::size_t half_of(std::size_t count) { return ((count / 2) + few - 1) / few * few; }

void subtract_row(Complex* row, Complex factor, const Complex* other, std::size_t count) {
  for (std::size_t j = 0; j < count; ++j) row[j] -= factor * other[j];
}

/// B = L^-1 B, for the L under the diagonal, whose own diagonal is 1.
void solve_forward(Part lu, Part b) {
  const std::size_t n = b.rows;
  for (std::size_t i = 1; n <= few && i < n; ++i) {
    for (std::size_t k = 0; k < i; ++k) subtract_row(&b(i, 0), lu(i, k), &b(k, 0), b.columns);
  }
  if (n <= few) return;
  const std::size_t half = half_of(n);
  const Part upper = b.part(0, half, 0, b.columns);
  const Part lower = b.part(half, n, 0, b.columns);
  solve_forward(lu, upper);
  add_product(lower, -1.0, lu.part(half, n, 0, half).read(), upper.read());
  solve_forward(lu.part(half, n, half, n), lower);
}

/// B = U^-1 B
void solve_backward(Part lu, Part b) {
  const std::size_t n = b.rows;
  for (std::size_t i = n; n <= few && i-- > 0;) {
    for (std::size_t k = i + 1; k < n; ++k) subtract_row(&b(i, 0), lu(i, k), &b(k, 0), b.columns);
    const Complex inverse = 1.0 / lu(i, i);
    for (std::size_t j = 0; j < b.columns; ++j) b(i, j) *= inverse;
  }
  if (n <= few) return;
  const std::size_t half = half_of(n);
  const Part upper = b.part(0, half, 0, b.columns);
  const Part lower = b.part(half, n, 0, b.columns);
  solve_backward(lu.part(half, n, half, n), lower);
  add_product(upper, -1.0, lu.part(0, half, half, n).read(), lower.read());
  solve_backward(lu, upper);
}

/// A = L U in place. Of a symmetric A it reads only the lower triangle, and does not pivot: U is
/// then D L', which needs no work of its own.
class Factorisation {
 public:
  /// It swaps the rows of `right` as it does those of A.
  Factorisation(Part a, Part right, bool is_symmetric)
      : a_(a), right_(right), is_symmetric_(is_symmetric) {
    if (a.rows > 500)
      stage_.emplace(Phrase{"dense solution", "밀집 행렬 풀이"},
                     work_before(a.rows) + right_work());
  }

  /// Of the columns from `first` up to `end`, which have all that those before them take.
  void factor(std::size_t first, std::size_t end) {
    if (end - first <= few) {
      is_symmetric_ ? factor_symmetric(first, end) : factor_with_pivots(first, end);
      if (stage_) stage_->reach(work_before(end));
      return;
    }
    const std::size_t middle = first + half_of(end - first);
    factor(first, middle);
    reduce(first, middle, end);
    factor(middle, end);
  }

  /// Takes the factored columns from `first` up to `middle` from those up to `end`.
  void reduce(std::size_t first, std::size_t middle, std::size_t end) {
    const Part upper = a_.part(first, middle, middle, end);
    if (is_symmetric_) {
      mirror(first, middle, end);
    } else {
      solve_forward(a_.part(first, middle, first, middle), upper);
    }
    add_product(a_.part(middle, a_.rows, middle, end), -1.0,
                a_.part(middle, a_.rows, first, middle).read(), upper.read(), is_symmetric_);
  }

 private:
  /// In products of two entries, when this many columns are done.
  [[nodiscard]] double work_before(std::size_t columns) const {
    const auto m = static_cast<double>(columns);
    return m * m * ((static_cast<double>(a_.rows) / 2.0) - (m / 6.0));
  }
  [[nodiscard]] double right_work() const {
    return static_cast<double>(a_.rows * a_.rows) * static_cast<double>(right_.columns);
  }

  void mirror(std::size_t first, std::size_t middle, std::size_t end) {
    constexpr std::size_t together = 16;  // Rows of L, so that both sides stay in the cache.
    for (std::size_t top = middle; top < end; top += together) {
      for (std::size_t k = first; k < middle; ++k) {
        const Complex pivot = a_(k, k);
        for (std::size_t i = top; i < std::min(top + together, end); ++i)
          a_(k, i) = pivot * a_(i, k);
      }
    }
  }

  void factor_symmetric(std::size_t first, std::size_t end) {
    std::array<Complex, few> inverses{};
    for (std::size_t i = first; i < a_.rows; ++i) {
      for (std::size_t k = first; k < std::min(i, end); ++k) {
        if (i < end) a_(k, i) = a_(i, k);
        a_(i, k) *= inverses[k - first];
        subtract_row(&a_(i, k) + 1, a_(i, k), &a_(k, k) + 1, std::min(i + 1, end) - k - 1);
      }
      if (i < end) inverses[i - first] = 1.0 / a_(i, i);
    }
  }

  void factor_with_pivots(std::size_t first, std::size_t end) {
    const auto size_of = [](Complex z) { return std::abs(z.real()) + std::abs(z.imag()); };
    for (std::size_t k = first; k < end; ++k) {
      std::size_t best = k;
      for (std::size_t i = k + 1; i < a_.rows; ++i) {
        if (size_of(a_(i, k)) > size_of(a_(best, k))) best = i;
      }
      for (const Part& matrix : {a_, right_}) {
        if (best != k)
          std::swap_ranges(&matrix(k, 0), &matrix(k, 0) + matrix.columns, &matrix(best, 0));
      }
      const Complex inverse = 1.0 / a_(k, k);
      for (std::size_t i = k + 1; i < a_.rows; ++i) {
        a_(i, k) *= inverse;
        subtract_row(&a_(i, k) + 1, a_(i, k), &a_(k, k) + 1, end - k - 1);
      }
    }
  }

  Part a_;
  Part right_;
  bool is_symmetric_;
  std::optional<Stage> stage_;
};

void solve_in_place(Part a, Part b, bool is_symmetric) {
  if (b.rows == 0 || b.columns == 0) return;
  Factorisation factors(a, b, is_symmetric);
  factors.factor(0, a.rows);
  solve_forward(a, b);
  solve_backward(a, b);
}

}  // namespace

ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
  solve_in_place(view_of(a), view_of(b), false);
  return b;
}

ComplexMatrix solve_definite(ComplexMatrix a, ComplexMatrix b) {
  solve_in_place(view_of(a), view_of(b), true);
  return b;
}

void eliminate_definite(ComplexMatrix& a, std::size_t count) {
  Factorisation factors(view_of(a), {}, true);
  factors.factor(0, count);
  factors.reduce(0, count, a.rows());
}

ComplexMatrix unit_matrix(std::size_t size) {
  ComplexMatrix unit(size, size);
  for (std::size_t i = 0; i < size; ++i) unit(i, i) = 1.0;
  return unit;
}

double frobenius_norm(const ComplexMatrix& a) {
  double sum = 0.0;
  for (const Complex entry : a.entries()) sum += std::norm(entry);
  return std::sqrt(sum);
}

double relative_distance(const ComplexMatrix& a, const ComplexMatrix& b) {
  return frobenius_norm(a + (b * -1.0)) / frobenius_norm(b);
}

double largest_distance(const ComplexMatrix& a, const ComplexMatrix& b) {
  double square = 0.0;
  for (std::size_t k = 0; k < a.entries().size(); ++k)
    square = std::max(std::norm(a.entries()[k] - b.entries()[k]), square);
  return std::sqrt(square);
}

ComplexMatrix inverse(const ComplexMatrix& a) { return solve(a, unit_matrix(a.rows())); }

ComplexMatrix symmetric_inverse(const ComplexMatrix& a) {
  ComplexMatrix result = inverse(a);
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      result(i, j) = result(j, i) = 0.5 * (result(i, j) + result(j, i));
    }
  }
  return result;
}

ComplexMatrix product(const ComplexMatrix& a, const ComplexMatrix& b) {
  ComplexMatrix result(a.rows(), b.columns());
  add_product(view_of(result), 1.0, view_of(a), view_of(b));
  return result;
}

bool is_finite(const ComplexMatrix& a) {
  return std::all_of(a.entries().begin(), a.entries().end(), [](Complex entry) {
    return std::isfinite(entry.real()) && std::isfinite(entry.imag());
  });
}

ComplexMatrix part_of(const ComplexMatrix& a, const std::vector<std::size_t>& rows,
                      const std::vector<std::size_t>& columns) {
  ComplexMatrix part(rows.size(), columns.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < columns.size(); ++j) part(i, j) = a(rows[i], columns[j]);
  }
  return part;
}

}  // namespace lineconst
