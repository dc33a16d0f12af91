#pragma once

#include <memory>
#include <vector>

#include "exchange/emtp/printed.hpp"

namespace lineconst {

/// One result for each coupled pi or distributed line among punched branch cards; other cards are
/// passed over. Throws InputError for a branch that is damaged or cut short.
[[nodiscard]] std::vector<PrintedResult> read_punch(const std::shared_ptr<const Source>& source);

}  // namespace lineconst
