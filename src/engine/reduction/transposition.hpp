#pragma once

#include <cstddef>
#include <vector>

#include "engine/model/cross_section.hpp"

namespace lineconst {

/// A stretch of line in which conductor i takes the place of conductor place[i].
struct Stretch {
  double share = 1.0;  ///< Of the whole length.
  std::vector<std::size_t> place{};
};

/// The matrix of the stretches in series, for a line that is short against the wavelength.
[[nodiscard]] ComplexMatrix average_over(const std::vector<Stretch>& stretches,
                                         const ComplexMatrix& matrix);

/// Applies the section's transposition to a reduced Z or Y. A screen moves with its core.
void transpose(ComplexMatrix& matrix, const std::vector<Row>& rows, const CrossSection& section);

}  // namespace lineconst
