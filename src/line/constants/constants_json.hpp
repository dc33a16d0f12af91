#pragma once

#include "document/json_writer.hpp"

namespace lineconst {

[[nodiscard]] Json json_of(const LineConstants& line, const OutputOptions& options);

void write_constants_json(std::ostream& out, const ConstantsSource& results,
                          const OutputOptions& options);

void write_table_json(std::ostream& out, const TableSource& rows, const OutputOptions& options);

void write_sheaths_json(std::ostream& out, const SheathStudy& study, const OutputOptions& options);

}  // namespace lineconst
