#pragma once

#include <cstddef>
#include <vector>

#include "engine/model/metal.hpp"
#include "math/lane_matrix.hpp"

namespace lineconst {

/// How a tube's wall reflects the field of a current that is off its axis: the coefficients of
/// harmonics 1 to each lane's count, and then zeros. They run from (mu_r - 1) / (mu_r + 1), for
/// thick steel at DC, to -1 for a perfect conductor.
///
/// G. W. Brown and R. G. Rocamora (IEEE Transactions on Power Apparatus and Systems 95(1), 1976)
/// give the infinite wall. The finite one adds the wave that returns from the outer surface.
[[nodiscard]] std::vector<ComplexPerLane> wall_reflections(const TubeOf<PerLane>& pipe,
                                                           PipeWall wall, const ComplexPerLane& s,
                                                           const PerLane& counts,
                                                           std::size_t width);

/// The harmonics needed for a current at this fraction of the bore's radius, which is not 0.
[[nodiscard]] double harmonics_needed(double eccentricity);

/// What the wall adds to ln(a / d) between currents at z1 and z2 in a bore of radius a.
/// `coupling` is z1 conj(z2) / a^2.
[[nodiscard]] ComplexPerLane reflected_logarithm(const std::vector<ComplexPerLane>& reflections,
                                                 const ComplexPerLane& coupling, std::size_t width);

}  // namespace lineconst
