#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lineconst/output.hpp"

namespace lineconst {

/// How far an input may be off, either way.
struct InputTolerance {
  std::string path{};     ///< Such as "wire.*.height" or "conductors.KS ACSR 95.dc_resistance".
  std::string amount{};   ///< "0.3 m", or "2 %" of the value.
  bool together = false;  ///< All that the path names are off alike, and not each by itself.
};

struct SensitivityOptions {
  std::vector<InputTolerance> tolerances{};
  std::size_t samples = 2000;
  std::uint64_t seed = 1;
  int circuit = 0;                         ///< 0 takes the first with three phases.
  unsigned threads = 0;                    ///< 0 uses every core. Results do not depend on it.
  std::function<void(double)> progress{};  ///< Gets the share done, on the caller's thread.
};

/// What raising one input by a step does, to first order, in percent of each result.
struct InputEffect {
  std::string path{};
  std::string unit{};
  std::optional<double> value{};  ///< Absent for several inputs that move together,
  std::optional<double> step{};   ///< as this is when their steps differ.
  double z1_pct = 0.0;            ///< |change of Z1| / |Z1|
  double z0_pct = 0.0;
  double r1_pct = 0.0;
  double x1_pct = 0.0;
  double r0_pct = 0.0;
  double x0_pct = 0.0;
  std::string korean_path{};  ///< It differs only where `path` ends in "(together)".
};

/// The spread of one result over the samples.
struct ResultInterval {
  std::string quantity{};  ///< "R1", "X1", "R0" or "X0".
  std::string unit{};      ///< "ohm/km" or "%/km".
  double nominal = 0.0;
  double mean = 0.0;
  double standard_deviation = 0.0;
  double low = 0.0;  ///< With `high`, the central 95 % of the samples.
  double high = 0.0;
  double least = 0.0;
  double most = 0.0;
};

struct Sensitivity {
  LineConstants constants{};  ///< Of the line as given.
  int circuit = 1;
  std::vector<InputEffect> inputs{};      ///< The strongest first, for small standard steps.
  std::vector<InputEffect> tolerances{};  ///< Likewise, with each tolerance as the step.
  std::vector<ResultInterval> intervals{};
  std::size_t samples = 0;
  std::size_t invalid_samples = 0;  ///< Those that were no valid line; the intervals omit them.
  std::uint64_t seed = 1;
  std::vector<std::string> findings{};  ///< In English.
  std::vector<Diagnostic> warnings{};
  std::vector<std::string> korean_findings{};
};

/// Ranks the inputs, and samples each tolerance uniformly. Throws InputError.
[[nodiscard]] Sensitivity study_sensitivity(const Line& line,
                                            const SensitivityOptions& options = {});

void write_sensitivity(std::ostream& out, const Sensitivity& study,
                       const OutputOptions& options = {});

}  // namespace lineconst
