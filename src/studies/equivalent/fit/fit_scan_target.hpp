#pragma once

#include <span>
#include <vector>

#include "math/rational/partial_fractions.hpp"
#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {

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
