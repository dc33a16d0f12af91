// Which rows of a sheet are its header, and which only sum the others up.
#pragma once

#include <deque>
#include <set>

#include "read/sheet/header_matcher.hpp"

namespace lineconst {

struct HeaderRows {
  std::vector<SheetRow> above{};
  SheetRow header{};  ///< With its further rows of units or of headers joined to it.
  SheetRow upper{};   ///< The first of its rows as written, if it has several.
};

/// Takes the rows down to the header off the front. The header is the row with the most known
/// headers that is no row of data. Nothing if there is none.
[[nodiscard]] std::optional<HeaderRows> take_header(std::deque<SheetRow>& rows,
                                                    const HeaderMatcher& matcher);

struct SheetColumn {
  /// As it is written, or "column C" if it is empty.
  std::string header{};
  std::string key{};                      ///< Empty unless the header is known.
  std::string name{};                     ///< The words of the header that name the key.
  std::string unit{};                     ///< See HeaderMatch.
  std::vector<std::string> conditions{};  ///< Likewise.
  bool measured = false;                  ///< Its key has a unit.
  bool loose = false;  ///< Its name may mean something else, so look at its cells.
  /// The first few different texts that it holds, of the rows read so far.
  std::set<std::string> samples{};
};

/// A text alone in its row, which starts as "※" or "Note:" does.
[[nodiscard]] bool is_footnote(const SheetRow& row);

/// Such as "Total,,12.5" or "소계,2700".
[[nodiscard]] bool is_row_of_totals(const SheetRow& row, const std::vector<SheetColumn>& columns);

}  // namespace lineconst
