#pragma once

#include "lineconst/feeder.hpp"
#include "studies/network/spec.hpp"

namespace lineconst::ports {

/// Throws InputError.
[[nodiscard]] NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                                       const std::vector<Setting>& settings,
                                       const LoadOptions& options);

}  // namespace lineconst::ports
