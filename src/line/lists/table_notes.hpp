// The conditions of a table of impedances, where they are written in prose.
#pragma once

#include <algorithm>

#include "line/cases/study_spec.hpp"
#include "read/sheet/sheet.hpp"

namespace lineconst {

/// One of each kind, as `split_header` takes them.
inline constexpr std::string_view condition_units = "Hz ohm*m degC MVA kV";

[[nodiscard]] inline bool holds_any(std::string_view word,
                                    std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return word.find(part) != npos; });
}

/// Whether a `header_key` speaks of a limit or of the weather, and so not of the resistances.
[[nodiscard]] bool names_other_temperature(const std::string& word);

/// As "Impedances at 75 °C", "(100MVA 기준)", or a label with its value in the next cell.
[[nodiscard]] Changes conditions_of_title(const Sheet& sheet, const SheetRow& row);

/// A footnote or a remark may be about anything, so it must call them the basis: "75℃ 기준". One
/// that is `for_all_rows` must also not single out a kind of conductor.
[[nodiscard]] Changes conditions_of_note(const Sheet& sheet, const SheetRow& row,
                                         bool for_all_rows);

}  // namespace lineconst
