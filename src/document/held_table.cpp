#include "document/held_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace lineconst {
namespace {

void hold(const Record& record, std::vector<HeldColumn>& columns) {
  for (std::size_t k = 0; k < record.size(); ++k) {
    if (columns.size() == k) columns.emplace_back(record[k].column);
    columns[k].add(record[k].cell);
  }
}

HeldTable table_of(std::vector<HeldColumn> columns, bool all_columns) {
  const bool headed = std::any_of(columns.begin(), columns.end(), [](const HeldColumn& held) {
    return !held.column().assumption && !held.column().heading.empty();
  });
  HeldTable table;
  for (HeldColumn& held : columns) {
    if (held.is_empty() || (headed && !all_columns && held.column().heading.empty())) continue;
    if (held.column().assumption && held.is_constant()) {
      table.facts.push_back({.column = held.column(), .cell = held.at(0)});
    } else {
      table.columns.push_back(std::move(held));
    }
  }
  return table;
}

}  // namespace

int six_digit_decimals(double size) {
  if (size == 0.0 || !std::isfinite(size)) return 5;
  const int decimals = 5 - static_cast<int>(std::floor(std::log10(size)));
  return size < 100.0 ? std::max(decimals, 5) : std::max(decimals, 0);
}

std::string plain_text(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return significant_text(*number);
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : std::string();
}

void HeldColumn::add(const Cell& cell) {
  if (!is_constant() || cell != cells_.front()) {
    if (is_constant()) cells_.resize(size_, Cell(cells_.front()));
    cells_.push_back(cell);
  }
  ++size_;
}

bool HeldColumn::is_empty() const {
  return std::all_of(cells_.begin(), cells_.end(),
                     [](const Cell& cell) { return plain_text(cell).empty(); });
}

bool HeldColumn::has_numbers() const {
  return std::any_of(cells_.begin(), cells_.end(),
                     [](const Cell& cell) { return std::holds_alternative<double>(cell); });
}

std::optional<int> HeldColumn::decimals() const {
  std::vector<double> sizes;
  for (const Cell& cell : cells_) {
    if (const auto* number = std::get_if<double>(&cell)) sizes.push_back(std::abs(*number));
  }
  if (sizes.empty() || column_.assumption) return {};
  const double largest = *std::max_element(sizes.begin(), sizes.end());
  bool whole = true;
  for (const double size : sizes) {
    if (size > 1e-12 * largest && (size < 1e-3 * largest || largest < 1e-4)) return {};
    whole = whole && size == std::floor(size);
  }
  return whole ? 0 : six_digit_decimals(largest);
}

std::vector<std::string> HeldColumn::texts() const {
  const std::optional<int> places = decimals();
  std::vector<std::string> texts;
  for (std::size_t row = 0; row < size_; ++row) {
    const auto* number = std::get_if<double>(&at(row));
    texts.push_back(number != nullptr && places ? fixed_text(*number, *places)
                                                : plain_text(at(row)));
  }
  return texts;
}

std::string HeldColumn::title() const {
  if (column_.heading.empty()) return column_.key;
  return column_.unit.empty() ? column_.heading : column_.heading + " (" + column_.unit + ")";
}

void HoldingWriter::add(const Record& record) { hold(record, columns_); }

void HoldingWriter::add_notes(const std::string& title, const std::vector<Record>& records) {
  if (records.empty()) return;
  std::vector<HeldColumn> columns;
  for (const Record& record : records) hold(record, columns);
  notes_.push_back(table_of(std::move(columns), all_columns_));
  notes_.back().title = title;
}

void HoldingWriter::finish() { write(table_of(std::move(columns_), all_columns_), notes_); }

namespace {

class PrintingWriter final : public HoldingWriter {
 public:
  PrintingWriter(std::ostream& out, PrintTable print)
      : HoldingWriter(false), out_(&out), print_(print) {}

 protected:
  void write(HeldTable table, const std::vector<HeldTable>& notes) override {
    print_(*out_, table);
    for (const HeldTable& note : notes) print_(*out_, note);
  }

 private:
  std::ostream* out_;
  PrintTable print_;
};

}  // namespace

std::unique_ptr<TableWriter> make_printing_writer(std::ostream& out, PrintTable print) {
  return std::make_unique<PrintingWriter>(out, print);
}

}  // namespace lineconst
