#pragma once

#include <cmath>

#include "engine/model/constants.hpp"

namespace lineconst {

/// The mean height of a parabolic span is a third of the sag above its lowest point.
[[nodiscard]] inline double mean_height(double tower_m, double midspan_m) {
  return tower_m - (2.0 / 3.0 * (tower_m - midspan_m));
}

/// Of the circle on which a bundle's subconductors lie.
[[nodiscard]] inline double bundle_radius(int count, double spacing_m) {
  return count == 1 ? 0.0 : spacing_m / (2.0 * std::sin(pi / count));
}

/// x + jy of subconductor k from the bundle's centre.
[[nodiscard]] inline Complex bundle_offset(int count, double radius_m, double angle, int k) {
  return std::polar(radius_m, angle + (2.0 * pi * k / count));
}

}  // namespace lineconst
