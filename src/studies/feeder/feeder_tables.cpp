#include "studies/feeder/feeder_tables.hpp"

#include <iterator>

#include "base/text.hpp"

namespace lineconst::feeder {

Record Table::whole_row(std::size_t row) const {
  Record record = lead(row);
  for (const Part& part : parts) {
    for (Field& each : part.fields(row)) {
      each.column.key.insert(0, part.key_prefix);
      if (!each.column.heading.empty()) each.column.heading.insert(0, part.heading_prefix);
      record.push_back(std::move(each));
    }
  }
  return record;
}

Record Table::part_row(const Part& part, std::size_t row) const {
  Record record = lead(row);
  Record fields = part.fields(row);
  std::move(fields.begin(), fields.end(), std::back_inserter(record));
  return record;
}

Field field(std::string key, std::string heading, std::string unit, Cell cell) {
  return {{.key = std::move(key), .heading = std::move(heading), .unit = std::move(unit)},
          std::move(cell)};
}

void add_impedance(Record& record, const std::string& name, std::optional<Complex> ohms,
                   const Model& model, Format format, const std::string& per) {
  const auto add = [&](const std::string& suffix, double factor, bool headed) {
    const std::string key = name + suffix + (per.empty() ? "" : "_per_" + per);
    const std::string unit = per.empty() ? "%" : "%/" + per;
    const bool json = format == Format::json;
    record.push_back(field(json ? "z" + key + "/re" : "r" + key, headed ? "R" + name : "", unit,
                           ohms ? Cell(ohms->real() * factor) : Cell()));
    record.push_back(field(json ? "z" + key + "/im" : "x" + key, headed ? "X" + name : "", unit,
                           ohms ? Cell(ohms->imag() * factor) : Cell()));
  };
  add("_pct", 100.0 / model.base_ohm(), true);
  add("_ohm", 1.0, false);
}

void add_phases(Record& record, const PhaseValues& values, const std::string& name,
                const std::string& unit) {
  for (std::size_t p = 0; p < 3; ++p) {
    const std::string letter = letters_of(Phases().set(p));
    record.push_back(field(lower_case(filled("{0}_{1}_{2}", name, letter, unit)), letter, unit,
                           cell_of(values.at(p))));
  }
}

Record flow_fields(const SectionFlow& flow) {
  Record record;
  add_phases(record, flow.current_a, "current", "A");
  record.push_back(field("residual_a", "3I0", "A", flow.residual_a));
  return record;
}

Record section_fields(const Model& model, std::size_t section) {
  const Section& given = model.sections[section];
  return {
      field("from", "From", "", model.buses[given.from].name),
      field("to", "To", "", model.buses[given.to].name),
      field("length_km", "Length", "km", given.length_m / 1e3),
      field("line_type", "Type", "", static_cast<double>(given.type + 1)),
      field("impedance_from", "Z from", "", std::string(model.types[given.type].basis.english))};
}

Record feeder_settings(const Model& model) {
  return {field("feeder", "Feeder", "", model.name),
          field("base_mva", "Base", "MVA", model.base_va / 1e6),
          field("nominal_kv", "Nominal voltage", "kV", model.voltage_v / 1e3),
          field("method", "Method", "", model.method == Method::phase ? "phase" : "sequence"),
          field("closed_loops", "Closed loops", "", static_cast<double>(model.loop_count()))};
}

std::string percent_text(Complex ohms, const Model& model) {
  const Complex percent = ohms * (100.0 / model.base_ohm());
  return filled("{0}+j{1} %", percent.real(), percent.imag());
}

std::string temperature_text(const Conditions& conditions) {
  return conditions.temperature_c ? filled("conductors at {0} degC", *conditions.temperature_c)
                                  : "resistances as given";
}

Table line_type_table(const Model& model, Case which, Format format) {
  const auto lead = [](std::size_t k) {
    return Record{field("line_type", "Type", "", static_cast<double>(k + 1))};
  };
  const auto values = [&model, which, format](std::size_t k) {
    const LineType& type = model.types[k];
    const Sequence z = sequence_of(type.z_ohm_per_m[which] * 1e3, type.phases);
    const bool has_sequences = type.phases.count() > 1;
    Record record{field("conductors", "Conductors", "", type.name),
                  field("phases", "Phases", "", letters_of(type.phases))};
    add_impedance(record, "1", has_sequences ? std::optional(z.positive) : std::nullopt, model,
                  format, "km");
    add_impedance(record, "0", has_sequences ? std::optional(z.zero) : std::nullopt, model, format,
                  "km");
    add_impedance(record, "s", z.self(), model, format, "km");
    return record;
  };
  const auto origins = [&model](std::size_t k) {
    return Record{field("impedance_from", "Z from", "", std::string(model.types[k].basis.english)),
                  field("detail", "Detail", "", model.types[k].detail.english)};
  };
  return {
      "line_types",
      model.types.size(),
      lead,
      {{which == Case::loaded ? "Line types under load" : "Line types in the maximum case", values},
       {"Where the impedances come from", origins}}};
}

}  // namespace lineconst::feeder
