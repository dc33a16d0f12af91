// A bad geometry of a script, or a bad case of a deck, does not stop the file's other lines.
#pragma once

#include <vector>

#include "lineconst/internal/registry.hpp"
#include "lineconst/table.hpp"

namespace lineconst {

/// The lines that are sound under the request's settings; its listener gets the errors of the rest.
/// Throws InputError if none is sound. As with the rows of a sheet, it leaves any out only for a
/// front end that can say so.
[[nodiscard]] std::vector<Line> without_bad_lines(std::vector<Line> lines, const Request& request);

/// The same for a study of such a file. Its cases keep their numbers.
[[nodiscard]] Study without_bad_lines(const Study& study, const Request& request);

}  // namespace lineconst
