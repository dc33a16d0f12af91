#include "base/text.hpp"
#include "studies/feeder/feeder_tables.hpp"

namespace lineconst::feeder {
namespace {

Table section_table(const Model& model, const std::vector<SectionLoss>& sections) {
  const auto fields = [&sections](std::size_t k) {
    const SectionLoss& section = sections[k];
    Record record = flow_fields(section.flow);
    record.insert(record.end(), {field("loss_kw", "Loss", "kW", section.loss_kw),
                                 field("drop_pct", "Drop", "%", section.drop_pct),
                                 field("annual_loss_mwh", "Annual loss", "MWh",
                                       cell_of(section.annual_loss_mwh))});
    return record;
  };
  return {"sections",
          sections.size(),
          [&model](std::size_t k) { return section_fields(model, k); },
          {{"Currents, losses and voltage drops", fields}}};
}

Table node_table(const std::vector<NodeVoltage>& nodes) {
  const auto fields = [&nodes](std::size_t k) {
    Record record{field("distance_km", "Distance", "km", nodes[k].distance_km)};
    add_phases(record, nodes[k].voltage_pu, "voltage", "pu");
    return record;
  };
  return {"nodes",
          nodes.size(),
          [&nodes](std::size_t k) { return Record{field("name", "Node", "", nodes[k].name)}; },
          {{"Voltages", fields}}};
}

Table generator_table(const Model& model, const std::vector<GeneratorConnection>& generators) {
  const auto voltages = [&model, &generators](std::size_t k) {
    const GeneratorConnection& each = generators[k];
    const Complex output = model.generators[k].output_va / 1e3;
    return Record{field("output_kw", "Output", "kW", output.real()),
                  field("output_kvar", "Output", "kvar", output.imag() + 0.0),
                  field("voltage_with_pu", "V with", "pu", each.voltage_with_pu),
                  field("voltage_without_pu", "V without", "pu", each.voltage_without_pu),
                  field("voltage_change_pct", "Change on a trip", "%", each.voltage_change_pct),
                  field("loss_without_kw", "Loss without", "kW", each.loss_without_kw)};
  };
  const auto strength = [&generators](std::size_t k) {
    const GeneratorConnection& each = generators[k];
    return Record{
        field("fault_level_with_mva", "Fault level with", "MVA", each.fault_level_with_mva),
        field("fault_level_without_mva", "Fault level without", "MVA",
              each.fault_level_without_mva),
        field("short_circuit_ratio_with", "SCR with", "", each.short_circuit_ratio_with),
        field("short_circuit_ratio_without", "SCR without", "", each.short_circuit_ratio_without)};
  };
  const auto lead = [&generators](std::size_t k) {
    return Record{field("name", "Generator", "", generators[k].name),
                  field("node", "Node", "", generators[k].node)};
  };
  return {"generators",
          generators.size(),
          lead,
          {{"Voltage at each generator, with and without it", voltages},
           {"Short-circuit ratio at each generator, with and without it", strength}}};
}

Record loss_conventions(const Model& model) {
  Record record{field("loads", "Loads", "",
                      "constant power, from each phase to the neutral; the bus's positive-sequence "
                      "voltage is held"),
                field("losses", "Losses", "",
                      "in phases, neutrals, earth and insulation, not in transformers; " +
                          temperature_text(model.conditions[Case::loaded])),
                field("currents", "Currents and drops", "",
                      "at the From end; the largest of the phases, in percent of nominal")};
  if (model.load_factor) {
    record.push_back(field(
        "annual", "Annual loss", "",
        filled("8760 h x loss x ({0} F + {1} F^2), F = {2}; generation is taken to follow the load",
               model.loss_weight, 1.0 - model.loss_weight, *model.load_factor)));
  }
  if (model.generators.empty()) return record;
  record.push_back(field(
      "voltage_change", "Change on a trip", "",
      "voltage with the generator less that after it trips, before the bus is regulated again"));
  record.push_back(field(
      "short_circuit_ratio", "SCR", "",
      "three-phase fault level of the minimum case, without other inverters, over the rating"));
  return record;
}

}  // namespace

Results loss_results(const Model& model, const LossStudy& study, Format format) {
  Results results{feeder_settings(model), loss_conventions(model)};
  results.settings.insert(
      results.settings.end(),
      {field("bus_voltage_pu", "Bus voltage", "pu", model.conditions[Case::loaded].voltage_pu),
       field("total_load_kw", "Load", "kW", study.load_kw),
       field("total_generation_kw", "Generation", "kW", study.generation_kw),
       field("total_loss_kw", "Total loss", "kW", study.loss_kw),
       field("loss_factor", "Loss factor", "", cell_of(study.loss_factor)),
       field("total_annual_loss_mwh", "Total annual loss", "MWh", cell_of(study.annual_loss_mwh))});
  results.tables = {section_table(model, study.sections), node_table(study.nodes),
                    generator_table(model, study.generators),
                    line_type_table(model, Case::loaded, format)};
  return results;
}

}  // namespace lineconst::feeder
