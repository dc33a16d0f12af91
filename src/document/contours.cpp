#include "document/contours.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace lineconst {
namespace {

/// Of the grid, by the places of its two ends.
using GridEdge = std::pair<std::size_t, std::size_t>;

/// From each crossed edge to the next, with the higher values on one hand.
std::map<GridEdge, GridEdge> contour_steps(std::span<const double> values, std::size_t columns,
                                           double level) {
  std::map<GridEdge, GridEdge> steps;
  for (std::size_t k = 0; k + columns + 1 < values.size(); ++k) {
    if ((k + 1) % columns == 0) continue;
    const std::array corners{k, k + 1, k + columns + 1, k + columns};
    const auto is_high = [&](std::size_t c) { return values[corners.at(c % 4)] > level; };
    const auto edge = [&](std::size_t c) -> GridEdge {
      return std::minmax(corners.at(c % 4), corners.at((c + 1) % 4));
    };
    for (std::size_t enters = 0; enters < 4; ++enters) {
      if (is_high(enters) || !is_high(enters + 1)) continue;
      std::size_t leaves = enters + 1;
      while (is_high(leaves + 1)) ++leaves;
      steps[edge(enters)] = edge(leaves);
    }
  }
  return steps;
}

}  // namespace

std::vector<std::vector<Point>> contours_of(std::span<const double> values, std::size_t columns,
                                            double level) {
  const auto place = [&](std::size_t k) {
    const std::size_t row = k / columns;
    return Point(static_cast<double>(k % columns), static_cast<double>(row));
  };
  const auto crossing = [&](const GridEdge& edge) {
    const double share = (level - values[edge.first]) / (values[edge.second] - values[edge.first]);
    return place(edge.first) + (share * (place(edge.second) - place(edge.first)));
  };
  std::map<GridEdge, GridEdge> steps = contour_steps(values, columns, level);
  std::map<GridEdge, GridEdge> backward;
  for (const auto& [from, to] : steps) backward[to] = from;
  std::vector<std::vector<Point>> lines;
  while (!steps.empty()) {
    const GridEdge any = steps.begin()->first;
    GridEdge at = any;
    while (backward.contains(at) && backward[at] != any) at = backward[at];
    std::vector<Point>& line = lines.emplace_back(std::vector{crossing(at)});
    for (auto step = steps.find(at); step != steps.end(); step = steps.find(at)) {
      at = step->second;
      steps.erase(step);
      line.push_back(crossing(at));
    }
  }
  return lines;
}

}  // namespace lineconst
