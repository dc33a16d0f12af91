#pragma once

#include <string>

#include "line/input/line_spec.hpp"
#include "line/lists/measured.hpp"

namespace lineconst {

/// A list of cases with columns of impedances, such as "x0_pct_per_km" or "X0 (%/km)", in CSV or
/// xlsx. Whatever `table` writes in those formats is one. Throws InputError with all of its faults.
[[nodiscard]] MeasuredTable read_measured(const std::string& path, const LoadOptions& options);

/// For a case without a name: its values.
[[nodiscard]] Text label_of(const Changes& changes);

/// Throws InputError if a row would replace a value that a flag gave the line.
void refuse_undone_flags(const MeasuredTable& table, const LineSpec& line);

}  // namespace lineconst
