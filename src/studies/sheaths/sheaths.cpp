#include "lineconst/sheaths.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/physics/series_impedance.hpp"
#include "engine/reduction/bonding.hpp"
#include "line/constants/line_constants.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

ComplexMatrix row_currents(const ResolvedLine& line, const std::vector<std::string>& labels,
                           const std::vector<PhaseCurrent>& currents) {
  ComplexMatrix column(labels.size(), 1);
  std::vector<bool> given(labels.size());
  for (const PhaseCurrent& current : currents) {
    const auto row = static_cast<std::size_t>(
        std::find(labels.begin(), labels.end(), current.label) - labels.begin());
    if (row == labels.size() || given[row] || !(std::abs(current.current_a) <= 1e9)) {
      refuse(line.origin,
             {"bad-current", R"(the current in "{0}" cannot be used)",
              "Give one finite current each to any of {1}.", "“{0}”의 전류를 쓸 수 없다",
              "{1} 중에서 골라 유한한 전류를 하나씩 준다."},
             current.label, joined(labels, ", "));
    }
    column(row, 0) = current.current_a;
    given[row] = true;
  }
  return column;
}

Complex earthing_current(const CrossSection& section, const Circuit& circuit,
                         const ComplexMatrix& currents) {
  Complex total;
  for (const std::size_t i : earth_bar_of(section, circuit)) total += currents(i, 0);
  return total;
}

/// Follows screen i along the stretches, given the drop in V/m of every conductor in each.
void add_voltages(ConductorState& state, const Plan& plan, std::size_t i,
                  const ComplexMatrix& currents, const std::vector<ComplexMatrix>& drops) {
  const CrossSection& section = plan.section;
  const Body& body = section.bodies[i];
  const std::size_t index = section.circuit_index(body.row.circuit);
  const Circuit circuit = index < section.circuits.size()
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
    const Complex drop = drops[k](plan.stretches[k].place[i], 0) + rise;
    voltage -= drop * plan.stretches[k].share * length.value_or(0.0);
    highest = std::max(highest, std::abs(voltage));
    steepest = std::max(steepest, std::abs(drop));
  }
  const bool crossed = circuit.bonding == Bonding::cross_bonded && body.row.layer == 0;
  if (crossed || body.connection != Connection::grounded) state.induced_v_per_km = 1e3 * steepest;
  if (length) state.standing_voltage_v = highest;
}

}  // namespace

std::vector<PhaseCurrent> balanced_currents(const Line& line, double current_a) {
  const std::vector<Row> rows = terminals_of(resolve(line.spec()).section.bodies).rows;
  const std::vector<std::string> labels = labels_of(rows);
  std::vector<PhaseCurrent> currents;
  for (std::size_t i = 0; i < rows.size() && rows[i].role == Role::phase; ++i) {
    const double angle = -2.0 * pi / 3.0 * (rows[i].phase - 'A');
    currents.push_back({.label = labels[i], .current_a = current_a * std::polar(1.0, angle)});
  }
  return currents;
}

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
  Pipeline pipeline(plan);
  pipeline.evaluate(std::array{laplace_variable(section.frequency_hz)});
  const ComplexMatrix primitive = pipeline.primitive_impedance(0);
  const ComplexMatrix flowing = product(
      pipeline.current_shares(), row_currents(resolved, study.constants.phase.labels, currents));
  const std::size_t n = section.bodies.size();
  for (std::size_t i = 0; i < n; ++i) {
    study.conductors.push_back(
        {.label = study.constants.primitive.labels[i], .current_a = flowing(i, 0)});
    study.earth_current_a -= flowing(i, 0);
  }

  std::vector<ComplexMatrix> drops;
  for (const Stretch& stretch : plan.stretches) {
    ComplexMatrix placed(n, 1);
    for (std::size_t i = 0; i < n; ++i) placed(stretch.place[i], 0) = flowing(i, 0);
    drops.push_back(product(primitive, placed));
    const std::vector<double> losses = metal_losses(
        section, section.frequency_hz, {placed.entries().begin(), placed.entries().end()});
    for (std::size_t i = 0; i < n; ++i) {
      study.conductors[i].loss_w_per_m += stretch.share * losses[stretch.place[i]];
    }
  }
  for (std::size_t i = 0; i < n; ++i) {
    const Row& row = section.bodies[i].row;
    if (row.role != Role::screen) continue;
    ConductorState& state = study.conductors[i];
    add_voltages(state, plan, i, flowing, drops);
    const double core_loss =
        study.conductors[i - 1 - static_cast<std::size_t>(row.layer)].loss_w_per_m;
    if (core_loss > 0.0) state.loss_factor = state.loss_w_per_m / core_loss;
  }
  return study;
}

}  // namespace lineconst
