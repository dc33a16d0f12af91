// Keys that change nothing in a line. One that is never read is reported without more ado; this
// file knows those that are read and then cancel, and the reasons.
#include <algorithm>

#include "line/rating/rating_keys.hpp"
#include "line/resolve/draft.hpp"
#include "read/schema.hpp"

namespace lineconst {
namespace {

void pass_over_in_metal(const Draft& draft, const TracedBody& body, const Origin& origin) {
  const Node& table = origin.metal();
  const TracedMetal& metal = body.metal;
  if (states_rating_conditions(draft.root)) table.peek("temperature_coefficient").given.use();
  if (!origin.temperature_c && table.peek("temperature_coefficient").given.is_unused()) {
    // Another wire of this conductor may have a temperature, and then it was read.
    pass_over(table, "temperature_coefficient", {"no temperature is given", "온도를 주지 않았다"});
  }
  if (metal.inductance != InductanceModel::gmr) {
    for (const char* key : {"gmr", "wire_gmr"}) {
      pass_over(table, key,
                {R"(internal_inductance is not "gmr")", R"(internal_inductance가 "gmr"이 아니다)"});
    }
  }
  if (table.has("dc_resistance")) {
    pass_over(table.peek("corrugation"), "pitch",
              {"dc_resistance is that of the whole sheath", "dc_resistance가 시스 전체의 값이다"});
  }
  if (draft.section.proximity_tolerance) return;
  pass_over(table, "straight", {"proximity is off", "proximity가 꺼져 있다"});
  if (metal.resistance != ResistanceModel::constant ||
      (metal.inductance != InductanceModel::gmr && metal.inductance != InductanceModel::none)) {
    return;
  }
  constexpr Phrase fixed{"the resistance and the inductance are fixed",
                         "저항과 인덕턴스가 고정값이다"};
  pass_over(table, "relative_permeability", fixed);
  if (table.has("ac_resistance") || table.has("dc_resistance"))
    pass_over(table, "inner_diameter", fixed);
}

void pass_over_in_entry(const Draft& draft, const TracedBody& body, const Origin& origin) {
  const Node& entry = *origin.entry;
  const Node& bundle = entry.peek("bundle");
  if (bundle.peek("count").number == 1.0) {
    for (const char* key : {"spacing", "angle", "method"})
      pass_over(bundle, key, {"the bundle has one subconductor", "소도체가 하나이다"});
  } else if (body.ring) {
    pass_over(bundle, "angle", {"the bundle is taken as one wire", "다도체를 전선 하나로 본다"});
  }
  if (origin.layer == nullptr || body.row.role >= Role::screen) return;
  if (entry.has("pipe") && entry.peek("offset").traced() == 0.0 && !is_sector(*origin.layer))
    pass_over(entry, "angle", {"the cable lies on the pipe's axis", "케이블이 관의 중심에 있다"});
  const bool screened =
      body.enclosure && draft.section.bodies[*body.enclosure].row.role == Role::screen;
  if (!screened)
    pass_over(entry, "sheath_temperature", {"the cable has no screen", "케이블에 시스가 없다"});
}

/// `table` is the line, whose keys serve each circuit that has none of its own, or a circuit's.
void pass_over_bonding(const Draft& draft, const Node& table) {
  const TracedSection& section = draft.section;
  const auto screened = [&](const TracedCircuit& circuit) {
    return std::any_of(section.bodies.begin(), section.bodies.end(), [&](const TracedBody& body) {
      return body.row.role >= Role::screen && body.row.circuit == circuit.number;
    });
  };
  const auto needs = [&](std::string_view key, auto applies, Phrase reason) {
    if (!table.has(key)) return;
    const auto acts = [&](const TracedCircuit& circuit) {
      const Node& own = draft.root.peek("circuits").peek(std::to_string(circuit.number));
      return &table == (own.has(key) ? &own : &draft.root) && screened(circuit) && applies(circuit);
    };
    if (std::none_of(section.circuits.begin(), section.circuits.end(), acts))
      pass_over(table, key, reason);
  };
  const auto crossed = [](const TracedCircuit& each) {
    return each.bonding == Bonding::cross_bonded;
  };
  const auto earthed = [](const TracedCircuit& each) { return each.bonding != Bonding::none; };
  constexpr Phrase not_crossed{"it is for cross-bonded cables", "크로스본드한 케이블에만 쓰인다"};
  needs("bonding", [](const TracedCircuit&) { return true; },
        {"it is for cables with screens", "시스가 있는 케이블에만 쓰인다"});
  needs("minor_sections", crossed, not_crossed);
  needs("transpose_cores", crossed, not_crossed);
  needs("earthing_resistance", earthed,
        {"it is for screens that are earthed", "접지한 시스에만 쓰인다"});
  needs("earthing_path",
        [&](const TracedCircuit& each) {
          return earthed(each) && each.earthing_resistance_ohm > 0.0;
        },
        {"it is for screens with an earthing_resistance",
         "earthing_resistance를 준 시스에만 쓰인다"});
}

void pass_over_earth_model(const Draft& draft) {
  const TracedSection& section = draft.section;
  const auto in_air = [&](EarthModel model) {
    return formulation_for(model, PairKind::in_air, section.earth);
  };
  if (section.earth_model == EarthModel::carson || section.earth.is_plain() ||
      in_air(section.earth_model) != in_air(EarthModel::carson) || draft.root.has("pipe")) {
    return;
  }
  pass_over(draft.root.peek("earth"), "model",
            {"such an earth has only the exact formula", "이런 대지에는 엄밀식만 있다"});
}

void use_whole(const Node& node) {
  node.given.use();
  for (const Node& child : node.children) use_whole(child);
}

bool is_in_use(const Draft& draft, const Node& definition) {
  return std::any_of(draft.origins.begin(), draft.origins.end(), [&](const Origin& origin) {
    return origin.definition != nullptr && origin.definition->key == definition.key;
  });
}

void warn_of_unused_definition(Draft& draft, const Node& definition) {
  draft.log.warn(
      definition,
      {"unused-definition", R"(nothing in the line uses "{0}")",
       "Give it the exact name that the wires or cables use.", "“{0}”: 이 선로에서 쓰이지 않는다",
       "전선이나 케이블에 적은 이름과 똑같이 적는다."},
      definition.key);
}

/// A user's conductor that goes by another name of the one in use was meant to take its place.
void warn_of_shadowed_definitions(Draft& draft) {
  const Node* last = nullptr;
  for (const Origin& origin : draft.origins) {
    if (origin.definition == nullptr || origin.definition == last) continue;
    last = origin.definition;
    if (!last->position.source || !last->position.source->is_built_in) continue;
    std::vector<std::string_view> names{last->key};
    for (const Node& alias : last->entries("aliases")) names.emplace_back(alias.text);
    for (const std::string_view name : names) {
      for (const Catalog::Entry* other : draft.catalog.named({}, name)) {
        const Source* source = other->definition.position.source.get();
        if (source != nullptr && !source->is_built_in && !is_in_use(draft, other->definition))
          warn_of_unused_definition(draft, other->definition);
      }
    }
  }
}

/// A file may keep spare conductors for its cases, its sections or a flag to choose from. So a
/// spare one is reported only if a flag made it, or if nothing has chosen.
void account_for_definitions(Draft& draft, bool keeps_spares) {
  for (const std::string_view group : {"conductors", "cables"}) {
    for (const Node& own : draft.root.entries(group)) {
      if (is_in_use(draft, own)) continue;
      const bool from_flag = !own.is_derived && own.position.source != draft.root.position.source &&
                             own.position.line == 0;
      if (from_flag || (!keeps_spares && own.given.is_unused()))
        warn_of_unused_definition(draft, own);
      use_whole(own);
    }
  }
}

}  // namespace

void pass_over_idle_keys(Draft& draft) {
  const TracedSection& section = draft.section;
  bool is_chosen_elsewhere = false;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Origin& origin = draft.origins[i];
    pass_over_in_metal(draft, section.bodies[i], origin);
    pass_over_in_entry(draft, section.bodies[i], origin);
    const Node& name = origin.entry->peek(origin.layer == nullptr ? "conductor" : "type");
    is_chosen_elsewhere = is_chosen_elsewhere ||
                          (name.is_scalar() && name.position.source != draft.root.position.source);
  }
  pass_over_earth_model(draft);
  pass_over_bonding(draft, draft.root);
  for (const Node& own : draft.root.entries("circuits")) pass_over_bonding(draft, own);
  const auto phase =
      std::find_if(section.bodies.begin(), section.bodies.end(),
                   [](const TracedBody& body) { return body.row.role == Role::phase; });
  const bool one_phase = std::all_of(phase, section.bodies.end(), [&](const TracedBody& body) {
    return body.row.role != Role::phase || body.row.terminal() == phase->row.terminal();
  });
  if (one_phase)
    pass_over(draft.root, "transposition", {"the line has one phase", "선로가 단상이다"});
  account_for_definitions(draft, is_chosen_elsewhere);
  if (draft.has_libraries || draft.root.has("conductors") || draft.root.has("cables"))
    warn_of_shadowed_definitions(draft);
}

}  // namespace lineconst
