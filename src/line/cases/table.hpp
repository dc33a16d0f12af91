#pragma once

#include "lineconst/table.hpp"

namespace lineconst {

/// The warnings of the columns, keys and settings that change no row, which `tabulate` puts among
/// the rows' own. The study is not streamed.
[[nodiscard]] std::vector<Diagnostic> unused_inputs(const Study& study);

}  // namespace lineconst
