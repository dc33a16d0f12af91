// Values outside these are possible, but more often a slip of a unit.
#pragma once

namespace lineconst {

inline constexpr double lowest_usual_resistivity_ohm_m = 0.1;
inline constexpr double highest_usual_resistivity_ohm_m = 1e5;
inline constexpr double lowest_usual_wire_m = 2.0;
inline constexpr double widest_usual_circuit_m = 100.0;
inline constexpr double highest_usual_tower_m = 250.0;

}  // namespace lineconst
