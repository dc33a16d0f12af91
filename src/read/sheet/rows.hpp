// The rows of a sheet, as its file holds them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace lineconst {

inline constexpr std::size_t most_sheet_columns = 1024;
/// The header is looked for in this many rows that are not empty.
inline constexpr std::size_t rows_searched = 200;

struct SheetCell {
  enum class Kind : std::uint8_t {
    text,
    number,  ///< Stored as one, so its point is a decimal point.
    fault,   ///< It has no value, and `text` says why.
  };

  std::string text{};
  Kind kind = Kind::text;
  std::string korean{};  ///< Of a fault.

  [[nodiscard]] static SheetCell of_fault(Text reason) {
    return {std::move(reason.english), Kind::fault, std::move(reason.korean)};
  }
  /// What it holds, for a message.
  [[nodiscard]] Text words() const { return sentence(text, kind == Kind::fault ? korean : text); }
};

struct SheetRow {
  int number = 0;  ///< From 1, as a spreadsheet shows it.
  std::vector<SheetCell> cells{};

  /// An empty cell past the end.
  [[nodiscard]] const SheetCell& at(std::size_t column) const;
};

struct RowSource {
  /// Fills the next row, whose storage it reuses. False at the end. Throws InputError.
  std::function<bool(SheetRow&)> next{};
  std::function<double()> progress{};  ///< The share of the file that has been read.
  char separator = 0;                  ///< Of a text file.
};

/// Whether a text is one of the headers that a reader looks for.
using HeaderTest = std::function<bool(std::string_view)>;

[[nodiscard]] std::size_t known_headers(const SheetRow& row, const HeaderTest& is_known);

/// RFC 4180, read a block at a time. The separator is the one that Excel's "sep=" line names, or
/// else the comma, semicolon, tab or bar that gives the most known headers.
[[nodiscard]] RowSource csv_rows(ByteStream bytes, const HeaderTest& is_known);

/// Reads "cases.xlsx:B7" in messages.
[[nodiscard]] inline Position cell_position(Position file, int row, std::size_t column) {
  file.cell_row = row;
  file.cell_column = static_cast<int>(column) + 1;
  return file;
}
[[nodiscard]] Position cell_position(const std::string& file, int row, std::size_t column);

/// Drops the blanks round a text, and makes its spaces and digits plain ones.
void clean(std::string& text);

}  // namespace lineconst
