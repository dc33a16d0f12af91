#include "line/constants/circuit_values.hpp"

#include "engine/model/constants.hpp"
#include "engine/reduction/sequence.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

std::optional<Complex> percent_of(Complex z_ohm, std::optional<double> base_ohm) {
  return base_ohm ? std::optional(z_ohm * (100.0 / *base_ohm)) : std::nullopt;
}

void set_sequence(SequenceValues& values, const SequenceParts& parts,
                  std::optional<double> base_ohm) {
  const BatchValues own = per_km_values(parts);
  values.z1_ohm_per_km = own.z1_ohm_per_km;
  values.z0_ohm_per_km = own.z0_ohm_per_km;
  values.y1_us_per_km = own.y1_us_per_km;
  values.y0_us_per_km = own.y0_us_per_km;
  values.c1_nf_per_km = parts.positive.capacitance.real() * (1e9 * metres_per_km);
  values.c0_nf_per_km = parts.zero.capacitance.real() * (1e9 * metres_per_km);
  if (!base_ohm) return;
  values.base_ohm = base_ohm;
  values.z1_pct_per_km = percent_of(own.z1_ohm_per_km, base_ohm);
  values.z0_pct_per_km = percent_of(own.z0_ohm_per_km, base_ohm);
  values.y1_pct_per_km = own.y1_us_per_km * (100.0 * 1e-6 * *base_ohm);
  values.y0_pct_per_km = own.y0_us_per_km * (100.0 * 1e-6 * *base_ohm);
}

LateralValues lateral_values(const Plan& plan, const ComplexMatrix& z, std::size_t first,
                             std::size_t last, std::optional<double> base_ohm) {
  const std::vector<Row>& rows = plan.terminals.rows;
  LateralValues values{.circuit = rows[first].circuit,
                       .phases = {rows[first].phase},
                       .zs_ohm_per_km = 0.5 * metres_per_km * (z(first, first) + z(last, last))};
  values.zs_pct_per_km = percent_of(values.zs_ohm_per_km, base_ohm);
  if (last != first) {
    values.phases += rows[last].phase;
    values.zm_ohm_per_km = metres_per_km * z(first, last);
    values.zm_pct_per_km = percent_of(metres_per_km * z(first, last), base_ohm);
  }
  return values;
}

/// The row of a three-phase circuit's phase A.
std::size_t row_in_result(const LineConstants& result, int circuit) {
  std::size_t row = 0;
  for (const SequenceValues& other : result.sequence) row += other.circuit < circuit ? 3 : 0;
  for (const LateralValues& other : result.laterals)
    row += other.circuit < circuit ? other.phases.size() : 0;
  return row;
}

}  // namespace

std::optional<std::size_t> first_row_of(const Terminals& terminals, int circuit) {
  const std::vector<Row>& rows = terminals.rows;
  for (std::size_t first = 0; first + 2 < rows.size(); ++first) {
    const Row& last = rows[first + 2];
    if (rows[first].circuit == circuit && last.circuit == circuit && last.role == Role::phase) {
      return first;
    }
  }
  return {};
}

void set_circuit_values(LineConstants& result, const Pipeline& pipeline, std::size_t lane) {
  const Plan& plan = pipeline.plan();
  const CrossSection& section = pipeline.section(lane);
  const std::vector<Row>& rows = plan.terminals.rows;
  const bool one_circuit =
      section.circuits.size() == 1 && rows.size() >= 3 && rows[2].role == Role::phase;
  const PerMetre<ComplexMatrix> phase =
      one_circuit ? PerMetre<ComplexMatrix>({}, {}, {}, {}) : pipeline.phase_matrices(lane);
  result.sequence.clear();
  result.laterals.clear();
  result.mutual.clear();
  std::size_t end = 0;
  for (const Circuit& circuit : section.circuits) {
    const std::size_t first = end;
    while (end < rows.size() && rows[end].role == Role::phase &&
           rows[end].circuit == circuit.number)
      ++end;
    const std::optional<double> base = base_impedance(section, circuit, circuit);
    if (end - first < 3) {
      result.laterals.push_back(lateral_values(plan, phase.impedance, first, end - 1, base));
      continue;
    }
    for (const SequenceValues& other : result.sequence) {
      const auto between = [&](const ComplexMatrix& matrix) {
        return sequence_matrix(matrix, row_in_result(result, other.circuit), first)(0, 0);
      };
      const Complex z_ohm_per_km = between(phase.impedance) * metres_per_km;
      const Circuit& partner = section.circuits[section.circuit_index(other.circuit)];
      result.mutual.push_back(
          {.circuit = other.circuit,
           .other_circuit = circuit.number,
           .z0m_ohm_per_km = z_ohm_per_km,
           .y0m_us_per_km = between(phase.admittance) * microsiemens_per_km,
           .z0m_pct_per_km = percent_of(z_ohm_per_km, base_impedance(section, partner, circuit))});
    }
    SequenceValues& values = result.sequence.emplace_back();
    values.circuit = circuit.number;
    set_sequence(values, pipeline.sequence(first).at(lane), base);
  }
}

void add_unbalance(LineConstants& result) {
  for (SequenceValues& values : result.sequence) {
    const std::size_t first = row_in_result(result, values.circuit);
    values.z012_ohm_per_km = sequence_matrix(result.phase.z_ohm_per_km, first, first);
    values.y012_us_per_km = sequence_matrix(result.phase.y_us_per_km, first, first);
    const ComplexMatrix currents = inverse(values.z012_ohm_per_km);
    const ComplexMatrix& y = values.y012_us_per_km;
    values.zero_sequence_unbalance_pct = 100.0 * std::abs(currents(0, 1) / currents(1, 1));
    values.negative_sequence_unbalance_pct = 100.0 * std::abs(currents(2, 1) / currents(1, 1));
    values.neutral_displacement_pct = y(0, 0) == 0.0 ? 0.0 : 100.0 * std::abs(y(0, 1) / y(0, 0));
  }
}

}  // namespace lineconst
