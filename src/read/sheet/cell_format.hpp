// What a workbook's number formats make of a number (ECMA-376 Part 1, 18.8.30 and 18.8.31).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "read/sheet/rows.hpp"

namespace lineconst {

/// All that changes a number's meaning. Rounding does not.
struct CellFormat {
  enum class Kind : std::uint8_t { number, date, time, date_and_time, duration };

  Kind kind = Kind::number;
  int power = 0;       ///< Of ten: 2 for 0%, and -3 for each comma that ends #,##0,.
  std::string unit{};  ///< Shown after the number, as by 0% and 0.0"km".
};

[[nodiscard]] CellFormat format_of_code(std::string_view code);
/// One of those that need no declaration.
[[nodiscard]] CellFormat built_in_format(unsigned id);

/// As the user sees it: a cell that shows 19 % holds 0.19, and a date is no quantity. Dates count
/// from 1900 or 1904.
[[nodiscard]] SheetCell shown_number(double value, const CellFormat& format, bool from_1904);

/// The same for a date in ISO 8601, as strict workbooks hold it.
[[nodiscard]] std::string shown_date(std::string_view stamp, const CellFormat& format);

}  // namespace lineconst
