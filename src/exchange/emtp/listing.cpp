#include <algorithm>
#include <cmath>
#include <utility>

#include "base/log.hpp"
#include "exchange/emtp/cards.hpp"
#include "exchange/emtp/listing_parts.hpp"
#include "exchange/emtp/printed.hpp"

namespace lineconst {
namespace {

std::size_t end_of_digits(std::string_view text, std::size_t from) {
  return std::min(text.find_first_not_of("0123456789", from), text.size());
}

bool is_at(std::string_view text, std::size_t at, std::string_view characters) {
  return at < text.size() && characters.find(text[at]) != npos;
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

/// Without the printer's control character, and with single spaces.
std::string words_of(std::string_view line) {
  if (line.starts_with('+') || (line.starts_with('0') && !line.starts_with("0."))) {
    line.remove_prefix(1);
  }
  std::string words;
  for (const char c : line) {
    const bool blank = c == ' ' || c == '\t' || c == '\f';
    if (!blank || !words.ends_with(' ')) words += blank ? ' ' : c;
  }
  return std::string(trimmed(words));
}

/// The number in "name = 60.00". The heading of a line's matrices may leave the sign out, and so
/// does "Frequency 6.0E+01 Hz" in CABLE PARAMETERS.
std::optional<PrintedNumber> number_after(std::string_view words, std::string_view name) {
  const std::size_t at = words.find(name);
  if (at == npos) return {};
  std::string_view rest = trimmed(words.substr(at + name.size()));
  if (rest.starts_with('=')) {
    rest.remove_prefix(1);
  } else if (words.find("matrices") == npos && (at > 0 || !words.ends_with(" hz"))) {
    return {};
  }
  const PrintedNumbers numbers = take_printed_numbers(rest);
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

/// A row of results in which Fortran could not print some value.
bool is_spoilt(std::string_view words) {
  return words.find_first_not_of("0123456789+-.e *na") == npos && words.find('e') != npos &&
         (words.find("**") != npos || words.find("nan") != npos);
}

/// What CABLE PARAMETERS puts after a row's imaginary parts: "Core 1", "Sheath 2", "Pipe".
bool is_row_label(std::string_view words) {
  words = trimmed(words);
  const std::size_t end =
      std::min(words.find_first_not_of("abcdefghijklmnopqrstuvwxyz"), words.size());
  return end > 2 && words.find_first_not_of(" .0123456789", end) == npos;
}

/// Where a file first shows a frequency-dependent model.
struct FittedLine {
  std::string_view model{};
  int line = 0;
};

class ListingReader {
 public:
  explicit ListingReader(const std::shared_ptr<const Source>& source)
      : printout_{.source = source, .results = {{}}} {}

  void add(std::string_view line, int number) {
    const std::optional<std::string_view> echo = echoed_card(line);
    if (fitted_.line == 0) {
      const std::string_view model = echo ? fitter_of(*echo) : fitted_model_of(line);
      if (!model.empty()) fitted_ = {model, number};
    }
    if (echo) {
      close_table();
      headings_.clear();
      return;
    }
    const std::string words = words_of(line);
    // A row that is too wide for its label has it on a line of its own.
    if (words.empty() || words.starts_with("end row for") || add_row(words, number)) return;
    if (is_spoilt(words)) {
      refuse(Position{.source = printout_.source, .line = number},
             {"spoilt-listing", "EMTP could not print a value in this row",
              "Its run failed: check the deck, and run it again.",
              "EMTP가 이 행의 값 하나를 출력하지 못하였다",
              "실행이 실패한 것이다. 덱을 확인하고 다시 실행한다."});
    }
    close_table();
    if (const auto frequency = number_after(words, "frequency")) {
      start_result(words, *frequency, number);
    } else if (!words.starts_with("c ")) {
      // A heading may have no rows under it, as the sequence matrices of one phase have none.
      if (words.find("ance matrix") != npos) headings_.clear();
      if (headings_.size() == longest_heading) headings_.erase(headings_.begin());
      headings_.push_back(words);
    }
  }

  Printout finish() {
    close_table();
    std::erase_if(printout_.results, [](const PrintedResult& r) { return r.blocks.empty(); });
    return std::move(printout_);
  }

  [[nodiscard]] const FittedLine& fitted() const { return fitted_; }

 private:
  static constexpr std::size_t longest_heading = 5;  // lines

  static std::string_view fitter_of(std::string_view request) {
    for (const std::string_view model : {"JMarti", "Semlyen", "Noda"}) {
      if (trimmed(request).starts_with(lower_case(model) + " setup")) return model;
    }
    return fitted_model_of(request);
  }

  /// Whether the line is a row of numbers, after any label that rows are known to have.
  bool add_row(std::string_view words, int number) {
    // ATP's benchmark decks quote rows of a line's Z in comments, after "[Z] ...:".
    const std::size_t colon = words.find(':');
    const bool quoted = colon != npos && words.find("[z]") < colon;
    if (quoted) words.remove_prefix(colon + 1);
    for (const std::string_view label : {"row", "zero", "positive", " ", ":"}) {
      if (words.starts_with(label)) words.remove_prefix(label.size());
    }
    PrintedNumbers numbers = take_printed_numbers(words);
    // The table of conductors ends its rows with their names.
    const bool named = numbers.size() == 9 && numbers[0].whole && numbers[1].whole;
    const bool labelled = !table_.rows.empty() && !numbers.empty() && !numbers[0].whole &&
                          table_.rows.back().numbers.size() == numbers.size() &&
                          is_row_label(words);
    if (numbers.empty() || (words.find_first_not_of(" .") != npos && !named && !labelled))
      return false;
    if (quoted) headings_ = {"impedance matrix of the phase conductors"};
    table_.rows.push_back({.numbers = std::move(numbers), .line = number});
    return true;
  }

  void start_result(std::string_view words, const PrintedNumber& frequency, int number) {
    const auto value_after = [&](std::string_view name) {
      const std::optional<PrintedNumber> found = number_after(words, name);
      return found ? std::optional(found->value) : std::nullopt;
    };
    printout_.results.push_back({.frequency_hz = frequency.value,
                                 .frequency_rounding_hz = frequency.rounding,
                                 .earth_resistivity_ohm_m = value_after("resistivity"),
                                 .carson_accuracy = value_after("correction factor"),
                                 .conductors_m = conductors_m_,
                                 .line = number});
    headings_.clear();
  }

  void close_table() {
    if (table_.rows.empty()) return;
    table_.heading = joined(headings_, " ");
    std::vector<Complex> positions = conductor_positions(table_);
    if (positions.empty()) {
      read_listing_table(table_, printout_);
    } else if (positions.size() <= most_positions) {
      conductors_m_ = std::move(positions);
    }
    table_ = {};
    headings_.clear();
  }

  static constexpr std::size_t most_positions = 1000;

  Printout printout_;
  ListingTable table_;
  FittedLine fitted_;
  std::vector<std::string> headings_;
  std::vector<Complex> conductors_m_;  ///< Printed once for all of a line's frequencies.
};

}  // namespace

PrintedNumbers take_printed_numbers(std::string_view& text) {
  PrintedNumbers numbers;
  while (const std::optional<PrintedNumber> number = take_printed_number(text)) {
    numbers.push_back(*number);
  }
  return numbers;
}

std::optional<std::string_view> echoed_card(std::string_view line) {
  // It stands to the right of a rule: "|" in ATP, "1" in BPA EMTP.
  constexpr std::size_t rule = 51;
  if (line.size() < rule) return {};
  if (const std::size_t bar = line.find('|', rule - 1); bar <= rule) return line.substr(bar + 1);
  const std::string left = lower_case(trimmed(line.substr(0, rule)));
  if (line.substr(rule).starts_with('1') && (left.empty() || left.starts_with("comment card")))
    return line.substr(rule + 1);
  return {};
}

Printout read_emtp_output(const std::shared_ptr<const Source>& source) {
  ListingReader reader(source);
  int number = 0;
  for (const std::string& line : split(lower_case(source->text), '\n')) reader.add(line, ++number);
  Printout printout = reader.finish();
  // A whole listing repeats its punched cards with fewer digits, so they would add nothing.
  const bool whole = std::any_of(printout.results.begin(), printout.results.end(),
                                 [](const PrintedResult& r) { return r.frequency_hz.has_value(); });
  if (!whole) {
    for (PrintedResult& result : read_punch(source)) printout.results.push_back(std::move(result));
  }
  const FittedLine& fitted = reader.fitted();
  if (fitted.line == 0) return printout;
  if (printout.results.empty()) {
    refuse(Position{.source = source, .line = fitted.line},
           {"fitted-cards",
            "these are fitted, frequency-dependent cards ({0}), which hold poles and no matrices",
            "Run the line's cards without the fitter, with its matrices printed or a pi punched, "
            "and compare with that.",
            "곡선 근사한 주파수 의존 선로({0})의 카드여서 극점만 있고 행렬이 없다",
            "곡선 근사 없이 선로 카드만 실행하여 행렬을 출력하거나 π 회로를 펀치한 뒤 그것과 "
            "대조한다."},
           fitted.model);
  }
  printout.passed_over.push_back(worded(
      {"the fitted, frequency-dependent cards ({0})", "곡선 근사한 주파수 의존 선로({0})의 카드"},
      fitted.model));
  return printout;
}

bool is_emtp_output(const std::shared_ptr<const Source>& source) {
  for (const std::string& line : split(source->text, '\n')) {
    const emtp::Card echo{.text = std::string(echoed_card(line).value_or(""))};
    if (echo.says_any({"BEGIN NEW DATA CASE", "BNDC", "LINE CONSTANTS", "CABLE CONSTANTS",
                       "CABLE PARAMETERS"})) {
      return true;
    }
  }
  try {
    return !read_emtp_output(source).results.empty();
  } catch (const InputError& error) {
    // A row of numbers with a "nan" in it may be anything.
    return error.diagnostics().front().code != "spoilt-listing";
  }
}

}  // namespace lineconst
