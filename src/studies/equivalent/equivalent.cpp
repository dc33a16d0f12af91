#include <cmath>

#include "base/log.hpp"
#include "lineconst/ports.hpp"
#include "studies/equivalent/document.hpp"

namespace lineconst {
namespace {

void check_against(const FrequencyScan& check, EquivalentStudy& study) {
  const Equivalent& fit = study.equivalent;
  double sum = 0.0;
  for (std::size_t k = 0; k < check.frequency_hz.size(); ++k) {
    const ComplexMatrix fitted = admittance(fit, check.frequency_hz[k]);
    sum += std::pow(ports::relative_departure(fitted, check.admittance_s.at(k)), 2);
  }
  const double error = std::sqrt(sum / static_cast<double>(check.frequency_hz.size()));
  study.check_relative_rms_error = error;
  if (fit.given_step && error > std::max(0.05, fit.tolerance)) {
    study.warnings.push_back(warning_at(
        position_named(check.name),
        {"step-fit-off",
         "the equivalent's admittance differs from the network's by {0} % RMS, up to {1} Hz",
         "A step response hides the high frequencies. Fit the network's scan for those.",
         "{1} Hz까지 등가회로의 어드미턴스가 계통과 {0} %(RMS) 다르다",
         "계단 응답에는 높은 주파수가 잘 드러나지 않는다. 그 대역은 계통의 주파수 응답으로 "
         "근사한다."},
        significant_text(100.0 * error, 3), fixed_text(check.frequency_hz.back(), 0)));
  }
  if (!fit.given_scan || error < 3.0 * std::max(fit.tolerance, fit.relative_rms_error)) return;
  study.warnings.push_back(warning_at(
      position_named(check.name),
      {"coarse-scan", "between the scan's frequencies the error is {0}, and at them only {1}",
       "The scan steps over resonances: raise scan.points.",
       "근사한 주파수에서의 오차는 {1}이지만 그 사이에서는 {0}이다",
       "주파수 간격이 공진을 건너뛴다. scan.points를 늘린다."},
      significant_text(error, 3), significant_text(fit.relative_rms_error, 3)));
}

}  // namespace

EquivalentStudy study_equivalent(const PortResponse& response, const EquivalentOptions& options) {
  EquivalentStudy study{.name = response.name,
                        .source = response.source,
                        .assumptions = response.assumptions,
                        .warnings = response.warnings,
                        .korean_assumptions = response.korean_assumptions};
  if (response.step && !response.scan) {
    study.equivalent = fit_equivalent(*response.step, options);
  } else if (response.scan && !response.step) {
    EquivalentOptions chosen = options;
    // Positive branches follow lines only roughly.
    if (response.check && !chosen.method) chosen.method = EquivalentMethod::vector_fitting;
    study.equivalent = fit_equivalent(*response.scan, chosen);
  } else {
    refuse(position_named(response.name),
           {"one-response", "a fit takes either a step response or a scan", "Give one of them.",
            "근사에는 계단 응답과 주파수 응답 가운데 하나만 쓴다", "둘 가운데 하나를 준다."});
  }
  const std::vector<Diagnostic>& own = study.equivalent.warnings;
  study.warnings.insert(study.warnings.end(), own.begin(), own.end());
  if (response.check && !response.check->frequency_hz.empty()) {
    if (response.check->ports.size() != study.equivalent.ports.size()) {
      refuse(position_named(response.name),
             {"check-ports", "the check has other ports than the response", "Leave it out.",
              "검증용 응답의 단자가 근사할 응답의 단자와 다르다", "검증용 응답을 뺀다."});
    }
    study.equivalent.ports = response.check->ports;
    check_against(*response.check, study);
  }
  return study;
}

}  // namespace lineconst
