#pragma once

#include "engine/pipeline.hpp"
#include "lineconst/batch.hpp"

namespace lineconst {

/// Those of a three-phase circuit, for a lane of the pipeline's last block.
/// Nothing if the line has no such circuit.
[[nodiscard]] std::optional<BatchValues> sequence_of(const Pipeline& pipeline, std::size_t lane,
                                                     int circuit);

/// Replaces the result's sequence, lateral and mutual values with a lane's, at the result's
/// frequency. It leaves out the 012 matrices and the unbalance.
void set_circuit_values(LineConstants& result, const Pipeline& pipeline, std::size_t lane);

/// Adds those, from the result's own phase matrices.
void add_unbalance(LineConstants& result);

}  // namespace lineconst
