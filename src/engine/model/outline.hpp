// The boundary of a cross-section that is not round. Points are x + jy, in metres.
#pragma once

#include <vector>

#include "engine/model/constants.hpp"

namespace lineconst {

/// A straight line or a circular arc. Its parameter t runs evenly from 0 to 1.
struct Edge {
  Complex from{};
  Complex to{};
  double turn = 0.0;  ///< Of its direction from end to end, in radians; positive to the left.

  [[nodiscard]] double length() const;
  /// Of unit length.
  [[nodiscard]] Complex tangent(double t) const;
  /// To the right of the tangent, which is outward.
  [[nodiscard]] Complex normal(double t) const { return Complex(0.0, -1.0) * tangent(t); }
  /// point(t + step) - point(t), without the cancellation.
  [[nodiscard]] Complex chord(double t, double step) const;
  [[nodiscard]] Complex point(double t) const { return from + chord(0.0, t); }
  [[nodiscard]] Edge piece(double start, double end) const;
  [[nodiscard]] double distance_to(Complex target) const;

  friend bool operator==(const Edge&, const Edge&) = default;
};

/// Edges that follow one another anticlockwise, and close.
using Outline = std::vector<Edge>;

[[nodiscard]] Outline polygon_outline(const std::vector<Complex>& corners);
[[nodiscard]] Outline circle_outline(Complex centre, double radius_m);

/// Turned about the origin by an angle in radians, and then shifted.
[[nodiscard]] Outline moved(Outline outline, Complex shift, double angle = 0.0);

/// How far the direction turns to the left where edge `index` ends.
[[nodiscard]] double corner_angle(const Outline& outline, std::size_t index);
[[nodiscard]] bool is_convex(const Outline& outline);

/// A convex outline under an even coat, which rounds its corners.
[[nodiscard]] Outline grown(const Outline& outline, double thickness_m);

/// Negative if the edges run clockwise.
[[nodiscard]] double area_of(const Outline& outline);
[[nodiscard]] Complex centroid_of(const Outline& outline);

/// Points along it, so close that the polygon through them is within 2e-5 of each arc's radius.
[[nodiscard]] std::vector<Complex> points_along(const Outline& outline);
/// The distance to its furthest point.
[[nodiscard]] double reach_from(const Outline& outline, Complex point);
/// The distance to its nearest point.
[[nodiscard]] double distance_to(const Outline& outline, Complex point);
[[nodiscard]] bool contains(const Outline& outline, Complex point);

}  // namespace lineconst
