// The field solver needs each conductor's true outline and material. Whatever only stands in for
// them would give it a wrong number, so it is refused.
#include "line/resolve/resolve_proximity.hpp"

#include <algorithm>

#include "line/resolve/shape_clearances.hpp"

namespace lineconst {
namespace {

/// Steel wires are slow to converge, and their permeability is far less sure than this.
double usual_tolerance(const std::vector<Body>& bodies) {
  const bool steel_wires = std::any_of(bodies.begin(), bodies.end(), [](const Body& body) {
    return body.ring && body.metal.tube.relative_permeability > 1.5;
  });
  return steel_wires ? 1e-3 : 1e-4;
}

const Node& metal_table(const Origin& origin) {
  return origin.layer != nullptr ? *origin.layer : *origin.definition;
}

void check_stand_ins(Draft& draft, const Body& body, const Origin& origin) {
  const Node& table = metal_table(origin);
  const auto report = [&](const Node& node, std::string_view remedy) {
    draft.log.error(node, {"not-with-proximity", "{0} cannot be used with proximity on", "{1}"},
                    node.key, remedy);
  };
  if (table.has("perimeter")) report(table.at("perimeter"), "Give the shape itself.");
  if (table.value("stands_for_bundle") == 1.0) {
    report(table.at("stands_for_bundle"), "Describe one subconductor, and give the wire a bundle.");
  }
  if (body.ring && origin.layer == nullptr) {
    report(origin.entry->at("bundle").at("method"),
           "Remove it, so that each subconductor is computed by itself.");
  }
  if (body.metal.skin_factor != 1.0) {
    draft.log.warn(
        table.place_of("skin_factor"),
        {"segmental-proximity", "the proximity effect in this core takes k_p as equal to k_s",
         "Its eddy loss is too high if its true k_p is lower, as is usual."});
  }
}

void check_coats(Draft& draft, const Body& body, const Origin& origin) {
  if (std::any_of(body.coats.begin(), body.coats.end(),
                  [](const Coat& coat) { return coat.relative_permeability != 1.0; })) {
    draft.log.error(
        metal_table(origin),
        {"magnetic-coat", "with proximity on, the insulation on this metal cannot be magnetic",
         "Remove the insulation's relative_permeability."});
  }
  if (!body.coats.empty() && !is_convex(body.outline)) {
    draft.log.error(metal_table(origin).place_of("shape"),
                    {"coated-hollow", "a polygon with an inward corner cannot have insulation",
                     "Leave it bare, or put it in a [[pipe]] that the insulation fills."});
  }
}

void check_models(Draft& draft, const Body& body, const Origin& origin) {
  const Node& table = metal_table(origin);
  if (!body.outline.empty()) {
    if (body.metal.resistance == ResistanceModel::bessel &&
        body.metal.inductance == InductanceModel::bessel) {
      return;
    }
    draft.log.error(
        table.place_of("shape"),
        {"shape-model", "a shape cannot follow the line's skin_effect or internal_inductance",
         "Give those keys to the round conductors that need them."});
  } else if (body.metal.resistance == ResistanceModel::constant && !body.ring) {
    draft.log.warn(
        table,
        {"fixed-resistance", "the proximity loss of {0} is added to a fixed resistance",
         "If that figure includes it, it counts twice. Give dc_resistance, with skin effect."},
        origin.definition != nullptr ? origin.definition->key : table.path);
  }
}

/// The soil is an earthed surface all round each buried conductor, which it cannot be between
/// flat sides that touch.
void check_soil(Draft& draft, std::size_t i) {
  const std::vector<Body>& bodies = draft.line.section.bodies;
  const auto is_buried_shape = [](const Body& body) {
    return !body.outline.empty() && !body.enclosure && body.y_m < 0.0 && !body.coats.empty();
  };
  if (!is_buried_shape(bodies[i])) return;
  Body padded = bodies[i];
  padded.coats.back().outer_radius_m += coat_thickness_m(padded);
  for (std::size_t j = 0; j < i; ++j) {
    if (!is_buried_shape(bodies[j]) || !shapes_overlap(padded, bodies[j])) continue;
    draft.log.warn(
        draft.line.origin,
        {"soil-between-shapes",
         "C is too high for these buried cores: it takes soil to lie between them",
         "Z is not affected. For C, put them in a [[pipe]] that stands for the sheath."});
  }
}

}  // namespace

void read_proximity(Draft& draft) {
  const Node& root = draft.root;
  const std::vector<Body>& bodies = draft.line.section.bodies;
  const auto shaped = std::find_if(bodies.begin(), bodies.end(),
                                   [](const Body& body) { return !body.outline.empty(); });
  if (shaped == bodies.end() && root.value("proximity") != 1.0) return;
  if (root.value("proximity") == 0.0) {
    draft.log.error(
        root.place_of("proximity"),
        {"shape-needs-proximity", "{0} has a shape, which only the field solver can take",
         "Set proximity = true, or give its area and perimeter for an equivalent tube."},
        draft.name_of(static_cast<std::size_t>(shaped - bodies.begin())));
    return;
  }
  draft.line.section.proximity_tolerance =
      root.value("proximity_tolerance").value_or(usual_tolerance(bodies));
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    check_stand_ins(draft, bodies[i], draft.origins[i]);
    check_coats(draft, bodies[i], draft.origins[i]);
    check_models(draft, bodies[i], draft.origins[i]);
    check_soil(draft, i);
  }
}

}  // namespace lineconst
