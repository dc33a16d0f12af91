#include "read/sheet/header_matcher.hpp"

#include <algorithm>
#include <array>

#include "read/sheet/header_names.hpp"

namespace lineconst {
namespace {

using Fit = HeaderMatch::Fit;
constexpr std::size_t longest_header = 120;
constexpr std::size_t most_header_words = 12;

/// The "%" of "%R1" is no part of a name.
std::string key_of_words(std::span<const std::string_view> words) {
  std::string key;
  for (const std::string_view word : words) key += header_key(word);
  return key.substr(key.starts_with('%') ? 1 : 0);
}

std::string key_of_name(std::string_view name) { return key_of_words(header_words(name)); }

/// Whether two Hangul syllables differ in only one of their three letters.
bool are_alike_syllables(std::string_view a, std::string_view b) {
  if (a.size() != 3 || b.size() != 3) return false;
  const auto index = [](std::string_view syllable) {
    const auto bits = [&](std::size_t k) { return static_cast<unsigned char>(syllable[k]) % 64; };
    return ((bits(0) % 16) * 4096) + (bits(1) * 64) + bits(2) - 0xAC00;
  };
  const int x = index(a);
  const int y = index(b);
  const std::array same{x / 588 == y / 588, x / 28 % 21 == y / 28 % 21, x % 28 == y % 28};
  return std::count(same.begin(), same.end(), true) == 2;
}

/// One syllable is added, lost or mistyped. In a short word, any other syllable makes another word.
bool is_korean_slip(std::string_view word, std::string_view known) {
  const std::vector<std::string_view> a = characters_of(word);
  const std::vector<std::string_view> b = characters_of(known);
  if (a.size() < 3 || b.size() < 3) return false;
  const auto [left_a, left_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  const auto [right_a, right_b] = std::mismatch(a.rbegin(), std::make_reverse_iterator(left_a),
                                                b.rbegin(), std::make_reverse_iterator(left_b));
  const auto in_a = right_a.base() - left_a;
  const auto in_b = right_b.base() - left_b;
  // 전력선수 counts them, and 무효전력량 is energy.
  if (left_b == b.end() && is_one_of(a.back(), {"수", "량", "대", "별", "비"})) return false;
  if (in_a != 1 || in_b != 1) return in_a + in_b == 1;
  return b.size() > 4 || are_alike_syllables(*left_a, *left_b);
}

/// What stands in the brackets that are the whole text.
std::optional<std::string_view> bracketed(std::string_view text) {
  text = trimmed(text);
  const std::size_t kind = text.size() < 2 ? npos : std::string_view("([{<").find(text.front());
  if (kind == npos || text.back() != std::string_view(")]}>")[kind]) return {};
  return trimmed(text.substr(1, text.size() - 2));
}

/// Blanks out each "at 20 °C", "@60Hz" and "20℃ 기준".
std::vector<std::string> take_conditions(std::string& header) {
  const std::string plain = replaced(header, "@", " ");
  const HeaderWords words = header_words(plain);
  header = plain;
  std::vector<std::string> conditions;
  for (std::size_t first = 0; first < words.size(); ++first) {
    for (std::size_t last = std::min(first + 2, words.size() - 1) + 1; last-- > first;) {
      std::string_view rest = spanning(words[first], words[last]);
      const std::optional<double> number =
          is_digit(rest.front()) ? take_number(rest) : std::nullopt;
      const std::optional<std::string> unit = unit_like(trimmed(rest), "degC Hz");
      if (!number || !unit) continue;
      conditions.push_back(exact_text(*number) + ' ' + *unit);
      const bool led = first > 0 && lower_case(words[first - 1]) == "at";
      const bool followed = last + 1 < words.size() && is_one_of(words[last + 1], {"기준", "에서"});
      const std::string_view place =
          spanning(words[led ? first - 1 : first], words[followed ? last + 1 : last]);
      header.replace(static_cast<std::size_t>(place.data() - plain.data()), place.size(),
                     place.size(), ' ');
      first = last;
      break;
    }
  }
  return conditions;
}

}  // namespace

SheetKey sheet_key(std::string name, const Key& key) {
  SheetKey sheet{.name = std::move(name), .needed = key.required};
  if (key.type == Type::quantity || key.type == Type::quantity_list) {
    sheet.units = split(quantity_text(1.0, key.dimension), ' ').back();
    if (key.dimension == Dimension::conductance) sheet.units = "S";
  }
  return sheet;
}

HeaderMatcher::HeaderMatcher(SheetKind kind) : kind_(std::move(kind)) {
  const auto add = [&](const SheetKey& key, std::string_view names, Fit fit) {
    for (const std::string& name : split(names, ',')) {
      if (name.empty()) continue;
      by_name_.emplace(key_of_name(name),
                       HeaderMatch{.fit = fit, .key = key.name, .units = key.units});
    }
  };
  std::vector<std::pair<const SheetKey*, HeaderNames>> listed;
  for (const HeaderNames& names : header_names()) {
    for (SheetKey& key : kind_.keys) {
      if (key.name != names.key) continue;
      if (key.units.empty()) key.units = names.units;
      listed.emplace_back(&key, names);
    }
  }
  for (const SheetKey& key : kind_.keys) add(key, key.name, Fit::firm);
  for (const auto& [key, names] : listed) add(*key, names.names, Fit::firm);
  for (const auto& [key, names] : listed) add(*key, names.loose, Fit::loose);
}

HeaderMatch HeaderMatcher::named(std::span<const std::string_view> words) const {
  const std::string_view name = spanning(words.front(), words.back());
  auto found = by_name_.find(key_of_words(words));
  if (found == by_name_.end() && words.size() == 2 && words[1] != "%") {
    found = by_name_.find(key_of_words(std::array{words[1], words[0]}));  // 선종(중성선)
  }
  HeaderMatch match;
  if (found != by_name_.end()) {
    match = found->second;
  } else if (const auto key = kind_.other_key ? kind_.other_key(name) : std::nullopt) {
    match = {.fit = Fit::firm, .key = key->name, .units = key->units};
  }
  match.name = name;
  return match;
}

/// Those at either end, and the key's other names, as in "긍장 Length (km)".
std::string_view HeaderMatcher::without_idle_words(std::string_view text,
                                                   HeaderMatch& match) const {
  const HeaderWords all = header_words(text);
  std::span<const std::string_view> words(all);
  const auto is_idle = [&](std::string_view word) {
    const auto other = by_name_.find(header_key(word));
    return is_listed(word, idle_words) ||
           (other != by_name_.end() && other->second.key == match.key &&
            !unit_like(word, match.units));
  };
  while (!words.empty() && is_idle(words.front())) words = words.subspan(1);
  while (!words.empty() && is_idle(words.back())) words = words.first(words.size() - 1);
  if (words.size() < all.size()) match.fit = Fit::loose;
  if (words.size() > 1 && lower_case(words.front()) == "in") words = words.subspan(1);
  return words.empty() ? std::string_view() : spanning(words.front(), words.back());
}

HeaderMatch HeaderMatcher::with_unit(HeaderMatch match, std::string_view before,
                                     std::string_view after) const {
  const bool firm = match.fit == Fit::firm;
  const std::string_view left = without_idle_words(before, match);
  const std::string_view right = without_idle_words(after, match);
  if (left.empty() && right.empty()) return match;
  if (!left.empty() && (!right.empty() || (left.size() == 1 && !bracketed(before)))) return {};
  const std::optional<std::string_view> inside = bracketed(after);
  std::optional<std::string> unit = unit_like(left.empty() ? right : left, match.units);
  if (!unit && inside) unit = unit_like(*inside, match.units);  // "(/K)"
  if (unit) {
    match.unit = *unit;
    return match;
  }
  if (!left.empty()) return {};
  if (inside && (firm || match.units.empty() || is_any_unit(*inside))) {
    const auto other = by_name_.find(key_of_name(*inside));
    if (other != by_name_.end() && other->second.key.ends_with("_conductor")) match.fit = Fit::slip;
    match.unit = *inside;
    return match;
  }
  // "earth (ohm*m) when dry" is too near to pass over, and too far to take.
  const HeaderWords words = header_words(right);
  match.fit = Fit::slip;
  for (const std::string_view last : words) {
    const std::string_view first = spanning(words.front(), last);
    if ((first.size() > 1 || trimmed(after).starts_with('(')) && unit_like(first, match.units))
      return match;
  }
  return {};
}

/// "LengthKm" or "length㎞".
HeaderMatch HeaderMatcher::glued(std::string_view word) const {
  constexpr std::size_t shortest_name = 4;
  for (std::size_t end = word.size() - 1; end >= shortest_name; --end) {
    const auto found = by_name_.find(header_key(word.substr(0, end)));
    if (found == by_name_.end()) continue;
    if (std::optional<std::string> unit = unit_like(word.substr(end), found->second.units)) {
      HeaderMatch match = found->second;
      match.name = word.substr(0, end);
      match.unit = std::move(*unit);
      return match;
    }
  }
  return {};
}

HeaderMatch HeaderMatcher::slip_of(const std::string& word) const {
  std::vector<std::string> candidates;
  for (const auto& [known, match] : by_name_) {
    if (match.fit != Fit::firm || known.front() != word[0] || known == word) continue;
    if (static_cast<unsigned char>(known.front()) >= 0x80) {
      if (is_korean_slip(word, known)) return match;
    } else if (known.size() > 4 && known.size() <= word.size() + 3 &&
               word.size() <= known.size() + 3) {
      candidates.push_back(known);
    }
  }
  const std::vector<std::string> meant = near_names(word, candidates);
  return meant.empty() ? HeaderMatch{} : by_name_.at(meant.front());
}

HeaderMatch HeaderMatcher::slip_in(std::string_view plain) const {
  const HeaderWords words = header_words(plain.substr(0, plain.find_first_of("([{<")));
  for (std::size_t count = words.size(); count > 0; --count) {
    const HeaderMatch meant = slip_of(key_of_words(std::span(words).first(count)));
    if (!meant.is_known() || is_remark(plain)) continue;
    // "Earth resistance (ohm)" is another quantity.
    const std::string unit = split_header(plain, meant.units).unit;
    if (!meant.units.empty() && is_any_unit(unit) && !unit_like(unit, meant.units)) continue;
    if (count == words.size() || unit_like(spanning(words[count], words.back()), meant.units))
      return {.fit = Fit::slip, .key = meant.key};
  }
  return {};
}

HeaderMatch HeaderMatcher::match(std::string_view header) const {
  if (kind_.takes_conditions && header.size() <= longest_header) {
    std::string plain = plain_header(header);
    std::vector<std::string> conditions = take_conditions(plain);
    HeaderMatch match = by_names(plain);
    match.conditions = std::move(conditions);
    return match;
  }
  if (!kind_.marks_header) return by_names(header);
  if (header.size() > longest_header || !kind_.marks_header(header)) return {};
  HeaderMatch match = by_names(header);
  if (!match.is_known()) match = {};
  match.fit = Fit::firm;
  return match;
}

HeaderMatch HeaderMatcher::by_names(std::string_view header) const {
  if (header.size() > longest_header || parse_number(header)) return {};
  const std::string text = plain_header(header);
  const std::string_view plain = text;
  const HeaderWords words = header_words(plain);
  if (words.empty() || words.size() > most_header_words) return {};
  HeaderMatch best;
  for (std::size_t count = words.size(); count > 0; --count) {
    for (std::size_t first = 0; first + count <= words.size(); ++first) {
      HeaderMatch found = named(std::span(words).subspan(first, count));
      if (!found.is_known()) continue;
      const auto start = static_cast<std::size_t>(words[first].data() - plain.data());
      const std::size_t end = start + found.name.size();
      found = with_unit(std::move(found), plain.substr(0, start), plain.substr(end));
      if (found.is_known()) return found;
      if (best.fit == Fit::none) best = std::move(found);
    }
  }
  if (best.fit == Fit::none && words.size() == 1) best = glued(words.front());
  return best.fit != Fit::none || is_digit(plain.front()) ? best : slip_in(plain);
}

bool is_listed(std::string_view name, std::string_view names) {
  const std::string wanted = header_key(name);
  for (std::size_t at = 0; at < names.size();) {
    const std::size_t end = std::min(names.find(", ", at), names.size());
    const std::string_view known = names.substr(at, end - at);
    if (known == wanted || (known.find(' ') != npos && header_key(known) == wanted)) return true;
    at = end + 2;
  }
  return false;
}

bool is_remark(std::string_view header) {
  const std::string plain = plain_header(header);
  const HeaderWords words = header_words(std::string_view(plain).substr(0, plain.find('(')));
  if (words.empty()) return false;
  std::string_view last = words.back();
  last = last.substr(0, last.find_last_not_of("0123456789") + 1);
  if (last.empty() && words.size() > 1) last = words[words.size() - 2];
  if (is_listed(last, remark_words)) return true;
  // Korean joins its words: 전주번호.
  for (std::size_t at = 3; at < last.size(); at += 3) {
    if (static_cast<unsigned char>(last[at]) >= 0xE0 && is_listed(last.substr(at), remark_words))
      return true;
  }
  return false;
}

}  // namespace lineconst
