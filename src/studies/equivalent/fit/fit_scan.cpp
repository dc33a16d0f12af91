// Equivalents from a frequency scan, by either method.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/constants.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/linear.hpp"
#include "math/rational/positive_real.hpp"
#include "math/rational/vector_fit.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_result.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_chosen_poles = 300;

constexpr Message unequal_scan{"samples-unequal", "there are {0} frequencies and {1} admittances",
                               "Give one admittance matrix for each frequency.",
                               "주파수는 {0}개인데 어드미턴스는 {1}개이다",
                               "주파수마다 어드미턴스 행렬을 하나씩 준다."};
constexpr Message bad_matrix{"sample-not-finite",
                             "the admittance at {0} Hz is not a finite {1} by {1} matrix",
                             "Give a row and a column for each port, in siemens.",
                             "{0} Hz의 어드미턴스가 유한한 {1}×{1} 행렬이 아니다",
                             "단자마다 행과 열을 하나씩, S 단위로 준다."};
constexpr Message no_admittance{"no-response", "no passive circuit fits the {0} frequencies",
                                "The admittance is zero, or its sign is reversed.",
                                "주파수 {0}개에 맞는 수동 회로가 없다",
                                "어드미턴스가 0이거나 부호가 반대이다."};
constexpr Message one_port_only{
    "branches-of-multiport", "RLC branches fit one port, and there are {0}", "Use vector fitting.",
    "RLC 가지는 단자 하나만 근사하는데 단자가 {0}개이다", "벡터 피팅을 쓴다."};
constexpr Message not_reciprocal{
    "scan-not-reciprocal", "the admittance matrix is not symmetric: by {0} % of its size at {1} Hz",
    "The equivalent is reciprocal, so the difference counts as error.",
    "어드미턴스 행렬이 대칭이 아니다({1} Hz에서 크기의 {0} %)",
    "등가회로는 가역 회로이므로 그 차이는 오차에 포함된다."};
constexpr Message active{
    "scan-not-passive", "the scan is not passive: it has a conductance of {0} S at {1} Hz",
    "The equivalent is passive, so that counts as error. Check the sign of the current.",
    "주파수 응답이 수동적이지 않다. {1} Hz의 컨덕턴스가 {0} S이다",
    "등가회로는 수동 회로이므로 이는 오차에 포함된다. 전류의 부호를 확인한다."};
constexpr Message sparse{
    "scan-undersampled",
    "the scan is undersampled: the resonance at {0} Hz is {1} Hz wide, in a gap of {2} Hz",
    "Its peak is inferred from its flanks. Add frequencies there.",
    "주파수가 부족하다. {0} Hz 공진의 폭은 {1} Hz인데 그곳의 주파수 간격은 {2} Hz이다",
    "첨두값은 양옆의 값으로 추정하였다. 그 부근에 주파수를 추가한다."};
constexpr Message fewer_poles{"fewer-poles", "the samples show {0} poles, and {1} were asked for",
                              "More would fit only noise or rounding.",
                              "극점 {1}개를 지정하였으나 표본에는 {0}개만 나타난다",
                              "더 늘려도 잡음이나 반올림 오차만 근사한다."};
constexpr Message not_passive{
    "fit-not-passive", "the fit with {0} poles could not be shown to be passive",
    "A simulation with it may be unstable. Try another order or tolerance.",
    "극점 {0}개의 근사가 수동적임을 보이지 못했다",
    "모의가 발산할 수 있다. 차수나 허용오차를 바꾸어 본다."};

RealMatrix real_part(const ComplexMatrix& matrix) {
  RealMatrix part(matrix.rows(), matrix.columns());
  std::transform(matrix.entries().begin(), matrix.entries().end(), part.entries().begin(),
                 [](Complex entry) { return entry.real(); });
  return part;
}

void check(const FrequencyScan& scan, const EquivalentOptions& options, const Subject& subject) {
  if (scan.frequency_hz.size() != scan.admittance_s.size()) {
    refuse(subject, unequal_scan, scan.frequency_hz.size(), scan.admittance_s.size());
  }
  check_fit_input(subject, scan.frequency_hz, "Hz", options);
  const std::size_t ports = scan.ports.size();
  for (std::size_t k = 0; k < scan.frequency_hz.size(); ++k) {
    const ComplexMatrix& y = scan.admittance_s[k];
    if (ports == 0 || y.rows() != ports || y.columns() != ports ||
        !std::isfinite(frobenius_norm(y))) {
      refuse(subject, bad_matrix, scan.frequency_hz[k], ports);
    }
  }
  if (options.method == EquivalentMethod::branches && ports > 1) {
    refuse(subject, one_port_only, ports);
  }
}

/// Each sample is weighted by the inverse of its size; one of zero, as the smallest other is.
WeightedSamples relative_samples(const FrequencyScan& scan, const Subject& subject) {
  const std::size_t count = scan.frequency_hz.size();
  const std::size_t ports = scan.ports.size();
  WeightedSamples samples{.values = RealMatrix(ports * (ports + 1) / 2, 2 * count)};
  for (std::size_t k = 0; k < count; ++k) {
    const double size = frobenius_norm(scan.admittance_s[k]);
    samples.omega.push_back(2.0 * pi * scan.frequency_hz[k]);
    samples.weight.push_back(size > 0.0 ? 1.0 / size : 0.0);
    for (std::size_t part = 0; part < 2; ++part) {
      const Complex factor = samples.weight[k] * (part == 0 ? Complex(1.0) : Complex(0.0, -1.0));
      const std::vector<double> packed = packed_symmetric(real_part(scan.admittance_s[k] * factor));
      for (std::size_t e = 0; e < packed.size(); ++e) samples.values(e, (2 * k) + part) = packed[e];
    }
  }
  const double largest = *std::max_element(samples.weight.begin(), samples.weight.end());
  if (largest == 0.0) refuse(subject, no_admittance, count);
  std::replace(samples.weight.begin(), samples.weight.end(), 0.0, largest);
  return samples;
}

/// Names the worst frequency of each fault that the tolerance does not cover.
void warn_of_samples(const FrequencyScan& scan, const WeightedSamples& samples, double tolerance,
                     const Subject& subject, Log& log) {
  std::pair<double, std::size_t> skew{tolerance, 0};
  std::pair<double, std::size_t> gain{tolerance, 0};
  for (std::size_t k = 0; k < samples.omega.size(); ++k) {
    const ComplexMatrix& y = scan.admittance_s[k];
    for (std::size_t i = 0; i < y.rows(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        skew = std::max(skew, {std::abs(y(i, j) - y(j, i)) * samples.weight[k], k});
      }
    }
    gain = std::max(gain, {-symmetric_eigensystem(real_part(y)).values[0] * samples.weight[k], k});
  }
  if (skew.first > tolerance) {
    log.warn(subject, not_reciprocal, significant_text(100.0 * skew.first, 3),
             scan.frequency_hz[skew.second]);
  }
  if (gain.first > tolerance) {
    log.warn(subject, active, significant_text(-gain.first / samples.weight[gain.second], 3),
             scan.frequency_hz[gain.second]);
  }
}

/// Names the resonance that is narrowest for the gap that it lies in, if it could hide there.
void warn_of_gaps(const PoleSet& poles, const WeightedSamples& samples, const Subject& subject,
                  Log& log) {
  const std::vector<double>& omega = samples.omega;
  std::optional<Complex> worst;
  double worst_gap = 0.0;
  for (const Complex pole : poles) {
    const auto above = std::upper_bound(omega.begin(), omega.end(), pole.imag());
    if (pole.imag() == 0.0 || above == omega.begin() || above == omega.end()) continue;
    const double gap = *above - *(above - 1);
    if (gap < -20.0 * pole.real() || (worst && gap * worst->real() >= worst_gap * pole.real())) {
      continue;
    }
    worst = pole;
    worst_gap = gap;
  }
  if (!worst) return;
  const auto hz = [](double value) { return to_digits(value / (2.0 * pi), 4); };
  log.warn(subject, sparse, hz(worst->imag()), hz(std::abs(2.0 * worst->real())), hz(worst_gap));
}

std::size_t most_poles(const WeightedSamples& samples) {
  return std::min(most_chosen_poles, samples.omega.size() * 2 / 3);
}

struct PoleSearch {
  VectorFit fit{};
  std::size_t most_tried = 0;
};

/// Making a fit passive adds to its error, so one that then misses is grown further.
PoleSearch fit_poles(const WeightedSamples& samples, const EquivalentOptions& options) {
  Stage stage({"fitting poles", "극점 근사"});
  const std::size_t most = options.order.value_or(most_poles(samples));
  std::size_t most_tried = 0;
  const auto watch = [&](const VectorFit& trial) {
    const std::size_t count = pole_count(trial.model.poles);
    most_tried = std::max(most_tried, count);
    stage.rename(worded({"{0} of at most {1} poles, error {2}", "극점 {0}개(최대 {1}개), 오차 {2}"},
                        count, most, significant_text(trial.error, 2)));
  };
  VectorFit fit = fit_coefficients(samples, {});
  if (options.order) fit = grow_vector_fit(samples, fit, 0.0, most, watch);
  std::optional<std::pair<double, VectorFit>> best;
  double target = options.tolerance;
  for (int attempt = 0; attempt < 4 && !options.order; ++attempt) {
    fit = grow_vector_fit(samples, fit, target, most, watch);
    fit = trim_vector_fit(samples, fit, target);
    const double error = rms_error(make_positive_real(fit.model, samples, false).model, samples);
    const bool stalled = best && error > 0.97 * best->first && error > 5.0 * options.tolerance;
    if (!stalled && (!best || error < best->first)) best = {error, fit};
    if (stalled || error <= options.tolerance || fit.error > target) break;
    target = fit.error * std::clamp(0.9 * options.tolerance / error, 0.3, 0.8);
  }
  return {best ? best->second : fit, most_tried};
}

/// What ended the search, for a fit that misses its tolerance.
Text end_of_search(const PoleSearch& search, double passive_error, const WeightedSamples& samples,
                   const EquivalentOptions& options) {
  if (search.fit.error <= std::max(options.tolerance, 0.5 * passive_error)) {
    return worded({"The error was {0} until the fit was made passive, and the search ended at {1} "
                   "poles without mending that.",
                   "수동성을 확보하기 전의 오차는 {0}이었으며, 극점 {1}개까지 탐색하였으나 그 "
                   "차이를 줄이지 못했다."},
                  significant_text(search.fit.error, 3), search.most_tried);
  }
  const std::size_t most = options.order.value_or(most_poles(samples));
  if (search.most_tried < most) {
    return worded(
        {"The search stopped at {0} of at most {1} poles, since the last ones gained too little.",
         "극점을 늘려도 오차가 거의 줄지 않아 최대 {1}개 가운데 {0}개에서 탐색을 멈추었다."},
        search.most_tried, most);
  }
  if (options.order || most == most_chosen_poles)
    return worded(
        {"The search reached its limit of {0} poles.", "탐색이 극점 수의 한도인 {0}개에 이르렀다."},
        most);
  return worded({"{0} frequencies allow {1} poles, and the search tried that many.",
                 "주파수 {0}개로는 극점을 {1}개까지 쓸 수 있으며 거기까지 탐색하였다."},
                samples.omega.size(), most);
}

PoleSet fit_rational(Equivalent& equivalent, const WeightedSamples& samples,
                     const EquivalentOptions& options, const Subject& subject, Log& log,
                     Text& ending) {
  const PoleSearch search = fit_poles(samples, options);
  const VectorFit& fit = search.fit;
  const PositiveRealFit passive = make_positive_real(fit.model, samples, true);
  ending = end_of_search(search, rms_error(passive.model, samples), samples, options);
  set_rational(equivalent, passive.model);
  equivalent.passive = passive.positive_real;
  if (passive.deepest) {
    equivalent.correction = {.lowest_conductance_s = passive.deepest->value,
                             .at_hz = passive.deepest->omega / (2.0 * pi),
                             .relative_rms_error_before = fit.error};
  }
  const std::size_t count = pole_count(fit.model.poles);
  if (!passive.positive_real) log.warn(subject, not_passive, count);
  if (options.order && count < *options.order)
    log.warn(subject, fewer_poles, count, *options.order);
  return fit.model.poles;
}

PoleSet fit_branches(Equivalent& equivalent, const WeightedSamples& samples,
                     const EquivalentOptions& options, const Subject& subject, Log& log) {
  const std::size_t most = (2 * options.order.value_or(most_chosen_branches)) + 8;
  const VectorFit start =
      grow_vector_fit(samples, fit_coefficients(samples, {}), 0.3 * options.tolerance,
                      std::min(most, most_poles(samples)));
  const BranchFit fit =
      search_branches(ScanTarget(samples), terms_at_poles(start.model.poles), options);
  if (fit.terms.empty()) refuse(subject, no_admittance, samples.omega.size());
  set_branches(equivalent, fit, options, subject, log);
  PoleSet poles;
  for (const BranchTerm& term : fit.terms) poles.emplace_back(-term.decay, term.ringing());
  return poles;
}

}  // namespace

Equivalent fit_equivalent(const FrequencyScan& scan, const EquivalentOptions& options) {
  if (!options.method) {
    EquivalentOptions chosen = options;
    chosen.method =
        scan.ports.size() > 1 ? EquivalentMethod::vector_fitting : EquivalentMethod::branches;
    return fit_equivalent(scan, chosen);
  }
  const Subject subject = position_named(scan.name);
  check(scan, options, subject);
  const WeightedSamples samples = relative_samples(scan, subject);
  Log log;
  Equivalent equivalent{.method = *options.method, .ports = scan.ports, .given_scan = scan};
  Text ending;
  const PoleSet poles = options.method == EquivalentMethod::branches
                            ? fit_branches(equivalent, samples, options, subject, log)
                            : fit_rational(equivalent, samples, options, subject, log, ending);

  FrequencyScan fitted = scan;
  std::vector<double> residual;
  for (std::size_t k = 0; k < scan.frequency_hz.size(); ++k) {
    fitted.admittance_s[k] = admittance(equivalent, scan.frequency_hz[k]);
    const ComplexMatrix difference = fitted.admittance_s[k] + (scan.admittance_s[k] * -1.0);
    for (const Complex entry : difference.entries()) {
      residual.push_back(samples.weight[k] * entry.real());
      residual.push_back(samples.weight[k] * entry.imag());
    }
  }
  equivalent.fitted_scan = std::move(fitted);
  const std::size_t count = scan.frequency_hz.size();
  const double error = std::sqrt(dot_product(residual, residual) / static_cast<double>(count));
  set_fit_error(equivalent, error, noise_correlation(residual, residual.size() / count), options,
                subject, log, ending);
  warn_of_samples(scan, samples, options.tolerance, subject, log);
  warn_of_gaps(poles, samples, subject, log);
  equivalent.warnings = log.warnings();
  return equivalent;
}

}  // namespace lineconst
