// The search for the values that explain a calibration's figures.
#pragma once

#include <array>
#include <vector>

#include "studies/calibration/misfit.hpp"

namespace lineconst {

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
