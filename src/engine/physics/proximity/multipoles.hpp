// Harmonics round one circle, seen from another. Potentials are in units of mu0 / 2 pi, so that a
// line current of 1 gives -ln r.
#pragma once

#include <vector>

#include "engine/model/constants.hpp"

namespace lineconst::proximity {

/// A round surface, with a cosine and then a sine wave for each harmonic from 1 to `order`.
struct Surface {
  Complex centre{};
  double radius_m = 0.0;
  bool is_bore = false;  ///< It faces inward, so the waves that leave it grow with the radius.
  std::size_t order = 0;
  std::size_t first = 0;  ///< Its place among the unknowns.

  [[nodiscard]] std::size_t size() const { return 2 * order; }

  /// The potential at a point of each wave that leaves it. By reciprocity, that is also n times
  /// the wave that arrives from a line current there.
  [[nodiscard]] std::vector<double> potentials_at(Complex point) const;
};

/// The n of a surface's wave number `wave`, which counts from 0.
[[nodiscard]] inline double harmonic_of(std::size_t wave) {
  const std::size_t harmonic = (wave / 2) + 1;
  return static_cast<double>(harmonic);
}

/// Sets, both ways, n times the waves that arrive at one surface for those that leave the other.
/// They face the same space, and only `second` may be a bore.
void couple(const Surface& first, const Surface& second, RealMatrix& coupling);

}  // namespace lineconst::proximity
