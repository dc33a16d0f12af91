#include "document/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"

namespace lineconst {
namespace {

constexpr double left = 62.0;
constexpr double frame_height = 200.0;
constexpr double band_row = 11.0;

/// Maps the values of an axis to pixels.
struct Scale {
  bool logarithmic = false;
  double low = 0.0;  ///< These three are powers of ten on a logarithmic axis.
  double high = 0.0;
  double step = 0.0;
  double start = 0.0;
  double length = 0.0;

  [[nodiscard]] double pixel(double value) const {
    const double along = logarithmic ? std::log10(value) : value;
    return start + (length * std::clamp((along - low) / (high - low), 0.0, 1.0));
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    const double first = std::ceil((low / step) - 1e-9);
    for (int k = 0; (first + k) * step <= high + (1e-9 * step); ++k) {
      values.push_back(logarithmic ? std::pow(10.0, (first + k) * step) : (first + k) * step);
    }
    return values;
  }

  /// 2 to 9 in each decade, where there is room.
  [[nodiscard]] std::vector<double> minor_ticks() const {
    std::vector<double> values;
    if (!logarithmic || step > 1.0) return values;
    for (const double decade : ticks()) {
      for (int k = 2; k < 10 && std::log10(k * decade) < high; ++k) values.push_back(k * decade);
    }
    return values;
  }
};

Scale scale_of(const Axis& axis, const std::vector<double>& values, double start, double length) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  Scale scale{.start = start, .length = length};
  if (!values.empty()) {
    scale.logarithmic = axis.logarithmic && *least > 0.0 && *most >= 10.0 * *least;
    scale.low = scale.logarithmic ? std::log10(*least) : *least;
    scale.high = scale.logarithmic ? std::log10(*most) : *most;
  }
  // A flat curve must look flat, and not show its rounding.
  const double narrowest = scale.high == 0.0 ? 1.0 : 0.02 * std::abs(scale.high);
  if (scale.high - scale.low < narrowest && !scale.logarithmic) {
    scale.low -= narrowest / 2;
    scale.high += narrowest / 2;
  }
  const double range = scale.high - scale.low;
  scale.step = scale.logarithmic ? std::ceil(range / 8.0) : round_step(range / 3.0);
  scale.low = scale.step * std::floor((scale.low / scale.step) + 1e-9);
  scale.high = scale.step * std::ceil((scale.high / scale.step) - 1e-9);
  return scale;
}

std::string tick_text(double value, const Scale& scale) {
  if (!scale.logarithmic && std::abs(value) < 1e6) return significant_text(value);
  if (std::abs(value) >= 1e6) return significant_text(value / 1e6) + "M";
  if (std::abs(value) >= 1e3) return significant_text(value / 1e3) + "k";
  return significant_text(value);
}

Pen pen_of(std::size_t series) {
  constexpr std::array<std::string_view, 7> colours{ink::blue,  "#c2410c", "#15803d", "#7e22ce",
                                                    ink::black, "#be185d", "#0e7490"};
  constexpr std::array<std::string_view, 4> dashes{"", "7 3", "2 3", "8 3 2 3"};
  return {colours.at(series % colours.size()), 1.6, dashes.at(series % dashes.size())};
}

void draw_axes(Picture& picture, const Plot& plot, const Scale& x, const Scale& y) {
  const double top = y.start + y.length;
  const auto upright = [&](double value, double width) {
    picture.line({{x.pixel(value), top}, {x.pixel(value), y.start}}, {ink::faint, width});
  };
  const auto level = [&](double value, double width) {
    picture.line({{left, y.pixel(value)}, {left + x.length, y.pixel(value)}}, {ink::faint, width});
  };
  for (const double value : x.minor_ticks()) upright(value, 0.3);
  for (const double value : y.minor_ticks()) level(value, 0.3);
  for (const double value : x.ticks()) {
    upright(value, 0.9);
    picture.text({x.pixel(value), y.start + 11.0}, tick_text(value, x), {Anchor::middle, 10.0});
  }
  for (const double value : y.ticks()) {
    level(value, 0.9);
    picture.text({left - 5.0, y.pixel(value)}, tick_text(value, y), {Anchor::end, 10.0});
  }
  picture.box({left, top}, {x.length, frame_height}, "none", {});
  picture.text({left + (x.length / 2), y.start + 27.0}, plot.x.label, {Anchor::middle});
  picture.text({14.0, top + (frame_height / 2)}, plot.y.label,
               {.anchor = Anchor::middle, .upright = true});
}

void draw_bands(Picture& picture, const Plot& plot, const Scale& x, double top) {
  for (const Band& band : plot.bands) {
    const double from = std::min(x.pixel(band.from), x.pixel(band.to));
    const double width = std::max(std::abs(x.pixel(band.to) - x.pixel(band.from)), 2.0);
    const double row = top - 4.0 - (band_row * band.note);
    picture.box({from, top}, {width, frame_height}, "#fdf0d5");
    picture.box({from, row + 3.0}, {width, 4.0}, "#d99a1e");
    picture.text({from - 2.0, row + 5.0}, filled("({0})", band.note), {Anchor::end, 9.0});
  }
}

void draw_legend(Picture& picture, const Plot& plot, Point corner, double width) {
  Point at = corner;
  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    const double needed = 38.0 + text_width(plot.series[i].name, 10.0);
    if (at.real() > corner.real() && at.real() + needed > width) {
      at = {corner.real(), at.imag() + 14.0};
    }
    picture.line({at, at + 24.0}, pen_of(i));
    picture.text(at + 28.0, plot.series[i].name, {.size = 10.0});
    at += needed;
  }
  picture.extend_to(at.imag() + 12.0);
}

}  // namespace

Picture draw_plot(const Plot& plot, double width) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : plot.series) {
    xs.insert(xs.end(), series.x.begin(), series.x.end());
    ys.insert(ys.end(), series.y.begin(), series.y.end());
  }
  int notes = 0;
  for (const Band& band : plot.bands) notes = std::max(notes, band.note);
  const double top = 12.0 + (band_row * notes);
  const Scale x = scale_of(plot.x, xs, left, width - left - 16.0);
  const Scale y = scale_of(plot.y, ys, top + frame_height, -frame_height);

  Picture picture;
  draw_bands(picture, plot, x, top);
  draw_axes(picture, plot, x, y);
  if (plot.cursor) {
    const double at = x.pixel(*plot.cursor);
    picture.line({{at, top}, {at, y.start}}, {.width = 0.9, .dashes = "2 2"});
  }
  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    const Series& series = plot.series[i];
    std::vector<Point> points;
    points.reserve(series.x.size());
    for (std::size_t k = 0; k < series.x.size(); ++k) {
      points.emplace_back(x.pixel(series.x[k]), y.pixel(series.y.at(k)));
    }
    picture.line(points, pen_of(i));
    if (points.size() > 12) continue;
    for (const Point point : points) picture.circle(point, 2.2, pen_of(i).colour, {.colour = {}});
  }
  draw_legend(picture, plot, {left, y.start + 45.0}, width);
  return picture;
}

}  // namespace lineconst
