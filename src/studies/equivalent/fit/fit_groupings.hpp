#pragma once

#include <vector>

#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {

/// Other ways to share out the modes that ring little or not at all among the branches. Refinement
/// cannot reach them, because a gain would have to pass through zero.
///
/// In a step response, the mode of R C and the slow mode of an overdamped branch are positive. The
/// mode of R0 L0 and the fast mode of an overdamped branch are negative.
[[nodiscard]] std::vector<std::vector<BranchTerm>> other_groupings(
    const std::vector<BranchTerm>& terms);

}  // namespace lineconst
