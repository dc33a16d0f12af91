#pragma once

#include <cstddef>
#include <optional>

#include "engine/model/cross_section.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// A^-1 M A of the 3 x 3 block that starts at (row, column), in the order zero, positive,
/// negative. Its diagonal holds the values that the block would have if it were transposed.
/// C. L. Fortescue, Transactions of the AIEE 37(2), 1918.
[[nodiscard]] ComplexMatrix sequence_matrix(const ComplexMatrix& phases, std::size_t row,
                                            std::size_t column);

struct ZeroAndPositive {
  Complex zero{};
  Complex positive{};
};

/// The first two entries of that diagonal, Zs + 2 Zm and Zs - Zm, for a symmetric block.
[[nodiscard]] ZeroAndPositive sequence_diagonal(const ComplexMatrix& phases, std::size_t first);

/// V1 V2 / S in ohm: the base of a circuit's own impedance, or of one between two circuits.
[[nodiscard]] std::optional<double> base_impedance(const CrossSection& section,
                                                   const Circuit& first, const Circuit& second);

}  // namespace lineconst
