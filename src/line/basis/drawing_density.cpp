// The current density over the metal, in colour.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "line/basis/drawing.hpp"

namespace lineconst {
namespace {

using DensityCells = std::vector<const DensityCell*>;

constexpr double tallest = 380.0;

/// From dark blue through red to yellow. It keeps its order when printed in grey.
std::string heat_of(double share) {
  constexpr std::array<std::array<double, 3>, 5> stops{
      {{25, 25, 95}, {110, 35, 140}, {200, 60, 90}, {245, 145, 40}, {250, 235, 90}}};
  const double place = 4.0 * std::clamp(share, 0.0, 0.9999);
  const auto below = static_cast<std::size_t>(place);
  const auto channel = [&](std::size_t k) {
    return fixed_text(
        std::lerp(stops.at(below).at(k), stops.at(below + 1).at(k), place - std::floor(place)), 0);
  };
  return filled("rgb({0},{1},{2})", channel(0), channel(1), channel(2));
}

struct Frame {
  Complex centre_m{};
  Complex size_m{};
};

Frame frame_of(const DensityCells& cells) {
  Complex low = cells.front()->corners_m.front();
  Complex high = low;
  for (const DensityCell* cell : cells) {
    for (const Complex corner : cell->corners_m) {
      low = {std::min(low.real(), corner.real()), std::min(low.imag(), corner.imag())};
      high = {std::max(high.real(), corner.real()), std::max(high.imag(), corner.imag())};
    }
  }
  return {.centre_m = 0.5 * (low + high), .size_m = high - low};
}

/// Some of the cells, as large as fits this width, with the labels of their conductors.
Picture density_map(const Layout& layout, const DensityCells& cells, double width, double peak) {
  const Frame frame = frame_of(cells);
  const double scale =
      std::min((width - 20.0) / frame.size_m.real(), tallest / frame.size_m.imag());
  const Point centre(width / 2, 8.0 + (scale * frame.size_m.imag() / 2));
  const auto on_page = [&](Complex point_m) {
    return centre + scale * std::conj(point_m - frame.centre_m);
  };
  Picture picture;
  std::set<std::size_t> shown;
  for (const DensityCell* cell : cells) {
    std::vector<Point> corners(cell->corners_m.size());
    std::transform(cell->corners_m.begin(), cell->corners_m.end(), corners.begin(), on_page);
    const std::string colour = heat_of(std::abs(cell->density_a_per_m2) / peak);
    picture.polygon(corners, colour, {colour, 0.5});
    shown.insert(cell->body);
  }
  const std::vector<Body>& bodies = layout.line.section.bodies;
  const std::vector<std::string> labels = labels_of(layout.line.section.rows());
  for (const std::size_t i : shown) {
    if (bodies[i].row.role >= Role::screen) continue;
    picture.text(on_page({bodies[i].x_m, bodies[i].y_m}), labels[i],
                 {.anchor = Anchor::middle, .bold = true, .halo = true});
  }
  draw_scale_bar(picture, {10.0, (2.0 * centre.imag()) + 8.0}, scale, std::min(100.0, width / 3));
  picture.extend_to((2.0 * centre.imag()) + 22.0);
  return picture;
}

Picture key_of(double peak_a_per_m2) {
  constexpr int steps = 80;
  constexpr double left = 170.0;
  constexpr double length = 320.0;
  Picture key;
  for (int k = 0; k < steps; ++k) {
    key.box({left + (length * k / steps), 4.0}, {(length / steps) + 0.5, 12.0},
            heat_of((k + 0.5) / steps));
  }
  const double peak = 1e-6 * peak_a_per_m2;
  const double step = round_step(peak / 3);
  for (int k = 0; k * step <= peak; ++k) {
    const double x = left + (length * k * step / peak);
    key.line({{x, 16.0}, {x, 20.0}});
    key.text({x, 27.0}, significant_text(k * step, 3), {.anchor = Anchor::middle, .size = 10.0});
  }
  key.text({left + length + 10.0, 10.0}, "A/mm²");
  key.extend_to(36.0);
  return key;
}

/// All together; or, if they would then be specks, each outermost body by itself.
std::vector<DensityCells> groups_of(const std::vector<Body>& bodies,
                                    const std::vector<DensityCell>& cells) {
  DensityCells all;
  std::map<std::size_t, DensityCells> apart;
  double largest_m = 0.0;
  for (const DensityCell& cell : cells) {
    std::size_t outermost = cell.body;
    while (const auto enclosure = bodies[outermost].enclosure) outermost = *enclosure;
    all.push_back(&cell);
    apart[outermost].push_back(&cell);
    largest_m = std::max(largest_m, bodies[outermost].overall_radius_m());
  }
  if (std::abs(frame_of(all).size_m) < 20.0 * largest_m) return {all};
  std::vector<DensityCells> groups;
  groups.reserve(apart.size());
  for (const auto& entry : apart) groups.push_back(entry.second);
  return groups;
}

}  // namespace

Picture draw_density(const Layout& layout, const std::vector<DensityCell>& cells) {
  double peak = 0.0;
  for (const DensityCell& cell : cells) peak = std::max(peak, std::abs(cell.density_a_per_m2));
  const std::vector<DensityCells> groups = groups_of(layout.line.section.bodies, cells);
  const std::size_t columns = std::min<std::size_t>(groups.size(), 4);
  const double width = picture_width / static_cast<double>(columns);
  Picture picture;
  double top = 0.0;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    if (k % columns == 0) top = picture.height();
    picture.place(density_map(layout, groups[k], width, peak),
                  {width * static_cast<double>(k % columns), top});
  }
  picture.append(key_of(peak));
  return picture;
}

}  // namespace lineconst
