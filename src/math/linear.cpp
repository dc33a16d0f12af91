#include "math/linear.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <optional>

#include "lineconst/internal/progress.hpp"

namespace lineconst {
namespace {

using Dense = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const Dense> view(const ComplexMatrix& a) {
  return {a.entries().data(), static_cast<Eigen::Index>(a.rows()),
          static_cast<Eigen::Index>(a.columns())};
}

ComplexMatrix owned(const Dense& dense) {
  ComplexMatrix a(static_cast<std::size_t>(dense.rows()), static_cast<std::size_t>(dense.cols()));
  std::copy_n(dense.data(), dense.size(), a.entries().begin());
  return a;
}

}  // namespace

ComplexMatrix solve(const ComplexMatrix& a, const ComplexMatrix& b) {
  if (a.rows() == 0) return b;
  std::optional<Stage> stage;
  if (a.rows() > 500) {
    const auto n = static_cast<double>(a.rows());
    const double operations = 8.0 * n * n * ((n / 3.0) + static_cast<double>(b.columns()));
    // At the pace of a quick core.
    stage.emplace(Phrase{"dense solution", "밀집 행렬 풀이"}).expect(operations / 13e9);
  }
  return owned(Eigen::PartialPivLU<Dense>(view(a)).solve(view(b)));
}

ComplexMatrix inverse(const ComplexMatrix& a) {
  ComplexMatrix identity(a.rows(), a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) identity(i, i) = 1.0;
  return solve(a, identity);
}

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
  return owned(view(a) * view(b));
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
