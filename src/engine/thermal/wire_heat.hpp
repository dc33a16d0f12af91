// The heat balance of one wire in the air: I² R(T) + sun = convection + radiation.
#pragma once

#include <optional>

#include "engine/thermal/heated_metal.hpp"
#include "engine/thermal/weather.hpp"

namespace lineconst {

struct HeatedWire {
  HeatedMetal metal{};
  double frequency_hz = 0.0;
  CooledSurface surface{};          ///< Over any covering.
  double covering_k_m_per_w = 0.0;  ///< Between the metal and that surface.
  /// Its heat capacity at 20 degC, and how that rises for each kelvin; 0 if it is not known.
  double capacity_j_per_m_k = 0.0;
  double capacity_rise = 0.0;

  [[nodiscard]] double resistance_ohm_per_m(double celsius) const;
};

struct WireState {
  double current_a = 0.0;
  double metal_c = 0.0;
  double surface_c = 0.0;
  HeatFlows flows{};
};

/// Nothing if the air and the sun alone make it as hot.
[[nodiscard]] std::optional<WireState> wire_at_temperature(const HeatedWire& wire,
                                                           const Weather& weather, double metal_c);

/// Nothing if it would pass `hottest_c`.
[[nodiscard]] std::optional<WireState> wire_at_current(const HeatedWire& wire,
                                                       const Weather& weather, double current_a);

/// In K/s, of a bare wire that has a heat capacity.
[[nodiscard]] double warming_rate(const HeatedWire& wire, const Weather& weather, double current_a,
                                  double metal_c);

}  // namespace lineconst
