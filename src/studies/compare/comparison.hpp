#pragma once

#include <vector>

#include "exchange/emtp/printed.hpp"
#include "lineconst/compare.hpp"

namespace lineconst {

/// Finds each printed result's line, and sets their values side by side. Throws InputError if
/// nothing could be compared.
[[nodiscard]] Comparison compare_printout(const std::vector<Line>& lines, const Printout& printout,
                                          const CompareOptions& options);

}  // namespace lineconst
