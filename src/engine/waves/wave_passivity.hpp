// Whether a wave model can give energy, and the least change that stops it. It is passive if its
// two ends are when they have equal voltages, and when they have opposite ones: if the Hermitian
// parts of (I - H) Yc (I + H)* and of (I + H) Yc (I - H)* are positive.
#pragma once

#include "engine/waves/wave_samples.hpp"

namespace lineconst {

/// With delays there is no test matrix, so it sweeps from DC to beyond every pole. Each eigenvalue
/// below zero becomes a linear bound on the residues of Yc and H, which lifts it to `margin` times
/// the line's least admittance; the residues then change by the least sum of squares at the
/// samples. Returns whether a finer sweep at last finds none.
[[nodiscard]] bool make_passive(WaveModel& model, const WaveSamples& samples, double ratio_cost,
                                double margin);

}  // namespace lineconst
