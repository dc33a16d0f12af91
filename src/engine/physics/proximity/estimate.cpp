#include "engine/physics/proximity/estimate.hpp"

#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/proximity/cylinder.hpp"

namespace lineconst::proximity {
namespace {

double squared_distance(const Body& first, const Body& second) {
  const double x = first.x_m - second.x_m;
  const double y = first.y_m - second.y_m;
  return (x * x) + (y * y);
}

/// The share of a core's current, squared, that its bonded screens do not return.
double unscreened(const CrossSection& section, const Body& core, const Body& neighbour, Complex s) {
  const std::size_t circuit = section.circuit_index(core.row.circuit);
  const bool crossed = circuit < section.circuits.size() &&
                       section.circuits[circuit].bonding == Bonding::cross_bonded;
  double share = 1.0;
  for (auto index = core.enclosure; index; index = section.bodies[*index].enclosure) {
    const Body& screen = section.bodies[*index];
    const double distance = std::sqrt(squared_distance(screen, neighbour));
    if (distance < screen.surface_radius_m()) break;
    if (screen.connection != Connection::grounded || (crossed && screen.row.layer == 0)) continue;
    const double resistance =
        screen.metal.tube.resistance_ohm_per_m() / (screen.ring ? screen.ring->count : 1);
    const Complex loop = inductive_factor(s) * std::log(distance / screen.surface_radius_m());
    share /= std::norm(1.0 + loop / resistance);
  }
  return share;
}

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> close_pair(const CrossSection& section,
                                                              double frequency_hz, double share) {
  const std::vector<Body>& bodies = section.bodies;
  const Complex s = laplace_variable(frequency_hz);
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const Body& core = bodies[i];
    for (std::size_t j = 0; core.row.role == Role::phase && j < bodies.size(); ++j) {
      const Tube& tube = bodies[j].metal.tube;
      const double radius_squared = tube.outer_radius_m * tube.outer_radius_m;
      const double apart = squared_distance(core, bodies[j]);
      // The formulas already have a wall's answer to the currents inside it.
      if (apart > squared_reach * radius_squared || apart <= radius_squared || bodies[j].ring)
        continue;
      // No metal absorbs more than half of the drive, and screens only lessen it.
      const double least = 2.0 * share * core.metal.tube.resistance_ohm_per_m();
      double drive = inductive_factor(s).imag() * radius_squared / apart;
      if (drive >= least) drive *= unscreened(section, core, bodies[j], s);
      if (drive < least) continue;
      const Complex reflection =
          tube_scattering(tube, s * bodies[j].metal.skin_factor, 1)[0].from_outside.outside;
      if (-reflection.imag() * drive > share * internal_impedance(core.metal, s).real()) {
        return std::pair(i, j);
      }
    }
  }
  return {};
}

}  // namespace lineconst::proximity
