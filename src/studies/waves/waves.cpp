#include "lineconst/waves.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "line/constants/line_constants.hpp"
#include "line/constants/wave_line.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/laplace.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

using Waveforms = std::vector<std::vector<double>>;
using ManyWaveFunctions = std::function<std::vector<WaveFunctions>(const std::vector<Complex>&)>;

constexpr std::size_t waveform_samples = 680;

/// With no current at the far end, (I + H^2) Yc v2 = 2 H Yc v1.
Waveforms open_end_voltages(const ManyWaveFunctions& functions, std::size_t rows, double rise_s,
                            double step_s) {
  // The inversion asks each row for the same points.
  std::map<std::size_t, std::vector<ComplexMatrix>> known;
  const auto transforms = [&](const std::vector<Complex>& points) -> const auto& {
    std::vector<ComplexMatrix>& values = known[points.size()];
    if (!values.empty()) return values;
    for (const WaveFunctions& at : functions(points)) {
      const Complex s = points[values.size()];
      ComplexMatrix drive(rows, 1);
      drive(0, 0) = 2.0 * (1.0 - std::exp(-s * rise_s)) / (rise_s * s * s);
      values.push_back(solve(product(unit_matrix(rows) + product(at.h, at.h), at.yc),
                             product(at.h, product(at.yc, drive))));
    }
    return values;
  };
  Waveforms voltages;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto transform = [&](const std::vector<Complex>& points) {
      // Those on the real axis only ask how the wave starts, and it starts late.
      std::vector<Complex> values(points.size());
      if (points.front().imag() == 0.0) return values;
      const std::vector<ComplexMatrix>& all = transforms(points);
      for (std::size_t k = 0; k < values.size(); ++k) values[k] = all[k](row, 0);
      return values;
    };
    voltages.push_back(invert_laplace(transform, step_s, waveform_samples).samples);
  }
  return voltages;
}

template <typename Model>
ManyWaveFunctions functions_of(const Model& model) {
  return [&model](const std::vector<Complex>& points) {
    std::vector<WaveFunctions> all;
    all.reserve(points.size());
    for (const Complex s : points) all.push_back(model.at(s));
    return all;
  };
}

/// The RMS and the largest error of the worst row, over the peak.
std::pair<double, double> waveform_errors(const Waveforms& model, const Waveforms& exact) {
  double peak = 0.0;
  double rms = 0.0;
  double worst = 0.0;
  for (std::size_t row = 0; row < exact.size(); ++row) {
    double sum = 0.0;
    for (std::size_t k = 0; k < waveform_samples; ++k) {
      const double error = std::abs(model[row][k] - exact[row][k]);
      peak = std::max(peak, std::abs(exact[row][k]));
      worst = std::max(worst, error);
      sum += error * error;
    }
    rms = std::max(rms, std::sqrt(sum / waveform_samples));
  }
  return {rms / peak, worst / peak};
}

Energisation energised(const ExactLine& line, const WaveModel& model, const MartiModel& marti) {
  const Stage stage({"energisation", "가압 응답"});
  // Ten crossings of the fastest wave, by a ramp that the band and the samples can both follow.
  const double crossing = model.groups.front().delay_s;
  Energisation result{.rise_s = std::max(2.0 / line.top_hz(), 0.2 * crossing)};
  const double step = std::max(10.0 * crossing, 4.0 * result.rise_s) / waveform_samples;
  for (std::size_t k = 0; k < waveform_samples; ++k)
    result.time_s.push_back(step * static_cast<double>(k));
  const auto exact = [&](const std::vector<Complex>& points) {
    std::vector<WaveFunctions> all;
    for (const LinePoint& point : line.at(points)) all.push_back(wave_functions(point));
    return all;
  };
  result.exact_v = open_end_voltages(exact, model.rows, result.rise_s, step);
  result.model_v = open_end_voltages(functions_of(model), model.rows, result.rise_s, step);
  std::tie(result.rms_error, result.worst_error) = waveform_errors(result.model_v, result.exact_v);
  std::tie(result.marti_rms_error, result.marti_worst_error) = waveform_errors(
      open_end_voltages(functions_of(marti), model.rows, result.rise_s, step), result.exact_v);
  return result;
}

}  // namespace

WaveStudy study_waves(const Line& line, const WaveOptions& options) {
  const ResolvedLine resolved = resolve_for_waves(line.spec());
  Log log;
  log.add(resolved.warnings);
  const ExactLine exact = wave_line(resolved, options, log);
  const WaveCheck check(exact);
  const UniversalFit fit = fit_universal_model(exact, check, options.tolerance);
  const MartiFit marti = fit_marti_model(exact, check, options.tolerance);
  const WaveModel& model = fit.model;
  WaveStudy study{
      .constants = constants_at(resolved, prepare(resolved.section), resolved.section.frequency_hz),
      .options = options,
      .yc_poles = pole_count(model.yc.poles),
      .errors = {fit.errors.yc, fit.errors.h, fit.errors.dc_resistance, fit.errors.power_impedance},
      .passive = fit.is_passive,
      .passed = judge_fit(fit, resolved, options.tolerance, log),
      .marti = {marti.ti_hz, marti.zc_error, marti.a_error, marti.ti_errors.yc, marti.ti_errors.h,
                marti.ti_errors.power_impedance, marti.ti_errors.dc_resistance, marti.gain},
      .energisation = energised(exact, model, marti.model)};
  for (const DelayGroup& group : model.groups) {
    study.groups.push_back(
        {group.delay_s, pole_count(group.fractions.poles), residue_ratio(group, model.rows)});
  }
  for (std::size_t k = 0; k < check.omega.size(); ++k) {
    const WaveErrors errors = check.errors_at(k, [&](Complex s) { return model.at(s); });
    study.frequency_hz.push_back(check.omega[k] / (2.0 * pi));
    study.yc_error.push_back(errors.yc);
    study.h_error.push_back(errors.h);
  }
  for (const Text& note : wave_assumptions(resolved.section, exact))
    add_sentence(study.notes, study.korean_notes, note);
  study.warnings = log.warnings();
  return study;
}

}  // namespace lineconst
