// Numbers as Fortran prints them.
#pragma once

#include <cstddef>
#include <optional>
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

}  // namespace lineconst
