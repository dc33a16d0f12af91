#include "read/sheet/header_words.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "base/quantity.hpp"

namespace lineconst {
namespace {

constexpr std::string_view word_gaps = " _,;:/-=*|()[]{}<>";
constexpr std::size_t longest_unit = 48;
constexpr std::size_t most_unit_words = 4;
constexpr std::size_t most_searched_words = 40;

/// A symbol, and the other ways to write it.
using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto spelt_prefixes = std::to_array<Spelling>({{"k", "kilo 킬로"},
                                                         {"M", "mega 메가"},
                                                         {"c", "centi 센티"},
                                                         {"m", "milli mili 밀리 미리"},
                                                         {"u", "micro \u00B5 \u03BC 마이크로"},
                                                         {"n", "nano 나노"},
                                                         {"p", "pico 피코"}});

constexpr auto spelt_units = std::to_array<Spelling>({
    {"m", "meter meters metre metres 미터"},
    {"s", "sec secs second seconds 초"},
    {"A", "amp amps ampere amperes 암페어"},
    {"V", "volt volts 볼트"},
    {"W", "watt watts 와트"},
    {"var", "vars"},
    {"ohm", "ohms 옴 오옴"},
    {"S", "siemens mho mhos ℧ 지멘스"},
    {"F", "farad farads 패럿"},
    {"H", "henry henries 헨리"},
    {"Hz", "hertz 헤르츠"},
    {"deg", "degree degrees 도"},
    {"degC", "celsius 섭씨"},
    {"degF", "fahrenheit"},
    {"K", "kelvin"},
    {"rad", "radian radians ㎭ 라디안"},
    {"%", "pct percent 퍼센트"},
    {"pu", "p.u. p.u"},
    {"/", "per"},
    {"mA", "㎃"},
    {"uA", "㎂"},
    {"mV", "㎷"},
    {"kW", "㎾"},
    {"MW", "㎿"},
    {"kV", "㎸"},
    {"kVA", "㎸a"},
    {"kohm", "㏀ kilohm kilohms"},
    {"Mohm", "㏁ megohm megohms"},
    {"ns", "㎱"},
    {"mH", "mh"},
    {"dB", "db ㏈ decibel decibels"},
});

bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t at = words.find(word); !word.empty() && at != npos;
       at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

std::optional<std::string> symbol_of(std::string_view word) {
  for (const auto& [symbol, names] : spelt_units) {
    if (is_among(lower_case(word), names)) return std::string(symbol);
  }
  return {};
}

/// "milliamps" and "msec" give "mA" and "ms". Any other word stays.
std::string word_in_symbols(std::string_view word) {
  if (std::optional<std::string> symbol = symbol_of(word)) return *symbol;
  const std::string lower = lower_case(word);
  for (const auto& [prefix, names] : spelt_prefixes) {
    for (const std::string_view name : header_words(names)) {
      if (!lower.starts_with(name)) continue;
      const std::string_view rest = word.substr(name.size());
      return std::string(prefix) + symbol_of(rest).value_or(std::string(rest));
    }
  }
  const std::optional<std::string> rest = symbol_of(word.substr(1));
  return rest ? word.front() + *rest : std::string(word);
}

std::string unit_in_symbols(std::string_view text) {
  std::string unit;
  std::size_t done = 0;
  for (const std::string_view word : header_words(text)) {
    const auto start = static_cast<std::size_t>(word.data() - text.data());
    const std::string symbol = word_in_symbols(word);
    if (text.substr(done, start - done).find('/') != npos) {
      unit += '/';
    } else if (lower_case(unit).ends_with("ohm") && symbol != "/") {
      unit += '*';
    } else if (unit.size() == 1 && symbol != "/" && unit != "/" && done == 1) {
      unit += '_';  // "i_n_A" is not in nA.
    }
    unit += symbol;
    done = start + word.size();
  }
  return replaced(unit, "degdeg", "deg");
}

/// W, VA or var, with k or M.
bool is_power_unit(std::string_view unit) {
  const std::string lower = lower_case(unit);
  return is_among(lower.substr(lower.starts_with('k') || lower.starts_with('m') ? 1 : 0),
                  "w va var");
}

bool is_share_unit(std::string_view unit, bool per_length) {
  const std::size_t slash = unit.find('/');
  return is_among(lower_case(unit.substr(0, slash)), "% pu") && per_length == (slash != npos) &&
         (!per_length || find_unit(unit.substr(slash + 1), Dimension::length));
}

/// For the kinds that no Dimension holds whole.
bool is_special_unit(std::string_view unit, std::string_view example) {
  if (example.starts_with('%')) return is_share_unit(unit, example != "%");
  if (example == "kW") return is_power_unit(unit);
  if (is_among(example, "A S V")) return prefixed_factor(unit, example.front()).has_value();
  return is_among(example, "dB rad/s") && lower_case(unit) == lower_case(example);
}

bool has_brackets(std::string_view text) { return text.find_first_of("()[]{}<>,") != npos; }

bool is_hangul(std::string_view character) { return character >= "가" && character <= "힣"; }

bool in_brackets(std::string_view plain, std::string_view part) {
  const auto start = static_cast<std::size_t>(part.data() - plain.data());
  const std::string_view before = trimmed(plain.substr(0, start));
  const std::string_view after = trimmed(plain.substr(start + part.size()));
  return !before.empty() && !after.empty() &&
         std::string_view("([{<").find(before.back()) != npos &&
         std::string_view(")]}>").find(after.front()) != npos;
}

/// "1000", "x100" or "1e-3", which may multiply a unit.
bool is_scale(std::string_view word) {
  const std::string lower = replaced(lower_case(word), "×", "x");
  if (lower.find("10^") != npos || is_among(lower, "1e x1e")) return true;
  const std::optional<double> number = parse_number(lower.substr(lower.starts_with('x') ? 1 : 0));
  const double power = std::log10(number.value_or(1.0));
  return std::isnormal(power) && std::abs(power - std::round(power)) < 1e-9;
}

/// Of several units in a header, the surest counts. A single letter may be a phase, and "other" is
/// a unit of a kind that was not asked for.
enum class Certainty : std::uint8_t { none, letter, other, other_bracketed, word, bracketed };

struct FoundUnit {
  std::string_view place{};
  std::string unit{};
  Certainty rank = Certainty::none;
};

/// With the words round it that scale or divide it, if there are any.
FoundUnit with_neighbours(std::string_view plain, const HeaderWords& words, std::size_t first,
                          std::size_t end, std::string unit) {
  const std::string_view place = spanning(words[first], words[end - 1]);
  const bool bracketed = in_brackets(plain, place);
  const bool divided =
      end < words.size() && (*(words[end].data() - 1) == '/' || lower_case(words[end]) == "per");
  const bool scaled =
      first > 0 && !bracketed &&
      (is_scale(words[first - 1]) || is_among(words[first - 1], "m M k K u U \u00B5 \u03BC"));
  if (divided || scaled) {
    const std::string_view whole =
        spanning(words[scaled ? first - 1 : first], words[divided ? end : end - 1]);
    return {whole, std::string(whole), Certainty::word};
  }
  if (bracketed) return {place, std::move(unit), Certainty::bracketed};
  return {place, std::move(unit), place.size() == 1 ? Certainty::letter : Certainty::word};
}

/// The longest unit that starts at this word.
std::optional<FoundUnit> unit_at(std::string_view plain, const HeaderWords& words,
                                 std::size_t first, std::string_view like) {
  const bool after_number = first > 0 && parse_number(words[first - 1]);
  for (std::size_t end = std::min(first + most_unit_words, words.size()); end > first; --end) {
    const std::string_view place = spanning(words[first], words[end - 1]);
    if (std::optional<std::string> unit = unit_like(place, like))
      return with_neighbours(plain, words, first, end, std::move(*unit));
    if (!is_any_unit(place)) continue;
    if (in_brackets(plain, place))
      return FoundUnit{place, std::string(place), Certainty::other_bracketed};
    // "at 50 Hz" is a remark, and "in" is a word.
    const bool is_word =
        lower_case(place) == "in" || (place.size() == 1 && !is_among(place, "% k"));
    if (!after_number && !is_word) return FoundUnit{place, std::string(place), Certainty::other};
  }
  return {};
}

/// A unit within a word, as in "currentmA", "time.ms" and "mArms". Where the word may only happen
/// to end like one, as "BankA" does, the whole word stands as the unit, and no reader takes that.
std::optional<FoundUnit> unit_within(std::string_view word, std::string_view like) {
  std::string_view stem = word.substr(0, word.find_last_not_of(".\"'") + 1);
  for (const std::string_view ending : {"rms", "peak", "pk", "dc", "ac"}) {
    if (lower_case(stem).ends_with(ending)) stem.remove_suffix(ending.size());
  }
  for (std::size_t at = 0; at + 1 < stem.size(); ++at) {
    const std::string_view rest = stem.substr(at);
    const std::optional<std::string> unit = unit_like(rest, like);
    if (!unit) continue;
    const std::string before = lower_case(stem.substr(0, at));
    const bool apart = at == 0 || std::string_view(".\"'").find(before.back()) != npos ||
                       static_cast<unsigned char>(before.back()) >= 0x80;
    const bool has_capital = rest.front() >= 'a' && lower_case(rest) != rest;
    if (apart || rest.size() > 4 || is_among(before, "t time f freq frequency current") ||
        (has_capital && is_among(before, "i r x z g b y"))) {
      return FoundUnit{word.substr(at), *unit, Certainty::word};
    }
    if (has_capital || is_digit(before.back()))
      return FoundUnit{word, std::string(word), Certainty::other};
  }
  return {};
}

}  // namespace

std::string plain_header(std::string_view text) {
  std::string plain;
  for (const std::string_view character : characters_of(text)) {
    if (character.size() == 3 && character >= "！" && character <= "～") {
      const int offset = character[1] == '\xBC' ? 0x60 : 0x20;
      plain += static_cast<char>(static_cast<unsigned char>(character[2]) - offset);
    } else if (character.size() == 3 && is_among(character, "【 〔 「 〈 《")) {
      plain += '(';
    } else if (character.size() == 3 && is_among(character, "】 〕 」 〉 》")) {
      plain += ')';
    } else {
      plain += character;
    }
  }
  return std::string(trimmed(printable(std::move(plain))));
}

bool holds_any(std::string_view word, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return word.find(part) != npos; });
}

std::string header_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '.' || c == '-' || c == '_'; });
  return key;
}

HeaderWords header_words(std::string_view plain) {
  HeaderWords words;
  std::string_view before;
  for (const std::string_view character : characters_of(plain)) {
    if (word_gaps.find(character) != npos) {
      before = {};
      continue;
    }
    if (before.empty() || character == "%" || is_hangul(before) != is_hangul(character)) {
      words.push_back(character);
    } else {
      words.back() = spanning(words.back(), character);
    }
    before = character;
  }
  return words;
}

std::string_view spanning(std::string_view first, std::string_view last) {
  // NOLINTNEXTLINE(*-stringview-data-usage): the size is given.
  return {first.data(), static_cast<std::size_t>(last.data() - first.data()) + last.size()};
}

std::optional<std::string> unit_like(std::string_view text, std::string_view like) {
  if (text.empty() || like.empty() || text.size() > longest_unit || has_brackets(text)) return {};
  std::string symbols = unit_in_symbols(text);
  for (const std::string& example : split(like, ' ')) {
    if (is_special_unit(symbols, example)) return symbols;
    const std::optional<Dimension> dimension = dimension_of(example);
    if (!dimension) continue;
    if (find_unit(text, *dimension)) return std::string(text);
    if (find_unit(symbols, *dimension)) return symbols;
    if (*dimension == Dimension::temperature && text == "도") return "degC";
  }
  return {};
}

bool is_any_unit(std::string_view text) {
  if (text.empty() || text.size() > longest_unit || has_brackets(text)) return false;
  const std::string symbols = unit_in_symbols(text);
  // The last few could be milli or mega, or have lost their unit.
  constexpr std::string_view others =
      "min mins minute minutes hr hrs hour hours days tage weeks years ps cycle cycles samples rpm "
      "pa 분 사이클 "
      "mhz mohm mohms k \u00B5 \u03BC milli micro kilo mega";
  return is_among(lower_case(text), others) || is_among(lower_case(symbols), others) ||
         dimension_of(symbols) || unit_like(text, "% %/km kW A S V dB rad/s");
}

std::optional<double> prefixed_factor(std::string_view unit, char base) {
  std::string name = replaced(lower_case(unit), "㎄", "ka");
  if (!name.ends_with(static_cast<char>(base - 'A' + 'a'))) return {};
  name.pop_back();
  const std::optional<Unit> same = find_unit(name + "ohm", Dimension::resistance);
  return same ? std::optional(same->factor) : std::nullopt;
}

Header split_header(std::string_view text, std::string_view like) {
  const std::string plain = plain_header(text);
  const HeaderWords words = header_words(plain);
  if (words.size() > most_searched_words) return {.name = plain, .unit = "..."};
  FoundUnit best;
  std::string scale;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const bool times = words[k].starts_with("×") || words[k].size() > 3 || words[k] == "1e";
    if (k > 0 && times && !parse_number(words[k]) && is_scale(words[k])) scale = words[k];
    std::optional<FoundUnit> found = unit_at(plain, words, k, like);
    if (!found && (k == 0 || !parse_number(words[k - 1]))) found = unit_within(words[k], like);
    if (!found) continue;
    while (k + 1 < words.size() && words[k + 1].data() < found->place.data() + found->place.size())
      ++k;
    if (found->rank == best.rank && found->rank >= Certainty::word && found->unit != best.unit) {
      best.unit += ", " + found->unit;
    } else if (found->rank >= best.rank) {
      best = std::move(*found);
    }
  }
  if (best.place.empty()) return {.name = plain, .unit = scale};
  const auto start = static_cast<std::size_t>(best.place.data() - plain.data());
  std::string_view before = std::string_view(plain).substr(0, start);
  std::string_view after = std::string_view(plain).substr(start + best.place.size());
  before = before.substr(0, before.find_last_not_of(" _,;:/-=([{<.\"'") + 1);
  after.remove_prefix(std::min(after.find_first_not_of(" _,;:-)]}>"), after.size()));
  return {.name = std::string(trimmed(std::string(before) + ' ' + std::string(after))),
          .unit = scale.empty() ? best.unit : scale + ' ' + best.unit};
}

}  // namespace lineconst
