#pragma once

#include "engine/model/body.hpp"
#include "engine/physics/tube.hpp"

namespace lineconst {

/// Internal impedance in ohm/m of a conductor whose current returns outside it, with the
/// resistance and the inductance each from its own model.
///
/// It is analytic in s unless the two models are of different kinds or there is a skin factor:
/// R and L are then taken at the frequency |s|.
[[nodiscard]] Complex internal_impedance(const Metal& metal, Complex s);

/// The same for a block of cases, as `surfaces.outer`. Either all have a skin factor, or none.
void internal_impedance(const MetalOf<PerLane>& metal, bool has_skin_factor,
                        const ComplexPerLane& s, std::size_t width, SurfaceLanes& surfaces);

/// ln(R / (n r)) / n for n wires of radius r on a circle of radius R: what the field close to
/// the wires adds to that of an even sheet of current or charge on the circle.
template <typename T>
[[nodiscard]] T ring_logarithm(const RingOf<T>& ring, const T& wire_radius_m) {
  using std::log;
  return log(ring.radius_m / (ring.count * wire_radius_m)) / ring.count;
}

/// The outer-surface impedance of a body with nothing inside.
[[nodiscard]] Complex core_impedance(const Body& body, Complex s);

}  // namespace lineconst
