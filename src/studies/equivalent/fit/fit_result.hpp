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

/// Fills the error and the verdict, and words a miss. `noise` is from `noise_correlation`, and
/// `ending` says what ended a search for poles.
void set_fit_error(Equivalent& equivalent, double error, std::optional<double> noise,
                   const EquivalentOptions& options, const Subject& subject, Log& log,
                   Phrase ending = {});

/// The correlation of each residual with the one `lag` further on, if they look like noise: it is
/// then small, and their two halves are alike in size.
[[nodiscard]] std::optional<double> noise_correlation(std::span<const double> residual,
                                                      std::size_t lag);

/// A step response to fit. Each sample counts for the time around it. One at time zero is left
/// out: programs print the value before the step there, or the one after, or their mean.
class StepTarget : public BranchTarget {
 public:
  explicit StepTarget(const StepResponse& step);

  void shape(const BranchTerm& term, double rise_s, const TermShape& out) const override;
  [[nodiscard]] std::vector<BranchTerm> suggest(std::span<const double> residual) const override;
  /// The response less the current of the branch that has no capacitor.
  [[nodiscard]] double reference(const BranchFit& fit) const override;

  /// The fit's current at each sample after time zero.
  [[nodiscard]] std::vector<double> current_a(const BranchFit& fit) const;
  /// The median step from time zero to `until_s`.
  [[nodiscard]] double usual_step_s(double until_s) const;

 private:
  void add_peaks(std::span<const double> residual, double decay,
                 std::vector<BranchTerm>& terms) const;

  std::vector<double> time_s_;
  std::vector<double> weight_;  ///< The square root of the sample's share of the record.
};

/// One port's admittance to fit. The samples must outlive it.
class ScanTarget : public BranchTarget {
 public:
  explicit ScanTarget(const WeightedSamples& samples);

  void shape(const BranchTerm& term, double rise_s, const TermShape& out) const override;
  [[nodiscard]] std::vector<BranchTerm> suggest(std::span<const double> residual) const override;
  [[nodiscard]] double reference(const BranchFit& fit) const override;

 private:
  const WeightedSamples* samples_;
};

/// Terms to start from, with the poles of a vector fit.
[[nodiscard]] std::vector<BranchTerm> terms_at_poles(const PoleSet& poles);

}  // namespace lineconst
