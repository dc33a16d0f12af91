#include "line/lists/case_columns.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "line/input/glossary.hpp"
#include "line/input/line_schema.hpp"
#include "line/input/line_spec.hpp"

namespace lineconst {
namespace {

using Use = CaseColumn::Role;
constexpr std::size_t longest_header = 120;

/// Columns of these names describe a feeder more often than they change a line.
bool only_describes(const Key& key) {
  return key.type == Type::text || key.name == "format" || key.name == "libraries";
}

/// Paths by the header_key of each name that they go by.
const std::map<std::string, std::string>& named_paths() {
  static const std::map<std::string, std::string> paths = [] {
    std::map<std::string, std::string> all;
    const auto add = [&](const std::string& path, std::string_view names = {}) {
      all[header_key(path)] = path;
      for (const std::string& name : split(names, ' ')) all[name] = path;
    };
    add("phase");
    add("neutral");
    add("ground");
    add("phase_conductor", "phasewire 전력선 상도체 상전선");
    add("phase_conductor", "conductor conductortype 선종 전선 전선종류 전선규격");
    add("neutral_conductor", "neutralwire 중성선");
    add("ground_conductor", "groundwire earthwire shieldwire 가공지선");
    add("earth.resistivity", "earth resistivity soilresistivity groundresistivity rho");
    add("earth.resistivity", "대지고유저항 대지저항률 대지저항율 대지비저항");
    add("frequency", "주파수");
    add("temperature", "conductortemperature 온도 도체온도");
    add("length", "긍장 길이");
    add("base.voltage", "voltage nominalvoltage 전압 기준전압 공칭전압");
    add("base.power", "기준용량");
    add("wire.N.height", "neutralheight 중성선높이 중성선지상고");
    add("wire.G.height", "groundwireheight 가공지선높이 가공지선지상고");
    for (const Key& key : line_schema().keys) {
      const std::string name(key.name);
      if (key.type == Type::table) {
        for (const Key& inner : key.contents->keys) add((name + '.').append(inner.name));
      } else if (!only_describes(key) && (key.contents == nullptr || !key.choices.empty())) {
        add(name);
      }
    }
    all.erase("");
    return all;
  }();
  return paths;
}

/// The key that a path leads to in any line, with `path` spelt the standard way; or null.
const Key* follow(const Schema& schema, std::string& path, std::size_t at = 0) {
  const std::size_t end = std::min(path.find_first_of(".[", at), path.size());
  path.replace(at, end - at, lower_case(path.substr(at, end - at)));
  const Key* key = schema.find(path.substr(at, end - at));
  if (key == nullptr) return nullptr;
  if (end == path.size()) return key->contents == nullptr || !key->choices.empty() ? key : nullptr;
  if (key->contents == nullptr) return nullptr;
  if (key->type == Type::table) return follow(*key->contents, path, end + 1);
  // The entry's name may hold dots itself.
  for (std::size_t dot = path.find('.', end + 1); dot != npos; dot = path.find('.', dot + 1)) {
    std::string spelt = path;
    if (key->type != Type::named_tables) {
      for (std::size_t i = end; i < dot; ++i) {
        if (spelt[i] >= 'a' && spelt[i] <= 'z') spelt[i] = static_cast<char>(spelt[i] - 'a' + 'A');
      }
    }
    if (const Key* inner = follow(*key->contents, spelt, dot + 1)) {
      path = spelt;
      return inner;
    }
  }
  return nullptr;
}

struct Meaning {
  CaseColumn column{};
  const Key* key = nullptr;  ///< Of an input other than a conductor.
};

bool is_quantity(const Key* key) {
  return key != nullptr && (key->type == Type::quantity || key->type == Type::quantity_list);
}

bool names_result(std::string_view name) {
  constexpr std::array<std::string_view, 16> names{"r1", "x1", "r0", "x0", "r0m", "x0m",
                                                   "rs", "xs", "rm", "xm", "c1",  "c0",
                                                   "g1", "g0", "b1", "b0"};
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::optional<Meaning> meaning_of(const Header& header) {
  const std::string word = header_key(header.name);
  const std::string result = word.substr(word.starts_with('%') ? 1 : 0);
  if (names_result(result)) {
    return Meaning{{.role = Use::result, .key = result, .unit = header.unit, .numeric = true}};
  }
  const auto named = named_paths().find(word);
  std::string path = named != named_paths().end() ? named->second : header.name;
  const Key* key = follow(line_schema(), path);
  if (named == named_paths().end() && (key == nullptr || path.find('.') == npos)) return {};
  const bool numeric = key != nullptr && (key->type == Type::quantity ||
                                          key->type == Type::number || key->type == Type::integer);
  return Meaning{{.role = Use::input, .key = path, .unit = header.unit, .numeric = numeric}, key};
}

/// The unit may also follow without brackets, as in "earth_ohm_m" and "r1_pct_per_km".
std::optional<Meaning> meaning_of(std::string_view text) {
  if (text.size() > longest_header) return {};
  const Header header = split_header(text);
  if (std::optional<Meaning> meaning = meaning_of(header)) return meaning;
  const std::string& name = header.name;
  for (std::size_t at = name.find_first_of("_ ,/"); at != npos;
       at = name.find_first_of("_ ,/", at + 1)) {
    const std::string unit =
        replaced(replaced(std::string(trimmed(name.substr(at + 1))), "_per_", "/"), "_", "*");
    std::optional<Meaning> meaning = meaning_of(Header{.name = name.substr(0, at), .unit = unit});
    if (!meaning) continue;
    const CaseColumn& column = meaning->column;
    if (column.role == Use::result
            ? result_unit(column.key, unit) || result_unit(column.key, unit + "/km")
            : is_quantity(meaning->key) && find_unit(unit, meaning->key->dimension)) {
      return meaning;
    }
  }
  return {};
}

/// Advice for an unknown header that nearly spells a known one; nothing for any other.
Text correction_for(std::string_view text) {
  if (text.size() > longest_header) return {};
  const std::string name = split_header(text).name;
  const std::string word = header_key(name);
  std::vector<std::string> words;
  for (const auto& [known, path] : named_paths()) {
    const bool alike = known.size() <= word.size() + 3 && word.size() <= known.size() + 3;
    // A slip in a word of two syllables makes another word.
    const bool is_long = known.size() > 4 && characters_of(known).size() > 2;
    if (alike && is_long && known.front() == word[0]) words.push_back(known);
  }
  for (const std::string& near : near_names(word, words)) {
    return worded({R"(Did you mean "{0}"?)", "비슷한 이름: “{0}”."}, named_paths().at(near));
  }
  const std::size_t dot = name.find_first_of(".[");
  if (dot == npos || dot + 1 == name.size()) return {};
  std::vector<std::string> tables;
  for (const Key& key : line_schema().keys) {
    if (key.contents != nullptr) tables.emplace_back(key.name);
  }
  const std::string first = name.substr(0, dot);
  if (near_names(first, tables).empty()) return {};
  return Phrase{
      R"(Paths look like wire.N.height or wire[2].x, and "lineconst keys" lists the keys.)",
      R"(경로는 wire.N.height나 wire[2].x처럼 적으며, 항목은 "lineconst keys"로 본다.)"};
}

CaseColumn column_of(const std::string& text, const Position& position, Log& log) {
  const std::optional<Meaning> meaning = meaning_of(text);
  if (!meaning) {
    if (const Text advice = correction_for(text); !advice.empty()) {
      log.error(position,
                {"near-header", R"(the header "{0}" nearly spells a known one)",
                 "{1} To pass the column through, name it less alike.",
                 "머리글 “{0}”: 정해진 머리글의 오타로 보인다",
                 "{1} 그대로 옮길 열이라면 혼동되지 않는 이름을 붙인다."},
                text, advice);
    }
    return {.role = header_key(text) == "circuit" ? Use::circuit : Use::label};
  }
  const std::string& unit = meaning->column.unit;
  if (is_quantity(meaning->key) && !unit.empty() && !find_unit(unit, meaning->key->dimension)) {
    (void)read_quantity(Node::of_text("1 " + unit, position), meaning->key->dimension, log);
  }
  return meaning->column;
}

/// In a table of ours the circuit leads the results, and the assumptions after them are outputs.
void mark_our_columns(std::vector<CaseColumn>& columns) {
  const auto circuit =
      std::adjacent_find(columns.begin(), columns.end(), [](const auto& left, const auto& right) {
        return (left.role == Use::circuit || left.header == key_label("circuit").korean) &&
               right.role == Use::result;
      });
  const bool ours = std::any_of(circuit, columns.end(), [](const CaseColumn& column) {
    return column.header == "b0_us_per_km" || column.header == "B0 (uS/km)" ||
           column.header == "Xs (ohm/km)";
  });
  if (!ours) return;
  circuit->role = Use::circuit;
  for (auto column = columns.begin(); column != columns.end(); ++column) {
    if (column < circuit && column->role != Use::input) column->role = Use::label;
    if (column > circuit && column->role != Use::result) column->role = Use::unused;
  }
}

}  // namespace

bool is_case_header(std::string_view text) {
  return meaning_of(text) || !correction_for(text).empty();
}

std::vector<CaseColumn> case_columns(const Sheet& sheet, Log& log) {
  const SheetRow& row = sheet.header();
  std::vector<CaseColumn> columns;
  std::set<std::string> headers;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const std::string text = printable(std::string(sheet.text(row, k)));
    CaseColumn& column = columns.emplace_back(column_of(text, sheet.position(row, k), log));
    const std::string word = header_key(text);
    column.header =
        word == "name" || (word == "선로명" && !headers.contains("name")) ? "name" : text;
    if (text.empty()) column.header = "column " + column_letters(k);
    while (!headers.insert(column.header).second) column.header += " " + column_letters(k);
    if (column.key.empty()) column.key = column.header;
  }
  mark_our_columns(columns);
  std::map<std::string_view, std::size_t> inputs;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k].role == Use::label && dimension_of(split_header(columns[k].header).unit)) {
      log.warn(sheet.position(row, k),
               {"ignored-quantity", R"(the column "{0}" has a unit, but it is ignored)",
                R"(If it should change the line, head it with a path from "lineconst keys".)",
                "“{0}” 열은 단위가 있지만 계산에 쓰지 않았다",
                R"(선로를 바꿀 열이라면 "lineconst keys"에 나오는 경로를 머리글로 적는다.)"},
               columns[k].header);
    }
    if (columns[k].role != Use::input) continue;
    const auto [first, added] = inputs.emplace(full_path(columns[k].key), k);
    if (added) continue;
    log.error(
        sheet.position(row, k),
        {"column-twice", "columns {0} and {1} both set {2}", "Remove or rename one of them.",
         "{0}열과 {1}열이 모두 {2} 항목을 지정한다", "둘 가운데 하나를 지우거나 이름을 바꾼다."},
        column_letters(first->second), column_letters(k), first->first);
  }
  return columns;
}

std::optional<ResultUnit> result_unit(const std::string& name, std::string_view unit) {
  const bool series = name.starts_with('r') || name.starts_with('x');
  const std::size_t slash = std::min(unit.find('/'), unit.size());
  const std::string above = lower_case(trimmed(unit.substr(0, slash)));
  if (series && (above == "%" || above == "pct" || above == "pu")) {
    const auto span = find_unit(unit.substr(std::min(slash + 1, unit.size())), Dimension::length);
    if (!span) return {};
    return ResultUnit{name + "_pct_per_km", (above == "pu" ? 1e5 : 1e3) / span->factor};
  }
  const auto in = [&](Dimension dimension, const char* own, const char* suffix) {
    const std::optional<Unit> given = find_unit(unit, dimension);
    const double own_factor = find_unit(own, dimension).value_or(Unit{}).factor;
    return given ? std::optional(ResultUnit{name + suffix, given->factor / own_factor})
                 : std::nullopt;
  };
  if (series) return in(Dimension::resistance_per_length, "ohm/km", "_ohm_per_km");
  if (name.starts_with('c')) return in(Dimension::capacitance_per_length, "nF/km", "_nf_per_km");
  return in(Dimension::conductance_per_length, "uS/km", "_us_per_km");
}

}  // namespace lineconst
