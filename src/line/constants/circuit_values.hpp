#pragma once

#include "engine/pipeline.hpp"
#include "lineconst/batch.hpp"

namespace lineconst {

/// The row of its phase A; nothing unless the circuit has three phases.
[[nodiscard]] std::optional<std::size_t> first_row_of(const Terminals& terminals, int circuit);

inline constexpr double microsiemens_per_km = 1e6 * metres_per_km;

[[nodiscard]] inline BatchValues per_km_values(const SequenceParts& parts) {
  return {.z1_ohm_per_km = parts.positive.impedance * metres_per_km,
          .z0_ohm_per_km = parts.zero.impedance * metres_per_km,
          .y1_us_per_km = parts.positive.admittance * microsiemens_per_km,
          .y0_us_per_km = parts.zero.admittance * microsiemens_per_km};
}

/// Replaces the result's sequence, lateral and mutual values with a lane's, at the result's
/// frequency. It leaves out the 012 matrices and the unbalance.
void set_circuit_values(LineConstants& result, const Pipeline& pipeline, std::size_t lane);

/// Adds those, from the result's own phase matrices.
void add_unbalance(LineConstants& result);

}  // namespace lineconst
