#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "line/input/line_spec.hpp"
#include "lineconst/table.hpp"

namespace lineconst {

inline constexpr std::size_t most_study_rows = 1'000'000;

/// Values to put into the line, each under its path as its key. "name" only labels the row.
using Changes = std::vector<Node>;

/// A row of a list of cases.
struct ListedCase {
  Changes changes{};
  std::vector<Diagnostic> errors{};
  std::vector<Diagnostic> warnings{};
  int row = 0;
  double progress = 0.0;  ///< The share of the list that has been read.
};

/// A list's column, or a path that a study file varies.
struct VariedInput {
  std::string key{};
  std::string name{};  ///< As the user wrote it.
  Position position{};
};

/// A line with the cases and axes that vary it, as the user wrote them.
struct StudySpec {
  LineSpec line{};
  std::vector<Changes> cases{};  ///< At least one, which may be empty.
  std::vector<Changes> axes{};   ///< The values of one path each.
  /// Of a file with several cross-sections. The change "case" picks one, counted from 1.
  std::vector<LineSpec> sections{};

  std::string list_file{};                    ///< Of a list of cases.
  std::vector<std::string> listed_columns{};  ///< In the list's order.
  std::vector<std::string> labels{};          ///< The keys that only pass through.
  /// Of a streamed list, in place of `cases`: reads the next row, and is false at the end.
  std::function<bool(ListedCase&)> next_case{};

  std::vector<int> rows{};                   ///< Of `cases`, in the sheet.
  std::vector<std::string> titles{};         ///< And footnotes, of a list that is not streamed.
  std::vector<std::string> unused_labels{};  ///< Those of `labels` that say nothing known.
  /// The lines that a list's rows name, by their cells' texts. Reading a row adds its line. With
  /// these, `line` may be empty.
  std::shared_ptr<const std::map<std::string, LineSpec>> row_lines{};
  std::vector<Diagnostic> warnings{};  ///< From reading the list; they lead every row's own.

  // Each of these is reported if it changes no row.
  std::vector<VariedInput> varied{};
  Changes settings{};                  ///< Of Study::set. They hold in the rows' own lines too.
  Changes shared{};                    ///< The values that a study file puts over its line's.
  std::optional<Node> default_line{};  ///< Its name, if rows may have their own.

  [[nodiscard]] bool is_label(const std::string& key) const;
  [[nodiscard]] std::size_t row_count() const;
  /// The keys of the cases and the axes, in the order of their first use.
  [[nodiscard]] std::vector<std::string> columns() const;
  [[nodiscard]] Changes changes_of(std::size_t row) const;
  /// The line with those changes. Throws InputError for a path that leads nowhere.
  [[nodiscard]] LineSpec line_with(const Changes& changes) const;
};

/// A case for each of a file's cross-sections.
[[nodiscard]] StudySpec study_of_lines(std::vector<LineSpec> lines);

inline constexpr Message too_many_rows{
    "too-many-rows", "the study has more than {0} rows", "Split it, or shorten its axes.",
    "검토할 행이 {0}개를 넘는다", "검토를 나누거나 축의 값을 줄인다."};

}  // namespace lineconst
