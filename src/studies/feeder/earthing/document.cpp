#include "studies/feeder/earthing/document.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "studies/feeder/input/spec.hpp"
#include "studies/feeder/solution/fault_point.hpp"
#include "studies/feeder/solution/poles.hpp"

namespace lineconst::feeder {
namespace {

/// How many earths there are of each resistance, the most common first.
Text earths_text(const Model& model) {
  constexpr std::size_t most = 4;
  struct Group {
    double resistance_ohm = 0.0;
    std::size_t earths = 0;
    double length_m = 0.0;
  };
  std::map<double, Group> by_resistance;
  for (const Route& route : model.routes) {
    Group& group = by_resistance[route.stated_ohm];
    group = {route.stated_ohm, group.earths + route.earths(), group.length_m + route.length_m};
  }
  std::vector<Group> groups;
  groups.reserve(by_resistance.size());
  for (const auto& entry : by_resistance) groups.push_back(entry.second);
  std::sort(groups.begin(), groups.end(),
            [](const Group& a, const Group& b) { return a.length_m > b.length_m; });
  std::vector<Text> texts;
  for (const auto& [ohms, earths, length_m] : groups) {
    if (texts.size() == most) return joined(texts, "; ") + Phrase("; and others", " 등");
    texts.push_back(
        earths > 0
            ? worded({"{0} of {1} Ω, on average {2} m apart", "{1} Ω {0}곳(평균 간격 {2} m)"},
                     earths, ohms, significant_text(length_m / static_cast<double>(earths), 4))
            : worded({"none on {0} km", "{0} km는 접지 없음"}, length_m / 1e3));
  }
  return joined(texts, "; ");
}

std::size_t coupled_count(const Model& model) {
  std::size_t count = 0;
  for (const Route& route : model.routes)
    count += route.members.size() > 1 ? route.members.size() : 0;
  return count;
}

void add_pole(Record& row, const Model& model, const FaultFlow& flow, const Pole& pole) {
  const auto add_current = [&](const std::string& key, Phrase heading, Value current) {
    row.add(key, heading, "A", std::move(current)).look.decimals = 1;
  };
  add_fault_columns(row, model, flow);
  row.add("from", label::from, flow.sections[pole.section].from);
  row.add("to", label::to, flow.sections[pole.section].to);
  row.add("along_km", {"Along it", "시점부터"}, "km", pole.along_km).except(on_pages);
  row.add("distance_km", label::distance, "km", pole.distance_km).look.decimals = 3;
  row.add("neutral_voltage_v", label::neutral_voltage, "V", pole.neutral_voltage_v).look.decimals =
      0;
  add_current("electrode_a", {"Its earth", "접지극"}, pole.electrode_a);
  add_current("neutral_a", {"Earthed metal", "접지 도체 합"}, pole.neutral_a);
  add_current("earth_a", {"Earth", "대지"}, pole.earth_a);
  Record conductors;
  for (std::size_t c = 0; c < flow.conductors.size(); ++c) {
    const std::string& name = flow.conductors[c];
    if (pole.conductor_a[c]) conductors.add(name, pole.conductor_a[c]);
    add_current(filled("current_{0}_a", replaced(lower_case(name), ".", "_")), Phrase::of(name),
                pole.conductor_a[c]);
    row.fields.back().except(in_json);
  }
  row.add("conductors_a", std::move(conductors)).only(in_json);
}

}  // namespace

Text ohms_text(double ohms) {
  return std::isfinite(ohms) ? worded("{0} Ω", ohms) : worded({"none", "없음"});
}

double neutral_volts(const NodeVoltage& node) {
  return above_noise(std::abs(node.neutral_voltage_v.value_or(0.0)), noise_v);
}

void add_earthing_conventions(Record& conventions, const Model& model) {
  constexpr Phrase heading{"Earthing", "접지"};
  if (model.has_earthing) {
    conventions.add("earthing", heading,
                    worded({"station {0}; earths along the line: {1}", "변전소 {0}; 선로 {1}"},
                           ohms_text(model.station_ohm), earths_text(model)));
    conventions.add(
        "neutrals", {"Neutrals", "중성선"},
        worded({"joined to ground wires and screens at each earth, and open at open switches; star "
                "points and loads stand on them, and the phases' voltages are to them",
                "접지점마다 가공지선·시스와 접속하고 개방점에서는 끊는다. 변압기 중성점과 부하는 "
                "중성선에 접속하며, 상전압은 중성선 기준이다"}));
  } else {
    conventions.add(
        "earthing", heading,
        worded({"perfect: neutrals, ground wires and screens are at the earth's voltage",
                "이상적 접지: 중성선, 가공지선, 시스의 전위를 0으로 본다"}));
  }
  if (const std::size_t count = coupled_count(model); count > 0) {
    conventions.add("coupling", {"Coupling", "상호 결합"},
                    worded({"between the {0} sections that have a coupling, and no others",
                            "병가 그룹을 적은 {0}개 구간 사이의 상호 임피던스만 반영한다"},
                           count));
  } else if (model.loop_count() > 0) {
    conventions.add("coupling", {"Coupling", "상호 결합"},
                    worded({"none between sections, even where they share poles",
                            "병가 구간이라도 구간 사이의 상호 임피던스는 반영하지 않는다"}));
  }
}

void add_route_columns(Record& row, const Model& model, std::size_t section) {
  if (model.routes.empty()) return;
  const std::size_t index = model.sections[section].route;
  const Route none{.spans = 0};
  const Route& route = index == no_index ? none : model.routes[index];
  row.add("coupling", {"Coupling", "병가 그룹"}, route.name.empty() ? Value() : route.name)
      .except(on_pages);
  if (!model.has_earthing) return;
  const bool has_earths = route.spans > 0 && std::isfinite(route.resistance_ohm);
  row.add("earths", {"Earths", "접지 수"}, has_earths ? route.spans : 0).except(on_pages);
  row.add("earth_ohm", {"Each earth", "접지저항"}, "ohm",
          has_earths ? Value(route.resistance_ohm) : Value())
      .except(on_pages);
}

void add_path_currents(Record& row, const FaultCurrents& currents) {
  row.add("line_neutral_a", label::to_neutral, "A", currents.line_neutral_a);
  row.add("line_earth_a", label::to_earth, "A", currents.line_earth_a);
  row.add("perfect_line_ground_a", label::perfect, "A", currents.perfect_line_ground_a);
  row.add("neutral_voltage_v", label::neutral_voltage, "V", currents.neutral_voltage_v);
}

void add_path_impedances(Record& row, const Model& model, const NodeFaults& node) {
  const auto add = [&](ReturnPath path, std::optional<Complex> ohms) {
    const Phrase name = path_names.at(static_cast<std::size_t>(path));
    Record own;
    add_impedance(own, "0_" + std::string(name.english), ohms, model);
    for (Field& field : own.fields) {
      if (!field.label.empty())
        field.label = worded("{0} {1}", field.label.english.substr(0, 2), name);
    }
    row.append(std::move(own));
  };
  add(ReturnPath::neutral, node.z0_neutral_ohm);
  add(ReturnPath::earth, node.z0_earth_ohm);
  add(ReturnPath::perfect, node.z0_perfect_ohm);
}

Text path_summary_title(const Model& model) {
  return worded(
      {"Line-ground faults to the neutral, to earth and with perfect earthing: max bolted, "
       "min {0}",
       "중성선 지락, 대지 지락 및 이상적 접지일 때의 전류(최대: 고장저항 없음, 최소: {0})"},
      resistance_text(model));
}

Table path_summary(const FaultStudy& study, std::vector<std::size_t> nodes) {
  const std::size_t count = nodes.size();
  return table_of(count, [&study, nodes = std::move(nodes)](Record& row, std::size_t k) {
    const NodeFaults& node = study.nodes[nodes[k]];
    const auto add_case = [&](const FaultCurrents& currents, Phrase pattern) {
      const auto add = [&](Phrase name, std::optional<double> current_a) {
        row.add("", worded(pattern, name), "A", current_a).look.decimals = 0;
      };
      add({"Neutral", "중성선"}, currents.line_neutral_a);
      add({"Earth", "대지"}, currents.line_earth_a);
      add({"Perfect", "이상적 접지"}, currents.perfect_line_ground_a);
    };
    row.add("", label::node, node.name);
    row.add("", label::distance, "km", node.distance_km).look.decimals = 2;
    add_case(node.bolted_maximum, {"{0} max", "{0} 최대"});
    row.add("", label::neutral_voltage, "V", node.bolted_maximum.neutral_voltage_v).look.decimals =
        0;
    add_case(node.minimum, {"{0} min", "{0} 최소"});
  });
}

void add_fault_columns(Record& row, const Model& model, const FaultFlow& flow) {
  row.add("kind", {"Fault", "고장 종류"}, Term{fault_name(flow.kind)});
  row.add("faulted_phases", label::phases, flow.phases);
  if (!model.has_earthing) return;
  row.add("path", {"To", "지락 대상"},
          flow.path == ReturnPath::perfect
              ? Value()
              : Term{path_names.at(static_cast<std::size_t>(flow.path))});
}

void add_return(Record& row, const FaultFlow& flow, std::size_t bus) {
  const auto add_volts = [&](const char* key, Phrase heading, std::size_t at) {
    row.add(key, heading, "V", neutral_volts(flow.nodes[at])).look.decimals = 0;
  };
  row.add("current_a", {"Current", "고장전류"}, "A", flow.current_a).look.decimals = 1;
  add_volts("neutral_voltage_v", {"Neutral there", "고장점 중성선 전위"}, bus);
  add_volts("station_voltage_v", {"Station's rise", "변전소 전위 상승"}, source_bus);
  row.add("station_a", {"Station's earth", "변전소 접지 전류"}, "A", flow.station_a).look.decimals =
      1;
  row.add("split_factor", {"Split factor", "분류율"}, flow.split_factor).look.decimals = 3;
}

void add_returns(Record& document, const Model& model, const FaultStudy& study) {
  std::vector<const FaultFlow*> flows;
  for (const FaultFlow& flow : study.flows) {
    if (flow.path != ReturnPath::perfect) flows.push_back(&flow);
  }
  if (flows.empty()) return;
  const std::size_t bus = index_named(model.buses, study.options.at, position_named("--at"));
  document.add("returns", {"How the current returns", "고장전류의 귀로"},
               table_of(flows.size(), [&model, flows, bus](Record& row, std::size_t k) {
                 add_fault_columns(row, model, *flows[k]);
                 add_return(row, *flows[k], bus);
               }));
  add_pole_plots(document, model, {flows[0], flows[1]}, bus);
  const std::size_t poles = flows.front()->poles.size();
  document.add(
      "poles",
      {"At each earth, and along the span that ends there", "접지점별 전위와, 그 앞 경간의 전류"},
      table_of(flows.size() * poles, [&model, flows, poles](Record& row, std::size_t k) {
        add_pole(row, model, *flows[k / poles], flows[k / poles]->poles[k % poles]);
      }));
}

}  // namespace lineconst::feeder
