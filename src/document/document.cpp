#include "document/document.hpp"

#include <algorithm>

#include "base/log.hpp"
#include "document/writers.hpp"
#include "lineconst/internal/progress.hpp"

namespace lineconst {

Value::Value() = default;
Value::Value(bool truth) : data(truth) {}
Value::Value(int count) : data(static_cast<long long>(count)) {}
Value::Value(std::size_t count) : data(static_cast<long long>(count)) {}
Value::Value(double number) : data(number + 0.0) {}  // Adding zero turns -0 into 0.
Value::Value(Complex number) : data(std::optional(number)) {}
Value::Value(const std::optional<Complex>& number) : data(number) {}
Value::Value(std::string name) : data(std::move(name)) {}
Value::Value(Text prose) : data(std::move(prose)) {}
Value::Value(Term term) : data(std::move(term)) {}
Value::Value(std::vector<double> numbers) : data(std::move(numbers)) {}
Value::Value(const std::vector<std::string>& names) : data(List(names.begin(), names.end())) {}
Value::Value(const std::vector<Text>& sentences) : data(List(sentences.begin(), sentences.end())) {}
Value::Value(List list) : data(std::move(list)) {}
Value::Value(LabelledMatrix matrix) : data(std::move(matrix)) {}
Value::Value(Record group) : data(std::move(group)) {}
Value::Value(Table table) : data(std::move(table)) {}
Value::Value(Illustration illustration) : data(std::move(illustration)) {}
Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;

Field& Field::only(unsigned media) {
  shown = media;
  return *this;
}

bool Field::is_in(Medium medium) const {
  if ((shown & medium) == 0) return false;
  if (value.as<Illustration>() != nullptr) return medium == in_html;
  if (medium == in_json || medium == in_csv) return !key.empty();
  return !label.empty() || !value.is_single() || (medium == in_workbook && !key.empty());
}

Field& Record::add(std::string_view key, Phrase label, std::string_view unit, Value value) {
  fields.push_back({std::string(key), label, std::string(unit), std::move(value)});
  return fields.back();
}

Field& Record::add(std::string_view key, Phrase label, Value value) {
  return add(key, label, {}, std::move(value));
}

Field& Record::add(std::string_view key, Value value) { return add(key, {}, {}, std::move(value)); }

void Record::append(Record other, unsigned media, std::string_view key, Phrase label) {
  for (Field& field : other.fields) {
    if (!field.key.empty()) field.key.insert(0, key);
    if (!field.label.empty() && !label.english.empty()) field.label = Text(label) + field.label;
    fields.push_back(std::move(field.only(field.shown & media)));
  }
}

const Field* Record::find(std::string_view key) const {
  const auto found = std::find_if(fields.begin(), fields.end(),
                                  [&](const Field& field) { return field.key == key; });
  return found == fields.end() ? nullptr : &*found;
}

void Record::erase(std::string_view key) {
  std::erase_if(fields, [&](const Field& field) { return field.key == key; });
}

Table table_of(std::size_t count, std::function<void(Record&, std::size_t)> fill) {
  return {[count, fill = std::move(fill)](const RowSink& take) {
    Record row;
    Stage stage({}, count);
    for (std::size_t k = 0; k < count; ++k, row.fields.clear()) {
      fill(row, k);
      if (!take(row)) return;
      stage.advance();
    }
  }};
}

LabelledMatrix labelled(ComplexMatrix values, std::vector<std::string> rows) {
  return {.values = std::move(values), .rows = std::move(rows)};
}

LabelledMatrix labelled(const RealMatrix& values, std::vector<std::string> rows) {
  LabelledMatrix matrix{{values.rows(), values.columns()}, std::move(rows), {}, true};
  std::copy(values.entries().begin(), values.entries().end(), matrix.values.entries().begin());
  return matrix;
}

void Remarks::add(const std::vector<Diagnostic>& more) {
  constexpr std::size_t most = 1000;
  for (const Diagnostic& remark : more) {
    if (all.size() < most && std::count(all.begin(), all.end(), remark) == 0) all.push_back(remark);
  }
}

void Document::choose(const std::string& table, Phrase advice) {
  if (table.empty()) return;
  if (std::none_of(fields.begin(), fields.end(), [&](const Field& field) {
        return field.key == table && field.is_in(in_csv) && !field.value.is_single();
      })) {
    refuse(position_named("--table"),
           {"no-such-table", R"(these results have no table "{0}")", "{1}",
            R"(이 결과에는 "{0}" 표가 없다)", "{1}"},
           table, advice);
  }
  lead = table;
  const bool is_laid_out = std::any_of(fields.begin(), fields.end(), [&](const Field& field) {
    return field.key == table && (field.shown & (in_html | in_csv)) == in_html;
  });
  for (Field& field : fields) {
    if (field.value.is_single() || field.look.assumption) continue;
    field.except(in_text);
    // Some tables have a layout of their own for pages.
    if (field.key == table && (field.shown & (is_laid_out ? in_html : in_csv)) != 0)
      field.shown |= in_text;
  }
}

void write_document(std::ostream& out, const Document& document, const OutputOptions& options) {
  const Stage stage({"output", "출력"});
  const Voice say{options.language};
  switch (options.format) {
    case Format::text: write_text(out, document, say); break;
    case Format::json: write_json(out, document, say); break;
    case Format::csv: write_csv(out, document, say); break;
    case Format::markdown: write_markdown(out, document, say); break;
    case Format::xlsx: write_xlsx(out, document, say); break;
    case Format::html: write_html(out, document, say); break;
    case Format::svg: write_svg(out, document, say); break;
  }
}

std::vector<Diagnostic> write_page(std::ostream& out, const Document& document, Format format,
                                   const ReportOptions& options) {
  write_document(out, document, {.format = format, .language = options.language});
  return document.remarks->all;
}

}  // namespace lineconst
