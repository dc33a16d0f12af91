// What an editor shows beside a line's fields: the shapes to draw, and what the results assume.
#include <algorithm>

#include "line/basis/sections.hpp"
#include "lineconst/internal/editing.hpp"

namespace lineconst {
namespace {

void add_drawn_layers(std::vector<DrawnLayer>& layers, const Body& body) {
  const Complex axis_m(body.x_m, body.y_m);
  const auto add = [&](const char* kind, Complex centre_m, double radius_m) {
    layers.push_back({.kind = kind, .centre_m = centre_m, .radius_m = radius_m});
    if (body.outline.empty()) return;
    for (const Complex corner_m :
         points_along(grown(body.outline, radius_m - body.surface_radius_m()))) {
      layers.back().corners_m.push_back(centre_m + corner_m);
    }
  };
  for (std::size_t k = body.coats.size(); k-- > 0;) {
    const Coat& coat = body.coats[k];
    add(coat.permittivity ? "insulation" : "semiconductor", axis_m, coat.outer_radius_m);
  }
  const Tube& tube = body.metal.tube;
  const Ring ring = body.ring.value_or(Ring{.count = 1});
  for (int k = 0; k < ring.count; ++k) {
    const Complex centre_m = axis_m + std::polar(ring.radius_m, 2.0 * pi * k / ring.count);
    add(body.row.role >= Role::screen ? "screen" : "core", centre_m, tube.outer_radius_m);
    if (tube.inner_radius_m > 0.0) add("bore", centre_m, tube.inner_radius_m);
  }
}

}  // namespace

std::vector<DrawnConductor> drawn_conductors(const Line& line) {
  const Layout layout = layout_of(line.spec());
  std::vector<DrawnConductor> all;
  for (const std::string_view group : {"wire", "cable", "laying", "pipe"}) {
    for (const Node& entry : layout.inputs.entries(group)) {
      all.insert(all.end(), group == "laying" ? 3U : 1U, DrawnConductor{.path = entry.path});
    }
  }
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Placement& placement = layout.placements.at(k);
    all[k].label = placement.label;
    all[k].centre_m = placement.centre_m;
    all[k].radius_m = placement.radius_m;
    for (std::size_t i = placement.bodies.size(); i-- > 0;) {
      add_drawn_layers(all[k].layers, layout.line.section.bodies[placement.bodies[i]]);
    }
  }
  std::reverse(all.begin(), all.end());  // So that a pipe lies under its cables.
  return all;
}

std::vector<std::pair<std::string, std::string>> stated_conditions(const LineConstants& constants,
                                                                   Language language) {
  auto conditions = conditions_of(constants, {language});
  std::erase_if(conditions, [](const auto& condition) { return condition.second.empty(); });
  return conditions;
}

std::string translated(std::string_view word, Language language) {
  const Phrase heading = key_label(full_path(word));
  return Voice{language}(heading.english == word ? term(word) : heading);
}

}  // namespace lineconst
