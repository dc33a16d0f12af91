// The parts of EMTP's output: numbers as Fortran prints them, tables, and punched cards.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exchange/emtp/printed.hpp"

namespace lineconst {

struct PrintedNumber {
  double value = 0.0;
  double rounding = 0.0;  ///< Half of its last digit.
  bool whole = false;     ///< Written without a point or an exponent, as row numbers are.

  [[nodiscard]] PrintedNumber times(double factor) const {
    return {.value = value * factor, .rounding = rounding * factor};
  }
};

using PrintedNumbers = std::vector<PrintedNumber>;

/// Takes numbers off the front of `text` for as long as there are any. They may touch, as in
/// "0.42E+00-0.51E+00".
[[nodiscard]] PrintedNumbers take_printed_numbers(std::string_view& text);

[[nodiscard]] inline PrintedEntry printed_entry(std::size_t row, std::size_t column,
                                                const PrintedNumber& real,
                                                const PrintedNumber& imaginary = {}) {
  return {.row = row,
          .column = column,
          .value = {real.value, imaginary.value},
          .rounding = {real.rounding, imaginary.rounding}};
}

struct ListingRow {
  PrintedNumbers numbers{};
  int line = 0;
};

/// A run of lines that hold only numbers, under the text that came before them. BPA EMTP and the
/// versions of ATP word and space their headings differently, so a table is known by a few words.
struct ListingTable {
  std::string heading{};  ///< In lower case, with single spaces.
  std::vector<ListingRow> rows{};
};

/// Adds what a table holds to the printout's last result; a sweep's table adds results of its own.
void read_listing_table(const ListingTable& table, Printout& printout);

/// The positions in a table of conductors, in metres; none in any other table.
[[nodiscard]] std::vector<Complex> conductor_positions(const ListingTable& table);

/// One result for each coupled pi or distributed line among punched branch cards; other cards are
/// passed over. Throws InputError for a branch that is damaged or cut short.
[[nodiscard]] std::vector<PrintedResult> read_punch(const std::shared_ptr<const Source>& source);

/// The frequency-dependent model that a card in lower case belongs to: "JMarti", "Semlyen" or
/// "Noda". It is empty for any other card.
[[nodiscard]] std::string_view fitted_model_of(std::string_view card);

/// The input card that a line of a listing repeats; nothing for any other line.
[[nodiscard]] std::optional<std::string_view> echoed_card(std::string_view line);

}  // namespace lineconst
