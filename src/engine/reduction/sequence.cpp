#include "engine/reduction/sequence.hpp"

#include <array>
#include <numbers>

namespace lineconst {

ComplexMatrix sequence_matrix(const ComplexMatrix& phases, std::size_t row, std::size_t column) {
  const Complex quadrature(0.0, 0.5 * std::numbers::sqrt3);  // a = -1/2 + this
  ComplexMatrix sequences(3, 3);
  for (std::size_t p = 0; p < 3; ++p) {
    for (std::size_t q = 0; q < 3; ++q) {
      // Entry (i, j) is turned by a^(p i - q j). Summing by turn first keeps a small real part
      // from drowning in the rounding of a large imaginary one.
      std::array<Complex, 3> sums{};
      for (std::size_t i = 0; i < 3; ++i) {
        for (std::size_t j = 0; j < 3; ++j) {
          sums.at(((p * i) + (2 * q * j)) % 3) += phases(row + i, column + j);
        }
      }
      sequences(p, q) =
          (sums[0] - 0.5 * (sums[1] + sums[2]) + quadrature * (sums[1] - sums[2])) / 3.0;
    }
  }
  return sequences;
}

ZeroAndPositive sequence_diagonal(const ComplexMatrix& phases, std::size_t first) {
  const auto at = [&](std::size_t i, std::size_t j) { return phases(first + i, first + j); };
  const Complex self = at(0, 0) + at(1, 1) + at(2, 2);
  const Complex mutual = at(1, 0) + at(2, 0) + at(2, 1);
  return {.zero = (self + 2.0 * mutual) * (1.0 / 3.0), .positive = (self - mutual) * (1.0 / 3.0)};
}

std::optional<double> base_impedance(const CrossSection& section, const Circuit& first,
                                     const Circuit& second) {
  if (!section.base_power_va || !first.base_voltage_v || !second.base_voltage_v) return {};
  return *first.base_voltage_v * *second.base_voltage_v / *section.base_power_va;
}

}  // namespace lineconst
