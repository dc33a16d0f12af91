#pragma once

#include "read/schema.hpp"

namespace lineconst::twoport {

/// The keys of a chain file.
[[nodiscard]] const Schema& chain_schema();

}  // namespace lineconst::twoport
