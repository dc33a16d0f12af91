#include "engine/pipeline.hpp"

#include <stdexcept>

#include "base/log.hpp"
#include "engine/physics/proximity/electric_field.hpp"
#include "engine/physics/proximity/field_impedance.hpp"
#include "engine/physics/series_impedance.hpp"
#include "engine/physics/shunt_admittance.hpp"
#include "engine/reduction/bonding.hpp"

namespace lineconst {
namespace {

Complex axis_of(const Case& given, std::size_t body) {
  if (!given.axes.empty()) return given.axes[body];
  return {given.plan->section.bodies[body].x_m, given.plan->section.bodies[body].y_m};
}

void add_terms(LaneMatrix& matrix, std::size_t lane, const std::vector<LoopTerm>& terms) {
  for (const LoopTerm& term : terms) matrix.add(term.i, term.j, lane, term.value);
}

/// Calls use(i, j, pair, formulation, earth) for each pair of outermost bodies.
template <typename Use>
void for_outer_pairs(const Case& given, const Use& use) {
  const CrossSection& section = given.plan->section;
  const std::vector<std::size_t>& outermost = given.plan->contents.back();
  Earth earth = section.earth;
  earth.resistivity_ohm_m = given.earth_resistivity_ohm_m;
  for (const std::size_t i : outermost) {
    for (const std::size_t j : outermost) {
      if (j > i) break;
      const ConductorPair pair =
          i == j ? own_pair(axis_of(given, i), section.bodies[i].coat_radius_m())
                 : pair_of(axis_of(given, i), axis_of(given, j));
      use(i, j, pair, *given.plan->structure.earth.of(pair.kind()), earth);
    }
  }
}

/// Adds the earth's part of the elastance: all of it, or what varies with s. A bare body in the
/// soil has none.
void add_earth_elastance(const Case& given, bool with_constant, std::vector<LoopTerm>& terms) {
  const std::vector<Body>& bodies = given.plan->section.bodies;
  for_outer_pairs(given, [&](std::size_t i, std::size_t j, const ConductorPair& pair,
                             const EarthFormulation& formulation, const Earth& earth) {
    if (bodies[i].is_bare_in_earth() || bodies[j].is_bare_in_earth()) return;
    if (with_constant || !formulation.has_constant_potential())
      terms.push_back({i, j, formulation.potential(pair, earth, given.s)});
  });
}

/// Before any work, if the field solver would need too much memory.
void require_solvable(const CrossSection& section) {
  if (!section.proximity_tolerance) return;
  std::size_t unknowns = proximity::least_magnetic_unknowns(
      section.bodies, laplace_variable(section.frequency_hz), *section.proximity_tolerance);
  for (const std::vector<std::size_t>& space : proximity::electric_spaces(section.bodies)) {
    unknowns = std::max(unknowns, proximity::least_electric_unknowns(section.bodies, space));
  }
  if (unknowns <= proximity::most_unknowns) return;
  refuse(
      position_named("proximity"),
      {"field-too-large", "the field solver would need at least {0} unknowns and {1} GB of memory",
       "Its limit is {2} unknowns. Describe a layer of many wires as a tape, use fewer corners, or "
       "raise proximity_tolerance.",
       "전자계 해석에 미지수 {0}개 이상과 메모리 {1} GB가 필요하다",
       "미지수의 한도는 {2}개이다. 소선이 많은 층은 테이프로 나타내거나, 꼭짓점을 줄이거나, "
       "proximity_tolerance를 키운다."},
      unknowns, significant_text(1e-9 * proximity::bytes_needed(unknowns), 3),
      proximity::most_unknowns);
}

}  // namespace

EarthMethods::EarthMethods(const CrossSection& section) {
  std::array<bool, 3> occurs{};
  for (const Body& body : section.bodies) occurs.at(body.y_m > 0.0 ? 0 : 1) = true;
  occurs[2] = occurs[0] && occurs[1];
  for (std::size_t k = 0; k < occurs.size(); ++k) {
    if (!occurs.at(k)) continue;
    by_kind.at(k) = formulation_for(section.earth_model, static_cast<PairKind>(k), section.earth);
    if (by_kind.at(k) == nullptr) throw std::logic_error("no earth formulation accepts the line");
  }
}

bool EarthMethods::have_constant_potential() const {
  return std::all_of(by_kind.begin(), by_kind.end(), [](const EarthFormulation* formulation) {
    return formulation == nullptr || formulation->has_constant_potential();
  });
}

Plan prepare(const CrossSection& section) {
  require_solvable(section);
  const std::vector<Body>& bodies = section.bodies;
  Plan plan{};
  plan.section = section;
  plan.contents = contents_of(bodies);
  plan.terminals = terminals_of(bodies);
  plan.stretches = bonding_stretches(section);
  plan.structure = {.wiring = wiring_of(section, plan.terminals, plan.stretches),
                    .earth = EarthMethods(section)};
  plan.pipe_wall = pipe_wall_in_use(section, plan.contents);
  plan.elastance_error = find_inner_elastance(section, plan.elastance);
  for (const std::size_t i : plan.contents.back()) {
    (bodies[i].y_m > 0.0 ? plan.structure.in_air : plan.structure.buried).push_back(i);
    // Nothing drives the loop of a bare body in the soil; this keeps its pivot from being zero.
    if (bodies[i].is_bare_in_earth()) plan.elastance.push_back({i, i, 1.0});
  }
  for (const Circuit& circuit : section.circuits) {
    const std::size_t loop = bodies.size() + plan.earthing.size();
    if (earthing_ohm_per_m(circuit) > 0.0)
      plan.earthing.push_back({loop, loop, earthing_ohm_per_m(circuit)});
  }
  plan.phase_conductance_s_per_m =
      reduce_admittance(average_over(plan.stretches, nodal_conductance(bodies)), plan.terminals);
  transpose(plan.phase_conductance_s_per_m, plan.terminals.rows, section);
  for (std::size_t first = 0; first + 2 < plan.terminals.rows.size(); ++first)
    plan.sequence_conductance_s_per_m.push_back(
        sequence_diagonal(plan.phase_conductance_s_per_m, first));
  return plan;
}

Case case_of(const Plan& plan, Complex s) {
  return {.plan = &plan, .s = s, .earth_resistivity_ohm_m = plan.section.earth.resistivity_ohm_m};
}

std::vector<LoopTerm> elastance_at(const Plan& plan, Complex s) {
  std::vector<LoopTerm> terms = plan.elastance;
  add_earth_elastance(case_of(plan, s), true, terms);
  return terms;
}

std::size_t Pipeline::block_size(const Structure& structure) {
  return structure.wiring.loops <= 128 ? block_lanes : 1;
}

void Pipeline::evaluate(std::span<const Case> block) {
  const Wiring& wiring = block.front().plan->structure.wiring;
  const bool moved = place_axes(block);
  find_earth_return(block);
  for (std::size_t lane = 0; lane < block.size(); ++lane) {
    const Case& given = block[lane];
    plans_.at(lane) = given.plan;
    points_.at(lane) = given.s;
    const double error =
        given.inner_impedance != nullptr
            ? given.inner_error
            : find_inner_impedance(given.plan->section, given.plan->contents, given.s, terms_);
    field_errors_.at(lane) = std::max(error, given.plan->elastance_error);
    add_terms(loops_, lane, given.inner_impedance != nullptr ? *given.inner_impedance : terms_);
    add_terms(loops_, lane, given.plan->earthing);
  }
  // A cross-bonded sheath carries one current through its minor sections, so they are averaged
  // before it is eliminated. A ground wire is earthed at every tower, so transposition comes after.
  paths_.reset(wiring.closed_paths + wiring.kept_rows, width_);
  for (std::size_t k = 0; k < wiring.shares.size(); ++k) {
    add_combined(paths_, wiring.shares[k], wiring.paths[k], loops_);
  }
  eliminate(paths_, wiring.closed_paths, scratch_);
  find_capacitance(block, moved);
}

/// Returns whether any differs from the last block's. Spare lanes repeat the last case.
bool Pipeline::place_axes(std::span<const Case> block) {
  const std::vector<std::size_t>& in_air = block.front().plan->structure.in_air;
  const std::size_t width = block.size() == 1 ? 1 : block_lanes;
  bool moved = width != width_;
  width_ = width;
  axes_.resize(in_air.size());
  for (std::size_t lane = 0; lane < width; ++lane) {
    const Case& given = block[std::min(lane, block.size() - 1)];
    const Body* const bodies = given.plan->section.bodies.data();
    const auto set = [&](PerLane& values, double value) {
      moved = moved || values.of[lane] != value;
      values.of[lane] = value;
    };
    for (std::size_t k = 0; k < in_air.size(); ++k) {
      const Complex axis = axis_of(given, in_air[k]);
      set(axes_[k].x_m, axis.real());
      set(axes_[k].height_m, axis.imag());
      set(axes_[k].radius_m, bodies[in_air[k]].coat_radius_m());
    }
  }
  if (moved) find_images(axes_, width, images_);
  return moved;
}

void Pipeline::find_earth_return(std::span<const Case> block) {
  const Structure& structure = block.front().plan->structure;
  loops_.reset(structure.wiring.loops, width_);
  const EarthFormulation* in_air = structure.earth.of(PairKind::in_air);
  const bool in_lanes = in_air != nullptr && in_air->has_carsons_integral;
  if (in_lanes) {
    EarthLanes earth;
    for (std::size_t lane = 0; lane < width_; ++lane) {
      const Case& given = block[std::min(lane, block.size() - 1)];
      Soil soil = given.plan->section.earth;
      soil.resistivity_ohm_m = given.earth_resistivity_ohm_m;
      const Complex square = soil.gamma_squared(given.s);
      earth.s[0].of[lane] = given.s.real();
      earth.s[1].of[lane] = given.s.imag();
      earth.gamma_squared[0].of[lane] = square.real();
      earth.gamma_squared[1].of[lane] = square.imag();
    }
    set_carson_impedance(images_, earth, structure.in_air, loops_);
    if (structure.buried.empty()) return;
  }
  for (std::size_t lane = 0; lane < block.size(); ++lane) {
    const Complex s = block[lane].s;
    for_outer_pairs(block[lane], [&](std::size_t i, std::size_t j, const ConductorPair& pair,
                                     const EarthFormulation& formulation, const Earth& earth) {
      if (in_lanes && pair.kind() == PairKind::in_air) return;
      loops_.add(i, j, lane, inductive_factor(s) * formulation.impedance(pair, earth, s));
    });
  }
}

/// With the drives T as a border, eliminating the loops from [P T'; T 0] leaves -T P^-1 T'.
void Pipeline::find_capacitance(std::span<const Case> block, bool moved) {
  const Structure& structure = block.front().plan->structure;
  const std::vector<Combination>& drives = structure.wiring.drives;
  const std::size_t bodies = block.front().plan->section.bodies.size();
  potentials_.reset(bodies + drives.size(), width_);
  const EarthFormulation* in_air = structure.earth.of(PairKind::in_air);
  const bool by_images = in_air != nullptr && in_air->has_constant_potential();
  for (std::size_t i = 0; by_images && i < structure.in_air.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      std::copy_n(images_.logarithm.entry(i, j), width_,
                  potentials_.entry(structure.in_air[i], structure.in_air[j]));
    }
  }
  const bool varies = !structure.earth.have_constant_potential();
  for (std::size_t lane = 0; lane < block.size(); ++lane) {
    add_terms(potentials_, lane, block[lane].plan->elastance);
    if (!varies) continue;
    terms_.clear();
    add_earth_elastance(block[lane], false, terms_);
    add_terms(potentials_, lane, terms_);
  }
  for (std::size_t row = 0; row < drives.size(); ++row) {
    for (const Summand& loop : drives[row])
      std::fill_n(potentials_.entry(bodies + row, loop.index), width_, loop.factor);
  }
  // Only a line that stands still is worth remembering.
  if (!moved && potentials_ == solved_potentials_) return;
  if (moved) {
    solved_potentials_.reset(0, width_);
  } else {
    solved_potentials_ = potentials_;
  }
  std::swap(potentials_, charges_);
  eliminate(charges_, bodies, scratch_);
}

/// For j <= i.
inline Complex Pipeline::capacitance_at(std::size_t i, std::size_t j, std::size_t lane) const {
  const Wiring& wiring = plans_[0]->structure.wiring;
  std::size_t first = charges_.size() - wiring.drives.size();
  Complex sum;
  for (const double share : wiring.shares) {
    sum -= share * charges_.at(first + i, first + j, lane);
    first += wiring.kept_rows;
  }
  return two_pi_eps0 * sum;
}

SequenceParts Pipeline::sequence_parts(std::size_t lane, std::size_t first) const {
  const Plan& plan = *plans_[lane];
  const auto parts = [&](const ZeroAndPositive& z, const ZeroAndPositive& c) {
    const ZeroAndPositive& g = plan.sequence_conductance_s_per_m[first];
    return SequenceParts{{z.zero, g.zero, c.zero, points_[lane]},
                         {z.positive, g.positive, c.positive, points_[lane]}};
  };
  // Only a transposition across circuits changes a circuit's mean self and mutual terms.
  if (plan.section.transposition.kind == TranspositionKind::full &&
      plan.section.circuits.size() > 1) {
    return parts(sequence_diagonal(phase_impedance(lane), first),
                 sequence_diagonal(phase_capacitance(lane), first));
  }
  const std::size_t path = plan.structure.wiring.closed_paths + first;
  return parts(sequence_diagonal([&](std::size_t i, std::size_t j) {
                 return paths_.at(path + i, path + j, lane);
               }),
               sequence_diagonal([&](std::size_t i, std::size_t j) {
                 return capacitance_at(first + i, first + j, lane);
               }));
}

ComplexMatrix Pipeline::phase_impedance(std::size_t lane) const {
  const Plan& plan = *plans_.at(lane);
  const Wiring& wiring = plan.structure.wiring;
  ComplexMatrix z(wiring.kept_rows, wiring.kept_rows);
  paths_.copy_lane(lane, wiring.closed_paths, z);
  transpose(z, plan.terminals.rows, plan.section);
  return z;
}

ComplexMatrix Pipeline::phase_capacitance(std::size_t lane) const {
  const Plan& plan = *plans_.at(lane);
  const std::size_t n = plan.structure.wiring.kept_rows;
  ComplexMatrix c(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) c(i, j) = c(j, i) = capacitance_at(i, j, lane);
  }
  transpose(c, plan.terminals.rows, plan.section);
  return c;
}

PerMetre<ComplexMatrix> Pipeline::phase_matrices(std::size_t lane) const {
  return {phase_impedance(lane), plan(lane).phase_conductance_s_per_m, phase_capacitance(lane),
          points_.at(lane)};
}

ComplexMatrix Pipeline::primitive_impedance(std::size_t lane) const {
  const std::vector<Body>& bodies = plans_.at(lane)->section.bodies;
  ComplexMatrix loops(bodies.size(), bodies.size());
  loops_.copy_lane(lane, 0, loops);
  return conductor_impedance(bodies, std::move(loops));
}

ComplexMatrix Pipeline::current_shares() const {
  const Plan& plan = *plans_.front();
  return lineconst::current_shares(current_paths(plan.section.bodies, plan.terminals),
                                   plan.terminals, paths_);
}

void matrices_at(const Plan& plan, std::span<const Complex> points,
                 const std::function<void(std::size_t, const Pipeline&, std::size_t)>& take) {
  Pipeline pipeline;
  std::array<Case, block_lanes> block{};
  for (std::size_t first = 0; first < points.size();) {
    const std::size_t size = std::min(Pipeline::block_size(plan.structure), points.size() - first);
    for (std::size_t k = 0; k < size; ++k) block.at(k) = case_of(plan, points[first + k]);
    pipeline.evaluate(std::span(block).first(size));
    for (std::size_t lane = 0; lane < size; ++lane) take(first++, pipeline, lane);
  }
}

}  // namespace lineconst
