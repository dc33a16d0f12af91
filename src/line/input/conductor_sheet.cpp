#include "line/input/conductor_sheet.hpp"

#include <algorithm>
#include <map>

#include "line/input/line_schema.hpp"
#include "read/sheet/sheet.hpp"

namespace lineconst {
namespace {

constexpr std::string_view covering_prefix = "covering.";

const Schema& conductor_keys() { return *library_schema().find("conductors")->contents; }

const Key* conductor_key(std::string_view path) {
  if (!path.starts_with(covering_prefix)) return conductor_keys().find(path);
  return conductor_keys().find("covering")->contents->find(path.substr(covering_prefix.size()));
}

SheetKind conductor_sheet_kind() {
  SheetKind kind{.keys = {{"name"}, {"phase_conductor"}, {"size"}},
                 .example = "name, diameter (mm), dc_resistance (ohm/km)",
                 .titles = "conductors, wires, 전선",
                 .takes_conditions = true};
  for (const Key& key : conductor_keys().keys) {
    if (key.contents == nullptr) kind.keys.push_back(sheet_key(std::string(key.name), key));
    if (key.name == "diameter") kind.keys.back().needed = true;
  }
  for (const Key& key : conductor_keys().find("covering")->contents->keys) {
    kind.keys.push_back(sheet_key(std::string(covering_prefix).append(key.name), key));
    kind.keys.back().needed = false;
  }
  return kind;
}

std::string material_word(const std::string& text) {
  if (is_listed(text, "al, aluminum, 알루미늄, 경알루미늄")) return "aluminium";
  if (is_listed(text, "cu, 동, 구리, 경동")) return "copper";
  return is_listed(text, "강, 강철") ? "steel" : text;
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
      : sheet_(Sheet::open(std::move(bytes), conductor_sheet_kind(), log)) {
    name_ = first("name") == npos ? first("phase_conductor") : first("name");
    if (name_ == npos) name_ = first("size");
    // An area with no perimeter is a nominal size.
    const bool has_perimeter = first("perimeter") != npos;
    size_ = std::min(first("size"), has_perimeter ? npos : first("area"));
    if (size_ == name_) size_ = npos;
    // A catalogue gives several resistances, and a conductor has one.
    resistance_ = first("dc_resistance") == npos ? first("ac_resistance") : first("dc_resistance");
    for (std::size_t k = 0; k < sheet_.columns().size(); ++k) {
      const std::string& key = sheet_.columns()[k].key;
      if (k == name_ || k == size_) sheet_.take(k);
      if (conductor_key(key) == nullptr || (key == "area" && !has_perimeter) ||
          (key.ends_with("c_resistance") && k != resistance_)) {
        continue;
      }
      sheet_.take(k);
      values_.push_back(k);
      if (is_number(k)) sheet_.expect_numbers(k);
    }
    sheet_.check_taken(log);
    log.throw_errors();
    check_columns();
  }

  std::vector<Node> read(Log& log) {
    std::vector<Node> conductors;
    for (SheetRow row; sheet_.next(row, log);) {
      const auto is_filled = [&](std::size_t k) { return !row.at(k).text.empty(); };
      if (std::none_of(values_.begin(), values_.end(), is_filled)) {
        log.warn(sheet_.position(row, 0), note_row, row.number);
        continue;
      }
      logging(log, [&] { conductors.push_back(conductor_of(row)); });
    }
    return conductors;
  }

 private:
  [[nodiscard]] std::size_t first(std::string_view key) const {
    for (std::size_t k = 0; k < sheet_.columns().size(); ++k) {
      if (sheet_.columns()[k].key == key && sheet_.has_values(k)) return k;
    }
    return npos;
  }

  [[nodiscard]] bool is_number(std::size_t k) const {
    const Type type = conductor_key(sheet_.columns()[k].key)->type;
    return type == Type::quantity || type == Type::number;
  }

  void check_columns() const {
    if (name_ == npos || (first("diameter") == npos && first("perimeter") == npos)) {
      refuse(sheet_.position(sheet_.header(), 0),
             {"no-conductors", "a sheet of conductors needs their names and their diameters",
              "Head its columns as in: name, diameter (mm), dc_resistance (ohm/km).",
              "전선 시트에는 선종 이름과 외경이 있어야 한다",
              "머리글을 선종, 외경(mm), 직류저항(Ω/km)처럼 적는다."});
    }
    for (std::size_t k = 0; k < sheet_.columns().size(); ++k) {
      const SheetColumn& column = sheet_.columns()[k];
      const Position position = sheet_.position(sheet_.header(), k);
      if (column.key == "diameter" && column.loose && first("covering.thickness") != npos) {
        refuse(position,
               {"which-diameter", R"("{0}" may be over the metal or over its covering)",
                "Head the metal's diameter conductor diameter.",
                "“{0}”: 도체의 외경인지 피복까지의 외경인지 알 수 없다",
                "도체의 외경은 머리글을 도체 외경으로 적는다."},
               column.header);
      }
      if (resistance_ == npos && unit_like(split_header(column.header, "ohm/km").unit, "ohm/km")) {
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
  void add_conditions(Node& conductor, std::size_t k) const {
    const Position position = sheet_.position(sheet_.header(), k);
    for (const std::string& condition : sheet_.columns()[k].conditions) {
      const bool is_frequency =
          unit_like(condition.substr(condition.find(' ') + 1), "Hz").has_value();
      if (!is_frequency && k != resistance_ && sheet_.columns()[k].key != "resistivity") continue;
      const char* const key = is_frequency ? "rated_frequency" : "reference_temperature";
      if (first(key) != npos) {
        refuse(position,
               {"column-twice", "both this header and a column give {0}", "Remove one of them.",
                "{0}: 이 머리글과 다른 열에서 모두 지정한다", "둘 가운데 하나를 지운다."},
               key);
      }
      conductor.put(key, Node::of_text(condition, position));
    }
  }

  [[nodiscard]] Node conductor_of(const SheetRow& row) const {
    sheet_.check_width(row);
    Node conductor{.key = std::string(sheet_.text(row, name_)),
                   .position = sheet_.position(row, name_)};
    if (conductor.key.empty()) {
      refuse(conductor.position,
             {"missing-key", "the conductor of row {0} has no name",
              "If the cell was merged with the one above, fill it in.",
              "{0}행의 전선에 이름이 없다", "위 셀과 병합되었다면 이름을 적는다."},
             row.number);
    }
    // Its resistivity would stand in for a missing resistance.
    const bool has_material = first("material") != npos;
    for (const std::size_t k : values_) {
      const SheetColumn& column = sheet_.columns()[k];
      std::string text =
          is_number(k) ? sheet_.number_text(row, k) : std::string(sheet_.text(row, k));
      if (text.empty() || text == "-") {
        if (k != resistance_ || !has_material) continue;
        refuse(sheet_.position(row, k),
               {"missing-key", "{0} has no resistance", "Fill it in, or remove the row.",
                "{0}: 저항이 없다", "값을 적거나 행을 지운다."},
               conductor.key);
      }
      if (is_number(k) && !column.unit.empty() && parse_number(text)) text += ' ' + column.unit;
      if (column.key == "material") text = material_word(text);
      const Position position = sheet_.position(row, k);
      if (column.key.starts_with(covering_prefix)) {
        Node& covering = conductor.open("covering");
        covering.position = position;
        covering.put(column.key.substr(covering_prefix.size()), Node::of_text(text, position));
      } else {
        conductor.put(column.key, column.key == "aliases"
                                      ? Node::of_list(split(text, ','), position)
                                      : Node::of_text(text, position));
      }
      add_conditions(conductor, k);
    }
    if (size_ != npos && !row.at(size_).text.empty())
      conductor.put("size", Node::of_text(row.at(size_).text, sheet_.position(row, size_)));
    return conductor;
  }

  Sheet sheet_;
  std::size_t name_ = npos;
  std::size_t size_ = npos;
  std::size_t resistance_ = npos;
  std::vector<std::size_t> values_;
};

}  // namespace

Node read_conductor_sheet(ByteStream bytes, Log& log) {
  Node library{.position = position_named(bytes.name())};
  Node& conductors = library.open("conductors");
  conductors.children = ConductorSheet(std::move(bytes), log).read(log);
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
  if (rows.empty() && !log.has_errors()) {
    log.error(library.position, {"no-rows", "no row follows the header", "Add one.",
                                 "머리글 아래에 행이 없다", "행을 추가한다."});
  }
  return library;
}

}  // namespace lineconst
