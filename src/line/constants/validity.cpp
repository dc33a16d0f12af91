#include "line/constants/validity.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantity.hpp"
#include "engine/physics/proximity/estimate.hpp"

namespace lineconst {
namespace {

struct Extent {
  double height_m = 0.0;  ///< The greatest, above the ground.
  double depth_m = 0.0;
  double width_m = 0.0;
  double lowest_m = 1e300;  ///< The least distance from the surface.
};

Extent extent_of(const std::vector<Body>& bodies) {
  Extent extent;
  const auto [left, right] = std::minmax_element(
      bodies.begin(), bodies.end(), [](const Body& a, const Body& b) { return a.x_m < b.x_m; });
  extent.width_m = right->x_m - left->x_m;
  for (const Body& body : bodies) {
    extent.height_m = std::max(extent.height_m, body.y_m);
    extent.depth_m = std::max(extent.depth_m, -body.y_m);
    extent.lowest_m = std::min(extent.lowest_m, std::abs(body.y_m));
  }
  return extent;
}

std::string hertz(double frequency_hz) {
  if (frequency_hz >= 999.5e3) return significant_text(frequency_hz / 1e6, 3) + " MHz";
  if (frequency_hz >= 999.5) return significant_text(frequency_hz / 1e3, 3) + " kHz";
  return significant_text(frequency_hz, 3) + " Hz";
}

/// Where |gamma| times this distance reaches `size`.
double frequency_at(double size, double distance_m, const Earth& earth) {
  return size * size * earth.resistivity_ohm_m / (2.0 * pi * mu0 * distance_m * distance_m);
}

void check_earth_model(const ResolvedLine& line, const Extent& extent, double frequency_hz,
                       Log& log) {
  const CrossSection& section = line.section;
  const std::string_view advice = R"(Use earth.model = "carson", which is exact.)";
  const double reach = std::hypot(2.0 * std::max(extent.height_m, extent.depth_m), extent.width_m);
  // The first term that the formula leaves out is then 0.6 |gamma| D, or 6 %, of the resistance.
  const double first_terms_hz = frequency_at(0.1, reach, section.earth);
  if (section.earth_model == EarthModel::modified_carson && frequency_hz > first_terms_hz) {
    log.warn(line.origin,
             {"modified-carson-range",
              "above {0}, modified Carson misses this line's earth resistance by over 5 %", "{1}"},
             hertz(first_terms_hz), advice);
  }
  if (section.earth.carson_terms) {
    log.warn(
        line.origin,
        {"carson-terms", "Carson's series is cut short, so the earth return is not exact", "{0}"},
        advice);
  }
  if (section.earth_model != EarthModel::deri) return;
  if (extent.depth_m > 0.0) {
    log.warn(line.origin,
             {"deri-buried", "Deri's formula is for wires in the air; depths are taken as heights",
              "{0}"},
             advice);
  } else if (extent.width_m > 4.0 * extent.lowest_m) {
    log.warn(line.origin,
             {"deri-range", "Deri's formula errs for wires far apart against their height", "{0}"},
             advice);
  }
}

/// The highest among the soils whose displacement current is neglected; 0 if there is none.
double resistivity_without_permittivity(const Earth& earth) {
  double highest = earth.relative_permittivity ? 0.0 : earth.resistivity_ohm_m;
  for (const EarthLayer& layer : earth.layers) {
    if (!layer.relative_permittivity) highest = std::max(highest, layer.resistivity_ohm_m);
  }
  return highest;
}

void check_proximity(const ResolvedLine& line, double frequency_hz, Log& log) {
  if (line.section.proximity_tolerance) return;
  const auto pair = proximity::close_pair(line.section, frequency_hz, 0.03);
  if (!pair) return;
  const std::vector<std::string> labels = labels_of(line.section.rows());
  log.warn(
      line.origin,
      {"proximity-range", "{0} is so close to {1} that proximity effect adds over 3 % to its loss",
       "The resistances leave that out. Set proximity = true."},
      labels[pair->first], labels[pair->second]);
}

}  // namespace

std::vector<Diagnostic> range_warnings(const ResolvedLine& line, double frequency_hz) {
  const CrossSection& section = line.section;
  const Extent extent = extent_of(section.bodies);
  Log log;
  check_earth_model(line, extent, frequency_hz, log);
  check_proximity(line, frequency_hz, log);

  // Displacement current is a tenth of conduction current, in soil of relative permittivity 10.
  const double hertz_ohm_m = 0.1 / (2.0 * pi * 10.0 * eps0);
  const double resistivity = resistivity_without_permittivity(section.earth);
  if (frequency_hz * resistivity > hertz_ohm_m) {
    log.warn(line.origin,
             {"earth-permittivity", "above {0}, the permittivity of this earth starts to matter",
              "Take earth-return values there as rough, or give earth.relative_permittivity."},
             hertz(hertz_ohm_m / resistivity));
  }
  if (extent.height_m * frequency_hz > 0.1 * light_speed) {
    log.warn(line.origin,
             {"radiation", "above {0}, the line is higher than a tenth of a wavelength",
              "It radiates, which constants per length cannot describe."},
             hertz(0.1 * light_speed / extent.height_m));
  }
  const bool eliminates_wires =
      std::any_of(section.bodies.begin(), section.bodies.end(), [](const Body& body) {
        return body.row.role < Role::screen && body.connection != Connection::kept &&
               body.y_m > 0.0;
      });
  if (eliminates_wires && frequency_hz > 100e3) {
    log.warn(line.origin,
             {"ground-wire-range",
              "above 100 kHz, a ground wire is not at earth potential between towers",
              "Keep it as a row with grounded = false, and ground it in the network model."});
  }
  for (const RatedConductor& rated : line.rated) {
    if (frequency_hz >= rated.lowest_hz && frequency_hz <= rated.highest_hz) continue;
    log.warn(line.origin,
             {"data-sheet-range", "the data-sheet values of {0} hold from about {1} to {2} only",
              R"(Give its dc_resistance and diameters, with internal_inductance = "bessel".)"},
             rated.name, hertz(rated.lowest_hz), hertz(rated.highest_hz));
  }
  return log.warnings();
}

std::optional<Diagnostic> accuracy_warning(const ResolvedLine& line, double error) {
  const std::optional<double> tolerance = line.section.proximity_tolerance;
  if (!tolerance || error <= *tolerance) return {};
  // In whole decades, so that a sweep gives few different warnings.
  const double reached = std::pow(10.0, std::ceil(std::log10(std::min(error, 1.0))));
  return warning_at(
      line.origin,
      {"tolerance-missed",
       "the field solver did not reach its tolerance of {0}: its last step was within {1} only",
       "Trust no more digits than that. Metals that nearly touch, and sharp corners, are the usual "
       "cause."},
      significant_text(*tolerance, 3), significant_text(reached, 1));
}

}  // namespace lineconst
