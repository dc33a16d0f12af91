#include "read/sheet/sheet.hpp"

#include <algorithm>
#include <map>

#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

struct SheetColumn {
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

class Headers {
 public:
  explicit Headers(const Schema& schema) {
    const std::map<std::string_view, std::string_view> other_names{
        {"from", "fromnode frombus start 시점 시작점"},
        {"to", "tonode tobus end 종점 끝점"},
        {"length", "긍장 길이"},
        {"line", "geometry 장주"},
        {"phases", "phasing 상"},
        {"phase_conductor", "phase phasewire conductor 전력선 상도체 상전선"},
        {"neutral_conductor", "neutral neutralwire 중성선"},
        {"ground_conductor", "ground groundwire earthwire shieldwire 가공지선"},
        {"node", "bus 노드"},
        {"power", "p load 부하"},
        {"reactive_power", "q 무효전력"},
        {"power_factor", "pf 역률"}};
    for (const Key& key : schema.keys) {
      keys_[header_key(key.name)] = &key;
      if (!other_names.contains(key.name)) continue;
      for (const std::string& name : split(other_names.at(key.name), ' ')) keys_[name] = &key;
    }
    // Where there are no conductors, "phase" can mean only one thing.
    keys_.emplace("phase", schema.find("phases"));
  }

  /// The unit may also follow without brackets, as in "length_km" and "r1_pct_per_km".
  [[nodiscard]] SheetColumn column_of(std::string_view text) const {
    const Header header = split_header(text.substr(0, longest));
    if (const Key* key = find(header.name)) return {key, header.unit};
    const std::size_t gap = header.name.find_first_of("_ ,");
    const Key* key = gap == std::string::npos ? nullptr : find(header.name.substr(0, gap));
    if (key == nullptr || !takes_unit(*key) || !header.unit.empty()) return {};
    return {key, replaced(std::string(trimmed(header.name.substr(gap + 1))), "_per_", "/")};
  }

  /// The key that an unknown header nearly spells, or null.
  [[nodiscard]] const Key* near(std::string_view text) const {
    const std::string word = header_key(split_header(text.substr(0, longest)).name);
    std::vector<std::string> words;
    for (const auto& [known, key] : keys_) {
      if (known.size() > 4 && !word.empty() && known.front() == word.front() && known.front() > 0) {
        words.push_back(known);
      }
    }
    const std::vector<std::string> meant = near_names(word, words);
    return meant.empty() ? nullptr : keys_.at(meant.front());
  }

 private:
  static constexpr std::size_t longest = 120;

  [[nodiscard]] const Key* find(std::string_view name) const {
    const std::string word = header_key(name);
    const auto found = keys_.find(word.substr(word.starts_with('%') ? 1 : 0));
    return found == keys_.end() ? nullptr : found->second;
  }

  std::map<std::string, const Key*> keys_;
};

std::vector<SheetColumn> columns_of(Sheet& sheet, const Headers& headers, Log& log) {
  std::vector<SheetColumn> columns;
  std::vector<std::string> unread;
  for (std::size_t k = 0; k < sheet.header().cells.size(); ++k) {
    const std::string_view text = sheet.text(sheet.header(), k);
    const Position position = sheet.position(sheet.header(), k);
    SheetColumn column = headers.column_of(text);
    column.index = k;
    const auto same = [&](const SheetColumn& other) { return other.key == column.key; };
    if (std::any_of(columns.begin(), columns.end(), same)) {
      log.error(position,
                {"column-twice", "two columns set {0}", "Remove or rename one of them.",
                 "두 열이 모두 {0} 값을 정한다", "한 열을 지우거나 이름을 바꾼다."},
                column.key->name);
    } else if (column.key != nullptr) {
      if (takes_number(*column.key)) sheet.expect_numbers(k);
      columns.push_back(column);
    } else if (const Key* meant = headers.near(text)) {
      log.error(position,
                {"near-header", R"(the header "{0}" nearly spells a known one)",
                 R"(Did you mean "{1}"? To have the column passed over, name it less alike.)",
                 "머리글 “{0}”이(가) 알려진 머리글과 거의 같다",
                 "“{1}”의 오타인지 확인한다. 읽지 않을 열이면 덜 비슷한 이름을 붙인다."},
                text, meant->name);
    } else if (!text.empty() && header_key(text) != "name") {
      unread.emplace_back(text);
    }
  }
  if (!unread.empty()) {
    log.warn(position_named(sheet.file()), unread_columns, joined(unread, ", "));
  }
  return columns;
}

std::string cell_text(const Sheet& sheet, const SheetRow& row, const SheetColumn& column) {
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

Node node_of(const Sheet& sheet, const SheetRow& row, const std::vector<SheetColumn>& columns) {
  sheet.check_width(row);
  // A stray quote in any column swallows rows.
  for (std::size_t k = 0; sheet.is_text() && k < row.cells.size(); ++k) (void)sheet.text(row, k);
  Node table{.position = sheet.position(row, 0)};
  table.children.reserve(columns.size());
  for (const SheetColumn& column : columns) {
    std::string text = cell_text(sheet, row, column);
    if (text.empty()) continue;
    table.put(column.key->name, Node::of_text(std::move(text), sheet.position(row, column.index)));
  }
  return table;
}

/// A merged cell that was saved as text leaves the cells below it empty.
void warn_of_empty_conductors(const Sheet& sheet, const SheetRow& row,
                              const std::vector<SheetColumn>& columns, Log& log) {
  for (const SheetColumn& column : columns) {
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
  const Headers headers(schema);
  const auto is_known = [&](std::string_view text) {
    return headers.column_of(text).key != nullptr || headers.near(text) != nullptr;
  };
  const char* const example =
      schema.find("from") != nullptr ? "from, to, length (km)" : "node, power (kW)";
  Sheet sheet = Sheet::open(std::move(bytes), {.is_known = is_known, .example = example}, log);
  const std::vector<SheetColumn> columns = columns_of(sheet, headers, log);
  log.throw_errors();
  std::vector<Node> tables;
  for (SheetRow row; sheet.next(row);) {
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
