#pragma once

#include <vector>

#include "line/resolve/resolve.hpp"

namespace lineconst {

/// A warning for each model that is used outside its range at this frequency. The wording names
/// the limit and not the frequency, so that a sweep repeats it exactly.
[[nodiscard]] std::vector<Diagnostic> range_warnings(const ResolvedLine& line, double frequency_hz);

/// A warning if the field solver's estimated relative error is above the line's tolerance.
[[nodiscard]] std::optional<Diagnostic> accuracy_warning(const ResolvedLine& line, double error);

}  // namespace lineconst
