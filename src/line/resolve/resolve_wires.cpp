#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

std::optional<TracedComplex> mean_position(Draft& draft, const Node& wire) {
  const std::optional<TracedComplex> tower = draft.position_of(wire);
  if (!draft.has_one_of(wire, {"depth", "midspan_height", "sag"}, false) || !tower) return {};
  if (!wire.has("sag") && !wire.has("midspan_height")) return tower;
  const Traced midspan =
      wire.quantity("midspan_height").value_or(tower->imag() - wire.quantity("sag").value_or(0.0));
  if (midspan <= 0.0) {
    draft.log.error(wire.place_of("sag"),
                    {"sag-to-ground", R"(a sag of "{0}" from "{1}" reaches the ground)",
                     "Sag is the drop from the tower to the middle of the span.",
                     "지상고 “{1}”에서 이도가 “{0}”이면 전선이 지면에 닿는다",
                     "이도는 지지점에서 경간 중앙까지 처진 길이이다."},
                    wire.word("sag"), wire.word("height"));
    return {};
  }
  if (midspan > tower->imag()) {
    draft.log.warn(wire.place_of("midspan_height"),
                   {"rising-span", "the wire is higher at midspan",
                    "Check that the two heights are not swapped.", "경간 중앙이 지지점보다 높다",
                    "두 높이가 바뀌지 않았는지 확인한다."});
  }
  if (draft.purpose == Purpose::midspan) return TracedComplex(tower->real(), midspan);
  // The mean height of a parabolic span is a third of the sag above its lowest point.
  return TracedComplex(tower->real(), tower->imag() - (2.0 / 3.0 * (tower->imag() - midspan)));
}

/// A conductor with its covering, at the origin.
std::optional<TracedBody> wire_body(Draft& draft, const Node& conductor,
                                    std::optional<Traced> temperature_c) {
  std::optional<TracedBody> body = bare_core(draft, conductor);
  if (!body) return {};
  const Radii radii = radii_of(*body);
  const std::optional<TracedMetal> metal = read_metal(
      draft, conductor, {.owner = conductor.key, .radii = radii, .temperature_c = temperature_c});
  if (!metal) return {};
  body->metal = *metal;
  if (const Node* covering = conductor.find("covering")) {
    body->coats.push_back(
        {.inner_radius_m = radii.outer_m,
         .outer_radius_m = radii.outer_m + covering->quantity("thickness").value_or(0.0),
         .permittivity = lossy_permittivity(
             covering->quantity("relative_permittivity").value_or(1.0), *covering)});
  }
  return body;
}

bool check_bundle(Draft& draft, const Node& bundle, const TracedBody& body) {
  const Traced diameter = 2.0 * body.overall_radius_m();
  if (body.outline.empty() && bundle.quantity("spacing") < diameter) {
    draft.log.error(bundle.place_of("spacing"),
                    {"tight-bundle", R"(subconductors "{0}" apart overlap)",
                     "Their spacing is between centres, so at least {1}.",
                     "간격이 “{0}”이면 소도체가 겹친다", "중심 간격이므로 {1} 이상이어야 한다."},
                    bundle.word("spacing"), millimetres(diameter));
    return false;
  }
  if (bundle.word("method") == "equivalent-radius" && !body.coats.empty()) {
    draft.log.error(bundle.place_of("method"),
                    {"covered-bundle", "covered wires have no equivalent radius",
                     "Remove method, so that each subconductor is computed by itself.",
                     "절연전선에는 등가 반경이 없다", "소도체별로 계산하도록 method를 지운다."});
    return false;
  }
  return true;
}

void add_wire(Draft& draft, const Node& wire) {
  const Origin origin{.entry = &wire,
                      .definition = draft.definition(wire, "conductor", "conductors"),
                      .temperature_c = draft.temperature_of(wire)};
  const std::optional<TracedComplex> centre = mean_position(draft, wire);
  if (origin.definition == nullptr) return;
  std::optional<TracedBody> body = wire_body(draft, *origin.definition, origin.temperature_c);
  if (!body || !centre || !wire.valid) return;
  draft.connect(*body, wire, wire.word("phase").front());

  const Node& bundle = wire.at("bundle");
  const int count = static_cast<int>(bundle.value("count").value_or(1));
  if (count > 1 && !check_bundle(draft, bundle, *body)) return;
  const Traced radius =
      count == 1 ? 0.0 : bundle.quantity("spacing").value_or(0.0) / (2.0 * std::sin(pi / count));
  const bool as_one = count > 1 && bundle.word("method") == "equivalent-radius";
  if (as_one) body->ring = RingOf<Traced>{.count = count, .radius_m = radius};

  const int copies = as_one ? 1 : count;
  body->conductance_s_per_m = wire.quantity("conductance").value_or(0.0) / copies;
  for (int k = 0; k < copies; ++k) {
    const TracedComplex offset = TracedComplex::polar(
        as_one ? 0.0 : radius, bundle.quantity("angle").value_or(0.0) + (2.0 * pi * k / count));
    TracedBody placed = *body;
    place(placed, *centre + offset, wire, *origin.definition);
    draft.add(std::move(placed), origin);
  }
}

}  // namespace

void add_wires(Draft& draft) {
  for (const Node& wire : draft.root.entries("wire")) add_wire(draft, wire);
}

}  // namespace lineconst
