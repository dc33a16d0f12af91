// The electrostatic field of one space, by boundary elements: a charge on every metal surface,
// and a bound charge wherever the permittivity changes. The wall of a bore and the surface of the
// earth act through their images.
#pragma once

#include <vector>

#include "engine/model/body.hpp"
#include "engine/physics/proximity/refinement.hpp"

namespace lineconst::proximity {

/// The groups of bodies whose field is not that of concentric circles: those in the air, those in
/// each pipe, and each insulated shape in the soil.
[[nodiscard]] std::vector<std::vector<std::size_t>> electric_spaces(
    const std::vector<Body>& bodies);

/// How many of a body's coats lie under its last semiconducting screen, that one included. The
/// field in them is radial, and is left out here.
[[nodiscard]] std::size_t screened_coats(const Body& body);

struct SpacePotentials {
  /// 2 pi eps0 times the potential coefficients among the space's bodies, to its wall or to earth.
  ComplexMatrix logarithms{};
  Convergence convergence{};
};

/// The unknowns of the first solution whose error can be judged.
[[nodiscard]] std::size_t least_electric_unknowns(const std::vector<Body>& bodies,
                                                  const std::vector<std::size_t>& space);

/// It stops short of the tolerance rather than pass `most_unknowns`.
[[nodiscard]] SpacePotentials space_potentials(const std::vector<Body>& bodies,
                                               const std::vector<std::size_t>& space,
                                               double tolerance);

}  // namespace lineconst::proximity
