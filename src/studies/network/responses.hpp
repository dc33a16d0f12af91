// What a network shows at its ports. Each function throws InputError.
#pragma once

#include "lineconst/ports.hpp"
#include "studies/network/spec.hpp"

namespace lineconst::ports {

[[nodiscard]] PortResponse scan_of(const NetworkSpec& network, unsigned threads);

/// Of a network with one port.
[[nodiscard]] PortResponse step_response_of(const NetworkSpec& network, unsigned threads);

}  // namespace lineconst::ports
