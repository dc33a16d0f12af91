#include "studies/fields/energised.hpp"

#include <algorithm>
#include <map>
#include <numbers>
#include <set>
#include <utility>

#include "line/constants/line_constants.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

Plan untransposed_plan(CrossSection section) {
  section.transposition = {};
  return prepare(section);
}

ComplexMatrix farads_per_metre(const RealMatrix& nf_per_km) {
  ComplexMatrix farads(nf_per_km.rows(), nf_per_km.columns());
  for (std::size_t i = 0; i < farads.rows(); ++i) {
    for (std::size_t j = 0; j < farads.columns(); ++j) farads(i, j) = 1e-12 * nf_per_km(i, j);
  }
  return farads;
}

/// Peek's formula, for air at sea level and a roughness factor of 0.8.
double corona_onset_kv_per_cm(double radius_m) {
  return 21.1 * 0.8 * (1.0 + (0.301 / std::sqrt(100.0 * radius_m)));
}

/// The same sources, with a bundle that was taken as one wire spread over its subconductors.
FieldSources with_subconductors(const FieldSources& sources, const std::vector<Body>& bodies) {
  FieldSources spread;
  for (const LineSource& source : sources.all) {
    const Body& body = bodies[source.body];
    if (!body.ring || body.row.role >= Role::screen) {
      spread.all.push_back(source);
      continue;
    }
    const double count = body.ring->count;
    for (int k = 0; k < body.ring->count; ++k) {
      spread.all.push_back({source.body,
                            source.axis + std::polar(body.ring->radius_m, 2.0 * pi * k / count),
                            body.metal.tube.outer_radius_m, 0.0, source.charge_v / count});
    }
  }
  return spread;
}

}  // namespace

EnergisedLine::EnergisedLine(const Line& line, FieldOptions& options, Log& log)
    : has_passive_currents_(options.passive_currents), has_earth_currents_(options.earth_currents) {
  const ResolvedLine resolved = resolve(line.spec());
  const double frequency_hz = resolved.section.frequency_hz;
  mean_ = untransposed_plan(resolved.section);
  constants_ = constants_at(resolved, mean_, frequency_hz);
  log.add(constants_.warnings);
  loaded_ = std::make_unique<const LoadedLine>(mean_);
  midspan_ = resolve(line.spec(), Purpose::midspan).section;
  const LineConstants lowest =
      midspan_.bodies == mean_.section.bodies
          ? constants_
          : constants_at(resolved, untransposed_plan(midspan_), frequency_hz);
  capacitance_ = farads_per_metre(lowest.primitive.c_nf_per_km);
  row_capacitance_ = farads_per_metre(lowest.phase.c_nf_per_km);
  read_currents(resolved, options, log);
  read_voltages(resolved, options, log);
}

void EnergisedLine::read_currents(const ResolvedLine& line, const FieldOptions& options, Log& log) {
  if (options.currents.size() != 1) {
    drive_.currents_a = every_phase_column(line, rows(), options.currents);
    return;
  }
  const std::vector<std::optional<Complex>> given = by_row(line, rows(), options.currents);
  drive_.currents_a = or_zero(given);
  const std::string idle = phases_without(rows(), given);
  if (idle.empty()) return;
  log.warn(
      position_named("--current"),
      {"earth-fault", "no current is given for phase {0}, so this is a fault from {1} to earth",
       R"(For a load, give one current with no name, as "400 A".)",
       "{0}상의 전류가 없으므로 {1}상의 지락으로 보았다",
       R"(부하이면 "400 A"처럼 이름 없이 전류 하나를 준다.)"},
      idle, options.currents.front().label);
}

/// Whether any of its metal is in the air, with no screen round it.
bool EnergisedLine::is_exposed(std::size_t row) const {
  const std::vector<Body>& bodies = midspan_.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (mean_.terminals.row_of[i] == row && bodies[i].y_m > 0.0 && !bodies[i].enclosure &&
        bodies[i].row.role < Role::screen)
      return true;
  }
  return false;
}

void EnergisedLine::read_voltages(const ResolvedLine& line, FieldOptions& options, Log& log) {
  const std::vector<std::string> labels = labels_of(rows());
  const std::vector<Complex> balanced = balanced_column(rows());
  const auto base_v = [&](std::size_t row) {
    return midspan_.circuits[midspan_.circuit_index(rows()[row].circuit)].base_voltage_v.value_or(
               0.0) /
           std::numbers::sqrt3;
  };
  // A circuit of which no conductor is named keeps its base voltage.
  std::set<int> given_circuits;
  for (const PhaseVoltage& each : options.voltages) {
    const auto row = std::find(labels.begin(), labels.end(), each.label) - labels.begin();
    if (std::cmp_less(row, labels.size()) &&
        rows()[static_cast<std::size_t>(row)].role == Role::phase)
      given_circuits.insert(rows()[static_cast<std::size_t>(row)].circuit);
  }
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (rows()[row].role == Role::phase && !given_circuits.contains(rows()[row].circuit) &&
        base_v(row) > 0.0)
      options.voltages.push_back({labels[row], base_v(row) * balanced[row]});
  }
  std::vector<PhaseCurrent> named;
  named.reserve(options.voltages.size());
  for (const PhaseVoltage& each : options.voltages)
    named.push_back({each.label, each.voltage_v.value_or(0.0)});
  std::vector<std::optional<Complex>> voltages = by_row(line, rows(), named);
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (!is_exposed(row)) voltages[row] = voltages[row].value_or(0.0);
    const double ratio = rows()[row].role == Role::phase && base_v(row) > 0.0
                             ? std::abs(voltages[row].value_or(0.0)) / base_v(row)
                             : 0.0;
    if (ratio == 0.0 || std::abs(ratio - 1.0) <= 0.25) continue;
    log.warn(position_named("--voltage"),
             {"other-voltage", "circuit {0} is given {1} times its base voltage",
              R"("154 kV" and "2=154 kV" are between phases, and "A=89 kV@0 deg" is to earth.)",
              "제{0}회선에 기준전압의 {1}배를 주었다",
              R"("154 kV"와 "2=154 kV"는 선간전압이고 "A=89 kV@0 deg"는 대지전압이다.)"},
             rows()[row].circuit, significant_text(ratio, 3));
  }
  const std::string missing = phases_without(rows(), voltages);
  if (!missing.empty() && options.voltages.empty()) {
    log.warn(line.origin, {"no-voltage", "the line has no voltage, so there is no electric field",
                           R"(Give --voltage "154 kV".)", "선로의 전압이 없어 전계는 구하지 않았다",
                           R"(--voltage "154 kV"처럼 지정한다.)"});
    return;
  }
  if (!missing.empty()) {
    refuse(position_named("--voltage"),
           {"no-voltage", "no voltage is given for phase {0}",
            R"(Give every phase one. "{1}=0 V" is earthed, and "{1}=open" floats.)",
            "{0}상의 전압이 없다",
            R"(모든 상에 전압을 준다. 접지한 상은 "{1}=0 V", 개방한 상은 "{1}=open"으로 적는다.)"},
           missing, missing.substr(0, missing.find(',')));
  }
  for (const PhaseVoltage& each : options.voltages) {
    const auto row = static_cast<std::size_t>(std::find(labels.begin(), labels.end(), each.label) -
                                              labels.begin());
    if (!each.voltage_v && is_exposed(row)) voltages[row].reset();
  }
  drive_.voltages_v = voltages;
}

std::vector<Complex> EnergisedLine::currents_in(const RowDrive& drive, bool alone) const {
  std::vector<Complex> currents = loaded_->body_currents(drive.currents_a);
  if (has_passive_currents_ && !alone) return currents;
  for (std::size_t i = 0; i < currents.size(); ++i) {
    if (!mean_.terminals.row_of[i]) currents[i] = 0.0;
  }
  return currents;
}

/// An open wire takes the voltage at which it holds no charge.
std::vector<Complex> EnergisedLine::voltages_on(const RowDrive& drive) const {
  std::vector<Complex> bodies_v(midspan_.bodies.size());
  if (!drive.voltages_v) return bodies_v;
  std::vector<Complex> rows_v = or_zero(*drive.voltages_v);
  std::vector<std::size_t> open;
  for (std::size_t row = 0; row < rows_v.size(); ++row) {
    if (!(*drive.voltages_v)[row]) open.push_back(row);
  }
  const std::vector<Complex> held = applied(row_capacitance_, rows_v);
  ComplexMatrix drawn(open.size(), 1);
  for (std::size_t k = 0; k < open.size(); ++k) drawn(k, 0) = -held[open[k]];
  if (!open.empty()) drawn = solve(part_of(row_capacitance_, open, open), drawn);
  for (std::size_t k = 0; k < open.size(); ++k) rows_v[open[k]] = drawn(k, 0);
  for (std::size_t i = 0; i < bodies_v.size(); ++i) {
    if (const std::optional<std::size_t> row = mean_.terminals.row_of[i])
      bodies_v[i] = rows_v[*row];
  }
  return bodies_v;
}

FieldSources EnergisedLine::at_midspan(const RowDrive& drive) const {
  FieldSources sources{.all = sources_of(midspan_, currents_in(drive, false),
                                         applied(capacitance_, voltages_on(drive))),
                       .has_charges = drive.voltages_v.has_value()};
  if (has_earth_currents_) {
    sources.penetration_m =
        1.0 / earth_propagation(midspan_.earth, laplace_variable(midspan_.frequency_hz));
  }
  return sources;
}

std::vector<LineSource> EnergisedLine::along_span(bool alone) const {
  return sources_of(mean_.section, currents_in(drive_, alone));
}

/// A pipe leaks, so its voltage saturates with the length of the exposure.
void EnergisedLine::add_pipe_voltages(ConductorFields& conductor, std::size_t row) const {
  const Complex y_per_km = 1e-6 * constants_.phase.y_us_per_km(row, row);
  if (!constants_.length_km || !conductor.emf_v_per_km || y_per_km == 0.0) return;
  const Complex gamma = std::sqrt(constants_.phase.z_ohm_per_km(row, row) * y_per_km);
  const Complex decay = std::exp(-gamma * *constants_.length_km);
  conductor.stopping_end_v =
      *conductor.emf_v_per_km * std::abs((1.0 - decay) / (1.0 + decay) / gamma);
  conductor.running_end_v = *conductor.emf_v_per_km * std::abs((1.0 - decay) / (2.0 * gamma));
}

void EnergisedLine::describe_conductors(FieldStudy& study) const {
  const std::vector<Body>& bodies = midspan_.bodies;
  const std::vector<Complex> currents = currents_in(drive_, false);
  const std::vector<Complex> drops = applied(loaded_->primitive_ohm_per_m, currents);
  const std::vector<Complex> voltages = voltages_on(drive_);
  const std::vector<Complex> charges = applied(capacitance_, voltages);
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    ConductorFields& own = study.conductors.emplace_back(
        ConductorFields{constants_.primitive.labels[i], bodies[i].axis(), currents[i]});
    const std::optional<std::size_t> row = mean_.terminals.row_of[i];
    const bool is_idle =
        row ? drive_.currents_a[*row] == 0.0 : bodies[i].connection == Connection::open;
    if (is_idle) own.emf_v_per_km = metres_per_km * std::abs(drops[i]);
    if (row && bodies[i].y_m < 0.0 && !bodies[i].enclosure && bodies[i].row.role != Role::phase)
      add_pipe_voltages(own, *row);
    if (!drive_.voltages_v || !row) continue;
    if (is_exposed(*row) || voltages[i] != 0.0) own.voltage_v = std::abs(voltages[i]);
    if (is_idle && is_exposed(*row) && voltages[i] == 0.0)
      own.charging_a_per_km =
          metres_per_km * std::abs(laplace_variable(midspan_.frequency_hz) * charges[i]);
  }
  if (drive_.voltages_v) add_gradients(study);
}

void EnergisedLine::add_gradients(FieldStudy& study) const {
  const std::vector<Body>& bodies = midspan_.bodies;
  const FieldSources wires = with_subconductors(*study.sources, bodies);
  std::map<std::size_t, std::vector<const LineSource*>> live;
  for (const LineSource& wire : wires.all) {
    const Body& body = bodies[wire.body];
    if (body.y_m < 0.0 || body.row.role >= Role::screen || !body.outline.empty()) continue;
    std::optional<double>& highest = study.conductors[wire.body].gradient_kv_per_cm;
    highest = std::max(highest.value_or(0.0), wires.gradient_kv_per_m(wire) / 100.0);
    if (body.row.role == Role::phase)
      live[mean_.terminals.row_of[wire.body].value_or(0)].push_back(&wire);
  }
  for (const auto& [row, bundle] : live) {
    PhaseGradient& phase =
        study.gradients.emplace_back(PhaseGradient{constants_.phase.labels[row]});
    for (const LineSource* wire : bundle) {
      const double own = wires.gradient_kv_per_m(*wire) / 100.0;
      phase.mean_kv_per_cm += own / static_cast<double>(bundle.size());
      phase.highest_kv_per_cm = std::max(phase.highest_kv_per_cm, own);
    }
    if (bodies[bundle.front()->body].coats.empty())
      phase.corona_onset_kv_per_cm = corona_onset_kv_per_cm(bundle.front()->radius_m);
  }
}

}  // namespace lineconst
