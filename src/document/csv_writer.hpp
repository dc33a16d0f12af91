#pragma once

#include "document/table.hpp"

namespace lineconst {

/// RFC 4180, with LF line ends and numbers at full precision.
[[nodiscard]] std::unique_ptr<TableWriter> make_csv_writer(std::ostream& out);

}  // namespace lineconst
