#include "engine/thermal/weather.hpp"

#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"

namespace lineconst {
namespace {

constexpr double one_degree = pi / 180.0;

/// The air next to the surface.
struct AirFilm {
  AirFilm(const Weather& weather, double surface_c)
      : celsius((surface_c + weather.air_c) / 2.0),
        rise_k(std::abs(surface_c - weather.air_c)),
        density((1.293 - (1.525e-4 * weather.elevation_m) +
                 (6.379e-9 * weather.elevation_m * weather.elevation_m)) /
                (1.0 + (0.00367 * celsius))),
        attack(std::asin(std::abs(std::sin(weather.wind_angle)))) {}

  double celsius;
  double rise_k;
  double density;  ///< kg/m3
  double attack;   ///< The wind's angle, from 0 to 90 degrees.
};

double ieee_convection(const Weather& weather, double diameter_m, const AirFilm& air) {
  const double t = air.celsius;
  const double viscosity = 1.458e-6 * std::pow(t + 273.0, 1.5) / (t + 383.4);
  const double conductivity = 2.424e-2 + (7.477e-5 * t) - (4.407e-9 * t * t);
  const double reynolds = air.density * weather.wind_m_per_s * diameter_m / viscosity;
  const double direction = 1.194 - std::cos(air.attack) + (0.194 * std::cos(2.0 * air.attack)) +
                           (0.368 * std::sin(2.0 * air.attack));
  const double forced =
      std::max(1.01 + (1.35 * std::pow(reynolds, 0.52)), 0.754 * std::pow(reynolds, 0.6));
  const double natural =
      3.645 * std::sqrt(air.density) * std::pow(diameter_m, 0.75) * std::pow(air.rise_k, 1.25);
  return std::max(direction * conductivity * air.rise_k * forced, natural);
}

double forced_nusselt(const CooledSurface& surface, double reynolds, double attack) {
  const double across = std::sin(attack);
  const auto law = [&](double factor, double power) { return factor * std::pow(reynolds, power); };
  if (surface.is_smooth) {
    const double square = std::max({law(0.583, 0.471), law(0.148, 0.633), law(0.0208, 0.814)});
    return square * std::pow((across * across) + (0.0169 * (1.0 - (across * across))), 0.225);
  }
  if (reynolds < 100.0) return 0.0;
  const double strand_m = surface.strand_m.value_or(0.0);
  const bool is_rough = strand_m / (2.0 * (surface.diameter_m - strand_m)) > 0.05;
  const double fast = is_rough ? law(0.048, 0.8) : law(0.178, 0.633);
  return (reynolds < 2650.0 ? law(0.641, 0.471) : fast) *
         (attack <= 24.0 * one_degree ? 0.42 + (0.68 * std::pow(across, 1.08))
                                      : 0.42 + (0.58 * std::pow(across, 0.9)));
}

double natural_nusselt(double rayleigh) {
  if (rayleigh < 1e2) return 1.02 * std::pow(rayleigh, 0.148);
  if (rayleigh < 1e4) return 0.85 * std::pow(rayleigh, 0.188);
  return rayleigh < 1e7 ? 0.48 * std::pow(rayleigh, 0.25) : 0.125 * std::pow(rayleigh, 0.333);
}

double cigre_convection(const Weather& weather, const CooledSurface& surface, const AirFilm& air) {
  const double t = air.celsius;
  const double d = surface.diameter_m;
  const double viscosity = 17.239e-6 + (4.635e-8 * t) - (2.03e-11 * t * t);
  const double conductivity = 2.368e-2 + (7.23e-5 * t) - (2.763e-8 * t * t);
  const double reynolds = air.density * weather.wind_m_per_s * d / viscosity;
  const double rayleigh = 9.807 * 1005.0 * d * d * d * air.rise_k * air.density * air.density /
                          (viscosity * conductivity * (t + 273.0));
  const double sloping = 1.0 - (1.76e-6 * std::pow(weather.slope / one_degree, 2.5));
  return pi * conductivity * air.rise_k *
         std::max(forced_nusselt(surface, reynolds, air.attack),
                  sloping * natural_nusselt(rayleigh));
}

}  // namespace

double sun_w_per_m2(const Weather& weather, const SunPosition& position) {
  const double declination =
      23.46 * one_degree * std::sin(2.0 * pi * (284.0 + position.day) / 365.0);
  const double hour = 15.0 * one_degree * (position.hour - 12.0);
  // The direction of the sun, as a unit vector.
  const double noonward = std::cos(declination) * std::cos(hour);
  const double up = (std::cos(position.latitude) * noonward) +
                    (std::sin(position.latitude) * std::sin(declination));
  const double north = (std::cos(position.latitude) * std::sin(declination)) -
                       (std::sin(position.latitude) * noonward);
  const double east = -std::cos(declination) * std::sin(hour);
  if (up <= 0.0) return 0.0;
  const double along =
      (north * std::cos(position.line_azimuth)) + (east * std::sin(position.line_azimuth));
  const double across = std::sqrt(std::max(1.0 - (along * along), 0.0));
  const double y = weather.elevation_m;
  if (weather.method == AirMethod::ieee738) {
    const double altitude = std::asin(std::min(up, 1.0)) / one_degree;
    double clear_air = 0.0;
    for (const double term :
         {-4.07608e-9, 1.94318e-6, -3.61118e-4, 3.46921e-2, -1.9220, 63.8044, -42.2391})
      clear_air = (clear_air * altitude) + term;
    return across * (1.0 + (1.148e-4 * y) - (1.108e-8 * y * y)) * std::max(clear_air, 0.0);
  }
  const double at_sea = 1280.0 * position.clearness * up / (up + 0.314);
  const double beam = at_sea + (1.4e-4 * y * (1367.0 - at_sea));
  const double diffuse = std::max(430.5 - (0.3288 * beam), 0.0) * up;
  const double reflected = pi * position.albedo / 2.0;
  return (beam * (across + (reflected * up))) + (diffuse * (1.0 + reflected));
}

HeatFlows heat_flows(const Weather& weather, const CooledSurface& surface, double surface_c) {
  constexpr double stefan_boltzmann = 5.670374419e-8;  // W/(m2 K4)
  const AirFilm air(weather, surface_c);
  const double convection = weather.method == AirMethod::ieee738
                                ? ieee_convection(weather, surface.diameter_m, air)
                                : cigre_convection(weather, surface, air);
  return {.convection = std::copysign(convection, surface_c - weather.air_c),
          .radiation = pi * surface.diameter_m * stefan_boltzmann * weather.emissivity *
                       (std::pow(surface_c + 273.15, 4) - std::pow(weather.air_c + 273.15, 4)),
          .sun = weather.absorptivity * surface.diameter_m * weather.sun_w_per_m2};
}

}  // namespace lineconst
