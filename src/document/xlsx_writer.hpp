#pragma once

#include "document/table.hpp"

namespace lineconst {

/// A workbook of two sheets: Results, under a frozen header with the units, and Assumptions, with
/// what is the same in every row and the notes. Numbers keep every bit. `out` must be binary.
/// The notes whose titles are in `own_sheets` follow as sheets of those names.
[[nodiscard]] std::unique_ptr<TableWriter> make_xlsx_writer(
    std::ostream& out, std::vector<std::string> own_sheets = {});

}  // namespace lineconst
