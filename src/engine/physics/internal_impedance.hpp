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

/// ln(R / (n r)) / n for n wires of radius r on a circle of radius R: what the field close to
/// the wires adds to that of an even sheet of current or charge on the circle.
[[nodiscard]] double ring_logarithm(const Ring& ring, double wire_radius_m);

/// The surface impedances of a body that surrounds others. A ring is a sheet without thickness,
/// so its three are equal.
[[nodiscard]] SurfaceImpedances enclosure_impedances(const Body& body, Complex s);

/// The outer-surface impedance of a body with nothing inside.
[[nodiscard]] Complex core_impedance(const Body& body, Complex s);

}  // namespace lineconst
