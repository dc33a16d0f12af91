#pragma once

#include "document/table.hpp"

namespace lineconst {

/// A GitHub-style table with the columns and digits of text, under a list of its assumptions.
[[nodiscard]] std::unique_ptr<TableWriter> make_markdown_writer(std::ostream& out);

}  // namespace lineconst
