#include <algorithm>
#include <ostream>

#include "base/text.hpp"
#include "document/blocks.hpp"
#include "document/writers.hpp"

namespace lineconst {
namespace {

/// A spreadsheet runs a cell that starts with one of these; "-1.14 m" and a lone dash are harmless.
bool reads_as_formula(std::string_view text) {
  if (text.empty() || text == "-" ||
      std::string_view("=+-@\t\r").find(text.front()) == std::string_view::npos) {
    return false;
  }
  return !take_number(text) || text.find_first_of("=+-(|!&@") != std::string_view::npos;
}

class CsvWriter {
 public:
  CsvWriter(std::ostream& out, Voice say) : out_(&out), say_(say) {}

  /// The single values of both, under a header if it is the first row.
  void write(const Record& row, const Record& facts) {
    const bool is_first = above_.empty();
    above_.resize(std::max(above_.size(), row.fields.size() + facts.fields.size()));
    std::string header;
    line_.clear();
    auto above = above_.begin();
    for (const Record* record : {&row, &facts}) {
      for (const Field& field : record->fields) {
        if (!field.value.is_single() || !field.is_in(in_csv)) continue;
        if (is_first) add_heading(header, field);
        add_cells(field.value, *above++);
      }
    }
    if (is_first) header.back() = '\n';
    line_.back() = '\n';
    *out_ << header << line_;
  }

 private:
  /// Most texts repeat the one above them.
  struct LastText {
    std::string text;
    std::string field;
  };

  static void add_heading(std::string& header, const Field& field) {
    const bool is_complex = field.value.as<std::optional<Complex>>() != nullptr;
    append_csv_field(header, field.key);
    header += is_complex ? "_re," + field.key + "_im," : ",";
  }

  void add_text(const std::string& text, LastText& above) {
    if (text != above.text) {
      above.text = text;
      above.field.clear();
      append_csv_field(above.field, text);
    }
    line_ += above.field;
  }

  void add_cells(const Value& value, LastText& above) {
    if (const auto* number = value.as<double>()) append_exact(line_, *number);
    if (const auto* count = value.as<long long>()) append_exact(line_, static_cast<double>(*count));
    if (const auto* truth = value.as<bool>()) line_ += *truth ? "yes" : "no";
    if (const auto* name = value.as<std::string>()) add_text(*name, above);
    if (const auto* term = value.as<Term>()) add_text(term->word.english, above);
    if (const auto* prose = value.as<Text>())
      add_text(say_.language == Language::korean ? prose->korean : prose->english, above);
    if (const auto* number = value.as<std::optional<Complex>>())
      line_ += *number ? exact_text((*number)->real()) + ',' + exact_text((*number)->imag()) : ",";
    line_ += ',';
  }

  std::ostream* out_;
  Voice say_;
  std::string line_;
  std::vector<LastText> above_;
};

/// Every row of every table, each list, and the top level's values, over the columns of them all.
void write_stacked(CsvWriter& writer, const Document& document) {
  std::vector<Record> rows;
  Record blank;
  const auto add = [&](const std::string& table, const Record& own) {
    Record& row = rows.emplace_back();
    row.add("table", table);
    row.append(own);
    std::erase_if(row.fields, [](const Field& field) {
      return !field.value.is_single() || !field.is_in(in_csv);
    });
    for (const Field& field : row.fields) {
      if (blank.find(field.key) == nullptr) blank.add(field.key, {});
    }
    return true;
  };
  for (const Field& field : document.fields) {
    if (field.is_in(in_csv))
      for_each_row(field.value, [&](const Record& row) { return add(field.key, row); });
  }
  for (const Field& field : document.fields) {
    const auto* list = field.value.as<List>();
    if (list == nullptr || !field.is_in(in_csv)) continue;
    for (const Value& item : *list) {
      // A list's key is the plural of its column's.
      add(field.key, {{{.key = field.key.substr(0, field.key.size() - 1), .value = item}}});
    }
  }
  add("basis", document);
  for (const Record& row : rows) {
    for (Field& column : blank.fields) {
      const Field* own = row.find(column.key);
      column.value = own != nullptr ? own->value : Value();
    }
    writer.write(blank, {});
  }
}

}  // namespace

void append_csv_field(std::string& line, const std::string& text, char separator) {
  const bool quoted = std::any_of(text.begin(), text.end(), [&](char c) {
    return c == separator || c == ',' || c == ';' || c == '"' || c == '\n' || c == '\r' ||
           c == '\t';
  });
  if (quoted) line += '"';
  if (reads_as_formula(text)) line += '\'';
  line += text.find('"') == npos ? text : replaced(text, "\"", "\"\"");
  if (quoted) line += '"';
}

void write_csv(std::ostream& out, const Document& document, const Voice& say) {
  CsvWriter writer(out, say);
  if (document.lead.empty()) write_stacked(writer, document);
  for (const Field& field : document.fields) {
    if (field.key != document.lead || !field.is_in(in_csv)) continue;
    for_each_row(field.value, [&](const Record& row) {
      writer.write(row, document);
      return true;
    });
  }
}

}  // namespace lineconst
