#pragma once

#include <memory>

#include "exchange/emtp/printed.hpp"

namespace lineconst {

/// The results in the printed output of BPA EMTP or ATP, or in a punch file. There are none if the
/// text is something else. Throws InputError for a matrix that is damaged or cut short.
[[nodiscard]] Printout read_emtp_output(const std::shared_ptr<const Source>& source);

}  // namespace lineconst
