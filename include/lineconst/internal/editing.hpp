// What an editor needs beside Line::set. Only drawn_conductors asks for a line without faults.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lineconst/report.hpp"

namespace lineconst {

/// Every value as it was written, under its path: {"wire[2].height", "13.06 m"}.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> line_values(const Line& line);

/// The line as a line file for parse_line, with what it takes from the user's libraries written
/// in. If a key, a value or a name is at fault, it is written as it stands, and without those.
[[nodiscard]] std::string line_text(const Line& line);

/// Removes a value, a table or a list's entry, and a table such as a bundle that this leaves empty.
/// The path is one of line_form's; if the line has nothing there, nothing changes.
void remove_from_line(Line& line, std::string_view path);

/// Adds to the list at a path, such as "wire", a copy of its last entry, or else an empty one.
/// Throws InputError if the path leads to no list of tables.
void add_to_line(Line& line, std::string_view path);

/// A key that a line holds or may hold, or an entry of a list.
struct FormField {
  std::string path{};
  std::string key{};    ///< Empty for a list's entry.
  std::string label{};  ///< In the language that was asked for.
  /// "value", "table", "list" of tables, tables by their "names", or an "unknown" key.
  std::string kind{};
  std::string help{};
  bool required = false;
  std::string unit{};  ///< The usual one, for a quantity.
  /// Each as a file has it, and as it is shown.
  std::vector<std::pair<std::string, std::string>> choices{};
  std::string text{};              ///< As it was written, with commas in a list; empty if absent.
  std::optional<double> number{};  ///< Of a sound number or quantity, in SI.
  std::vector<FormField> parts{};
};

/// The keys of the top level, each with all that lies below it.
[[nodiscard]] std::vector<FormField> line_form(const Line& line,
                                               Language language = Language::english);

/// A disc, or a polygon if it has corners. Points are x + jy, with y upward from the ground.
struct DrawnLayer {
  std::string kind{};  ///< "core", "screen", "insulation", "semiconductor" or "bore".
  Complex centre_m{};
  double radius_m = 0.0;
  std::vector<Complex> corners_m{};
};

/// A wire, a bundle, a cable or a pipe.
struct DrawnConductor {
  std::string path{};  ///< Of its entry, which the three cables of a laying share.
  std::string label{};
  Complex centre_m{};  ///< At the mean height of a span.
  double radius_m = 0.0;
  std::vector<DrawnLayer> layers{};
};

/// Conductors and layers come in the order in which to paint them. Throws InputError.
[[nodiscard]] std::vector<DrawnConductor> drawn_conductors(const Line& line);

/// What a result assumes, as the report states it: a heading and a text each.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> stated_conditions(
    const LineConstants& constants, Language language = Language::english);

/// A key or a path as a heading, or a choice or a status as a word; any other text as it is.
[[nodiscard]] std::string translated(std::string_view word, Language language);

}  // namespace lineconst
