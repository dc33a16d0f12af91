// Vector fitting (Gustavsen and Semlyen, 1999), with Gustavsen's relaxed scaling (2006) and the QR
// factorisation of each entry by itself (Deschrijver and others, 2008).
#pragma once

#include <cstddef>
#include <functional>

#include "math/rational/partial_fractions.hpp"

namespace lineconst {

struct VectorFit {
  PartialFractions model{};  ///< The coefficient of s is positive definite or zero.
  double error = 0.0;        ///< As `rms_error` gives it.
};

/// The best coefficients for given poles.
[[nodiscard]] VectorFit fit_coefficients(const WeightedSamples& samples, const PoleSet& poles);

/// The best of up to `rounds` relocations of the poles; it stops once one gains less than
/// `least_gain`, as a share of the error.
[[nodiscard]] VectorFit settled_fit(const WeightedSamples& samples, const PoleSet& poles,
                                    int rounds, double least_gain);

/// Real poles at equal ratios over the samples' band.
[[nodiscard]] PoleSet spread_poles(const WeightedSamples& samples, std::size_t count);

/// For data without resonances: the fewest such poles, once relocated, that come within `target`.
[[nodiscard]] VectorFit smooth_vector_fit(const WeightedSamples& samples, double target,
                                          std::size_t most);

/// Adds poles where the error is largest and relocates them all, until the error is within
/// `target`, there are `most` poles, or more would fit only noise. `watch` sees each trial.
[[nodiscard]] VectorFit grow_vector_fit(const WeightedSamples& samples, VectorFit fit,
                                        double target, std::size_t most,
                                        const std::function<void(const VectorFit&)>& watch = {});

/// Takes away the poles that are not needed to stay within `target`.
[[nodiscard]] VectorFit trim_vector_fit(const WeightedSamples& samples, VectorFit fit,
                                        double target);

}  // namespace lineconst
