#include <algorithm>
#include <cmath>
#include <map>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// A key that changes nothing would otherwise pass for one that does. 0 stands for all circuits.
void warn_of_idle_keys(Draft& draft, const Node& table, int number) {
  const CrossSection& section = draft.line.section;
  const auto any = [&](auto applies) {
    return std::any_of(section.circuits.begin(), section.circuits.end(), [&](const Circuit& c) {
      return (number == 0 || c.number == number) && applies(c);
    });
  };
  const bool screened =
      std::any_of(section.bodies.begin(), section.bodies.end(), [&](const Body& body) {
        return body.row.role >= Role::screen && (number == 0 || body.row.circuit == number);
      });
  const bool crossed = any([](const Circuit& c) { return c.bonding == Bonding::cross_bonded; });
  const bool earthed = any([](const Circuit& c) {
    return c.earthing_resistance_ohm > 0.0 && c.bonding != Bonding::none;
  });
  const auto warn_if = [&](std::string_view key, bool idle) {
    if (!idle || !table.has(key)) return;
    draft.log.warn(
        table.place_of(key),
        {"idle-key", "it has no effect here",
         "bonding and earthing_resistance are for cables with screens; minor_sections and "
         "transpose_cores are for cross-bonded ones."});
  };
  warn_if("bonding", !screened && (table.word("bonding") == "single-point" ||
                                   table.word("bonding") == "cross-bonded"));
  warn_if("minor_sections", !crossed);
  warn_if("transpose_cores", !crossed && table.value("transpose_cores") == 1.0);
  warn_if("earthing_resistance", !earthed && table.value("earthing_resistance") > 0.0);
}

/// Studies keep conductors that only some cases use, so only a likely slip gets a warning: a
/// definition that a flag made, or one named like a library entry that is used in its place.
void warn_of_unused_definitions(Draft& draft) {
  for (const std::string_view group : {"conductors", "cables"}) {
    for (const Node& own : draft.root.entries(group)) {
      bool used = false;
      bool shadowed = false;
      for (const Origin& origin : draft.origins) {
        if (origin.definition == nullptr) continue;
        used = used || origin.definition->key == own.key;
        for (const Node& alias : origin.definition->entries("aliases")) {
          shadowed = shadowed || name_key(alias.text) == name_key(own.key);
        }
      }
      const bool from_flag =
          own.position.source != draft.root.position.source && own.position.line == 0;
      if (used || !(shadowed || from_flag)) continue;
      draft.log.warn(own,
                     {"unused-definition", R"(nothing in the line uses "{0}")",
                      "Give it the exact name that the wires or cables use."},
                     own.key);
    }
  }
}

/// Wires of one phase that are too far apart for a bundle have often lost their circuit number.
void warn_of_parallel_wires(Draft& draft) {
  const std::vector<Body>& bodies = draft.line.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role != Role::phase || bodies[i].row.index < 2 ||
        draft.origins[i].layer != nullptr)
      continue;
    for (std::size_t j = 0; j < bodies.size(); ++j) {
      if (bodies[j].row.index != 1 || bodies[j].row.terminal() != bodies[i].row.terminal() ||
          draft.origins[j].entry == draft.origins[i].entry ||
          std::hypot(bodies[i].x_m - bodies[j].x_m, bodies[i].y_m - bodies[j].y_m) < 0.95) {
        continue;
      }
      draft.log.warn(draft.line.origin,
                     {"parallel-wires", "{0} and {1} are taken in parallel, as one phase",
                      "If they belong to two circuits, add circuit = 2 to one."},
                     draft.name_of(j), draft.name_of(i));
    }
  }
}

/// The usual cause is a change that was meant for all three.
void warn_of_unlike_phases(Draft& draft, int circuit) {
  std::map<char, double> siemens;
  for (const Body& body : draft.line.section.bodies) {
    if (body.row.role == Role::phase && body.row.circuit == circuit)
      siemens[body.row.phase] += 1.0 / body.metal.tube.resistance_ohm_per_m();
  }
  for (const auto& [phase, own] : siemens) {
    const double first = siemens.begin()->second;
    if (own == first || std::abs(own - first) < 0.05 * first) continue;
    draft.log.warn(draft.line.origin,
                   {"unlike-phases",
                    "in circuit {0}, phases {1} and {2} differ in their conductors or bundles",
                    "If that is not meant, change all the phases."},
                   circuit, siemens.begin()->first, phase);
    return;
  }
}

void warn_of_return_paths(Draft& draft, const Circuit& circuit) {
  const CrossSection& section = draft.line.section;
  bool has_return = false;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Body& body = section.bodies[i];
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
         R"(To join it to a circuit's earth bars, give it phase = "N" and that circuit.)"},
        draft.name_of(i));
  }
  if (circuit.bonding != Bonding::single_point || has_return) return;
  draft.log.warn(
      draft.line.origin,
      {"no-return", "with single-point bonding, all earth-fault current returns through the soil",
       R"(If there is an earth continuity conductor, add it with phase = "N".)"});
}

}  // namespace

void warn_of_unusual_connections(Draft& draft) {
  warn_of_idle_keys(draft, draft.root, 0);
  for (const Circuit& circuit : draft.line.section.circuits) {
    if (const Node* own = draft.root.at("circuits").find(std::to_string(circuit.number))) {
      warn_of_idle_keys(draft, *own, circuit.number);
    }
    warn_of_return_paths(draft, circuit);
    warn_of_unlike_phases(draft, circuit.number);
  }
  warn_of_unused_definitions(draft);
  warn_of_parallel_wires(draft);
}

}  // namespace lineconst
