// An axis written as { from = "10 m", to = "14 m", points = 5 }, or with a step.
#pragma once

#include "base/log.hpp"
#include "line/cases/study_spec.hpp"

namespace lineconst {

[[nodiscard]] bool is_range(const Node& node);

/// The values, each under the range's key and in the unit of `from`; none if it logs a fault.
[[nodiscard]] Changes range_values(const Node& range, Log& log);

}  // namespace lineconst
