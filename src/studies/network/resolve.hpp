#pragma once

#include <functional>

#include "base/log.hpp"
#include "studies/network/spec.hpp"

namespace lineconst::ports {

/// Gives the line that a section names. Throws InputError.
using LineFinder = std::function<UsedLine(const Node& section)>;

/// From a tree that the schema has passed. Throws InputError with every fault.
[[nodiscard]] NetworkSpec resolve_network(const Node& root, const LineFinder& find_line, Log& log);

}  // namespace lineconst::ports
