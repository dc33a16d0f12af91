#include "engine/model/outline.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lineconst {
namespace {

/// A corner that turns by less, in radians, is a smooth joint with rounding error.
constexpr double straight_on = 1e-7;

/// An arc's chord over its length.
double chord_ratio(double turn) { return turn == 0.0 ? 1.0 : std::sin(turn / 2) / (turn / 2); }

double cross(Complex a, Complex b) { return (std::conj(a) * b).imag(); }

double size_of(Complex z) { return std::sqrt(std::norm(z)); }

Complex centre_of(const Edge& arc) {
  return arc.from - arc.normal(0.0) * (arc.length() / arc.turn);
}

/// Whether the ray from an arc's centre in this direction meets it.
bool spans(const Edge& arc, Complex direction) {
  return std::abs(std::arg(direction * std::conj(arc.normal(0.5) * arc.turn))) <=
         std::abs(arc.turn) / 2;
}

/// Between an edge and its chord.
double bulge_area(const Edge& edge) {
  if (edge.turn == 0.0) return 0.0;
  const double radius = edge.length() / edge.turn;
  return 0.5 * radius * radius * (edge.turn - std::sin(edge.turn));
}

}  // namespace

double Edge::length() const { return size_of(to - from) / chord_ratio(turn); }

Complex Edge::tangent(double t) const {
  const Complex along = (to - from) / size_of(to - from);
  return turn == 0.0 ? along : along * std::polar(1.0, turn * (t - 0.5));
}

Complex Edge::chord(double t, double step) const {
  if (turn == 0.0) return (to - from) * step;
  return (to - from) * std::polar(1.0, turn * (t + (step / 2) - 0.5)) *
         (step * chord_ratio(turn * step) / chord_ratio(turn));
}

Edge Edge::piece(double start, double end) const {
  return {.from = point(start), .to = point(end), .turn = turn * (end - start)};
}

double Edge::distance_to(Complex target) const {
  if (turn == 0.0) {
    const double t = (std::conj(to - from) * (target - from)).real() / std::norm(to - from);
    return size_of(target - point(std::clamp(t, 0.0, 1.0)));
  }
  const Complex radial = target - centre_of(*this);
  if (spans(*this, radial)) return std::abs(size_of(radial) - (length() / std::abs(turn)));
  return std::min(size_of(target - from), size_of(target - to));
}

Outline polygon_outline(const std::vector<Complex>& corners) {
  Outline outline;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    outline.push_back({.from = corners[k], .to = corners[(k + 1) % corners.size()]});
  }
  return outline;
}

Outline circle_outline(Complex centre, double radius_m) {
  Outline outline =
      polygon_outline({{radius_m, 0.0}, {0.0, radius_m}, {-radius_m, 0.0}, {0.0, -radius_m}});
  for (Edge& edge : outline) edge.turn = pi / 2;
  return moved(outline, centre);
}

Outline moved(Outline outline, Complex shift, double angle) {
  const Complex rotation = std::polar(1.0, angle);
  for (Edge& edge : outline) {
    edge.from = edge.from * rotation + shift;
    edge.to = edge.to * rotation + shift;
  }
  return outline;
}

double corner_angle(const Outline& outline, std::size_t index) {
  const Edge& next = outline[(index + 1) % outline.size()];
  const double angle = std::arg(next.tangent(0.0) * std::conj(outline[index].tangent(1.0)));
  return std::abs(angle) < straight_on ? 0.0 : angle;
}

bool is_convex(const Outline& outline) {
  for (std::size_t k = 0; k < outline.size(); ++k) {
    if (outline[k].turn < 0.0 || corner_angle(outline, k) < 0.0) return false;
  }
  return true;
}

Outline grown(const Outline& outline, double thickness_m) {
  if (thickness_m == 0.0) return outline;
  Outline outer;
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Edge& edge = outline[k];
    const Complex end = edge.to + thickness_m * edge.normal(1.0);
    outer.push_back(
        {.from = edge.from + thickness_m * edge.normal(0.0), .to = end, .turn = edge.turn});
    if (const double angle = corner_angle(outline, k); angle > 0.0) {
      const Complex onward = outline[(k + 1) % outline.size()].normal(0.0);
      outer.push_back({.from = end, .to = edge.to + thickness_m * onward, .turn = angle});
    }
  }
  return outer;
}

double area_of(const Outline& outline) {
  double area = 0.0;
  const Complex origin = outline.front().from;
  for (const Edge& edge : outline) {
    area += (0.5 * cross(edge.from - origin, edge.to - origin)) + bulge_area(edge);
  }
  return area;
}

Complex centroid_of(const Outline& outline) {
  Complex moment;
  const Complex origin = outline.front().from;
  for (const Edge& edge : outline) {
    const Complex from = edge.from - origin;
    const Complex to = edge.to - origin;
    moment += cross(from, to) / 6 * (from + to);
    if (edge.turn == 0.0) continue;
    // A circular segment's moment about the circle's centre is its chord cubed over 12.
    moment += bulge_area(edge) * (centre_of(edge) - origin) +
              std::pow(size_of(to - from), 3) / 12 * edge.normal(0.5);
  }
  return origin + moment / area_of(outline);
}

std::vector<Complex> points_along(const Outline& outline) {
  std::vector<Complex> points;
  for (const Edge& edge : outline) {
    const int steps = 1 + static_cast<int>(std::abs(edge.turn) / 0.0125);
    for (int k = 0; k < steps; ++k) points.push_back(edge.point(static_cast<double>(k) / steps));
  }
  return points;
}

double reach_from(const Outline& outline, Complex point) {
  double reach = 0.0;
  for (const Edge& edge : outline) {
    reach = std::max(reach, size_of(edge.from - point));
    if (edge.turn == 0.0) continue;
    const Complex away = centre_of(edge) - point;
    if (spans(edge, away)) {
      reach = std::max(reach, size_of(away) + (edge.length() / std::abs(edge.turn)));
    }
  }
  return reach;
}

double distance_to(const Outline& outline, Complex point) {
  double least = std::numeric_limits<double>::infinity();
  for (const Edge& edge : outline) least = std::min(least, edge.distance_to(point));
  return least;
}

bool contains(const Outline& outline, Complex point) {
  double winding = 0.0;
  for (const Edge& edge : outline) {
    double angle = std::arg((edge.to - point) * std::conj(edge.from - point));
    // Seen from inside its circle, an arc always sweeps the way that it turns.
    if (angle * edge.turn < 0.0 &&
        size_of(point - centre_of(edge)) < edge.length() / std::abs(edge.turn)) {
      angle += std::copysign(2.0 * pi, edge.turn);
    }
    winding += angle;
  }
  return std::abs(winding) > pi;
}

}  // namespace lineconst
