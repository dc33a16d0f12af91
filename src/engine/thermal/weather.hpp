// What the air and the sun give to and take from a round surface, by IEEE 738-2012 and by CIGRE
// Technical Brochure 601 (2014).
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lineconst {

enum class AirMethod : std::uint8_t { ieee738, cigre601 };
inline constexpr std::array<std::string_view, 2> air_method_names{"ieee738", "cigre601"};

/// Angles are in radians, here and below.
struct SunPosition {
  double latitude = 0.0;
  double line_azimuth = 0.0;  ///< From north.
  double day = 0.0;           ///< Of the year.
  double hour = 0.0;          ///< Solar time.
  double albedo = 0.0;        ///< This and the next are CIGRE's.
  double clearness = 1.0;
};

struct Weather {
  AirMethod method = AirMethod::ieee738;
  double air_c = 0.0;
  double wind_m_per_s = 0.0;
  double wind_angle = 0.0;    ///< To the line.
  double sun_w_per_m2 = 0.0;  ///< On the conductor's projected area.
  double emissivity = 0.0;
  double absorptivity = 0.0;
  double elevation_m = 0.0;
  double slope = 0.0;                         ///< Of the span, for CIGRE's natural convection.
  std::optional<SunPosition> sun_position{};  ///< If the sun's power came from it.
};

/// Under a clear sky, by the weather's method.
[[nodiscard]] double sun_w_per_m2(const Weather& weather, const SunPosition& position);

struct CooledSurface {
  double diameter_m = 0.0;
  std::optional<double> strand_m{};  ///< Of the outer layer. Without it, the strands are fine.
  bool is_smooth = false;
};

/// In W/m.
struct HeatFlows {
  double convection = 0.0;
  double radiation = 0.0;
  double sun = 0.0;

  [[nodiscard]] double net_loss() const { return convection + radiation - sun; }
};

[[nodiscard]] HeatFlows heat_flows(const Weather& weather, const CooledSurface& surface,
                                   double surface_c);

}  // namespace lineconst
