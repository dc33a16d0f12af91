#include "math/real_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <cmath>
#include <utility>

#include "math/matrix_product.hpp"

namespace lineconst {
namespace {

Eigen::Index index_of(std::size_t size) { return static_cast<Eigen::Index>(size); }

/// Eigen stores by columns, so it sees the transpose.
Eigen::Map<const Eigen::MatrixXd> transposed(const RealMatrix& a) {
  return {a.entries().data(), index_of(a.columns()), index_of(a.rows())};
}
Eigen::Map<Eigen::MatrixXd> transposed(RealMatrix& a) {
  return {a.entries().data(), index_of(a.columns()), index_of(a.rows())};
}

RealMatrix products_of_rows(const RealMatrix& a, const RealMatrix& b, bool only_lower) {
  RealMatrix columns(b.columns(), b.rows());
  transposed(columns) = transposed(b).transpose();
  RealMatrix result(a.rows(), b.rows());
  add_product(view_of(result), 1.0, view_of(a), view_of(std::as_const(columns)), only_lower);
  return result;
}

Eigen::HouseholderQR<Eigen::MatrixXd> reflected(const RealMatrix& a, double ridge) {
  const Eigen::Index count = index_of(a.rows());
  const Eigen::Index length = index_of(a.columns());
  Eigen::MatrixXd tall = Eigen::MatrixXd::Zero(length + (ridge > 0.0 ? count : 0), count);
  tall.topRows(length) = transposed(a);
  for (Eigen::Index k = 0; k < count && ridge > 0.0; ++k)
    tall(length + k, k) = ridge * tall.col(k).norm();
  return Eigen::HouseholderQR<Eigen::MatrixXd>(tall);
}

RealMatrix triangle_of(const Eigen::HouseholderQR<Eigen::MatrixXd>& qr) {
  const auto count = static_cast<std::size_t>(qr.cols());
  RealMatrix l(count, count);
  transposed(l) = qr.matrixQR().topRows(qr.cols()).triangularView<Eigen::Upper>();
  return l;
}

/// Evens out the rows and columns by a diagonal similarity, which Eigen's solver does not do.
/// Without it, small eigenvalues are lost beside large ones.
void balance(RealMatrix& a) {
  for (int sweep = 0; sweep < 8; ++sweep) {
    for (std::size_t i = 0; i < a.rows(); ++i) {
      double row = 0.0;
      double column = 0.0;
      for (std::size_t j = 0; j < a.rows(); ++j) {
        if (j == i) continue;
        row += std::abs(a(i, j));
        column += std::abs(a(j, i));
      }
      if (!std::isnormal(row) || !std::isnormal(column)) continue;
      const double factor = std::ldexp(1.0, (std::ilogb(row) - std::ilogb(column)) / 2);
      for (std::size_t j = 0; j < a.rows(); ++j) {
        a(i, j) /= factor;
        a(j, i) *= factor;
      }
    }
  }
}

}  // namespace

double dot_product(std::span<const double> a, std::span<const double> b) {
  using View = Eigen::Map<const Eigen::VectorXd>;
  return View(a.data(), index_of(a.size())).dot(View(b.data(), index_of(a.size())));
}

void add_scaled(std::span<double> to, double factor, std::span<const double> from) {
  Eigen::Map<Eigen::VectorXd>(to.data(), index_of(to.size())) +=
      factor * Eigen::Map<const Eigen::VectorXd>(from.data(), index_of(to.size()));
}

RealMatrix row_products(const RealMatrix& a, const RealMatrix& b) {
  return products_of_rows(a, b, false);
}

RealMatrix gram_matrix(const RealMatrix& a) {
  RealMatrix result = products_of_rows(a, a, true);
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) result(j, i) = result(i, j);
  }
  return result;
}

RealMatrix real_product(const RealMatrix& a, const RealMatrix& b) {
  RealMatrix result(a.rows(), b.columns());
  add_product(view_of(result), 1.0, view_of(a), view_of(b), false);
  return result;
}

OrthonormalRows orthonormal_rows(const RealMatrix& a, double ridge) {
  const Eigen::HouseholderQR<Eigen::MatrixXd> qr = reflected(a, ridge);
  OrthonormalRows result{.l = triangle_of(qr), .q = RealMatrix(a.rows(), a.columns())};
  Eigen::MatrixXd tall = Eigen::MatrixXd::Identity(qr.rows(), qr.cols());
  tall.applyOnTheLeft(qr.householderQ());
  transposed(result.q) = tall.topRows(index_of(a.columns()));
  return result;
}

RealMatrix triangular_factor(const RealMatrix& a, double ridge) {
  return triangle_of(reflected(a, ridge));
}

void solve_lower(const RealMatrix& l, std::span<double> b) {
  for (std::size_t i = 0; i < b.size(); ++i) {
    b[i] = (b[i] - dot_product(b.first(i), row_of(l, i))) / l(i, i);
  }
}

void solve_lower_transposed(const RealMatrix& l, std::span<double> b) {
  for (std::size_t i = b.size(); i-- > 0;) {
    b[i] /= l(i, i);
    add_scaled(b.first(i), -b[i], row_of(l, i));
  }
}

std::vector<Complex> real_matrix_eigenvalues(RealMatrix a) {
  if (a.rows() == 0 || !transposed(a).allFinite()) return {};
  balance(a);
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd(transposed(a)), false);
  if (solver.info() != Eigen::Success) return {};
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

SymmetricEigensystem symmetric_eigensystem(const RealMatrix& a) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver{Eigen::MatrixXd(transposed(a))};
  SymmetricEigensystem result{.values = {solver.eigenvalues().begin(), solver.eigenvalues().end()},
                              .vectors = RealMatrix(a.rows(), a.rows())};
  transposed(result.vectors) = solver.eigenvectors();
  return result;
}

}  // namespace lineconst
