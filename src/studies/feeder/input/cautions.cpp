// What a valid feeder may still have wrong, or leave out.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

void warn_of_bypassed_devices(const FeederSpec& spec, Log& log) {
  const Model& model = spec.model;
  for (std::size_t k = 0; k < model.devices.size(); ++k) {
    const Device& device = model.devices[k];
    if (model.buses[device.from].feed == device.section && !model.buses[device.from].meshed) {
      log.warn(spec.devices[k],
               {"reversed-device", R"("{0}" looks towards the source)",
                "Swap its from and to: from is the supply side.", "“{0}”: 전원 쪽을 향하고 있다",
                "from이 전원 측이므로 from과 to를 맞바꾼다."},
               device.name);
    }
    const std::size_t zone = model.buses[device.to].zone;
    if (zone != model.buses[source_bus].zone && zone != model.buses[device.from].zone) continue;
    log.warn(spec.devices[k],
             {"open-zone", R"(no device parts the zone of "{0}" from what feeds it)",
              "Check that from is its supply side. A closed loop needs a device at each end.",
              "“{0}”의 보호구간을 전원 측과 분리하는 보호기기가 없다",
              "from이 전원 측인지 확인한다. 루프에는 양 끝에 보호기기가 필요하다."},
             device.name);
  }
}

void warn_of_idle_table(const Node& root, const FeederSpec& spec, Log& log) {
  const auto is_tabled = [](const LineType& type) { return type.basis.english == "table"; };
  if (root.has("line_types") &&
      std::none_of(spec.model.types.begin(), spec.model.types.end(), is_tabled)) {
    log.warn(root.at("line_types"),
             {"idle-table", "no section takes its impedance from line_types",
              "A section does so when it has a phase_conductor and no line or z1.",
              "line_types에서 임피던스를 가져오는 구간이 없다",
              "phase_conductor가 있고 line과 z1이 없는 구간만 이 표를 쓴다."});
  }
}

/// The first few of one kind, or nothing. A load goes by its node.
Text names_out_of_service(const Model& model, OutOfService::Kind kind) {
  constexpr std::size_t most = 8;
  std::vector<std::string> names;
  std::size_t count = 0;
  for (const OutOfService& item : model.out_of_service) {
    if (item.kind == kind && ++count <= most)
      names.push_back(kind == OutOfService::Kind::load ? item.node : item.name);
  }
  if (count <= most) return Phrase::of(joined(names, ", "));
  return worded({"{0} and {1} more", "{0} 외 {1}개"}, joined(names, ", "), count - most);
}

void warn_of_cut_off(const FeederSpec& spec, Log& log) {
  using Kind = OutOfService::Kind;
  std::vector<Text> parts;
  const auto add = [&](Kind kind, Phrase pattern) {
    const Text names = names_out_of_service(spec.model, kind);
    if (!names.empty()) parts.push_back(worded(pattern, names));
  };
  double load_w = 0.0;
  for (const OutOfService& item : spec.model.out_of_service)
    load_w += item.kind == Kind::load ? item.power_w.value_or(0.0) : 0.0;
  add(Kind::node, {"nodes {0}", "노드 {0}"});
  add(Kind::load, {"loads at {0}", "{0}의 부하"});
  if (load_w != 0.0) parts.back() += worded(" ({0} kW)", load_w / 1e3);
  add(Kind::generator, {"generators {0}", "발전기 {0}"});
  add(Kind::device, {"devices {0}", "보호기기 {0}"});
  if (parts.empty()) return;
  log.warn(Position{.source = spec.source.source},
           {"cut-off", "open switches leave these out of service, and out of the results: {0}",
            "Check the switches' states. The table out_of_service lists them all.",
            "개방된 개폐기 때문에 전원이 공급되지 않아 계산에서 제외하였다: {0}",
            "개폐기의 상태를 확인한다. 전체 목록은 out_of_service 표에 있다."},
           joined(parts, "; "));
}

void warn_of_uncoupled(const FeederSpec& spec, std::size_t first, std::size_t second, Log& log) {
  const Model& model = spec.model;
  log.warn(
      spec.sections[second],
      {"uncoupled-circuits", "{0} and {1} seem to share poles or a trench, but are not coupled",
       "If they do, give both the same coupling: without it, currents to earth come out too "
       "high where both carry them one way.",
       "{0}과 {1}은 병가로 보이지만 회선 간 상호 임피던스는 반영하지 않았다",
       "병가라면 두 구간에 같은 coupling(병가 그룹)을 적는다. 없으면 두 회선에 같은 방향으로 "
       "흐르는 지락전류가 실제보다 크게 나온다."},
      section_name(model, model.sections[first]), section_name(model, model.sections[second]));
}

/// Sections that take different circuits of one line, or of the table, seem to share its poles. So
/// do two of one length that leave one node, and whose far ends are tied.
void warn_of_shared_poles(const Node& root, const FeederSpec& spec, Log& log) {
  constexpr double longest_tie_m = 30.0;
  const Model& model = spec.model;
  const auto table_of = [&](std::size_t k) -> const Node& {
    return root.entries("section")[model.sections[k].entry];
  };
  const auto is_uncoupled = [&](std::size_t k) {
    return k != no_index && !model.sections[k].is_switch() && !table_of(k).has("coupling");
  };
  const auto circuit_of = [&](std::size_t k) {
    return table_of(k).has("circuit") ? table_of(k).peek("circuit").number : 1.0;
  };
  std::map<std::string, std::size_t> first_on_line;
  for (std::size_t k = 0; k < model.sections.size(); ++k) {
    if (!is_uncoupled(k) || model.types[model.sections[k].type].basis.english == "given") continue;
    std::size_t& first = first_on_line.emplace(table_of(k).peek("line").text, k).first->second;
    if (first == no_index || circuit_of(first) == circuit_of(k)) continue;
    warn_of_uncoupled(spec, std::exchange(first, no_index), k, log);  // Once for each line.
  }
  for (const Section& tie : model.sections) {
    const auto [a, b] = std::minmax(model.buses[tie.from].feed, model.buses[tie.to].feed);
    if (tie.length_m > longest_tie_m || !is_uncoupled(a) || !is_uncoupled(b)) continue;
    const double length_m = model.sections[a].length_m;
    if (length_m > longest_tie_m && circuit_of(a) == circuit_of(b) &&
        std::abs(model.sections[b].length_m - length_m) < 0.01 * length_m &&
        model.buses[model.parent_of(tie.from)].junction ==
            model.buses[model.parent_of(tie.to)].junction) {
      warn_of_uncoupled(spec, a, b, log);
    }
  }
}

}  // namespace

void warn_of_layout(const Node& root, const FeederSpec& spec, Log& log) {
  warn_of_cut_off(spec, log);
  warn_of_bypassed_devices(spec, log);
  warn_of_shared_poles(root, spec, log);
  warn_of_idle_table(root, spec, log);
}

}  // namespace lineconst::feeder
