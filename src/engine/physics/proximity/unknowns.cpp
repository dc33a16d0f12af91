#include "engine/physics/proximity/unknowns.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lineconst::proximity {
namespace {

/// The distance from a point in a part's space to the nearest other metal.
double gap_round(const Layout& layout, std::size_t index, Complex point) {
  double gap = std::numeric_limits<double>::infinity();
  for (const std::size_t other : layout.neighbours_of(index)) {
    if (other != index) gap = std::min(gap, layout.parts[other].gap_to(point));
  }
  if (const auto wall = layout.parts[index].wall) {
    const Part& tube = layout.parts[*wall];
    gap = std::min(gap, tube.bore_m() - std::abs(point - tube.centre));
  }
  return gap;
}

/// About how fast the harmonics on a round part's outside fall off: its radius over the distance
/// to the nearest current, or to its own image in a larger neighbour.
double outer_ratio(const Layout& layout, std::size_t index) {
  const Part& part = layout.parts[index];
  double ratio = 0.0;
  if (part.wall) {
    const Part& tube = layout.parts[*part.wall];
    const double to_wall = tube.bore_m() - std::abs(part.centre - tube.centre);
    ratio = part.radius_m() / (to_wall + part.radius_m());
  }
  for (const std::size_t other : layout.neighbours_of(index)) {
    if (other == index) continue;
    const Part& neighbour = layout.parts[other];
    const double depth = std::min(part.radius_m(), neighbour.radius_m());
    ratio = std::max(ratio, part.radius_m() / (neighbour.gap_to(part.centre) + depth));
  }
  return ratio;
}

double bore_ratio(const Layout& layout, const Part& tube) {
  double reach = 0.0;
  for (const std::size_t inner : tube.inside) {
    const Part& part = layout.parts[inner];
    const double offset = std::abs(part.centre - tube.centre);
    reach = std::max(reach, part.is_round() ? offset + (0.5 * part.radius_m())
                                            : 0.97 * reach_from(part.outline, tube.centre));
  }
  return reach / tube.bore_m();
}

/// Harmonic n adds about ratio^2n to an impedance. This is the n at which that meets a level's aim.
double harmonics_for(double ratio, const Fineness& fineness) {
  const double aim = 0.5 * std::log(fineness.tolerance) * std::pow(1.5, fineness.level);
  return aim / (2.0 * std::log(std::min(ratio, 0.99)));
}

std::size_t order_for(double ratio, const Fineness& fineness) {
  if (ratio == 0.0) return 0;
  return static_cast<std::size_t>(std::ceil(harmonics_for(ratio, fineness)) + fineness.level);
}

/// A ring has many wires, so their order sets the size of the problem. Steel ones pass the flux
/// from one to the next across narrow gaps, and need more harmonics. The others matter little.
std::size_t wire_order(const Part& wire, double ratio, const Fineness& fineness) {
  const double harmonics = harmonics_for(ratio, fineness);
  if (wire.metal.tube.relative_permeability > 1.5) {
    return static_cast<std::size_t>(std::ceil(1.5 * harmonics) + fineness.level);
  }
  return static_cast<std::size_t>(std::ceil(harmonics / 3) + std::ceil(0.5 * fineness.level));
}

/// The current crowds into a corner until the skin depth stops it.
double corner_panel_m(const Part& part, Complex s, int level) {
  const Tube& tube = part.metal.tube;
  const double skin_depth =
      std::sqrt(2.0 * tube.resistivity_ohm_m / (std::abs(s) * mu0 * tube.relative_permeability));
  // In steel the field itself is singular there, at any frequency.
  const double shrink = tube.relative_permeability > 1.5 ? 0.25 : 0.7;
  return std::min(2.0 * skin_depth, 0.5 * part.radius_m()) * std::pow(shrink, level);
}

Mesh mesh_of(const Layout& layout, std::size_t index, Complex s, int level) {
  std::vector<Feature> features;
  for (const std::size_t other : layout.neighbours_of(index)) {
    const Part& part = layout.parts[other];
    if (part.is_round()) {
      features.push_back({.point = part.centre, .growth = 1.5});
    } else {
      add_features(features, part.outline, corner_panel_m(part, s, level));
    }
  }
  return {layout.parts[index].outline, level, features,
          [&](Complex point) { return gap_round(layout, index, point); }};
}

}  // namespace

int finest_level(const Layout& layout) {
  const bool round = std::all_of(layout.parts.begin(), layout.parts.end(),
                                 [](const Part& part) { return part.is_round(); });
  return round ? 9 : finest_mesh_level;
}

Unknowns unknowns_of(const Layout& layout, Complex s, const Fineness& fineness) {
  Unknowns unknowns;
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    const Part& part = layout.parts[p];
    PartUnknowns own{.outer = {.centre = part.centre, .radius_m = part.radius_m()},
                     .bore = {.centre = part.centre, .radius_m = part.bore_m(), .is_bore = true}};
    if (!part.is_round()) {
      own.mesh = mesh_of(layout, p, s, fineness.level);
      own.first_node = unknowns.count;
      unknowns.count = own.voltage() + 1;
    } else if (!part.wall || !layout.parts[*part.wall].is_coaxial) {
      const double ratio = outer_ratio(layout, p);
      own.outer.order =
          part.in_ring ? wire_order(part, ratio, fineness) : order_for(ratio, fineness);
      if (!part.is_coaxial) own.bore.order = order_for(bore_ratio(layout, part), fineness);
      own.outer.first = unknowns.count;
      own.bore.first = own.outer.first + own.outer.size();
      unknowns.count = own.bore.first + own.bore.size();
    }
    unknowns.parts.push_back(std::move(own));
  }
  return unknowns;
}

}  // namespace lineconst::proximity
