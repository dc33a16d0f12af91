#include "document/csv_writer.hpp"

#include <algorithm>
#include <ostream>

#include "base/text.hpp"

namespace lineconst {
namespace {

/// A spreadsheet runs a cell that starts with one of these; "-1.14 m" is harmless.
bool reads_as_formula(std::string_view text) {
  if (text.empty() || std::string_view("=+-@\t\r").find(text.front()) == std::string_view::npos) {
    return false;
  }
  return !take_number(text) || text.find_first_of("=+-(|!&@") != std::string_view::npos;
}

void append_field(std::string& line, const std::string& text) {
  const bool quoted = std::any_of(text.begin(), text.end(), [](char c) {
    return c == ',' || c == ';' || c == '"' || c == '\n' || c == '\r' || c == '\t';
  });
  if (quoted) line += '"';
  if (reads_as_formula(text)) line += '\'';
  line += quoted ? replaced(text, "\"", "\"\"") + '"' : text;
}

class CsvWriter final : public TableWriter {
 public:
  explicit CsvWriter(std::ostream& out) : out_(&out) {}

  void add(const Record& record) override {
    line_.clear();
    if (above_.empty()) {
      above_.resize(record.size());
      for (const Field& field : record) {
        append_field(line_, field.column.key);
        line_ += &field == &record.back() ? '\n' : ',';
      }
    }
    for (std::size_t k = 0; k < record.size(); ++k) {
      if (const auto* number = std::get_if<double>(&record[k].cell)) {
        append_exact(line_, *number);
      } else if (const auto* text = std::get_if<std::string>(&record[k].cell)) {
        line_ += above_.at(k).field_of(*text);
      }
      line_ += k + 1 == record.size() ? '\n' : ',';
    }
    *out_ << line_;
  }

  void finish() override {}

 private:
  /// Most texts repeat the one above them.
  struct LastText {
    std::string text;
    std::string field;

    const std::string& field_of(const std::string& next) {
      if (next == text) return field;
      text = next;
      field.clear();
      append_field(field, next);
      return field;
    }
  };

  std::ostream* out_;
  std::string line_;
  std::vector<LastText> above_;
};

}  // namespace

std::unique_ptr<TableWriter> make_csv_writer(std::ostream& out) {
  return std::make_unique<CsvWriter>(out);
}

}  // namespace lineconst
