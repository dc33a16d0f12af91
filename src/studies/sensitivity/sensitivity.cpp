#include "lineconst/sensitivity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "line/resolve/resolve.hpp"
#include "lineconst/internal/progress.hpp"
#include "studies/sensitivity/deviations.hpp"

namespace lineconst {
namespace {

/// Lengths that are measured from an arbitrary origin, or that shift a conductor bodily.
bool is_position(const NumericInput& input) {
  const std::string_view name = input.key->name;
  return name == "x" || name == "height" || name == "midspan_height" || name == "sag" ||
         name == "offset" || (name == "depth" && !input.path.ends_with("corrugation.depth"));
}

/// 1 % of the least distance between two axes, to one digit.
double position_step_m(const CrossSection& section) {
  double least = std::numeric_limits<double>::max();
  for (const Body& body : section.bodies) {
    for (const Body& other : section.bodies) {
      const double distance = std::hypot(body.x_m - other.x_m, body.y_m - other.y_m);
      if (distance > 0.0) least = std::min(least, distance);
    }
  }
  return parse_number(significant_text(least / 100.0, 1)).value_or(0.0);
}

double standard_step(const NumericInput& input, double position_step) {
  if (is_position(input)) return position_step;
  if (input.key->dimension == Dimension::temperature) return 1.0;
  if (input.key->dimension == Dimension::angle) return unit_of(*input.key, "deg").factor;
  return std::abs(input.value.value_or(0.0)) / 100.0;
}

/// By a central difference over a thousandth of the step, or a one-sided one where conductors
/// touch. Nothing if the line is valid on neither side.
std::optional<InputEffect> effect_of(const LineSpec& line, const Deviation& deviation,
                                     int circuit) {
  constexpr double share = 1e-3;
  const Trials trials(line, deviation.inputs, circuit);
  const TrialResult nominal = trials.checked(deviation.values_at(0.0));
  const auto sides = trials.run({deviation.values_at(share), deviation.values_at(-share)}, 1);
  if (!sides[0] && !sides[1]) return {};
  std::array<double, 4> change{};  // In percent of 1 ohm/km.
  for (std::size_t k = 0; k < change.size(); ++k) {
    const double rise =
        sides[0].value_or(nominal).ohm_per_km.at(k) - sides[1].value_or(nominal).ohm_per_km.at(k);
    const bool is_rounding = std::abs(rise) < 1e-13 * std::abs(nominal.ohm_per_km.at(k));
    change.at(k) = is_rounding ? 0.0 : 100.0 * rise / (sides[0] && sides[1] ? 2 * share : share);
  }
  const std::array<double, 4>& z = nominal.ohm_per_km;
  const NumericInput& first = deviation.inputs.front();
  const double factor = unit_of(*first.key, first.key->unit).factor;
  InputEffect effect{.path = deviation.name.english,
                     .unit = std::string(first.key->unit),
                     .z1_pct = std::hypot(change[0], change[1]) / std::hypot(z[0], z[1]),
                     .z0_pct = std::hypot(change[2], change[3]) / std::hypot(z[2], z[3]),
                     .r1_pct = change[0] / z[0],
                     .x1_pct = change[1] / z[1],
                     .r0_pct = change[2] / z[2],
                     .x0_pct = change[3] / z[3],
                     .korean_path = deviation.name.korean};
  const std::vector<double>& steps = deviation.amounts;
  if (std::equal(steps.begin() + 1, steps.end(), steps.begin())) effect.step = steps[0] / factor;
  if (steps.size() == 1) effect.value = first.value.value_or(0.0) / factor;
  return effect;
}

/// The strongest first. Adds to `stuck` those that cannot move.
std::vector<InputEffect> ranked(const LineSpec& line, const std::vector<Deviation>& deviations,
                                int circuit, std::vector<Text>& stuck) {
  std::vector<InputEffect> effects;
  Stage stage({"ranking the inputs", "입력 순위 계산"}, deviations.size());
  for (const Deviation& deviation : deviations) {
    if (const std::optional<InputEffect> effect = effect_of(line, deviation, circuit)) {
      effects.push_back(*effect);
    } else if (std::count(stuck.begin(), stuck.end(), deviation.name) == 0) {
      stuck.push_back(deviation.name);
    }
    stage.advance();
  }
  std::stable_sort(effects.begin(), effects.end(), [](const InputEffect& a, const InputEffect& b) {
    return std::max(a.z1_pct, a.z0_pct) > std::max(b.z1_pct, b.z0_pct);
  });
  return effects;
}

void name_strongest(const std::vector<InputEffect>& effects, Phrase lead, Sensitivity& study) {
  if (effects.empty()) return;
  const auto strongest = [&](double InputEffect::* size) {
    const auto weaker = [&](const auto& a, const auto& b) { return a.*size < b.*size; };
    const InputEffect& effect = *std::max_element(effects.begin(), effects.end(), weaker);
    return effect.*size > 0.0 ? Phrase::of(effect.path, effect.korean_path)
                              : Phrase{"none", "없음"};
  };
  add_sentence(study.findings, study.korean_findings,
               worded({"{0}, Z1 depends most on {1}, and Z0 on {2}.",
                       "{0} 영향이 가장 큰 입력은 Z1에서 {1}, Z0에서 {2}이다."},
                      lead, strongest(&InputEffect::z1_pct), strongest(&InputEffect::z0_pct)));
}

}  // namespace

Sensitivity study_sensitivity(const Line& line, const SensitivityOptions& options) {
  const Line shared(sharing_fields(line.spec()));
  Sensitivity study{.constants = compute(shared), .seed = options.seed};
  study.warnings = study.constants.warnings;
  const LineSpec spec = with_own_definitions(shared.spec());
  const TrialResult nominal = Trials(spec, {}, options.circuit).checked({});
  study.circuit = options.circuit != 0 ? options.circuit : study.constants.sequence.front().circuit;
  const std::vector<Deviation> tolerances = read_tolerances(spec, options.tolerances);

  const double position_step = position_step_m(resolve(spec).section);
  std::vector<Deviation> steps;
  std::vector<std::string> zeros;
  for (const NumericInput& input : numeric_inputs(spec)) {
    const double step = standard_step(input, position_step);
    if (step == 0.0) {
      zeros.push_back(input.path);
    } else {
      steps.push_back({.name = Phrase::of(input.path), .inputs = {input}, .amounts = {step}});
    }
  }
  std::vector<Text> stuck;
  study.inputs = ranked(spec, steps, options.circuit, stuck);
  study.tolerances = ranked(spec, tolerances, options.circuit, stuck);
  std::vector<InputEffect> uncertain = study.inputs;
  std::erase_if(uncertain, [](const InputEffect& effect) { return effect.path == "frequency"; });
  name_strongest(uncertain, {"Frequency aside", "주파수 외에"}, study);
  name_strongest(study.tolerances, {"Of the tolerances", "공차를 지정한 입력 가운데"}, study);
  if (!zeros.empty()) {
    add_sentence(
        study.findings, study.korean_findings,
        worded(
            {"Not ranked, because 1 % of zero is no step: {0}. Give a tolerance to see the effect.",
             "값이 0이어서 1 %를 바꿀 수 없으므로 순위에서 제외하였다: {0}. 영향을 보려면 "
             "공차를 지정한다."},
            joined(zeros, ", ")));
  }
  if (!stuck.empty()) {
    add_sentence(study.findings, study.korean_findings,
                 worded({"Not ranked, because a step either way gives no valid line: {0}.",
                         "어느 쪽으로 바꾸어도 유효한 선로가 되지 않아 순위에서 제외하였다: {0}."},
                        joined(stuck, ", ")));
  }
  if (!tolerances.empty()) add_intervals(study, spec, nominal, tolerances, options);
  return study;
}

}  // namespace lineconst
