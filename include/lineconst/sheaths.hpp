#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lineconst/constants.hpp"

namespace lineconst {

/// An RMS current in one row of the phase matrices.
struct PhaseCurrent {
  std::string label{};  ///< Such as "A" or "B2".
  Complex current_a{};
};

/// One conductor under those currents. In a cross-bonded circuit, a sheath's label follows the
/// current that starts on that cable.
struct ConductorState {
  std::string label{};
  Complex current_a{};
  double loss_w_per_m = 0.0;  ///< The mean along the line.
  /// For a screen: its loss over its core's, lambda_1' of IEC 60287.
  std::optional<double> loss_factor{};
  /// For a screen or a wire that is open at an end, or a cross-bonded screen: its steepest rise in
  /// voltage.
  std::optional<double> induced_v_per_km{};
  /// For any screen and such a wire, where the length is known: its highest voltage to remote
  /// earth.
  std::optional<double> standing_voltage_v{};
};

struct SheathStudy {
  LineConstants constants{};
  std::vector<ConductorState> conductors{};  ///< In the order of the primitive matrices.
  Complex earth_current_a{};                 ///< What returns through the soil.
};

/// A positive-sequence set of this size in every circuit, with phase A at zero degrees.
[[nodiscard]] std::vector<PhaseCurrent> balanced_currents(const Line& line, double current_a);

/// The currents, losses and voltages that given phase currents induce. A row that is not named
/// carries none. Throws InputError.
[[nodiscard]] SheathStudy study_sheaths(const Line& line,
                                        const std::vector<PhaseCurrent>& currents);

}  // namespace lineconst
