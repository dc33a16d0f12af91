#include "engine/pipeline.hpp"

#include "base/log.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "engine/physics/shunt_admittance.hpp"
#include "engine/reduction/bonding.hpp"

namespace lineconst {
namespace {

/// Before any work, if the field solver would need too much memory.
void require_solvable(const CrossSection& section, double tolerance) {
  std::size_t unknowns = proximity::least_magnetic_unknowns(
      section.bodies, laplace_variable(section.frequency_hz), tolerance);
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

/// Each circuit's earthing resistance has a loop of its own, after those of the bodies.
std::vector<TracedTerm> earthing_terms(const Plan& plan) {
  const TracedSection& section = plan.traced;
  std::vector<TracedTerm> terms;
  for (const TracedCircuit& circuit : section.circuits) {
    const std::size_t loop = section.bodies.size() + terms.size();
    if (earthing_ohm_per_m(circuit) != 0.0)
      terms.push_back({loop, loop, earthing_ohm_per_m(circuit)});
  }
  terms.insert(terms.end(), plan.added_resistance.begin(), plan.added_resistance.end());
  return terms;
}

/// With the drives T as a border, eliminating the loops from [P T'; T 0] leaves -T P^-1 T'.
std::vector<TracedTerm> bordered_elastance(const Plan& plan) {
  std::vector<TracedTerm> terms = plan.elastance;
  std::size_t row = plan.section.bodies.size();
  for (const Combination& drive : plan.wiring.drives) {
    for (const Summand& loop : drive) terms.push_back({row, loop.index, loop.factor});
    ++row;
  }
  return terms;
}

std::vector<TracedTerm> leakage_terms(const std::vector<TracedBody>& bodies) {
  std::vector<TracedTerm> terms;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (!is_same(bodies[i].conductance_s_per_m, 0.0))
      terms.push_back({i, i, bodies[i].conductance_s_per_m});
  }
  return terms;
}

}  // namespace

Plan prepare(TracedSection section) {
  Plan plan{};
  plan.traced = std::move(section);
  copy_first_case(plan.traced, plan.section);
  const std::vector<TracedBody>& bodies = plan.traced.bodies;
  plan.contents = contents_of(plan.section.bodies);
  plan.terminals = terminals_of(plan.section.bodies);
  plan.stretches = bonding_stretches(plan.section);
  // Of the numbers, this asks which bodies are buried and which circuits have an earthing
  // resistance. `EarthMethods` and `earthing_terms` put the same questions on the tape.
  plan.wiring = wiring_of(plan.section, plan.terminals, plan.stretches);
  plan.earth = EarthMethods(plan.traced);
  plan.pipe_wall = pipe_wall_in_use(plan.traced, plan.contents);
  plan.elastance = inner_elastance(bodies);
  if (const std::optional<Traced>& tolerance = plan.traced.proximity_tolerance) {
    require_solvable(plan.section, fixed(*tolerance));
    plan.traced.solver = plan.section.solver = proximity::solver_of(plan.section);
    std::vector<Body> shapes(bodies.size());
    std::transform(bodies.begin(), bodies.end(), shapes.begin(), fixed_shape);
    plan.elastance_error = solve_inner_elastance(bodies, shapes, fixed(*tolerance),
                                                 *plan.section.solver, plan.elastance);
  }
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    // Nothing drives the loop of a bare body in the soil; this keeps its pivot from being zero.
    if (bodies[i].is_bare_in_earth()) plan.elastance.push_back({i, i, 1.0});
  }
  return plan;
}

Plan prepare(const CrossSection& section) { return prepare(as_constants(section)); }

std::vector<LoopTerm> constant_elastance(const Plan& plan) {
  std::vector<LoopTerm> terms = first_values(plan.elastance);
  const std::vector<Body>& bodies = plan.section.bodies;
  for (const std::size_t i : plan.contents.back()) {
    for (const std::size_t j : plan.contents.back()) {
      if (j > i || bodies[i].is_bare_in_earth() || bodies[j].is_bare_in_earth()) continue;
      const ConductorPair pair = pair_of(bodies[i], bodies[j]);
      terms.push_back({i, j, plan.earth.of(pair.kind())->potential(pair, plan.section.earth, {})});
    }
  }
  return terms;
}

Pipeline::FollowingTerms::FollowingTerms(const std::vector<TracedTerm>& traced, Replay* replay)
    : terms(traced.size()), copies(replay) {
  for (std::size_t k = 0; k < terms.size(); ++k) {
    terms[k] = {.i = traced[k].i, .j = traced[k].j};
    copies.add(traced[k].value, terms[k].value);
  }
}

Pipeline::Pipeline(const Plan& plan, Replay* replay)
    : outer_(plan.traced, plan.contents.back(), plan.earth, replay),
      plan_(&plan),
      frequency_(replay),
      earthing_(earthing_terms(plan), replay),
      elastance_(bordered_elastance(plan), replay),
      leakage_(leakage_terms(plan.traced.bodies), replay) {
  if (!plan.section.proximity_tolerance) inner_.emplace(plan.traced, plan.contents, replay);
  sequence_.s = &block_.s;
  is_lossless_ = plan.earth.have_constant_potential() &&
                 std::all_of(plan.elastance.begin(), plan.elastance.end(),
                             [](const TracedTerm& term) { return term.value.imag() == 0.0; });
  if (replay == nullptr) return;
  inner_varies_ = inner_ ? inner_->varies() : any_varies(plan.traced.bodies);
  frequency_.add(2.0 * pi * plan.traced.frequency_hz, block_.s.im);
  copy_first_case(plan.traced, section_, [&](const Traced& number, double& copy) {
    section_copies_.add(*replay, number, copy);
  });
}

void Pipeline::evaluate(std::span<const Complex> points) {
  for (std::size_t lane = 0; lane < block_lanes; ++lane)
    block_.s.set(lane, points[std::min(lane, points.size() - 1)]);
  run(points.size(), points.size() == 1 ? 1 : block_lanes, true);
}

void Pipeline::evaluate(std::size_t first, std::size_t count) {
  block_.first = first;
  frequency_.take(first, block_size(*plan_));
  run(count, block_size(*plan_), !frequency_.empty());
}

void Pipeline::run(std::size_t count, std::size_t width, bool s_varies) {
  block_.count = count;
  block_.is_first = std::exchange(block_.width, width) != width;
  block_.s_varies = s_varies;
  block_.has_new_s = block_.is_first || s_varies;
  sequence_row_.reset();
  outer_.place(block_);
  if (outer_.impedance_changes(block_) || inner_varies_ || !earthing_.copies.empty())
    find_impedance();
  if (outer_.elastance_changes(block_) || !elastance_.copies.empty() || plan_->is_causal)
    find_capacitance();
  if (!leakage_.terms.empty() && (block_.is_first || !leakage_.copies.empty())) find_conductance();
}

void Pipeline::solve_field() {
  const CrossSection& own = section(0);
  ComplexMatrix internal;
  if (plan_->smoothed_field) {
    internal = plan_->smoothed_field(block_.s.at(0));
  } else {
    const auto field =
        own.solver->magnetic(own.bodies, block_.s.at(0), own.proximity_tolerance.value_or(0.0));
    internal = field->internal;
    field_error_ = field->convergence.change;
  }
  field_terms_.clear();
  for (std::size_t i = 0; i < own.bodies.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      field_terms_.push_back({ComplexPerLane::all(internal(i, j)), i, j});
  }
}

std::span<const LaneTerm> Pipeline::inner_terms() const {
  return inner_ ? inner_->terms() : field_terms_;
}

void Pipeline::find_impedance() {
  const Wiring& wiring = plan_->wiring;
  resistive_lanes_.reset();
  outer_.set_impedance(block_, wiring.loops, loops_);
  if (block_.has_new_s || inner_varies_) inner_ ? inner_->find(block_) : solve_field();
  add_terms(loops_, inner_terms());
  earthing_.copies.take(block_.first, block_.width);
  add_terms(loops_, earthing_.terms);
  // A cross-bonded sheath carries one current through its minor sections, so they are averaged
  // before it is eliminated. A ground wire is earthed at every tower, so transposition comes after.
  combine(paths_, wiring.shares, wiring.paths, loops_);
  eliminate(paths_, wiring.closed_paths, scratch_);
}

void Pipeline::find_capacitance() {
  const std::vector<Combination>& drives = plan_->wiring.drives;
  const std::size_t bodies = plan_->section.bodies.size();
  charges_.reset(bodies + drives.size(), block_.width);
  outer_.set_elastance(charges_);
  elastance_.copies.take(block_.first, block_.width);
  if (plan_->is_causal) make_causal();
  add_terms(charges_, elastance_.terms);
  eliminate(charges_, bodies, scratch_, is_lossless_);
}

void Pipeline::make_causal() {
  const double omega = 2.0 * pi * plan_->section.frequency_hz;
  for (std::size_t k = 0; k < plan_->elastance.size(); ++k) {
    const double real = plan_->elastance[k].value.real().first_value();
    const double imaginary = plan_->elastance[k].value.imag().first_value();
    if (real == 0.0 || imaginary == 0.0) continue;
    const double delta = std::atan(imaginary / real);
    for (std::size_t lane = 0; lane < block_.width; ++lane) {
      elastance_.terms[k].value.set(
          lane, real / std::cos(delta) * std::pow(block_.s.at(lane) / omega, 2.0 * delta / pi));
    }
  }
}

void Pipeline::find_conductance() {
  const Wiring& wiring = plan_->wiring;
  leaking_loops_.reset(plan_->section.bodies.size(), block_.width);
  leakage_.copies.take(block_.first, block_.width);
  add_terms(leaking_loops_, leakage_.terms);
  combine(conductance_, wiring.shares, wiring.voltages, leaking_loops_);
}

const CrossSection& Pipeline::section(std::size_t lane) const {
  section_copies_.take(block_.first + lane);
  return section_copies_.empty() ? plan_->section : section_;
}

const SequenceLanes& Pipeline::sequence(std::size_t first_row) const {
  if (std::exchange(sequence_row_, first_row) == first_row) return sequence_;
  SequenceLanes::Both& z = sequence_.impedance;
  SequenceLanes::Both& g = sequence_.conductance;
  SequenceLanes::Both& c = sequence_.capacitance;
  // Only a transposition across circuits changes a circuit's mean self and mutual terms.
  if (plan_->section.transposition.kind == TranspositionKind::full &&
      plan_->section.circuits.size() > 1) {
    for (std::size_t lane = 0; lane < block_.count; ++lane) {
      const auto set = [&](SequenceLanes::Both& both, const ComplexMatrix& matrix) {
        const ZeroAndPositive diagonal = sequence_diagonal(matrix, first_row);
        both.zero.set(lane, diagonal.zero);
        both.positive.set(lane, diagonal.positive);
      };
      set(z, phase_impedance(lane));
      set(g, phase_conductance(lane));
      set(c, phase_capacitance(lane));
    }
    return sequence_;
  }
  const Wiring& wiring = plan_->wiring;
  find_sequence_diagonal(paths_, {wiring.closed_paths + first_row}, 1.0, z.zero, z.positive);
  find_sequence_diagonal(
      charges_,
      {charges_.size() - wiring.drives.size() + first_row, wiring.shares, wiring.kept_rows},
      -two_pi_eps0, c.zero, c.positive);
  if (conductance_.size() > 0)
    find_sequence_diagonal(conductance_, {first_row}, 1.0, g.zero, g.positive);
  return sequence_;
}

ComplexMatrix Pipeline::transposed(ComplexMatrix matrix, std::size_t lane) const {
  transpose(matrix, plan_->terminals.rows, section(lane));
  return matrix;
}

ComplexMatrix Pipeline::phase_impedance(std::size_t lane) const {
  const Wiring& wiring = plan_->wiring;
  ComplexMatrix z(wiring.kept_rows, wiring.kept_rows);
  paths_.copy_lane(lane, wiring.closed_paths, z);
  return transposed(std::move(z), lane);
}

ComplexMatrix Pipeline::phase_conductance(std::size_t lane) const {
  ComplexMatrix g(plan_->wiring.kept_rows, plan_->wiring.kept_rows);
  if (conductance_.size() == 0) return g;
  conductance_.copy_lane(lane, 0, g);
  return transposed(std::move(g), lane);
}

ComplexMatrix Pipeline::phase_capacitance(std::size_t lane) const {
  const Wiring& wiring = plan_->wiring;
  const std::size_t n = wiring.kept_rows;
  ComplexMatrix c(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      std::size_t first = charges_.size() - wiring.drives.size();
      Complex sum;
      for (const double share : wiring.shares) {
        sum -= share * charges_.at(first + i, first + j, lane);
        first += n;
      }
      c(i, j) = c(j, i) = two_pi_eps0 * sum;
    }
  }
  return transposed(std::move(c), lane);
}

PerMetre<ComplexMatrix> Pipeline::phase_matrices(std::size_t lane) const {
  return {phase_impedance(lane), phase_conductance(lane), phase_capacitance(lane),
          block_.s.at(lane)};
}

ComplexMatrix Pipeline::primitive_impedance(std::size_t lane) const {
  const std::vector<Body>& bodies = plan_->section.bodies;
  ComplexMatrix loops(bodies.size(), bodies.size());
  loops_.copy_lane(lane, 0, loops);
  return conductor_impedance(bodies, std::move(loops));
}

ComplexMatrix Pipeline::inner_impedance(std::size_t lane) const {
  std::vector<LoopTerm> terms;
  for (const LaneTerm& term : inner_terms()) terms.push_back({term.i, term.j, term.value.at(lane)});
  return conductor_impedance(plan_->section.bodies, matrix_of(terms, plan_->section.bodies.size()));
}

std::vector<LoopTerm> Pipeline::loop_elastance(std::size_t lane) const {
  if (plan_->earth.have_constant_potential()) return constant_elastance(*plan_);
  std::vector<LoopTerm> terms = first_values(plan_->elastance);
  for (const LaneTerm& term : outer_.varying_potentials())
    terms.push_back({term.i, term.j, term.value.at(lane)});
  return terms;
}

/// The conductors' matrices are congruent to the loops', so they are definite if those are. Re Y
/// has the signs of Im P.
unsigned Pipeline::resistive_lanes() const {
  if (resistive_lanes_) return *resistive_lanes_;
  const std::size_t bodies = plan_->section.bodies.size();
  unsigned lanes = definite_lanes(loops_, bodies, scratch_);
  if (!plan_->earth.have_constant_potential()) {
    constexpr double least_loss_tangent = -1e-6;
    LaneMatrix losses;
    losses.reset(bodies, block_.width);
    for (const auto* terms : {&elastance_.terms, &outer_.varying_potentials()}) {
      for (const LaneTerm& term : *terms) {
        for (std::size_t lane = 0; lane < block_.width && term.i < bodies; ++lane) {
          const Complex p = term.value.at(lane);
          losses.add(std::max(term.i, term.j), std::min(term.i, term.j), lane,
                     p.imag() - (least_loss_tangent * p.real()));
        }
      }
    }
    lanes &= definite_lanes(losses, bodies, scratch_);
  }
  return resistive_lanes_.emplace(lanes);
}

ComplexMatrix Pipeline::current_shares() const {
  return lineconst::current_shares(current_paths(plan_->section.bodies, plan_->terminals),
                                   plan_->terminals, paths_);
}

void matrices_at(const Plan& plan, std::span<const Complex> points,
                 const std::function<void(std::size_t, const Pipeline&, std::size_t)>& take) {
  Pipeline pipeline(plan);
  for (std::size_t first = 0; first < points.size();) {
    const std::size_t size = std::min(Pipeline::block_size(plan), points.size() - first);
    pipeline.evaluate(points.subspan(first, size));
    for (std::size_t lane = 0; lane < size; ++lane) take(first++, pipeline, lane);
  }
}

}  // namespace lineconst
