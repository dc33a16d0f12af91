#include "engine/reduction/wiring.hpp"

#include <algorithm>

#include "engine/reduction/bonding.hpp"

namespace lineconst {
namespace {

/// Terms that cancel are dropped, so that their large values never round the others.
void add_to(Combination& sum, std::size_t index, double factor) {
  const auto same =
      std::find_if(sum.begin(), sum.end(), [&](const Summand& s) { return s.index == index; });
  if (same == sum.end()) {
    sum.push_back({.index = index, .factor = factor});
  } else if (same->factor == -factor) {
    sum.erase(same);
  } else {
    same->factor += factor;
  }
}

/// A conductor's current flows in its own loop, in those of all that enclose it, and in that of
/// its earth bar.
Combination loops_of(const Combination& path, const std::vector<Body>& bodies,
                     const Stretch& stretch,
                     const std::vector<std::optional<std::size_t>>& bar_of) {
  Combination loops;
  for (const Summand& conductor : path) {
    for (std::optional<std::size_t> loop = stretch.place[conductor.index]; loop;
         loop = bodies[*loop].enclosure) {
      add_to(loops, *loop, conductor.factor);
    }
    if (const auto bar = bar_of[conductor.index]) add_to(loops, *bar, conductor.factor);
  }
  return loops;
}

/// A loop's voltage is its body's less its enclosure's.
std::vector<Combination> drives_in(const Stretch& stretch, const std::vector<Body>& bodies,
                                   const Terminals& terminals) {
  std::vector<std::optional<std::size_t>> row_at(bodies.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) row_at[stretch.place[i]] = terminals.row_of[i];
  std::vector<Combination> drives(terminals.rows.size());
  for (std::size_t loop = 0; loop < bodies.size(); ++loop) {
    if (const auto row = row_at[loop]) add_to(drives[*row], loop, 1.0);
    const auto enclosure = bodies[loop].enclosure;
    if (const auto row = enclosure ? row_at[*enclosure] : std::nullopt)
      add_to(drives[*row], loop, -1.0);
  }
  return drives;
}

}  // namespace

Wiring wiring_of(const CrossSection& section, const Terminals& terminals,
                 const std::vector<Stretch>& stretches) {
  const std::vector<Body>& bodies = section.bodies;
  const std::vector<Combination> paths = current_paths(bodies, terminals);
  Wiring wiring{.loops = bodies.size(),
                .closed_paths = paths.size() - terminals.rows.size(),
                .kept_rows = terminals.rows.size()};
  std::vector<std::optional<std::size_t>> bar_of(bodies.size());
  for (const Circuit& circuit : section.circuits) {
    if (earthing_ohm_per_m(circuit) == 0.0) continue;
    for (const std::size_t i : earth_bar_of(section, circuit)) bar_of[i] = wiring.loops;
    ++wiring.loops;
  }
  for (const Stretch& stretch : stretches) {
    wiring.shares.push_back(stretch.share);
    std::vector<Combination>& placed = wiring.paths.emplace_back();
    for (const Combination& path : paths) placed.push_back(loops_of(path, bodies, stretch, bar_of));
    for (Combination drive : wiring.voltages.emplace_back(drives_in(stretch, bodies, terminals))) {
      std::erase_if(drive,
                    [&](const Summand& loop) { return bodies[loop.index].is_bare_in_earth(); });
      wiring.drives.push_back(std::move(drive));
    }
  }
  return wiring;
}

}  // namespace lineconst
