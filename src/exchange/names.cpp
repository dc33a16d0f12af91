#include "exchange/names.hpp"

#include <array>

#include "base/log.hpp"

namespace lineconst {
namespace {

/// A Hangul syllable in the letters of the Revised Romanization; any other character as it is.
/// Unicode orders the syllables from U+AC00 by initial, then vowel, then final.
std::string romanised(std::string_view character) {
  constexpr std::array<const char*, 19> initials{"g",  "kk", "n", "d",  "tt", "r", "m",
                                                 "b",  "pp", "s", "ss", "",   "j", "jj",
                                                 "ch", "k",  "t", "p",  "h"};
  constexpr std::array<const char*, 21> vowels{"a",  "ae", "ya", "yae", "eo", "e",  "yeo",
                                               "ye", "o",  "wa", "wae", "oe", "yo", "u",
                                               "wo", "we", "wi", "yu",  "eu", "ui", "i"};
  constexpr std::array<const char*, 28> finals{"",  "k",  "k", "k", "n", "n", "n", "t", "l", "k",
                                               "m", "l",  "l", "l", "p", "l", "m", "p", "p", "t",
                                               "t", "ng", "t", "t", "k", "t", "p", "t"};
  if (character.size() != 3 || character < "가" || character > "힣") return std::string(character);
  const auto bits = [&](std::size_t k, std::size_t mask) {
    return static_cast<unsigned char>(character[k]) & mask;
  };
  const std::size_t index =
      ((bits(0, 0x0F) << 12U) | (bits(1, 0x3F) << 6U) | bits(2, 0x3F)) - 0xAC00;
  const std::size_t open = index / finals.size();
  return std::string(initials.at(open / vowels.size())) + vowels.at(open % vowels.size()) +
         finals.at(index % finals.size());
}

}  // namespace

std::string plain_name(std::string_view text) {
  std::string latin;
  for (const std::string_view character : characters_of(text)) latin += romanised(character);
  std::string name;
  bool gap = false;
  for (const char c : latin) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    if (plain && gap && !name.empty()) name += '_';
    if (plain) name += c;
    gap = !plain;
  }
  return name;
}

std::string NamePool::take(const std::string& wanted, std::string_view separator,
                           std::size_t width) {
  std::string name = wanted.substr(0, width);
  std::size_t& repeats = repeats_[lower_case(name)];
  while (!taken_.insert(lower_case(name)).second) {
    const std::string suffix = std::string(separator) + std::to_string(++repeats + 1);
    if (suffix.size() > width) {
      refuse(Position{},
             {"out-of-names", "{0} characters cannot tell so many names apart",
              "Export the table in parts."},
             width);
    }
    name = wanted.substr(0, width - suffix.size()) + suffix;
  }
  return name;
}

}  // namespace lineconst
