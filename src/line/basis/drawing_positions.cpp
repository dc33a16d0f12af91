// Where the conductors are, with ordinate and chain dimensions.
#include <algorithm>
#include <cmath>

#include "line/basis/drawing.hpp"

namespace lineconst {
namespace {

constexpr double overall_width = 180.0;
constexpr double dot_radius = 3.5;
constexpr Pen dimension_pen{ink::blue, 0.6};
constexpr Pen extension_pen{"#8fa9c6", 0.5, "3 2"};
constexpr Lettering dimension_figures{.size = 10.0, .colour = ink::blue};

using Group = std::vector<const Placement*>;

/// A rectangle of the cross-section, and where it lies in a picture.
struct View {
  Complex low_m{1e300, 1e300};
  Complex high_m{-1e300, -1e300};
  double scale = 1.0;
  Point corner{};  ///< Top left.

  void include(Complex point_m, double radius_m) {
    low_m = {std::min(low_m.real(), point_m.real() - radius_m),
             std::min(low_m.imag(), point_m.imag() - radius_m)};
    high_m = {std::max(high_m.real(), point_m.real() + radius_m),
              std::max(high_m.imag(), point_m.imag() + radius_m)};
  }

  /// As large as it fits, centred across the room and at its top.
  void fit(Point room_corner, Point room) {
    const Complex extent_m = high_m - low_m;
    scale = std::min(room.real() / extent_m.real(), room.imag() / extent_m.imag());
    corner = room_corner + ((room.real() - size().real()) / 2);
  }

  [[nodiscard]] Point size() const { return scale * (high_m - low_m); }
  [[nodiscard]] Point at(Complex point_m) const {
    return corner + scale * std::conj(point_m - Complex(low_m.real(), high_m.imag()));
  }
};

View picture_view(const Group& group) {
  View view;
  for (const Placement* placement : group) view.include(placement->centre_m, placement->radius_m);
  return view;
}

/// To a tenth of a millimetre, with at least the centimetres.
std::string metres(double length_m) {
  std::string text = fixed_text(length_m, std::abs(length_m) < 2.0 ? 4 : 3);
  while (text.ends_with('0') && text.size() > text.find('.') + 3) text.pop_back();
  return replaced(text, "-", "−");
}

/// The different values of one coordinate, rising; thinned out if there are over `most`.
std::vector<double> ordinates_of(const Group& group, bool vertical, std::size_t most) {
  std::vector<double> values;
  for (const Placement* placement : group) {
    values.push_back(vertical ? -placement->centre_m.imag() : placement->centre_m.real());
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end(),
                           [](double a, double b) { return std::abs(a - b) < 5e-5; }),
               values.end());
  std::vector<double> kept;
  for (std::size_t k = 0; k < values.size(); k += (values.size() + most - 1) / most) {
    kept.push_back(values[k]);
  }
  return kept;
}

/// A dimension line with oblique ticks; its figure is left out where it has no room.
void draw_dimension(Picture& picture, Point from, Point to, double length_m) {
  const bool upright = from.real() == to.real();
  picture.line({from, to}, dimension_pen);
  for (const Point end : {from, to}) {
    picture.line({end + Point(-2.5, 2.5), end + Point(2.5, -2.5)}, {ink::blue, 1.0});
  }
  if (text_width(metres(length_m), dimension_figures.size) + 2.0 > std::abs(to - from)) return;
  Lettering lettering = dimension_figures;
  lettering.anchor = Anchor::middle;
  lettering.upright = upright;
  picture.text(0.5 * (from + to) - (upright ? Point(7.0, 0.0) : Point(0.0, 7.0)), metres(length_m),
               lettering);
}

/// On the right: the distances between levels, then each one's height or depth.
void draw_levels(Picture& picture, const Group& group, const View& view) {
  const std::vector<double> levels = ordinates_of(group, true, 28);
  const double chain = view.corner.real() + view.size().real() + 44.0;
  std::vector<double> rows;
  rows.reserve(levels.size());
  for (const double level : levels) rows.push_back(view.at({0.0, -level}).imag());
  const std::vector<double> places = spread(rows, 12.0, view.corner.imag() - 4.0);
  for (std::size_t k = 0; k < levels.size(); ++k) {
    picture.line({{view.corner.real(), rows[k]}, {chain + 6.0, rows[k]}, {chain + 18.0, places[k]}},
                 extension_pen);
    picture.text({chain + 21.0, places[k]}, metres(std::abs(levels[k])), dimension_figures);
    if (k == 0) continue;
    draw_dimension(picture, {chain, rows[k - 1]}, {chain, rows[k]}, levels[k] - levels[k - 1]);
  }
  picture.extend_to(places.back() + 8.0);
}

/// Below: the distances between columns, then each one's x.
void draw_columns(Picture& picture, const Group& group, const View& view) {
  const std::vector<double> xs = ordinates_of(group, false, 28);
  const bool upright = xs.size() > 8;
  const double chain = view.corner.imag() + view.size().imag() + 34.0;
  std::vector<double> columns;
  columns.reserve(xs.size());
  for (const double x : xs) columns.push_back(view.at(x).real());
  const std::vector<double> places = spread(columns, upright ? 12.0 : 45.0, 36.0);
  Lettering lettering = dimension_figures;
  lettering.anchor = upright ? Anchor::end : Anchor::middle;
  lettering.upright = upright;
  for (std::size_t k = 0; k < xs.size(); ++k) {
    double top = chain;
    for (const Placement* placement : group) {
      const Point at = view.at(placement->centre_m);
      if (std::abs(at.real() - columns[k]) < 0.5) top = std::min(top, at.imag());
    }
    picture.line({{columns[k], top}, {columns[k], chain + 5.0}, {places[k], chain + 16.0}},
                 extension_pen);
    picture.text({places[k], chain + (upright ? 19.0 : 24.0)}, metres(xs[k]), lettering);
    if (k == 0) continue;
    draw_dimension(picture, {columns[k - 1], chain}, {columns[k], chain}, xs[k] - xs[k - 1]);
  }
  picture.text({places.front() - (upright ? 10.0 : 27.0), chain + 24.0}, "x",
               {Anchor::end, 10.0, ink::grey});
  picture.extend_to(chain + (upright ? 64.0 : 36.0));
}

/// Puts each label on its cable if that is large, and otherwise at the corner with most room.
void draw_labels(Picture& picture, const Group& group, const View& view) {
  std::vector<Point> taken;
  for (const Placement* placement : group) taken.push_back(view.at(placement->centre_m));
  const auto room_at = [&](Point place) {
    double room = 16.0;  // Any more is as good.
    for (const Point other : taken) room = std::min(room, std::abs(place - other));
    return room;
  };
  for (const Placement* placement : group) {
    const Point centre = view.at(placement->centre_m);
    const double radius = std::max(view.scale * placement->radius_m, dot_radius);
    const double across = (0.71 * radius) + (text_width(placement->label) / 2) + 4.0;
    const double up = (0.71 * radius) + 8.0;
    Point best = centre;
    if (radius < 24.0 || placement->type.empty()) {
      best = centre + Point(-across, -up);
      for (const Point offset : {Point(across, -up), Point(-across, up), Point(across, up)}) {
        if (room_at(centre + offset) > room_at(best) + 1e-6) best = centre + offset;
      }
    }
    taken.push_back(best);
    picture.text(best, placement->label, {.anchor = Anchor::middle, .bold = true, .halo = true});
  }
}

/// Returns whether any of them is a dot.
bool draw_group(Picture& picture, const Layout& layout, const Group& group, const View& view,
                double least_radius) {
  bool dots = false;
  // Backwards, so that a pipe lies under its cables.
  for (const Placement* placement : Group(group.rbegin(), group.rend())) {
    const Point centre = view.at(placement->centre_m);
    const Body& metal = layout.line.section.bodies[placement->bodies.back()];
    const double visible_m =
        placement->subconductors > 1 ? 2.0 * metal.metal.tube.outer_radius_m : placement->radius_m;
    if (view.scale * visible_m >= dot_radius) {
      draw_placement(picture, layout, *placement, centre, view.scale);
    } else {
      picture.circle(centre, least_radius, ink::black, {.colour = {}});
      dots = true;
    }
  }
  return dots;
}

Picture draw_overall(const Layout& layout, const std::vector<Group>& groups, double height,
                     const Voice& say) {
  Group all;
  for (const Group& group : groups) all.insert(all.end(), group.begin(), group.end());
  View view = picture_view(all);
  view.include(view.low_m.real(), 0.0);
  view.fit({52.0, 44.0}, {overall_width - 76.0, height - 96.0});
  const double ground = view.at(0.0).imag();
  const double bottom = view.corner.imag() + view.size().imag() + 20.0;

  Picture picture;
  picture.text({10.0, 10.0}, say({"Overall, in m", "전체도 (단위: m)"}), {.bold = true});
  picture.box({10.0, ground}, {overall_width - 20.0, bottom - ground}, "#efe7da");
  picture.line({{10.0, ground}, {overall_width - 10.0, ground}}, {.width = 1.2});
  picture.text({overall_width - 12.0, ground + 9.0}, say({"Ground", "지표면"}),
               {Anchor::end, 9.0, ink::grey});
  for (const Group& group : groups) {
    const View part = picture_view(group);
    picture.box(view.at({part.low_m.real(), part.high_m.imag()}) - Point(5.0, 5.0),
                view.scale * (part.high_m - part.low_m) + Point(10.0, 10.0), "none",
                {ink::grey, 0.5, "3 2"});
    const Complex farthest_m =
        (*std::max_element(group.begin(), group.end(), [](const auto* a, const auto* b) {
          return std::abs(a->centre_m.imag()) < std::abs(b->centre_m.imag());
        }))->centre_m;
    const Point end = view.at(farthest_m);
    picture.line({end, {28.0, end.imag()}}, extension_pen);
    draw_dimension(picture, {32.0, ground}, {32.0, end.imag()}, std::abs(farthest_m.imag()));
  }
  draw_group(picture, layout, all, view, 1.8);
  draw_scale_bar(picture, {12.0, bottom + 14.0}, view.scale, 100.0);
  picture.extend_to(bottom + 24.0);
  return picture;
}

}  // namespace

void draw_scale_bar(Picture& picture, Point start, double scale, double room) {
  const double length_m = round_step(room / scale);
  const Point end = start + (scale * length_m);
  const Point tick(0.0, -4.0);
  picture.line({start + tick, start, end, end + tick}, {.width = 1.0});
  picture.text(end + Point(5.0, -2.0),
               length_m < 1.0 ? filled("{0} mm", 1e3 * length_m) : filled("{0} m", length_m),
               {.size = 9.0});
}

Figure draw_positions(const Layout& layout, const Voice& say, double height) {
  std::vector<Group> groups(2);
  for (const Placement& placement : layout.placements) {
    groups[placement.centre_m.imag() > 0.0 ? 0 : 1].push_back(&placement);
  }
  std::erase_if(groups, [](const Group& group) { return group.empty(); });
  const bool sags = input_methods(layout).used.contains(Method::sag);

  Picture details;
  bool dots = false;
  for (const Group& group : groups) {
    const bool overhead = group.front()->centre_m.imag() > 0.0;
    View view = picture_view(group);
    // One wire alone is not blown up to fill the room.
    if (group.size() == 1) view.include(group.front()->centre_m, 3.0 * group.front()->radius_m);
    view.fit({50.0, 50.0}, {320.0, (overhead ? height : 200.0) * (groups.size() > 1 ? 0.7 : 1.0)});
    Picture detail;
    detail.text({10.0, 10.0},
                say(overhead ? Phrase{"Above ground, in m", "가공 배치 (단위: m)"}
                             : Phrase{"Below ground, in m", "지중 배치 (단위: m)"}),
                {.bold = true});
    const std::string level = overhead && sags
                                  ? say({"mean height", "평균 지상고"})
                                  : lower_case(say(key_label(overhead ? "height" : "depth")));
    detail.text({view.corner.real() + view.size().real() + 78.0, 33.0}, level,
                {Anchor::middle, 10.0, ink::grey});
    draw_levels(detail, group, view);
    draw_columns(detail, group, view);
    dots = draw_group(detail, layout, group, view, dot_radius) || dots;
    draw_labels(detail, group, view);
    draw_scale_bar(detail, {12.0, detail.height() + 10.0}, view.scale, 100.0);
    detail.extend_to(detail.height() + 24.0);
    details.append(detail);
  }
  Figure figure{.caption = say({"Positions, to scale", "도체 배치도"})};
  figure.picture.place(draw_overall(layout, groups, std::max(details.height(), 260.0), say), {});
  figure.picture.place(details, overall_width + 10.0);
  if (dots)
    figure.picture.paragraph(
        say({"A solid dot marks a wire or cable too small to show at this scale.",
             "이 축척에서 보이지 않는 전선과 케이블은 점으로 표시하였다."}),
        {.size = 9.0, .colour = ink::grey});
  return figure;
}

}  // namespace lineconst
