#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "studies/feeder/feeder_tables.hpp"
#include "studies/feeder/solution/fault_point.hpp"

namespace lineconst::feeder {
namespace {

std::string name_of(FaultKind kind) {
  return std::string(fault_names.at(static_cast<std::size_t>(kind)).english);
}

/// A pure reactance has none.
Cell x_over_r(std::optional<Complex> z) {
  return z && z->real() > 1e-9 * z->imag() ? Cell(z->imag() / z->real()) : Cell();
}

Record current_fields(const FaultCurrents& currents) {
  return {field("three_phase_a", "3-phase", "A", cell_of(currents.three_phase_a)),
          field("line_line_a", "L-L", "A", cell_of(currents.line_line_a)),
          field("line_ground_a", "L-G", "A", cell_of(currents.line_ground_a)),
          field("double_line_ground_a", "L-L-G earth", "A", cell_of(currents.double_line_ground_a)),
          field("double_line_ground_phase_a", "L-L-G phase", "A",
                cell_of(currents.double_line_ground_phase_a)),
          field("sound_phase_pu", "Sound, L-G", "pu", cell_of(currents.sound_phase_pu)),
          field("double_line_ground_sound_phase_pu", "Sound, L-L-G", "pu",
                cell_of(currents.double_line_ground_sound_phase_pu))};
}

Table node_table(const Model& model, const std::vector<NodeFaults>& nodes, Format format) {
  const auto impedances = [&model, &nodes, format](std::size_t k) {
    const NodeFaults& node = nodes[k];
    Record record{field("phases", "Phases", "", node.phases),
                  field("distance_km", "Distance", "km", node.distance_km)};
    add_impedance(record, "1", node.z1_ohm, model, format);
    add_impedance(record, "0", node.z0_ohm, model, format);
    add_impedance(record, "s", node.zs_ohm, model, format);
    record.push_back(field("x_over_r", "X1/R1", "", x_over_r(node.z1_ohm)));
    record.push_back(field("ground_x_over_r", "Xs/Rs", "", x_over_r(node.zs_ohm)));
    return record;
  };
  const auto currents = [&nodes](FaultCurrents NodeFaults::* which) {
    return [&nodes, which](std::size_t k) { return current_fields(nodes[k].*which); };
  };
  const auto through_device = [&nodes](std::size_t k) {
    return Record{field("device", "Device", "", nodes[k].device),
                  field("device_phase_a", "Its phase", "A", cell_of(nodes[k].device_phase_a)),
                  field("device_3i0_a", "Its 3I0", "A", cell_of(nodes[k].device_3i0_a))};
  };
  const bool resistive = !model.resistance.is_bolted();
  const std::string through = resistive ? "through the fault resistance" : "bolted";
  const bool two_cases = model.conditions[Case::maximum] != model.conditions[Case::minimum] ||
                         !model.generators.empty() || model.method == Method::phase;
  return {"nodes",
          nodes.size(),
          [&nodes](std::size_t k) { return Record{field("name", "Node", "", nodes[k].name)}; },
          {{"Impedances seen from each node, maximum case", impedances},
           {"Fault currents, maximum case, " + through, currents(&NodeFaults::maximum)},
           {"Fault currents, maximum case, bolted", currents(&NodeFaults::bolted_maximum),
            "bolted_", "Bolted ", resistive},
           {"Fault currents, minimum case, " + through, currents(&NodeFaults::minimum), "minimum_",
            "Min ", two_cases},
           {"Fault currents, minimum case, bolted", currents(&NodeFaults::bolted_minimum),
            "bolted_minimum_", "Bolted min ", resistive && two_cases},
           {"Through each node's device in a line-ground fault, maximum case, " + through,
            through_device, "", "", !model.devices.empty()}}};
}

Record range_fields(const DeviceFaults& device, FaultKind kind) {
  const auto found = std::find_if(device.faults.begin(), device.faults.end(),
                                  [&](const DeviceCurrents& each) { return each.kind == kind; });
  const bool possible = found != device.faults.end();
  const DeviceCurrents range = possible ? *found : DeviceCurrents{};
  Record record;
  const auto add = [&](const std::string& name, double most, const LeastCurrent& least,
                       double reverse) {
    const std::string key = lower_case(name);
    const auto current = [&](double value) { return possible ? Cell(value) : Cell(); };
    record.push_back(field("most_" + key + "_a", "Most " + name, "A", current(most)));
    record.push_back(field("least_" + key + "_a", "Least " + name, "A", current(least.current_a)));
    record.push_back(field("least_" + key + "_at", "at", "", least.node));
    record.push_back(field("least_" + key + "_generators", "generators", "", least.generators));
    record.push_back(field("reverse_" + key + "_a", "Reverse " + name, "A", current(reverse)));
  };
  add("phase", range.most_phase_a, range.least_phase, range.reverse_phase_a);
  if (is_earthed(kind)) add("3I0", range.most_3i0_a, range.least_3i0, range.reverse_3i0_a);
  return record;
}

Table device_table(const std::vector<DeviceFaults>& devices) {
  Table table{"devices", devices.size(), [&devices](std::size_t k) {
                return Record{field("name", "Device", "", devices[k].name),
                              field("from", "", "", devices[k].from),
                              field("to", "", "", devices[k].to)};
              }};
  constexpr std::array<const char*, 4> short_names{"3-phase: ", "L-L: ", "L-G: ", "L-L-G: "};
  for (const FaultKind kind : fault_kinds) {
    table.parts.push_back(
        {"Through the devices in " + name_of(kind) + " faults",
         [&devices, kind](std::size_t k) { return range_fields(devices[k], kind); },
         replaced(name_of(kind), "-", "_") + '_', short_names.at(static_cast<std::size_t>(kind))});
  }
  return table;
}

Record fault_name(const FaultFlow& flow) {
  return {field("kind", "Fault", "", name_of(flow.kind)),
          field("faulted_phases", "Phases", "", flow.phases)};
}

void add_flow_tables(const Model& model, const FaultStudy& study, std::vector<Table>& tables) {
  const std::vector<FaultFlow>& flows = study.flows;
  const std::size_t sections = model.sections.size();
  const std::size_t buses = model.buses.size();
  std::map<std::size_t, std::vector<std::string>> devices;
  for (const Device& device : model.devices) devices[device.section].push_back(device.name);
  const auto currents = [&flows, sections, devices](std::size_t k) {
    const SectionFlow& flow = flows[k / sections].sections[k % sections];
    Record record = flow_fields(flow);
    const auto found = devices.find(k % sections);
    record.insert(
        record.begin(),
        {field("from", "From", "", flow.from), field("to", "To", "", flow.to),
         field("device", "Device", "", found == devices.end() ? "" : joined(found->second, ", "))});
    return record;
  };
  const auto voltages = [&flows, buses](std::size_t k) {
    const NodeVoltage& node = flows[k / buses].nodes[k % buses];
    Record record{field("name", "Node", "", node.name)};
    add_phases(record, node.voltage_pu, "voltage", "pu");
    return record;
  };
  const std::string during = " during a fault at " + study.options.at + ", maximum case";
  tables.push_back({"flows",
                    flows.size() * sections,
                    [&flows, sections](std::size_t k) { return fault_name(flows[k / sections]); },
                    {{"Currents" + during, currents}}});
  tables.push_back({"voltages",
                    flows.size() * buses,
                    [&flows, buses](std::size_t k) { return fault_name(flows[k / buses]); },
                    {{"Voltages" + during, voltages}}});
}

Table place_table(const FaultStudy& study) {
  const std::vector<FaultPlace>& places = study.places;
  const std::string& device = study.options.measured_by;
  const auto fields = [&places](std::size_t k) {
    const FaultPlace& place = places[k];
    return Record{field("case", "Case", "", place.minimum_case ? "minimum" : "maximum"),
                  field("from", "From", "", place.from), field("to", "To", "", place.to),
                  field("along_km", "Along it", "km", place.along_km),
                  field("distance_km", "Distance", "km", place.distance_km)};
  };
  return {"places",
          places.size(),
          [&places](std::size_t k) {
            return Record{field("kind", "Fault", "", name_of(places[k].kind))};
          },
          {{filled("Places that give {0} A {1} (3I0 for faults to earth)",
                   study.options.measured_a.value_or(0.0),
                   device.empty() ? "in the fault" : "through " + device),
            fields}}};
}

Table generator_table(const Model& model, Format format) {
  const auto fields = [&model, format](std::size_t k) {
    const Generator& generator = model.generators[k];
    Record record{field("node", "Node", "", model.buses[generator.bus].name),
                  field("kind", "Kind", "", generator.z1_ohm ? "synchronous" : "inverter"),
                  field("rating_mva", "Rating", "MVA", generator.rating_va / 1e6),
                  field("current_limit_pu", "Limit", "pu",
                        generator.z1_ohm ? Cell() : Cell(generator.current_limit_pu)),
                  field("winding", "Winding", "", generator.winding),
                  field("earths_feeder", "Earths", "", generator.z0_ohm ? "yes" : "no")};
    add_impedance(record, "1", generator.z1_ohm, model, format);
    add_impedance(record, "0", generator.z0_ohm, model, format);
    return record;
  };
  return {"generators",
          model.generators.size(),
          [&model](std::size_t k) {
            return Record{field("name", "Generator", "", model.generators[k].name)};
          },
          {{"Generators with their transformers, on the feeder's base", fields}}};
}

Record conventions_of(const Model& model) {
  Record record;
  const auto add = [&](const char* key, const char* heading, const std::string& text) {
    record.push_back(field(key, heading, "", text));
  };
  const bool generators = !model.generators.empty();
  const auto case_text = [&](Case which, const char* with_generators) {
    const Conditions& conditions = model.conditions[which];
    return filled("source Z1 {0}, Z0 {1}; {2}{3}",
                  percent_text(conditions.source_ohm.positive, model),
                  percent_text(conditions.source_ohm.zero, model), temperature_text(conditions),
                  generators ? with_generators : "");
  };
  add("maximum_case", "Maximum case", case_text(Case::maximum, "; generators running"));
  add("minimum_case", "Minimum case",
      case_text(Case::minimum, "; generators and their transformers off"));
  if (model.neutral_ohm != 0.0) {
    add("neutral", "Neutral",
        filled("Z0 includes 3 x {0}", percent_text(model.neutral_ohm, model)));
  }
  add("prefault", "Before the fault",
      "the voltage factor times nominal at every node; no load and no capacitance");
  add("resistance", "Resistances",
      "the fault resistance is to earth, so it leaves 3-phase and L-L currents as they are");
  add("currents", "Currents",
      "initial symmetrical RMS; Z2 = Z1; Zs = (2 Z1 + Z0) / 3; sound phases in pu of nominal");
  add("transformers", "Transformers",
      "rated ratio, no IEC 60909 K factors; all values are on the feeder's side, so phase shifts "
      "do not enter");
  if (model.method == Method::phase) {
    add("phase_choice", "Faulted phases",
        "those of the highest current in the maximum case, and of the lowest in the minimum");
  }
  if (std::any_of(model.generators.begin(), model.generators.end(),
                  [](const Generator& each) { return !each.z1_ohm; })) {
    add("inverters", "Inverters",
        "their limit current in every fault, positive sequence only, lagging by the angle of Z1 at "
        "their node");
  }
  if (!model.devices.empty()) {
    add("device_ranges", "Devices",
        "most and reverse: bolted, maximum case; least: through the resistances, minimum case");
    if (generators)
      add("device_generators", "Devices' generators",
          "the extreme of running, idle (transformer still on) and disconnected");
  }
  return record;
}

}  // namespace

Results fault_results(const Model& model, const FaultStudy& study, Format format) {
  Results results{feeder_settings(model), conventions_of(model)};
  results.settings.insert(
      results.settings.end(),
      {field("maximum_voltage_factor", "Voltage factor, maximum", "",
             model.conditions[Case::maximum].voltage_pu),
       field("minimum_voltage_factor", "Voltage factor, minimum", "",
             model.conditions[Case::minimum].voltage_pu),
       field("fault_resistance_ohm", "Fault resistance", "ohm", model.resistance.earth_ohm),
       field("phase_resistance_ohm", "Resistance in each phase", "ohm",
             model.resistance.phase_ohm)});
  std::vector<Table>& tables = results.tables;
  if (study.options.measured_a) tables.push_back(place_table(study));
  if (!study.flows.empty()) add_flow_tables(model, study, tables);
  tables.push_back(node_table(model, study.nodes, format));
  tables.push_back(device_table(study.devices));
  tables.push_back(generator_table(model, format));
  tables.push_back({"sections",
                    model.sections.size(),
                    [&model](std::size_t k) { return section_fields(model, k); },
                    {{"Sections", [](std::size_t) { return Record{}; }}}});
  tables.push_back(line_type_table(model, Case::maximum, format));
  return results;
}

}  // namespace lineconst::feeder
