// Vector fitting (Gustavsen and Semlyen, 1999), with Gustavsen's relaxed scaling (2006).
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

/// Adds poles where the error is largest and relocates them all, until the error is within
/// `target`, there are `most` poles, or more would fit only noise. `watch` sees each trial.
[[nodiscard]] VectorFit grow_vector_fit(const WeightedSamples& samples, VectorFit fit,
                                        double target, std::size_t most,
                                        const std::function<void(const VectorFit&)>& watch = {});

/// Takes away the poles that are not needed to stay within `target`.
[[nodiscard]] VectorFit trim_vector_fit(const WeightedSamples& samples, VectorFit fit,
                                        double target);

}  // namespace lineconst
