#pragma once

#include <functional>

#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

/// Fills an element from the cross-section that its table names, with its base voltage as the
/// nominal one. Returns false if the table names none.
using SectionReader = std::function<bool(const Node& table, Element& element)>;

/// From a checked tree. Throws InputError with every fault.
[[nodiscard]] ChainSpec resolve_chain(const Node& root, const SectionReader& read_section,
                                      Log& log);

}  // namespace lineconst::twoport
