#pragma once

#include <memory>
#include <string>

#include "exchange/opendss/statement.hpp"
#include "lineconst/line.hpp"

namespace lineconst::opendss {

/// The file that Redirect or Compile names, from the folder of the file `beside`. Scripts are
/// written on Windows, so backslashes divide folders, letter case does not count, and ".dss" may be
/// left off. Throws InputError if there is none.
[[nodiscard]] std::shared_ptr<const Source> redirected_source(const Parameter& name,
                                                              const std::string& beside,
                                                              const LoadOptions& options);

}  // namespace lineconst::opendss
