#include "line/constants/current_density.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/loops.hpp"
#include "engine/physics/proximity/current_distribution.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/sheaths.hpp"

namespace lineconst {
namespace {

using proximity::CurrentDistribution;
using proximity::Part;

/// Where cell k of `count` starts. They crowd toward both ends, as the current does.
double graded(double from, double to, int k, int count) {
  return from + (0.5 * (to - from) * (1.0 - std::cos(pi * k / count)));
}

void add_round_cells(std::vector<DensityCell>& cells, const CurrentDistribution& flow,
                     std::size_t index) {
  const Part& part = flow.parts()[index];
  const bool is_thin = part.bore_m() > 0.8 * part.radius_m();
  const int layers = part.in_ring || is_thin ? 3 : 14;
  const std::size_t slices = part.in_ring ? 10 : 60;
  const double step = 2.0 * pi / static_cast<double>(slices);
  std::vector<double> angles(slices);
  for (std::size_t k = 0; k < slices; ++k) angles[k] = step * static_cast<double>(k);
  // A solid wire has no surface at its axis, so its layers are half of those across its diameter.
  const auto radius_of = [&](int layer) {
    return part.bore_m() > 0.0
               ? graded(part.bore_m(), part.radius_m(), layer, layers)
               : graded(-part.radius_m(), part.radius_m(), layers + layer, 2 * layers);
  };
  for (int layer = 0; layer < layers; ++layer) {
    const double inner = radius_of(layer);
    const double outer = radius_of(layer + 1);
    const std::vector<Complex> densities = flow.density_round(index, (inner + outer) / 2, angles);
    for (std::size_t k = 0; k < slices; ++k) {
      const auto corner = [&](double radius, double side) {
        return part.centre + radius * std::polar(1.0, angles[k] + (side * step / 2));
      };
      cells.push_back({part.body,
                       {corner(inner, -1), corner(outer, -1), corner(outer, 1), corner(inner, 1)},
                       densities[k]});
    }
  }
}

/// The part of a polygon that lies at least this far along a direction.
std::vector<Complex> clipped(const std::vector<Complex>& corners, Complex direction, double least) {
  const auto past = [&](Complex point) { return (point * std::conj(direction)).real() - least; };
  std::vector<Complex> kept;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Complex from = corners[k];
    const Complex to = corners[(k + 1) % corners.size()];
    if (past(from) >= 0.0) kept.push_back(from);
    if (past(from) * past(to) < 0.0) {
      kept.push_back(from + (to - from) * (past(from) / (past(from) - past(to))));
    }
  }
  return kept;
}

/// A polygon cut across a direction.
std::vector<std::vector<Complex>> strips_of(const std::vector<Complex>& corners,
                                            Complex direction) {
  constexpr int count = 20;
  std::vector<double> places;
  places.reserve(corners.size());
  for (const Complex corner : corners) places.push_back((corner * std::conj(direction)).real());
  const auto [low, high] = std::minmax_element(places.begin(), places.end());
  std::vector<std::vector<Complex>> strips;
  for (int k = 0; k < count; ++k) {
    std::vector<Complex> strip = clipped(clipped(corners, direction, graded(*low, *high, k, count)),
                                         -direction, -graded(*low, *high, k + 1, count));
    if (strip.size() >= 3) strips.push_back(std::move(strip));
  }
  return strips;
}

void add_shape_cells(std::vector<DensityCell>& cells, const CurrentDistribution& flow,
                     std::size_t index) {
  const Part& part = flow.parts()[index];
  const Complex along = part.outline.front().tangent(0.5);
  const std::size_t first = cells.size();
  std::vector<Complex> middles;
  for (const auto& strip : strips_of(points_along(part.outline), along)) {
    for (const auto& corners : strips_of(strip, along * Complex(0.0, 1.0))) {
      const Outline cell = polygon_outline(corners);
      if (area_of(cell) < 1e-9 * part.metal.tube.area_m2()) continue;
      // Astride a notch, the centroid can lie outside the metal.
      const Complex middle = centroid_of(cell);
      if (!contains(part.outline, middle)) continue;
      middles.push_back(middle);
      cells.push_back({.body = part.body, .corners_m = corners});
    }
  }
  const std::vector<Complex> densities = flow.density_at(index, middles);
  for (std::size_t k = 0; k < middles.size(); ++k) cells[first + k].density_a_per_m2 = densities[k];
}

}  // namespace

std::vector<DensityCell> current_density(const Line& line) {
  Line untransposed(sharing_fields(line.spec()));
  untransposed.set("transposition", "none");
  const CrossSection section = resolve(untransposed.spec()).section;
  if (!section.proximity_tolerance) return {};
  std::vector<Complex> currents;
  for (const ConductorState& state :
       study_sheaths(untransposed, balanced_currents(untransposed, density_current_a)).conductors) {
    currents.push_back(state.current_a);
  }
  const Complex s = laplace_variable(section.frequency_hz);
  const CurrentDistribution flow(
      *proximity::solver_of(section)->magnetic(section.bodies, s, *section.proximity_tolerance), s,
      loop_currents(section.bodies, currents));
  std::vector<DensityCell> cells;
  for (std::size_t p = 0; p < flow.parts().size(); ++p) {
    (flow.parts()[p].is_round() ? add_round_cells : add_shape_cells)(cells, flow, p);
  }
  return cells;
}

}  // namespace lineconst
