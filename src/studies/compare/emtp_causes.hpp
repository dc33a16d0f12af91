#pragma once

#include <string>
#include <vector>

#include "studies/compare/printed_values.hpp"

namespace lineconst {

/// What is known to part EMTP's result from this line's, one sentence for each cause. An
/// approximation is named only if it acts on this line and can be as large as the difference.
[[nodiscard]] std::vector<std::string> causes_of_difference(const PrintedResult& printed,
                                                            const ComputedLine& line,
                                                            const Pairing& pairing);

}  // namespace lineconst
