#include "read/sheet/header_row.hpp"

#include <algorithm>
#include <array>

#include "read/sheet/header_names.hpp"

namespace lineconst {
namespace {

bool is_blank_cell(const std::string& text) { return text.empty() || text == "-"; }

bool starts_as_number(std::string_view text) {
  const std::size_t first = text.find_first_not_of("+-.'");
  return first != npos && is_digit(text[first]);
}

/// With marks of any country.
bool is_numeral(std::string_view text) {
  return starts_as_number(text) && text.find_first_not_of("0123456789+-.,'eE %") == npos;
}

std::size_t different_texts(const SheetRow& row) {
  std::set<std::string_view> texts;
  for (const SheetCell& cell : row.cells) {
    if (!cell.text.empty()) texts.insert(cell.text);
  }
  return texts.size();
}

/// How well a row would serve as the header.
struct RowLook {
  std::size_t known = 0;
  std::size_t slips = 0;
  bool has_numbers = false;
};

RowLook look_of(const SheetRow& row, const HeaderMatcher& matcher) {
  RowLook look;
  std::size_t names = 0;
  for (const SheetCell& cell : row.cells) {
    if (cell.text.empty()) continue;
    const HeaderMatch match = matcher.match(cell.text);
    look.known += match.is_known() ? 1 : 0;
    names += match.is_known() && match.key.ends_with("name") ? 1 : 0;
    look.slips += match.fit == HeaderMatch::Fit::slip ? 1 : 0;
    look.has_numbers = look.has_numbers || (!match.is_known() && is_numeral(cell.text));
  }
  if (names == look.known) look.known = 0;  // Any table may have a column of names.
  return look;
}

std::size_t header_index(const std::deque<SheetRow>& rows, const HeaderMatcher& matcher) {
  std::size_t best = npos;
  std::size_t most = 0;
  std::size_t widest = 0;  // Of the rows of words since the last empty row.
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i > 0 && rows[i].number != rows[i - 1].number + 1) widest = 0;
    const RowLook look = look_of(rows[i], matcher);
    const std::size_t width = different_texts(rows[i]);
    const bool is_data = (look.has_numbers || look.known == 0) &&
                         (widest >= width || (look.known == 0 && look.has_numbers));
    if (!look.has_numbers) widest = std::max(widest, width);
    const std::size_t score = (2 * look.known) + look.slips;
    // Among equals the first counts, but a record's title may hold a unit of time.
    const bool after_title =
        matcher.kind().marks_header && most > 0 && width > 1 && different_texts(rows[best]) == 1;
    if (is_data || score + (after_title ? 1 : 0) <= most) continue;
    most = score;
    best = i;
  }
  return best;
}

/// The unit that a cell below a header gives, if that is all it holds: "km", "(km)" or "단위: km".
std::string unit_below(const std::string& text) {
  const std::string plain = plain_header(text);
  HeaderWords words = header_words(plain);
  std::erase_if(words, [](std::string_view word) { return is_listed(word, idle_words); });
  if (words.empty()) return {};
  const std::string_view unit = spanning(words.front(), words.back());
  if (is_any_unit(unit) || plain.starts_with('%')) return std::string(unit);
  const bool enclosed =
      plain.find_first_of("([") == 0 && plain.find_first_of(")]") == plain.size() - 1;
  return enclosed ? plain.substr(1, plain.size() - 2) : "";
}

/// The header that stands over a column. A merged cell that was saved as text fills only its first.
const std::string& group_over(const SheetRow& header, const SheetRow& below, std::size_t k) {
  while (k > 0 && header.at(k).text.empty() && !below.at(k - 1).text.empty()) --k;
  return header.at(k).text;
}

bool heads_group(const SheetRow& header, const SheetRow& below, std::size_t k) {
  const std::string& text = header.at(k).text;
  return (k > 0 && header.at(k - 1).text == text) || header.at(k + 1).text == text ||
         (header.at(k + 1).text.empty() && !below.at(k + 1).text.empty());
}

/// The header with the unit below it; nothing if that is a value.
std::optional<std::string> header_with_unit(const SheetRow& header, const SheetRow& below,
                                            std::size_t k, const std::string& unit,
                                            const HeaderMatcher& matcher) {
  const std::string& above = header.at(k).text;
  const std::string& text = below.at(k).text;
  const HeaderMatch upper = matcher.match(above);
  // "A" is more likely a phase or a name.
  if (text.size() == 1 && text != "%" && upper.is_known() && !unit_like(text, upper.units))
    return {};
  if (above.find('(' + unit + ')') != npos || upper.unit == unit) return above;
  const std::string& group = group_over(header, below, k);
  const bool of_group = above.empty() && matcher.match(group).is_known();
  return std::string(trimmed((of_group ? group : above) + " (" + unit + ")"));
}

/// Whether a header is that of the neutral or the ground wire, or has such a word.
bool names_other_wire(const std::string& header, const HeaderMatcher& matcher) {
  HeaderWords words = header_words(header);
  words.emplace_back(header);
  return std::any_of(words.begin(), words.end(), [&](std::string_view part) {
    return is_one_of(matcher.match(part).key, {"neutral_conductor", "ground_conductor"});
  });
}

/// The known header that a group and the header under it spell together, or nothing.
std::string header_of_both(const std::string& group, const std::string& text,
                           const HeaderMatcher& matcher) {
  if (group.empty() || matcher.kind().marks_header) return {};
  const HeaderMatch upper = matcher.match(group);
  // Under "from", "start" is the name of a node.
  if (is_one_of(upper.key, {"from", "to", "node"}) && matcher.match(text).key == upper.key)
    return {};
  std::string both = group + ' ' + text;
  if (matcher.match(both).is_known()) return both;
  const Header parts = upper.is_known() ? Header{upper.name, upper.unit} : split_header(group);
  if (parts.unit.empty() || !upper.conditions.empty()) return {};
  both = parts.name + ' ' + text + " (" + parts.unit + ')';  // "외경(mm)" over "강심".
  return matcher.match(both).is_known() ? both : "";
}

/// What the two cells of a column say together; nothing if the lower is a value.
std::optional<std::string> joined_header(const SheetRow& header, const SheetRow& below,
                                         std::size_t k, const HeaderMatcher& matcher) {
  const std::string& above = header.at(k).text;
  const std::string& text = below.at(k).text;
  if (text == above || is_listed(text, idle_words)) return above;
  if (const std::string unit = unit_below(text); !unit.empty())
    return header_with_unit(header, below, k, unit, matcher);
  const std::string& group = group_over(header, below, k);
  if (std::string known = header_of_both(group, text, matcher); !known.empty()) return known;
  std::string both(trimmed(group + ' ' + text));
  const HeaderMatch upper = matcher.match(above);
  const HeaderMatch lower = matcher.match(text);
  const bool has_digits = !lower.is_known() && std::any_of(text.begin(), text.end(), is_digit);
  if (upper.is_known() && (!heads_group(header, below, k) || has_digits)) return {};
  if (matcher.kind().marks_header) return both;
  // The temperature under "Neutral" is not that of the line.
  if (names_other_wire(group, matcher)) return names_other_wire(text, matcher) ? text : both;
  // A unit over several headers is theirs, as in "Impedance (%/km)" over "R1" and "X1".
  const std::string shared = lower.unit.empty() ? split_header(group, lower.units).unit : "";
  if (!shared.empty() && (!lower.is_known() || unit_like(shared, lower.units)) &&
      split_header(text).unit.empty())
    return text + " (" + shared + ")";
  if (upper.is_known() && !lower.is_known()) return both;
  return text;
}

/// Joins `below` to the header if it has units or headers, and no value under a header.
bool join_rows(SheetRow& header, const SheetRow& below, const HeaderMatcher& matcher) {
  if (below.number != header.number + 1) return false;
  SheetRow joined{below.number, header.cells};
  joined.cells.resize(std::max(header.cells.size(), below.cells.size()));
  bool adds = false;
  for (std::size_t k = 0; k < below.cells.size(); ++k) {
    const std::string& text = below.cells[k].text;
    if (is_blank_cell(text)) continue;
    std::optional<std::string> both = joined_header(header, below, k, matcher);
    if (!both || (is_numeral(text) && text != header.at(k).text)) return false;
    const bool known_above = matcher.match(header.at(k).text).is_known();
    adds = adds || matcher.match(*both).is_known() || matcher.match(text).is_known() ||
           (known_above && !unit_below(text).empty()) || (matcher.kind().marks_header && k > 0);
    joined.cells[k] = {.text = std::move(*both)};
  }
  if (adds) header = std::move(joined);
  return adds;
}

/// 2 for "Total" and "총 합계", 1 for "Average", "Total load" and "A선로 소계", or else 0.
int sign_of_totals(const std::string& text, const std::vector<SheetColumn>& columns) {
  constexpr std::size_t longest = 60;
  if (text.size() > longest) return 0;
  const std::string plain = plain_header(text);
  const HeaderWords words = header_words(std::string_view(plain).substr(0, plain.find('(', 1)));
  if (words.empty()) return 0;
  const std::string_view whole = spanning(words.front(), words.back());
  if (is_listed(whole, total_words)) return 2;
  const auto heads = [&](const SheetColumn& column) {
    return !column.key.empty() &&
           is_listed(words.back(), column.key + ", load, " + lower_case(column.name));
  };
  const bool leads = words.size() == 2 && is_listed(words.front(), total_words) &&
                     std::any_of(columns.begin(), columns.end(), heads);
  const bool ends =
      is_listed(words.back(), total_words) || whole.ends_with("합계") || whole.ends_with("소계");
  return leads || ends || is_listed(whole, mean_words) ? 1 : 0;
}

/// A quick look, since every row gets it.
bool may_say_totals(std::string_view text) {
  return holds_any(text,
                   {"otal", "OTAL", "um", "UM", "ver", "VER", "ean", "EAN", "계", "합", "균"});
}

}  // namespace

std::optional<HeaderRows> take_header(std::deque<SheetRow>& rows, const HeaderMatcher& matcher) {
  std::size_t first = header_index(rows, matcher);
  if (first == npos) return {};
  // The row above is a row of groups, unless it is a title or holds settings.
  if (first > 0) {
    SheetRow upper = rows[first - 1];
    const bool has_values = std::any_of(upper.cells.begin(), upper.cells.end(), [](auto& cell) {
      return starts_as_number(cell.text) || cell.text.find_first_of(":=") != npos;
    });
    const bool is_title = different_texts(upper) == 1 && !upper.at(0).text.empty();
    if (!is_title && !has_values && join_rows(upper, rows[first], matcher) &&
        look_of(upper, matcher).known >= look_of(rows[first], matcher).known) {
      --first;
    }
  }
  HeaderRows found;
  for (; first > 0; --first, rows.pop_front()) found.above.push_back(std::move(rows.front()));
  found.header = std::move(rows.front());
  rows.pop_front();
  const SheetRow upper = found.header;
  while (!rows.empty() && join_rows(found.header, rows.front(), matcher)) rows.pop_front();
  if (found.header.number != upper.number) found.upper = upper;
  return found;
}

bool is_footnote(const SheetRow& row) {
  const auto is_filled = [](const SheetCell& cell) { return !cell.text.empty(); };
  const auto first = std::find_if(row.cells.begin(), row.cells.end(), is_filled);
  if (first == row.cells.end()) return false;
  const auto is_other = [&](const SheetCell& cell) {
    return is_filled(cell) && cell.text != first->text;
  };
  if (std::any_of(first + 1, row.cells.end(), is_other)) return false;
  constexpr std::array marks{"※",     "*",      "주)",     "주:",   "(주)",
                             "note:", "notes:", "source:", "비고:", "참고:"};
  const std::string start = replaced(lower_case(first->text.substr(0, 12)), " ", "");
  return std::any_of(marks.begin(), marks.end(),
                     [&](const char* mark) { return start.starts_with(mark); });
}

bool is_row_of_totals(const SheetRow& row, const std::vector<SheetColumn>& columns) {
  int sign = 0;
  bool after_others = false;
  bool is_whole = true;  // As a row of data.
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const SheetCell& cell = row.at(k);
    const bool counts = !columns[k].key.empty() && !columns[k].key.ends_with("name");
    if (is_blank_cell(cell.text)) {
      is_whole = is_whole && !counts;
      continue;
    }
    const int own = may_say_totals(cell.text) ? sign_of_totals(cell.text, columns) : 0;
    if (own > 0) {
      sign = std::max(sign, after_others ? 1 : own);
      is_whole = is_whole && !counts;
    } else if (counts) {
      const bool is_text = !columns[k].measured && cell.kind == SheetCell::Kind::text &&
                           !starts_as_number(cell.text);
      if (sign == 0 || is_text) return false;
    }
    after_others = true;
  }
  return sign == 2 || (sign == 1 && !is_whole);
}

}  // namespace lineconst
