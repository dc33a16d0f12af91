// The changes that a search may make to a set of branches.
#pragma once

#include <vector>

#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {

/// Other terms to start a refinement from.
struct BranchMove {
  std::vector<BranchTerm> terms{};
  double change = 0.0;  ///< In the sum of squares, as the linearised fit predicts it.
};

/// Moves that add branches, the most promising first. The first adds up to `batch` that are
/// unlike one another, and the others one each.
[[nodiscard]] std::vector<BranchMove> additions(const BranchTarget& target, const BranchFit& fit,
                                                const std::vector<BranchTerm>& seeds,
                                                std::size_t batch);

/// Moves that take away one branch, the cheapest first.
[[nodiscard]] std::vector<BranchMove> removals(const BranchTarget& target, const BranchFit& fit);

/// Moves that take away one element, the cheapest first.
[[nodiscard]] std::vector<BranchMove> simplifications(const BranchTarget& target,
                                                      const BranchFit& fit);

/// Moves that share out the modes among the branches in another way, the best first.
[[nodiscard]] std::vector<BranchMove> regroupings(const BranchTarget& target, const BranchFit& fit);

}  // namespace lineconst
