#include "engine/physics/proximity/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/proximity/cylinder.hpp"

namespace lineconst::proximity {
namespace {

/// A body further from a neighbour than the root of this, in the neighbour's radii, is never close.
constexpr double squared_reach = 250.0;

template <typename T>
T squared_distance(const BodyOf<T>& first, const BodyOf<T>& second) {
  const T x = first.x_m - second.x_m;
  const T y = first.y_m - second.y_m;
  return (x * x) + (y * y);
}

/// The share of a core's current, squared, that its bonded screens do not return.
template <typename T>
T unscreened(const CrossSectionOf<T>& section, const BodyOf<T>& core, const BodyOf<T>& neighbour,
             const T& reactance) {
  using std::log;
  const std::size_t circuit = section.circuit_index(core.row.circuit);
  const bool crossed = circuit < section.circuits.size() &&
                       section.circuits[circuit].bonding == Bonding::cross_bonded;
  T share = 1.0;
  for (auto index = core.enclosure; index; index = section.bodies[*index].enclosure) {
    const BodyOf<T>& screen = section.bodies[*index];
    const T spread = squared_distance(screen, neighbour) /
                     (screen.surface_radius_m() * screen.surface_radius_m());
    if (spread < 1.0) break;
    if (screen.connection != Connection::grounded || (crossed && screen.row.layer == 0)) continue;
    const T resistance =
        screen.metal.tube.resistance_ohm_per_m() / (screen.ring ? screen.ring->count : 1);
    const T ratio = reactance * (0.5 * log(spread)) / resistance;
    share = share / (1.0 + (ratio * ratio));
  }
  return share;
}

/// Calls see(i, j, drive, least) for each phase conductor i and each neighbour j within reach,
/// until it returns true. No metal absorbs more than half of the drive, so it matters only from
/// `least` up.
template <typename T, typename See>
void for_neighbours(const CrossSectionOf<T>& section, const T& frequency_hz, double share,
                    const See& see) {
  const std::vector<BodyOf<T>>& bodies = section.bodies;
  const T reactance = mu0 * frequency_hz;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const BodyOf<T>& core = bodies[i];
    for (std::size_t j = 0; core.row.role == Role::phase && j < bodies.size(); ++j) {
      if (j == i || bodies[j].ring) continue;
      const T& radius = bodies[j].metal.tube.outer_radius_m;
      // In the order that the check of clearances has, so that a tape has it once.
      const T apart = squared_distance(bodies[std::max(i, j)], bodies[std::min(i, j)]);
      // The formulas already have a wall's answer to the currents inside it.
      if (apart > squared_reach * radius * radius || apart <= radius * radius) continue;
      const T drive =
          reactance * (radius * radius / apart) * unscreened(section, core, bodies[j], reactance);
      if (see(i, j, drive, 2.0 * share * core.metal.tube.resistance_ohm_per_m())) return;
    }
  }
}

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> close_pair(const CrossSection& section,
                                                              double frequency_hz, double share) {
  const Complex s = laplace_variable(frequency_hz);
  std::optional<std::pair<std::size_t, std::size_t>> found;
  for_neighbours(
      section, frequency_hz, share, [&](std::size_t i, std::size_t j, double drive, double least) {
        if (drive < least) return false;
        const Metal& metal = section.bodies[j].metal;
        const Complex reflection =
            tube_scattering(metal.tube, s * metal.skin_factor, 1)[0].from_outside.outside;
        if (-reflection.imag() * drive >
            share * internal_impedance(section.bodies[i].metal, s).real())
          found = {i, j};
        return found.has_value();
      });
  return found;
}

Traced closeness(const TracedSection& section, double share) {
  Traced most = -1.0;
  for_neighbours(section, section.frequency_hz, share,
                 [&](std::size_t, std::size_t, const Traced& drive, const Traced& least) {
                   most = max(most, drive - least);
                   return false;
                 });
  return most;
}

}  // namespace lineconst::proximity
