// Small text helpers. All text is UTF-8, and nothing here depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lineconst/internal/message.hpp"

namespace lineconst {

inline constexpr std::size_t npos = std::string_view::npos;

[[nodiscard]] inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);  ///< Of the ASCII letters.
[[nodiscard]] std::string replaced(std::string text, std::string_view from, std::string_view to);
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);
[[nodiscard]] bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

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

/// Advice for a name that is not among `names`: the nearest, or else the first few.
[[nodiscard]] Text name_advice(const std::string& name, std::vector<std::string> names);

/// A library's name as its runs of letters and of digits. "1/0" and "336.4" stay whole.
[[nodiscard]] std::vector<std::string> name_words(std::string_view name);
/// A name reduced to what tells it apart: no case, spaces, hyphens, leading zeros or "sq".
[[nodiscard]] std::string name_key(std::string_view name);

}  // namespace lineconst
