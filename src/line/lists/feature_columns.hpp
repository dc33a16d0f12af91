// The columns of a list that pick each row's line and phases, or describe its construction.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "line/cases/study_spec.hpp"
#include "line/input/construction.hpp"
#include "line/lists/case_columns.hpp"
#include "line/lists/row_words.hpp"

namespace lineconst {

class FeatureColumns {
 public:
  FeatureColumns() = default;
  /// By the sheet's first rows, none of which is read yet. `line` is that of the rows that name
  /// none, and may be empty.
  FeatureColumns(const Sheet& sheet, const std::vector<CaseColumn>& columns, const LineSpec& line);

  [[nodiscard]] bool empty() const { return columns_.empty() && headings_.empty() && !lines_; }
  /// Whether a column has this feature's values.
  [[nodiscard]] bool has(Feature feature) const;
  /// Whether each cell of this column picks the row's line or is held against it.
  [[nodiscard]] bool accounts_for(std::size_t column) const;
  /// Whether they make a case of a row that sets nothing else.
  [[nodiscard]] bool make_a_case(const SheetRow& row);

  /// Whether the row is a heading such as "■ 완철 1800". Its words hold for the rows below it.
  [[nodiscard]] bool take_heading(const Sheet& sheet, const SheetRow& row, Log& log);
  /// For a row that is left out, which may be a heading of another kind.
  void end_heading(const Sheet& sheet, const SheetRow& note);

  /// Adds the row's features to its changes. Throws InputError.
  void read(const Sheet& sheet, const SheetRow& row, ListedCase& listed);
  /// Once that row has all its changes: warns of what a title, a name or a remark says of its line,
  /// if that is not so.
  void doubt(const Sheet& sheet, const SheetRow& row, ListedCase& listed);
  /// Whether the line of that row lacks the wire or the cables that this path is for.
  [[nodiscard]] bool line_lacks(std::string_view path) const;
  /// Whether that row's words have picked its line, which is then one of 22.9 kV.
  [[nodiscard]] bool line_is_told() const { return line_is_told_; }
  /// Null unless rows have lines of their own.
  [[nodiscard]] std::shared_ptr<const std::map<std::string, LineSpec>> lines() const {
    return lines_;
  }

 private:
  struct Column {
    std::size_t place = 0;
    std::string unit{};
    std::optional<Feature> named{};  ///< By its header.
    bool acts = false;               ///< Its cells are that feature's values.
    bool tells = false;              ///< Else whether any of its first cells tells one by itself,
    bool always_tells = false;       ///< and whether all do.
    std::unordered_map<std::string, Changes> known{};
  };

  void settle(Column& column, const Sheet& sheet);
  [[nodiscard]] bool means_a_line(const std::string& text, const Sheet& sheet) const;
  /// The features that the cell is a value of, judged by its text alone.
  [[nodiscard]] static Changes values_in(Column& column, const std::string& text);
  /// The cell of a row that has only one text, and is no case.
  [[nodiscard]] std::optional<Node> lone_text(const Sheet& sheet, const SheetRow& row) const;
  [[nodiscard]] std::string_view line_for(const Changes& features) const;
  [[nodiscard]] bool words_pick_lines(const Sheet& sheet);
  void read_cell(Column& column, const Node& cell, ListedCase& listed);
  void find_line(const Sheet& sheet, const SheetRow& row, ListedCase& listed);
  const LineSpec& load(const Node& name);

  std::vector<Column> columns_;
  bool has_other_inputs_ = false;
  std::vector<std::size_t> labels_;  ///< The places of all columns of labels.
  Changes titled_;
  std::vector<RowHeading> headings_;
  std::set<std::string> plain_texts_;  ///< Known to be no headings.
  bool heading_has_rows_ = false;
  bool line_is_told_ = false;
  LoadOptions options_;
  std::shared_ptr<const LineSpec> default_;
  const LineSpec* row_line_ = nullptr;
  std::shared_ptr<std::map<std::string, LineSpec>> lines_;
  std::map<std::string, std::pair<Location, std::vector<Diagnostic>>> faults_;
};

/// As the arm of a cable does not: nothing, a dash or "없음".
[[nodiscard]] bool does_not_apply(std::string_view text);

inline constexpr Message empty_cell{
    "empty-cell", "the cell is empty, so {0} stays as the line has it",
    "If it was merged with the cell above, or means none, fill it in.",
    "{0}: 셀이 비어 있어 선로의 값을 그대로 썼다",
    "위 셀과 병합되었거나 “없음”을 뜻한다면 값을 적는다."};

}  // namespace lineconst
