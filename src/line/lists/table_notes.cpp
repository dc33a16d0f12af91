#include "line/lists/table_notes.hpp"

#include <algorithm>

#include "base/quantity.hpp"

namespace lineconst {
namespace {

/// The first number in the text that has a unit of this dimension, with that unit.
std::string quantity_in(std::string_view text, Dimension dimension) {
  constexpr std::size_t longest_unit = 10;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool starts = at == 0 || std::string_view(" :=([@~/").find(text[at - 1]) != npos ||
                        static_cast<unsigned char>(text[at - 1]) >= 0x80;
    if (!starts || !is_digit(text[at])) continue;
    const std::string_view number =
        text.substr(at, text.find_first_not_of("0123456789.,", at) - at);
    const std::string_view rest = trimmed(text.substr(at + number.size()));
    // A single letter, as in "3C", is too little.
    for (std::size_t size = std::min(longest_unit, rest.size()); size > 1; --size) {
      const std::string_view unit = trimmed(rest.substr(0, size));
      const bool ends =
          size == rest.size() ||
          lower_case(rest.substr(size, 1)).find_first_of("abcdefghijklmnopqrstuvwxyz") == npos;
      if (ends && unit.size() > 1 && find_unit(unit, dimension))
        return filled("{0} {1}", number, unit);
    }
  }
  return {};
}

/// Four capitals in a row are a name such as ACSR or XLPE.
bool singles_out(const std::string& text) {
  const auto is_capital = [](char c, bool) { return c >= 'A' && c <= 'Z'; };
  return std::search_n(text.begin(), text.end(), 4, true, is_capital) != text.end() ||
         holds_any(lower_case(text),
                   {"cable", "overhead", "underground", "케이블", "가공", "지중"});
}

}  // namespace

bool names_other_temperature(const std::string& word) {
  return holds_any(word, {"max", "limit", "rated", "rating", "allow", "ambient", "air", "soil",
                          "허용", "최고", "최대", "정격", "주위", "주변", "대기", "기온", "토양"});
}

Changes conditions_of_title(const Sheet& sheet, const SheetRow& row) {
  Changes conditions;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    std::string text = row.cells[k].text;
    const std::size_t at = k;
    const std::string& next = row.at(k + 1).text;
    const std::string unit = split_header(text, condition_units).unit;
    if (!next.empty() && is_digit(next[0]) && std::none_of(text.begin(), text.end(), is_digit)) {
      text += filled(" {0} {1}", next, parse_number(next) ? unit : "");
      ++k;
    }
    const std::string word = header_key(text);
    const auto add = [&](const char* path, Dimension dimension) {
      std::string quantity = quantity_in(text, dimension);
      if (quantity.empty()) return;
      conditions.push_back(Node::of_text(std::move(quantity), sheet.position(row, at)));
      conditions.back().key = path;
    };
    add("frequency", Dimension::frequency);
    add("earth.resistivity", Dimension::resistivity);
    if (!names_other_temperature(word)) add("temperature", Dimension::temperature);
    if (holds_any(word, {"base", "기준"}) && quantity_in(text, Dimension::power).ends_with('A'))
      add("base.power", Dimension::power);
  }
  return conditions;
}

Changes conditions_of_note(const Sheet& sheet, const SheetRow& row, bool for_all_rows) {
  std::string whole;
  for (const SheetCell& cell : row.cells) whole += ' ' + cell.text;
  if (!holds_any(lower_case(whole), {"기준", "환산", "base", "basis", " at "})) return {};
  Changes conditions = conditions_of_title(sheet, row);
  if (for_all_rows && singles_out(whole))
    std::erase_if(conditions, [](const Node& each) { return each.key != "base.power"; });
  return conditions;
}

}  // namespace lineconst
