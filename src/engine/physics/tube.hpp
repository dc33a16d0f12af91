#pragma once

#include "engine/model/metal.hpp"
#include "math/lane_matrix.hpp"

namespace lineconst {

/// In ohm/m. A solid wire has only the first.
struct SurfaceImpedances {
  Complex outer{};     ///< For a current that returns outside the tube.
  Complex inner{};     ///< For one that returns inside it.
  Complex transfer{};  ///< The voltage on one surface from the current on the other.
};

/// The exact impedances of a tube with radii a < b, for m = sqrt(s mu / rho) and Re s >= 0:
///
///   outer    = rho m [I0(mb) K1(ma) + K0(mb) I1(ma)] / (2 pi b D)
///   inner    = rho m [I0(ma) K1(mb) + K0(ma) I1(mb)] / (2 pi a D)
///   transfer = rho / (2 pi a b D),    D = I1(mb) K1(ma) - I1(ma) K1(mb)
///
/// Includes skin effect, but not proximity effect or stranding. The reactance keeps its own
/// precision at low frequency, where it can be 1e-12 of the resistance.
///
/// S. A. Schelkunoff, "The electromagnetic theory of coaxial transmission lines and
/// cylindrical shields", Bell System Technical Journal 13(4), 1934.
[[nodiscard]] SurfaceImpedances tube_impedances(const Tube& tube, Complex s);

struct SurfaceLanes {
  ComplexPerLane outer{};
  ComplexPerLane inner{};
  ComplexPerLane transfer{};
};

/// The same for a block of cases.
void tube_impedances(const TubeOf<PerLane>& tube, const ComplexPerLane& s, std::size_t width,
                     SurfaceLanes& impedances);

[[nodiscard]] TubeOf<PerLane> in_lanes(const Tube& tube);

}  // namespace lineconst
