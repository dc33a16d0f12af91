// Whether a rational matrix is positive real, and the least change that makes it so.
#pragma once

#include <optional>
#include <vector>

#include "math/rational/partial_fractions.hpp"

namespace lineconst {

/// A local minimum of the lowest eigenvalue of the real part of F(j omega).
struct RealPartDip {
  double omega = 0.0;  ///< Far above every pole, it stands for infinity.
  double value = 0.0;
};

/// The dips below zero, at any frequency. Eigenvalues change sign only at frequencies that are
/// eigenvalues of Semlyen and Gustavsen's half-size test matrix, so it looks between all those.
/// Nothing if they cannot be computed.
[[nodiscard]] std::optional<std::vector<RealPartDip>> negative_dips(const PartialFractions& model);

struct PositiveRealFit {
  PartialFractions model{};
  bool positive_real = false;
  std::optional<RealPartDip> deepest{};  ///< Before the change; absent if none was needed.
};

/// Keeps the poles and the coefficient of s, and changes the rest by the least sum of squares at
/// the samples. With `prove` false it looks on a grid alone, which is far quicker for many poles.
[[nodiscard]] PositiveRealFit make_positive_real(const PartialFractions& model,
                                                 const WeightedSamples& samples, bool prove);

}  // namespace lineconst
