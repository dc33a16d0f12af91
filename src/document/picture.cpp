#include "document/picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"

namespace lineconst {
namespace {

std::string pair_text(Point point) {
  return fixed_text(point.real(), 1) + "," + fixed_text(point.imag(), 1);
}

std::string pairs_text(const std::vector<Point>& points) {
  std::vector<std::string> pairs;
  for (const Point point : points) {
    // A long sweep has many points to a pixel.
    if (pairs.empty() || pairs.back() != pair_text(point)) pairs.push_back(pair_text(point));
  }
  return joined(pairs, " ");
}

Markup shape(std::string_view name, std::vector<Attribute> attributes, std::string_view fill,
             const Pen& pen) {
  attributes.insert(attributes.end(), {{"fill", fill},
                                       {"stroke", pen.colour},
                                       {"stroke-width", pen.width},
                                       {"stroke-dasharray", pen.dashes}});
  return element(name, attributes) + "\n";
}

}  // namespace

void Picture::polygon(const std::vector<Point>& corners, std::string_view fill, const Pen& pen) {
  for (const Point corner : corners) reach(corner.real(), corner.real());
  shapes_ += shape("polygon", {{"points", pairs_text(corners)}}, fill, pen);
}

void Picture::line(const std::vector<Point>& points, const Pen& pen) {
  for (const Point point : points) reach(point.real(), point.real());
  shapes_ += shape("polyline", {{"points", pairs_text(points)}}, "none", pen);
}

void Picture::circle(Point centre, double radius, std::string_view fill, const Pen& pen) {
  reach(centre.real() - radius, centre.real() + radius);
  shapes_ +=
      shape("circle", {{"cx", centre.real()}, {"cy", centre.imag()}, {"r", radius}}, fill, pen);
}

void Picture::box(Point corner, Point size, std::string_view fill, const Pen& pen) {
  reach(corner.real(), corner.real() + size.real());
  shapes_ += shape(
      "rect",
      {{"x", corner.real()}, {"y", corner.imag()}, {"width", size.real()}, {"height", size.imag()}},
      fill, pen);
}

void Picture::text(Point at, std::string_view words, const Lettering& lettering) {
  constexpr std::array<std::string_view, 3> anchors{"", "middle", "end"};
  // With room for a wider font than the estimate's.
  const double width =
      lettering.upright ? lettering.size : 1.15 * text_width(words, lettering.size);
  const double left = at.real() - (0.5 * width * static_cast<double>(lettering.anchor));
  reach(left, left + width);
  shapes_ += element("text",
                     {{"x", at.real()},
                      {"y", at.imag() + (0.35 * lettering.size)},
                      {"font-size", lettering.size},
                      {"fill", lettering.colour},
                      {"text-anchor", anchors.at(static_cast<std::size_t>(lettering.anchor))},
                      {"font-weight", lettering.bold ? "bold" : ""},
                      {"transform", lettering.upright ? "rotate(-90," + pair_text(at) + ")" : ""},
                      {"style", lettering.halo ? "stroke:#fff;stroke-width:3;stroke-linejoin:"
                                                 "round;paint-order:stroke"
                                               : ""}},
                     words) +
             "\n";
}

void Picture::paragraph(std::string_view words, const Lettering& lettering) {
  for (const std::string& row : wrapped(words, picture_width - 20.0, lettering.size)) {
    text({10.0, height_ + lettering.size}, row, lettering);
    height_ += 1.5 * lettering.size;
  }
  height_ += 3.0;
}

void Picture::place(const Picture& other, Point corner) {
  shapes_ += element("g", {{"transform", "translate(" + pair_text(corner) + ")"}}, other.shapes_);
  extend_to(corner.imag() + other.height_);
  if (other.left_ <= other.right_) reach(corner.real() + other.left_, corner.real() + other.right_);
}

void Picture::reach(double left, double right) {
  left_ = std::min(left_, left);
  right_ = std::max(right_, right);
}

void Picture::extend_to(double height) { height_ = std::max(height_, height); }

Markup Picture::svg(std::string_view title, bool cropped) const {
  const bool crops = cropped && left_ < right_;
  const double left = crops ? std::max(std::floor(left_ - 8.0), 0.0) : 0.0;
  const double width =
      (crops ? std::min(std::ceil(right_ + 8.0), picture_width) : picture_width) - left;
  const double height = std::ceil(height_ + 4.0);
  Picture paper;
  paper.box({}, {picture_width, height}, "#fff");
  return element("svg",
                 {{"xmlns", "http://www.w3.org/2000/svg"},
                  {"viewBox", filled("{0} 0 {1} {2}", left, width, height)},
                  {"width", width},
                  {"height", height},
                  {"font-family", font_family},
                  {"role", "img"}},
                 tagged("title", title) + "\n" + paper.shapes_ + shapes_);
}

double text_width(std::string_view words, double size) {
  return 0.56 * size * static_cast<double>(display_width(words));
}

std::vector<std::string> wrapped(std::string_view words, double width, double size) {
  std::vector<std::string> rows{""};
  for (const std::string_view character : characters_of(words)) {
    rows.back() += character;
    if (text_width(rows.back(), size) <= width) continue;
    const std::size_t space = rows.back().rfind(' ');
    const std::string rest = space == std::string::npos ? "" : rows.back().substr(space + 1);
    if (space != std::string::npos) rows.back().erase(space);
    rows.push_back(rest);
  }
  if (rows.back().empty()) rows.pop_back();
  return rows;
}

double round_step(double limit) {
  const double decade = std::pow(10.0, std::floor(std::log10(limit)));
  if (limit >= 5.0 * decade) return 5.0 * decade;
  return limit >= 2.0 * decade ? 2.0 * decade : decade;
}

std::vector<double> spread(const std::vector<double>& wanted, double gap, double least) {
  // Neighbours that collide move as one run, which is centred on what its members want.
  struct Run {
    double start = 0.0;
    double count = 0.0;
  };
  std::vector<Run> runs;
  for (const double position : wanted) {
    Run run{.start = position, .count = 1.0};
    while (!runs.empty() && runs.back().start + (runs.back().count * gap) > run.start) {
      const Run before = runs.back();
      runs.pop_back();
      const double sum =
          (before.start * before.count) + ((run.start - (before.count * gap)) * run.count);
      run = {.start = sum / (before.count + run.count), .count = before.count + run.count};
    }
    runs.push_back(run);
  }
  std::vector<double> positions;
  for (const Run& run : runs) {
    for (int k = 0; k < run.count; ++k) {
      positions.push_back(std::max(run.start + (k * gap), least));
      least = positions.back() + gap;
    }
  }
  return positions;
}

}  // namespace lineconst
