#include "engine/physics/series_impedance.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/pipe.hpp"
#include "engine/physics/proximity/current_distribution.hpp"
#include "engine/physics/proximity/field_solver.hpp"

namespace lineconst {
namespace {

/// The flux in a body's coats, as a logarithm of radii weighted by permeability.
Traced magnetic_coats(const TracedBody& body) {
  if (body.coats.empty()) return 0.0;
  Traced sum = log(body.coat_radius_m() / body.surface_radius_m());
  for (const TracedCoat& coat : body.coats) {
    if (coat.relative_permeability == 1.0) continue;
    sum += (coat.relative_permeability - 1.0) * log(coat.outer_radius_m / coat.inner_radius_m);
  }
  return sum;
}

/// The greatest offset in a bore over its radius, squared. It is 0 for a ring: its wires are laid
/// in a helix, so no eddy current can close through them.
Traced squared_eccentricity(const std::vector<TracedBody>& bodies, const TracedBody& enclosure,
                            const std::vector<std::size_t>& inside) {
  Traced farthest = 0.0;
  if (enclosure.ring) return farthest;
  for (const std::size_t i : inside)
    farthest = max(farthest, place_in_bore(bodies[i], enclosure).norm());
  return farthest;
}

bool is_same_metal(const TracedMetal& a, const TracedMetal& b) {
  return a.resistance == b.resistance && a.inductance == b.inductance &&
         is_same(a.gmr_m, b.gmr_m) && is_same(a.skin_factor, b.skin_factor) &&
         is_same(a.tube.inner_radius_m, b.tube.inner_radius_m) &&
         is_same(a.tube.outer_radius_m, b.tube.outer_radius_m) &&
         is_same(a.tube.resistivity_ohm_m, b.tube.resistivity_ohm_m) &&
         is_same(a.tube.relative_permeability, b.tube.relative_permeability);
}

}  // namespace

InnerImpedance::InnerImpedance(const TracedSection& section, const Contents& contents,
                               Replay* replay)
    : replay_(replay), pipe_wall_(section.pipe_wall), logarithms_(replay) {
  const std::vector<TracedBody>& bodies = section.bodies;
  for (std::size_t index = 0; index < bodies.size(); ++index) {
    const TracedBody& body = bodies[index];
    const std::vector<std::size_t>& inside = contents[index];
    // A ring is a sheet without thickness, so its three surface impedances are equal.
    const MetalLanes& metal = metal_of(body.metal, !inside.empty() && !body.ring);
    const SurfaceLanes& wall = metal.surfaces;
    const double share = body.ring ? 1.0 / body.ring->count : 1.0;
    const Traced gaps =
        body.ring ? ring_logarithm(*body.ring, body.metal.tube.outer_radius_m) : 0.0;
    const auto add = [&](std::size_t i, std::size_t j, const ComplexPerLane& surface, double sign,
                         const Traced& logarithm) -> Recipe& {
      terms_.push_back({.i = i, .j = j});
      recipes_.push_back(
          {.surface = body.ring ? &wall.outer : &surface, .factor = sign * share, .body = index});
      logarithms_.add((sign * gaps) + logarithm, recipes_.back().logarithm);
      return recipes_.back();
    };
    add(index, index, wall.outer, 1.0, magnetic_coats(body));
    const Bore* bore = bore_of(metal, squared_eccentricity(bodies, body, inside));
    for (const std::size_t i : inside) {
      add(index, i, wall.transfer, -1.0, 0.0);
      for (const std::size_t j : inside) {
        if (j > i) break;
        Recipe& pair = add(i, j, wall.inner, 1.0,
                           log(body.bore_radius_m() / distance_between(bodies[i], bodies[j])));
        if (bore == nullptr) continue;
        pair.bore = bore;
        logarithms_.add(place_in_bore(bodies[i], body) * place_in_bore(bodies[j], body).conjugate(),
                        pair.coupling);
      }
    }
  }
}

/// A line has few kinds of metal.
const InnerImpedance::MetalLanes& InnerImpedance::metal_of(const TracedMetal& metal,
                                                           bool encloses) {
  for (const MetalLanes& known : metals_) {
    if (known.encloses == encloses && is_same_metal(known.traced, metal)) return known;
  }
  metals_.push_back({.traced = metal,
                     .copies = BlockCopies(replay_),
                     .encloses = encloses,
                     .has_skin_factor = metal.skin_factor != 1.0});
  MetalLanes& own = metals_.back();
  own.lanes.resistance = metal.resistance;
  own.lanes.inductance = metal.inductance;
  own.copies.add(metal.gmr_m, own.lanes.gmr_m);
  own.copies.add(metal.skin_factor, own.lanes.skin_factor);
  own.copies.add(metal.tube.inner_radius_m, own.lanes.tube.inner_radius_m);
  own.copies.add(metal.tube.outer_radius_m, own.lanes.tube.outer_radius_m);
  own.copies.add(metal.tube.resistivity_ohm_m, own.lanes.tube.resistivity_ohm_m);
  own.copies.add(metal.tube.relative_permeability, own.lanes.tube.relative_permeability);
  return own;
}

const InnerImpedance::Bore* InnerImpedance::bore_of(const MetalLanes& wall,
                                                    const Traced& farthest) {
  if (farthest == 0.0) return nullptr;
  bores_.push_back({.wall = &wall});
  logarithms_.add(sqrt(farthest), bores_.back().eccentricity);
  return &bores_.back();
}

bool InnerImpedance::varies() const {
  return !logarithms_.empty() ||
         std::any_of(metals_.begin(), metals_.end(),
                     [](const MetalLanes& metal) { return !metal.copies.empty(); });
}

void InnerImpedance::find(const CaseBlock& block) {
  for (MetalLanes& metal : metals_) {
    if (!block.has_new_s && metal.copies.empty()) continue;
    metal.copies.take(block.first, block.width);
    if (metal.encloses) {
      tube_impedances(metal.lanes.tube, block.s, block.width, metal.surfaces);
    } else {
      internal_impedance(metal.lanes, metal.has_skin_factor, block.s, block.width, metal.surfaces);
    }
  }
  logarithms_.take(block.first, block.width);
  for (Bore& bore : bores_) {
    PerLane counts;
    for (std::size_t lane = 0; lane < block.width; ++lane)
      counts.of[lane] = harmonics_needed(bore.eccentricity.of[lane]);
    bore.reflections =
        wall_reflections(bore.wall->lanes.tube, pipe_wall_, block.s, counts, block.width);
  }
  ComplexPerLane k;
  for (std::size_t lane = 0; lane < block_lanes; ++lane)
    k.set(lane, inductive_factor(block.s.at(lane)));
  auto term = terms_.begin();
  for (const Recipe& recipe : recipes_) {
    ComplexPerLane logarithm;
    if (recipe.bore != nullptr)
      logarithm = reflected_logarithm(recipe.bore->reflections, recipe.coupling, block.width);
    ComplexPerLane value;
    for (std::size_t lane = 0; lane < block_lanes; ++lane) {
      const double re = logarithm.re.of[lane] + recipe.logarithm.of[lane];
      const double im = logarithm.im.of[lane];
      value.re.of[lane] = (recipe.factor * recipe.surface->re.of[lane]) +
                          ((k.re.of[lane] * re) - (k.im.of[lane] * im));
      value.im.of[lane] = (recipe.factor * recipe.surface->im.of[lane]) +
                          ((k.im.of[lane] * re) + (k.re.of[lane] * im));
    }
    (term++)->value = value;
  }
}

std::optional<PipeWall> pipe_wall_in_use(const TracedSection& section, const Contents& contents) {
  for (std::size_t k = 0; k < section.bodies.size() && !section.proximity_tolerance; ++k) {
    if (squared_eccentricity(section.bodies, section.bodies[k], contents[k]) != 0.0)
      return section.pipe_wall;
  }
  return {};
}

std::vector<double> metal_losses(const CrossSection& section, double frequency_hz,
                                 const std::vector<Complex>& currents_a) {
  const std::vector<Complex> loops = loop_currents(section.bodies, currents_a);
  const Complex s = laplace_variable(frequency_hz);
  std::vector<double> losses(section.bodies.size());
  if (section.proximity_tolerance) {
    const proximity::CurrentDistribution flow(
        *proximity::solver_of(section)->magnetic(section.bodies, s, *section.proximity_tolerance),
        s, loops);
    for (std::size_t p = 0; p < flow.parts().size(); ++p)
      losses[flow.parts()[p].body] += flow.loss(p);
    return losses;
  }
  InnerImpedance inner(as_constants(section), contents_of(section.bodies));
  inner.find({.s = ComplexPerLane::all(s)});
  for (std::size_t k = 0; k < inner.terms().size(); ++k) {
    const LaneTerm& term = inner.terms()[k];
    const double power =
        term.value.at(0).real() * (loops[term.i] * std::conj(loops[term.j])).real();
    losses[inner.body_of(k)] += term.i == term.j ? power : 2.0 * power;
  }
  return losses;
}

}  // namespace lineconst
