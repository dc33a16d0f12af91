// Values and connections that are possible, but more often a slip.
#include <algorithm>
#include <cmath>
#include <map>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

void warn(Draft& draft, const Node& node, Phrase usual) {
  draft.log.warn(node,
                 {"unusual-value", R"("{0}" is unusual: {1})", "Check the value and its unit.",
                  "“{0}”: 통상 범위를 벗어난다. {1}", "값과 단위를 확인한다."},
                 node.quoted(), usual);
}

void check_wire(Draft& draft, const TracedBody& body, const Origin& origin) {
  const Node& conductor = *origin.definition;
  const Traced radius = body.metal.tube.outer_radius_m;
  if (conductor.has("diameter") && (radius > 0.04 || radius < 0.00024)) {
    warn(draft, conductor.at("diameter"),
         {"line conductors are 0.5 to 80 mm across", "전선의 외경은 0.5~80 mm이다"});
  }
  if (conductor.has("gmr") && body.metal.gmr_m < 0.15 * radius) {
    warn(draft, conductor.at("gmr"),
         {"a GMR is 0.25 to 0.85 of the radius, unless the wire is steel",
          "강선이 아니면 GMR은 반경의 0.25~0.85배이다"});
  }
  if (body.y_m > 0.0 && body.y_m < 2.0) {
    warn(draft, origin.entry->at("height"),
         {"overhead wires hang higher than 2 m", "가공 전선의 지상고는 2 m를 넘는다"});
  }
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  const auto is_far = [&](const TracedBody& other) {
    return other.row.role == Role::phase && other.row.circuit == body.row.circuit &&
           abs(other.x_m - body.x_m) > 100.0;
  };
  if (body.row.role == Role::phase && abs(body.x_m) > 50.0 &&
      std::any_of(bodies.begin(), bodies.end(), is_far)) {
    warn(draft, origin.entry->at("x"),
         {"a circuit's phases are less than 100 m apart", "한 회선의 상간 거리는 100 m 미만이다"});
  }
}

/// Wires of one phase that are too far apart for a bundle have often lost their circuit number.
void warn_of_parallel_wires(Draft& draft) {
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role != Role::phase || bodies[i].row.index < 2 ||
        draft.origins[i].layer != nullptr)
      continue;
    for (std::size_t j = 0; j < bodies.size(); ++j) {
      if (bodies[j].row.index != 1 || bodies[j].row.terminal() != bodies[i].row.terminal() ||
          draft.origins[j].entry == draft.origins[i].entry ||
          (bodies[i].axis() - bodies[j].axis()).norm() < 0.95 * 0.95) {
        continue;
      }
      draft.log.warn(
          draft.line.origin,
          {"parallel-wires", "{0} and {1} are taken in parallel, as one phase",
           "If they belong to two circuits, add circuit = 2 to one.",
           "{0}, {1}: 한 상의 병렬 도체로 본다", "서로 다른 회선이면 한쪽에 circuit = 2를 적는다."},
          draft.name_of(j), draft.name_of(i));
    }
  }
}

/// The usual cause is a change that was meant for all three.
void warn_of_unlike_phases(Draft& draft, int circuit) {
  std::map<char, Traced> siemens;
  for (const TracedBody& body : draft.section.bodies) {
    if (body.row.role == Role::phase && body.row.circuit == circuit)
      siemens[body.row.phase] += 1.0 / body.metal.tube.resistance_ohm_per_m();
  }
  for (const auto& [phase, own] : siemens) {
    const Traced first = siemens.begin()->second;
    if (abs(own - first) < 0.05 * first) continue;
    draft.log.warn(draft.line.origin,
                   {"unlike-phases",
                    "in circuit {0}, phases {1} and {2} differ in their conductors or bundles",
                    "If that is not meant, change all the phases.",
                    "제{0}회선의 {1}상과 {2}상은 전선 또는 소도체 수가 다르다",
                    "의도한 것이 아니면 모든 상을 바꾼다."},
                   circuit, siemens.begin()->first, phase);
    return;
  }
}

void warn_of_return_paths(Draft& draft, const TracedCircuit& circuit) {
  const TracedSection& section = draft.section;
  bool has_return = false;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const TracedBody& body = section.bodies[i];
    has_return =
        has_return || (body.row.role != Role::phase && body.connection != Connection::open);
    const bool on_no_bar = body.row.role == Role::ground_wire ||
                           (body.row.role == Role::neutral &&
                            section.circuit_index(body.row.circuit) == section.circuits.size());
    if (circuit.earthing_resistance_ohm == 0.0 || !on_no_bar ||
        body.connection != Connection::grounded)
      continue;
    draft.log.warn(
        *draft.origins[i].entry,
        {"perfect-earth", "{0} is taken as perfectly earthed, with no earthing_resistance",
         R"(To join it to a circuit's earth bars, give it phase = "N" and that circuit.)",
         "{0}: 접지저항 없이 완전 접지된 것으로 본다",
         R"(회선의 접지 모선에 이으려면 phase = "N"과 그 회선 번호를 적는다.)"},
        draft.name_of(i));
  }
  if (circuit.bonding != Bonding::single_point || has_return) return;
  draft.log.warn(
      draft.line.origin,
      {"no-return", "with single-point bonding, all earth-fault current returns through the soil",
       R"(If there is an earth continuity conductor, add it with phase = "N".)",
       "편단 접지이므로 지락 전류가 모두 대지로 돌아온다",
       R"(병행지선이 있으면 phase = "N"으로 추가한다.)"});
}

}  // namespace

void warn_of_unusual_values(Draft& draft) {
  const TracedSection& section = draft.section;
  if (section.earth.resistivity_ohm_m < 0.1 || section.earth.resistivity_ohm_m > 1e5) {
    warn(draft, draft.root.at("earth").at("resistivity"),
         {"the earth has from 0.2 ohm*m (sea water) to 1e5 ohm*m (dry rock)",
          "대지고유저항은 0.2 Ω·m(해수)에서 1e5 Ω·m(마른 암반) 사이이다"});
  }
  const Node& voltage = draft.root.at("base").peek("voltage");
  if (voltage.is_scalar() && voltage.traced() < 100.0)
    warn(draft, voltage, {"lines run at 100 V or more", "선로 전압은 100 V 이상이다"});
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const TracedBody& body = section.bodies[i];
    const Node& entry = *draft.origins[i].entry;
    if (draft.origins[i].layer == nullptr) check_wire(draft, body, draft.origins[i]);
    if (entry.quantity("height") > 250.0) {
      warn(draft, entry.at("height"), {"few towers reach 250 m", "250 m에 이르는 철탑은 드물다"});
    }
    if (entry.quantity("depth") > 100.0)
      warn(draft, entry.at("depth"), {"few cables lie 100 m deep", "100 m 깊이의 케이블은 드물다"});
  }
  const auto kept =
      std::find_if(section.bodies.begin(), section.bodies.end(), [](const TracedBody& body) {
        return body.connection == Connection::kept && body.row.role != Role::phase;
      });
  if (kept != section.bodies.end()) {
    draft.log.warn(
        draft.line.origin,
        {"kept-rows", "sequence values take the rows kept beside the phases as open",
         "They hold no return current in kept neutrals or screens. For fault studies, "
         "ground or bond those.",
         "대칭분 값은 상 이외에 남긴 단자를 개방 상태로 본 것이다",
         "단자로 남긴 중성선과 시스의 귀로 전류가 빠져 있다. 고장 계산에는 이들을 접지한다."});
  }
  if (draft.root.has("caution")) {
    draft.log.warn(draft.line.origin, {"line-caution", "{0}", "", "{0}", ""},
                   draft.root.words("caution"));
  }
}

void warn_of_unusual_connections(Draft& draft) {
  for (const TracedCircuit& circuit : draft.section.circuits) {
    warn_of_return_paths(draft, circuit);
    warn_of_unlike_phases(draft, circuit.number);
  }
  warn_of_parallel_wires(draft);
}

}  // namespace lineconst
