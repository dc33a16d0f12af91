#include "line/library/conductor_sheet.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "line/input/catalog.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_schema.hpp"
#include "line/library/entry_columns.hpp"
#include "line/library/row_layers.hpp"
#include "read/sheet/sheet.hpp"

namespace lineconst {
namespace {

const Schema& conductor_keys() { return *library_schema().find("conductors")->contents; }

const EntryColumn* layer_column_of(std::string_view key) {
  for (const EntryColumn& column : layer_columns()) {
    if (column.key == key) return &column;
  }
  return nullptr;
}

SheetKind conductor_sheet_kind() {
  SheetKind kind{
      .keys = {{"name"}, {"phase_conductor"}, {"size"}, {"kind"}, {std::string(unheld_column)}},
      .example = "name, diameter (mm), dc_resistance (ohm/km)",
      .titles = "conductors, wires, cables, 전선, 케이블",
      .takes_conditions = true};
  for (const Key& key : conductor_keys().keys) {
    if (key.contents == nullptr) kind.keys.push_back(sheet_key(std::string(key.name), key));
    if (key.name == "diameter") kind.keys.back().needed = true;
  }
  for (const EntryColumn& column : layer_columns()) {
    kind.keys.push_back(sheet_key(std::string(column.key), *key_filled_by(column.key)));
    kind.keys.back().needed = false;
  }
  return kind;
}

/// The choice or the status that a sheet in Korean has this word for; or else the text itself.
std::string english_term(const std::string& text, const std::vector<std::string_view>& words) {
  for (const std::string_view word : words) {
    if (term(word).korean == text) return std::string(word);
  }
  return text;
}

std::string material_word(const std::string& text) {
  if (is_listed(text, "al, aluminum, 경알루미늄")) return "aluminium";
  if (is_listed(text, "cu, 구리, 경동, 연동, 연동선")) return "copper";
  return text == "강철" ? "steel" : text;
}

bool says_cable(const std::string& text) { return is_listed(text, "cable, 케이블"); }

bool says_kind(const std::string& text) {
  return says_cable(text) || is_listed(text, "conductor, wire, 전선, 나전선, 절연전선");
}

/// "26 x 2.3" and "2.3/26" are 26 wires of 2.3, in the unit that ends the cell or its header's.
void split_wires(Node& cells, const std::string& header_unit) {
  const Node cell = cells.peek("screen_wires");
  std::string text = replaced(lower_case(cell.text), ",", ".");
  for (const std::string_view sign : {"×", "x", "*"}) text = replaced(text, sign, "/");
  for (const std::string_view word : {"본", "가닥", "ø", "φ", "Φ"}) text = replaced(text, word, "");
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2 || cells.has("screen_wire_diameter")) return;
  std::string_view first = trimmed(parts[0]);
  std::string_view second = trimmed(parts[1]);
  const std::optional<double> a = take_number(first);
  const std::optional<double> b = take_number(second);
  if (!a || !b || !trimmed(*a > *b ? first : second).empty()) return;
  std::string unit(trimmed(*a > *b ? second : first));
  if (unit.empty() && holds_any(lower_case(header_unit), {"mm", "㎜"})) unit = "mm";
  cells.put("screen_wires", Node::of_text(exact_text(std::max(*a, *b)), cell.position));
  cells.put("screen_wire_diameter",
            Node::of_text(exact_text(std::min(*a, *b)) + ' ' + unit, cell.position));
}

/// "ACSR" of the size 160 is "ACSR 160". A name that no other row has stays too, as a code word.
void add_size(Node& conductor, bool shares_name) {
  if (!conductor.has("size")) return;
  const Node size = conductor.at("size");
  conductor.erase("size");
  const std::string whole = conductor.key + ' ' + size.text;
  if (shares_name) {
    conductor.key = whole;
  } else if (std::none_of(conductor.key.begin(), conductor.key.end(), is_digit)) {
    conductor.open("aliases", Node::Kind::list)
        .children.push_back(Node::of_text(whole, size.position));
  }
}

class ConductorSheet {
 public:
  ConductorSheet(ByteStream bytes, Log& log)
      : sheet_(Sheet::open(std::move(bytes), conductor_sheet_kind(), log)),
        columns_(sheet_.columns()),
        kind_(first("kind")) {
    find_overall_diameter();
    name_ = first("name") == npos ? first("phase_conductor") : first("name");
    // A column "type" may hold families instead.
    if (kind_ != npos &&
        !std::all_of(sheet_.samples(kind_).begin(), sheet_.samples(kind_).end(), says_kind)) {
      if (name_ == npos) name_ = kind_;
      kind_ = npos;
    }
    if (name_ == npos) name_ = first("size");
    // An area with no perimeter is a nominal size.
    const bool has_perimeter = headed("perimeter") != npos;
    size_ = std::min(first("size"), has_perimeter ? npos : first("area"));
    if (size_ == name_) size_ = npos;
    // A catalogue gives several resistances, and a conductor has one.
    dc_ = headed("dc_resistance");
    ac_ = headed("ac_resistance");
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const std::string& key = columns_[k].key;
      if (k == name_ || k == size_ || k == kind_) sheet_.take(k);
      if ((key_filled_by(key) == nullptr && key != unheld_column) ||
          (key == "area" && !has_perimeter) ||
          (key.ends_with("c_resistance") && k != dc_ && k != ac_)) {
        continue;
      }
      // The others are taken once a row has a use for them.
      if (k != ac_ && layer_column_of(key) == nullptr) sheet_.take(k);
      values_.push_back(k);
      if (is_number(k)) sheet_.expect_numbers(k);
    }
    sheet_.check_taken(log);
    log.throw_errors();
    check_columns();
  }

  /// Adds each row to the library's conductors or cables.
  void read(Node& library, Log& log) {
    for (SheetRow row; sheet_.next(row, log);) {
      const auto is_filled = [&](std::size_t k) { return !row.at(k).text.empty(); };
      if (std::none_of(values_.begin(), values_.end(), is_filled)) {
        log.warn(sheet_.position(row, 0), note_row, row.number);
        continue;
      }
      logging(log, [&] { add_row(library, row); });
    }
    sheet_.check_taken(log);
    gaps_.report(log);
  }

 private:
  /// Beside the conductor's diameter, a plain "외경" or "OD" is over everything.
  void find_overall_diameter() {
    const HeaderMatcher matcher(conductor_sheet_kind());
    for (SheetColumn& column : columns_) {
      if (!column.key.empty() || headed("cable_diameter") != npos) continue;
      const HeaderMatch match = matcher.match(column.header);
      if (!match.is_known() || match.key != "diameter" ||
          is_listed(match.name, "dia, 직경, 지름")) {
        continue;
      }
      column.key = "cable_diameter";
      column.unit = match.unit;
    }
  }

  /// As `first`, or else one that is empty in the first rows.
  [[nodiscard]] std::size_t headed(std::string_view key) const {
    for (std::size_t k = 0; k < columns_.size() && first(key) == npos; ++k) {
      if (columns_[k].key == key) return k;
    }
    return first(key);
  }

  [[nodiscard]] std::size_t first(std::string_view key) const {
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      if (columns_[k].key == key && sheet_.has_values(k)) return k;
    }
    return npos;
  }

  [[nodiscard]] bool is_number(std::size_t k) const {
    const Key* key = key_filled_by(columns_[k].key);
    return key != nullptr && (key->type == Type::quantity || key->type == Type::number);
  }

  void check_columns() const {
    if (name_ == npos || (first("diameter") == npos && first("perimeter") == npos)) {
      refuse(sheet_.position(sheet_.header(), 0),
             {"no-conductors", "a sheet of conductors needs their names and their diameters",
              "Head its columns as in: name, diameter (mm), dc_resistance (ohm/km).",
              "전선 시트에는 선종 이름과 외경이 있어야 한다",
              "머리글을 선종, 외경(mm), 직류저항(Ω/km)처럼 적는다."});
    }
    const bool is_insulated = std::min({first("insulation_thickness"), first("insulation_diameter"),
                                        first("screen_wires")}) != npos;
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const SheetColumn& column = columns_[k];
      const Position position = sheet_.position(sheet_.header(), k);
      if (is_insulated && sheet_.has_values(k) &&
          holds_any(header_key(column.header), {"armour", "armor", "leadsheath", "metalsheath",
                                                "metallicsheath", "개장", "연피", "금속시스"})) {
        refuse(position,
               {"further-metal", R"("{0}" tells of a metal layer that a sheet cannot hold)",
                "Describe such a cable by its layers, in a library file.",
                "“{0}”: 시트에 담을 수 없는 금속층이다",
                "이런 케이블은 전선 자료 파일에 층별로 적는다."},
               column.header);
      }
      if (column.key == "diameter" && column.loose && is_insulated) {
        refuse(position,
               {"which-diameter", R"("{0}" may be over the metal or over its covering)",
                "Head the metal's diameter conductor diameter.",
                "“{0}”: 도체의 외경인지 피복까지의 외경인지 알 수 없다",
                "도체의 외경은 머리글을 도체 외경으로 적는다."},
               column.header);
      }
      if (first("dc_resistance") == npos && first("ac_resistance") == npos && column.key.empty() &&
          unit_like(split_header(column.header, "ohm/km").unit, "ohm/km")) {
        refuse(position,
               {"which-resistance", R"("{0}" may be a DC or an AC resistance)",
                "Head it dc_resistance or ac_resistance.",
                "“{0}”: 직류저항인지 교류저항인지 알 수 없다",
                "머리글을 직류저항 또는 교류저항으로 적는다."},
               column.header);
      }
    }
  }

  /// What a header such as "직류저항(20℃)" says its values hold for.
  void add_conditions(Node& cells, std::size_t k) const {
    const Position position = sheet_.position(sheet_.header(), k);
    for (const std::string& condition : columns_[k].conditions) {
      const bool is_frequency =
          unit_like(condition.substr(condition.find(' ') + 1), "Hz").has_value();
      const std::string& own = columns_[k].key;
      const bool of_layer = layer_column_of(own) != nullptr;
      const bool resists = own.ends_with("resistance") || own.ends_with("resistivity");
      if (is_frequency ? of_layer : !resists) continue;
      const char* const temperature = of_layer ? "screen_temperature" : "reference_temperature";
      const char* const key = is_frequency ? "rated_frequency" : temperature;
      if (first(key) != npos) {
        refuse(position,
               {"column-twice", "both this header and a column give {0}", "Remove one of them.",
                "{0}: 이 머리글과 다른 열에서 모두 지정한다", "둘 가운데 하나를 지운다."},
               key);
      }
      cells.put(key, Node::of_text(condition, position));
    }
  }

  /// As a line file would have it; empty if the cell says nothing.
  [[nodiscard]] std::string cell_text(const SheetRow& row, std::size_t k) const {
    const SheetColumn& column = columns_[k];
    std::string text = is_number(k) ? sheet_.number_text(row, k) : std::string(sheet_.text(row, k));
    if (text == "-" || text == to_be_entered) return {};
    if (text == "없음") return "none";
    if (is_number(k) && !column.unit.empty() && parse_number(text)) text += ' ' + column.unit;
    if (column.key == "status") {
      return english_term(text, {"sourced", "confirmed", "derived", "recalled", "recovered",
                                 "illustrative", "edited"});
    }
    if (const Key* key = key_filled_by(column.key)) text = english_term(text, key->choices);
    return column.key.ends_with("material") ? material_word(text) : text;
  }

  /// Those that are filled, by the keys of their columns, under the row's name.
  [[nodiscard]] Node cells_in(const SheetRow& row) {
    sheet_.check_width(row);
    Node cells{.key = std::string(sheet_.text(row, name_)),
               .position = sheet_.position(row, name_)};
    if (cells.key.empty()) {
      refuse(cells.position,
             {"missing-key", "the conductor of row {0} has no name",
              "If the cell was merged with the one above, fill it in.",
              "{0}행의 전선에 이름이 없다", "위 셀과 병합되었다면 이름을 적는다."},
             row.number);
    }
    const bool has_dc = dc_ != npos && !cell_text(row, dc_).empty();
    for (const std::size_t k : values_) {
      const std::string text = k == ac_ && has_dc ? "" : cell_text(row, k);
      if (text.empty()) continue;
      if (k == ac_) sheet_.take(k);
      const Position position = sheet_.position(row, k);
      cells.put(columns_[k].key, columns_[k].key == "aliases"
                                     ? Node::of_list(split(text, ','), position)
                                     : Node::of_text(text, position));
      add_conditions(cells, k);
    }
    // Its material's resistivity would stand in for a missing resistance.
    const std::size_t resistance = std::min(first("dc_resistance"), first("ac_resistance"));
    if (resistance != npos && first("material") != npos && !has_dc && !cells.has("ac_resistance") &&
        !cells.has("resistivity") && !cells.has(unheld_column)) {
      refuse(sheet_.position(row, resistance),
             {"missing-key", "{0} has no resistance", "Fill it in, or remove the row.",
              "{0}: 저항이 없다", "값을 적거나 행을 지운다."},
             cells.key);
    }
    if (cells.has("screen_wires")) split_wires(cells, columns_[headed("screen_wires")].unit);
    return cells;
  }

  /// By the column that says so, else by a layer that only a cable has, else by its name.
  [[nodiscard]] bool is_cable(const SheetRow& row, const Node& cells) const {
    const std::string kind(kind_ == npos ? "" : sheet_.text(row, kind_));
    if (says_cable(kind)) return true;
    for (const EntryColumn& column : layer_columns()) {
      if (column.part == CablePart::screen && cells.has(column.key)) return true;
    }
    if (says_kind(kind)) return false;
    const std::string size = size_ == npos ? "" : ' ' + row.at(size_).text;
    return cells.has("jacket_thickness") ||
           (cells.has("insulation_thickness") &&
            !built_in_catalog().named("cables", cells.key + size).empty());
  }

  void add_row(Node& library, const SheetRow& row) {
    Node cells = cells_in(row);
    const bool cable = is_cable(row, cells);
    const Schema& own = *library_schema().find(cable ? "cables" : "conductors")->contents;
    Node entry{.key = cells.key, .position = cells.position};
    Node core = entry;
    for (const Node& cell : cells.children) {
      if (own.find(cell.key) != nullptr || cell.key == unheld_column) {
        entry.put(cell.key, cell);
      } else if (conductor_keys().find(cell.key) != nullptr) {
        core.put(cell.key, cell);
      }
    }
    if (cable) {
      entry.put("layers",
                cable_layers(std::move(core), cells, headed("screen_material") != npos, gaps_));
    } else {
      add_covering(entry, cells, gaps_);
    }
    for (const std::size_t k : values_) {
      const std::string& key = columns_[k].key;
      if (layer_column_of(key) != nullptr && !cells.has(key) && !row.at(k).text.empty())
        sheet_.take(k);
    }
    if (size_ != npos && !row.at(size_).text.empty())
      entry.put("size", Node::of_text(row.at(size_).text, sheet_.position(row, size_)));
    library.open(cable ? "cables" : "conductors").children.push_back(std::move(entry));
  }

  Sheet sheet_;
  std::vector<SheetColumn> columns_;
  std::size_t kind_;
  std::size_t name_ = npos;
  std::size_t size_ = npos;
  std::size_t dc_ = npos;
  std::size_t ac_ = npos;
  std::vector<std::size_t> values_;
  SheetGaps gaps_;
};

/// Completes the names of one group by their sizes, and reports any that two rows share.
void settle_names(Node& conductors, Log& log) {
  std::map<std::string, int> counts;
  for (const Node& conductor : conductors.children) ++counts[name_key(conductor.key)];
  std::map<std::string, int> rows;
  for (Node& conductor : conductors.children) {
    add_size(conductor, counts[name_key(conductor.key)] > 1);
    const auto [earlier, added] =
        rows.emplace(name_key(conductor.key), conductor.position.cell_row);
    if (added) continue;
    log.error(conductor.position,
              {"name-twice", R"("{0}" is the name of row {1} too)", "Rename one of them.",
               "“{0}”: {1}행에도 있는 이름이다", "둘 가운데 하나의 이름을 바꾼다."},
              conductor.key, earlier->second);
  }
}

}  // namespace

const Key* key_filled_by(std::string_view column) {
  const Schema& layer = *library_schema().find("cables")->contents->find("layers")->contents;
  if (const EntryColumn* found = layer_column_of(column)) return layer.find(found->field);
  return conductor_keys().find(column);
}

Node read_conductor_sheet(ByteStream bytes, Log& log) {
  Node library{.position = position_named(bytes.name())};
  ConductorSheet(std::move(bytes), log).read(library, log);
  for (Node& group : library.children) settle_names(group, log);
  if (library.children.empty() && !log.has_errors()) {
    log.error(library.position, {"no-rows", "no row follows the header", "Add one.",
                                 "머리글 아래에 행이 없다", "행을 추가한다."});
  }
  return library;
}

}  // namespace lineconst
