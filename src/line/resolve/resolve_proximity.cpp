// The field solver needs each conductor's true outline and material. Whatever only stands in for
// them would give it a wrong number, so it is refused.
#include <algorithm>

#include "engine/physics/proximity/field_solver.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// Steel wires are slow to converge, and their permeability is far less sure than this.
double usual_tolerance(const std::vector<TracedBody>& bodies) {
  const bool steel_wires = std::any_of(bodies.begin(), bodies.end(), [](const TracedBody& body) {
    return body.ring && body.metal.tube.relative_permeability > 1.5;
  });
  return steel_wires ? 1e-3 : 1e-4;
}

void check_stand_ins(Draft& draft, const TracedBody& body, const Origin& origin) {
  const Node& table = origin.metal();
  const auto report = [&](const Node& node, Phrase remedy) {
    draft.log.error(node,
                    {"not-with-proximity", "{0} cannot be used with proximity on", "{1}",
                     "{0}: 근접효과 계산에는 쓸 수 없다", "{1}"},
                    node.key, remedy);
  };
  if (table.has("perimeter"))
    report(table.at("perimeter"), {"Give the shape itself.", "형상 자체를 적는다."});
  if (table.value("stands_for_bundle") == 1.0) {
    report(table.at("stands_for_bundle"), {"Describe one subconductor, and give the wire a bundle.",
                                           "소도체 하나를 정의하고 전선에 bundle을 지정한다."});
  }
  if (body.ring && origin.layer == nullptr) {
    report(origin.entry->at("bundle").at("method"),
           {"Remove it, so that each subconductor is computed by itself.",
            "소도체별로 계산하도록 이 항목을 지운다."});
  }
  if (body.metal.skin_factor != 1.0) {
    draft.log.warn(
        table.place_of("skin_factor"),
        {"segmental-proximity", "the proximity effect in this core takes k_p as equal to k_s",
         "Its eddy loss is too high if its true k_p is lower, as is usual.",
         "이 도체의 근접효과는 k_p를 k_s와 같다고 본다",
         "실제 k_p는 대개 더 작고, 그러면 와전류 손실이 크게 계산된다."});
  }
}

void check_coats(Draft& draft, const TracedBody& body, const Origin& origin) {
  if (std::any_of(body.coats.begin(), body.coats.end(),
                  [](const TracedCoat& coat) { return coat.relative_permeability != 1.0; })) {
    draft.log.error(
        origin.metal(),
        {"magnetic-coat", "with proximity on, the insulation on this metal cannot be magnetic",
         "Remove the insulation's relative_permeability.",
         "근접효과 계산에서는 이 금속의 절연체가 자성체일 수 없다",
         "절연체의 relative_permeability를 지운다."});
  }
  if (!body.coats.empty() && !is_convex(body.outline)) {
    draft.log.error(origin.metal().place_of("shape"),
                    {"coated-hollow", "a polygon with an inward corner cannot have insulation",
                     "Leave it bare, or put it in a [[pipe]] that the insulation fills.",
                     "오목한 꼭짓점이 있는 다각형에는 절연체를 둘 수 없다",
                     "나도체로 두거나, 절연체로 채운 [[pipe]]에 넣는다."});
  }
}

void check_models(Draft& draft, const TracedBody& body, const Origin& origin) {
  const Node& table = origin.metal();
  if (!body.outline.empty()) {
    if (body.metal.resistance == ResistanceModel::bessel &&
        body.metal.inductance == InductanceModel::bessel) {
      return;
    }
    draft.log.error(
        table.place_of("shape"),
        {"shape-model", "a shape cannot follow the line's skin_effect or internal_inductance",
         "Give those keys to the round conductors that need them.",
         "형상은 선로의 skin_effect나 internal_inductance를 따를 수 없다",
         "이 항목들은 필요한 원형 도체에 적는다."});
  } else if (body.metal.resistance == ResistanceModel::constant && !body.ring) {
    draft.log.warn(
        table,
        {"fixed-resistance", "the proximity loss of {0} is added to a fixed resistance",
         "If that figure includes it, it counts twice. Give dc_resistance, with skin effect.",
         "{0}: 고정된 저항값에 근접효과 손실을 더한다",
         "그 값에 이미 들어 있으면 두 번 계산된다. dc_resistance를 적고 표피효과를 계산한다."},
        origin.definition != nullptr ? origin.definition->key : table.path);
  }
}

/// The soil is an earthed surface all round each buried conductor, which it cannot be between
/// flat sides that touch.
void check_soil(Draft& draft, std::size_t i) {
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  const auto is_buried_shape = [](const TracedBody& body) {
    return !body.outline.empty() && !body.enclosure && body.y_m < 0.0 && !body.coats.empty();
  };
  if (!is_buried_shape(bodies[i])) return;
  Body padded = fixed_shape(bodies[i]);
  padded.coats.back().outer_radius_m += coat_thickness_m(padded);
  for (std::size_t j = 0; j < i; ++j) {
    if (!is_buried_shape(bodies[j]) || !shapes_overlap(padded, fixed_shape(bodies[j]))) continue;
    draft.log.warn(draft.line.origin,
                   {"soil-between-shapes",
                    "C is too high for these buried cores: it takes soil to lie between them",
                    "Z is not affected. For C, put them in a [[pipe]] that stands for the sheath.",
                    "매설된 도체 사이에도 토양이 있다고 보므로 C가 실제보다 크다",
                    "Z에는 영향이 없다. C를 구하려면 시스를 나타내는 [[pipe]]에 넣는다."});
  }
}

}  // namespace

void read_proximity(Draft& draft) {
  const Node& root = draft.root;
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  const auto shaped = std::find_if(bodies.begin(), bodies.end(),
                                   [](const TracedBody& body) { return !body.outline.empty(); });
  if (shaped == bodies.end() && root.value("proximity") != 1.0) return;
  if (root.value("proximity") == 0.0) {
    draft.log.error(
        root.place_of("proximity"),
        {"shape-needs-proximity", "{0} has a shape, which only the field solver can take",
         "Set proximity = true, or give its area and perimeter for an equivalent tube.",
         "{0}: 형상이 있어 전자계 해석으로만 계산할 수 있다",
         "proximity = true로 하거나, 등가 관으로 보도록 area와 perimeter를 적는다."},
        draft.name_of(static_cast<std::size_t>(shaped - bodies.begin())));
    return;
  }
  if (!draft.section.solver) draft.section.solver = std::make_shared<proximity::FieldSolver>();
  draft.section.proximity_tolerance =
      root.quantity("proximity_tolerance").value_or(usual_tolerance(bodies));
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    check_stand_ins(draft, bodies[i], draft.origins[i]);
    check_coats(draft, bodies[i], draft.origins[i]);
    check_models(draft, bodies[i], draft.origins[i]);
    check_soil(draft, i);
  }
}

}  // namespace lineconst
