#include "read/sheet/stated_figures.hpp"

#include <algorithm>
#include <array>

#include "base/quantity.hpp"
#include "read/sheet/header_words.hpp"

namespace lineconst {
namespace {

struct FigureKind {
  const char* path;
  Dimension dimension;
};

constexpr auto figure_kinds =
    std::to_array<FigureKind>({{"frequency", Dimension::frequency},
                               {"earth.resistivity", Dimension::resistivity},
                               {"temperature", Dimension::temperature},
                               {"base.power", Dimension::power}});

bool is_latin(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// The longest unit of this dimension at the front of the text. A single letter, as in "3C", is too
/// little, and a base is never in watts.
std::string_view unit_at_front(std::string_view text, Dimension dimension) {
  constexpr std::size_t longest = 10;
  for (std::size_t size = std::min(longest, text.size()); size > 1; --size) {
    const std::string_view unit = trimmed(text.substr(0, size));
    if (unit.size() > 1 && (size == text.size() || !is_latin(text[size])) &&
        find_unit(unit, dimension) && (dimension != Dimension::power || unit.ends_with('A')))
      return unit;
  }
  return {};
}

/// Without the commas of "10,000".
std::string plain_figure(std::string_view number) {
  const std::size_t comma = number.rfind(',');
  const bool thousands =
      comma != npos &&
      number.substr(comma + 1).substr(0, number.substr(comma + 1).find('.')).size() == 3;
  return replaced(std::string(number), ",", thousands ? "" : ".");
}

/// `before` and `after` are the `header_key`s of the words of its clause on either side.
void judge_figure(StatedFigure& figure, Dimension dimension, const std::string& before,
                  const std::string& after) {
  const auto any_end = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](auto word) { return before.ends_with(word); });
  };
  const auto any_start = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](auto word) { return after.starts_with(word); });
  };
  figure.is_basis = any_start({"기준", "환산", "base", "basis"}) ||
                    any_end({"기준", "기준용량", "기준온도", "base", "basis", "basepower", "at"});
  figure.suits_title = figure.is_basis || dimension != Dimension::power ||
                       any_end({"임피던스", "impedance", "impedances", "%z"});
  bool is_other = false;
  if (dimension == Dimension::power) {
    is_other =
        holds_any(before, {"회선당", "변압기", "뱅크", "mtr", "transformer", "bank", "단락"});
  } else if (dimension == Dimension::temperature) {
    // As in "395 A at 90 °C".
    const std::size_t amperes = before.rfind("aat");
    is_other = names_other_temperature(before) || holds_any(before, {"전류", "ampacity"}) ||
               (amperes != npos && amperes > 0 && is_digit(before[amperes - 1]));
  }
  if (is_other) figure.is_basis = figure.suits_title = false;
}

void add_figures(const std::string& text, const Position& position,
                 std::vector<StatedFigure>& all) {
  const auto key_of = [](std::string_view words) {
    std::string key = header_key(words);
    std::erase_if(key, [](char c) { return std::string_view("():=@").find(c) != npos; });
    return key;
  };
  std::size_t clause = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ',' || text[at] == ';') clause = at + 1;
    if (!is_digit(text[at])) continue;
    const std::size_t start = at;
    at = text.find_last_of("0123456789", text.find_first_not_of("0123456789.,", at) - 1);
    if (start > 0 && is_latin(text[start - 1])) continue;
    const std::string_view rest = trimmed(std::string_view(text).substr(at + 1));
    const std::string before = key_of(std::string_view(text).substr(clause, start - clause));
    for (const FigureKind& kind : figure_kinds) {
      std::string_view unit = unit_at_front(rest, kind.dimension);
      const bool in_words = kind.dimension == Dimension::temperature && rest.starts_with("도") &&
                            !rest.starts_with("도체");
      if (in_words) unit = rest.substr(0, std::string_view("도").size());
      if (unit.empty()) continue;
      StatedFigure figure{
          Node::of_text(filled("{0} {1}", plain_figure(text.substr(start, at + 1 - start)),
                               in_words ? "degC" : unit),
                        position)};
      figure.value.key = kind.path;
      judge_figure(figure, kind.dimension, before, key_of(rest.substr(unit.size())));
      if (!in_words || figure.is_basis || before.ends_with("온도"))
        all.push_back(std::move(figure));
      clause = static_cast<std::size_t>(rest.data() - text.data()) + unit.size();
      at = clause - 1;
      break;
    }
  }
}

}  // namespace

bool names_other_temperature(const std::string& word) {
  return holds_any(word, {"max", "limit", "rated", "rating", "allow", "ambient", "air", "soil",
                          "허용", "최고", "최대", "정격", "주위", "주변", "대기", "기온", "토양"});
}

std::vector<StatedFigure> figures_in(const SheetRow& row, const Position& file) {
  std::vector<StatedFigure> figures;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const Position position = cell_position(file, row.number, k);
    std::string text = plain_header(row.cells[k].text);
    // "기준용량(MVA): 10", or the same in two cells.
    const std::size_t sign = std::min(text.find_first_of(":="), text.size());
    const std::string label = text.substr(0, sign);
    std::string value(trimmed(text.substr(std::min(sign + 1, text.size()))));
    const std::string& next = row.at(k + 1).text;
    if (!label.empty() && std::none_of(label.begin(), label.end(), is_digit)) {
      if (value.empty() && !next.empty() && is_digit(next[0])) value = row.at(++k).text;
      const Header parts = split_header(label, condition_units);
      if (!value.empty())
        text = filled("{0} {1} {2}", parts.name, value,
                      parse_number(plain_figure(value)) ? parts.unit : "");
    }
    add_figures(replaced(replaced(text, "[", " "), "]", " "), position, figures);
  }
  return figures;
}

}  // namespace lineconst
