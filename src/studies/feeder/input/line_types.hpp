// The constants that a feeder's sections take, in each case.
#pragma once

#include "base/log.hpp"
#include "lineconst/constants.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

struct GeometricType {
  LineType type{};
  double frequency_hz = 0.0;
};

/// One circuit of a line, whose other rows carry no current. A lateral takes its own phases of the
/// line, or else all of a line that has as many. Throws InputError.
[[nodiscard]] GeometricType geometric_type(const Line& line, const Node& section, Phases phases,
                                           const Model& model, Log& log);

struct StatedConstants {
  Sequence z_ohm_per_m{};
  Sequence y_s_per_m{};
  double temperature_c = 20.0;  ///< At which the resistances hold.
};

/// R1 and R0 rise by 0.4 % of their value at 20 degC for each kelvin, as in IEC 60909.
[[nodiscard]] LineType stated_type(const StatedConstants& stated, Phases phases,
                                   const Model& model);

}  // namespace lineconst::feeder
