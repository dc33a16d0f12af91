#include "engine/waves/exact_line.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "engine/reduction/line_admittance.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/linear.hpp"
#include "math/rational/vector_fit.hpp"

namespace lineconst {
namespace {

/// A skin factor scales the frequency of R and of L apart, which is not causal. In its place comes
/// R + a (z(k s) - R), where z is the plain conductor's, and a and k keep the impedance at `s`.
/// That is a plain conductor again, less a resistance, which this returns in ohm/m.
double make_skin_causal(Metal& metal, Complex s) {
  const double dc = metal.tube.resistance_ohm_per_m();
  const Complex wanted = internal_impedance(metal, s) - dc;
  metal.skin_factor = 1.0;
  const auto rise = [&](double k) { return internal_impedance(metal, k * s) - dc; };
  double low = 1e-4;
  double high = 1e2;
  for (int step = 0; step < 50; ++step) {
    const double middle = std::sqrt(low * high);
    (std::arg(rise(middle)) > std::arg(wanted) ? low : high) = middle;
  }
  const double scale = wanted.imag() / rise(low).imag();
  metal.tube.resistivity_ohm_m *= scale;
  metal.tube.relative_permeability *= scale * low;
  return (scale - 1.0) * dc;
}

Plan causal_plan(CrossSection section) {
  const Contents contents = contents_of(section.bodies);
  std::vector<TracedTerm> added;
  for (std::size_t i = 0; i < section.bodies.size() && !section.proximity_tolerance; ++i) {
    Body& body = section.bodies[i];
    if (body.metal.skin_factor == 1.0 || body.ring || !contents[i].empty() ||
        body.metal.resistance != ResistanceModel::bessel ||
        body.metal.inductance != InductanceModel::bessel)
      continue;
    added.push_back({i, i, -make_skin_causal(body.metal, laplace_variable(section.frequency_hz))});
  }
  Plan plan = prepare(section);
  plan.is_causal = true;
  plan.added_resistance = std::move(added);
  return plan;
}

}  // namespace

std::vector<double> ratio_steps(double from, double to, double per_decade) {
  const double steps = std::max(1.0, std::round(per_decade * std::log10(to / from)));
  std::vector<double> values(static_cast<std::size_t>(steps) + 1);
  for (std::size_t k = 0; k < values.size(); ++k)
    values[k] = from * std::pow(to / from, static_cast<double>(k) / steps);
  return values;
}

ComplexMatrix WaveFunctions::series_impedance() const {
  return solve(product(h, yc), unit_matrix(h.rows()) + (product(h, h) * -1.0)) * 0.5;
}

Complex travel_exponent(const Mode& mode) {
  // z y lies in the upper half-plane, or just outside it, so the root's cut is turned to -j.
  return std::polar(1.0, pi / 4) * std::sqrt(Complex(0.0, -1.0) * mode.z * mode.y);
}

WaveFunctions wave_functions(const ComplexMatrix& ti, const std::vector<Complex>& admittances,
                             const std::vector<Complex>& waves) {
  ComplexMatrix carried = ti;
  for (std::size_t k = 0; k < waves.size(); ++k) {
    for (std::size_t i = 0; i < ti.rows(); ++i) carried(i, k) *= waves[k];
  }
  return {from_modes(ti, admittances), product(carried, inverse(ti))};
}

WaveFunctions wave_functions(const Modes& modes) {
  std::vector<Complex> admittances;
  std::vector<Complex> waves;
  for (const Mode& mode : modes.modes) {
    const Complex exponent = travel_exponent(mode);
    admittances.push_back(exponent / mode.z);
    waves.push_back(std::exp(-exponent));
  }
  return wave_functions(modes.ti, admittances, waves);
}

WaveFunctions wave_functions(const LinePoint& point) {
  return wave_functions(modes_of(point.z, point.y));
}

ExactLine::ExactLine(const CrossSection& section, double length_m, double top_hz)
    : plan_(causal_plan(section)), length_m_(length_m), top_hz_(top_hz) {
  if (section.proximity_tolerance) smooth_field();
}

void ExactLine::smooth_field() {
  const CrossSection& section = plan_.section;
  const std::size_t n = section.bodies.size();
  WeightedSamples samples{.omega = ratio_steps(2.0 * pi * lowest_wave_hz, 20.0 * pi * top_hz_, 4),
                          .asymptote = Asymptote::constant};
  samples.values = RealMatrix(n * (n + 1) / 2, 2 * samples.omega.size());
  Stage stage({"frequencies", "주파수"}, samples.omega.size());
  for (std::size_t k = 0; k < samples.omega.size(); ++k, stage.advance()) {
    const auto field = section.solver->magnetic(section.bodies, {0.0, samples.omega[k]},
                                                section.proximity_tolerance.value_or(0.0));
    double least = field->internal(0, 0).real();
    for (std::size_t i = 1; i < n; ++i) least = std::min(least, field->internal(i, i).real());
    samples.weight.push_back(1.0 / least);
    for (std::size_t i = 0, entry = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) samples.set(entry++, k, field->internal(i, j));
    }
  }
  const VectorFit fit = smooth_vector_fit(samples, 3e-4, 20);
  smoothing_error_ = fit.error;
  plan_.smoothed_field = [model = fit.model, n](Complex s) {
    const std::vector<Complex> entries = model.at(s);
    ComplexMatrix internal(n, n);
    for (std::size_t i = 0, entry = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) internal(i, j) = internal(j, i) = entries[entry++];
    }
    return internal;
  };
}

std::vector<LinePoint> ExactLine::at(std::span<const Complex> points) const {
  std::vector<LinePoint> all;
  all.reserve(points.size());
  matrices_at(plan_, points, [&](std::size_t k, const Pipeline& pipeline, std::size_t lane) {
    const PerMetre<ComplexMatrix> own = pipeline.phase_matrices(lane);
    all.push_back({points[k], own.impedance * length_m_, own.admittance * length_m_});
  });
  return all;
}

std::vector<LinePoint> ExactLine::at_omegas(std::span<const double> omegas) const {
  std::vector<Complex> points;
  for (const double omega : omegas) points.emplace_back(0.0, omega);
  return at(points);
}

LinePoint ExactLine::at_hz(double frequency_hz) const {
  return at_omegas(std::array{2.0 * pi * frequency_hz}).front();
}

ComplexMatrix ExactLine::dc_resistance() const {
  ComplexMatrix z = at_hz(1e-7).z;
  for (Complex& entry : z.entries()) entry = entry.real();
  return z;
}

}  // namespace lineconst
