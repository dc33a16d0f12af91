#include <algorithm>
#include <cmath>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_corners = 200;

/// Below a micrometre, a corner is sharp.
double corner_radius(const Node& shape) {
  const double radius = shape.value("corner_radius").value_or(0.0);
  return radius < 1e-6 ? 0.0 : radius;
}

std::optional<Outline> rectangle(Draft& draft, const Node& shape) {
  const double x = shape.value("width").value_or(0.0) / 2;
  const double y = shape.value("height").value_or(0.0) / 2;
  const double half = std::min(x, y);
  const double corner = corner_radius(shape);
  if (corner > half * (1.0 + 1e-9)) {
    draft.log.error(shape.place_of("corner_radius"),
                    {"corner-too-large", R"(corners of "{0}" do not fit this rectangle)",
                     "Their radius can be at most half of its shorter side, {1}.",
                     "반경 “{0}”의 모서리는 이 직사각형에 들어가지 않는다",
                     "반경은 짧은 변의 절반인 {1} 이하여야 한다."},
                    shape.word("corner_radius"), millimetres(half));
    return {};
  }
  const auto flat = [&](double side) { return side - corner < 1e-4 * half ? 0.0 : side - corner; };
  const Complex inner(flat(x), flat(y));
  const std::vector<Complex> centres{inner, -std::conj(inner), -inner, std::conj(inner)};
  if (corner == 0.0) return polygon_outline(centres);
  Outline outline;
  Complex outward = corner;
  for (const Edge& side : polygon_outline(centres)) {
    const Complex start = side.from + outward;
    outward *= Complex(0.0, 1.0);
    outline.push_back({.from = start, .to = side.from + outward, .turn = pi / 2});
    // A fully rounded edge has no flat part.
    if (side.from != side.to) outline.push_back({side.from + outward, side.to + outward});
  }
  return outline;
}

/// It points along x from its cable's axis, with its flat sides set back by half of the gap.
std::optional<Outline> sector(Draft& draft, const Node& shape) {
  const double corner = corner_radius(shape);
  const double radius = shape.value("radius").value_or(0.0) - corner;
  const double setback = (shape.value("gap").value_or(0.0) / 2) + corner;
  const double half_angle = shape.value("angle").value_or(0.0) / 2;
  const double apex = setback / std::sin(half_angle);
  if (apex > 0.99 * radius) {
    draft.log.error(shape, {"no-sector", "the gap and the corners leave nothing of this sector",
                            "Its radius is from the cable's axis to its back. Check the sizes.",
                            "간격과 모서리를 빼면 부채꼴이 남지 않는다",
                            "radius는 케이블 중심에서 도체 바깥면까지이다. 치수를 확인한다."});
    return {};
  }
  const Complex shoulder = Complex(std::sqrt((radius * radius) - (setback * setback)), -setback) *
                           std::polar(1.0, half_angle);
  Outline outline = polygon_outline({apex, std::conj(shoulder), shoulder});
  outline[1].turn = 2.0 * std::arg(shoulder);
  return grown(outline, corner);
}

bool check_crossings(Draft& draft, const Node& shape, const Outline& outline) {
  const std::size_t count = outline.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (outline[i].length() < 1e-9) {
      draft.log.error(
          shape,
          {"repeated-corner", "corners {0} and {1} are the same point", "List each corner once.",
           "꼭짓점 {0}, {1}: 같은 점이다", "꼭짓점은 한 번씩만 적는다."},
          i + 1, ((i + 1) % count) + 1);
      return false;
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      // Neighbours share a corner, and overlap only if one doubles back along the other.
      const bool neighbours = j == i + 1 || j == i + count - 1;
      if (neighbours ? std::abs(corner_angle(outline, j == i + 1 ? i : j)) < pi - 1e-6
                     : !edges_meet(outline[i], outline[j])) {
        continue;
      }
      draft.log.error(
          shape,
          {"self-crossing",
           "the polygon crosses itself: its side from corner {0} meets that from corner {1}",
           "List the corners in their order round the edge, in either direction.",
           "다각형이 스스로 교차한다: {0}번과 {1}번 꼭짓점에서 시작하는 변이 만난다",
           "꼭짓점을 둘레를 따라 한 방향으로 차례로 적는다."},
          i + 1, j + 1);
      return false;
    }
  }
  return true;
}

std::optional<Outline> polygon(Draft& draft, const Node& shape) {
  const std::vector<Node>& x = shape.entries("x");
  const std::vector<Node>& y = shape.entries("y");
  if (x.size() != y.size() || x.size() < 3 || x.size() > most_corners) {
    draft.log.error(
        shape,
        {"corner-count", "the polygon has {0} values of x and {1} of y",
         "Give both for each of 3 to {2} corners.", "다각형의 x 값이 {0}개, y 값이 {1}개이다",
         "꼭짓점 3~{2}개에 대해 둘 다 적는다."},
        x.size(), y.size(), most_corners);
    return {};
  }
  std::vector<Complex> corners;
  corners.reserve(x.size());
  for (std::size_t k = 0; k < x.size(); ++k) corners.emplace_back(x[k].number, y[k].number);
  if (corners.size() > 3 && std::abs(corners.back() - corners.front()) < 1e-9) corners.pop_back();
  if (!check_crossings(draft, shape, polygon_outline(corners))) return {};
  if (area_of(polygon_outline(corners)) < 0.0) std::reverse(corners.begin(), corners.end());
  return polygon_outline(corners);
}

bool refuse_round_keys(Draft& draft, const Node& table) {
  return draft.lacks(
      table,
      {"diameter", "inner_diameter", "area", "perimeter", "gmr", "ac_resistance", "skin_factor",
       "skin_effect", "internal_inductance"},
      {"round-only", "{0} cannot be given with a shape, whose field is solved",
       "Remove it. A shape takes a material, a resistivity or a dc_resistance.",
       "{0}: 전자계를 해석하는 형상에는 쓸 수 없다",
       "이 항목을 지운다. 형상에는 material, resistivity 또는 dc_resistance를 적는다."});
}

}  // namespace

bool is_sector(const Node& table) { return table.at("shape").word("kind") == "sector"; }

std::optional<TracedBody> shaped_core(Draft& draft, const Node& table) {
  const Node& shape = table.at("shape");
  if (!refuse_round_keys(draft, table) || !shape.valid) return {};
  const auto build = shape.word("kind") == "rectangle" ? rectangle : polygon;
  const std::optional<Outline> outline = (is_sector(table) ? sector : build)(draft, shape);
  if (!outline) return {};
  const Complex centroid = centroid_of(*outline);
  return TracedBody{.metal = {.tube = {.outer_radius_m = std::sqrt(area_of(*outline) / pi)}},
                    .x_m = centroid.real(),
                    .y_m = centroid.imag(),
                    .outline = moved(*outline, -centroid)};
}

void place(TracedBody& body, TracedComplex point, const Node& entry, const Node& table) {
  if (!body.outline.empty()) {
    const double angle = entry.value("rotation").value_or(0.0) +
                         (is_sector(table) ? entry.value("angle").value_or(0.0) : 0.0);
    body.outline = moved(body.outline, 0.0, angle);
    point = point + (body.axis() * std::polar(1.0, angle));
  }
  body.x_m = point.real();
  body.y_m = point.imag();
}

}  // namespace lineconst
