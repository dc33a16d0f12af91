// A table in a CSV or xlsx file, as people save one. It knows nothing of lines.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "base/files.hpp"
#include "base/log.hpp"
#include "read/sheet/numerals.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

/// "Height (m)" or "Height [m]" in its two parts.
struct Header {
  std::string name{};
  std::string unit{};
};

[[nodiscard]] Header split_header(std::string_view text);

/// In lower case and without blanks, dots, hyphens or underscores, for comparing headers.
[[nodiscard]] std::string header_key(std::string_view name);

struct SheetRequest {
  HeaderTest is_known{};
  std::string_view example{};  ///< Of known headers, for the message that none was found.
  std::string tab{};           ///< Of a workbook; by default the first that has a header.
};

/// The header is the row with the most known headers, with any second row of units or of further
/// headers. Rows are read as they are asked for.
class Sheet {
 public:
  /// Tells xlsx from text by the bytes. Throws InputError.
  [[nodiscard]] static Sheet open(ByteStream bytes, const SheetRequest& request, Log& log);

  [[nodiscard]] const SheetRow& header() const { return header_; }

  [[nodiscard]] bool is_text() const { return source_.separator != 0; }
  /// Whether a column holds anything in the first rows.
  [[nodiscard]] bool has_values(std::size_t column) const { return filled_.contains(column); }
  /// The first few different texts of a column that has values.
  [[nodiscard]] const std::set<std::string>& samples(std::size_t column) const {
    return filled_.at(column);
  }

  /// Looks through the first rows of a column of numbers for the decimal mark. Call it for each
  /// such column before `number_text`.
  void expect_numbers(std::size_t column);

  /// The next row that is not empty. Throws InputError if the rest cannot be read.
  [[nodiscard]] bool next(SheetRow& row);

  /// Throws InputError if the row has slipped out of the header's columns.
  void check_width(const SheetRow& row) const;
  /// A cell's text. Throws InputError if it holds an error, or a formula with no stored value.
  [[nodiscard]] std::string_view text(const SheetRow& row, std::size_t column) const;
  /// The same, with its number in plain form. Throws InputError if that has two readings.
  [[nodiscard]] std::string number_text(const SheetRow& row, std::size_t column) const;

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] Position position(const SheetRow& row, std::size_t column) const {
    return cell_position(origin_, row.number, column);
  }
  [[nodiscard]] double progress() const { return source_.progress(); }

 private:
  Sheet(std::string file, RowSource source);

  static std::optional<Sheet> open_workbook(ByteStream bytes, const SheetRequest& request,
                                            Log& log);
  bool read(SheetRow& row) const;
  bool find_header(const HeaderTest& is_known, Log& log);

  std::string file_;
  Position origin_ = position_named(file_);
  RowSource source_;
  Numerals numerals_;
  SheetRow header_;
  std::map<std::size_t, std::set<std::string>> filled_;
  std::deque<SheetRow> ahead_;
};

inline constexpr Message unread_columns{"unread-columns", "these columns are not used: {0}", "",
                                        "다음 열은 쓰지 않았다: {0}", ""};

}  // namespace lineconst
