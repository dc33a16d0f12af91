// "This section is that line, with these changes", for every file whose sections name lines.
#pragma once

#include <vector>

#include "line/input/line_spec.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// Of a section: its line, and the conductors in place of the line's own.
[[nodiscard]] std::vector<Key> line_reference_keys();

/// Of such a file's top level: format, name, libraries and [earth], and the conditions of any
/// ratings.
[[nodiscard]] std::vector<Key> referring_file_keys(bool has_ratings = false);

/// The options, with the libraries that the file names.
[[nodiscard]] LoadOptions with_libraries(const Node& root, LoadOptions options);

/// The line of that name. One from a sheet or a flag may lie beside the file, too.
[[nodiscard]] LineSpec named_line(const std::string& file, Node name, const LoadOptions& options);
/// The line that the section names.
[[nodiscard]] LineSpec named_line(const Node& root, const Node& section,
                                  const LoadOptions& options);

/// With the section's conductors and its features (construction.hpp), and the file's frequency,
/// earth and weather.
[[nodiscard]] LineSpec changed_line(LineSpec line, const Node& root, const Node& section);

}  // namespace lineconst
