// A feeder as the JSON that pandapower's from_json reads, in its format 3.1.
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "studies/feeder/export/writers.hpp"

namespace lineconst::feeder {
namespace {

using Json = nlohmann::ordered_json;

/// c of IEC 60909, which pandapower fixes for its maximum case.
constexpr double highest_factor = 1.1;

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', true, Json::error_handler_t::replace);
}

/// A pandas DataFrame, of rows that all have the same keys.
void put_frame(Json& net, const std::string& name, const std::vector<Json>& rows) {
  if (rows.empty()) return;
  Json frame{{"columns", Json::array()}, {"index", Json::array()}, {"data", Json::array()}};
  Json types;
  for (const auto& [key, value] : rows.front().items()) {
    frame["columns"].push_back(key);
    types[key] = "float64";
    if (value.is_string()) types[key] = "object";
    if (value.is_boolean()) types[key] = "bool";
    if (value.is_number_integer()) types[key] = "int64";
  }
  for (const Json& row : rows) {
    frame["index"].push_back(frame["index"].size());
    Json& cells = frame["data"].emplace_back(Json::array());
    for (const Json& cell : row) cells.push_back(cell);
  }
  net[name] = {{"_module", "pandas.core.frame"},
               {"_class", "DataFrame"},
               {"_object", json_text(frame, -1)},
               {"orient", "split"},
               {"dtype", types}};
}

Json grid_row(const FeederExport& out) {
  const Model& model = *out.model;
  Json row{{"name", "source"},
           {"bus", source_bus},
           {"vm_pu", model.conditions[Case::loaded].voltage_pu},
           {"va_degree", 0.0},
           {"slack_weight", 1.0},
           {"in_service", true},
           {"controllable", false}};
  const double lowest_factor = out.kv() < 1.0 ? 0.95 : 1.0;
  for (const std::string which : {"max", "min"}) {
    const Sequence& z = model.conditions[which == "max" ? Case::maximum : Case::minimum].source_ohm;
    // Its ratios cannot describe a pure resistance.
    const double x1 = std::max(z.positive.imag(), 1e-9 * std::abs(z.positive));
    const double x0 = std::max(z.zero.imag(), 1e-9 * std::abs(z.zero));
    const double factor = which == "max" ? highest_factor : lowest_factor;
    row["s_sc_" + which + "_mva"] = factor * out.kv() * out.kv() / std::abs(z.positive);
    row["rx_" + which] = z.positive.real() / x1;
    row["x0x_" + which] = x0 / x1;
    row["r0x0_" + which] = z.zero.real() / x0;
  }
  return row;
}

/// pandapower takes our R as at 20 degC, and adds 0.4 % for each kelvin up to this temperature.
double end_temperature_c(const Model& model) {
  const auto growth = [&](Case which) {
    return resistance_growth(model.conditions[which].temperature_c.value_or(20.0));
  };
  return 20.0 + (((growth(Case::minimum) / growth(Case::maximum)) - 1.0) / rise_per_kelvin);
}

Json line_row(const FeederExport& out, const Section& section) {
  const LineType& type = out.model->types[section.type];
  const Sequence z = out.z_ohm(section);
  const Sequence y = out.y_s(section);
  const double to_nf = 1e9 / (2.0 * std::numbers::pi * out.frequency_hz);
  return {{"name", type.name},
          {"std_type", ""},
          {"from_bus", section.from},
          {"to_bus", section.to},
          {"length_km", section.length_m / 1e3},
          {"r_ohm_per_km", z.positive.real()},
          {"x_ohm_per_km", z.positive.imag()},
          {"c_nf_per_km", y.positive.imag() * to_nf},
          {"g_us_per_km", y.positive.real() * 1e6},
          {"r0_ohm_per_km", z.zero.real()},
          {"x0_ohm_per_km", z.zero.imag()},
          {"c0_nf_per_km", y.zero.imag() * to_nf},
          {"g0_us_per_km", y.zero.real() * 1e6},
          {"max_i_ka", type.rating_a ? Json(*type.rating_a / 1e3) : Json()},
          {"endtemp_degree", end_temperature_c(*out.model)},
          {"df", 1.0},
          {"parallel", 1},
          {"type", "ol"},
          {"in_service", true}};
}

/// An "async" static generator is a plain impedance in faults, and keeps its power in a load flow.
Json generator_row(const FeederExport& out, const Generator& generator) {
  const Complex z = generator.z1_ohm.value_or(Complex(0.0, 1.0));
  return {{"name", generator.name},
          {"bus", generator.bus},
          {"p_mw", generator.output_va.real() / 1e6},
          {"q_mvar", generator.output_va.imag() / 1e6},
          {"sn_mva", generator.rating_va / 1e6},
          {"scaling", 1.0},
          {"in_service", true},
          {"type", "wye"},
          {"controllable", false},
          {"current_source", !generator.z1_ohm},
          {"generator_type", generator.z1_ohm ? "async" : "current_source"},
          {"k", generator.current_limit_pu},
          {"lrc_pu", generator.z1_ohm ? Json(std::pow(out.model->voltage_v, 2) /
                                             (generator.rating_va * std::abs(z)))
                                      : Json()},
          {"rx", z.real() / z.imag()}};
}

/// An unloaded YNd transformer. pandapower multiplies its Z0 by K_T, so that is taken out here.
Json earthing_row(const FeederExport& out, const Generator& generator, std::size_t inner_bus) {
  constexpr double x_pu = 0.06;
  const double k_t = 0.95 * highest_factor / (1.0 + (0.6 * x_pu));
  const Complex percent = 100.0 * generator.z0_ohm.value_or(0.0) * generator.rating_va /
                          (std::pow(out.model->voltage_v, 2) * k_t);
  return {{"name", generator.name},
          {"std_type", ""},
          {"hv_bus", generator.bus},
          {"lv_bus", inner_bus},
          {"sn_mva", generator.rating_va / 1e6},
          {"vn_hv_kv", out.kv()},
          {"vn_lv_kv", out.kv()},
          {"vk_percent", 100.0 * x_pu},
          {"vkr_percent", 0.0},
          {"pfe_kw", 0.0},
          {"i0_percent", 0.0},
          {"shift_degree", 0.0},
          {"tap_side", ""},
          {"tap_neutral", nullptr},
          {"tap_min", nullptr},
          {"tap_max", nullptr},
          {"tap_step_percent", nullptr},
          {"tap_step_degree", nullptr},
          {"tap_pos", nullptr},
          {"tap_changer_type", ""},
          {"tap_dependency_table", false},
          {"parallel", 1},
          {"df", 1.0},
          {"in_service", true},
          {"vector_group", "YNd"},
          {"vk0_percent", std::abs(percent)},
          {"vkr0_percent", percent.real()},
          {"mag0_percent", 1e9},
          {"mag0_rx", 0.0},
          {"si0_hv_partial", 0.5}};
}

}  // namespace

std::string pandapower_net(FeederExport& out) {
  const Model& model = *out.model;
  out.warn_of_laterals();
  if (out.strongest().voltage_pu != highest_factor) {
    out.left_out(
        {"the maximum case has a voltage factor of 1.1", "최대 조건의 전압계수가 1.1로 고정된다"},
        {"Its currents are those of maximum.voltage_factor = 1.1.",
         "전류는 maximum.voltage_factor가 1.1일 때의 값이 된다."});
  }
  if (std::any_of(model.generators.begin(), model.generators.end(),
                  [](const Generator& each) { return each.current_limit_pu > 0.0; })) {
    out.left_out({"an inverter adds as much to an unbalanced fault as to a three-phase one",
                  "인버터가 불평형 고장에도 3상 단락과 같은 크기의 전류를 더한다"},
                 {"Near it, line-line and line-ground currents are a little higher than here.",
                  "인버터 부근의 선간 단락전류와 지락전류가 lineconst의 값보다 조금 크다."});
  }
  std::map<std::string, std::vector<Json>> tables{{"ext_grid", {grid_row(out)}}};
  const auto add_bus = [&](const std::string& name) {
    tables["bus"].push_back(
        {{"name", name}, {"vn_kv", out.kv()}, {"type", "n"}, {"zone", ""}, {"in_service", true}});
    return tables["bus"].size() - 1;
  };
  for (const Bus& bus : model.buses) add_bus(bus.name);
  for (const Section& section : model.sections) {
    if (!section.is_switch()) {
      tables["line"].push_back(line_row(out, section));
      continue;
    }
    tables["switch"].push_back({{"bus", section.from},
                                {"element", section.to},
                                {"et", "b"},
                                {"type", "LBS"},
                                {"closed", true},
                                {"name", ""},
                                {"z_ohm", 0.0},
                                {"in_ka", nullptr}});
  }
  for (const Load& load : model.loads) {
    tables["load"].push_back({{"name", ""},
                              {"bus", load.bus},
                              {"p_mw", load.power_va.real() / 1e6},
                              {"q_mvar", load.power_va.imag() / 1e6},
                              {"const_z_p_percent", 0.0},
                              {"const_i_p_percent", 0.0},
                              {"const_z_q_percent", 0.0},
                              {"const_i_q_percent", 0.0},
                              {"sn_mva", nullptr},
                              {"scaling", 1.0},
                              {"in_service", true},
                              {"type", "wye"}});
  }
  for (const Generator& generator : model.generators) {
    tables["sgen"].push_back(generator_row(out, generator));
    if (generator.z0_ohm)
      tables["trafo"].push_back(earthing_row(out, generator, add_bus(generator.name + " (delta)")));
  }
  if (!model.generators.empty())
    out.notes.emplace_back(
        "A generator's impedance includes its transformer's. An unloaded trafo gives its path to "
        "earth.");
  Json net{{"version", "3.1.0"}, {"format_version", "3.1.0"},
           {"name", model.name}, {"f_hz", out.frequency_hz},
           {"sn_mva", 1.0},      {"assumptions", joined(out.statements(), " | ")}};
  for (const auto& [name, rows] : tables) put_frame(net, name, rows);
  return json_text(
             {{"_module", "pandapower.auxiliary"}, {"_class", "pandapowerNet"}, {"_object", net}},
             1) +
         '\n';
}

}  // namespace lineconst::feeder
