// Tables and sweeps: one row for each circuit of each result.
#pragma once

#include "document/document.hpp"

namespace lineconst {

/// One record for each circuit, with the same fields whatever the line.
[[nodiscard]] std::vector<Record> circuit_records(const LineConstants& line);

/// Of write_table, or with `swept` of write_sweep. Its columns are ordered for the format.
[[nodiscard]] Document table_document(const TableSource& rows, const OutputOptions& options,
                                      bool swept = false);

[[nodiscard]] Document sweep_document(const ConstantsSource& results, const OutputOptions& options);

}  // namespace lineconst
