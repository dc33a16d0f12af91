#pragma once

#include "engine/physics/proximity/unknowns.hpp"

namespace lineconst::proximity {

/// How the empty spaces carry the field between the parts, in units of mu0 / 2 pi. Potentials are
/// zero on the wall of a space, on average; in the open, 1 m from a line current.
///
/// A row of the first two is n times a wave that arrives at a round surface, or the potential at
/// a node. A row of the last two is the mean potential on a round part.
struct Coupling {
  RealMatrix among_unknowns{};
  RealMatrix from_loops{};  ///< A column for each of the layout's loop currents.
  RealMatrix means_from_unknowns{};
  RealMatrix means_from_loops{};
};

[[nodiscard]] Coupling coupling_of(const Layout& layout, const Unknowns& unknowns);

}  // namespace lineconst::proximity
