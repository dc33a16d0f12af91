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
/// It is fastest where the numbers are wires' positions, the frequency or the earth's resistivity,
/// and the other columns take few different values. Throws InputError, naming the bad cases.
///
/// It returns the warnings of the first case and of those in which a number is least or greatest.
/// Every case is also held to the models' ranges, and each kind of range warning that any case
/// draws is there as the first such case words it.
std::vector<Diagnostic> compute_batch(const Line& line, const std::vector<BatchColumn>& columns,
                                      std::span<BatchValues> results, int circuit = 1,
                                      const ComputeOptions& options = {});

}  // namespace lineconst
