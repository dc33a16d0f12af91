#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "lineconst/constants.hpp"

namespace lineconst {

/// One input's value in every case: numbers in a unit, or texts such as conductors' names.
struct BatchColumn {
  std::string path{};  ///< As for Line::set.
  std::string unit{};  ///< Of the numbers; empty for a plain number.
  std::span<const double> numbers{};
  std::span<const std::string> texts{};
};

struct BatchValues {
  Complex z1_ohm_per_km{};
  Complex z0_ohm_per_km{};
  Complex y1_us_per_km{};
  Complex y0_us_per_km{};
};

/// Fills `results` with the sequence values of one three-phase circuit, for the line with each
/// case's values; every column is as long as `results`. They have the same bits as `compute` gives.
///
/// It is fastest where the texts and the counts take few different values. Throws InputError,
/// naming the bad cases.
///
/// It returns every warning that any case draws, as the first such case words it. One that quotes a
/// number is also there as the cases with a column's least and greatest number word it.
std::vector<Diagnostic> compute_batch(const Line& line, const std::vector<BatchColumn>& columns,
                                      std::span<BatchValues> results, int circuit = 1,
                                      const ComputeOptions& options = {});

}  // namespace lineconst
