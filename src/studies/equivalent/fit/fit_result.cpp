#include "studies/equivalent/fit/fit_result.hpp"

#include <algorithm>
#include <cmath>

#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

constexpr std::size_t fewest_samples = 10;
constexpr std::size_t most_order = 400;

constexpr Message bad_tolerance{"fit-tolerance", "the tolerance is {0}",
                                "Give a relative error above 0 and below 1, such as 1e-3.",
                                "허용오차가 {0}이다",
                                "1e-3처럼 0보다 크고 1보다 작은 상대 오차를 지정한다."};
constexpr Message bad_order{"fit-order", "the order is {0}, and {1} samples allow {2} at most",
                            "Ask for fewer, or leave the order to the tolerance.",
                            "차수가 {0}인데 표본 {1}개로는 {2}까지만 가능하다",
                            "차수를 낮추거나 허용오차로 정해지게 둔다."};
constexpr Message too_few{"too-few-samples",
                          "the record is too short: it has {0} samples, and a fit needs {1}",
                          "Give at least six samples for each branch or pair of poles.",
                          "기록이 짧다. 표본이 {0}개인데 근사에는 {1}개가 필요하다",
                          "가지 하나 또는 극점 한 쌍마다 표본을 6개 이상 준다."};
constexpr Message not_rising{"samples-not-rising", "sample {0} is at {1} {2}",
                             "The samples must start at zero or above, and each must lie past the "
                             "one before.",
                             "{0}번째 표본이 {1} {2}에 있다",
                             "표본은 0 이상에서 시작하여 계속 증가해야 한다."};
constexpr Message fewer_branches{
    "fewer-branches", "the samples show {0} RLC branches, and {1} were asked for",
    "More would fit only noise or rounding, or would need a negative element.",
    "RLC 가지 {1}개를 지정하였으나 표본에는 {0}개만 나타난다",
    "더 늘리면 잡음이나 반올림 오차를 근사하거나 음의 소자가 필요하다."};
constexpr Message missed_in_noise{
    "fit-at-noise-floor",
    "the fit misses its tolerance: the relative RMS error is {0}, against {1}; what is left looks "
    "like noise (neighbouring residuals correlate by {2})",
    "A larger equivalent would fit only the noise. Give a tolerance above {0}, or cleaner "
    "samples.",
    "상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘으나, 남은 오차는 잡음으로 보인다(이웃한 잔차의 "
    "상관계수 {2})",
    "등가회로를 키워도 잡음만 근사한다. 허용오차를 {0}보다 크게 하거나 잡음이 적은 표본을 준다."};
constexpr Message missed_at_order{
    "fit-missed-at-order",
    "the fit misses its tolerance: the relative RMS error is {0}, against {1}, at order {2}",
    "Raise the order, or leave it to the tolerance.",
    "차수 {2}의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다",
    "차수를 높이거나 허용오차로 정해지게 둔다."};
constexpr Message missed_by_branches{
    "branches-missed",
    "the fit misses its tolerance: the relative RMS error is {0}, against {1}, with {2} branches",
    "Positive branches follow a network of lines only so far. Give a larger tolerance, or use "
    "vector fitting on a frequency scan or a network.",
    "가지 {2}개의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다",
    "양의 소자로 된 가지로는 선로가 있는 계통을 근사하는 데 한계가 있다. 허용오차를 키우거나, "
    "주파수 응답 또는 계통 파일에 벡터 피팅을 쓴다."};
constexpr Message missed_by_poles{
    "poles-missed",
    "the fit misses its tolerance: the relative RMS error is {0}, against {1}, with {2} poles",
    "{3} Give a larger tolerance, a narrower band or more frequencies.",
    "극점 {2}개의 상대 RMS 오차 {0}이(가) 허용오차 {1}을(를) 넘는다",
    "{3} 허용오차를 키우거나, 대역을 좁히거나, 주파수를 늘린다."};

std::size_t order_of(const Equivalent& equivalent) {
  if (equivalent.rational) return equivalent.rational->poles_per_s.size();
  const std::vector<RlcBranch>& all = equivalent.branches;
  return static_cast<std::size_t>(
      std::count_if(all.begin(), all.end(), [](const RlcBranch& b) { return b.l_h && b.c_f; }));
}

}  // namespace

double to_digits(double value, int digits) {
  return parse_number(significant_text(value, digits)).value_or(value);
}

void check_fit_input(const Subject& subject, std::span<const double> axis, std::string_view unit,
                     const EquivalentOptions& options) {
  if (std::isnan(options.tolerance) || options.tolerance <= 0.0 || options.tolerance >= 1.0) {
    refuse(Position{}, bad_tolerance, options.tolerance);
  }
  if (axis.size() < fewest_samples) refuse(subject, too_few, axis.size(), fewest_samples);
  for (std::size_t k = 0; k < axis.size(); ++k) {
    if (!std::isfinite(axis[k]) || axis[k] < 0.0 || (k > 0 && axis[k] <= axis[k - 1])) {
      refuse(subject, not_rising, k + 1, axis[k], unit);
    }
  }
  const bool branches = options.method != EquivalentMethod::vector_fitting;
  const std::size_t most = std::min(axis.size() / (branches ? 6 : 2), most_order);
  if (options.order && *options.order > most) {
    refuse(subject, bad_order, *options.order, axis.size(), most);
  }
}

void set_branches(Equivalent& equivalent, const BranchFit& fit, const EquivalentOptions& options,
                  const Subject& subject, Log& log) {
  for (const BranchTerm& term : fit.terms) {
    equivalent.branches.push_back(term.elements());
    equivalent.circuit.push_back({.from = 1, .to = 0, .elements = term.elements()});
  }
  const std::size_t resonant = order_of(equivalent);
  if (options.order && resonant < *options.order) {
    log.warn(subject, fewer_branches, resonant, *options.order);
  }
}

void set_fit_error(Equivalent& equivalent, double error, std::optional<double> noise,
                   const EquivalentOptions& options, const Subject& subject, Log& log,
                   Phrase ending) {
  equivalent.relative_rms_error = error;
  equivalent.tolerance = options.tolerance;
  equivalent.meets_tolerance = error <= options.tolerance;
  if (equivalent.meets_tolerance) return;
  const std::string figure = significant_text(error, 3);
  if (noise) {
    log.warn(subject, missed_in_noise, figure, options.tolerance, fixed_text(*noise, 2));
  } else if (options.order && order_of(equivalent) >= *options.order) {
    log.warn(subject, missed_at_order, figure, options.tolerance, *options.order);
  } else if (equivalent.rational) {
    log.warn(subject, missed_by_poles, figure, options.tolerance,
             equivalent.rational->poles_per_s.size(), ending);
  } else {
    log.warn(subject, missed_by_branches, figure, options.tolerance, equivalent.branches.size());
  }
}

std::optional<double> noise_correlation(std::span<const double> residual, std::size_t lag) {
  const double squares = dot_product(residual, residual);
  const double early = dot_product(residual.first(residual.size() / 2), residual) / squares;
  const double correlation = dot_product(residual.subspan(lag), residual) / squares;
  if (std::abs(correlation) < 0.2 && std::abs(early - 0.5) < 0.2) return correlation;
  return std::nullopt;
}

}  // namespace lineconst
