#include "studies/compare/emtp_causes.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "engine/physics/earth/earth_return.hpp"
#include "line/constants/line_constants.hpp"

namespace lineconst {
namespace {

/// EMTP's mu0 and eps0 are 2e-6 off, and its cable results carry single-precision noise.
constexpr double constants_error = 5e-6;

/// The largest difference, in the tables that depend on Z, that rounding does not account for.
double series_excess(const Pairing& pairing) {
  double excess = 0.0;
  for (const ComparedValue& value : pairing.values) {
    const bool shunt =
        value.unit.find("nF") != std::string::npos || value.unit.find("uS") != std::string::npos;
    if (!shunt) excess = std::max(excess, value.difference - value.rounding);
  }
  return excess;
}

/// Found by trying it: the worst difference when the line has EMTP's earth return.
std::string earth_model_cause(const PrintedResult& printed, const ComputedLine& line,
                              const Pairing& pairing) {
  if (line.section.earth_model == EarthModel::emtp) return {};
  ResolvedLine other{.section = line.section};
  other.section.earth_model = EarthModel::emtp;
  const ComputedLine trial{
      .section = other.section,
      .constants = constants_at(other, prepare(other.section), line.constants.frequency_hz)};
  const double difference = pair_values(printed, trial).worst_difference();
  if (difference > 0.5 * pairing.worst_difference()) return {};
  const bool buried = std::any_of(line.section.bodies.begin(), line.section.bodies.end(),
                                  [](const Body& body) { return body.y_m < 0.0; });
  std::string cause =
      filled(R"(The line's earth model, "{0}", is not EMTP's)", line.constants.earth_model);
  if (line.section.earth_model == EarthModel::carson) {
    cause = buried ? "EMTP takes Carson's correction, with depths for heights, in place of "
                     "Pollaczek's integral for buried conductors"
                   : "EMTP takes a pipe's wall as infinitely thick for the eddy currents in it";
  }
  return filled("{0}. With --earth-model emtp the worst difference is {1}.", cause,
                significant_text(difference, 2));
}

std::string short_series_cause(const PrintedResult& printed, const ComputedLine& line) {
  const double accuracy = printed.carson_accuracy.value_or(1e-6);
  if (line.section.earth.carson_terms || (accuracy > 0.0 && accuracy < 2e-6)) return {};
  if (accuracy == 0.0) return "EMTP took the earth as a perfect conductor (FCAR = 0).";
  return filled(accuracy >= 1.0
                    ? "EMTP cut Carson's series after {0} terms (FCAR); we take it all."
                    : "EMTP cut Carson's series at terms below {0} (FCAR); we take it all.",
                accuracy);
}

/// EMTP leaves the series for a short asymptotic form at a = 5, and that is poor up to about 15.
std::string asymptote_cause(const ComputedLine& line, double excess) {
  if (has_cables(line.section) || excess > 0.1) return {};
  const double gamma = std::abs(
      earth_propagation(line.section.earth, laplace_variable(line.constants.frequency_hz)));
  for (const Body& first : line.section.bodies) {
    for (const Body& second : line.section.bodies) {
      const double a =
          gamma * std::hypot(first.x_m - second.x_m, std::abs(first.y_m) + std::abs(second.y_m));
      if (a <= 5.0 || a > 15.0) continue;
      return filled(
          "Carson's parameter is {0} for some conductors. Above 5, EMTP takes a short "
          "asymptotic form in place of the integral, which can cause this.",
          significant_text(a, 2));
    }
  }
  return {};
}

/// The fits change at |m r| = 3.75, and are at their worst round there.
std::string bessel_cause(const ComputedLine& line, double excess) {
  const std::vector<Body>& bodies = line.section.bodies;
  const bool in_range = std::any_of(bodies.begin(), bodies.end(), [&](const Body& body) {
    const Tube& tube = body.metal.tube;
    const double mr =
        tube.outer_radius_m * std::sqrt(2.0 * pi * line.constants.frequency_hz * mu0 *
                                        tube.relative_permeability / tube.resistivity_ohm_m);
    return mr > 1.0 && mr < 40.0;
  });
  if (!has_cables(line.section) || !in_range || excess > 3e-3) return {};
  return "EMTP's Bessel functions for cables are polynomial fits, which err by up to 3e-3 of the "
         "largest entry and can cause this.";
}

}  // namespace

std::vector<std::string> causes_of_difference(const PrintedResult& printed,
                                              const ComputedLine& line, const Pairing& pairing) {
  std::vector<std::string> causes;
  const std::optional<double> theirs = printed.earth_resistivity_ohm_m;
  const double ours = line.section.earth.resistivity_ohm_m;
  if (theirs && std::abs(*theirs - ours) > 0.0051) {
    return {filled("The listing is for an earth of {0} ohm*m, and the line has {1} ohm*m.", *theirs,
                   ours)};
  }
  if (line.section.transposition.kind != TranspositionKind::none) {
    causes.emplace_back("The line is transposed, and EMTP prints its matrices untransposed.");
  }
  const double excess = series_excess(pairing);
  if (excess > constants_error) {
    causes.push_back(earth_model_cause(printed, line, pairing));
    causes.push_back(short_series_cause(printed, line));
    std::erase(causes, "");
    if (causes.empty()) causes = {asymptote_cause(line, excess), bessel_cause(line, excess)};
    std::erase(causes, "");
  }
  const auto all_within = [&](double margin) {
    return std::all_of(
        pairing.values.begin(), pairing.values.end(),
        [&](const ComparedValue& value) { return value.difference <= value.rounding + margin; });
  };
  if (all_within(constants_error)) {
    causes.emplace_back(all_within(0.0)
                            ? "Every difference is within the rounding of the printed digits."
                            : "Every difference is within the rounding of the printed digits and "
                              "the 2e-6 by which EMTP's mu0 and eps0 are off.");
  }
  return causes;
}

}  // namespace lineconst
