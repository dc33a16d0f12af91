// Whether the bodies fit: clear of each other, of the surface, and of the pipe round them.
#include <cmath>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// Touching cables are typed with rounded coordinates, so half a percent of overlap passes.
constexpr double touching = 0.995;

std::string length_text(const Traced& length_m) {
  return quantity_text(shown(length_m), Dimension::length, length_m < 1.0 ? "mm" : "m");
}

void check_surface(Draft& draft, std::size_t i) {
  const TracedBody& body = draft.section.bodies[i];
  const Node& entry = *draft.origins[i].entry;
  const bool buried = entry.has("depth");
  const Traced clearance = buried ? -body.y_m : body.y_m;
  const Traced extent = body.outline.empty()
                            ? body.overall_radius_m()
                            : extent_toward(fixed_shape(body), Complex(0.0, buried ? 1.0 : -1.0));
  if (entry.has("pipe") || clearance >= extent * (1.0 - 1e-9)) return;
  draft.log.error(entry.place_of(buried ? "depth" : "height"),
                  {"crosses-surface", "{0} crosses the surface of the ground",
                   "Its axis must be at least {1} from the surface.", "{0}: 지표면에 걸친다",
                   "중심이 지표면에서 {1} 이상 떨어져야 한다."},
                  draft.name_of(i), length_text(extent));
}

void check_bore(Draft& draft, std::size_t i, std::size_t pipe) {
  const TracedBody& body = draft.section.bodies[i];
  const Traced bore = draft.origins[pipe].entry->quantity("inner_diameter").value_or(0.0) / 2;
  // A bare conductor must not even touch: it would be joined to the wall.
  const double slack = body.coats.empty() ? 1.0 + 1e-6 : touching;
  const TracedBody& wall = draft.section.bodies[pipe];
  const TracedComplex axis = wall.axis() - body.axis();
  const Traced reach = body.outline.empty()
                           ? sqrt(axis.norm()) + body.overall_radius_m()
                           : reach_from(body.outline, {fixed(axis.real()), fixed(axis.imag())}) +
                                 coat_thickness_m(body);
  const Traced give =
      body.outline.empty() ? (1.0 - slack) * body.overall_radius_m() : give_m(fixed_shape(body));
  if (reach - give <= bore) return;
  draft.log.error(
      draft.origins[i].entry->place_of("offset"),
      {"crosses-pipe", "{0} reaches {2} from the axis of {1}, whose bore has radius {3}",
       "Lessen its offset, or check the pipe's inner_diameter.",
       "{0}: {1}의 중심에서 {2}까지 닿아 내반경 {3}을(를) 벗어난다",
       "offset을 줄이거나 파이프의 inner_diameter를 확인한다."},
      draft.name_of(i), draft.name_of(pipe), length_text(reach), length_text(bore));
}

void check_pair(Draft& draft, std::size_t i, std::size_t j) {
  const TracedBody& first = draft.section.bodies[i];
  const TracedBody& second = draft.section.bodies[j];
  if (first.enclosure != second.enclosure) return;
  const Traced squared = (first.axis() - second.axis()).norm();
  const Traced least = first.overall_radius_m() + second.overall_radius_m();
  if (squared > 1.02 * least * least) return;
  const Traced apart = sqrt(squared);
  const auto report = [&](const Message& message, const auto&... more) {
    draft.log.error(*draft.origins[i].entry, message, draft.name_of(j), draft.name_of(i), more...);
  };
  if (!first.outline.empty() || !second.outline.empty()) {
    if (!shapes_overlap(fixed_shape(first), fixed_shape(second))) return;
    report({"shapes-overlap", "{0} and {1} overlap, or their metals touch",
            "Check their positions, sizes and rotation. Describe metals in contact as one polygon.",
            "{0}, {1}: 서로 겹치거나 도체가 맞닿는다",
            "위치, 치수와 회전각을 확인한다. 맞닿은 도체는 다각형 하나로 적는다."});
  } else if (apart < touching * least) {
    report({"overlap", "{0} and {1} overlap: their axes are {2} apart",
            "They must be at least {3} apart. Check their positions and diameters.",
            "{0}, {1}: 중심 간격이 {2}이므로 서로 겹친다",
            "{3} 이상 떨어져야 한다. 위치와 외경을 확인한다."},
           length_text(apart), length_text(least));
  } else if (draft.section.proximity_tolerance &&
             apart < 1.0001 * (first.surface_radius_m() + second.surface_radius_m())) {
    report({"metals-touch", "the metals of {0} and {1} touch, so no field lies between them",
            "Move them apart, or give them insulation.",
            "{0}, {1}: 도체가 맞닿아 그 사이에 전자계가 없다", "간격을 두거나 절연체를 지정한다."});
  }
}

}  // namespace

void check_clearances(Draft& draft) {
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (const auto enclosure = bodies[i].enclosure; !enclosure) {
      check_surface(draft, i);
    } else if (draft.origins[*enclosure].entry != draft.origins[i].entry) {
      check_bore(draft, i, *enclosure);
    }
    for (std::size_t j = 0; j < i; ++j) check_pair(draft, i, j);
  }
}

}  // namespace lineconst
