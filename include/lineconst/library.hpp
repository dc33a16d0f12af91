#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lineconst/line.hpp"

namespace lineconst {

/// A conductor, cable or geometry that can be used by its name.
struct LibraryEntry {
  std::string name{};
  std::string kind{};  ///< "conductor", "cable", "geometry" or "study".
  std::vector<std::string> aliases{};
  std::string description{};
  std::string source{};
  /// "sourced", "confirmed", "derived", "recalled", "recovered" or "illustrative".
  std::string status{};
  /// Its data as paths and values, such as {"diameter", "18.2 mm"}.
  std::vector<std::pair<std::string, std::string>> values{};
  std::string korean_description{};  ///< This and the next, if it has them.
  std::string korean_source{};
};

/// The conductors and cables whose names hold these words; for no word, all but the built-in
/// ones that still need values from a maker's sheet.
/// Throws InputError, with the nearest names, if there is none.
[[nodiscard]] std::vector<LibraryEntry> find_conductors(std::string_view words = {},
                                                        const LoadOptions& options = {});

/// The built-in geometries, then the built-in studies.
[[nodiscard]] std::vector<LibraryEntry> geometries();

/// The text of a built-in geometry's file, to start one's own from. Throws InputError.
[[nodiscard]] std::string geometry_file(std::string_view name);

/// The same for a built-in study.
[[nodiscard]] std::string study_file(std::string_view name);

/// A key that a line file may hold.
struct KeyDescription {
  std::string table{};  ///< Such as "[[wire]]"; empty at the top level.
  std::string key{};
  std::string value{};  ///< What it takes: "length", "true or false", its choices.
  bool required = false;
  std::string help{};
  std::string korean_table{};
  std::string korean_value{};
  std::string korean_help{};
};

[[nodiscard]] std::vector<KeyDescription> line_file_keys();

/// The library's version, such as "0.1.0".
[[nodiscard]] std::string_view version();

}  // namespace lineconst
