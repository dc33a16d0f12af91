// What a table of impedances holds for: its frequency, soil, temperature, base and the rest.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "line/lists/case_sheet.hpp"
#include "line/lists/measured.hpp"

namespace lineconst {

/// Finds the conditions wherever a table states them: in a column that changes the line, in one of
/// the assumptions that `table` writes, on a workbook's sheet of assumptions, or failing those in a
/// remark, a title or a footnote.
class TableConditions {
 public:
  /// The cases must outlive it. Throws InputError.
  TableConditions(const CaseSheet& cases, const LoadOptions& options);

  [[nodiscard]] bool reads(std::size_t column) const;

  /// Whether a warning about the sheet calls something idle that is read here.
  [[nodiscard]] bool answers(const Diagnostic& warning) const;

  /// For the sheet's last row, which has its changes and its circuit. Throws InputError if the
  /// table contradicts itself.
  [[nodiscard]] Changes of(const MeasuredCase& row) const;

  /// After the last row: adds what only a title or a footnote states. Throws as `of` does.
  void complete(std::vector<MeasuredCase>& rows, Log& log) const;

 private:
  struct Column {
    std::size_t index = 0;
    std::string path{};
    std::string unit{};
  };

  const CaseSheet* cases_;
  std::vector<Column> columns_;
  Changes of_all_rows_;
  Changes of_titles_;
};

/// The key of a condition that names several temperatures, as of a cable's core and its screen.
inline constexpr std::string_view several_temperatures = "temperatures";

/// Null if the row states nothing under that path.
[[nodiscard]] const Node* condition_at(const MeasuredCase& row, std::string_view path);

/// In SI, of frequency, temperature, earth.resistivity, base.power or base.voltage.
[[nodiscard]] std::optional<double> condition_value(const MeasuredCase& row, std::string_view path);

/// Equal within the six digits to which a table states them.
[[nodiscard]] bool same_condition(double a, double b);

/// As "Frequency 50 Hz".
[[nodiscard]] Text condition_text(const Node& condition);

/// Adds the changes that put the line at the row's frequency, earth, temperature and base, unless a
/// flag gave one or it is among the `varied` paths. Warns of each, and of whatever still differs.
void follow_conditions(MeasuredCase& row, const LineSpec& line,
                       const std::vector<std::string>& varied, Log& log);

}  // namespace lineconst
