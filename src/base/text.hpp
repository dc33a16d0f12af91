// Small text helpers. All text is UTF-8, and nothing here depends on the locale.
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lineconst {

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);  ///< Of the ASCII letters.
[[nodiscard]] std::string replaced(std::string text, std::string_view from, std::string_view to);
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// The Unicode characters, one view each.
[[nodiscard]] std::vector<std::string_view> characters_of(std::string_view text);
/// Terminal columns: Korean and other East Asian characters take two.
[[nodiscard]] std::size_t display_width(std::string_view text);
/// With control characters as spaces, so that a user's text cannot steer a terminal.
[[nodiscard]] std::string printable(std::string text);

/// A sheet's name for a column: "A" for column 0, and "AA" for 26.
[[nodiscard]] std::string column_letters(std::size_t column);

/// Takes a number off the front of `text`. "nan" and "inf" count as numbers.
[[nodiscard]] std::optional<double> take_number(std::string_view& text);
/// The whole text as a finite number.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

[[nodiscard]] std::string exact_text(double value);  ///< The shortest that reads back the same.
void append_exact(std::string& text, double value);
[[nodiscard]] std::string significant_text(double value, int digits = 6);
[[nodiscard]] std::string fixed_text(double value, int decimals);

/// Up to `most` of the names that are a slip of the hand away from `word`, nearest first.
[[nodiscard]] std::vector<std::string> near_names(std::string_view word,
                                                  const std::vector<std::string>& names,
                                                  std::size_t most = 1);

[[nodiscard]] inline std::string argument_text(std::string_view text) { return std::string(text); }
[[nodiscard]] inline std::string argument_text(char letter) { return {letter}; }
[[nodiscard]] inline std::string argument_text(double value) { return significant_text(value); }
template <std::integral Integer>
[[nodiscard]] std::string argument_text(Integer value) {
  return std::to_string(value);
}

[[nodiscard]] std::string fill_with(std::string_view pattern,
                                    const std::vector<std::string>& arguments);

/// Puts the arguments in place of {0}, {1} and so on. It keeps fmt, which is slow to compile, in
/// one file.
template <typename... Arguments>
[[nodiscard]] std::string filled(std::string_view pattern, const Arguments&... arguments) {
  return fill_with(pattern, {argument_text(arguments)...});
}

}  // namespace lineconst
