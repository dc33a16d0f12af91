// The steps from a chain file to its elements. Each throws InputError.
#pragma once

#include "read/values.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

[[nodiscard]] const Schema& chain_schema();

/// From a checked tree. `first` is the cross-section of the first element, if the caller has it.
[[nodiscard]] ChainSpec resolve_chain(const Node& root, const LoadOptions& options,
                                      const Line* first, Log& log);

/// A checked voltage of a table, in kV.
[[nodiscard]] std::optional<double> kilovolts(const Node& table, std::string_view key);

/// Gives the element one z and one y from a cross-section, for the circuit that its table names,
/// and says what that assumes. Its base voltage becomes the nominal one.
void take_cross_section(const Line& line, const Node& table, Element& element, Log& log);

/// A line by its z and y.
void read_given_line(const Node& table, std::optional<double> frequency_hz, Element& element);

/// A series element, a shunt element or a transformer. The element has its nominal voltage.
void read_lumped(const Node& table, std::optional<double> frequency_hz, Element& element);

/// In km; `own` is the line file's.
[[nodiscard]] double read_length(const Node& table, std::optional<double> own = {});

}  // namespace lineconst::twoport
