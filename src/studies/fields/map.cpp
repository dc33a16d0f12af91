#include "studies/fields/map.hpp"

#include <algorithm>

#include "base/log.hpp"
#include "document/contours.hpp"

namespace lineconst {
namespace {

constexpr double map_aspect = 0.625;  // Height over width.
constexpr double map_left = 46.0;
constexpr double map_top = 8.0;
constexpr double map_width = picture_width - map_left - 10.0;
constexpr std::string_view limit_red = "#c1121f";

class MapDrawing {
 public:
  MapDrawing(const FieldMap& map, const std::vector<double>& values)
      : map_(&map), scale_(map_width / (map.x_m.back() - map.x_m.front())) {
    // Fields fall as powers of the distance, so their logarithms are the straighter between points.
    logarithms_.reserve(values.size());
    for (const double value : values) logarithms_.push_back(std::log(std::max(value, 1e-30)));
  }

  [[nodiscard]] Point pixel(Complex place) const {
    return {map_left + (scale_ * (place.real() - map_->x_m.front())),
            map_top + (scale_ * (map_->y_m.back() - place.imag()))};
  }

  void add_frame(const Voice& say) {
    const Point corner = pixel({map_->x_m.back(), map_->y_m.front()});
    const double ground = pixel(0.0).imag();
    picture.box({map_left, ground}, {map_width, corner.imag() - ground}, "#f3ece0");
    const double step = round_step((map_->x_m.back() - map_->x_m.front()) / 6.0);
    for (auto k = std::lround(std::ceil(map_->x_m.front() / step));
         static_cast<double>(k) * step <= map_->x_m.back(); ++k) {
      const double x_m = static_cast<double>(k) * step;
      const double x = pixel(x_m).real();
      picture.line({{x, map_top}, {x, corner.imag()}}, {ink::faint, 0.4});
      picture.text({x, corner.imag() + 11.0}, significant_text(x_m), {Anchor::middle, 10.0});
    }
    for (auto k = std::lround(std::ceil(map_->y_m.front() / step));
         static_cast<double>(k) * step <= map_->y_m.back(); ++k) {
      const double y_m = static_cast<double>(k) * step;
      const double y = pixel({0.0, y_m}).imag();
      picture.line({{map_left, y}, {corner.real(), y}}, k == 0 ? Pen() : Pen{ink::faint, 0.4});
      picture.text({map_left - 5.0, y}, significant_text(y_m), {Anchor::end, 10.0});
    }
    picture.box({map_left, map_top}, corner - Point(map_left, map_top), "none", {});
    picture.text({map_left + (map_width / 2.0), corner.imag() + 27.0}, "x (m)", {Anchor::middle});
    picture.text({10.0, (map_top + corner.imag()) / 2.0}, say({"Height (m)", "높이 (m)"}),
                 {.anchor = Anchor::middle, .upright = true});
    picture.extend_to(corner.imag() + 38.0);
  }

  /// 1, 2 and 5 times the powers of ten, over the values that fill the frame.
  [[nodiscard]] std::vector<double> levels() const {
    std::vector<double> sorted = logarithms_;
    std::erase_if(sorted, [](double logarithm) { return logarithm < -30.0; });
    if (sorted.empty()) return {};
    std::sort(sorted.begin(), sorted.end());
    const double lowest = std::exp(sorted[sorted.size() / 100]);
    std::vector<double> all{round_step(std::exp(sorted[sorted.size() * 985 / 1000]))};
    while (all.size() < 10 && round_step(0.9 * all.back()) > lowest)
      all.push_back(round_step(0.9 * all.back()));
    return all;
  }

  void add_contour(double level, const Pen& pen) {
    const double cell_m = map_->x_m[1] - map_->x_m[0];
    for (std::vector<Point>& line : contours_of(logarithms_, map_->x_m.size(), std::log(level))) {
      for (Point& point : line)
        point = pixel(Complex(map_->x_m[0], map_->y_m[0]) + (cell_m * point));
      picture.line(line, pen);
      if (line.size() > 24) add_label(line, significant_text(level, 3), pen.colour);
    }
  }

  /// After all the lines, so that none runs over one.
  void add_labels() { picture.place(labels_, 0.0); }

  Picture picture;

 private:
  /// At the first free place from the middle of the line on.
  void add_label(const std::vector<Point>& line, const std::string& words,
                 std::string_view colour) {
    const double bottom = pixel({0.0, map_->y_m.front()}).imag();
    for (std::size_t k = 0; k < line.size(); ++k) {
      const Point at = line[(k + (line.size() / 2)) % line.size()];
      const auto is_near = [&](Point other) {
        return std::abs((other - at).real()) < 30.0 && std::abs((other - at).imag()) < 13.0;
      };
      if (at.real() < map_left + 16.0 || at.real() > map_left + map_width - 16.0 ||
          at.imag() < map_top + 8.0 || at.imag() > bottom - 8.0 ||
          std::any_of(taken_.begin(), taken_.end(), is_near))
        continue;
      taken_.push_back(at);
      labels_.text(at, words,
                   {.anchor = Anchor::middle, .size = 10.0, .colour = colour, .halo = true});
      return;
    }
  }

  const FieldMap* map_;
  double scale_;  ///< Pixels in a metre.
  std::vector<double> logarithms_;
  std::vector<Point> taken_;
  Picture labels_;
};

}  // namespace

FieldMap map_of(const FieldSources& sources, std::size_t points) {
  if (points < 100 || points > 4'000'000) {
    refuse(position_named("--map"),
           {"out-of-range", "a map has 100 to 4,000,000 points", "Give another count.",
            "분포도의 점은 100~4,000,000개이다", "다른 수를 준다."});
  }
  Complex low(sources.all.front().axis.real(), 0.0);
  Complex high(low.real(), 1.5);
  for (const LineSource& source : sources.all) {
    low = {std::min(low.real(), source.axis.real()), std::min(low.imag(), source.axis.imag())};
    high = {std::max(high.real(), source.axis.real()), std::max(high.imag(), source.axis.imag())};
  }
  const double height_m =
      std::max((1.3 * high.imag()) - (1.6 * low.imag()), 1.3 * map_aspect * (high - low).real());
  const auto rows =
      static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(points) * map_aspect)));
  const std::size_t columns = points / rows;
  const double cell_m = height_m / static_cast<double>(rows - 1);
  FieldMap map;
  for (std::size_t k = 0; k < columns; ++k) {
    map.x_m.push_back(
        ((low + high).real() / 2.0) +
        (cell_m * (static_cast<double>(k) - (static_cast<double>(columns - 1) / 2.0))));
  }
  // One row lies on the ground.
  const double below = std::ceil(-1.6 * low.imag() / cell_m);
  for (std::size_t k = 0; k < rows; ++k)
    map.y_m.push_back(cell_m * (static_cast<double>(k) - below));
  map.b_ut.reserve(rows * columns);
  for (const double y_m : map.y_m) {
    for (const double x_m : map.x_m) {
      map.b_ut.push_back(sources.magnetic_ut({x_m, y_m}).resultant());
      if (sources.has_charges)
        map.e_kv_per_m.push_back(sources.electric_kv_per_m({x_m, y_m}).resultant());
    }
  }
  return map;
}

Picture draw_map(const FieldStudy& study, const Quantity& quantity, const Voice& say) {
  const FieldMap map = map_of(*study.sources, 25'000);
  MapDrawing drawing(map, quantity.key == across::magnetic.key ? map.b_ut : map.e_kv_per_m);
  drawing.add_frame(say);
  for (const LimitCheck& check : study.limits) {
    if (check.quantity == quantity.key) drawing.add_contour(check.limit, {limit_red, 1.4});
  }
  for (const double level : drawing.levels()) drawing.add_contour(level, {ink::blue, 0.8});
  const double height_m = study.options.profile.height_m;
  if (height_m > map.y_m.front() && height_m < map.y_m.back()) {
    drawing.picture.line(
        {drawing.pixel({map.x_m.front(), height_m}), drawing.pixel({map.x_m.back(), height_m})},
        {.dashes = "4 3"});
  }
  for (const LineSource& source : study.sources->all) {
    const Point centre = drawing.pixel(source.axis);
    const double radius = std::abs(drawing.pixel(source.axis + source.radius_m) - centre);
    drawing.picture.circle(centre, std::max(radius, 1.8), ink::black, {.colour = {}});
  }
  drawing.add_labels();
  return drawing.picture;
}

}  // namespace lineconst
