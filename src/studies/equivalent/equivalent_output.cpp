#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <ostream>

#include "base/log.hpp"
#include "document/json_writer.hpp"
#include "engine/model/constants.hpp"
#include "line/constants/result_notes.hpp"
#include "studies/equivalent/equivalent_records.hpp"

namespace lineconst {
namespace {

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

Json list_json(const std::vector<Complex>& values) {
  Json parts{{"re", Json::array()}, {"im", Json::array()}};
  for (const Complex value : values) {
    parts["re"].push_back(value.real() + 0.0);
    parts["im"].push_back(value.imag() + 0.0);
  }
  return parts;
}

Json list_json(const std::vector<ComplexMatrix>& matrices) {
  Json list = Json::array();
  for (const ComplexMatrix& matrix : matrices) list.push_back(json_of(matrix));
  return list;
}

Record element_fields(const RlcBranch& branch) {
  return {{{.key = "r_ohm", .heading = "R", .unit = "ohm"}, cell_of(branch.r_ohm)},
          {{.key = "l_h", .heading = "L", .unit = "H"}, cell_of(branch.l_h)},
          {{.key = "c_f", .heading = "C", .unit = "F"}, cell_of(branch.c_f)}};
}

/// What a response and its equivalent both hold.
void add_samples(Json& json, const PortResponse& response) {
  json["source"] = json["step"] = json["scan"] = Json();
  if (response.source) {
    json["source"] = {{"frequency_hz", response.source->frequency_hz},
                      {"voltage_v", list_json(response.source->voltage_v)}};
  }
  if (response.step) {
    json["step"] = {{"time_s", response.step->time_s}, {"current_a", response.step->current_a}};
  }
  if (response.scan) {
    json["scan"] = {{"frequency_hz", response.scan->frequency_hz},
                    {"admittance_s", list_json(response.scan->admittance_s)}};
  }
}

PortResponse given_response(const EquivalentStudy& study) {
  return {.step = study.equivalent.given_step,
          .scan = study.equivalent.given_scan,
          .source = study.source};
}

void add_models(Json& json, const Equivalent& fit) {
  json["correction"] = json["rational"] = json["state_space"] = Json();
  if (fit.correction) {
    json["correction"] = {{"lowest_conductance_s", fit.correction->lowest_conductance_s},
                          {"at_hz", fit.correction->at_hz},
                          {"relative_rms_error_before", fit.correction->relative_rms_error_before}};
  }
  if (fit.rational) {
    json["rational"] = {{"poles_per_s", list_json(fit.rational->poles_per_s)},
                        {"residues_s_per_s", list_json(fit.rational->residues_s_per_s)},
                        {"d_s", json_of(fit.rational->d_s)},
                        {"e_f", json_of(fit.rational->e_f)}};
    const StateSpace form = state_space(*fit.rational);
    json["state_space"] = {{"a", json_of(form.a)},
                           {"b", json_of(form.b)},
                           {"c", json_of(form.c)},
                           {"d", json_of(form.d)},
                           {"e", json_of(form.e)}};
  }
  Json& circuit = json["circuit"] = Json::array();
  for (const CircuitBranch& branch : fit.circuit) {
    circuit.push_back({{"from", branch.from}, {"to", branch.to}});
    circuit.back().update(json_of(element_fields(branch.elements)));
  }
}

void write_study_json(std::ostream& out, const EquivalentStudy& study) {
  const Equivalent& fit = study.equivalent;
  Json json{{"name", study_name(study)},
            {"method", method_name(fit.method)},
            {"ports", fit.ports},
            {"relative_rms_error", fit.relative_rms_error},
            {"tolerance", fit.tolerance},
            {"meets_tolerance", fit.meets_tolerance},
            {"check_relative_rms_error", or_null(study.check_relative_rms_error)},
            {"passive", fit.passive},
            {"assumptions", study.assumptions}};
  add_models(json, fit);
  add_samples(json, given_response(study));
  if (fit.fitted_step) json["step"]["fitted_current_a"] = fit.fitted_step->current_a;
  if (fit.fitted_scan)
    json["scan"]["fitted_admittance_s"] = list_json(fit.fitted_scan->admittance_s);
  JsonList list(out, "branches");
  for (const RlcBranch& branch : fit.branches) list.add(json_of(element_fields(branch)));
  list.add_warnings(all_warnings(study));
  list.finish(json);
}

/// One half of a symmetric matrix, as "admittance_1_2_re_s" and so on.
void add_entries(Record& record, const std::string& stem, const ComplexMatrix& matrix,
                 const std::string& suffix, const std::string& unit) {
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = i; j < matrix.rows(); ++j) {
      const std::string key = matrix.rows() == 1 ? stem : filled("{0}_{1}_{2}", stem, i + 1, j + 1);
      const std::string heading = replaced(key, "_", " ");
      record.push_back(
          {{filled("{0}_re_{1}", key, suffix), "Re " + heading, unit}, matrix(i, j).real()});
      record.push_back(
          {{filled("{0}_im_{1}", key, suffix), "Im " + heading, unit}, matrix(i, j).imag()});
    }
  }
}

void add_curves(TableWriter& writer, const PortResponse& given, const Equivalent& fit) {
  for (std::size_t k = 0; given.step && k < given.step->time_s.size(); ++k) {
    Record record{{{"time_s", "Time", "s"}, given.step->time_s[k]},
                  {{"current_a", "Current", "A"}, given.step->current_a.at(k)}};
    if (fit.fitted_step) {
      record.push_back({{"fitted_current_a", "Fitted", "A"}, fit.fitted_step->current_a.at(k)});
    }
    writer.add(record);
  }
  for (std::size_t k = 0; given.scan && k < given.scan->frequency_hz.size(); ++k) {
    Record record{{{"frequency_hz", "Frequency", "Hz"}, given.scan->frequency_hz[k]}};
    add_entries(record, "admittance", given.scan->admittance_s.at(k), "s", "S");
    if (fit.fitted_scan)
      add_entries(record, "fitted_admittance", fit.fitted_scan->admittance_s.at(k), "s", "S");
    writer.add(record);
  }
}

std::vector<Record> circuit_records(const Equivalent& fit, Format format) {
  std::vector<Record> records;
  for (const CircuitBranch& branch : fit.circuit) {
    Record record{{{.key = "from", .heading = "From"}, circuit_node_name(fit, branch.from)},
                  {{.key = "to", .heading = "To"}, circuit_node_name(fit, branch.to)}};
    for (const Field& field : element_fields(branch.elements)) record.push_back(field);
    record.push_back({{"resonance_hz", "Resonance", "Hz"}, cell_of(resonance_hz(branch.elements))});
    for (Field& field : record) {
      // Farads would be all zeros in a column of fixed decimals.
      const auto* number = std::get_if<double>(&field.cell);
      if (number != nullptr && format == Format::text) field.cell = significant_text(*number);
    }
    records.push_back(std::move(record));
  }
  return records;
}

std::vector<Record> pole_records(const RationalModel& model) {
  std::vector<Record> records;
  for (std::size_t k = 0; k < model.poles_per_s.size(); ++k) {
    const Complex pole = model.poles_per_s[k];
    Record record{{{"pole_re_per_s", "Re pole", "1/s"}, pole.real()},
                  {{"pole_im_per_s", "Im pole", "1/s"}, pole.imag()}};
    add_entries(record, "residue", model.residues_s_per_s.at(k), "s_per_s", "S/s");
    records.push_back(std::move(record));
  }
  return records;
}

std::vector<Record> source_records(const TheveninSource& source,
                                   const std::vector<std::string>& ports) {
  std::vector<Record> records;
  records.reserve(source.voltage_v.size());
  for (std::size_t k = 0; k < source.voltage_v.size(); ++k) {
    records.push_back({{{"port", "Port"}, ports.at(k)},
                       {{"voltage_v", "RMS to earth", "V"}, std::abs(source.voltage_v[k])},
                       {{"angle_deg", "Angle", "deg"}, std::arg(source.voltage_v[k]) * 180.0 / pi},
                       {{"frequency_hz", "Frequency", "Hz"}, source.frequency_hz}});
  }
  return records;
}

void finish_with_notes(TableWriter& writer, const std::vector<std::string>& assumptions,
                       const std::vector<Diagnostic>& warnings, Format format) {
  std::vector<Record> records;
  records.reserve(assumptions.size());
  for (const std::string& text : assumptions)
    records.push_back({{{"assumption", "Assumption"}, text}});
  if (!records.empty()) writer.add_notes("Basis", records);
  ResultNotes notes;
  notes.add(warnings);
  if (format != Format::text) notes.give_to(writer);
  writer.finish();
}

}  // namespace

std::string method_name(EquivalentMethod method) {
  return method == EquivalentMethod::branches ? "branches" : "vector-fitting";
}

std::string study_name(const EquivalentStudy& study) {
  const Equivalent& fit = study.equivalent;
  std::string name = study.name;
  if (name.empty() && fit.given_step) name = fit.given_step->name;
  if (name.empty() && fit.given_scan) name = fit.given_scan->name;
  return name.empty() ? "equivalent" : name;
}

std::string circuit_node_name(const Equivalent& equivalent, std::size_t node) {
  if (node == 0) return "earth";
  return node <= equivalent.ports.size() ? equivalent.ports[node - 1] : filled("({0})", node);
}

std::optional<double> resonance_hz(const RlcBranch& branch) {
  const double product = branch.l_h.value_or(0.0) * branch.c_f.value_or(0.0);
  return product > 0.0 ? std::optional(0.5 / (pi * std::sqrt(product))) : std::nullopt;
}

Record equivalent_facts(const EquivalentStudy& study) {
  const Equivalent& fit = study.equivalent;
  Record facts{
      {{"name", "Name"}, study_name(study)},
      {{"method", "Method"}, method_name(fit.method)},
      {{"poles", "Poles"},
       fit.rational ? Cell(static_cast<double>(fit.rational->poles_per_s.size())) : Cell()},
      {{"relative_rms_error", "Relative RMS error"}, fit.relative_rms_error},
      {{"tolerance", "Tolerance"}, fit.tolerance},
      {{"status", "Result"}, fit.meets_tolerance ? "within tolerance" : "out of tolerance"},
      {{"check_relative_rms_error", "Error in Y at other frequencies"},
       cell_of(study.check_relative_rms_error)},
      {{"passive", "Passive"}, fit.passive ? "yes" : "no"}};
  for (Field& fact : facts) fact.column.assumption = true;
  return facts;
}

std::vector<Diagnostic> all_warnings(const EquivalentStudy& study) {
  Log log;
  log.add(study.warnings);
  log.add(study.equivalent.warnings);
  return log.warnings();
}

void require_consistent(const EquivalentStudy& study) {
  const Equivalent& fit = study.equivalent;
  const bool sourced = !study.source || study.source->voltage_v.size() == fit.ports.size();
  if (sourced && !fit.ports.empty() && !fit.circuit.empty()) return;
  refuse(position_named(study_name(study)),
         {"not-fitted", "the equivalent has no circuit, or not one source voltage for each port",
          "Take it from fit_equivalent or study_equivalent."});
}

void write_response(std::ostream& out, const PortResponse& response, const OutputOptions& options) {
  if (options.format == Format::json) {
    std::vector<std::string> ports{"port"};
    if (response.check) ports = response.check->ports;
    if (response.scan) ports = response.scan->ports;
    Json json{{"name", response.name}, {"ports", ports}};
    add_samples(json, response);
    JsonList list(out, "assumptions");
    for (const std::string& text : response.assumptions) list.add(text);
    list.add_warnings(response.warnings);
    list.finish(json);
    return;
  }
  const auto writer = make_table_writer(out, options.format, "rows");
  add_curves(*writer, response, {});
  finish_with_notes(*writer, response.assumptions, response.warnings, options.format);
}

void write_equivalent(std::ostream& out, const EquivalentStudy& study, const OutputOptions& options,
                      const std::string& table) {
  const Equivalent& fit = study.equivalent;
  require_consistent(study);
  if (options.format == Format::json) {
    write_study_json(out, study);
    return;
  }
  std::vector<Record> records;
  if (table.empty() || table == "circuit") {
    records = circuit_records(fit, options.format);
  } else if (table == "poles") {
    if (!fit.rational) {
      refuse(position_named("--table"), {"no-poles", "only a vector fit has a table of poles",
                                         "Add --method vector-fitting."});
    }
    records = pole_records(*fit.rational);
  } else if (table != "curves") {
    refuse(
        position_named("--table"),
        {"no-such-table", R"(an equivalent has no table "{0}")", "Write circuit, poles or curves."},
        table);
  }
  const auto writer = make_table_writer(out, options.format, "rows");
  const Record facts = equivalent_facts(study);
  for (Record& record : records) {
    record.insert(record.end(), facts.begin(), facts.end());
    writer->add(record);
  }
  if (table == "curves") add_curves(*writer, given_response(study), fit);
  if (study.source) writer->add_notes("Thevenin source", source_records(*study.source, fit.ports));
  finish_with_notes(*writer, study.assumptions, all_warnings(study), options.format);
}

}  // namespace lineconst
