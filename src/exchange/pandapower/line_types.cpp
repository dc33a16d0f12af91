// Members of the JSON object that pandapower's create_std_types takes. JSON has no comments, but a
// standard type may have further parameters, and the assumptions go there.
#include <cmath>

#include "exchange/item.hpp"
#include "line/input/toml_writer.hpp"

namespace lineconst {
namespace {

std::string standard_type(const ExportItem& item, const SequenceValues& values) {
  std::vector<std::string> members;
  const auto add = [&](std::string_view key, const std::string& value) {
    members.push_back("    " + quoted_string(key) + ": " + value);
  };
  const auto add_sequence = [&](std::string_view mark, Complex z, Complex y, double capacitance) {
    add(filled("r{0}_ohm_per_km", mark), exact_text(z.real()));
    add(filled("x{0}_ohm_per_km", mark), exact_text(z.imag()));
    add(filled("c{0}_nf_per_km", mark), exact_text(capacitance));
    add(filled("g{0}_us_per_km", mark), exact_text(std::max(conductance_of(y), 0.0)));
  };
  add_sequence("", values.z1_ohm_per_km, values.y1_us_per_km, values.c1_nf_per_km);
  add_sequence("0", values.z0_ohm_per_km, values.y0_us_per_km, values.c0_nf_per_km);
  const std::optional<double> rating = item.rating_a(values.circuit);
  add("max_i_ka", rating ? exact_text(*rating / 1e3) : "null");
  add("type", quoted_string(item.is_cable(values.circuit) ? "cs" : "ol"));
  add("f_hz", exact_text(item.constants.frequency_hz));
  add("earth_model", quoted_string(item.constants.earth_model));
  add("assumptions", quoted_string(joined(item.statements(), " | ")));
  return "{\n" + joined(members, ",\n") + "\n  }";
}

}  // namespace

std::string pandapower_text(ExportItem& item) {
  const std::vector<SequenceValues>& circuits = item.constants.sequence;
  item.warn_of_sequence_form(false);
  item.warn_of_no_rating();
  item.warn_of_temperature("pandapower");
  item.notes.emplace_back("The network needs the same f_hz.");
  std::vector<std::string> types;
  for (const SequenceValues& values : circuits) {
    const std::string name = item.circuit_name(values.circuit);
    types.push_back("  " + quoted_string(item.names->take(name, " #")) + ": " +
                    standard_type(item, values));
  }
  return joined(types, ",\n");
}

}  // namespace lineconst
