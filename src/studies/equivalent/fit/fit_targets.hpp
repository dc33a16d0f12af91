// What branches can be fitted to.
#pragma once

#include <span>
#include <vector>

#include "math/rational/partial_fractions.hpp"
#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {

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
