#pragma once

#include "base/files.hpp"
#include "read/schema.hpp"

namespace lineconst::feeder {

/// One unchecked table for each row of a sheet whose headers are the keys of `schema`. An empty
/// cell gives no key. Logs bad headers and rows; throws InputError if the file cannot be read.
[[nodiscard]] std::vector<Node> read_sheet_tables(ByteStream bytes, const Schema& schema, Log& log);

}  // namespace lineconst::feeder
