#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "engine/physics/earth/earth_return.hpp"
#include "line/constants/line_constants.hpp"
#include "studies/compare/printout.hpp"

namespace lineconst {
namespace {

/// EMTP's mu0 and eps0 are 2e-6 off, and its cable results carry single-precision noise.
constexpr double constants_error = 5e-6;

/// The largest difference, in the tables that depend on Z, that rounding does not account for.
double series_excess(const Pairing& pairing) {
  double excess = 0.0;
  for (const ComparedValue& value : pairing.values) {
    const bool shunt =
        value.unit.find("nF") != std::string::npos || value.unit.find("uS") != std::string::npos;
    if (!shunt) excess = std::max(excess, value.difference - value.rounding);
  }
  return excess;
}

/// Found by trying it: the worst difference when the line has EMTP's earth return.
Text earth_model_cause(const PrintedResult& printed, const ComputedLine& line,
                       const Pairing& pairing) {
  if (line.section.earth_model == EarthModel::emtp) return {};
  ResolvedLine other{.section = line.section};
  other.section.earth_model = EarthModel::emtp;
  other.section.pipe_wall = earth_model_row(EarthModel::emtp).pipe_wall;
  const ComputedLine trial{
      .section = other.section,
      .constants = constants_at(other, prepare(other.section), line.constants.frequency_hz)};
  const double difference = pair_values(printed, trial).worst_difference();
  if (difference > 0.5 * pairing.worst_difference()) return {};
  const bool buried = std::any_of(line.section.bodies.begin(), line.section.bodies.end(),
                                  [](const Body& body) { return body.y_m < 0.0; });
  Text cause = worded({R"(The line's earth model, "{0}", is not EMTP's)",
                       "선로의 대지귀로 모델 “{0}”은(는) EMTP의 모델과 다르다"},
                      line.constants.earth_model);
  if (line.section.earth_model == EarthModel::carson) {
    constexpr Phrase in_earth{
        "EMTP takes Carson's correction, with depths for heights, in place of Pollaczek's integral "
        "for buried conductors",
        "EMTP는 매설 도체에 Pollaczek 적분 대신, 깊이를 높이로 본 Carson 보정을 쓴다"};
    constexpr Phrase in_pipe{
        "EMTP takes a pipe's wall as infinitely thick for the eddy currents in it",
        "EMTP는 파이프의 와전류를 계산할 때 벽이 무한히 두껍다고 본다"};
    cause = buried ? in_earth : in_pipe;
  }
  return worded({"{0}. With --earth-model emtp the worst difference is {1}.",
                 "{0}. --earth-model emtp로 계산하면 최대 차이는 {1}이다."},
                cause, significant_text(difference, 2));
}

Text short_series_cause(const PrintedResult& printed, const ComputedLine& line) {
  const double accuracy = printed.carson_accuracy.value_or(1e-6);
  if (line.section.earth.carson_terms || (accuracy > 0.0 && accuracy < 2e-6)) return {};
  if (accuracy == 0.0)
    return Phrase{"EMTP took the earth as a perfect conductor (FCAR = 0).",
                  "EMTP는 대지를 완전 도체로 보았다(FCAR = 0)."};
  return worded(
      accuracy >= 1.0
          ? Phrase{"EMTP cut Carson's series after {0} terms (FCAR); we take it all.",
                   "EMTP는 Carson 급수를 {0}항에서 끊었고(FCAR), 이 계산은 끊지 않는다."}
          : Phrase{"EMTP cut Carson's series at terms below {0} (FCAR); we take it all.",
                   "EMTP는 Carson 급수를 {0} 미만인 항에서 끊었고(FCAR), 이 계산은 끊지 않는다."},
      accuracy);
}

/// EMTP leaves the series for a short asymptotic form at a = 5, and that is poor up to about 15.
Text asymptote_cause(const ComputedLine& line, double excess) {
  if (has_cables(line.section) || excess > 0.1) return {};
  const double gamma = std::abs(
      earth_propagation(line.section.earth, laplace_variable(line.constants.frequency_hz)));
  for (const Body& first : line.section.bodies) {
    for (const Body& second : line.section.bodies) {
      const double a =
          gamma * std::hypot(first.x_m - second.x_m, std::abs(first.y_m) + std::abs(second.y_m));
      if (a <= 5.0 || a > 15.0) continue;
      return worded({"Carson's parameter is {0} for some conductors. Above 5, EMTP takes a short "
                     "asymptotic form in place of the integral, which can cause this.",
                     "일부 도체의 Carson 매개변수가 {0}이다. EMTP는 이 값이 5를 넘으면 적분 대신 "
                     "짧은 점근식을 쓰므로 이런 차이가 날 수 있다."},
                    significant_text(a, 2));
    }
  }
  return {};
}

/// The fits change at |m r| = 3.75, and are at their worst round there.
Text bessel_cause(const ComputedLine& line, double excess) {
  const std::vector<Body>& bodies = line.section.bodies;
  const bool in_range = std::any_of(bodies.begin(), bodies.end(), [&](const Body& body) {
    const Tube& tube = body.metal.tube;
    const double mr =
        tube.outer_radius_m * std::sqrt(2.0 * pi * line.constants.frequency_hz * mu0 *
                                        tube.relative_permeability / tube.resistivity_ohm_m);
    return mr > 1.0 && mr < 40.0;
  });
  if (!has_cables(line.section) || !in_range || excess > 3e-3) return {};
  return Phrase{
      "EMTP's Bessel functions for cables are polynomial fits, which err by up to 3e-3 of the "
      "largest entry and can cause this.",
      "EMTP는 케이블의 베셀 함수를 다항식으로 근사하며, 그 오차가 최대 성분의 3e-3에 이르므로 이런 "
      "차이가 날 수 있다."};
}

}  // namespace

std::vector<Text> causes_of_difference(const PrintedResult& printed, const ComputedLine& line,
                                       const Pairing& pairing) {
  std::vector<Text> causes;
  if (!printed.by_emtp) return causes;
  if (!has_earth(printed, line.section)) {
    return {worded({"The listing is for an earth of {0} ohm*m, and the line has {1} ohm*m.",
                    "출력 파일의 대지고유저항은 {0} ohm*m인데 선로는 {1} ohm*m이다."},
                   printed.earth_resistivity_ohm_m.value_or(0.0),
                   line.section.earth.resistivity_ohm_m)};
  }
  const auto all_within = [&](double margin) {
    return std::all_of(
        pairing.values.begin(), pairing.values.end(),
        [&](const ComparedValue& value) { return value.difference <= value.rounding + margin; });
  };
  if (line.section.transposition.kind != TranspositionKind::none && !all_within(constants_error)) {
    causes.emplace_back(Phrase{"The line is transposed, and EMTP prints its matrices untransposed.",
                               "선로는 연가되어 있으나 EMTP는 연가하지 않은 행렬을 출력한다."});
  }
  const double excess = series_excess(pairing);
  if (excess > constants_error) {
    causes.push_back(earth_model_cause(printed, line, pairing));
    causes.push_back(short_series_cause(printed, line));
    std::erase(causes, Text());
    if (causes.empty()) causes = {asymptote_cause(line, excess), bessel_cause(line, excess)};
    std::erase(causes, Text());
  }
  if (all_within(0.0)) {
    causes.emplace_back(Phrase{"Every difference is within the rounding of the printed digits.",
                               "모든 차이가 출력 자릿수의 반올림 오차 이내이다."});
  } else if (all_within(constants_error)) {
    causes.emplace_back(Phrase{
        "Every difference is within the rounding of the printed digits and the 2e-6 by which "
        "EMTP's mu0 and eps0 are off.",
        "모든 차이가 출력 자릿수의 반올림 오차와 EMTP의 mu0, eps0에 있는 오차 2e-6 이내이다."});
  }
  return causes;
}

}  // namespace lineconst
