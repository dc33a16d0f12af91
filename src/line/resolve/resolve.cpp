#include "line/resolve/resolve.hpp"

#include <algorithm>
#include <utility>

#include "line/input/line_schema.hpp"
#include "line/resolve/draft.hpp"
#include "line/resolve/resolve_proximity.hpp"

namespace lineconst {
namespace {

Earth read_earth(const Node& table) {
  Earth earth{.resistivity_ohm_m = table.value("resistivity").value_or(0.0),
              .relative_permittivity = table.value("relative_permittivity"),
              .relative_permeability = table.value("relative_permeability").value_or(1.0),
              .carson_terms = table.choice<int>("carson_terms")};
  for (const Node& layer : table.entries("layers")) {
    earth.layers.push_back(
        {.thickness_m = layer.value("thickness").value_or(0.0),
         .resistivity_ohm_m = layer.value("resistivity").value_or(0.0),
         .relative_permittivity = layer.value("relative_permittivity"),
         .relative_permeability = layer.value("relative_permeability").value_or(1.0)});
  }
  return earth;
}

/// The key that makes the earth more than one resistivity.
const Node& soil_key(const Node& table, const Earth& earth) {
  if (!earth.layers.empty()) return table.at("layers");
  return table.at(earth.relative_permittivity ? "relative_permittivity" : "relative_permeability");
}

void check_earth(Draft& draft) {
  CrossSection& section = draft.line.section;
  Earth& earth = section.earth;
  const Node& table = draft.root.at("earth");
  if (earth.carson_terms && (section.earth_model != EarthModel::emtp || !earth.is_plain())) {
    draft.log.warn(table.place_of("carson_terms"),
                   {"idle-key", "it has no effect here",
                    R"(carson_terms is for the model "emtp" over a uniform earth.)"});
    earth.carson_terms.reset();
  }
  if (earth.is_plain() && !earth.carson_terms) return;
  const Node& key = earth.carson_terms ? table.at("carson_terms") : soil_key(table, earth);
  if (std::any_of(section.bodies.begin(), section.bodies.end(),
                  [](const Body& body) { return body.y_m < 0.0; })) {
    draft.log.error(key,
                    {"buried-in-layers", "{0} is for conductors in the air, and some are buried",
                     "Remove it, and describe the earth by one resistivity."},
                    key.path);
  } else if (section.earth_model == EarthModel::deri ||
             section.earth_model == EarthModel::modified_carson) {
    draft.log.error(table.place_of("model"),
                    {"model-without-layers", R"(the model "{0}" cannot take {1} into account)",
                     R"(Use the model "carson", or remove {1}.)"},
                    table.word("model"), key.path);
  }
}

void read_settings(Draft& draft) {
  const Node& root = draft.root;
  CrossSection& section = draft.line.section;
  section.frequency_hz = root.value("frequency").value_or(0.0);
  section.length_m = root.value("length");
  section.earth = read_earth(root.at("earth"));
  section.earth_model = root.at("earth").choice<EarthModel>("model").value_or(EarthModel::carson);
  section.base_power_va = root.at("base").value("power");
}

/// Judged by the entries, because one that is at fault has left no body.
void require_a_phase(Draft& draft) {
  const Node& root = draft.root;
  if (!root.entries("laying").empty()) return;
  for (const std::string_view group : {"wire", "cable"}) {
    if (root.has(group) && !root.at(group).valid) return;
    for (const Node& entry : root.entries(group)) {
      if (entry.word("phase") <= "C") return;
    }
  }
  draft.log.error(root.place_of("wire"), {"no-phase", "the line has no phase conductor",
                                          R"(Add a [[wire]] or a [[cable]] with phase = "A".)"});
}

}  // namespace

ResolvedLine resolve(const LineSpec& spec) {
  const Catalog* libraries = spec.catalog.get();
  Draft draft{.root = spec.root,
              .catalog = Catalog([libraries]() -> const Catalog& { return *libraries; })};
  draft.line.origin = {.source = spec.root.position.source};
  draft.log.add(spec.warnings);
  check_table(draft.root, line_schema(), draft.log);
  draft.catalog.add(draft.root);

  read_settings(draft);
  require_a_phase(draft);
  add_wires(draft);
  add_cables(draft);
  read_proximity(draft);
  check_clearances(draft);
  check_earth(draft);
  // What follows reasons about whole circuits, so it needs every conductor to be there.
  draft.log.throw_errors();
  add_circuits(draft);
  read_transposition(draft);
  draft.log.throw_errors();

  warn_of_unusual_values(draft);
  warn_of_unusual_connections(draft);
  describe(draft);
  draft.line.warnings = draft.log.warnings();
  return std::move(draft.line);
}

}  // namespace lineconst
