// The losses of three like single-core cables without armour, by IEC 60287-1-1.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/thermal/heated_metal.hpp"

namespace lineconst {

struct HeatedScreen {
  HeatedMetal metal{};  ///< Of one wire, if it is made of wires.
  int wires = 0;        ///< 0 for a tube or a tape.
  double mean_diameter_m = 0.0;

  [[nodiscard]] double resistance_ohm_per_m(double celsius) const;
};

/// In a row, `leading` and `lagging` are the outer cables, by their phase against the middle one's.
enum class CablePlace : std::uint8_t { trefoil, middle, leading, lagging };

struct CableTrio {
  HeatedMetal core{};
  double proximity_factor = 1.0;  ///< k_p
  std::optional<HeatedScreen> screen{};
  double frequency_hz = 0.0;
  double spacing_m = 0.0;  ///< Between neighbours' axes.
  /// Of the circulating loss with both ends bonded: 1 for those, 0 for a single point.
  double circulating_share = 0.0;
  bool has_eddy_losses = false;
  bool is_transposed = false;  ///< Each core and screen takes each place in turn.

  /// With skin and proximity effect, unless the core has a data sheet's AC resistance.
  [[nodiscard]] double core_ohm_per_m(double celsius) const;

  /// Each is a screen's loss over the square of its core's current: lambda R.
  struct ScreenLosses {
    double circulating_ohm_per_m = 0.0;
    double eddy_ohm_per_m = 0.0;
  };
  [[nodiscard]] ScreenLosses screen_losses(CablePlace place, double screen_c) const;
};

/// That share for cross-bonding with these minor sections.
[[nodiscard]] double cross_bonded_share(const std::array<double, 3>& lengths);

}  // namespace lineconst
