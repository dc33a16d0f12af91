#include "base/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

namespace lineconst {
namespace {

constexpr std::size_t longest_near_name = 80;

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t allowed) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > allowed) return allowed + 1;
  std::array<std::array<std::uint8_t, longest_near_name + 1>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = static_cast<std::uint8_t>(j);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& own = rows[i % 3];
    const auto& last = rows[(i - 1) % 3];
    own[0] = static_cast<std::uint8_t>(i);
    std::size_t least = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      int distance =
          std::min({last[j] + 1, own[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        distance = std::min(distance, rows[(i - 2) % 3][j - 2] + 1);
      own[j] = static_cast<std::uint8_t>(distance);
      least = std::min<std::size_t>(least, own[j]);
    }
    if (least > allowed) return least;
  }
  return rows[a.size() % 3][b.size()];
}

/// Hangul, the CJK blocks with their squared units, and the full-width forms.
bool is_wide(std::string_view character) {
  return (character >= "\u1100" && character <= "\u115F") ||
         (character >= "\u2E80" && character <= "\uD7A3") ||
         (character >= "\uF900" && character <= "\uFAFF") ||
         (character >= "\uFF00" && character <= "\uFF60");
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  std::size_t at = text.find(from);
  if (at == std::string::npos) return text;
  std::string result;
  std::size_t done = 0;
  for (; at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return result.append(text, done);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::format("{}", fmt::join(parts, fmt::string_view(separator.data(), separator.size())));
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  std::size_t start = 0;
  for (std::size_t i = 1; i <= text.size(); ++i) {
    if (i == text.size() || (static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80U) {
      characters.push_back(text.substr(start, i - start));
      start = i;
    }
  }
  return characters;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const std::string_view character : characters_of(text)) width += is_wide(character) ? 2 : 1;
  return width;
}

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(),
      [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == '\x7F'; }, ' ');
  return text;
}

std::string column_letters(std::size_t column) {
  const std::string last(1, static_cast<char>('A' + (column % 26)));
  return column < 26 ? last : column_letters((column / 26) - 1) + last;
}

std::optional<double> take_number(std::string_view& text) {
  // from_chars takes no plus sign.
  const std::string_view digits =
      text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  double value = 0.0;
  const auto result = fast_float::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (result.ec == std::errc::invalid_argument) return {};
  text = digits.substr(static_cast<std::size_t>(result.ptr - digits.data()));
  return value;
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  const std::optional<double> value = take_number(text);
  return value && text.empty() && std::isfinite(*value) ? value : std::nullopt;
}

void append_exact(std::string& text, double value) {
  std::array<char, 32> digits{};
  // Adding zero turns -0 into 0.
  text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value + 0.0));
}

std::string exact_text(double value) {
  std::string text;
  append_exact(text, value);
  return text;
}

std::string significant_text(double value, int digits) {
  return fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string fixed_text(double value, int decimals) {
  const std::string text = fmt::format("{:.{}f}", value, decimals);
  const bool zero = text.find_first_not_of("-0.") == std::string::npos;
  return zero && text.starts_with('-') ? text.substr(1) : text;
}

std::vector<std::string> near_names(std::string_view word, const std::vector<std::string>& names,
                                    std::size_t most) {
  const std::string wanted = lower_case(word.substr(0, longest_near_name));
  const std::size_t allowed = std::max<std::size_t>(1, wanted.size() / 3);
  std::vector<std::pair<std::size_t, std::size_t>> ranked;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::size_t distance =
        edit_distance(wanted, lower_case(names[i].substr(0, longest_near_name)), allowed);
    if (distance <= allowed) ranked.emplace_back(distance, i);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::string> nearest;
  for (const auto& [distance, index] : ranked) {
    if (nearest.size() < most) nearest.push_back(names[index]);
  }
  return nearest;
}

Text name_advice(const std::string& name, std::vector<std::string> names) {
  const std::vector<std::string> meant = near_names(name, names);
  if (!meant.empty()) {
    return worded({R"(Did you mean "{0}" for "{1}"?)", R"("{1}"와(과) 비슷한 이름: "{0}".)"},
                  meant.front(), name);
  }
  if (names.empty()) return worded({"There is none.", "하나도 없다."});
  constexpr std::size_t most = 8;
  if (names.size() > most) {
    names.resize(most);
    names.emplace_back("...");
  }
  return worded({"The names are {0}.", "있는 이름: {0}."}, joined(names, ", "));
}

std::vector<std::string> name_words(std::string_view name) {
  std::string text = lower_case(name);
  for (const std::string_view filler : {"㎟", "mm²", "mm2", "\u00A0", "\u2013"}) {
    text = replaced(text, filler, " ");
  }
  std::vector<std::string> words;
  bool open = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool in_number = open && is_digit(words.back().front());
    const bool joins = (c == '/' || c == '.') && in_number && is_digit(text[i + 1]);
    if (!joins && std::string_view(" \t-_/.,").find(c) != std::string_view::npos) {
      open = false;
      continue;
    }
    if (!open || (!joins && in_number != is_digit(c))) words.emplace_back();
    if (words.back() == "0" && is_digit(c)) words.back().clear();
    words.back() += c;
    open = true;
  }
  std::erase_if(words, [](const std::string& word) { return word == "sq" || word == "sqmm"; });
  return words;
}

std::string name_key(std::string_view name) {
  std::string key;
  for (const std::string& word : name_words(name)) {
    if (!key.empty() && is_digit(key.back()) && is_digit(word.front())) key += ' ';
    key += word;
  }
  return key;
}

}  // namespace lineconst
