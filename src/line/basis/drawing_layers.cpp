// Wires, bundles, cables and pipes in section.
#include <algorithm>
#include <cmath>
#include <map>

#include "line/basis/drawing.hpp"

namespace lineconst {
namespace {

constexpr std::string_view core_colour = "#c98a4b";
constexpr std::string_view metal_colour = "#8e9aa6";
constexpr std::string_view filling_colour = "#fbf6dc";
constexpr Pen outline_pen{.width = 0.4};

std::string mm_text(double length_m) { return significant_text(1e3 * length_m, 5); }

bool is_jacket(const Body& body) { return body.row.role >= Role::screen; }

std::string_view colour_of(const Coat& coat, const Body& body) {
  if (!coat.permittivity) return "#3d3d3d";
  return is_jacket(body) ? "#c5d5e4" : "#f3ecc4";
}

void draw_shape(Picture& picture, const Body& body, Point centre, double scale) {
  const auto draw = [&](double radius_m, std::string_view colour) {
    std::vector<Point> corners =
        points_along(grown(body.outline, radius_m - body.surface_radius_m()));
    for (Point& corner : corners) corner = centre + scale * std::conj(corner);
    picture.polygon(corners, colour, outline_pen);
  };
  for (auto coat = body.coats.rbegin(); coat != body.coats.rend(); ++coat) {
    draw(coat->outer_radius_m, colour_of(*coat, body));
  }
  draw(body.surface_radius_m(), core_colour);
}

void draw_body(Picture& picture, const Body& body, Point centre, double scale) {
  if (!body.outline.empty()) {
    draw_shape(picture, body, centre, scale);
    return;
  }
  for (auto coat = body.coats.rbegin(); coat != body.coats.rend(); ++coat) {
    picture.circle(centre, scale * coat->outer_radius_m, colour_of(*coat, body), outline_pen);
  }
  const Tube& tube = body.metal.tube;
  const std::string_view colour = is_jacket(body) ? metal_colour : core_colour;
  const auto draw_metal = [&](Point at) {
    picture.circle(at, scale * tube.outer_radius_m, colour, outline_pen);
    if (tube.inner_radius_m == 0.0) return;
    const bool filled = body.row.role == Role::pipe && body.filling;
    picture.circle(at, scale * tube.inner_radius_m, filled ? filling_colour : "#fff", outline_pen);
  };
  if (!body.ring) {
    draw_metal(centre);
    return;
  }
  if (!body.coats.empty())
    picture.circle(centre, scale * body.coats[0].inner_radius_m, "#fff", {{}});
  for (int k = 0; k < body.ring->count; ++k) {
    draw_metal(centre + std::polar(scale * body.ring->radius_m, 2.0 * pi * k / body.ring->count));
  }
}

/// A line of the list beside a section, with the radius that its leader points at.
struct Callout {
  double radius_m = 0.0;
  std::string name{};
  std::string size{};
};

std::string extent_text(double inner_m, double outer_m) {
  if (inner_m == 0.0) return "Ø " + mm_text(2.0 * outer_m) + " mm";
  return filled("Ø {0} – {1} mm", mm_text(2.0 * inner_m), mm_text(2.0 * outer_m));
}

/// A shape has no diameters: its metal gives its area, and a coat its thickness.
std::string metal_text(const Body& body) {
  const Tube& tube = body.metal.tube;
  if (!body.outline.empty()) return significant_text(1e6 * tube.area_m2(), 4) + " mm²";
  return extent_text(tube.inner_radius_m, tube.outer_radius_m);
}

std::string coat_text(const Coat& coat, const Body& body) {
  if (body.outline.empty()) return extent_text(coat.inner_radius_m, coat.outer_radius_m);
  return mm_text(coat.outer_radius_m - coat.inner_radius_m) + " mm";
}

/// How far a layer lies from the axis, along the direction of its leader.
double leader_length(const Body& body, double radius_m, Complex direction) {
  const double height = radius_m - body.surface_radius_m();
  if (body.outline.empty()) return radius_m;
  if (height <= 0.0) return 0.0;
  double length = 0.0;
  const Outline layer = grown(body.outline, height);
  while (contains(layer, length * direction)) length += 0.002 * body.overall_radius_m();
  return length;
}

Phrase metal_name(const Body& body) {
  if (body.row.role < Role::screen) return Phrase{"Core", "도체"};
  if (body.row.layer > 0) return Phrase{"Armour", "외장"};
  if (body.row.role == Role::pipe) return phrase::pipe;
  return body.ring ? Phrase{"Concentric wires", "동심 중성선"} : Phrase{"Sheath", "금속 시스"};
}

void add_callouts(std::vector<Callout>& callouts, const Body& body, const Voice& say) {
  const auto with_permittivity = [&](const Phrase& name, Complex permittivity) {
    return filled("{0}, εr {1}", say(name), significant_text(permittivity.real(), 4));
  };
  if (body.row.role == Role::pipe && body.row.layer == 0 && body.filling) {
    callouts.push_back({0.9 * body.bore_radius_m(),
                        with_permittivity(Phrase{"Filling", "충전재"}, *body.filling),
                        extent_text(0.0, body.bore_radius_m())});
  }
  const std::string extent = metal_text(body);
  callouts.push_back({(body.bore_radius_m() + body.surface_radius_m()) / 2, say(metal_name(body)),
                      body.ring ? filled("{0} × {1}", body.ring->count, extent) : extent});
  for (const Coat& coat : body.coats) {
    const Phrase& name =
        is_jacket(body) ? Phrase{"Jacket", "방식층(외피)"} : Phrase{"Insulation", "절연체"};
    callouts.push_back({(coat.inner_radius_m + coat.outer_radius_m) / 2,
                        coat.permittivity ? with_permittivity(name, *coat.permittivity)
                                          : say({"Semiconducting screen", "반도전층"}),
                        coat_text(coat, body)});
  }
}

Picture draw_layers(const Layout& layout, const Placement& placement, const Voice& say) {
  const std::vector<Body>& bodies = layout.line.section.bodies;
  std::vector<Callout> callouts;
  for (const std::size_t i : placement.bodies) add_callouts(callouts, bodies[i], say);
  constexpr double radius = 95.0;
  constexpr double row = 20.0;
  const auto count = static_cast<double>(callouts.size());
  const double scale = radius / placement.radius_m;
  const Point centre(140.0, 10.0 + std::max(radius, row * count / 2));

  Picture picture;
  draw_placement(picture, layout, placement, centre, scale);
  for (const Placement& inner : layout.placements) {
    if (bodies[inner.bodies.back()].enclosure != placement.bodies.front()) continue;
    draw_placement(picture, layout, inner,
                   centre + scale * std::conj(inner.centre_m - placement.centre_m), scale);
  }
  // The leaders fan out from the axis, so that none crosses another.
  double level = -row * (count - 1.0) / 2;
  for (const Callout& callout : callouts) {
    const Point elbow(radius + 30.0, level);
    const Point direction = elbow / std::abs(elbow);
    const Point tip = centre + direction * scale *
                                   leader_length(bodies[placement.bodies.front()], callout.radius_m,
                                                 std::conj(direction));
    picture.line({tip, centre + elbow, centre + elbow + 20.0}, {ink::blue});
    picture.circle(tip, 1.6, ink::blue, {"#fff", 0.5});
    picture.text(centre + elbow + 25.0, callout.name);
    picture.text(centre + elbow + 340.0, callout.size, {Anchor::end});
    level += row;
  }
  draw_scale_bar(picture, {centre.real() - radius, (2.0 * centre.imag()) + 4.0}, scale, radius);
  picture.extend_to((2.0 * centre.imag()) + 14.0);
  return picture;
}

/// A circle's place and the words under it, in a row of such cells.
struct Specimen {
  const Placement* placement = nullptr;
  std::string labels{};
};

/// The placements that `kind_of` tells apart, with the labels of all that are alike.
template <typename Kind>
std::vector<Specimen> specimens_of(const Layout& layout, Kind kind_of) {
  std::vector<Specimen> specimens;
  std::map<std::string, std::size_t> known;
  for (const Placement& placement : layout.placements) {
    const std::string kind = kind_of(placement);
    if (kind.empty()) continue;
    const auto entry = known.emplace(kind, specimens.size());
    if (entry.second) specimens.push_back({&placement});
    std::string& labels = specimens[entry.first->second].labels;
    labels += (labels.empty() ? "" : ", ") + placement.label;
  }
  return specimens;
}

constexpr double cell_width = picture_width / 4;
constexpr double cell_radius = 34.0;

void write_under(Picture& cell, const std::string& words, bool bold = false) {
  for (const std::string& row : wrapped(words, cell_width - 6.0, 10.0)) {
    cell.text({cell_width / 2, cell.height() + 7.0}, row,
              {.anchor = Anchor::middle, .size = 10.0, .bold = bold});
    cell.extend_to(cell.height() + 13.0);
  }
}

/// One subconductor, about the origin.
Body strand_of(const Layout& layout, const Placement& wire) {
  Body body = layout.line.section.bodies[wire.bodies.front()];
  body.ring.reset();
  return body;
}

Picture wire_cell(const Body& body, const Specimen& wire, double scale, const Voice& say) {
  Picture cell;
  draw_body(cell, body, {cell_width / 2, cell_radius + 8.0}, scale);
  cell.extend_to((2.0 * cell_radius) + 14.0);
  write_under(cell, wire.placement->type, true);
  write_under(cell, wire.labels);
  const Tube& tube = body.metal.tube;
  if (!body.outline.empty()) {
    write_under(cell, metal_text(body));
    return cell;
  }
  write_under(cell, extent_text(0.0, tube.outer_radius_m));
  if (tube.inner_radius_m > 0.0) {
    write_under(cell, say({"bore Ø {0} mm", "내경 Ø {0} mm"}, mm_text(2.0 * tube.inner_radius_m)));
  }
  if (!body.coats.empty()) {
    write_under(cell, say({"Ø {0} mm over the covering", "피복 외경 Ø {0} mm"},
                          mm_text(2.0 * body.coat_radius_m())));
  }
  return cell;
}

Picture bundle_cell(const Layout& layout, const Specimen& bundle, const Voice& say) {
  const Placement& placement = *bundle.placement;
  const Point centre(cell_width / 2, cell_radius + 8.0);
  const double scale = cell_radius / placement.radius_m;
  Picture cell;
  cell.circle(centre, cell_radius - (scale * strand_of(layout, placement).overall_radius_m()),
              "none", {ink::grey, 0.4, "2 2"});
  draw_placement(cell, layout, placement, centre, scale);
  cell.extend_to((2.0 * cell_radius) + 14.0);
  write_under(cell, say({"Bundle (own scale)", "다도체 (별도 축척)"}), true);
  write_under(cell, bundle.labels);
  write_under(cell, say({"{0} subconductors, {1} mm apart", "{0}도체, 소도체 간격 {1} mm"},
                        placement.subconductors, mm_text(placement.spacing_m)));
  return cell;
}

std::vector<Picture> wire_cells(const Layout& layout, const Voice& say) {
  const auto wires = specimens_of(layout, [](const Placement& placement) {
    return placement.is_wire ? "wire " + placement.type : "";
  });
  double largest_m = 0.0;
  for (const Specimen& wire : wires) {
    largest_m = std::max(largest_m, strand_of(layout, *wire.placement).overall_radius_m());
  }
  std::vector<Picture> cells;
  cells.reserve(wires.size());
  for (const Specimen& wire : wires) {
    cells.push_back(
        wire_cell(strand_of(layout, *wire.placement), wire, cell_radius / largest_m, say));
  }
  const auto shape_of = [&](const Placement& placement) -> std::string {
    if (placement.subconductors == 1) return {};
    const Body& first = layout.line.section.bodies[placement.bodies.front()];
    return filled("{0} {1} {2} {3}", placement.type, placement.subconductors, placement.spacing_m,
                  fixed_text(first.x_m - placement.centre_m.real(), 6));
  };
  for (const Specimen& bundle : specimens_of(layout, shape_of)) {
    cells.push_back(bundle_cell(layout, bundle, say));
  }
  return cells;
}

}  // namespace

void draw_placement(Picture& picture, const Layout& layout, const Placement& placement,
                    Point centre, double scale) {
  for (auto i = placement.bodies.rbegin(); i != placement.bodies.rend(); ++i) {
    const Body& body = layout.line.section.bodies[*i];
    const Complex offset_m = Complex(body.x_m, body.y_m) - placement.centre_m;
    draw_body(picture, body, centre + scale * std::conj(offset_m), scale);
  }
}

std::vector<Figure> draw_constructions(const Layout& layout, const Voice& say) {
  std::vector<Figure> figures;
  const std::vector<Picture> cells = wire_cells(layout, say);
  for (std::size_t first = 0; first < cells.size(); first += 4) {
    const std::size_t count = std::min<std::size_t>(4, cells.size() - first);
    Figure& figure = figures.emplace_back(
        Figure{.caption = say({"Wires, to one scale", "전선 단면도 (동일 축척)"})});
    for (std::size_t k = 0; k < count; ++k) {
      figure.picture.place(cells[first + k],
                           cell_width * static_cast<double>((2 * k) + 4 - count) / 2);
    }
  }
  const auto type_of = [](const Placement& placement) -> std::string {
    if (placement.is_wire) return {};
    return placement.type.empty() ? placement.label : "cable " + placement.type;
  };
  for (const Specimen& specimen : specimens_of(layout, type_of)) {
    const Placement& placement = *specimen.placement;
    const std::string name = placement.type.empty() ? say(phrase::pipe) : placement.type;
    figures.push_back({draw_layers(layout, placement, say),
                       say({"{0}, to scale, as modelled", "{0} 단면도 (계산 모델 기준)"},
                           filled("{0} ({1})", name, specimen.labels))});
  }
  return figures;
}

}  // namespace lineconst
