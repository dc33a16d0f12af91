#include "read/sheet/numerals.hpp"

#include "base/text.hpp"

namespace lineconst {
namespace {

std::size_t digits_from(std::string_view text, std::size_t at) {
  std::size_t end = at;
  while (end < text.size() && is_digit(text[end])) ++end;
  return end - at;
}

/// The leading number of a text.
struct Numeral {
  std::string whole{};        ///< With its sign, and without marks between its groups.
  char group_mark = 0;        ///< Before each group of three digits.
  char decimal_mark = 0;      ///< After the groups.
  std::string_view rest{};    ///< From the decimals on.
  bool two_readings = false;  ///< Its one group could be its decimals.
};

Numeral numeral_of(std::string_view text) {
  Numeral numeral;
  if (text.starts_with("\u2212")) {
    numeral.whole = "-";
    text.remove_prefix(3);
  }
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t lead = digits_from(text, sign);
  std::size_t at = sign + lead;
  numeral.whole += text.substr(0, at);
  const auto is_at = [&](std::string_view marks) {
    return at < text.size() && marks.find(text[at]) != std::string_view::npos;
  };
  std::size_t groups = 0;
  if (lead >= 1 && lead <= 3 && text[sign] != '0' && is_at(".,' ")) {
    for (const char mark = text[at]; is_at({&mark, 1}) && digits_from(text, at + 1) == 3; at += 4) {
      numeral.whole += text.substr(at + 1, 3);
      numeral.group_mark = mark;
      ++groups;
    }
  }
  if (is_at(".,") && text[at] != numeral.group_mark && digits_from(text, at + 1) > 0) {
    numeral.decimal_mark = text[at++];
  }
  numeral.rest = text.substr(at);
  if (groups > 0 && numeral.decimal_mark == 0 && is_at(".,")) return {.rest = text};
  if (groups == 1 && numeral.decimal_mark == 0 &&
      (numeral.group_mark == '.' || numeral.group_mark == ',')) {
    // Thousands are not grouped before an exponent.
    numeral.two_readings = !is_at("eE");
    numeral.whole.resize(numeral.whole.size() - 3);
    numeral.rest = text.substr(at - 3);
    numeral.decimal_mark = numeral.group_mark;
  }
  return numeral;
}

}  // namespace

void Numerals::learn(std::string_view text) {
  const Numeral numeral = numeral_of(text);
  if (numeral.two_readings) return;
  decimal_point_ = decimal_point_ || numeral.decimal_mark == '.';
  decimal_comma_ = decimal_comma_ || numeral.decimal_mark == ',';
}

std::optional<std::string> Numerals::plain(std::string_view text) const {
  Numeral numeral = numeral_of(text);
  if (numeral.two_readings) {
    const bool commas = decimal_comma_ || (semicolons_ && !decimal_point_);
    const bool decimal = numeral.decimal_mark == '.' ? !commas : commas && !decimal_point_;
    if (numeral.decimal_mark == ',' && decimal_point_ && !decimal_comma_ && !semicolons_) {
      numeral.decimal_mark = 0;  // Thousands, beside numbers with decimal points.
    } else if (!decimal) {
      return {};
    }
  }
  if (numeral.decimal_mark != 0) numeral.whole += '.';
  return numeral.whole.append(numeral.rest);
}

}  // namespace lineconst
