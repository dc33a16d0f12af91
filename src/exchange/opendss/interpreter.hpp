#pragma once

#include <memory>
#include <vector>

#include "exchange/opendss/objects.hpp"
#include "lineconst/line.hpp"

namespace lineconst::opendss {

/// What a script leaves behind.
struct Script {
  Objects objects{};
  /// What holds for a geometry by itself, in the form of a Line: its earth model, and the
  /// "frequency" and "rho" of Show LineConstants, under the script's "basefrequency".
  Object settings{};
};

/// Runs the libraries and then the script, with every file that they redirect to. Throws
/// InputError for a file that is missing or a command that cannot be followed.
[[nodiscard]] Script run_script(const std::shared_ptr<const Source>& source,
                                const std::vector<std::shared_ptr<const Source>>& libraries,
                                const LoadOptions& options);

}  // namespace lineconst::opendss
