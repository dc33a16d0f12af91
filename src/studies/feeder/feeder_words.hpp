#pragma once

#include "studies/feeder/feeder_tables.hpp"

namespace lineconst::feeder {

/// The same results with Korean titles, headings, conventions and choices. Names, and the detail of
/// where an impedance comes from, stay as they are.
[[nodiscard]] Results in_korean(Results results);

}  // namespace lineconst::feeder
