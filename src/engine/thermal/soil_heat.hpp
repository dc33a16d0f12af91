// The steady heat flow from buried cables to the ground's surface, by IEC 60287-2-1. Every cable
// warms every other, as a line source with its image.
#pragma once

#include <map>
#include <vector>

#include "engine/thermal/cable_losses.hpp"

namespace lineconst {

struct Duct {
  double diameter_m = 0.0;
  double wall_k_m_per_w = 0.0;
};

struct BuriedCable {
  Complex axis{};  ///< x + jy, with y negative.
  CablePlace place = CablePlace::trefoil;
  double share = 1.0;  ///< Of its circuit's current.
};

/// Three like cables. Thermal resistances are in K m/W.
struct BuriedGroup {
  int circuit = 1;
  CableTrio trio{};
  std::array<BuriedCable, 3> cables{};
  double diameter_m = 0.0;
  std::optional<Duct> duct{};  ///< Of plastic.
  bool touches = false;        ///< Its cables, or its ducts.
  double t1 = 0.0;             ///< From the core to the screen, with any factor for touching.
  double t3 = 0.0;             ///< Of the jacket, likewise.
  double dielectric_w_per_m = 0.0;
  double max_c = 0.0;
};

struct WarmSoil {
  double temperature_c = 0.0;
  double resistivity_k_m_per_w = 0.0;
};

struct CableState {
  double core_c = 0.0;
  double screen_c = 0.0;
  double surface_c = 0.0;
  double duct_air_c = 0.0;
  double core_ohm_per_m = 0.0;  ///< At the temperature of its group's hottest core, as IEC has it.
  CableTrio::ScreenLosses screen{};
  double loss_w_per_m = 0.0;  ///< All of it.
};

struct BuriedState {
  std::map<int, double> currents_a{};  ///< By circuit.
  std::vector<CableState> cables{};    ///< Three for each group.
  std::optional<int> runaway{};        ///< A circuit that would pass `hottest_c`.
};

/// Without currents, each circuit carries what brings its hottest core to its limit while the
/// others do the same; that is 0 if it is too hot without any.
[[nodiscard]] BuriedState settle_in_soil(const std::vector<BuriedGroup>& groups,
                                         const WarmSoil& soil,
                                         const std::map<int, double>& currents_a = {});

}  // namespace lineconst
