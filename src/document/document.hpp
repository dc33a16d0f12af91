// What every study returns, whatever the format: a tree of typed fields in the order of reading.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <variant>

#include "lineconst/export.hpp"
#include "lineconst/internal/message.hpp"
#include "lineconst/output.hpp"
#include "lineconst/report.hpp"

namespace lineconst {

/// Where a field stands, as a bit each. Text includes Markdown.
enum Medium : std::uint8_t {
  in_json = 1,
  in_csv = 2,
  in_workbook = 4,
  in_text = 8,
  in_html = 16,
  in_svg = 32,
  in_sheets = in_csv | in_workbook,
  on_pages = in_text | in_html,
  for_readers = in_workbook | on_pages,
  for_all = in_json | in_csv | for_readers,
};

struct Field;
struct Value;
class Picture;

/// A row of a table, a group, or a document's top level.
struct Record {
  /// JSON and CSV leave out a field without a key, and pages a single value without a label.
  Field& add(std::string_view key, Phrase label, std::string_view unit, Value value);
  Field& add(std::string_view key, Phrase label, Value value);
  Field& add(std::string_view key, Value value);
  /// The other's fields, with these in front of their keys and labels, and only in those media.
  void append(Record other, unsigned media = for_all, std::string_view key = {}, Phrase label = {});
  [[nodiscard]] const Field* find(std::string_view key) const;
  void erase(std::string_view key);

  std::vector<Field> fields;
};

/// False once it wants no more.
using RowSink = std::function<bool(const Record&)>;

/// Its rows are made when they are asked for. In a grid, each has the fields of the first.
struct Table {
  std::function<void(const RowSink&)> rows{};
  bool as_groups = false;  ///< A page shows each row by itself, and not in a grid.
};

[[nodiscard]] Table table_of(std::size_t count, std::function<void(Record&, std::size_t)> fill);

/// The values must outlive the table.
template <typename Item>
[[nodiscard]] Table table_of(const std::vector<Item>& items, void (*fill)(Record&, const Item&)) {
  return table_of(items.size(),
                  [&items, fill](Record& row, std::size_t k) { fill(row, items[k]); });
}
template <typename Item>
Table table_of(std::vector<Item>&& items, void (*fill)(Record&, const Item&)) = delete;

/// An identifier such as "carson". JSON and CSV keep its English, since programs compare it.
struct Term {
  Text word{};
};

/// JSON has its values alone.
struct LabelledMatrix {
  ComplexMatrix values{};
  std::vector<std::string> rows{};
  std::vector<Text> columns{};  ///< If they are not those of the rows.
  bool is_real = false;
};

[[nodiscard]] LabelledMatrix labelled(ComplexMatrix values, std::vector<std::string> rows = {});
[[nodiscard]] LabelledMatrix labelled(const RealMatrix& values, std::vector<std::string> rows = {});

/// A plot or a drawing, for HTML and SVG. Its field's label is its caption.
using Illustration = std::function<Picture(const Voice&)>;

/// An array in JSON. On a page, its texts are sentences.
using List = std::vector<Value>;

/// A std::string is a name or a user's text, and a Text is prose. Its functions are out of line,
/// since those of a variant are slow to compile.
struct Value {
  Value();
  Value(bool truth);
  Value(int count);
  Value(std::size_t count);
  Value(double number);
  Value(Complex number);
  Value(const std::optional<Complex>& number);  ///< Even if absent, it has two columns in a sheet.
  Value(std::string name);
  Value(const char*) = delete;
  Value(Text prose);
  Value(Term term);
  Value(std::vector<double> numbers);
  Value(const std::vector<std::string>& names);
  Value(const std::vector<Text>& sentences);
  Value(List list);
  Value(LabelledMatrix matrix);
  Value(Record group);
  Value(Table table);
  Value(Illustration illustration);
  template <typename Item>
  Value(const std::optional<Item>& item) : Value(item ? Value(*item) : Value()) {}

  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  template <typename Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&data);
  }
  /// Whether it fits in a cell, or in two for a complex number.
  [[nodiscard]] bool is_single() const { return data.index() < 8; }

  std::variant<std::monostate, bool, long long, double, std::optional<Complex>, std::string, Text,
               Term, std::vector<double>, List, LabelledMatrix, Record, Table, Illustration>
      data;
};

/// How a reader sees a field.
struct Look {
  /// Significant digits for each number by itself. Without them, a column's numbers line up.
  int digits = 0;
  int decimals = -1;        ///< In place of digits.
  bool assumption = false;  ///< It stands once above a table, if it is the same in every row.
  bool as_typed = false;    ///< A user's texts, such as "11 m", which a workbook stores as numbers.
  bool formulas = false;    ///< Its sentences have formulas between dollar signs.
  bool new_page = false;    ///< A group that starts a sheet of a report.
  bool is_note = false;     ///< Sentences that a report sets in small print.
};

struct Field {
  Field& only(unsigned media);
  Field& except(unsigned media) { return only(shown & ~media); }
  [[nodiscard]] bool is_in(Medium medium) const;

  std::string key{};  ///< It carries the unit.
  Text label{};
  std::string unit{};
  Value value{};
  unsigned shown = for_all;
  Look look{};
};

template <typename Item>
[[nodiscard]] Record record_of(const Item& item, void (*fill)(Record&, const Item&)) {
  Record record;
  fill(record, item);
  return record;
}

/// Keeps the first 1,000 that differ.
struct Remarks {
  void add(const std::vector<Diagnostic>& more);

  std::vector<Diagnostic> all;
};

struct Document : Record {
  Text title{};  ///< Of its report.
  Text subject{};
  /// The key of the table or group that CSV holds, with the top level's values in each row, and
  /// that leads a workbook. Without one, CSV has every table, one below another.
  std::string lead{};
  /// Warnings, and the errors of rows that were left out. A table may add to them as it runs.
  std::shared_ptr<Remarks> remarks = std::make_shared<Remarks>();
  bool passed = true;  ///< False for a fit or a comparison that is out of tolerance.
  /// Finished files in place of the fields: an export, or the signed report of a line.
  std::vector<ExportedFile> files{};
  std::shared_ptr<const void> results{};  ///< What its tables read, if it owns them.

  /// Makes that table the lead, and the only one in text beside the assumptions. Throws InputError,
  /// with the advice, if there is none.
  void choose(const std::string& table, Phrase advice);
};

/// The document that `describe` makes of the results, which then live as long as it does.
template <typename Results, typename Describe>
[[nodiscard]] Document keeping(Results results, Describe describe) {
  const auto kept = std::make_shared<const Results>(std::move(results));
  Document document = describe(*kept);
  document.results = kept;
  return document;
}

/// Throws InputError for a picture of a document that has none.
void write_document(std::ostream& out, const Document& document, const OutputOptions& options);

/// As the functions of report.hpp do: HTML or SVG, and then the warnings.
std::vector<Diagnostic> write_page(std::ostream& out, const Document& document, Format format,
                                   const ReportOptions& options);

}  // namespace lineconst
