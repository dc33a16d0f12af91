// A feeder as a PSS/E case. Buses are numbered from 1, in the order of the feeder's nodes.
#include <cmath>

#include "studies/feeder/export/writers.hpp"

namespace lineconst::feeder {
namespace {

long long number_of(std::size_t bus) { return static_cast<long long>(bus) + 1; }

void add_branches(const FeederExport& out, psse::Case& network) {
  // With no R and no B, PSS/E takes so small an X as no impedance at all.
  constexpr Complex switch_pu(0.0, 1e-6);
  const Model& model = *out.model;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> circuits;
  for (const Section& section : model.sections) {
    const LineType& type = model.types[section.type];
    const double km = section.length_m / 1e3;
    const Sequence z = out.z_ohm(section);
    const Sequence y = out.y_s(section);
    network.branches.push_back(
        {.from = number_of(section.from),
         .to = number_of(section.to),
         .circuit = ++circuits[std::minmax(section.from, section.to)],
         .name = plain_name(type.name),
         .z1 = section.is_switch() ? switch_pu : z.positive * km / model.base_ohm(),
         .z0 = section.is_switch() ? switch_pu : z.zero * km / model.base_ohm(),
         .y1 = y.positive * km * model.base_ohm(),
         .y0 = y.zero * km * model.base_ohm(),
         .rating_mva = 3e-6 * model.phase_voltage_v() * type.rating_a.value_or(0.0),
         .length_km = km});
  }
}

void add_mutuals(const Model& model, const Route& route, psse::Case& network) {
  const auto sign = [&](const Route::Member& member) {
    return member.from == model.sections[member.section].from ? 1.0 : -1.0;
  };
  for (std::size_t i = 0; i < route.members.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Route::Member& first = route.members[j];
      const Route::Member& second = route.members[i];
      const LineType& type = model.type_of(first);
      const Block z =
          block_of(type.line->z_ohm_per_m[Case::maximum], type.rows, model.type_of(second).rows);
      const auto terms =
          static_cast<double>(type.phases.count() * model.type_of(second).phases.count());
      const Complex z0m = 3.0 * (z * in_each_phase(1.0)).sum() / terms;
      network.mutuals.push_back(
          {first.section, second.section,
           sign(first) * sign(second) * z0m * route.length_m / model.base_ohm()});
    }
  }
}

/// Their reactive limits hold the power; the voltage is what that gives in our own load flow.
void add_machines(FeederExport& out, psse::Case& network) {
  const Model& model = *out.model;
  std::optional<LossStudy> flow;
  try {
    if (!model.generators.empty()) flow = study_losses(*out.feeder);
  } catch (const InputError& error) {
    out.log.add(as_warnings(error));
  }
  bool has_inverter = false;
  for (std::size_t k = 0; k < model.generators.size(); ++k) {
    const Generator& generator = model.generators[k];
    psse::Bus& bus = network.buses[generator.bus];
    psse::Machine machine{
        .bus = bus.number,
        .rating_mva = generator.rating_va / 1e6,
        .output_mva = generator.output_va / 1e6,
        .voltage_pu = flow ? flow->generators[k].voltage_with_pu : bus.voltage_pu};
    const double base_ohm = model.voltage_v * model.voltage_v / generator.rating_va;
    if (generator.z1_ohm) machine.z1 = machine.z2 = *generator.z1_ohm / base_ohm;
    if (generator.z0_ohm) machine.z0 = *generator.z0_ohm / base_ohm;
    if (generator.current_limit_pu > 0.0)
      machine.z1 = Complex(0.0, 1.0 / generator.current_limit_pu);
    has_inverter = has_inverter || generator.current_limit_pu > 0.0;
    bus.type = std::max(bus.type, 2);
    network.machines.push_back(machine);
  }
  if (!has_inverter) return;
  out.left_out({"an inverter is a reactance that gives its limit current at its own bus",
                "인버터가 자기 모선의 고장에 제한 전류를 공급하는 리액턴스가 된다"},
               {"It gives less than here to a distant fault.",
                "먼 고장에는 lineconst의 값보다 적게 공급한다."});
}

}  // namespace

std::string psse_case(FeederExport& out) {
  const Model& model = *out.model;
  out.warn_of_laterals();
  const double bus_pu = model.conditions[Case::loaded].voltage_pu;
  psse::Case network{
      .base_mva = model.base_va / 1e6, .frequency_hz = out.frequency_hz, .title = out.identifier};
  NamePool names;
  std::vector<std::string> renamed;
  for (std::size_t k = 0; k < model.buses.size(); ++k) {
    const std::string name = names.take(plain_name(model.buses[k].name), "_", 12);
    network.buses.push_back({number_of(k), name, out.kv(), k == source_bus ? 3 : 1, bus_pu});
    if (name != model.buses[k].name)
      renamed.push_back(filled("Bus {0} is {1}", number_of(k), model.buses[k].name));
  }
  const Sequence& source = out.strongest().source_ohm;
  network.machines.push_back({.bus = number_of(source_bus),
                              .rating_mva = network.base_mva,
                              .voltage_pu = bus_pu,
                              .z1 = source.positive / model.base_ohm(),
                              .z2 = source.positive / model.base_ohm(),
                              .z0 = source.zero / model.base_ohm(),
                              .is_swing = true});
  add_machines(out, network);
  for (const Load& load : model.loads)
    network.loads.push_back({number_of(load.bus), load.power_va / 1e6});
  add_branches(out, network);
  for (const Route& route : model.routes) add_mutuals(model, route, network);
  network.comments = comment_lines(out.statements(), '/') + comment_lines(renamed, '/');
  return psse::file_text(network, *out.options);
}

}  // namespace lineconst::feeder
