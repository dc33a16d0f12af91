#pragma once

#include <span>
#include <vector>

#include "document/picture.hpp"

namespace lineconst {

/// The lines along which values on a grid pass a level, by marching squares. The values go row by
/// row, and a point of a line is column + j row.
[[nodiscard]] std::vector<std::vector<Point>> contours_of(std::span<const double> values,
                                                          std::size_t columns, double level);

}  // namespace lineconst
