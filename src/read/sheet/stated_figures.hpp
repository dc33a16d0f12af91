// A frequency, soil, temperature or base that a title, a footnote or a remark gives in prose.
#pragma once

#include <vector>

#include "base/node.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

/// One of each kind, as `split_header` takes them.
inline constexpr std::string_view condition_units = "Hz ohm*m degC MVA kV";

struct StatedFigure {
  Node value{};  ///< Its key is the path in a line file.
  /// Whether the words next to it say that the sheet holds for it, as in "100 MVA 기준" and
  /// "at 75 °C", and not that it is a transformer's rating or a limit.
  bool is_basis = false;
  /// A title needs no such words for a frequency, a soil or a plain temperature.
  bool suits_title = false;
};

/// `file` is the sheet's position. A label's figure may stand in the next cell.
[[nodiscard]] std::vector<StatedFigure> figures_in(const SheetRow& row, const Position& file);

/// Whether a `header_key` speaks of a limit or of the weather, and so not of the resistances.
[[nodiscard]] bool names_other_temperature(const std::string& word);

}  // namespace lineconst
