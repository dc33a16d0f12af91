#include "exchange/emtp/listing_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/text.hpp"

namespace lineconst {
namespace {

std::size_t end_of_digits(std::string_view text, std::size_t from) {
  return std::min(text.find_first_not_of("0123456789", from), text.size());
}

bool is_at(std::string_view text, std::size_t at, std::string_view characters) {
  return at < text.size() && characters.find(text[at]) != std::string_view::npos;
}

/// "E+03", "D-5", or "-105": Fortran drops the letter to make room for a third digit.
std::string_view take_exponent(std::string_view& text) {
  const std::size_t start = is_at(text, 0, "eEdD") ? 1 : 0;
  const std::size_t digits = start + (is_at(text, start, "+-") ? 1 : 0);
  const std::size_t end = end_of_digits(text, digits);
  if (end == digits || (start == 0 && (end != 4 || is_at(text, end, ".")))) return {};
  const std::string_view exponent = text.substr(start, end - start);
  text.remove_prefix(end);
  return exponent;
}

std::optional<PrintedNumber> take_printed_number(std::string_view& text) {
  std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
  const std::size_t point = end_of_digits(rest, is_at(rest, 0, "+-") ? 1 : 0);
  const bool has_point = is_at(rest, point, ".");
  const std::size_t end = has_point ? end_of_digits(rest, point + 1) : point;
  const std::string mantissa(rest.substr(0, end));
  rest.remove_prefix(end);
  const std::string exponent(take_exponent(rest));
  const std::optional<double> value =
      parse_number(exponent.empty() ? mantissa : mantissa + "e" + exponent);
  if (!value) return {};
  text = rest;
  const double decimals = has_point ? static_cast<double>(end - point - 1) : 0.0;
  const double last_digit = std::pow(10.0, parse_number(exponent).value_or(0.0) - decimals);
  return PrintedNumber{.value = *value,
                       .rounding = *value == 0.0 ? 0.0 : 0.5 * last_digit,
                       .whole = !has_point && exponent.empty()};
}

}  // namespace

PrintedNumbers take_printed_numbers(std::string_view& text) {
  PrintedNumbers numbers;
  while (const std::optional<PrintedNumber> number = take_printed_number(text)) {
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace lineconst
