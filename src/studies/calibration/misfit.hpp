// A calibration as a problem of least squares, and the search that solves it.
#pragma once

#include <atomic>
#include <vector>

#include "line/cases/trials.hpp"
#include "lineconst/calibration.hpp"
#include "math/bounded_fit.hpp"
#include "studies/calibration/calibration_spec.hpp"

namespace lineconst {

/// For each figure, the factor on its residual; 0 leaves it out of the fit.
using FigureWeights = std::vector<double>;

/// A fit under one set of choices.
struct Candidate {
  std::size_t alternative = 0;
  CubeFit fit{};
};

/// An unknown's value in SI, for a coordinate from 0 to 1 between its bounds. Bounds that span
/// decades, as the earth's resistivity has, are searched in equal ratios.
[[nodiscard]] double value_at(const Unknown& unknown, double coordinate);
[[nodiscard]] double coordinate_of(const Unknown& unknown, double value);

/// It may be used from several threads.
class Misfit {
 public:
  /// Throws InputError unless every line is valid at the start, and has a base where it needs one.
  explicit Misfit(const CalibrationSpec& spec);

  [[nodiscard]] const CalibrationSpec& spec() const { return *spec_; }
  [[nodiscard]] CubePoint start() const;
  [[nodiscard]] ResidualFunction function(std::size_t alternative, FigureWeights weights) const;

  /// Every figure beside the candidate's value for it.
  [[nodiscard]] std::vector<FigureResidual> residuals(const Candidate& candidate) const;
  [[nodiscard]] LineSpec line(const Candidate& candidate, std::size_t row) const;

  [[nodiscard]] std::size_t trials() const { return trials_run_; }
  [[nodiscard]] std::size_t invalid_trials() const { return invalid_trials_; }

 private:
  [[nodiscard]] std::vector<double> values(std::size_t alternative, std::size_t row,
                                           const CubePoint& point) const;
  [[nodiscard]] std::vector<std::optional<std::vector<double>>> evaluate(
      std::size_t alternative, const FigureWeights& weights,
      const std::vector<CubePoint>& points) const;

  const CalibrationSpec* spec_;
  std::vector<std::vector<Trials>> lines_;  ///< By alternative and case.
  mutable std::atomic<std::size_t> trials_run_ = 0;
  mutable std::atomic<std::size_t> invalid_trials_ = 0;
};

/// A fit with its ranges.
struct Basin {
  Candidate best{};
  /// For each unknown, the points that fit with it at its lowest and at its highest.
  std::vector<std::array<CubePoint, 2>> ends{};
};

/// Figures that are left out so that the rest can fit.
struct Omission {
  Text name{};  ///< "R0", "R0 and X0" or "X1 of case 3".
  FigureWeights weights{};
};

struct CalibrationSearch {
  /// None if every figure fits, or if no omission helps. Otherwise the one that is made comes
  /// first, and any others would do as well.
  std::vector<Omission> omissions{};
  /// What counts as a fit, in tolerances: 1, or if nothing reaches that, 1.1 times the best.
  double limit = 1.0;
  std::vector<Basin> basins{};
  bool has_more_basins = false;
  std::vector<Candidate> best_by_alternative{};
};

[[nodiscard]] CalibrationSearch search_calibration(const Misfit& misfit,
                                                   const CalibrationOptions& options);

/// Adds `findings` and `least_determined` to a result that has everything else.
void add_findings(CalibrationResult& result, const Misfit& misfit, const CalibrationSearch& search);

}  // namespace lineconst
