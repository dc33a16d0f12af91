// Which kind a file is. kind_of_file is in the header that the front ends share.
#pragma once

#include <string_view>

#include "base/node.hpp"
#include "lineconst/internal/files.hpp"

namespace lineconst {

/// Whether the name ends as a spreadsheet's does: .csv, .tsv, .xlsx and the like, in any case.
[[nodiscard]] bool names_a_sheet(std::string_view path);

[[nodiscard]] FileKind kind_of(const Node& root);

/// Throws InputError for a later format, and for a file of another kind, with the command for that.
void require_kind(const Node& root, FileKind wanted);

}  // namespace lineconst
