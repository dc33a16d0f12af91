
#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "engine/model/constants.hpp"
#include "line/constants/validity.hpp"
#include "line/input/glossary.hpp"
#include "math/laplace.hpp"
#include "math/linear.hpp"
#include "studies/network/network.hpp"

namespace lineconst::ports {
namespace {

/// A fit weighs every point alike. So a quarter of them go by ratio, for the low frequencies, and
/// the rest by equal steps, as the resonances of lines do. `share` runs from 0 to 1.
double frequency_at_share(double from_hz, double to_hz, double share) {
  double low = from_hz;
  double high = to_hz;
  for (int k = 0; k < 60; ++k) {
    const double f = std::sqrt(low * high);
    const double reached = (0.25 * std::log(f / from_hz) / std::log(to_hz / from_hz)) +
                           (0.75 * (f - from_hz) / (to_hz - from_hz));
    (reached < share ? low : high) = f;
  }
  return share <= 0.0 ? from_hz : high;
}

/// With `between`, the points lie half way between those of the scan.
FrequencyScan admittances(const NetworkSpec& network, double to_hz, bool between,
                          unsigned threads) {
  FrequencyScan scan{.name = network.origin.source->name};
  for (const std::size_t port : network.ports) scan.ports.push_back(network.nodes[port]);
  const std::size_t steps = network.points - 1;
  std::vector<Complex> points;
  for (std::size_t k = 0; k < (between ? steps : steps + 1); ++k) {
    const double share =
        (static_cast<double>(k) + (between ? 0.5 : 0.0)) / static_cast<double>(steps);
    scan.frequency_hz.push_back(share < 1.0 ? frequency_at_share(network.from_hz, to_hz, share)
                                            : to_hz);
    points.push_back(laplace_variable(scan.frequency_hz.back()));
  }
  for (NortonPorts& each : solve_ports(network, points, threads))
    scan.admittance_s.push_back(std::move(each.admittance_s));
  return scan;
}

std::optional<TheveninSource> thevenin_source(const NetworkSpec& network) {
  if (network.sources.empty() || !network.frequency_hz || network.frame == Frame::zero_sequence)
    return {};
  const NortonPorts norton = solve_ports(network, {laplace_variable(*network.frequency_hz)}, 1)[0];
  const ComplexMatrix voltages = solve(norton.admittance_s, norton.current_a);
  if (!is_finite(voltages)) {
    refuse(network.origin, {"floating-port", "a port's open-circuit voltage is not defined",
                            "Give every port a path to earth.", "단자의 개방전압이 정해지지 않는다",
                            "모든 단자에 대지로 가는 경로를 둔다."});
  }
  return TheveninSource{*network.frequency_hz,
                        {voltages.entries().begin(), voltages.entries().end()}};
}

Text describe_line(const UsedLine& used, Frame frame) {
  const CrossSection& section = used.line.section;
  const Assumptions& given = used.line.assumptions;
  std::vector<Text> conductors;
  conductors.reserve(given.conductors.size());
  for (const ConductorUse& use : given.conductors)
    conductors.push_back(worded(use.status.empty() ? Phrase("{0}") : Phrase("{0} ({1})"), use.name,
                                term(use.status)));
  Text text = worded({"Line: {0}; {1}; earth {3} ohm*m, {2}", "선로: {0}; {1}; 대지 {3} Ω·m, {2}"},
                     used.name, joined(conductors, ", "),
                     term(earth_model_names.at(static_cast<std::size_t>(section.earth_model))),
                     section.earth.resistivity_ohm_m);
  const auto add = [&](Phrase lead, const Text& words) {
    if (!words.empty()) text += Text(lead) + words;
  };
  add({"; geometry ", "; 배치 "}, stated(given, &Assumptions::geometry_source));
  add({"; bonding ", "; 시스 "}, stated(given, &Assumptions::bonding));
  if (frame == Frame::phase) add({"; transposition ", "; 연가: "}, term(given.transposition));
  if (section.circuits.size() > 1) {
    text += used.idle_rows.empty() ? Phrase("; all its circuits in parallel", "; 모든 회선 병렬")
                                   : Phrase("; its other circuits without current or charge",
                                            "; 다른 회선의 전류와 전하는 0");
  }
  if (std::count(used.phases.begin(), used.phases.end(), earth_node) > 0) {
    text += frame == Frame::phase
                ? Phrase("; its other rows earthed at each end", "; 나머지 도체는 양단 접지")
                : Phrase("; its other rows earthed all along", "; 나머지 도체는 전 구간 접지");
  }
  return text + ".";
}

/// A circuit that is open at both ends resonates when it is half a wavelength long.
void warn_of_idle_circuits(const NetworkSpec& network, double to_hz, Log& log) {
  for (const NetworkSection& section : network.sections) {
    const double half_wave_hz = 0.5 * light_speed / section.length_m;
    if (!section.line || to_hz < 0.5 * half_wave_hz) continue;
    const UsedLine& used = network.lines[*section.line];
    if (used.idle_rows.empty()) continue;
    log.warn(network.origin,
             {"idle-circuit",
              "the resonances of the idle circuits of {0} are left out; they start near {1} Hz",
              "If those circuits are open at both ends, trust the result only below half of that.",
              "{0}의 휴지 회선의 공진은 반영하지 않는데, 약 {1} Hz부터 나타난다",
              "그 회선의 양단이 개방되어 있으면 그 절반 이하의 결과만 쓴다."},
             used.name, fixed_text(half_wave_hz, 0));
  }
}

/// All but the samples, for a response that reaches this frequency.
PortResponse basis_of(const NetworkSpec& network, double to_hz, unsigned threads) {
  constexpr auto frames = std::to_array<Phrase>(
      {{"The positive-sequence network, per phase, with its lines transposed.",
        "정상분 회로(1상 기준), 선로는 완전 연가."},
       {"The zero-sequence network, per phase, with its lines transposed.",
        "영상분 회로(1상 기준), 선로는 완전 연가."},
       {"The network in phase terms.", "상 좌표 회로."}});
  PortResponse response{.name = network.name, .source = thevenin_source(network)};
  const auto assume = [&](const Text& text) {
    add_sentence(response.assumptions, response.korean_assumptions, text);
  };
  assume(frames.at(static_cast<std::size_t>(network.frame)));
  if (to_hz > network.from_hz) response.check = admittances(network, to_hz, true, threads);
  Log log;
  log.add(network.warnings);
  for (const UsedLine& used : network.lines) {
    assume(describe_line(used, network.frame));
    log.add(used.line.warnings);
    log.add(scan_warnings(used.line, to_hz));
    for (const Circuit& circuit : used.line.section.circuits) {
      if (circuit.bonding != Bonding::single_point && circuit.bonding != Bonding::cross_bonded)
        continue;
      log.warn(used.line.origin,
               {"bonding-range", "{0} sheaths are taken to be at earth potential all along",
                "That holds only while a sheath section is short against a wavelength.",
                "{0} 시스를 전 구간에서 대지 전위로 본다",
                "시스 구간이 파장에 비해 짧을 때만 성립한다."},
               term(bonding_names.at(static_cast<std::size_t>(circuit.bonding))));
    }
  }
  warn_of_idle_circuits(network, to_hz, log);
  for (const Text& text : network.assumptions) assume(text);
  response.warnings = log.warnings();
  return response;
}

/// A resistance that follows frequency and an inductance that does not follow it likewise are no
/// causal pair. Nor is a constant loss tangent. Such a line has no step response, and its values
/// off the imaginary axis are not analytic. This makes it causal, and says what it changed.
std::vector<Text> make_causal(CrossSection& section) {
  std::vector<Text> changes;
  const auto note = [&](bool changed, Phrase what) {
    if (changed && std::count(changes.begin(), changes.end(), Text(what)) == 0)
      changes.emplace_back(what);
  };
  const auto lossless = [&](std::optional<Complex>& permittivity) {
    if (!permittivity) return;
    note(permittivity->imag() != 0.0, {"its loss tangent", "유전정접"});
    permittivity = permittivity->real();
  };
  for (Body& body : section.bodies) {
    Metal& metal = body.metal;
    const InductanceModel given = metal.inductance;
    if (metal.resistance == ResistanceModel::bessel) {
      metal.inductance = InductanceModel::bessel;
    } else if (metal.resistance == ResistanceModel::square_root) {
      metal.inductance = InductanceModel::square_root;
    } else if (given == InductanceModel::bessel || given == InductanceModel::square_root) {
      metal.inductance = InductanceModel::constant;
    }
    note(metal.inductance != given,
         {"the GMR or internal inductance that its skin effect contradicts",
          "표피효과와 맞지 않는 GMR 또는 내부 인덕턴스"});
    note(metal.skin_factor != 1.0 && metal.resistance != ResistanceModel::constant,
         {"its skin factor", "표피효과 계수"});
    metal.skin_factor = 1.0;
    for (Coat& coat : body.coats) lossless(coat.permittivity);
    lossless(body.filling);
  }
  note(section.earth.carson_terms.value_or(0) > 0,
       {"its cut in Carson's series", "Carson 급수의 절단"});
  if (section.earth.carson_terms.value_or(0) > 0) section.earth.carson_terms.reset();
  return changes;
}

NetworkSpec causal_twin(NetworkSpec network, std::vector<Diagnostic>& warnings) {
  for (UsedLine& used : network.lines) {
    if (used.line.section.proximity_tolerance) {
      refuse(used.line.origin,
             {"proximity-step", "the field solver is too slow and too rough for Laplace inversion",
              "Fit the network's scan, or set proximity = false.",
              "전자계 해석은 역라플라스 변환에 쓰기에는 너무 느리고 거칠다",
              "계통의 주파수 응답을 근사하거나 proximity = false로 한다."});
    }
    const std::vector<Text> changes = make_causal(used.line.section);
    if (changes.empty()) continue;
    warnings.push_back(
        warning_at(used.line.origin,
                   {"not-causal", "a step response needs a causal line, so it leaves out {0}",
                    "The scan keeps the line as it is, and the fit is checked against that.",
                    "계단 응답에는 인과적인 선로가 필요하므로 다음을 제외한다: {0}",
                    "주파수 응답은 선로를 그대로 쓰며, 근사 결과는 그것으로 검증한다."},
                   joined(changes, {" and ", " 및 "})));
  }
  return network;
}

}  // namespace

PortResponse scan_of(const NetworkSpec& network, unsigned threads) {
  PortResponse response = basis_of(network, network.to_hz, threads);
  response.scan = admittances(network, network.to_hz, false, threads);
  const double own_hz = response.source ? response.source->frequency_hz : network.from_hz;
  if (own_hz < network.from_hz || own_hz > network.to_hz) {
    response.warnings.push_back(
        warning_at(network.origin,
                   {"source-outside-scan",
                    "the sources' {0} Hz lie outside the scan, so the fit may be wrong there",
                    "Widen the scan to hold that frequency.",
                    "전원의 {0} Hz가 주파수 범위 밖이어서 그곳의 근사가 틀릴 수 있다",
                    "그 주파수가 들도록 [scan]의 범위를 넓힌다."},
                   own_hz));
  }
  return response;
}

PortResponse step_response_of(const NetworkSpec& network, unsigned threads) {
  if (network.ports.size() != 1) {
    refuse(network.origin,
           {"step-ports", "a step response is of one port, and the network has {0}",
            "Fit its scan, or name one port.",
            "계단 응답은 단자가 하나여야 하는데 계통에 {0}개가 있다",
            "주파수 응답을 근사하거나 단자를 하나만 지정한다."},
           network.ports.size());
  }
  const double step_s = network.time_step_s;
  std::vector<Diagnostic> changes;
  const NetworkSpec causal = causal_twin(network, changes);
  PortResponse response = basis_of(network, 0.5 / step_s, threads);
  response.warnings.insert(response.warnings.end(), changes.begin(), changes.end());
  const auto current = [&](const std::vector<Complex>& points) {
    std::vector<Complex> values;
    for (const NortonPorts& each : solve_ports(causal, points, threads))
      values.push_back(each.admittance_s(0, 0) / points[values.size()]);
    return values;
  };
  const auto count = static_cast<std::size_t>(std::llround(network.duration_s / step_s));
  InverseTransform inverse = invert_laplace(current, step_s, count);
  // Y / s is a capacitance: the port's own, against all that it has at the Nyquist frequency.
  if (inverse.impulse > 0.01 * std::abs(current({pi / step_s})[0])) {
    refuse(network.origin,
           {"impulse", "about {0} uF at the port charges faster than steps of {1} us can show",
            "Fit the network's scan, which holds that capacitance.",
            "단자의 약 {0} µF는 {1} µs 간격으로 나타낼 수 없을 만큼 빨리 충전된다",
            "그 정전용량이 반영되는 주파수 응답을 근사한다."},
           significant_text(1e6 * inverse.impulse, 3), 1e6 * step_s);
  }
  StepResponse step{.name = network.origin.source->name, .current_a = std::move(inverse.samples)};
  for (std::size_t n = 0; n < count; ++n) step.time_s.push_back(step_s * static_cast<double>(n));
  response.step = std::move(step);
  add_sentence(response.assumptions, response.korean_assumptions,
               worded({"A step of 1 V, by Laplace inversion, at: {0}.",
                       "1 V 계단 응답(수치 역라플라스 변환)의 단자: {0}."},
                      network.nodes[network.ports[0]]));
  return response;
}

}  // namespace lineconst::ports
