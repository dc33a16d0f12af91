// The assumptions that are printed with every result.
#include <algorithm>
#include <array>

#include "base/quantity.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

std::string model_text(const Metal& metal) {
  constexpr std::array<std::string_view, 3> resistances{"Bessel", "square-root", "constant"};
  constexpr std::array<std::string_view, 5> inductances{"Bessel", "square-root", "constant", "GMR",
                                                        "no internal"};
  const std::string_view r = resistances.at(static_cast<std::size_t>(metal.resistance));
  const std::string_view l = inductances.at(static_cast<std::size_t>(metal.inductance));
  return r == l ? filled("{0} R and L", r) : filled("{0} R, {1} L", r, l);
}

std::vector<ConductorUse> conductor_uses(const Draft& draft) {
  std::vector<ConductorUse> uses;
  for (std::size_t i = 0; i < draft.origins.size(); ++i) {
    const Body& body = draft.line.section.bodies[i];
    if (body.row.role >= Role::screen) continue;
    const Node& definition = *draft.origins[i].definition;
    auto use = std::find_if(uses.begin(), uses.end(), [&](const ConductorUse& other) {
      return other.name == definition.key;
    });
    if (use == uses.end()) {
      use = uses.insert(
          use, {.name = definition.key,
                .model = body.outline.empty() ? model_text(body.metal) : "boundary elements",
                .source = std::string(definition.word("source")),
                .status = std::string(definition.word("status"))});
    }
    add_once(use->phases, {body.row.phase});
    std::sort(use->phases.begin(), use->phases.end());
  }
  return uses;
}

std::string wires_text(const Draft& draft, Role role) {
  constexpr std::array<std::string_view, 3> states{" (kept as a row)", "", " (segmented)"};
  std::vector<std::string> kinds;
  std::size_t count = 0;
  for (std::size_t i = 0; i < draft.origins.size(); ++i) {
    const Body& body = draft.line.section.bodies[i];
    if (body.row.role != role) continue;
    add_once(kinds, draft.origins[i].definition->key +
                        std::string(states.at(static_cast<std::size_t>(body.connection))));
    ++count;
  }
  if (count == 0) return "none";
  return count > 1 && kinds.size() == 1 ? filled("{0} x {1}", count, kinds[0])
                                        : joined(kinds, ", ");
}

std::string temperature_text(const Draft& draft) {
  std::vector<std::string> temperatures;
  for (const Origin& origin : draft.origins) {
    const Node& metal = origin.layer != nullptr ? *origin.layer : *origin.definition;
    const std::optional<double> stated = metal.value("reference_temperature");
    if (origin.temperature_c) {
      add_once(temperatures, quantity_text(*origin.temperature_c, Dimension::temperature));
    } else if (stated) {
      add_once(temperatures, quantity_text(*stated, Dimension::temperature));
    } else {
      add_once(temperatures, "as given");
    }
  }
  return joined(temperatures, ", ");
}

/// The circuits' texts, each under its number if they differ.
template <typename Describe>
std::string by_circuit(const CrossSection& section, Describe text_of) {
  std::vector<std::string> distinct;
  std::vector<std::string> numbered;
  for (const Circuit& circuit : section.circuits) {
    const std::string text = text_of(circuit);
    if (text.empty()) continue;
    add_once(distinct, text);
    numbered.push_back(filled("circuit {0}: {1}", circuit.number, text));
  }
  return joined(distinct.size() > 1 ? numbered : distinct, "; ");
}

std::string bonding_text(const CrossSection& section, const Circuit& circuit) {
  if (std::none_of(section.bodies.begin(), section.bodies.end(), [&](const Body& body) {
        return body.row.role >= Role::screen && body.row.circuit == circuit.number;
      })) {
    return {};
  }
  std::string text(bonding_names.at(static_cast<std::size_t>(circuit.bonding)));
  if (const auto lengths = circuit.minor_sections_m) {
    text += filled(" ({0} + {1} + {2} m)", lengths->at(0), lengths->at(1), lengths->at(2));
  } else if (circuit.bonding == Bonding::cross_bonded) {
    text += " (as one major section of three equal parts)";
  }
  if (circuit.transposes_cores) text += ", cores transposed";
  if (circuit.earthing_resistance_ohm > 0.0) {
    text += filled(", {0} ohm at each end, in series with the {1}", circuit.earthing_resistance_ohm,
                   circuit.earthing_path == EarthingPath::earth ? "earth" : "screens");
  }
  return text;
}

std::string base_text(const CrossSection& section, const Circuit& circuit) {
  if (!section.base_power_va || !circuit.base_voltage_v) return {};
  return quantity_text(*section.base_power_va, Dimension::power) + ", " +
         quantity_text(*circuit.base_voltage_v, Dimension::voltage);
}

std::string soil_text(const EarthLayer& soil) {
  std::string text = filled("{0} ohm*m", soil.resistivity_ohm_m);
  if (soil.relative_permittivity) text += filled(", eps_r {0}", *soil.relative_permittivity);
  if (soil.relative_permeability != 1.0) text += filled(", mu_r {0}", soil.relative_permeability);
  return text;
}

std::string earth_text(const Earth& earth) {
  if (earth.carson_terms == 0) return "taken as a perfect conductor";
  if (earth.carson_terms) return filled("Carson's series cut at term {0}", *earth.carson_terms);
  if (earth.is_plain()) return {};
  std::string text;
  for (const EarthLayer& layer : earth.layers) {
    text += filled("{0} m of {1}; over ", layer.thickness_m, soil_text(layer));
  }
  return text + soil_text(earth.half_space());
}

}  // namespace

void describe(Draft& draft) {
  const Node& root = draft.root;
  const CrossSection& section = draft.line.section;
  draft.line.name = root.word("name");
  if (!root.has("name") && root.position.source) draft.line.name = root.position.source->name;
  std::string source(root.word("source"));
  if (root.has("status"))
    source = filled(source.empty() ? "{0}" : "{0}: {1}", root.word("status"), source);
  draft.line.assumptions = {
      .earth_resistivity_ohm_m = section.earth.resistivity_ohm_m,
      .temperature = temperature_text(draft),
      .neutral = wires_text(draft, Role::neutral),
      .ground_wire = wires_text(draft, Role::ground_wire),
      .transposition =
          std::string(transposition_names.at(static_cast<std::size_t>(section.transposition.kind))),
      .bonding = by_circuit(section, [&](auto& c) { return bonding_text(section, c); }),
      .base = by_circuit(section, [&](auto& c) { return base_text(section, c); }),
      .geometry_source = source,
      .conductors = conductor_uses(draft),
      .earth_detail = earth_text(section.earth),
      .proximity = section.proximity_tolerance
                       ? filled("field solution to {0} %",
                                significant_text(100.0 * *section.proximity_tolerance, 3))
                       : ""};
}

}  // namespace lineconst
