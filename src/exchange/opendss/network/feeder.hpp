// A whole OpenDSS circuit as the tree of a feeder file.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/log.hpp"
#include "lineconst/line.hpp"

namespace lineconst {

/// Elements that a feeder holds otherwise than the script has them, or not at all.
struct Conversion {
  Phrase treatment{};
  Phrase effect{};
  std::vector<std::string> elements{};
  Position first{};
};

struct ScriptFeeder {
  Node root{};
  std::vector<Conversion> conversions{};
};

/// Logs a warning for each conversion. Throws InputError for what would change a fault current and
/// cannot be held.
[[nodiscard]] ScriptFeeder read_opendss_feeder(const std::shared_ptr<const Source>& source,
                                               const LoadOptions& options, Log& log);

struct ScriptContents {
  bool has_feeder = false;  ///< A circuit with lines between buses.
  bool has_loads = false;
  bool has_geometries = false;
};

/// Nothing, for a file that is no script or cannot be run.
[[nodiscard]] ScriptContents contents_of_script(const std::string& file,
                                                const LoadOptions& options);

}  // namespace lineconst
