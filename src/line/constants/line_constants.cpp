#include "line/constants/line_constants.hpp"

#include "engine/physics/shunt_admittance.hpp"
#include "line/constants/circuit_values.hpp"
#include "line/constants/validity.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

LineMatrices matrices_of(const std::vector<std::string>& labels,
                         const PerMetre<ComplexMatrix>& si) {
  const std::size_t n = labels.size();
  LineMatrices matrices{.labels = labels,
                        .z_ohm_per_km = si.impedance * metres_per_km,
                        .y_us_per_km = si.admittance * (1e6 * metres_per_km),
                        .c_nf_per_km = RealMatrix(n, n),
                        .partial_c_nf_per_km = RealMatrix(n, n)};
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const double capacitance = si.capacitance(i, j).real() * (1e9 * metres_per_km);
      matrices.c_nf_per_km(i, j) = capacitance;
      matrices.partial_c_nf_per_km(i, i) += capacitance;
      if (i != j) matrices.partial_c_nf_per_km(i, j) = -capacitance;
    }
  }
  return matrices;
}

Steps steps_of(const Pipeline& pipeline, std::size_t lane,
               const ComplexMatrix& primitive_ohm_per_km) {
  const Plan& plan = pipeline.plan();
  const std::vector<Body>& bodies = plan.section.bodies;
  const ComplexMatrix internal = pipeline.inner_impedance(lane) * metres_per_km;
  return {.internal_z_ohm_per_km = internal,
          .earth_z_ohm_per_km = primitive_ohm_per_km + internal * -1.0,
          .p_km_per_uf = potential_coefficients(bodies, pipeline.loop_elastance(lane)) *
                         (1e-6 / metres_per_km)};
}

}  // namespace

Diagnostic singular_at(const ResolvedLine& line, double frequency_hz) {
  return error_at(line.origin,
                  {"not-computable", "the line's matrices are singular at {0} Hz",
                   "Look for conductors that touch, or sizes that are far out of scale.",
                   "{0} Hz에서 선로의 행렬이 특이행렬이다",
                   "서로 닿은 도체나 크기가 터무니없는 치수가 있는지 확인한다."},
                  frequency_hz);
}

void describe_result(LineConstants& result, const ResolvedLine& line, double frequency_hz,
                     double field_error, bool passive) {
  const CrossSection& section = line.section;
  result.name = line.name;
  result.frequency_hz = frequency_hz;
  result.earth_model = earth_model_names.at(static_cast<std::size_t>(section.earth_model));
  result.assumptions = line.assumptions;
  result.assumptions.earth_resistivity_ohm_m = section.earth.resistivity_ohm_m;
  result.length_km =
      section.length_m ? std::optional(*section.length_m / metres_per_km) : std::nullopt;
  result.warnings = line.warnings;
  for (const Diagnostic& warning : range_warnings(line, frequency_hz, field_error, passive))
    result.warnings.push_back(warning);
}

ConstantsMaker::ConstantsMaker(const ResolvedLine& line, const Plan& plan,
                               const ComputeOptions& options)
    : line_(&line),
      plan_(&plan),
      options_(options),
      conductance_(nodal_conductance(plan.section.bodies)),
      primitive_labels_(labels_of(plan.section.rows())),
      phase_labels_(labels_of(plan.terminals.rows)) {
  if (plan.earth.have_constant_potential())
    constant_capacitance_ = nodal_capacitance(plan.section.bodies, constant_elastance(plan));
}

ComplexMatrix ConstantsMaker::capacitance_of(const Pipeline& pipeline, std::size_t lane) const {
  if (constant_capacitance_) return *constant_capacitance_;
  return nodal_capacitance(plan_->section.bodies, pipeline.loop_elastance(lane));
}

std::vector<LineConstants> ConstantsMaker::at(std::span<const double> frequencies_hz) const {
  std::vector<Complex> points(frequencies_hz.size());
  std::transform(frequencies_hz.begin(), frequencies_hz.end(), points.begin(), laplace_variable);
  std::vector<LineConstants> results;
  matrices_at(*plan_, points, [&](std::size_t k, const Pipeline& pipeline, std::size_t lane) {
    results.push_back(result_of(pipeline, lane, frequencies_hz[k]));
  });
  return results;
}

LineConstants ConstantsMaker::result_of(const Pipeline& pipeline, std::size_t lane,
                                        double frequency_hz) const {
  const Complex s = laplace_variable(frequency_hz);
  LineConstants result{
      .primitive = matrices_of(primitive_labels_, {pipeline.primitive_impedance(lane), conductance_,
                                                   capacitance_of(pipeline, lane), s}),
      .phase = matrices_of(phase_labels_, pipeline.phase_matrices(lane))};
  describe_result(result, *line_, frequency_hz, pipeline.field_error(), is_passive(pipeline, lane));
  for (const LineMatrices* matrices : {&result.primitive, &result.phase}) {
    if (is_finite(matrices->z_ohm_per_km) && is_finite(matrices->y_us_per_km)) continue;
    throw InputError({singular_at(*line_, frequency_hz)});
  }
  set_circuit_values(result, pipeline, lane);
  add_unbalance(result);
  if (options_.steps) result.steps = steps_of(pipeline, lane, result.primitive.z_ohm_per_km);
  return result;
}

LineConstants constants_at(const ResolvedLine& line, const Plan& plan, double frequency_hz,
                           const ComputeOptions& options) {
  return std::move(ConstantsMaker(line, plan, options).at({&frequency_hz, 1}).front());
}

LineConstants compute(const Line& line, const ComputeOptions& options) {
  const ResolvedLine resolved = resolve(line.spec());
  return constants_at(resolved, prepare(resolved.section), resolved.section.frequency_hz, options);
}

}  // namespace lineconst
