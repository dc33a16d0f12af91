// The impedance and admittance of each kind of element. Each reader throws InputError.
#pragma once

#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

/// A checked voltage of a table, in kV.
[[nodiscard]] std::optional<double> kilovolts(const Node& table, std::string_view key);

/// A line by its z and y.
void read_given_line(const Node& table, std::optional<double> frequency_hz, Element& element);

/// A series element, a shunt element or a transformer. The element has its nominal voltage.
void read_lumped(const Node& table, std::optional<double> frequency_hz, Element& element);

/// In km; `own` is the line file's.
[[nodiscard]] double read_length(const Node& table, std::optional<double> own = {});

}  // namespace lineconst::twoport
