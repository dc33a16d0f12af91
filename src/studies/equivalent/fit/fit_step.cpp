// Hong, Kang, Cho and Park's branches from a step response, and what the record cannot tell.
#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_result.hpp"

namespace lineconst {
namespace {

constexpr Message needs_scan{"vector-fit-of-step",
                             "vector fitting needs frequencies, and this is a step response",
                             "Fit it with RLC branches, or give a frequency scan or a network.",
                             "벡터 피팅에는 주파수 응답이 필요한데 이 자료는 계단 응답이다",
                             "RLC 가지로 근사하거나, 주파수 응답 또는 계통 파일을 준다."};
constexpr Message unequal{"samples-unequal", "there are {0} times and {1} currents",
                          "Give one current for each time.", "시간은 {0}개인데 전류는 {1}개이다",
                          "시간마다 전류를 하나씩 준다."};
constexpr Message bad_current{"sample-not-finite", "the current of sample {0} is {1}",
                              "Give a finite current in amperes.", "{0}번째 표본의 전류가 {1}이다",
                              "유한한 전류를 A 단위로 준다."};
constexpr Message no_current{
    "no-response", "no branch with positive elements fits the {0} samples",
    "The current is zero or noise. Check that the column holds the "
    "current into the port after a step of 1 V.",
    "표본 {0}개에 맞는 양의 소자 가지가 없다",
    "전류가 0이거나 잡음뿐이다. 1 V 계단 전압을 가했을 때 단자로 들어가는 전류의 열인지 확인한다."};
constexpr Message reversed{
    "current-reversed", "the current flows out of the port, so its sign was reversed for the fit",
    "SPICE counts a source's current that way. A network with sources of its own cannot be "
    "fitted.",
    "전류가 단자에서 나오는 방향이어서 부호를 바꾸어 근사하였다",
    "SPICE는 전원의 전류를 이 방향으로 잡는다. 자체 전원이 있는 계통은 근사할 수 없다."};
constexpr Message late_step{"late-step", "the current is zero until {0} s, for {1} samples",
                            "The step must be at time zero: take its delay off the times.",
                            "{0} s까지 표본 {1}개의 전류가 0이다",
                            "계단은 0 s에 인가되어야 한다. 시간에서 지연을 뺀다."};
constexpr Message slow_rise{
    "source-rise-time",
    "the record fits a source that rose from {0} s to {1} s, and the error is stated for that "
    "source",
    "The branches are those of the network alone. A sharper step removes the doubt.",
    "전원이 {0} s부터 {1} s까지 상승한 것으로 보고 근사하였으며, 오차도 그 전원에 대한 값이다",
    "가지는 계통만의 것이다. 더 가파른 계단을 쓰면 이 불확실성이 없어진다."};
constexpr Message too_short{
    "record-too-short", "the record is too short: its {0} s hold {1} periods of the {2} Hz branch",
    "Record at least {3} s.", "기록이 짧다. {0} s에 {2} Hz 가지의 {1}주기만 들어 있다",
    "{3} s 이상 기록한다."};
constexpr Message unsettled{
    "record-unsettled",
    "the record is unsettled, or too short: at its end, {0} s, branch {1} still has {2} % of its "
    "transient, with a time constant of {3} s",
    "Its resistance, and any final value, are extrapolated. Record at least {4} s.",
    "기록이 정상상태에 이르지 못했거나 짧다. 마지막 {0} s에 가지 {1}의 과도분이 {2} % 남아 "
    "있다(시정수 {3} s)",
    "그 저항과 최종값은 외삽한 것이다. {4} s 이상 기록한다."};
constexpr Message lossless{
    "record-lossless", "the record is unsettled: branch {1} shows no loss in its {0} s",
    "If the network has any, record for longer.",
    "기록이 정상상태에 이르지 못했다. {0} s 동안 가지 {1}의 손실이 보이지 않는다",
    "계통에 손실이 있다면 더 길게 기록한다."};
constexpr Message few_per_period{
    "record-undersampled",
    "the record is undersampled: its step of {0} s gives {1} samples in a period at {2} Hz",
    "A resonance above {3} Hz would pass for a lower one. Record with a shorter step.",
    "표본이 부족하다. 간격 {0} s로는 {2} Hz의 한 주기에 표본이 {1}개뿐이다",
    "{3} Hz를 넘는 공진은 더 낮은 주파수로 보인다. 간격을 줄여 기록한다."};
constexpr Message quick_decay{
    "record-quick-decay",
    "the record is undersampled: its step is {0} s, and branch {1} has a time constant of {2} s",
    "Record with a shorter step.",
    "표본이 부족하다. 간격은 {0} s인데 가지 {1}의 시정수는 {2} s이다", "간격을 줄여 기록한다."};
constexpr Message aliased{
    "record-aliased",
    "the record looks undersampled: it rings at {0} Hz with the wrong sign, as {1} Hz does when "
    "sampled every {2} s",
    "Record with a shorter step; no resonance above {3} Hz can be found with this one.",
    "표본이 부족해 보인다. {0} Hz의 진동이 반대 부호로 나타나는데, {1} Hz를 간격 {2} s로 기록하면 "
    "이렇게 된다",
    "간격을 줄여 기록한다. 이 간격으로는 {3} Hz를 넘는 공진을 찾을 수 없다."};
constexpr Message unseen_start{
    "record-unseen-start",
    "the record is undersampled: it starts at {0} A and the fit at {1} A, so a transient is over "
    "within the first step of {2} s",
    "Record with a shorter step.",
    "표본이 부족하다. 기록은 {0} A, 근사는 {1} A에서 시작하므로 첫 간격 {2} s 안에 끝나는 과도분이 "
    "있다",
    "간격을 줄여 기록한다."};

double figure(double value) { return to_digits(value, 3); }

/// A passive network never gives back more charge than it took from a step.
bool flows_outward(const StepResponse& step) {
  double charge = 0.0;
  double charge_time = 0.0;
  for (std::size_t k = 1; k < step.time_s.size(); ++k) {
    const double dt = step.time_s[k] - step.time_s[k - 1];
    charge += 0.5 * (step.current_a[k] + step.current_a[k - 1]) * dt;
    charge_time += charge * dt;
  }
  return charge_time < 0.0;
}

/// The size, in A, that a branch's slowest mode starts from.
double slow_amplitude(const BranchTerm& term) {
  if (term.kind == TermKind::rc) return term.gain;
  if (term.overdamped()) return term.gain / (term.fast_rate() - term.slow_rate());
  return term.gain / (term.resonant() ? term.ringing() : term.decay);
}

void warn_of_length(const std::vector<BranchTerm>& terms, const StepResponse& step,
                    const Subject& subject, Log& log) {
  const double end_s = step.time_s.back();
  const double peak_a = *std::max_element(step.current_a.begin(), step.current_a.end());
  const auto ringing = std::find_if(terms.begin(), terms.end(), [&](const BranchTerm& term) {
    return term.ringing() > term.decay && term.ringing() * end_s < 4.0 * pi;
  });
  if (ringing != terms.end()) {
    const double hz = ringing->ringing() / (2.0 * pi);
    log.warn(subject, too_short, end_s, figure(hz * end_s), figure(hz), figure(2.0 / hz));
  }
  std::optional<std::size_t> slowest;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms[k].kind == TermKind::r || slow_amplitude(terms[k]) < 0.01 * peak_a) continue;
    if (!slowest || terms[k].slow_rate() < terms[*slowest].slow_rate()) slowest = k;
  }
  if (!slowest) return;
  const double rate = terms[*slowest].slow_rate();
  if (rate == 0.0) {
    log.warn(subject, lossless, end_s, *slowest + 1);
  } else if (rate * end_s < 2.0) {
    log.warn(subject, unsettled, end_s, *slowest + 1, figure(100.0 * std::exp(-rate * end_s)),
             figure(1.0 / rate), figure(3.0 / rate));
  }
}

void warn_of_step(const StepTarget& target, const std::vector<BranchTerm>& terms,
                  const Subject& subject, Log& log) {
  for (std::size_t k = terms.size(); k-- > 0;) {
    const BranchTerm& term = terms[k];
    if (term.decay == 0.0 && !term.resonant()) continue;
    const double step_s = target.usual_step_s(3.0 / (term.fast_rate() + target.slowest_rate));
    const double hz = term.ringing() / (2.0 * pi);
    if (hz * step_s > 0.25) {
      log.warn(subject, few_per_period, figure(step_s), figure(1.0 / (hz * step_s)), figure(hz),
               figure(0.5 / step_s));
      return;
    }
    if (term.fast_rate() * step_s > 2.0) {
      log.warn(subject, quick_decay, figure(step_s), k + 1, figure(1.0 / term.fast_rate()));
      return;
    }
  }
}

/// Sampling turns sin(w t) above half its rate into -sin of a lower frequency, which no positive
/// branch can follow.
void warn_of_alias(const StepTarget& target, const BranchFit& fit, double end_s,
                   const Subject& subject, Log& log) {
  std::vector<double> negated(fit.residual.size());
  add_scaled(negated, -1.0, fit.residual);
  std::vector<double> shape(negated.size());
  double most = 0.2 * fit.squares;
  double hz = 0.0;
  for (const BranchTerm& term : target.suggest(negated)) {
    target.shape(term, 0.0, {.value = shape});
    const double match = dot_product(shape, negated);
    const double explained = match * std::abs(match) / dot_product(shape, shape);
    if (explained <= most || term.ringing() < 2.0 * term.decay) continue;
    most = explained;
    hz = term.ringing() / (2.0 * pi);
  }
  if (hz == 0.0) return;
  const double step_s = target.usual_step_s(end_s);
  log.warn(subject, aliased, figure(hz), figure((1.0 / step_s) - hz), figure(step_s),
           figure(0.5 / step_s));
}

StepResponse checked(StepResponse step, const EquivalentOptions& options, const Subject& subject,
                     Log& log) {
  if (options.method == EquivalentMethod::vector_fitting) refuse(subject, needs_scan);
  if (step.time_s.size() != step.current_a.size()) {
    refuse(subject, unequal, step.time_s.size(), step.current_a.size());
  }
  check_fit_input(subject, step.time_s, "s", options);
  std::vector<double>& current = step.current_a;
  for (std::size_t k = 0; k < current.size(); ++k) {
    if (!std::isfinite(current[k])) refuse(subject, bad_current, k + 1, current[k]);
  }
  const auto zeros = static_cast<std::size_t>(
      std::find_if(current.begin(), current.end(), [](double i) { return i != 0.0; }) -
      current.begin());
  if (zeros == current.size()) refuse(subject, no_current, zeros);
  if (zeros > 2 && step.time_s[zeros - 1] > 1e-4 * step.time_s.back()) {
    refuse(subject, late_step, step.time_s[zeros - 1], zeros);
  }
  if (flows_outward(step)) {
    log.warn(subject, reversed);
    for (double& value : current) value = 0.0 - value;
  }
  return step;
}

}  // namespace

Equivalent fit_equivalent(const StepResponse& step, const EquivalentOptions& options) {
  const Subject subject = position_named(step.name);
  Log log;
  const StepResponse given = checked(step, options, subject, log);
  const StepTarget target(given);
  const BranchFit fit = search_branches(
      target, {{.kind = TermKind::rl, .decay = 10.0 * target.slowest_rate}}, options);
  if (fit.terms.empty()) refuse(subject, no_current, given.time_s.size());

  Equivalent equivalent{.ports = {"port"}, .given_step = given};
  set_branches(equivalent, fit, options, subject, log);
  const double reference = target.reference(fit);
  set_fit_error(equivalent, std::sqrt(fit.squares / reference), noise_correlation(fit.residual, 1),
                options, subject, log);

  StepResponse fitted{
      .name = given.name, .time_s = given.time_s, .current_a = target.current_a(fit)};
  if (given.time_s[0] == 0.0) {
    double start_a = 0.0;
    for (const BranchTerm& term : fit.terms) {
      if (term.kind == TermKind::r || term.kind == TermKind::rc) start_a += term.gain;
    }
    const double unseen_a =
        (given.current_a[0] - start_a) - (given.current_a[1] - fitted.current_a[0]);
    if (!fit.rise_s &&
        unseen_a > (0.1 * std::sqrt(fit.all_conduct_dc() ? dot_product(target.values, target.values)
                                                         : reference)) +
                       (6.0 * std::sqrt(fit.squares))) {
      log.warn(subject, unseen_start, figure(given.current_a[0]), figure(start_a), given.time_s[1]);
    }
    fitted.current_a.insert(fitted.current_a.begin(), start_a);
  }
  equivalent.fitted_step = std::move(fitted);

  if (fit.rise_s) {
    log.warn(subject, slow_rise, figure(std::min(*fit.rise_s, 0.0)),
             figure(std::max(*fit.rise_s, 0.0)));
  }
  warn_of_length(fit.terms, given, subject, log);
  warn_of_step(target, fit.terms, subject, log);
  if (!equivalent.meets_tolerance) warn_of_alias(target, fit, given.time_s.back(), subject, log);
  equivalent.warnings = log.warnings();
  return equivalent;
}

}  // namespace lineconst
