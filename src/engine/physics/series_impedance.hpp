#pragma once

#include <vector>

#include "engine/model/cross_section.hpp"
#include "engine/physics/loops.hpp"

namespace lineconst {

/// The loop impedances in ohm/m, less the return through the air and the earth between the axes
/// of the outermost bodies: the metals, their coats, and the spaces inside cables and pipes.
/// For Re s >= 0. It replaces the contents of `terms`, and returns their estimated relative error,
/// which is 0 unless they come from the field solver.
double find_inner_impedance(const CrossSection& section, const Contents& contents, Complex s,
                            std::vector<LoopTerm>& terms);

/// The formula that it takes for cores off a pipe's axis; none if it needs none.
[[nodiscard]] std::optional<PipeWall> pipe_wall_in_use(const CrossSection& section,
                                                       const Contents& contents);

/// The heat in each body's metal in W/m, for given RMS currents in the bodies. A pipe's includes
/// the eddy currents that its cores drive; those from fields outside a body need proximity on.
[[nodiscard]] std::vector<double> metal_losses(const CrossSection& section, double frequency_hz,
                                               const std::vector<Complex>& currents_a);

}  // namespace lineconst
