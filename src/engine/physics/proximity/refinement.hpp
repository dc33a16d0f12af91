// Both field solvers refine until one more step changes the result by less than the tolerance.
#pragma once

#include <cstddef>
#include <limits>

#include "lineconst/matrix.hpp"

namespace lineconst::proximity {

/// The largest system that is solved. It takes 800 MB.
inline constexpr std::size_t most_unknowns = 5000;

/// A dense complex matrix and its factors.
[[nodiscard]] inline double bytes_needed(std::size_t unknowns) {
  return 2.0 * sizeof(Complex) * static_cast<double>(unknowns) * static_cast<double>(unknowns);
}

/// How far a solver got.
struct Convergence {
  /// The relative change in its last step.
  double change = std::numeric_limits<double>::infinity();
  std::size_t unknowns = 0;
};

}  // namespace lineconst::proximity
