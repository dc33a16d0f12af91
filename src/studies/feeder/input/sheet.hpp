// A feeder's sections, devices, generators or loads, from a sheet.
#pragma once

#include "base/files.hpp"
#include "line/input/catalog.hpp"
#include "read/sheet/sheet.hpp"
#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

struct SheetTables {
  std::vector<Node> tables{};  ///< One for each row, unchecked. An empty cell gives no key.
  /// What columns of sections say that only the whole feeder can have, such as its frequency. The
  /// key of each is the path in a feeder file.
  std::vector<Node> claims{};
};

/// `list` is "section", "device", "generator" or "load", whose keys the headers name.
[[nodiscard]] SheetTables read_sheet_tables(ByteStream bytes, std::string_view list,
                                            const Catalog& catalog, Log& log);

// In stray_columns.cpp: columns that name no key, but would change the result.

/// Throws InputError for a column of conductors, or of yes and no under a header about switches.
/// The catalog must outlive the sheet.
void guard_stray_columns(Sheet& sheet, const std::vector<std::size_t>& strays,
                         const Catalog& catalog);

/// Throws InputError if the cell of such a column gives its row fewer phases or an open switch, and
/// the row's own keys do not. `is_switched` says that the row has a cell of its own for the switch.
void check_stray_cell(const Node& cell, const SheetColumn& column, const Node& table,
                      bool is_switched);

/// Throws InputError if one of SheetTables::claims is not true of the feeder.
void check_claim(const Node& claim, const Node& root, const Model& model);

}  // namespace lineconst::feeder
