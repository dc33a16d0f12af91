// For the writers that must see every row before they lay a table out.
#pragma once

#include "document/table.hpp"

namespace lineconst {

class HeldColumn {
 public:
  explicit HeldColumn(Column column) : column_(std::move(column)) {}

  void add(const Cell& cell);

  [[nodiscard]] const Column& column() const { return column_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Cell& at(std::size_t row) const { return cells_[is_constant() ? 0 : row]; }
  [[nodiscard]] bool is_constant() const { return cells_.size() == 1; }
  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool has_numbers() const;
  /// The decimals that line its numbers up with six digits; nothing if they span decades, as in a
  /// sweep, or are assumptions.
  [[nodiscard]] std::optional<int> decimals() const;
  /// Its cells, rounded for reading.
  [[nodiscard]] std::vector<std::string> texts() const;
  /// "X0 (%/km)", or the key if it has no heading.
  [[nodiscard]] std::string title() const;

 private:
  Column column_;
  std::vector<Cell> cells_;  ///< Only one while all are the same.
  std::size_t size_ = 0;
};

/// A table without its empty columns.
struct HeldTable {
  std::string title{};
  Record facts{};  ///< The assumptions that are the same in every row.
  std::vector<HeldColumn> columns{};
};

class HoldingWriter : public TableWriter {
 public:
  void add(const Record& record) final;
  void add_notes(const std::string& title, const std::vector<Record>& records) final;
  void finish() final;

 protected:
  /// Whether a column without a heading is kept even beside ones that have one.
  explicit HoldingWriter(bool all_columns) : all_columns_(all_columns) {}
  virtual void write(HeldTable table, const std::vector<HeldTable>& notes) = 0;

 private:
  bool all_columns_;
  std::vector<HeldColumn> columns_;
  std::vector<HeldTable> notes_;
};

/// Decimals that give a number of this size six digits, or five decimals at the least below 100.
[[nodiscard]] int six_digit_decimals(double size);

/// A number to six digits, or a text as it is.
[[nodiscard]] std::string plain_text(const Cell& cell);

using PrintTable = void (*)(std::ostream&, const HeldTable&);

/// Prints the table, and then each of its notes in the same way.
[[nodiscard]] std::unique_ptr<TableWriter> make_printing_writer(std::ostream& out,
                                                                PrintTable print);

}  // namespace lineconst
