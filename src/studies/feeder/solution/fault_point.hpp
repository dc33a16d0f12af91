// Faults at one point, from the feeder's Thevenin equivalent there.
#pragma once

#include "lineconst/feeder.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

inline constexpr std::array<FaultKind, 4> fault_kinds{FaultKind::three_phase, FaultKind::line_line,
                                                      FaultKind::line_ground,
                                                      FaultKind::double_line_ground};
inline constexpr std::array<Phrase, 4> fault_names{{{"three-phase", "3상 단락"},
                                                    {"line-line", "선간 단락"},
                                                    {"line-ground", "1선 지락"},
                                                    {"double-line-ground", "2선 지락"}}};

[[nodiscard]] inline bool is_earthed(FaultKind kind) {
  return kind == FaultKind::line_ground || kind == FaultKind::double_line_ground;
}

struct Thevenin {
  Block z_ohm{};
  Phasors open_v{};
  Phases phases = all_phases;
};

struct Fault {
  FaultKind kind = FaultKind::three_phase;
  Phases phases{};
  Phasors current_a{};  ///< Out of the feeder.
};

/// Each kind on each choice of phases; A and B-C come first.
///
/// With Y the inverse of Z + R_phase on the faulted phases, I = Y (V - v). The fault's common point
/// has v = R_earth ΣI, or without earth, the v that makes ΣI zero.
[[nodiscard]] std::vector<Fault> faults_at(const Thevenin& point,
                                           const FaultResistance& resistance);

/// Of the choices of phases, the maximum case takes the highest current and the minimum the lowest.
void keep_extreme(std::optional<double>& kept, double value, Case which);

[[nodiscard]] FaultCurrents currents_at(const Thevenin& point, const FaultResistance& resistance,
                                        Case which, double nominal_v);

}  // namespace lineconst::feeder
