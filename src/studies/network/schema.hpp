#pragma once

#include "read/schema.hpp"

namespace lineconst::ports {

[[nodiscard]] const Schema& network_schema();

}  // namespace lineconst::ports
