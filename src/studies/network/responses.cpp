#include "studies/network/responses.hpp"

#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "engine/model/constants.hpp"
#include "line/constants/validity.hpp"
#include "math/laplace.hpp"
#include "math/linear.hpp"
#include "studies/network/nodal.hpp"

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
                            "Give every port a path to earth."});
  }
  return TheveninSource{*network.frequency_hz,
                        {voltages.entries().begin(), voltages.entries().end()}};
}

std::string describe_line(const UsedLine& used, Frame frame) {
  const CrossSection& section = used.line.section;
  const Assumptions& given = used.line.assumptions;
  std::vector<std::string> conductors;
  conductors.reserve(given.conductors.size());
  for (const ConductorUse& use : given.conductors)
    conductors.push_back(use.status.empty() ? use.name : filled("{0} ({1})", use.name, use.status));
  std::string text =
      filled("Line: {0}; {1}; earth {3} ohm*m, {2}", used.name, joined(conductors, ", "),
             earth_model_names.at(static_cast<std::size_t>(section.earth_model)),
             section.earth.resistivity_ohm_m);
  if (!given.geometry_source.empty()) text += "; geometry " + given.geometry_source;
  if (!given.bonding.empty()) text += "; bonding " + given.bonding;
  if (frame == Frame::phase && !given.transposition.empty())
    text += "; transposition " + given.transposition;
  if (section.circuits.size() > 1) {
    text += used.idle_rows.empty() ? "; all its circuits in parallel"
                                   : "; its other circuits without current or charge";
  }
  if (std::count(used.phases.begin(), used.phases.end(), earth_node) > 0) {
    text += frame == Frame::phase ? "; its other rows earthed at each end"
                                  : "; its other rows earthed all along";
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
              "If those circuits are open at both ends, trust the result only below half of that."},
             used.name, fixed_text(half_wave_hz, 0));
  }
}

/// All but the samples, for a response that reaches this frequency.
PortResponse basis_of(const NetworkSpec& network, double to_hz, unsigned threads) {
  constexpr std::array<const char*, 3> frames{
      "The positive-sequence network, per phase, with its lines transposed.",
      "The zero-sequence network, per phase, with its lines transposed.",
      "The network in phase terms."};
  PortResponse response{.name = network.name,
                        .source = thevenin_source(network),
                        .assumptions = {frames.at(static_cast<std::size_t>(network.frame))}};
  if (to_hz > network.from_hz) response.check = admittances(network, to_hz, true, threads);
  Log log;
  log.add(network.warnings);
  for (const UsedLine& used : network.lines) {
    response.assumptions.push_back(describe_line(used, network.frame));
    log.add(used.line.warnings);
    log.add(range_warnings(used.line, to_hz));
    for (const Circuit& circuit : used.line.section.circuits) {
      if (circuit.bonding != Bonding::single_point && circuit.bonding != Bonding::cross_bonded)
        continue;
      log.warn(used.line.origin,
               {"bonding-range", "{0} sheaths are taken to be at earth potential all along",
                "That holds only while a sheath section is short against a wavelength."},
               bonding_names.at(static_cast<std::size_t>(circuit.bonding)));
    }
  }
  warn_of_idle_circuits(network, to_hz, log);
  response.assumptions.insert(response.assumptions.end(), network.assumptions.begin(),
                              network.assumptions.end());
  response.warnings = log.warnings();
  return response;
}

/// A resistance that follows frequency and an inductance that does not follow it likewise are no
/// causal pair. Nor is a constant loss tangent. Such a line has no step response, and its values
/// off the imaginary axis are not analytic. This makes it causal, and says what it changed.
std::vector<std::string> make_causal(CrossSection& section) {
  std::vector<std::string> changes;
  const auto note = [&](bool changed, const char* what) {
    if (changed && std::count(changes.begin(), changes.end(), what) == 0)
      changes.emplace_back(what);
  };
  const auto lossless = [&](std::optional<Complex>& permittivity) {
    if (!permittivity) return;
    note(permittivity->imag() != 0.0, "its loss tangent");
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
         "the GMR or internal inductance that its skin effect contradicts");
    note(metal.skin_factor != 1.0 && metal.resistance != ResistanceModel::constant,
         "its skin factor");
    metal.skin_factor = 1.0;
    for (Coat& coat : body.coats) lossless(coat.permittivity);
    lossless(body.filling);
  }
  note(section.earth.carson_terms.value_or(0) > 0, "its cut in Carson's series");
  if (section.earth.carson_terms.value_or(0) > 0) section.earth.carson_terms.reset();
  return changes;
}

NetworkSpec causal_twin(NetworkSpec network, std::vector<Diagnostic>& warnings) {
  for (UsedLine& used : network.lines) {
    if (used.line.section.proximity_tolerance) {
      refuse(used.line.origin,
             {"proximity-step", "the field solver is too slow and too rough for Laplace inversion",
              "Fit the network's scan, or set proximity = false."});
    }
    const std::vector<std::string> changes = make_causal(used.line.section);
    if (changes.empty()) continue;
    warnings.push_back(
        warning_at(used.line.origin,
                   {"not-causal", "a step response needs a causal line, so it leaves out {0}",
                    "The scan keeps the line as it is, and the fit is checked against that."},
                   joined(changes, " and ")));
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
                    "Widen the scan to hold that frequency."},
                   own_hz));
  }
  return response;
}

PortResponse step_response_of(const NetworkSpec& network, unsigned threads) {
  if (network.ports.size() != 1) {
    refuse(network.origin,
           {"step-ports", "a step response is of one port, and the network has {0}",
            "Fit its scan, or name one port."},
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
            "Fit the network's scan, which holds that capacitance."},
           significant_text(1e6 * inverse.impulse, 3), 1e6 * step_s);
  }
  StepResponse step{.name = network.origin.source->name, .current_a = std::move(inverse.samples)};
  for (std::size_t n = 0; n < count; ++n) step.time_s.push_back(step_s * static_cast<double>(n));
  response.step = std::move(step);
  response.assumptions.push_back(
      filled("A step of 1 V, by Laplace inversion, at: {0}.", network.nodes[network.ports[0]]));
  return response;
}

}  // namespace lineconst::ports
