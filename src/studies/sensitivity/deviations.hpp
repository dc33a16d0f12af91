// Tolerances on inputs, and the intervals that they give.
#pragma once

#include <vector>

#include "line/cases/trials.hpp"
#include "lineconst/sensitivity.hpp"

namespace lineconst {

/// Inputs that are off together, each by up to its amount, in SI.
struct Deviation {
  Text name{};
  std::vector<NumericInput> inputs{};
  std::vector<double> amounts{};

  /// The inputs' values when they are off by this share of their amounts, from -1 to 1.
  [[nodiscard]] std::vector<double> values_at(double share) const;
};

/// One for each error that is independent of the others. Throws InputError.
[[nodiscard]] std::vector<Deviation> read_tolerances(const LineSpec& line,
                                                     const std::vector<InputTolerance>& tolerances);

/// Draws every deviation uniformly; those on one input add up. Throws InputError if fewer than two
/// samples are valid lines.
void add_intervals(Sensitivity& study, const LineSpec& line, const TrialResult& nominal,
                   const std::vector<Deviation>& deviations, const SensitivityOptions& options);

}  // namespace lineconst
