#pragma once

#include <cstddef>
#include <vector>

#include "engine/model/cross_section.hpp"
#include "engine/reduction/transposition.hpp"

namespace lineconst {

/// One major section, cut at every circuit's joints; a single stretch if none is cross-bonded.
///
/// At each joint a sheath's current passes to the cable of the next phase, A to B to C. Where the
/// cores are transposed, the cables move the other way, so each sheath current stays in place.
[[nodiscard]] std::vector<Stretch> bonding_stretches(const CrossSection& section);

/// The bodies whose currents add up to that in a circuit's earthing resistances. Its grounded
/// screens, pipes and neutrals meet at its earth bars; and so do its phases, through the source
/// and the fault, if those are at the end stations.
[[nodiscard]] std::vector<std::size_t> earth_bar_of(const CrossSection& section,
                                                    const Circuit& circuit);

/// The earthing resistance of both ends, spread over the length between them.
template <typename T>
[[nodiscard]] T earthing_ohm_per_m(const CircuitOf<T>& circuit) {
  return circuit.bonded_length_m ? 2.0 * circuit.earthing_resistance_ohm / *circuit.bonded_length_m
                                 : T{};
}

}  // namespace lineconst
