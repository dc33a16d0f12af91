// Numbers as spreadsheets of any country write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lineconst {

/// Which of "." and "," marks decimals in a sheet, from the numbers that can be read only one way.
class Numerals {
 public:
  /// Semicolons between cells suggest decimal commas.
  explicit Numerals(char separator) : semicolons_(separator == ';') {}

  void learn(std::string_view text);

  /// The text with its leading number in plain form: "1.234,5 m" gives "1234.5 m". Nothing if the
  /// number has two readings, as "1,234" may.
  [[nodiscard]] std::optional<std::string> plain(std::string_view text) const;

 private:
  bool semicolons_;
  bool decimal_point_ = false;
  bool decimal_comma_ = false;
};

}  // namespace lineconst
