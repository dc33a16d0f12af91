#include "engine/physics/series_impedance.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/pipe.hpp"
#include "engine/physics/proximity/current_distribution.hpp"

namespace lineconst {
namespace {

/// The flux in a body's coats, as a logarithm of radii weighted by permeability.
double magnetic_coats(const Body& body) {
  if (body.coats.empty()) return 0.0;
  double sum = std::log(body.coat_radius_m() / body.surface_radius_m());
  for (const Coat& coat : body.coats) {
    if (coat.relative_permeability == 1.0) continue;
    sum += (coat.relative_permeability - 1.0) * std::log(coat.outer_radius_m / coat.inner_radius_m);
  }
  return sum;
}

/// The greatest offset in a bore over its radius, squared. It is 0 for a ring: its wires are laid
/// in a helix, so no eddy current can close through them.
double squared_eccentricity(const CrossSection& section, const Body& enclosure,
                            const std::vector<std::size_t>& inside) {
  double farthest = 0.0;
  for (const std::size_t i : inside) {
    farthest = std::max(farthest, std::norm(place_in_bore(section.bodies[i], enclosure)));
  }
  return enclosure.ring ? 0.0 : farthest;
}

/// The terms that each body's metal and bore give, at one frequency.
class BodyTerms {
 public:
  BodyTerms(const CrossSection& section, const Contents& contents, Complex s)
      : section_(&section), contents_(&contents), s_(s) {}

  void add(std::size_t index, std::vector<LoopTerm>& terms) {
    const Body& body = section_->bodies[index];
    const std::vector<std::size_t>& inside = (*contents_)[index];
    const Complex k = inductive_factor(s_);
    const SurfaceImpedances wall = surfaces_of(body, !inside.empty());
    terms.push_back({index, index, wall.outer + k * magnetic_coats(body)});
    const std::vector<Complex> reflections = reflections_in(body, inside);
    for (const std::size_t i : inside) {
      terms.push_back({index, i, -wall.transfer});
      for (const std::size_t j : inside) {
        if (j > i) break;
        const Body& first = section_->bodies[i];
        const Body& second = section_->bodies[j];
        const Complex coupling =
            place_in_bore(first, body) * std::conj(place_in_bore(second, body));
        const double direct = std::log(body.bore_radius_m() / pair_of(first, second).distance_m);
        terms.push_back(
            {i, j, wall.inner + k * (direct + reflected_logarithm(reflections, coupling))});
      }
    }
  }

 private:
  struct Known {
    const Body* body = nullptr;
    bool encloses = false;
    SurfaceImpedances surfaces{};
  };

  /// A line has few kinds of metal, so the last few are remembered.
  SurfaceImpedances surfaces_of(const Body& body, bool encloses) {
    for (const Known& known : known_) {
      if (known.body != nullptr && known.encloses == encloses && known.body->metal == body.metal &&
          !known.body->ring && !body.ring) {
        return known.surfaces;
      }
    }
    const SurfaceImpedances surfaces = encloses
                                           ? enclosure_impedances(body, s_)
                                           : SurfaceImpedances{.outer = core_impedance(body, s_)};
    known_.at(count_++ % known_.size()) = {
        .body = &body, .encloses = encloses, .surfaces = surfaces};
    return surfaces;
  }

  [[nodiscard]] std::vector<Complex> reflections_in(const Body& enclosure,
                                                    const std::vector<std::size_t>& inside) const {
    const double farthest = squared_eccentricity(*section_, enclosure, inside);
    if (farthest == 0.0) return {};
    return wall_reflections(enclosure.metal.tube, section_->pipe_wall, s_,
                            harmonics_needed(std::sqrt(farthest)));
  }

  const CrossSection* section_;
  const Contents* contents_;
  Complex s_;
  std::array<Known, 4> known_{};
  std::size_t count_ = 0;
};

}  // namespace

std::optional<PipeWall> pipe_wall_in_use(const CrossSection& section, const Contents& contents) {
  for (std::size_t k = 0; k < section.bodies.size() && !section.proximity_tolerance; ++k) {
    if (squared_eccentricity(section, section.bodies[k], contents[k]) > 0.0)
      return section.pipe_wall;
  }
  return {};
}

double find_inner_impedance(const CrossSection& section, const Contents& contents, Complex s,
                            std::vector<LoopTerm>& terms) {
  terms.clear();
  if (section.proximity_tolerance) {
    const proximity::FieldImpedance field =
        proximity::field_impedance(section.bodies, s, *section.proximity_tolerance);
    for (std::size_t i = 0; i < section.bodies.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) terms.push_back({i, j, field.internal(i, j)});
    }
    return field.convergence.change;
  }
  BodyTerms bodies(section, contents, s);
  for (std::size_t index = 0; index < section.bodies.size(); ++index) bodies.add(index, terms);
  return 0.0;
}

std::vector<double> metal_losses(const CrossSection& section, double frequency_hz,
                                 const std::vector<Complex>& currents_a) {
  const Contents contents = contents_of(section.bodies);
  const std::vector<Complex> loops = loop_currents(section.bodies, currents_a);
  const Complex s = laplace_variable(frequency_hz);
  std::vector<double> losses(section.bodies.size());
  if (section.proximity_tolerance) {
    const proximity::CurrentDistribution flow(
        proximity::field_impedance(section.bodies, s, *section.proximity_tolerance), s, loops);
    for (std::size_t p = 0; p < flow.parts().size(); ++p)
      losses[flow.parts()[p].body] += flow.loss(p);
    return losses;
  }
  BodyTerms bodies(section, contents, s);
  for (std::size_t index = 0; index < losses.size(); ++index) {
    std::vector<LoopTerm> terms;
    bodies.add(index, terms);
    for (const LoopTerm& term : terms) {
      const double power = term.value.real() * (loops[term.i] * std::conj(loops[term.j])).real();
      losses[index] += term.i == term.j ? power : 2.0 * power;
    }
  }
  return losses;
}

}  // namespace lineconst
