#pragma once

#include <vector>

#include "engine/model/cross_section.hpp"
#include "engine/physics/loops.hpp"

namespace lineconst {

inline constexpr double two_pi_eps0 = 2.0 * pi * eps0;

/// 2 pi eps0 times the potential coefficients of the loops, less the earth's part between the
/// outermost bodies: the coats, and the spaces inside cables and pipes.
[[nodiscard]] std::vector<TracedTerm> inner_elastance(const std::vector<TracedBody>& bodies);

/// Puts those of the field solver in place of the formulas', and returns their estimated relative
/// error. `shapes` are the same bodies, fixed.
double solve_inner_elastance(const std::vector<TracedBody>& bodies, const std::vector<Body>& shapes,
                             double tolerance, proximity::FieldSolver& solver,
                             std::vector<TracedTerm>& terms);

/// Maxwell's potential coefficients P in m/F, from the whole elastance: the inner and the earth's.
[[nodiscard]] ComplexMatrix potential_coefficients(const std::vector<Body>& bodies,
                                                   const std::vector<LoopTerm>& elastance);
/// With each charge on its conductor's axis, over a perfectly conducting earth.
[[nodiscard]] ComplexMatrix potential_coefficients(const std::vector<Body>& bodies);

[[nodiscard]] ComplexMatrix nodal_conductance(const std::vector<Body>& bodies);

/// In F/m. A bare body in the soil gets none to earth: its leakage depends on the line's length,
/// so a cross-section cannot give it.
[[nodiscard]] ComplexMatrix nodal_capacitance(const std::vector<Body>& bodies,
                                              const std::vector<LoopTerm>& elastance);

}  // namespace lineconst
