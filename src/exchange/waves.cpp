#include "exchange/waves.hpp"

#include "line/constants/validity.hpp"

namespace lineconst {

ExactLine exact_line_of(ExportItem& item) {
  static_cast<void>(item.length_km());
  ExactLine line = wave_line(item.line, item.options->waves, item.log);
  for (const Text& note : wave_assumptions(item.line.section, line))
    item.notes.push_back(note.english);
  return line;
}

WaveModel universal_model_of(ExportItem& item) {
  const ExactLine line = exact_line_of(item);
  const double tolerance = item.options->waves.tolerance;
  UniversalFit fit = fit_universal_model(line, WaveCheck(line), tolerance);
  item.passed = judge_fit(fit, item.line, tolerance, item.log);
  item.notes.push_back(filled(
      "Universal line model, {0} to {1}. Errors: Yc {2} %, H {3} %, R at DC {4} %, Z at {5} Hz "
      "{6} %.",
      hertz(lowest_wave_hz), hertz(line.top_hz()), share_text(fit.errors.yc),
      share_text(fit.errors.h), share_text(fit.errors.dc_resistance), item.constants.frequency_hz,
      share_text(fit.errors.power_impedance)));
  return std::move(fit.model);
}

MartiModel marti_model_of(ExportItem& item) {
  const ExactLine line = exact_line_of(item);
  const double tolerance = item.options->waves.tolerance;
  MartiFit fit = fit_marti_model(line, WaveCheck(line), tolerance);
  item.passed = judge_fit(fit, item.line, tolerance, item.log);
  item.notes.push_back(
      filled("JMarti, {0} to {1}, with Ti at {2} and {3} S/m added to each mode. Errors of "
             "the fit: Zc {4} %, A {5} %.",
             hertz(lowest_wave_hz), hertz(line.top_hz()), hertz(fit.ti_hz),
             marti_conductance_s_per_m, share_text(fit.zc_error), share_text(fit.a_error)));
  return std::move(fit.model);
}

}  // namespace lineconst
