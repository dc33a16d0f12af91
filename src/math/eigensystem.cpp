#include "math/eigensystem.hpp"

#include <Eigen/Eigenvalues>
#include <limits>

namespace lineconst {

Eigensystem eigensystem(const ComplexMatrix& a) {
  using RowMajor = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const auto n = static_cast<Eigen::Index>(a.rows());
  Eigensystem system{
      .values = std::vector<Complex>(a.rows(), std::numeric_limits<double>::quiet_NaN()),
      .vectors = ComplexMatrix(a.rows(), a.rows())};
  if (n == 0) return system;
  const Eigen::MatrixXcd dense = Eigen::Map<const RowMajor>(a.entries().data(), n, n);
  const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(dense);
  if (solver.info() != Eigen::Success) return system;
  Eigen::Map<Eigen::VectorXcd>(system.values.data(), n) = solver.eigenvalues();
  Eigen::Map<RowMajor>(system.vectors.entries().data(), n, n) = solver.eigenvectors();
  return system;
}

Eigensystem hermitian_eigensystem(const ComplexMatrix& a) {
  using ByRows = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const auto size = static_cast<Eigen::Index>(a.rows());
  const Eigen::Map<const ByRows> given(a.entries().data(), size, size);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> solver{
      Eigen::MatrixXcd(0.5 * (given + given.adjoint()))};
  Eigensystem system{.values = {solver.eigenvalues().begin(), solver.eigenvalues().end()},
                     .vectors = ComplexMatrix(a.rows(), a.rows())};
  Eigen::Map<ByRows>(system.vectors.entries().data(), size, size) = solver.eigenvectors();
  return system;
}

}  // namespace lineconst
