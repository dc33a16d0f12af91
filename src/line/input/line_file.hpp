#pragma once

#include <memory>
#include <span>
#include <vector>

#include "line/input/line_spec.hpp"

namespace lineconst {

/// Another program's way of describing lines.
struct ForeignFormat {
  Phrase name;              ///< "an EMTP deck"
  std::string_view picker;  ///< The flag that picks one of its lines,
  Phrase picking;           ///< and how to use it.
  bool (*is_picked)(const LoadOptions& options);
  /// The text of a file that is in no encoding of ours, if it is of this format; else null.
  std::shared_ptr<const Source> (*salvaged)(const std::string& path, const std::string& bytes);
  bool (*recognises)(const Source& source);
  /// With `needs_one`, as few as the format allows. Throws InputError.
  std::vector<LineSpec> (*read)(const std::shared_ptr<const Source>& source,
                                const LoadOptions& options, bool needs_one);
  /// Its conductors and cables, if it can stand for a library. Throws InputError.
  std::vector<Catalog::Entry> (*library)(const std::shared_ptr<const Source>& source,
                                         const LoadOptions& options) = nullptr;
};

// Both are defined in exchange/, which has those readers.
[[nodiscard]] std::span<const ForeignFormat> foreign_formats();
/// Throws InputError if this is another program's results.
void refuse_foreign_output(const std::shared_ptr<const Source>& source);

/// By its content, whatever its name; null for TOML.
[[nodiscard]] const ForeignFormat* foreign_format_of(const Source& source);

/// The entries of a file in a foreign format that can be a library; none of any other file.
[[nodiscard]] std::vector<Catalog::Entry> foreign_library(const std::string& path,
                                                          const LoadOptions& options);

/// A file's text, or else a built-in geometry's. `name` holds the name, and any path in it is
/// taken from the folder of the file in which it stands.
[[nodiscard]] std::shared_ptr<const Source> find_source(const Node& name,
                                                        const LoadOptions& options);

/// The lines in a line file, a deck or a script.
[[nodiscard]] std::vector<LineSpec> read_lines(const std::shared_ptr<const Source>& source,
                                               const LoadOptions& options);

/// The one line that `name` means. Of the frequencies of a deck's case, it takes the nearest to
/// power frequency, and warns of that. Throws InputError.
[[nodiscard]] LineSpec read_line(const Node& name, const LoadOptions& options);

}  // namespace lineconst
