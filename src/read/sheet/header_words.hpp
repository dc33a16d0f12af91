// The words of a header, and the units among them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lineconst {

/// With ASCII in place of full-width letters and of East Asian brackets, and on one line.
[[nodiscard]] std::string plain_header(std::string_view text);

/// In lower case and without blanks, dots, hyphens or underscores, for comparing headers.
[[nodiscard]] std::string header_key(std::string_view name);

[[nodiscard]] bool holds_any(std::string_view word, std::initializer_list<std::string_view> parts);

using HeaderWords = std::vector<std::string_view>;

/// Views into a plain header. A word ends at a blank, a bracket or a sign, and where Hangul meets
/// anything else.
[[nodiscard]] HeaderWords header_words(std::string_view plain);

/// The text from the start of one view to the end of a later one.
[[nodiscard]] std::string_view spanning(std::string_view first, std::string_view last);

/// The text as a unit of the same kind as one of `like`, which is such as "ohm/km %/km". It may be
/// spelt out ("milliamps", "pct_per_km", "미터"), and comes back as a value may end with it.
[[nodiscard]] std::optional<std::string> unit_like(std::string_view text, std::string_view like);

/// Of any kind, and also if no reader takes it, as "min".
[[nodiscard]] bool is_any_unit(std::string_view text);

/// The SI value of 1 in a unit such as "mA" or "uS", whose base is "A", "S" or "V".
[[nodiscard]] std::optional<double> prefixed_factor(std::string_view unit, char base);

struct Header {
  std::string name{};
  std::string unit{};
};

/// Takes the unit out of a header whose name may be anything. One of the kinds of `like` goes
/// first. Failing that, it is whatever else may scale the values ("min", "10 mA", "mA/div"), for
/// the reader to refuse. So it is empty only if the header holds no unit.
[[nodiscard]] Header split_header(std::string_view text, std::string_view like = {});

}  // namespace lineconst
