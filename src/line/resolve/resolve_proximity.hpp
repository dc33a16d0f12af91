#pragma once

#include "line/resolve/draft.hpp"

namespace lineconst {

/// Turns the field solver on if it is asked for or needed, and reports what it cannot take.
void read_proximity(Draft& draft);

}  // namespace lineconst
