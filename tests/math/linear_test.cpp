#include "math/linear.hpp"

#include <gtest/gtest.h>

#include "math/instruction_set.hpp"
#include "math/lane_matrix.hpp"
#include "math/real_algebra.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"

namespace lineconst::test {
namespace {

ComplexMatrix random_entries(std::size_t rows, std::size_t columns, Random& random) {
  ComplexMatrix a(rows, columns);
  for (Complex& entry : a.entries()) entry = {random.between(-1, 1), random.between(-1, 1)};
  return a;
}

ComplexMatrix by_definition(const ComplexMatrix& a, const ComplexMatrix& b) {
  ComplexMatrix c(a.rows(), b.columns());
  for (std::size_t i = 0; i < c.rows(); ++i) {
    for (std::size_t k = 0; k < b.rows(); ++k) {
      for (std::size_t j = 0; j < c.columns(); ++j) c(i, j) += a(i, k) * b(k, j);
    }
  }
  return c;
}

ComplexMatrix random_definite(std::size_t n, Random& random) {
  ComplexMatrix a = random_entries(n, n, random);
  for (std::size_t i = 0; i < n; ++i) {
    a(i, i) += (2.0 * std::sqrt(static_cast<double>(n))) + 2.0;
    for (std::size_t j = 0; j < i; ++j) a(j, i) = a(i, j);
  }
  return a;
}

class DenseAlgebra : public testing::TestWithParam<InstructionSet> {
 protected:
  void SetUp() override { limit_instruction_set(GetParam()); }
  void TearDown() override { limit_instruction_set(InstructionSet::avx512); }

  Random random_;
};

// The sizes end inside a tile, at its edge, and past a block of the cache.
TEST_P(DenseAlgebra, AProductIsItsDefinition) {
  for (const auto& [rows, depth, columns] : {std::array<std::size_t, 3>{0, 3, 2},
                                             {3, 0, 2},
                                             {1, 300, 1},
                                             {8, 5, 12},
                                             {9, 97, 13},
                                             {31, 200, 125},
                                             {50, 7, 6}}) {
    const ComplexMatrix a = random_entries(rows, depth, random_);
    const ComplexMatrix b = random_entries(depth, columns, random_);
    const ComplexMatrix expected = by_definition(a, b);
    const ComplexMatrix found = product(a, b);
    ASSERT_EQ(found.entries().size(), rows * columns);
    for (std::size_t k = 0; k < rows * columns; ++k)
      ASSERT_LT(std::abs(found.entries()[k] - expected.entries()[k]), 1e-13)
          << rows << ' ' << depth;
  }
}

TEST_P(DenseAlgebra, AGramMatrixHasTheRowsProducts) {
  RealMatrix a(251, 195);
  for (double& entry : a.entries()) entry = random_.between(-1, 1);
  const RealMatrix gram = gram_matrix(a);
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.rows(); ++j)
      ASSERT_NEAR(gram(i, j), dot_product(row_of(a, i), row_of(a, j)), 1e-12);
  }
}

TEST_P(DenseAlgebra, ASolutionGivesBackWhatWasMultiplied) {
  for (const std::size_t n : {1U, 2U, 4U, 5U, 13U, 64U, 261U}) {
    const ComplexMatrix x = random_entries(n, 3, random_);
    ComplexMatrix a = random_definite(n, random_);
    ComplexMatrix lower = a;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < i; ++j) lower(j, i) = std::nan("");
    }
    EXPECT_LT(matrix_error(solve_definite(lower, by_definition(a, x)), x), 1e-13) << n;
    // With its rows reversed and a zero in the corner, it cannot do without pivots.
    for (std::size_t k = 0; k < n * (n / 2); ++k)
      std::swap(a(k / n, k % n), a(n - 1 - (k / n), k % n));
    if (n > 1) a(0, 0) = 0.0;
    EXPECT_LT(matrix_error(solve(a, by_definition(a, x)), x), 1e-13) << n;
  }
  EXPECT_FALSE(is_finite(inverse(ComplexMatrix(7, 7))));
}

// Each of its three ways: a small matrix, one in lanes, and one by blocks.
TEST_P(DenseAlgebra, EliminationLeavesTheInverseOfTheInversesCorner) {
  for (const std::size_t n : {5U, 40U, 150U}) {
    const ComplexMatrix a = random_definite(n, random_);
    LaneMatrix lanes;
    lanes.reset(n, 1);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) lanes.add(i, j, 0, a(i, j));
    }
    LaneVector scratch;
    eliminate(lanes, n - 3, scratch);
    ComplexMatrix corner(3, 3);
    lanes.copy_lane(0, n - 3, corner);
    const std::vector<std::size_t> last{n - 3, n - 2, n - 1};
    EXPECT_LT(matrix_error(corner, inverse(part_of(inverse(a), last, last))), 1e-13) << n;
  }
}

INSTANTIATE_TEST_SUITE_P(On, DenseAlgebra,
                         testing::Values(InstructionSet::baseline, InstructionSet::avx2,
                                         InstructionSet::avx512));

}  // namespace
}  // namespace lineconst::test
