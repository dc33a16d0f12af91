#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// A cable whose outermost body waits for its pipe, which is added after all cables.
struct PipedCable {
  std::size_t body = 0;
  std::size_t pipe = 0;
};

std::vector<Shell> shells_of(Draft& draft, const Node& entry, const Node* type) {
  if (type == nullptr) return {};
  const std::optional<Traced> core = draft.temperature_of(entry);
  return read_layers(
      draft, *type,
      {.owner = type->key,
       .core_temperature_c = core,
       .screen_temperature_c =
           entry.has("sheath_temperature") ? entry.quantity("sheath_temperature") : core});
}

/// Adds shells round one axis, each inside the next. Their rows are set.
void add_shells(Draft& draft, const std::vector<Shell>& shells, TracedComplex axis, Origin origin) {
  for (const Shell& shell : shells) {
    TracedBody body = shell.body;
    place(body, axis, *origin.entry, *shell.layer);
    if (&shell != &shells.back()) body.enclosure = draft.origins.size() + 1;
    origin.layer = shell.layer;
    origin.temperature_c = shell.temperature_c;
    draft.add(std::move(body), origin);
  }
}

void add_cable(Draft& draft, std::vector<Shell> shells, TracedComplex axis, char phase,
               const Origin& origin) {
  draft.connect(shells.front().body, *origin.entry, phase);
  for (std::size_t k = 1; k < shells.size(); ++k) {
    shells[k].body.row = {.role = Role::screen,
                          .layer = static_cast<int>(k) - 1,
                          .circuit = shells.front().body.row.circuit,
                          .phase = phase};
  }
  add_shells(draft, shells, axis, origin);
}

/// A sector is placed by the axis of its cable, so it needs only an angle.
std::optional<TracedComplex> axis_in_pipe(Draft& draft, const Node& cable, bool sector) {
  bool sound = draft.has_one_of(cable, {sector ? "angle" : "offset"}, true);
  for (const char* key : {"x", "height", "depth"}) {
    sound = draft.has_one_of(cable, {"pipe", key}, false) && sound;
  }
  if (cable.quantity("offset") > 0.0) sound = draft.has_one_of(cable, {"angle"}, true) && sound;
  const std::vector<Node>& pipes = draft.root.entries("pipe");
  const std::optional<std::size_t> number = cable.choice<std::size_t>("pipe");
  if (number > pipes.size()) {
    draft.log.error(cable.place_of("pipe"),
                    {"no-such-pipe", "there is no pipe {0}", "Add a [[pipe]]; they count from 1.",
                     "{0}번 파이프가 없다", "[[pipe]]를 추가한다. 번호는 1부터 센다."},
                    cable.word("pipe"));
    return {};
  }
  const auto centre = number ? draft.position_of(pipes[*number - 1]) : std::nullopt;
  if (!sound || !centre) return {};
  return *centre + TracedComplex::polar(cable.quantity("offset").value_or(0.0),
                                        cable.quantity("angle").value_or(0.0));
}

std::optional<TracedComplex> axis_of(Draft& draft, const Node& cable, const Node* type) {
  const bool sector = type != nullptr && !type->entries("layers").empty() &&
                      is_sector(type->entries("layers").front());
  if (cable.has("pipe")) return axis_in_pipe(draft, cable, sector);
  if (cable.has("offset") || cable.has("angle")) draft.has_one_of(cable, {"pipe"}, true);
  return draft.position_of(cable);
}

/// For a spacing of 1, in the order of the `formation` key's choices.
std::array<Complex, 3> formation_offsets(std::size_t formation) {
  constexpr double apex = std::numbers::inv_sqrt3;
  const std::array<std::array<Complex, 3>, 3> offsets{{
      {Complex(-0.5, -apex / 2), Complex(0.0, apex), Complex(0.5, -apex / 2)},
      {Complex(-1.0, 0.0), Complex(), Complex(1.0, 0.0)},
      {Complex(0.0, 1.0), Complex(), Complex(0.0, -1.0)},
  }};
  return offsets.at(formation);
}

void add_laying(Draft& draft, const Node& laying) {
  const Node* type = draft.definition(laying, "type", "cables");
  const std::vector<Shell> shells = shells_of(draft, laying, type);
  const std::optional<TracedComplex> centre = draft.position_of(laying);
  const std::optional<std::array<char, 3>> order =
      laying.has("order") ? read_phase_order(draft, laying.at("order"), laying.word("order"))
                          : std::array{'A', 'B', 'C'};
  if (shells.empty() || !centre || !order || !laying.valid) return;
  if (!shells.front().body.outline.empty() && !draft.has_one_of(laying, {"spacing"}, true)) return;
  const Traced spacing = laying.quantity("spacing").value_or(
      laying.at("duct").quantity("diameter").value_or(2.0 * shells.back().body.overall_radius_m()));
  const auto offsets = formation_offsets(laying.choice<std::size_t>("formation").value_or(0));
  for (std::size_t k = 0; k < 3; ++k) {
    add_cable(draft, shells, *centre + TracedComplex(offsets.at(k)).times(spacing), order->at(k),
              {.entry = &laying, .definition = type});
  }
}

void add_pipe(Draft& draft, std::size_t number, const std::vector<PipedCable>& piped) {
  const std::vector<Node>& pipes = draft.root.entries("pipe");
  const Node& pipe = pipes[number];
  const std::optional<TracedComplex> axis = draft.position_of(pipe);
  const std::optional<Traced> bore = pipe.quantity("inner_diameter");
  if (!bore) return;
  std::vector<Shell> shells = read_layers(draft, pipe,
                                          {.owner = pipe.path,
                                           .bore_radius_m = *bore / 2,
                                           .screen_temperature_c = draft.temperature_of(pipe)});
  if (shells.empty() || !axis || !pipe.valid) return;
  shells.front().body.filling =
      lossy_permittivity(pipe.quantity("relative_permittivity").value_or(1.0), pipe);

  std::optional<int> circuit;
  for (const PipedCable& cable : piped) {
    if (cable.pipe != number) continue;
    TracedBody& body = draft.section.bodies[cable.body];
    body.enclosure = draft.origins.size();
    circuit = std::min(circuit.value_or(body.row.circuit), body.row.circuit);
  }
  for (std::size_t k = 0; k < shells.size(); ++k) {
    shells[k].body.row = {.role = Role::pipe,
                          .layer = static_cast<int>(k),
                          .circuit = circuit.value_or(1),
                          .index = pipes.size() > 1 ? static_cast<int>(number) + 1 : 0};
  }
  add_shells(draft, shells, *axis, {.entry = &pipe});
}

}  // namespace

void add_cables(Draft& draft) {
  std::vector<PipedCable> piped;
  for (const Node& cable : draft.root.entries("cable")) {
    const Node* type = draft.definition(cable, "type", "cables");
    const std::vector<Shell> shells = shells_of(draft, cable, type);
    const std::optional<TracedComplex> axis = axis_of(draft, cable, type);
    if (shells.empty() || !axis || !cable.valid) continue;
    add_cable(draft, shells, *axis, cable.word("phase").front(),
              {.entry = &cable, .definition = type});
    if (const auto pipe = cable.choice<std::size_t>("pipe")) {
      piped.push_back({.body = draft.origins.size() - 1, .pipe = *pipe - 1});
    }
  }
  for (const Node& laying : draft.root.entries("laying")) add_laying(draft, laying);
  for (std::size_t k = 0; k < draft.root.entries("pipe").size(); ++k) add_pipe(draft, k, piped);
}

}  // namespace lineconst
