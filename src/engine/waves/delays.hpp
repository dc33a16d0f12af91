// The travel time of a mode, as a rational fit needs it.
#pragma once

#include "engine/waves/exact_line.hpp"
#include "math/rational/vector_fit.hpp"

namespace lineconst {

/// One mode along a sweep.
struct ModeCurve {
  std::vector<double> omega{};      ///< Rising.
  std::vector<Complex> exponent{};  ///< gamma times the length.

  /// The first sample at which the wave is down to this share, or else the last up to `top`.
  [[nodiscard]] std::size_t faded_at(double share, double top) const;
};

/// An error counts in full up to the band's top, in rad/s, and ever less beyond it.
[[nodiscard]] double band_weight(double omega, double top);

/// exp(s delay - gamma l) of each mode, from this omega up.
[[nodiscard]] WeightedSamples unwound_samples(const std::vector<const ModeCurve*>& modes,
                                              double delay, double from, double top);

/// The delay that leaves the function which a few poles fit best. It lies between that of light
/// and the phase delay where the wave fades; the error has several minima there.
[[nodiscard]] double best_delay(const ModeCurve& mode, const ExactLine& line, bool real_poles);

}  // namespace lineconst
