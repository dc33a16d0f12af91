#include "line/constants/wave_line.hpp"

#include <algorithm>
#include <cmath>

#include "line/constants/validity.hpp"

namespace lineconst {
namespace {

void check_wave_options(const WaveOptions& options) {
  if (!std::isfinite(options.tolerance) || options.tolerance < 1e-4 || options.tolerance > 0.1) {
    refuse(position_named("--tolerance"),
           {"wave-tolerance", "it is not between 0.01 % and 10 %", R"(Write it as "0.5 %".)",
            "0.01 %~10 %의 범위를 벗어난다", R"("0.5 %"와 같이 적는다.)"});
  }
  if (!std::isfinite(options.top_hz) || options.top_hz < 1e3 || options.top_hz > 1e7) {
    refuse(position_named("--up-to"),
           {"wave-band", "it is not between 1 kHz and 10 MHz", R"(Write it as "1 MHz".)",
            "1 kHz~10 MHz의 범위를 벗어난다", R"("1 MHz"와 같이 적는다.)"});
  }
}

void check_wave_rows(const ResolvedLine& line) {
  constexpr std::size_t most_wave_rows = 24;
  const std::size_t rows = terminals_of(line.section.bodies).rows.size();
  if (rows > most_wave_rows) {
    refuse(line.origin,
           {"wave-rows", "the line has {0} rows, and a wave model takes {1}",
            "Ground some conductors.", "행이 {0}개인데 진행파 모델에는 {1}개까지 들어간다",
            "도체 일부를 접지한다."},
           rows, most_wave_rows);
  }
  for (const Body& body : line.section.bodies) {
    if (!body.is_bare_in_earth() || body.connection != Connection::kept) continue;
    refuse(
        line.origin,
        {"wave-bare-row", "a bare conductor in the soil is a row, but carries no wave",
         "Ground it, or give it a jacket.",
         "매설된 나도체가 행으로 남아 있으나 진행파를 싣지 못한다", "접지하거나 외피를 입힌다."});
  }
}

/// The lowest frequency of the band at which the line's own Z or Y is not passive.
std::optional<double> first_active_hz(const ExactLine& exact) {
  if (exact.plan().section.proximity_tolerance) return {};
  const std::vector<double> frequencies = ratio_steps(1.0, exact.top_hz(), 10);
  std::vector<Complex> points(frequencies.size());
  std::transform(frequencies.begin(), frequencies.end(), points.begin(), laplace_variable);
  std::optional<double> first;
  matrices_at(exact.plan(), points, [&](std::size_t k, const Pipeline& pipeline, std::size_t lane) {
    if (!first && !is_passive(pipeline, lane)) first = frequencies[k];
  });
  return first;
}

}  // namespace

std::string share_text(double share) { return significant_text(100.0 * share, 2); }

ResolvedLine resolve_for_waves(const LineSpec& spec) {
  ResolvedLine line = resolve(spec);
  std::erase_if(line.warnings, [](const Diagnostic& each) { return each.code == "kept-rows"; });
  return line;
}

ExactLine wave_line(const ResolvedLine& line, const WaveOptions& options, Log& log) {
  check_wave_options(options);
  if (!line.section.length_m) {
    refuse(line.origin, {"waves-need-length", "a wave model needs the line's length",
                         R"(Give --length "25 km", or add length to the file.)",
                         "진행파 모델에는 선로의 긍장이 필요하다",
                         R"(--length "25 km"를 지정하거나 파일에 length를 적는다.)"});
  }
  check_wave_rows(line);
  ExactLine exact(line.section, *line.section.length_m, options.top_hz);
  log.add(range_warnings(line, options.top_hz, 0.0, true));
  if (const std::optional<double> hz = first_active_hz(exact)) {
    log.warn(line.origin,
             {"data-not-passive", "from about {0}, the line's own Z or Y is not passive",
              "The earth's formulas are past their range there. The model is made passive all the "
              "same; --up-to ends its band sooner.",
              "약 {0}부터 선로의 Z 또는 Y 자체가 수동성을 잃는다",
              "대지 계산식의 범위 밖이다. 모델의 수동성은 따로 확보하며, --up-to로 대역을 줄일 수 "
              "있다."},
             hertz(*hz));
  }
  if (exact.smoothing_error() > options.tolerance) {
    log.warn(line.origin,
             {"rough-field", "the field solution is smooth in frequency only to {0} % of R",
              "The model is fitted to a smooth curve through it. Lower proximity_tolerance.",
              "전자계 해석 결과가 주파수에 대해 R의 {0} %까지만 매끄럽다",
              "모델은 이를 평활한 곡선에 맞춘 것이다. proximity_tolerance를 줄인다."},
             share_text(exact.smoothing_error()));
  }
  return exact;
}

bool judge_fit(const UniversalFit& fit, const ResolvedLine& line, double tolerance, Log& log) {
  if (!fit.is_passive) {
    log.warn(line.origin, {"wave-not-passive", "the model could not be made passive",
                           "A simulation with it may grow without bound. Try another --up-to.",
                           "모델의 수동성을 확보하지 못했다",
                           "과도 해석이 발산할 수 있다. --up-to를 바꾸어 본다."});
  }
  if (fit.errors.worst() > tolerance) {
    log.warn(line.origin,
             {"wave-fit-missed", "the model is {0} % off, and misses the tolerance of {1} %",
              "Lower --up-to, and mend what any other warning names.",
              "모델의 오차가 {0} %로 허용오차 {1} %를 넘는다",
              "--up-to를 낮추고, 다른 경고가 지적한 것을 고친다."},
             share_text(fit.errors.worst()), share_text(tolerance));
  }
  return fit.meets(tolerance);
}

bool judge_fit(const MartiFit& fit, const ResolvedLine& line, double tolerance, Log& log) {
  const WaveErrors& ti = fit.ti_errors;
  if (ti.worst() > tolerance) {
    log.warn(line.origin,
             {"constant-ti",
              "JMarti's constant Ti leaves errors of {0} % in Yc, {1} % in H, {2} % in Z at the "
              "line's frequency and {3} % in R at DC",
              "No fit can mend that. ulm and spice-wideband do not have it.",
              "JMarti의 고정 Ti 때문에 Yc에 {0} %, H에 {1} %, 선로 주파수의 Z에 {2} %, 직류 R에 "
              "{3} %의 오차가 남는다",
              "근사로는 줄일 수 없다. ulm과 spice-wideband에는 이 오차가 없다."},
             share_text(ti.yc), share_text(ti.h), share_text(ti.power_impedance),
             share_text(ti.dc_resistance));
  }
  const double worst = std::max(fit.zc_error, fit.a_error);
  if (fit.gain > 0.0) {
    log.warn(
        line.origin,
        {"wave-not-passive", "a JMarti mode amplifies some waves, by up to {0} % at each crossing",
         "A simulation with it may grow without bound. Export to ulm, or to atp-pi for a short "
         "line.",
         "JMarti의 한 모드가 일부 진행파를 통과할 때마다 최대 {0} % 증폭한다",
         "과도 해석이 발산할 수 있다. ulm으로, 짧은 선로는 atp-pi로 내보낸다."},
        share_text(fit.gain));
  }
  if (worst <= tolerance) return fit.gain <= 0.0;
  log.warn(line.origin,
           {"wave-fit-missed",
            "real poles leave JMarti's modes {0} % off, beyond the tolerance of {1} %",
            "Lower --up-to, or export to ulm.",
            "실수 극점으로는 JMarti 모드의 오차가 {0} %로 허용오차 {1} %를 넘는다",
            "--up-to를 낮추거나 ulm으로 내보낸다."},
           share_text(worst), share_text(tolerance));
  return false;
}

std::vector<Text> wave_assumptions(const CrossSection& section, const ExactLine& exact) {
  std::vector<Text> notes;
  const std::vector<TracedTerm>& elastance = exact.plan().elastance;
  if (std::any_of(elastance.begin(), elastance.end(),
                  [](const TracedTerm& term) { return term.value.imag() != 0.0; })) {
    notes.push_back(
        worded({"A loss tangent is made causal: C falls slowly with frequency, and has "
                "its given value at {0} Hz.",
                "유전정접은 인과적으로 나타낸다. C는 주파수에 따라 서서히 줄며 {0} Hz에서 "
                "주어진 값이다."},
               section.frequency_hz));
  }
  if (!section.proximity_tolerance &&
      std::any_of(section.bodies.begin(), section.bodies.end(),
                  [](const Body& body) { return body.metal.skin_factor != 1.0; })) {
    notes.push_back(worded(
        {"A skin factor is made causal: the conductor keeps its impedance at DC and at {0} Hz.",
         "표피효과 계수는 인과적으로 나타낸다. 도체의 임피던스는 직류와 {0} Hz에서 그대로이다."},
        section.frequency_hz));
  }
  if (section.proximity_tolerance) {
    notes.push_back(worded({"The field solution is smoothed over frequency.",
                            "전자계 해석 결과는 주파수에 대해 평활하였다."}));
  }
  if (std::any_of(section.circuits.begin(), section.circuits.end(),
                  [](const Circuit& circuit) {
                    return circuit.bonding == Bonding::cross_bonded ||
                           circuit.bonding == Bonding::single_point;
                  }) ||
      section.transposition.kind != TranspositionKind::none) {
    notes.push_back(
        worded({"Bonding and transposition are spread evenly along the line, which "
                "holds only for waves longer than their sections.",
                "시스 접지와 연가는 선로 전체에 고르게 분포한 것으로 보며, 이는 파장이 그 "
                "구간보다 길 때에만 맞다."}));
  }
  return notes;
}

std::vector<Line> distinct_lines(const std::vector<Line>& lines) {
  struct Kept {
    std::string values;
    double remoteness;
    const Line* line;
  };
  std::vector<Kept> kept;
  for (const Line& line : lines) {
    Node root = line.spec().root;
    root.erase("name");
    root.erase("frequency");
    const Kept own{values_text(root),
                   std::abs(std::log(resolve(line.spec()).section.frequency_hz / 55.0)), &line};
    const auto same = std::find_if(kept.begin(), kept.end(),
                                   [&](const Kept& other) { return other.values == own.values; });
    if (same == kept.end()) {
      kept.push_back(own);
    } else if (own.remoteness < same->remoteness) {
      *same = own;
    }
  }
  std::vector<Line> distinct;
  distinct.reserve(kept.size());
  for (const Kept& each : kept) distinct.push_back(*each.line);
  return distinct;
}

}  // namespace lineconst
