#pragma once

#include "read/sheet/header_matcher.hpp"

namespace lineconst {

/// Takes the headers of every kind of sheet.
[[nodiscard]] const HeaderMatcher& any_sheet_matcher();

}  // namespace lineconst
