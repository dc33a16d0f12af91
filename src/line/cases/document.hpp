// Tables and sweeps: one row for each circuit of each result.
#pragma once

#include "document/document.hpp"

namespace lineconst {

/// The columns that stand beside the values, and that those were not computed for.
[[nodiscard]] std::vector<std::string> unused_columns(const TableRow& row);
inline constexpr Phrase unused_columns_label{"Unused columns", "계산에 쓰지 않은 열"};

/// One record for each circuit, with the same fields whatever the line.
[[nodiscard]] std::vector<Record> circuit_records(const LineConstants& line);

/// Of write_table, or with `swept` of write_sweep. Its columns are ordered for the format.
[[nodiscard]] Document table_document(const TableSource& rows, const OutputOptions& options,
                                      bool swept = false);

[[nodiscard]] Document sweep_document(const ConstantsSource& results, const OutputOptions& options);

}  // namespace lineconst
