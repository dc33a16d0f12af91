#include "lineconst/sheaths.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/physics/series_impedance.hpp"
#include "engine/reduction/bonding.hpp"
#include "line/constants/line_constants.hpp"
#include "line/constants/loading.hpp"

namespace lineconst {
namespace {

Complex earthing_current(const CrossSection& section, const Circuit& circuit,
                         const std::vector<Complex>& currents) {
  Complex total;
  for (const std::size_t i : earth_bar_of(section, circuit)) total += currents[i];
  return total;
}

/// Follows screen or wire i along the stretches, given the drop in V/m of every conductor in each.
void add_voltages(ConductorState& state, const Plan& plan, std::size_t i,
                  const std::vector<Complex>& currents,
                  const std::vector<std::vector<Complex>>& drops) {
  const CrossSection& section = plan.section;
  const Body& body = section.bodies[i];
  const std::size_t index = section.circuit_index(body.row.circuit);
  const Circuit circuit = index < section.circuits.size() && body.row.role == Role::screen
                              ? section.circuits[index]
                              : Circuit{.bonded_length_m = section.length_m};
  const auto minors = circuit.minor_sections_m;
  const std::optional<double> length =
      minors ? std::accumulate(minors->begin(), minors->end(), 0.0) : circuit.bonded_length_m;

  // To remote earth, a screen starts from its earth bar's own voltage. Between two stations it is
  // taken to the local earth, which rises evenly from one bar to the other.
  const Complex earthing = earthing_current(section, circuit, currents);
  const bool local = circuit.earthing_path == EarthingPath::earth;
  const Complex rise = local ? earthing_ohm_per_m(circuit) * earthing : 0.0;
  Complex voltage = local ? 0.0 : -circuit.earthing_resistance_ohm * earthing;
  double highest = std::abs(voltage);
  double steepest = 0.0;
  for (std::size_t k = 0; k < drops.size(); ++k) {
    const Complex drop = drops[k][plan.stretches[k].place[i]] + rise;
    voltage -= drop * plan.stretches[k].share * length.value_or(0.0);
    highest = std::max(highest, std::abs(voltage));
    steepest = std::max(steepest, std::abs(drop));
  }
  const bool crossed = circuit.bonding == Bonding::cross_bonded && body.row.layer == 0;
  if (crossed || body.connection != Connection::grounded) state.induced_v_per_km = 1e3 * steepest;
  if (length) state.standing_voltage_v = highest;
}

}  // namespace

SheathStudy study_sheaths(const Line& line, const std::vector<PhaseCurrent>& currents) {
  const ResolvedLine resolved = resolve(line.spec());
  const Plan plan = prepare(resolved.section);
  const CrossSection& section = plan.section;
  if (section.transposition.kind != TranspositionKind::none) {
    refuse(line.spec().root.place_of("transposition"),
           {"transposed-sheaths", "the induced currents differ in each transposed section",
            R"(Set transposition = "none"; for cross-bonded cables, use transpose_cores.)",
            "연가 구간마다 유도전류가 다르다",
            R"(transposition = "none"으로 하고, 크로스본드에는 transpose_cores를 쓴다.)"});
  }
  SheathStudy study{.constants = constants_at(resolved, plan, section.frequency_hz)};
  const LoadedLine loaded(plan);
  const std::vector<std::optional<Complex>> given = by_row(resolved, plan.terminals.rows, currents);
  const std::vector<Complex> flowing = loaded.body_currents(or_zero(given));
  const std::size_t n = section.bodies.size();
  for (std::size_t i = 0; i < n; ++i) {
    study.conductors.push_back(
        {.label = study.constants.primitive.labels[i], .current_a = flowing[i]});
    study.earth_current_a -= flowing[i];
  }

  std::vector<std::vector<Complex>> drops;
  for (const Stretch& stretch : plan.stretches) {
    std::vector<Complex> placed(n);
    for (std::size_t i = 0; i < n; ++i) placed[stretch.place[i]] = flowing[i];
    drops.push_back(applied(loaded.primitive_ohm_per_m, placed));
    const std::vector<double> losses = metal_losses(section, section.frequency_hz, placed);
    for (std::size_t i = 0; i < n; ++i) {
      study.conductors[i].loss_w_per_m += stretch.share * losses[stretch.place[i]];
    }
  }
  for (std::size_t i = 0; i < n; ++i) {
    const Row& row = section.bodies[i].row;
    const std::optional<std::size_t> kept = plan.terminals.row_of[i];
    const bool is_open_wire =
        (row.role == Role::neutral || row.role == Role::ground_wire) &&
        (kept ? !given[*kept] : section.bodies[i].connection == Connection::open);
    ConductorState& state = study.conductors[i];
    if (is_open_wire || row.role == Role::screen) add_voltages(state, plan, i, flowing, drops);
    if (row.role != Role::screen) continue;
    const double core_loss =
        study.conductors[i - 1 - static_cast<std::size_t>(row.layer)].loss_w_per_m;
    if (core_loss > 0.0) state.loss_factor = state.loss_w_per_m / core_loss;
  }
  return study;
}

}  // namespace lineconst
