// Members of the JSON object that pandapower's create_std_types takes. JSON has no comments, but a
// standard type may have further parameters, and the assumptions go there.
#include <cmath>

#include "exchange/item.hpp"
#include "line/input/toml_writer.hpp"

namespace lineconst {
namespace {

void warn_of_losses(ExportItem& item) {
  const LineConstants& line = item.constants;
  std::size_t phases = 3 * line.sequence.size();
  for (const LateralValues& lateral : line.laterals) {
    phases += lateral.phases.size();
    item.warn({"lateral-left-out", "circuit {0} has only phase {1}, and is left out",
               "A standard type has three phases; opendss holds any number.",
               "{0}회선은 {1}상뿐이어서 제외하였다",
               "표준 선종은 3상이다. opendss에는 상 수에 관계없이 담긴다."},
              lateral.circuit, lateral.phases);
  }
  if (phases < line.phase.labels.size()) {
    const auto first = line.phase.labels.begin() + static_cast<std::ptrdiff_t>(phases);
    item.warn({"rows-left-out", "a standard type has no place for {0}, taken to carry no current",
               "Ground or bond them in the file if they are a return path.",
               "표준 선종에 담을 수 없는 {0}에는 전류가 흐르지 않는다고 보았다",
               "귀로라면 파일에서 접지하거나 본딩한다."},
              joined(std::vector(first, line.phase.labels.end()), ", "));
  }
  for (const MutualValues& mutual : line.mutual) {
    item.warn({"coupling-left-out",
               "the coupling of circuits {0} and {1} is left out: Z0m is {2} + j{3} ohm/km",
               "Earth faults on parallel circuits need it; opendss and the ATP cards hold it.",
               "{0}회선과 {1}회선의 상호 결합은 빠진다. Z0m은 {2} + j{3} ohm/km이다",
               "병행 회선의 지락 계산에는 필요하다. opendss와 ATP 카드에는 담긴다."},
              mutual.circuit, mutual.other_circuit, mutual.z0m_ohm_per_km.real(),
              mutual.z0m_ohm_per_km.imag());
  }
  if (!item.rating_a()) {
    item.warn(
        {"no-rating", "max_i_ka is null, so pandapower will give no loading",
         R"(Give the rating, as --max-current "400 A"; or give the line its [weather] or its soil.)",
         "max_i_ka가 null이어서 pandapower가 부하율을 계산하지 못한다",
         R"(--max-current "400 A"와 같이 허용전류를 지정하거나 선로에 [weather]나 토양 조건을 적는다.)"});
  }
}

/// pandapower takes R as at 20 degC, and warms it to endtemp_degree for a minimum short circuit.
void warn_of_temperature(ExportItem& item) {
  std::vector<std::string> others;
  for (const std::optional<double>& celsius : item.line.temperatures_c) {
    if (celsius && std::abs(*celsius - 20.0) > 1e-6) others.push_back(significant_text(*celsius));
  }
  if (others.empty()) return;
  item.warn(
      {"hot-type",
       "the resistances are at {0} degC, but pandapower takes them as at 20 degC and warms them "
       "again",
       R"(Its short-circuit currents will be wrong. For them, export with --set "temperature=20 degC".)",
       "저항이 {0} °C의 값인데 pandapower는 이를 20 °C의 값으로 보고 온도를 다시 보정한다",
       R"(단락전류가 틀리게 된다. 단락 계산용은 --set "temperature=20 degC"로 내보낸다.)"},
      joined(others, ", "));
}

std::string standard_type(const ExportItem& item, const SequenceValues& values) {
  const bool cable = item.has_body([&](const Body& body) {
    return body.row.role == Role::phase && body.row.circuit == values.circuit &&
           (body.enclosure || body.y_m < 0.0);
  });
  std::vector<std::string> members;
  const auto add = [&](std::string_view key, const std::string& value) {
    members.push_back("    " + quoted_string(key) + ": " + value);
  };
  const auto add_sequence = [&](std::string_view mark, Complex z, Complex y, double capacitance) {
    add(filled("r{0}_ohm_per_km", mark), exact_text(z.real()));
    add(filled("x{0}_ohm_per_km", mark), exact_text(z.imag()));
    add(filled("c{0}_nf_per_km", mark), exact_text(capacitance));
    // Fortescue's transform leaves rounding in a lossless Y.
    add(filled("g{0}_us_per_km", mark), exact_text(y.real() > 1e-12 * y.imag() ? y.real() : 0.0));
  };
  add_sequence("", values.z1_ohm_per_km, values.y1_us_per_km, values.c1_nf_per_km);
  add_sequence("0", values.z0_ohm_per_km, values.y0_us_per_km, values.c0_nf_per_km);
  const std::optional<double> rating = item.rating_a(values.circuit);
  add("max_i_ka", rating ? exact_text(*rating / 1e3) : "null");
  add("type", quoted_string(cable ? "cs" : "ol"));
  add("f_hz", exact_text(item.constants.frequency_hz));
  add("earth_model", quoted_string(item.constants.earth_model));
  add("assumptions", quoted_string(joined(item.statements(), " | ")));
  return "{\n" + joined(members, ",\n") + "\n  }";
}

}  // namespace

std::string pandapower_text(ExportItem& item) {
  const std::vector<SequenceValues>& circuits = item.constants.sequence;
  if (circuits.empty()) {
    item.cannot_hold(
        {"no three-phase circuit", "3상 회선이 없다"},
        {"Export to opendss, which takes any phases.", "상 수에 제한이 없는 opendss로 내보낸다."});
  }
  warn_of_losses(item);
  warn_of_temperature(item);
  item.notes.emplace_back("Sequence values, as if transposed; the network needs the same f_hz.");
  std::vector<std::string> types;
  for (const SequenceValues& values : circuits) {
    const std::string name =
        circuits.size() > 1 ? filled("{0}, circuit {1}", item.name, values.circuit) : item.name;
    types.push_back("  " + quoted_string(item.names->take(name, " #")) + ": " +
                    standard_type(item, values));
  }
  return joined(types, ",\n");
}

}  // namespace lineconst
