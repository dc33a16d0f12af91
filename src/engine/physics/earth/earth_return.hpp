#pragma once

#include "engine/model/earth.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// Two conductors as the earth sees them, or one conductor twice.
struct ConductorPair {
  double y1_m = 0.0;  ///< Heights; negative below ground.
  double y2_m = 0.0;
  double x_m = 0.0;         ///< Horizontal distance, not negative.
  double distance_m = 0.0;  ///< Between the axes; the outer radius, for a self term.
};

/// ln(D / d), where D is the distance to the other conductor's image. Both are in the air.
[[nodiscard]] double image_logarithm(const ConductorPair& pair);

/// sqrt(s mu0 / rho) in 1/m: the inverse of the complex depth of penetration.
[[nodiscard]] Complex earth_propagation(const Earth& earth, Complex s);

/// Self or mutual impedance in ohm/m of the space outside the conductors, with return through
/// the earth, for Re s >= 0. Unless the earth is plain and Carson's series whole, both must be in
/// the air.
[[nodiscard]] Complex earth_return_impedance(const ConductorPair& pair, const Earth& earth,
                                             EarthModel model, Complex s);

}  // namespace lineconst
