#pragma once

#include <vector>

#include "lineconst/line.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// The RMS current in each phase that the density is found for.
inline constexpr double density_current_a = 1000.0;

/// A small piece of metal.
struct DensityCell {
  std::size_t body = 0;
  std::vector<Complex> corners_m{};  ///< Anticlockwise.
  Complex density_a_per_m2{};        ///< At its middle.
};

/// All the metal of a line with proximity on, under balanced currents and with its screens bonded
/// as stated. A transposed or cross-bonded line is taken in its first section. Throws InputError.
[[nodiscard]] std::vector<DensityCell> current_density(const Line& line);

}  // namespace lineconst
