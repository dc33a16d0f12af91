// Readers of what pandapower/ and spice/ write, and of PSCAD's output, to set beside a line.
#pragma once

#include "exchange/emtp/printed.hpp"

namespace lineconst {

/// A JSON object with pandapower's names for the impedances of a line.
[[nodiscard]] bool holds_line_types(const Source& source);
/// A result for each line, with the types of all its circuits. Throws InputError.
[[nodiscard]] Printout read_line_types(const std::shared_ptr<const Source>& source);

/// A netlist with the subcircuit of a pi section, under the name that we give it.
[[nodiscard]] bool holds_ladder(const Source& source);
/// A result for each ladder. Throws InputError for an element that we do not write.
[[nodiscard]] Printout read_ladders(const std::shared_ptr<const Source>& source);

[[nodiscard]] bool is_pscad_output(const Source& source);
/// A result for each frequency. Throws InputError for a matrix that is damaged or cut short.
[[nodiscard]] Printout read_pscad_output(const std::shared_ptr<const Source>& source);

}  // namespace lineconst
