// What every command's output is made of, whatever the format.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "lineconst/output.hpp"

namespace lineconst {

using Cell = std::variant<std::monostate, double, std::string>;

template <typename Value>
[[nodiscard]] Cell cell_of(const std::optional<Value>& value) {
  return value ? Cell(*value) : Cell();
}

struct Column {
  std::string key{};      ///< In CSV and JSON; it carries the unit.
  std::string heading{};  ///< In text. A column without one is left out there.
  std::string unit{};
  /// In text, an assumption that is the same in every row stands once, above the table.
  bool assumption = false;
  /// It holds a user's texts, such as "11 m", which xlsx stores as numbers if it can.
  bool as_typed = false;
};

/// A cell with its column, so that code which fills a row also names it.
struct Field {
  Column column{};
  Cell cell{};
};

using Record = std::vector<Field>;

/// Takes a table one row at a time. Every record has the columns of the first.
class TableWriter {
 public:
  TableWriter() = default;
  TableWriter(const TableWriter&) = delete;
  TableWriter(TableWriter&&) = delete;
  TableWriter& operator=(const TableWriter&) = delete;
  TableWriter& operator=(TableWriter&&) = delete;
  virtual ~TableWriter() = default;

  virtual void add(const Record& record) = 0;
  /// A side table, such as the conductors with their sources. Text and Markdown have it below the
  /// table, and xlsx on the sheet of assumptions; CSV and JSON leave it out.
  virtual void add_notes(const std::string& /*title*/, const std::vector<Record>& /*records*/) {}
  virtual void finish() = 0;
};

/// In JSON the rows are objects, in a list under `json_key`. Only text and Markdown can take a
/// second table on the same stream.
[[nodiscard]] std::unique_ptr<TableWriter> make_table_writer(std::ostream& out, Format format,
                                                             const std::string& json_key);

void write_records(std::ostream& out, const std::vector<Record>& records, Format format,
                   const std::string& json_key = "rows");

}  // namespace lineconst
