#include "engine/thermal/cable_losses.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lineconst {
namespace {

double quartic_law(double x_squared) {
  return x_squared * x_squared / (192.0 + (0.8 * x_squared * x_squared));
}

double skin_share(double x_squared) {
  const double x = std::sqrt(x_squared);
  if (x <= 2.8) return quartic_law(x_squared);
  return x <= 3.8 ? -0.136 - (0.0177 * x) + (0.0563 * x_squared) : (0.354 * x) - 0.733;
}

/// The screens' reactances over their resistance. In trefoil they are equal.
struct ScreenRatios {
  double p = 0.0;  ///< X + Xm
  double q = 0.0;  ///< X - Xm / 3
};

/// (I_screen / I)² with both ends bonded.
double circulating_square(const ScreenRatios& x, CablePlace place) {
  const double of_p = x.p / (1.0 + (x.p * x.p));
  const double of_q = x.q / (1.0 + (x.q * x.q));
  if (place == CablePlace::trefoil || place == CablePlace::middle) return x.q * of_q;
  const double skew = std::numbers::sqrt3 / 2.0 * (x.p - x.q) * of_p * of_q;
  return (0.75 * x.p * of_p) + (0.25 * x.q * of_q) + (place == CablePlace::lagging ? skew : -skew);
}

/// lambda_0 (1 + Delta_1 + Delta_2), for `near` = d / 2s.
double eddy_factor(CablePlace place, double m, double near) {
  const double base = m * m / (1.0 + (m * m)) * near * near;
  const auto term = [&](double factor, double power) { return factor * std::pow(near, power); };
  switch (place) {
    case CablePlace::trefoil:
      return 3.0 * base * (1.0 + term((1.14 * std::pow(m, 2.45)) + 0.33, (0.92 * m) + 1.66));
    case CablePlace::middle:
      return 6.0 * base * (1.0 + term(0.86 * std::pow(m, 3.08), (1.4 * m) + 0.7));
    case CablePlace::leading:
      return 1.5 * base *
             (1.0 + term(4.7 * std::pow(m, 0.7), (0.16 * m) + 2.0) +
              term(21.0 * std::pow(m, 3.3), (1.47 * m) + 5.06));
    case CablePlace::lagging: break;
  }
  const double shielded = 0.74 * (m + 2.0) * std::sqrt(m) / (2.0 + ((m - 0.3) * (m - 0.3)));
  return 1.5 * base * (1.0 - term(shielded, m + 1.0) + term(0.92 * std::pow(m, 3.7), m + 2.0));
}

/// The eddy loss over I² R_s, of a tube in which no current circulates.
double eddy_square(const CableTrio& trio, const HeatedScreen& screen, CablePlace place,
                   double screen_c) {
  const Tube tube = screen.metal.at(screen_c).tube;
  const double omega = 2.0 * pi * trio.frequency_hz;
  const double wall_m = tube.outer_radius_m - tube.inner_radius_m;
  const double outer_m = 2.0 * tube.outer_radius_m;
  const double beta = std::sqrt(mu0 * omega / tube.resistivity_ohm_m);
  const double thick = 1.0 + (std::pow(wall_m / outer_m, 1.74) * ((beta * outer_m) - 1.6));
  const double m = 1e-7 * omega / tube.resistance_ohm_per_m();
  return (thick * eddy_factor(place, m, screen.mean_diameter_m / (2.0 * trio.spacing_m))) +
         (std::pow(beta * wall_m, 4) / 12.0);
}

}  // namespace

double HeatedScreen::resistance_ohm_per_m(double celsius) const {
  return metal.at(celsius).tube.resistance_ohm_per_m() / std::max(wires, 1);
}

double CableTrio::core_ohm_per_m(double celsius) const {
  const Metal metal = core.at(celsius);
  const double direct = metal.tube.resistance_ohm_per_m();
  if (metal.resistance == ResistanceModel::constant) return direct;
  const double x_squared = 8e-7 * pi * frequency_hz / direct;
  const double f = quartic_law(x_squared * proximity_factor);
  const double g = std::pow(2.0 * metal.tube.outer_radius_m / spacing_m, 2);
  return direct * (1.0 + skin_share(x_squared * metal.skin_factor) +
                   (f * g * ((0.312 * g) + (1.18 / (f + 0.27)))));
}

CableTrio::ScreenLosses CableTrio::screen_losses(CablePlace place, double screen_c) const {
  if (!screen) return {};
  const double ohm_per_m = screen->resistance_ohm_per_m(screen_c);
  const double per_logarithm = mu0 * frequency_hz / ohm_per_m;
  const double own = per_logarithm * std::log(2.0 * spacing_m / screen->mean_diameter_m);
  const double mutual = place == CablePlace::trefoil ? 0.0 : per_logarithm * std::numbers::ln2;
  // Screens that take each place in turn all see the geometric mean of the distances.
  const ScreenRatios x = is_transposed ? ScreenRatios{own + (mutual / 3.0), own + (mutual / 3.0)}
                                       : ScreenRatios{own + mutual, own - (mutual / 3.0)};
  ScreenLosses losses{.circulating_ohm_per_m =
                          circulating_share * ohm_per_m * circulating_square(x, place)};
  if (!has_eddy_losses || screen->wires > 0) return losses;
  // Circulating currents weaken the field that drives the eddies.
  const double left =
      (1.0 + ((x.p + x.q) * (x.p + x.q) / 4.0)) / ((1.0 + (x.p * x.p)) * (1.0 + (x.q * x.q)));
  losses.eddy_ohm_per_m = ohm_per_m * eddy_square(*this, *screen, place, screen_c) *
                          (circulating_share == 1.0 ? left : 1.0);
  return losses;
}

double cross_bonded_share(const std::array<double, 3>& lengths) {
  const auto [a, b, c] = lengths;
  const double spread = (((a - b) * (a - b)) + ((b - c) * (b - c)) + ((c - a) * (c - a))) / 2.0;
  return spread / ((a + b + c) * (a + b + c));
}

}  // namespace lineconst
