#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "line/input/line_spec.hpp"
#include "lineconst/line.hpp"

namespace lineconst {

/// The built-in libraries under those of the options, and those under the ones that a file names
/// in `libraries`.
[[nodiscard]] std::shared_ptr<const Catalog> catalog_for(const Node& root,
                                                         const LoadOptions& options);

/// A file's text, or else a built-in geometry's. `name` holds the name, and any path in it is
/// taken from the folder of the file in which it stands.
[[nodiscard]] std::shared_ptr<const Source> find_source(const Node& name,
                                                        const LoadOptions& options);

/// Whether the name ends as a spreadsheet's does: .csv, .tsv, .xlsx and the like, in any case.
[[nodiscard]] bool names_a_sheet(std::string_view path);

enum class SourceKind : std::uint8_t { other, deck, script };

/// By its content, whatever its name: an EMTP deck, an OpenDSS script, or else TOML or a list.
[[nodiscard]] SourceKind kind_of(const Source& source);

/// To tell a file's kind by: its tree, or an empty one if it is absent, a sheet or not TOML.
[[nodiscard]] Node tree_if_toml(const std::string& file, const LoadOptions& options);

/// Throws InputError, with the command that reads it, for the tree of a network or a chain.
void refuse_line_models(const Node& root);

/// The lines in a line file, a deck or a script.
[[nodiscard]] std::vector<LineSpec> read_lines(const std::shared_ptr<const Source>& source,
                                               const LoadOptions& options);

/// Throws InputError unless the source holds exactly one. Of the frequencies of a deck's case, it
/// takes the nearest to power frequency, and warns of that.
[[nodiscard]] LineSpec read_line(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options);

}  // namespace lineconst
