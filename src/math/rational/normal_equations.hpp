// Least squares from a Gram matrix, with and without a bound on the sign.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// Cholesky's factor of chosen rows and columns of a Gram matrix, which must outlive it.
class GramFactor {
 public:
  explicit GramFactor(const RealMatrix& gram) : gram_(&gram), l_(gram.rows(), gram.rows()) {}

  /// Chooses one more row, unless it depends on those chosen. Returns whether it did.
  bool add(std::size_t row);
  void add_all();
  /// Gives up the row at this place in `chosen`.
  void remove(std::size_t place);
  [[nodiscard]] const std::vector<std::size_t>& chosen() const { return chosen_; }

  /// G x = b in the chosen rows; x is zero in the others.
  [[nodiscard]] std::vector<double> solve(std::span<const double> b) const;
  /// b^T x for that x: the squared length of a vector's projection, if b holds its products.
  [[nodiscard]] double projected_square(std::span<const double> b) const;

 private:
  [[nodiscard]] std::vector<double> forward(std::span<const double> b) const;

  const RealMatrix* gram_;
  RealMatrix l_;
  std::vector<std::size_t> chosen_;
};

/// The x >= 0 that minimises x^T G x / 2 - b^T x, by Lawson and Hanson's active sets. It starts
/// from the given x >= 0, and is quick if that is positive in nearly the right places.
[[nodiscard]] std::vector<double> nonnegative_minimum(const RealMatrix& gram,
                                                      std::span<const double> b,
                                                      std::vector<double> x);

}  // namespace lineconst
