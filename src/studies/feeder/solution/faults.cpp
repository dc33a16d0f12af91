#include <algorithm>

#include "lineconst/internal/progress.hpp"
#include "studies/feeder/input/spec.hpp"
#include "studies/feeder/solution/fault_network.hpp"
#include "studies/feeder/solution/load_flow.hpp"
#include "studies/feeder/solution/poles.hpp"

namespace lineconst::feeder {
namespace {

void add_impedances(const Model& model, const FaultNetwork& network, FaultStudy& study) {
  study.nodes.reserve(model.buses.size());
  for (std::size_t k = 0; k < model.buses.size(); ++k) {
    const Bus& bus = model.buses[k];
    std::vector<Sequence> by_path;
    for (const Thevenin& point : network.at(k))
      by_path.push_back(sequence_of(point.z_ohm, bus.phases));
    const bool is_first = std::abs(by_path.front().self()) <= std::abs(by_path.back().self());
    const Sequence& z = is_first ? by_path.front() : by_path.back();
    const bool has_sequences = bus.phases.count() > 1;
    study.nodes.push_back({.name = bus.name,
                           .phases = letters_of(bus.phases),
                           .distance_km = bus.distance_m / 1e3,
                           .z1_ohm = has_sequences ? std::optional(z.positive) : std::nullopt,
                           .z0_ohm = has_sequences ? std::optional(z.zero) : std::nullopt,
                           .zs_ohm = z.self()});
    if (!model.has_earthing || !has_sequences) continue;
    study.nodes.back().z0_neutral_ohm = by_path.front().zero;
    study.nodes.back().z0_earth_ohm = by_path.back().zero;
  }
}

void find_faults(const Model& model, const FaultNetwork& network, Case which, FaultStudy& study) {
  const double nominal_v = model.phase_voltage_v();
  for (std::size_t k = 0; k < model.buses.size(); ++k) {
    NodeFaults& node = study.nodes[k];
    const std::vector<Thevenin> points = network.at(k);
    FaultCurrents& bolted = which == Case::maximum ? node.bolted_maximum : node.bolted_minimum;
    bolted = currents_at(points, {}, which, nominal_v);
    (which == Case::maximum ? node.maximum : node.minimum) =
        model.resistance.is_bolted() ? bolted
                                     : currents_at(points, model.resistance, which, nominal_v);
  }
}

void add_perfect_figures(const Model& model, FaultStudy& study) {
  const SparsePattern pattern = pattern_of(model);
  for (const Case which : {Case::maximum, Case::minimum}) {
    const FaultNetwork network(model, pattern, which, generation_in(which));
    const bool is_most = which == Case::maximum;
    for (std::size_t k = 0; k < model.buses.size(); ++k) {
      NodeFaults& node = study.nodes[k];
      const Thevenin point = network.at(k, ReturnPath::perfect);
      (is_most ? node.bolted_maximum : node.bolted_minimum).perfect_line_ground_a =
          line_ground_a(point, {}, which);
      (is_most ? node.maximum : node.minimum).perfect_line_ground_a =
          line_ground_a(point, model.resistance, which);
      if (is_most && node.z0_ohm) node.z0_perfect_ohm = sequence_of(point.z_ohm, point.phases).zero;
    }
  }
}

void find_flows(const Model& model, const FaultNetwork& network, FaultStudy& study) {
  const std::size_t bus = index_named(model.buses, study.options.at, position_named("--at"));
  require_few_poles(model);
  for (const FaultKind kind : fault_kinds) {
    if (study.options.kind.value_or(kind) != kind) continue;
    for (const Thevenin& point : network.at(bus)) {
      if (const std::optional<Fault> fault = first_fault(point, kind, model.resistance))
        study.flows.push_back(network.flow(bus, point.path, *fault));
    }
  }
  if (!study.flows.empty()) return;
  refuse(
      position_named("--kind"),
      {"too-few-phases", R"(node "{0}" has only {1}, too few phases for that fault)",
       "Choose another kind or another node.",
       "“{0}” 노드에는 {1}상만 있어 그 고장이 일어날 수 없다", "다른 고장 종류나 노드를 고른다."},
      study.options.at, study.nodes[bus].phases);
}

void add_places(const Model& model, const FaultNetwork& network, Case which, FaultStudy& study) {
  const FaultOptions& options = study.options;
  if (!(options.measured_a > 0.0)) {
    refuse(position_named("--locate"),
           {"no-current", "a measured current must be above zero", "Give its RMS value.",
            "측정 전류는 0보다 커야 한다", "실효값을 준다."});
  }
  const bool same = model.generators.empty() &&
                    model.conditions[Case::maximum] == model.conditions[Case::minimum] &&
                    model.method == Method::sequence && model.routes.empty();
  if (which == Case::minimum && same) return;
  const Device* device = options.measured_by.empty()
                             ? nullptr
                             : &model.devices[index_named(model.devices, options.measured_by,
                                                          position_named("--device"))];
  const std::vector<FaultPlace> places = find_places(model, network, which, device, options);
  study.places.insert(study.places.end(), places.begin(), places.end());
}

/// Behind a high neutral impedance, the capacitance that faults leave out is no longer small.
void warn_of_capacitance(const FeederSpec& spec, const FaultStudy& study, Log& log) {
  const Model& model = spec.model;
  double charging_a = 0.0;
  for (const Section& section : model.sections) {
    const Phasors per_volt = model.types[section.type].y_s_per_m * in_each_phase(1.0);
    charging_a += std::abs(per_volt.sum()) * section.length_m * model.phase_voltage_v();
  }
  const Sequence& source = model.conditions[Case::minimum].source_ohm;
  const double fault_a = study.nodes[source_bus].bolted_minimum.line_ground_a.value_or(0.0);
  if (charging_a < 0.05 * fault_a && std::abs(source.zero) < 100.0 * std::abs(source.positive))
    return;
  log.warn(spec.source,
           {"capacitance-left-out",
            "faults leave out the capacitance to earth, which matters beside the source's {0} A",
            "Add the charging current of every feeder on the bus before you set an earth relay.",
            "고장계산은 대지 정전용량을 무시하는데, 전원의 {0} A에 비해 작지 않다",
            "지락 계전기를 정정하기 전에 모선의 모든 배전선로의 충전전류를 더한다."},
           significant_text(fault_a, 4));
}

void add_case(const Model& model, const SparsePattern& pattern, Case which, FaultStudy& study) {
  const Generation own = generation_in(which);
  {
    const FaultNetwork network(model, pattern, which, own);
    if (which == Case::maximum) add_impedances(model, network, study);
    find_faults(model, network, which, study);
    survey_devices(model, network, which, own, study);
    if (which == Case::maximum && !study.options.at.empty()) find_flows(model, network, study);
    if (study.options.measured_a) add_places(model, network, which, study);
  }
  // A generator may raise or lower what a device sees.
  if (model.generators.empty() || model.devices.empty()) return;
  for (const Generation other : {Generation::idle, Generation::running, Generation::disconnected}) {
    if (other != own) survey_devices(model, {model, pattern, which, other}, which, other, study);
  }
}

/// Throws InputError if the load flow has no solution.
std::vector<Phasors> loads_through_devices(const FeederSpec& spec, const SparsePattern& pattern) {
  const LoadFlow flow(spec, pattern);
  const LoadedState state = flow.solve();
  std::vector<Phasors> currents;
  currents.reserve(spec.model.devices.size());
  for (const Device& device : spec.model.devices) currents.push_back(flow.through(device, state));
  return currents;
}

/// The faults hold even where a load flow has no solution.
void add_load_currents(const FeederSpec& spec, const SparsePattern& pattern, FaultStudy& study,
                       Log& log) {
  const Model& model = spec.model;
  if (model.devices.empty() || !model.has_load_flow()) return;
  constexpr double noise_a = 1e-6;
  try {
    const std::vector<Phasors> currents = loads_through_devices(spec, pattern);
    for (std::size_t k = 0; k < currents.size(); ++k) {
      study.devices[k].load_a = above_noise(currents[k].highest(), noise_a);
      study.devices[k].load_3i0_a = above_noise(std::abs(currents[k].sum()), noise_a);
    }
  } catch (const InputError& error) {
    log.add(as_warnings(error));
    return;
  }
  if (model.generators.empty() || model.loads.empty()) return;
  // Generation hides load, which a device must carry once the generators have tripped.
  FeederSpec bare = spec;
  bare.model.generators.clear();
  try {
    const std::vector<Phasors> currents = loads_through_devices(bare, pattern);
    for (std::size_t k = 0; k < currents.size(); ++k)
      study.devices[k].load_without_generators_a = above_noise(currents[k].highest(), noise_a);
  } catch (const InputError&) {
    log.warn(Position{.source = spec.source.source},
             {"no-convergence", "without its generators, the load flow does not converge",
              "The feeder cannot carry its load once they trip. Check the units of the loads.",
              "발전기를 모두 분리하면 조류계산이 수렴하지 않는다",
              "발전기가 탈락하면 배전선로가 부하를 감당할 수 없다. 부하의 단위를 확인한다."});
  }
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

FaultStudy study_faults(const Feeder& feeder, const FaultOptions& options) {
  const FeederSpec& spec = feeder.spec();
  using Kind = feeder::OutOfService::Kind;
  require_in_service(spec.model, Kind::node, options.at, position_named("--at"));
  if (!options.measured_by.empty())
    require_in_service(spec.model, Kind::device, options.measured_by, position_named("--device"));
  const SparsePattern pattern = pattern_of(spec.model);
  FaultStudy study{.options = options};
  Stage stage({"faults", "고장계산"}, 2.0);
  feeder::add_case(spec.model, pattern, feeder::Case::maximum, study);
  stage.advance();
  feeder::add_case(spec.model, pattern, feeder::Case::minimum, study);
  if (spec.model.has_earthing) feeder::add_perfect_figures(perfectly_earthed(spec.model), study);
  Log log;
  log.add(spec.warnings);
  feeder::warn_of_capacitance(spec, study, log);
  feeder::add_load_currents(spec, pattern, study, log);
  if (options.measured_a && study.places.empty()) {
    log.warn(
        position_named("--locate"),
        {"no-place", "no place on the feeder gives {0} A",
         "Check the kind of fault, and try another fault resistance.",
         "배전선로에 {0} A가 되는 고장점이 없다", "고장 종류를 확인하고 고장저항을 바꾸어 본다."},
        *options.measured_a);
  }
  study.warnings = log.warnings();
  return study;
}

}  // namespace lineconst
