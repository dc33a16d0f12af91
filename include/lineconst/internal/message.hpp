// Words for people. Each is written once, in English and Korean side by side, or the build fails.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lineconst/diagnostic.hpp"

// Emscripten's clang 14 mishandles consteval; the other builds check the same texts.
#if defined(__clang__) && __clang_major__ < 15
#define LINECONST_CHECKED constexpr
#else
#define LINECONST_CHECKED consteval
#endif

namespace lineconst {

/// Whether it has three small letters in a row that do not start a unit such as ohm.
[[nodiscard]] constexpr bool has_english(const char* text) {
  int run = 0;
  for (const char* at = text; *at != '\0'; ++at) {
    run = *at >= 'a' && *at <= 'z' ? run + 1 : 0;
    if (run != 3) continue;
    const std::string_view start(at - 2, 3);
    if (start != "ohm" && start != "deg" && start != "var" && start != "eps") return true;
  }
  return false;
}

/// In UTF-8, a Hangul syllable starts with one of these bytes.
[[nodiscard]] constexpr bool has_hangul(const char* text) {
  while (*text != '\0' && (*text < '\xEA' || *text > '\xED')) ++text;
  return *text != '\0';
}

/// A bit for each of {0} to {9} that it has.
[[nodiscard]] constexpr unsigned placeholders(const char* text) {
  unsigned bits = 0;
  for (const char* at = text; *at != '\0'; ++at) {
    if (*at == '{' && at[1] >= '0' && at[1] <= '9' && at[2] == '}') bits |= 1U << (at[1] - '0');
  }
  return bits;
}

// Not constexpr, so that the compiler's error names the one that was reached.
inline void this_text_lacks_its_korean() {}
inline void the_two_languages_use_different_arguments() {}

/// A view of a text in both languages. It may hold {0}, {1} and so on, for `worded`.
struct Phrase {
  constexpr Phrase() = default;
  LINECONST_CHECKED Phrase(const char* in_english, const char* in_korean)
      : english(in_english), korean(in_korean) {
    if (has_english(in_english) && !has_hangul(in_korean)) this_text_lacks_its_korean();
    if (placeholders(in_english) != placeholders(in_korean))
      the_two_languages_use_different_arguments();
  }
  /// Of symbols alone, such as "X0" or "{0}: {1}".
  LINECONST_CHECKED Phrase(const char* symbols) : Phrase(symbols, symbols) {}

  /// A name or a user's text, which no language changes.
  [[nodiscard]] static constexpr Phrase of(std::string_view name) { return of(name, name); }
  [[nodiscard]] static constexpr Phrase of(std::string_view english, std::string_view korean) {
    Phrase phrase;
    phrase.english = english;
    phrase.korean = korean;
    return phrase;
  }

  std::string_view english;
  std::string_view korean;
};

/// A finished text in both languages.
struct Text {
  Text() = default;
  Text(Phrase phrase);

  operator Phrase() const { return Phrase::of(english, korean); }
  [[nodiscard]] bool empty() const { return english.empty(); }
  Text& operator+=(Phrase more);
  friend bool operator==(const Text&, const Text&) = default;

  std::string english;
  std::string korean;
};

[[nodiscard]] Text operator+(Text first, Phrase second);
[[nodiscard]] Text joined(const std::vector<Text>& parts, Phrase separator);

/// The term whose English is this identifier, such as a choice; or else the identifier itself.
[[nodiscard]] Phrase term_among(std::span<const Phrase> terms, std::string_view identifier);

/// A diagnostic's code, what is wrong (with no full stop) and what to do; then those two in Korean.
/// Messages may share a code.
struct Message {
  constexpr Message() = default;
  LINECONST_CHECKED Message(const char* its_code, const char* fault, const char* advice,
                            const char* korean_fault, const char* korean_advice)
      : code(its_code), text(fault, korean_fault), remedy(advice, korean_advice) {}

  std::string_view code;
  Phrase text;
  Phrase remedy;
};

/// What takes the place of a {0}: a name, a number to six digits, or words in both languages.
/// It is a view, for the length of a call.
class Argument {
 public:
  Argument(Phrase words) : words_(words) {}
  Argument(const Text& words) : words_(words) {}
  Argument(std::string_view name) : words_(Phrase::of(name)) {}
  Argument(const std::string& name) : words_(Phrase::of(name)) {}
  Argument(const char* name) : words_(Phrase::of(name)) {}
  Argument(char letter) : kind_(Kind::letter), whole_(letter) {}
  Argument(double number) : kind_(Kind::number), number_(number) {}
  template <std::integral Integer>
  Argument(Integer whole) : kind_(Kind::whole), whole_(static_cast<long long>(whole)) {}

  [[nodiscard]] std::string in(Language language) const;

 private:
  enum class Kind : std::uint8_t { words, letter, number, whole };

  Kind kind_ = Kind::words;
  Phrase words_;
  double number_ = 0.0;
  long long whole_ = 0;
};

using Arguments = std::span<const Argument>;

template <typename... Values>
[[nodiscard]] std::array<Argument, sizeof...(Values)> arguments_of(const Values&... values) {
  return {Argument(values)...};
}

/// It keeps fmt, which is slow to compile, in one file.
[[nodiscard]] std::string fill_with(std::string_view pattern, Arguments arguments,
                                    Language language = Language::english);
[[nodiscard]] Text word_with(Phrase pattern, Arguments arguments);

/// Puts the arguments in place of {0}, {1} and so on, in what is no sentence: a path, a card.
template <typename... Values>
  requires(!(std::same_as<Values, Text> || std::same_as<Values, Phrase>) && ...)
[[nodiscard]] std::string filled(std::string_view pattern, const Values&... values) {
  return fill_with(pattern, arguments_of(values...));
}

/// The same in both languages.
template <typename... Values>
[[nodiscard]] Text worded(Phrase pattern, const Values&... values) {
  return word_with(pattern, arguments_of(values...));
}

/// Speaks one language.
struct Voice {
  [[nodiscard]] std::string operator()(Phrase phrase) const {
    return std::string(language == Language::korean ? phrase.korean : phrase.english);
  }
  template <typename... Values>
  [[nodiscard]] std::string operator()(Phrase pattern, const Values&... values) const {
    return fill_with((*this)(pattern), arguments_of(values...), language);
  }

  Language language = Language::english;
};

// A released struct keeps its English sentences, and has their Korean in a member beside them.
void add_sentence(std::vector<std::string>& english, std::vector<std::string>& korean, Text text);
/// A caller who filled only the English gets that in both.
[[nodiscard]] std::vector<Text> sentences(const std::vector<std::string>& english,
                                          const std::vector<std::string>& korean);
[[nodiscard]] Text sentence(const std::string& english, const std::string& korean);

[[nodiscard]] Text message_of(const Diagnostic& diagnostic);
[[nodiscard]] Text remedy_of(const Diagnostic& diagnostic);
/// Both, as a page states them.
[[nodiscard]] Text whole_text(const Diagnostic& diagnostic);

}  // namespace lineconst
