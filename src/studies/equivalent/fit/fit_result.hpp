// What the fits to a step response and to a scan have in common.
#pragma once

#include <span>

#include "base/log.hpp"
#include "lineconst/equivalent.hpp"
#include "math/rational/partial_fractions.hpp"
#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {

/// Rounded for a message, in which 5500 then stays 5500 and does not become 5.5e+03.
[[nodiscard]] double to_digits(double value, int digits);

/// Throws InputError unless the options are in range, and the times or frequencies are enough for
/// them, finite, and rising from zero or above.
void check_fit_input(const Subject& subject, std::span<const double> axis, std::string_view unit,
                     const EquivalentOptions& options);

/// Fills the branches and the circuit, and warns if they are fewer than were asked for.
void set_branches(Equivalent& equivalent, const BranchFit& fit, const EquivalentOptions& options,
                  const Subject& subject, Log& log);

/// Fills the rational model and the circuit.
void set_rational(Equivalent& equivalent, const PartialFractions& model);

/// Fills the error and the verdict, and words a miss. `noise` is from `noise_correlation`.
void set_fit_error(Equivalent& equivalent, double error, std::optional<double> noise,
                   const EquivalentOptions& options, const Subject& subject, Log& log);

/// The correlation of each residual with the one `lag` further on, if they look like noise: it is
/// then small, and their two halves are alike in size.
[[nodiscard]] std::optional<double> noise_correlation(std::span<const double> residual,
                                                      std::size_t lag);

}  // namespace lineconst
