#include <algorithm>
#include <cmath>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// Positive if the point lies to the left of a straight edge.
double side_of(const Edge& edge, Complex point) {
  return (std::conj(edge.to - edge.from) * (point - edge.from)).imag();
}

/// Whether a point of one outline is inside the other, or within this distance of it.
bool comes_near(const Outline& first, const Outline& second, double distance_m) {
  const std::vector<Complex> points = points_along(first);
  return contains(second, points.front()) ||
         std::any_of(points.begin(), points.end(),
                     [&](Complex point) { return distance_to(second, point) < distance_m; });
}

bool outlines_cross(const Outline& first, const Outline& second) {
  const Outline chords = polygon_outline(points_along(second));
  for (const Edge& edge : polygon_outline(points_along(first))) {
    for (const Edge& other : chords) {
      if (edges_meet(edge, other)) return true;
    }
  }
  return false;
}

}  // namespace

double give_m(const Body& body) {
  return body.coats.empty() ? -1e-4 * body.surface_radius_m() : 0.01 * coat_thickness_m(body);
}

double extent_toward(const Body& body, Complex direction) {
  double extent = 0.0;
  for (const Complex point : points_along(body.outline)) {
    extent = std::max(extent, (point * std::conj(direction)).real());
  }
  return extent + coat_thickness_m(body) - std::min(give_m(body), 0.0);
}

bool edges_meet(const Edge& first, const Edge& second) {
  const double lengths = first.length() + second.length();
  if (std::abs(first.from - second.from) > lengths) return false;
  const double slack = 1e-9 * lengths;
  if (std::min({first.distance_to(second.from), first.distance_to(second.to),
                second.distance_to(first.from), second.distance_to(first.to)}) < slack) {
    return true;
  }
  const auto straddles = [&](const Edge& line, const Edge& edge) {
    const double from = side_of(line, edge.from);
    const double to = side_of(line, edge.to);
    return from * to < 0.0 && std::abs(from - to) > slack * lengths;
  };
  return straddles(first, second) && straddles(second, first);
}

bool shapes_overlap(const Body& first, const Body& second) {
  if (first.outline.empty()) return shapes_overlap(second, first);
  const Complex apart(second.x_m - first.x_m, second.y_m - first.y_m);
  const double room = coat_thickness_m(first) - give_m(first) - give_m(second);
  if (second.outline.empty()) {
    return contains(first.outline, apart) ||
           distance_to(first.outline, apart) < room + second.overall_radius_m();
  }
  const Outline other = moved(second.outline, apart);
  const double least = room + coat_thickness_m(second);
  return comes_near(first.outline, other, least) || comes_near(other, first.outline, least) ||
         outlines_cross(first.outline, other);
}

}  // namespace lineconst
