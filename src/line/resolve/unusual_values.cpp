// Values that are possible, but more often a slip of a unit.
#include <algorithm>
#include <cmath>

#include "line/resolve/draft.hpp"
#include "line/resolve/usual_ranges.hpp"

namespace lineconst {
namespace {

void warn(Draft& draft, const Node& node, std::string_view usual) {
  draft.log.warn(node,
                 {"unusual-value", R"("{0}" is unusual: {1})", "Check the value and its unit."},
                 node.text, usual);
}

void check_wire(Draft& draft, const Body& body, const Origin& origin) {
  const Node& conductor = *origin.definition;
  const double radius = body.metal.tube.outer_radius_m;
  if (conductor.has("diameter") && (radius > 0.04 || radius < 0.00024)) {
    warn(draft, conductor.at("diameter"), "line conductors are 0.5 to 80 mm across");
  }
  if (conductor.has("gmr") && body.metal.gmr_m < 0.15 * radius) {
    warn(draft, conductor.at("gmr"),
         "a GMR is 0.25 to 0.85 of the radius, unless the wire is steel");
  }
  if (body.y_m > 0.0 && body.y_m < lowest_usual_wire_m) {
    warn(draft, origin.entry->at("height"), "overhead wires hang higher than 2 m");
  }
  const std::vector<Body>& bodies = draft.line.section.bodies;
  const auto far_apart = std::count_if(bodies.begin(), bodies.end(), [&](const Body& other) {
    return other.row.role == Role::phase && other.row.circuit == body.row.circuit &&
           std::abs(other.x_m - body.x_m) > widest_usual_circuit_m;
  });
  if (body.row.role == Role::phase && far_apart > 0 &&
      std::abs(body.x_m) > widest_usual_circuit_m / 2) {
    warn(draft, origin.entry->at("x"), "a circuit's phases are less than 100 m apart");
  }
}

}  // namespace

void warn_of_unusual_values(Draft& draft) {
  const CrossSection& section = draft.line.section;
  if (section.earth.resistivity_ohm_m < lowest_usual_resistivity_ohm_m ||
      section.earth.resistivity_ohm_m > highest_usual_resistivity_ohm_m) {
    warn(draft, draft.root.at("earth").at("resistivity"),
         "the earth has from 0.2 ohm*m (sea water) to 1e5 ohm*m (dry rock)");
  }
  const Node& base = draft.root.at("base");
  if (base.has("voltage") && base.value("voltage") < 100.0)
    warn(draft, base.at("voltage"), "lines run at 100 V or more");
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Body& body = section.bodies[i];
    const Node& entry = *draft.origins[i].entry;
    if (draft.origins[i].layer == nullptr) check_wire(draft, body, draft.origins[i]);
    if (entry.value("height") > highest_usual_tower_m) {
      warn(draft, entry.at("height"), "few towers reach 250 m");
    }
    if (entry.value("depth") > 100.0) warn(draft, entry.at("depth"), "few cables lie 100 m deep");
  }
  const auto kept =
      std::find_if(section.bodies.begin(), section.bodies.end(), [](const Body& body) {
        return body.connection == Connection::kept && body.row.role != Role::phase;
      });
  if (kept != section.bodies.end()) {
    draft.log.warn(draft.line.origin,
                   {"kept-rows", "sequence values take the rows kept beside the phases as open",
                    "They hold no return current in kept neutrals or screens. For fault studies, "
                    "ground or bond those."});
  }
  if (draft.root.has("caution")) {
    draft.log.warn(draft.line.origin, {"line-caution", "{0}", "", "{0}", ""},
                   draft.root.words("caution"));
  }
}

}  // namespace lineconst
