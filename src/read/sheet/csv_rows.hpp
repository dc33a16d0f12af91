#pragma once

#include "base/files.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

/// RFC 4180, read a block at a time. The separator is the one that Excel's "sep=" line names, or
/// else the comma, semicolon, tab or bar that gives the most known headers.
[[nodiscard]] RowSource csv_rows(ByteStream bytes, const HeaderTest& is_known);

}  // namespace lineconst
