// OpenDSS scripts: WireData, CNData, TSData, LineSpacing, LineGeometry, and Lines that use them.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "line/input/line_spec.hpp"
#include "lineconst/line.hpp"

namespace lineconst {

/// Whether it ends in .dss, in any letter case.
[[nodiscard]] bool names_a_script(std::string_view path);

/// As forgiving as OpenDSS: published scripts have stray zero bytes at the ends of lines, and
/// comments in whatever code page their author had.
[[nodiscard]] std::shared_ptr<const Source> salvaged_script(const std::string& path,
                                                            const std::string& bytes);

/// As read_source, but falling back on that.
[[nodiscard]] std::shared_ptr<const Source> read_script_source(const std::string& path,
                                                               const LoadOptions& options);

/// Whether its name ends in .dss, or some line of it creates an object or reads another script.
[[nodiscard]] bool is_opendss_script(const Source& source);

/// A line for each geometry, or for what `options.geometry` names. Libraries that end in .dss are
/// read before the script. An earth model in the options brings the conductor model that OpenDSS
/// ties to it. Throws InputError.
[[nodiscard]] std::vector<LineSpec> read_opendss_script(const std::shared_ptr<const Source>& source,
                                                        const LoadOptions& options);

/// The wires and cables of a script, for a line file to name. Each has the resistance that was
/// typed, and holds its own faults. Throws InputError.
[[nodiscard]] std::vector<Catalog::Entry> read_opendss_library(
    const std::shared_ptr<const Source>& source, const LoadOptions& options);

/// Which of a line's rows stands at each place of its line code. Only a script's line has another
/// order than ours.
[[nodiscard]] std::vector<std::size_t> rows_in_bus_order(const LineSpec& line,
                                                         const std::vector<std::string>& labels);

}  // namespace lineconst
