#pragma once

#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

/// Gives the element one z and one y from a cross-section, for the circuit that its table names,
/// and says what that assumes. Throws InputError.
void take_cross_section(const Line& line, const Node& table, Element& element, Log& log);

}  // namespace lineconst::twoport
