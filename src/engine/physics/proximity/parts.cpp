#include "engine/physics/proximity/parts.hpp"

#include <cmath>

namespace lineconst::proximity {
namespace {

std::size_t wires_in(const Body& body) {
  return body.ring ? static_cast<std::size_t>(body.ring->count) : 1;
}

/// `firsts` has each body's first part.
void add_parts(Layout& layout, const std::vector<Body>& bodies, std::size_t index,
               const std::vector<std::size_t>& firsts) {
  const Body& body = bodies[index];
  const Complex axis(body.x_m, body.y_m);
  std::optional<std::size_t> tube = body.enclosure;
  while (tube && bodies[*tube].ring) tube = bodies[*tube].enclosure;
  Part part{.body = index,
            .centre = axis,
            .metal = body.metal,
            .outline = moved(body.outline, axis),
            .in_ring = body.ring.has_value()};
  if (tube) part.wall = firsts[*tube];
  for (std::size_t k = 0; k < wires_in(body); ++k) {
    if (body.ring) {
      const double turns = 0.25 + (static_cast<double>(k) / body.ring->count);
      part.centre = axis + std::polar(body.ring->radius_m, 2.0 * pi * turns);
    }
    layout.parts.push_back(part);
  }
}

void nest(Layout& layout) {
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    Part& part = layout.parts[p];
    (part.wall ? layout.parts[*part.wall].inside : layout.in_the_open).push_back(p);
    part.is_coaxial = part.is_round() && part.inside.size() <= 1;
    for (const std::size_t inner : part.inside) {
      const Part& core = layout.parts[inner];
      part.is_coaxial = part.is_coaxial && core.is_coaxial && core.centre == part.centre;
    }
  }
}

RealMatrix loop_currents_of(const std::vector<Body>& bodies, const Layout& layout,
                            const std::vector<std::size_t>& firsts) {
  std::size_t columns = bodies.size();
  for (const Body& body : bodies) {
    if (body.ring && body.ring->straight) columns += wires_in(body) - 1;
  }
  RealMatrix currents(layout.parts.size(), columns);
  const auto share = [&](std::size_t body, std::size_t column, double current) {
    const std::size_t count = wires_in(bodies[body]);
    for (std::size_t k = 0; k < count; ++k) {
      currents(firsts[body] + k, column) = current / static_cast<double>(count);
    }
  };
  std::size_t circulating = bodies.size();
  for (std::size_t b = 0; b < bodies.size(); ++b) {
    const Body& body = bodies[b];
    share(b, b, 1.0);
    // A tube that returns the current has none left in its own loop. A ring has no loop.
    if (body.enclosure && bodies[*body.enclosure].ring) share(*body.enclosure, b, -1.0);
    for (std::size_t k = 1; body.ring && body.ring->straight && k < wires_in(body); ++k) {
      currents(firsts[b] + k - 1, circulating) = -1.0;
      currents(firsts[b] + k, circulating++) = 1.0;
    }
  }
  return currents;
}

}  // namespace

double Part::gap_to(Complex point) const {
  return is_round() ? std::abs(point - centre) - radius_m() : distance_to(outline, point);
}

std::size_t part_count(const std::vector<Body>& bodies) {
  std::size_t count = 0;
  for (const Body& body : bodies) count += wires_in(body);
  return count;
}

Layout layout_of(const std::vector<Body>& bodies) {
  std::vector<std::size_t> firsts{0};
  for (const Body& body : bodies) firsts.push_back(firsts.back() + wires_in(body));
  Layout layout;
  for (std::size_t b = 0; b < bodies.size(); ++b) add_parts(layout, bodies, b, firsts);
  nest(layout);
  layout.loop_currents = loop_currents_of(bodies, layout, firsts);
  return layout;
}

}  // namespace lineconst::proximity
