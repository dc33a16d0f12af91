// Line types for PowerFactory, CYME and CIM. Their columns are those of the programs' own exports.
#include <array>
#include <cstdint>

#include "document/markup.hpp"
#include "exchange/item.hpp"

namespace lineconst {
namespace {

using Columns = std::vector<std::pair<std::string, std::string>>;

std::string figure(double value) { return significant_text(value, 12); }

std::string type_name(ExportItem& item, int circuit, std::size_t width) {
  const bool is_alone = item.constants.sequence.size() + item.constants.laterals.size() == 1;
  const std::string mark = is_alone ? "" : filled("_{0}", circuit);
  return item.names->take(item.identifier.substr(0, width - mark.size()) + mark, "_", width);
}

std::string cells_of(const Columns& columns, bool headings, std::string_view separator) {
  std::vector<std::string> cells;
  cells.reserve(columns.size());
  for (const auto& [heading, value] : columns) cells.push_back(headings ? heading : value);
  return joined(cells, separator) + "\n";
}

void add_cyme_row(ExportItem& item, const std::string& section, Columns columns) {
  const std::vector<std::optional<double>>& temperatures = item.line.temperatures_c;
  // Without the first two, CYME may compute the values again from its default conductors.
  columns.insert(
      columns.end(),
      {{"UserDefinedImpedances", "1"},
       {"LockImpedance", "1"},
       {"Temperature",
        temperatures.empty() || !temperatures[0] ? "" : figure(temperatures[0].value_or(0.0))},
       {"Frequency", figure(item.constants.frequency_hz)},
       {"Comments",
        replaced(replaced(printable(joined(item.statements(), " | ")), ",", ";"), "\"", "'")}});
  std::string& text = item.file->sections[section];
  if (text.empty())
    text = filled("\n[{0}]\nFORMAT_{1}=", section, replaced(section, " ", "")) +
           cells_of(columns, true, ",");
  text += cells_of(columns, false, ",");
}

std::string amperes(const ExportItem& item, int circuit) {
  const std::optional<double> rating = item.rating_a(circuit);
  return rating ? figure(*rating) : "";
}

/// An absent phase has zeros.
void add_cyme_matrix(ExportItem& item, const std::string& name, int circuit) {
  const LineMatrices& phase = item.constants.phase;
  const auto row_of = [&](char letter) {
    const auto found =
        std::find_if(phase.labels.begin(), phase.labels.end(), [&](const std::string& label) {
          return label == filled("{0}{1}", letter, circuit) || label == std::string{letter};
        });
    return static_cast<std::size_t>(found - phase.labels.begin());
  };
  const auto entry = [&](const ComplexMatrix& matrix, char one, char other) {
    return std::max(row_of(one), row_of(other)) < matrix.rows() ? matrix(row_of(one), row_of(other))
                                                                : 0.0;
  };
  Columns columns{
      {"ID", name}, {"CondID_N1", "NONE"}, {"CondID_N2", "NONE"}, {"SpacingID", "DEFAULT"}};
  for (const std::string pair : {"AB", "BC", "CA"}) {
    const char own = pair[0];
    const std::string small = lower_case(pair.substr(0, 1));
    const Complex self = entry(phase.z_ohm_per_km, own, own);
    const Complex mutual = entry(phase.z_ohm_per_km, own, pair[1]);
    const Complex shunt = entry(phase.y_us_per_km, own, own);
    const Complex between = entry(phase.y_us_per_km, own, pair[1]);
    columns.insert(columns.end(),
                   {{filled("CondID_{0}", own), self == 0.0 ? "NONE" : "DEFAULT"},
                    {"R" + small, figure(self.real())},
                    {"X" + small, figure(self.imag())},
                    {"B" + small, figure(shunt.imag())},
                    {filled("ShuntConductance{0}", own), figure(conductance_of(shunt))},
                    {filled("Amps{0}", own), self == 0.0 ? "" : amperes(item, circuit)},
                    {"MutualResistance" + pair, figure(mutual.real())},
                    {"MutualReactance" + pair, figure(mutual.imag())},
                    {"MutualShuntSusceptance" + pair, figure(between.imag())},
                    {"MutualShuntConductance" + pair, figure(conductance_of(between))}});
  }
  columns.emplace_back("Transposed", "0");
  add_cyme_row(item, "LINE UNBALANCED", std::move(columns));
}

/// Repeatable: two FNV-1a hashes of the name, as a UUID of version 8 (RFC 9562).
std::string uuid_of(const std::string& name) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const char* salt : {" first half", " second half"}) {
    std::uint64_t hash = 0xCBF29CE484222325U;
    for (const char c : name + salt) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
    for (int k = 0; k < 16; ++k, hash >>= 4U) text += digits[hash & 0xFU];
  }
  return filled("{0}-{1}-8{2}-A{3}-{4}", text.substr(0, 8), text.substr(8, 4), text.substr(13, 3),
                text.substr(17, 3), text.substr(20));
}

std::string cim_object(const std::string& type, const std::string& uuid,
                       const Columns& attributes) {
  Markup inside("\n");
  for (const auto& [name, value] : attributes) {
    const bool is_link = name.ends_with(".PhaseImpedance");
    inside += "  " +
              (is_link ? element("cim:" + name, {{"rdf:resource", "urn:uuid:" + value}})
                       : tagged("cim:" + name, value)) +
              "\n";
  }
  return element("cim:" + type, {{"rdf:about", "urn:uuid:" + uuid}}, inside).source() + "\n";
}

}  // namespace

std::string powerfactory_text(ExportItem& item) {
  item.warn_of_sequence_form(false);
  item.warn_of_temperature("PowerFactory");
  item.warn_of_no_rating();
  for (const SequenceValues& values : item.constants.sequence) {
    const std::optional<double> rating = item.rating_a(values.circuit);
    // The first row of the file has the ID 1.
    const Columns columns{{"ID(a:40)", std::to_string(++item.file->rows + 1)},
                          {"loc_name(a:40)", type_name(item, values.circuit, 40)},
                          {"fold_id(p)", ""},
                          {"uline(r)", figure(item.base_kv(values))},
                          {"sline(r)", rating ? figure(*rating / 1e3) : ""},
                          {"frnom(r)", figure(item.constants.frequency_hz)},
                          {"aohl_(a:3)", item.is_cable(values.circuit) ? "cab" : "ohl"},
                          {"nlnph(i)", "3"},
                          {"nneutral(i)", "0"},
                          {"rline(r)", figure(values.z1_ohm_per_km.real())},
                          {"xline(r)", figure(values.z1_ohm_per_km.imag())},
                          {"cline(r)", figure(values.c1_nf_per_km / 1e3)},
                          {"gline(r)", figure(conductance_of(values.y1_us_per_km))},
                          {"rline0(r)", figure(values.z0_ohm_per_km.real())},
                          {"xline0(r)", figure(values.z0_ohm_per_km.imag())},
                          {"cline0(r)", figure(values.c0_nf_per_km / 1e3)},
                          {"gline0(r)", figure(conductance_of(values.y0_us_per_km))}};
    std::string& table = item.file->sections["TypLne"];
    if (table.empty()) table = "\n$$TypLne;" + cells_of(columns, true, ";");
    table += "  " + cells_of(columns, false, ";");
    item.notes.push_back(filled("Circuit {0} is the type {1}.", values.circuit, columns[1].second));
  }
  item.file->sections["General"] = "\n$$General;ID(a:40);Descr(a:40);Val(a:40)\n  1;Version;5.0\n";
  return item.comments('*');
}

std::string cyme_text(ExportItem& item) {
  constexpr std::size_t widest = 31;
  item.warn_of_other_rows(false);
  item.warn_of_no_rating();
  for (const SequenceValues& values : item.constants.sequence) {
    const bool is_cable = item.is_cable(values.circuit);
    const std::string name = type_name(item, values.circuit, widest);
    Columns columns{
        {"ID", name},
        {"R1", figure(values.z1_ohm_per_km.real())},
        {"R0", figure(values.z0_ohm_per_km.real())},
        {"X1", figure(values.z1_ohm_per_km.imag())},
        {"X0", figure(values.z0_ohm_per_km.imag())},
        {"B1", figure(values.y1_us_per_km.imag())},
        {"B0", figure(values.y0_us_per_km.imag())},
        {"PositiveSequenceShuntConductance", figure(conductance_of(values.y1_us_per_km))},
        {"ZeroSequenceShuntConductance", figure(conductance_of(values.y0_us_per_km))},
        {"Amps", amperes(item, values.circuit)}};
    if (!is_cable) {
      columns.insert(
          columns.begin() + 1,
          {{"PhaseCondID", "DEFAULT"}, {"NeutralCondID", "DEFAULT"}, {"SpacingID", "DEFAULT"}});
      add_cyme_matrix(item, name, values.circuit);
    }
    add_cyme_row(item, is_cable ? "CABLE" : "LINE", std::move(columns));
  }
  for (const LateralValues& lateral : item.constants.laterals)
    add_cyme_matrix(item, type_name(item, lateral.circuit, widest), lateral.circuit);
  return {};
}

std::string cim_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  item.notes.push_back("Conductors in order: " + joined(phase.labels, " "));
  const auto identified = [&](const std::string& uuid, const std::string& name) {
    return Columns{{"IdentifiedObject.mRID", uuid},
                   {"IdentifiedObject.name", printable(name)},
                   {"IdentifiedObject.description", printable(joined(item.statements(), " | "))}};
  };
  const auto add_values = [](Columns& columns, const std::string& type, Complex z, Complex y,
                             std::array<const char*, 4> names) {
    const std::array per_m{z.real() / 1e3, z.imag() / 1e3, y.imag() / 1e9, conductance_of(y) / 1e9};
    for (std::size_t k = 0; k < names.size(); ++k)
      columns.emplace_back(type + '.' + names.at(k), figure(per_m.at(k)));
  };
  // A line's identity is its name, so that a later export of it replaces the earlier.
  const std::string key = item.identifier + '/' + item.name;
  const std::string matrix = uuid_of(key);
  Columns whole = identified(matrix, item.name);
  whole.emplace_back("PerLengthPhaseImpedance.conductorCount", std::to_string(phase.labels.size()));
  std::string text = cim_object("PerLengthPhaseImpedance", matrix, whole);
  for (std::size_t i = 0; i < phase.labels.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Columns entry{{"PhaseImpedanceData.PhaseImpedance", matrix},
                    {"PhaseImpedanceData.row", std::to_string(i + 1)},
                    {"PhaseImpedanceData.column", std::to_string(j + 1)}};
      add_values(entry, "PhaseImpedanceData", phase.z_ohm_per_km(i, j), phase.y_us_per_km(i, j),
                 {"r", "x", "b", "g"});
      text += cim_object("PhaseImpedanceData", uuid_of(filled("{0}/{1}/{2}", key, i, j)), entry);
    }
  }
  for (const SequenceValues& values : item.constants.sequence) {
    const std::string type = "PerLengthSequenceImpedance";
    const std::string uuid = uuid_of(filled("{0}/circuit {1}", key, values.circuit));
    Columns columns = identified(uuid, item.circuit_name(values.circuit));
    add_values(columns, type, values.z1_ohm_per_km, values.y1_us_per_km, {"r", "x", "bch", "gch"});
    add_values(columns, type, values.z0_ohm_per_km, values.y0_us_per_km,
               {"r0", "x0", "b0ch", "g0ch"});
    text += cim_object(type, uuid, columns);
  }
  return text;
}

}  // namespace lineconst
