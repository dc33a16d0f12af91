#pragma once

#include "read/schema.hpp"
#include "studies/network/spec.hpp"

namespace lineconst::ports {

[[nodiscard]] const Schema& network_schema();

/// Throws InputError with every fault.
[[nodiscard]] NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                                       const std::vector<Setting>& settings,
                                       const LoadOptions& options);

}  // namespace lineconst::ports
