#include "read/sheet/sheet.hpp"

#include <algorithm>

#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

struct KeyColumn {
  const Key* key = nullptr;
  std::string unit{};
  std::size_t index = 0;
};

bool takes_number(const Key& key) {
  return key.type == Type::quantity || key.type == Type::number ||
         is_one_of(key.name, {"r1", "x1", "r0", "x0", "power", "rating", "reactive_power"});
}

bool takes_unit(const Key& key) {
  return (takes_number(key) && key.type != Type::number) || is_one_of(key.name, {"z1", "z0"});
}

SheetKind kind_of_sheet(const Schema& schema) {
  SheetKind kind{.example = "node, power (kW)", .titles = "loads, load, 부하"};
  if (schema.find("from") != nullptr)
    kind = {.example = "from, to, length (km)", .titles = "sections, section, 구간"};
  for (const Key& key : schema.keys) {
    if (key.contents == nullptr) kind.keys.push_back(sheet_key(std::string(key.name), key));
  }
  return kind;
}

std::vector<KeyColumn> take_columns(Sheet& sheet, const Schema& schema, Log& log) {
  std::vector<KeyColumn> columns;
  for (std::size_t k = 0; k < sheet.columns().size(); ++k) {
    const SheetColumn& column = sheet.columns()[k];
    const Key* key = schema.find(column.key);
    // 회선 as often names the feeder.
    if (key == nullptr || (column.key == "circuit" && column.loose)) continue;
    sheet.take(k);
    if (takes_number(*key)) sheet.expect_numbers(k);
    columns.push_back({key, column.unit, k});
  }
  sheet.check_taken(log);
  return columns;
}

std::string cell_text(const Sheet& sheet, const SheetRow& row, const KeyColumn& column) {
  std::string text = takes_number(*column.key) ? sheet.number_text(row, column.index)
                                               : std::string(sheet.text(row, column.index));
  if (text == "없음") return "none";
  if (text == "-") return {};
  if (text.empty()) return text;
  if (column.key->name == "power_factor" && (column.unit == "%" || text.ends_with('%'))) {
    const std::optional<double> percent = parse_number(trimmed(replaced(text, "%", "")));
    return percent ? exact_text(*percent / 100.0) : text;
  }
  if (column.unit.empty() || !takes_unit(*column.key)) return text;
  // A cell in a percent format has the sign of its header's "%/km" already.
  if (text.ends_with('%') && column.unit.starts_with('%')) return text + column.unit.substr(1);
  const bool bare = text.find_first_not_of("0123456789.+-eEjJi ") == std::string::npos;
  return bare ? text + ' ' + column.unit : text;
}

Node node_of(const Sheet& sheet, const SheetRow& row, const std::vector<KeyColumn>& columns) {
  sheet.check_width(row);
  // A stray quote in any column swallows rows.
  for (std::size_t k = 0; sheet.is_text() && k < row.cells.size(); ++k) (void)sheet.text(row, k);
  Node table{.position = sheet.position(row, 0)};
  table.children.reserve(columns.size());
  for (const KeyColumn& column : columns) {
    std::string text = cell_text(sheet, row, column);
    if (text.empty()) continue;
    table.put(column.key->name, Node::of_text(std::move(text), sheet.position(row, column.index)));
  }
  return table;
}

/// A merged cell that was saved as text leaves the cells below it empty.
void warn_of_empty_conductors(const Sheet& sheet, const SheetRow& row,
                              const std::vector<KeyColumn>& columns, Log& log) {
  for (const KeyColumn& column : columns) {
    if (!column.key->name.ends_with("_conductor") || !sheet.text(row, column.index).empty())
      continue;
    log.warn(sheet.position(row, column.index),
             {"empty-cell", "the cell is empty, so {0} stays as the line has it",
              R"(Fill it in, or write "-" if that is meant.)",
              "셀이 비어 있어 {0}은(는) 선로의 값 그대로이다",
              "값을 채우거나, 의도한 것이면 “-”를 적는다."},
             column.key->name);
  }
}

}  // namespace

std::vector<Node> read_sheet_tables(ByteStream bytes, const Schema& schema, Log& log) {
  Sheet sheet = Sheet::open(std::move(bytes), kind_of_sheet(schema), log);
  const std::vector<KeyColumn> columns = take_columns(sheet, schema, log);
  log.throw_errors();
  std::vector<Node> tables;
  for (SheetRow row; sheet.next(row, log);) {
    logging(log, [&] {
      Node table = node_of(sheet, row, columns);
      if (table.has("line")) warn_of_empty_conductors(sheet, row, columns, log);
      if (!table.children.empty()) tables.push_back(std::move(table));
    });
  }
  if (tables.empty() && !log.has_errors()) {
    log.error(position_named(sheet.file()), {"no-rows", "no row follows the header", "Add one.",
                                             "머리글 아래에 행이 없다", "행을 추가한다."});
  }
  return tables;
}

}  // namespace lineconst::feeder
