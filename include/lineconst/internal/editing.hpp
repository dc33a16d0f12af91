// What an editor needs of lines, feeders and sheets. Only drawn_conductors asks for one without
// faults.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lineconst/report.hpp"

namespace lineconst {

/// Where a message says that an edit's value came from.
inline constexpr std::string_view editor_origin = "page";

/// One change. Rows and columns count from 0.
struct Edit {
  /// Of a tree: "set" a value, where an empty one removes it, or "remove" anything. A table such as
  /// a bundle goes with its last value. Of a list: "add" a copy of the last entry, or "swap" the
  /// entry at `row` with the next. Of a list or a sheet: "insert" or "delete" `count` rows. Of a
  /// sheet: put in "cells". Of a line: "define" the entries of the sheet whose text is `value`.
  std::string action{};
  std::string path{};  ///< As a FormField has it; or the name of a workbook's sheet.
  std::string value{};
  std::size_t row = 0;
  std::size_t column = 0;
  std::size_t count = 1;
  std::vector<std::vector<std::string>> cells{};
};

/// A key that a file holds or may hold, or an entry of a list.
struct FormField {
  std::string path{};
  std::string key{};    ///< Empty for a list's entry.
  std::string label{};  ///< In the language that was asked for.
  /// "value", "table", "list" of tables, tables by their "names", or an "unknown" key.
  std::string kind{};
  std::string help{};
  bool required = false;
  std::string unit{};    ///< The usual one, for a quantity.
  bool is_list = false;  ///< Of quantities, with commas.
  /// Each as a file has it, and as it is shown.
  std::vector<std::pair<std::string, std::string>> choices{};
  std::string text{};              ///< As it was written, with commas in a list; empty if absent.
  std::optional<double> number{};  ///< Of a sound number or quantity, in SI.
  std::vector<FormField> parts{};
};

/// What the fields call the words of a file.
struct Vocabulary {
  std::map<std::string, std::string> paths{};  ///< Without entries' numbers: "wire.bundle.count".
  std::map<std::string, std::string> choices{};
};

// Lines.

/// Every value as it was written, under its path: {"wire[2].height", "13.06 m"}.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> line_values(const Line& line);

/// The line as a line file for parse_line, with its file's comments, and with what it takes from
/// the user's libraries written in. If a key, a value or a name is at fault, it is written as it
/// stands. A status says "edited" where it must, unless the text is only `to_edit` further.
[[nodiscard]] std::string line_text(const Line& line, bool to_edit = false);

/// Throws InputError, and leaves the line as it was, if the path leads nowhere.
void edit_line(Line& line, const Edit& edit);

/// A line that was typed over another: where it keeps that one's source, it is held against it.
[[nodiscard]] Line typed_over(const Line& typed, const Line& earlier);

/// The keys of the top level, each with all that lies below it.
[[nodiscard]] std::vector<FormField> line_form(const Line& line,
                                               Language language = Language::english);
[[nodiscard]] Vocabulary line_vocabulary(Language language);

/// What a data sheet lists of a "cable" or a "conductor". Each key is a header for "define".
[[nodiscard]] std::vector<FormField> data_sheet_form(std::string_view kind, Language language);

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

// Sheets. These throw InputError for a file that cannot be read.

struct SheetCells {
  std::string name{};  ///< Empty in a text file.
  std::vector<std::vector<std::string>> rows{};
  bool has_formulas = false;  ///< Their cells have the values that were stored with them.
};

/// The sheets of a workbook that are not hidden, or the one of a text file.
[[nodiscard]] std::vector<SheetCells> sheet_cells(const std::string& file,
                                                  const LoadOptions& options);

/// The file's bytes after those edits: CSV in UTF-8, or a workbook of values without formulas.
[[nodiscard]] std::string edited_sheet(const std::string& file, const std::vector<Edit>& edits,
                                       const LoadOptions& options);

/// Where a reader finds its rows. What it cannot find is left empty.
struct SheetPlace {
  std::string file{};
  std::string tab{};
  int header_row = 0;  ///< From 1.
};

[[nodiscard]] SheetPlace place_of_cases(const std::string& file, const std::string& tab,
                                        const LoadOptions& options);

// Feeder files. These throw InputError for one that is not TOML.

/// The sections, devices, generators or loads.
struct FeederList {
  std::string key{};
  std::string label{};
  SheetPlace sheet{};
  /// Those that the feeder file holds itself: a column for each key, and a row for each entry.
  std::vector<FormField> columns{};
  std::vector<std::vector<std::string>> rows{};
};

struct FeederForm {
  std::vector<FormField> fields{};  ///< Without the lists.
  std::vector<FeederList> lists{};
};

[[nodiscard]] FeederForm feeder_form(const std::string& file, const LoadOptions& options,
                                     Language language);
[[nodiscard]] Vocabulary feeder_vocabulary(Language language);

/// The file's text after those edits, with its comments. One that sets a list's value has its
/// `row`.
[[nodiscard]] std::string edited_feeder(const std::string& file, const std::vector<Edit>& edits,
                                        const LoadOptions& options);

}  // namespace lineconst
