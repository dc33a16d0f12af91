#pragma once

#include "read/schema.hpp"

namespace lineconst::feeder {

/// Impedances, powers and percentages are text here, and values.hpp reads them.
[[nodiscard]] const Schema& feeder_schema();

}  // namespace lineconst::feeder
