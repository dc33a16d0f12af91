#include "exchange/opendss/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lineconst::opendss {
namespace {

/// OpenDSS's FullCarson takes a depth as a height, and so does our "emtp".
std::string earth_model_for(const Object& geometry, EarthReturn earth) {
  if (earth == EarthReturn::deri) return "deri";
  if (earth == EarthReturn::carson) return "modified-carson";
  const bool buried = std::any_of(geometry.places.begin(), geometry.places.end(),
                                  [](const Place& place) { return place.h.number < 0.0; });
  return buried ? "emtp" : "carson";
}

std::size_t phase_count(const Object& geometry, Log& log) {
  const auto conductors = static_cast<double>(geometry.places.size());
  const Value* stated = geometry.find("nphases");
  if (stated == nullptr) {
    log.warn(geometry.position,
             {"no-nphases", "{0} has no nphases, so it is taken as {1}", "Give it."},
             geometry.full_name(), std::min(conductors, 3.0));
  } else if (stated->number < 1.0) {
    log.error(stated->position, {"no-phases", "{0} has no phases", "Give nphases from 1."},
              geometry.full_name());
  }
  return static_cast<std::size_t>(
      std::clamp(std::round(geometry.number("nphases", 3.0)), 0.0, conductors));
}

/// OpenDSS gives a screen only to the phases, and the same kind to all of them.
bool check_conductor(const Object& geometry, std::size_t index, std::size_t phases, Log& log) {
  const std::shared_ptr<const Object>& conductor = geometry.places[index].conductor;
  if (!conductor) {
    log.error(geometry.position,
              {"no-conductor", "conductor {0} of {1} has no wire or cable",
               "Name one for each conductor, or lessen nconds."},
              index + 1, geometry.full_name());
    return false;
  }
  const std::shared_ptr<const Object>& first = geometry.places.front().conductor;
  if (!first || conductor->type == (index < phases ? first->type : Class::wire_data)) return true;
  log.error(geometry.position,
            {"mixed-conductors", "conductor {0} of {1} is {2}, which OpenDSS does not model there",
             "Make all phases wires, or cables of one kind; the other conductors are bare wires."},
            index + 1, geometry.full_name(), conductor->full_name());
  return false;
}

/// Phases count on in threes. Wires of one circuit and phase would merge, so each neutral that is
/// kept has a circuit of its own.
Node entry_of(const Object& geometry, std::size_t index, std::size_t phases, Log& log) {
  const Place& place = geometry.places[index];
  const Position& at = place.h.position;
  const bool is_phase = index < phases;
  Node entry{.position = at};
  entry.put("phase", Node::of_text({is_phase ? static_cast<char>('A' + (index % 3)) : 'N'}, at));
  const std::size_t circuit = 1 + (is_phase ? index / 3 : index - phases);
  if (circuit > 1 && (is_phase || !geometry.reduce)) {
    entry.put("circuit", Node::of_number(static_cast<double>(circuit), at));
  }
  entry.put(place.conductor->type == Class::wire_data ? "conductor" : "type",
            Node::of_text(place.conductor->name, at));
  if (!place.unit) {
    log.warn(at,
             {"unselected-conductor", "conductor {0} of {1} has no unit, so it is in metres",
              "OpenDSS assumes feet only after cond=. Give its units."},
             index + 1, geometry.full_name());
  }
  const std::string_view unit = place.unit.value_or(LengthUnit{}).name;
  entry.put("x", quantity_node(place.x, unit));
  entry.put(place.h.number < 0.0 ? "depth" : "height",
            quantity_node({.number = std::abs(place.h.number), .position = at}, unit));
  if (!is_phase && !geometry.reduce) entry.put("grounded", Node::of_boolean(false, at));
  return entry;
}

}  // namespace

Node tree_of(const Object& geometry, const Conditions& conditions, Log& log) {
  const Position& at = geometry.position;
  Node root{.position = at};
  report_remarks(geometry, log);
  if (log.has_errors()) return root;
  root.put("name", Node::of_text(geometry.name, at));
  root.put("frequency", quantity_node(conditions.frequency_hz, "Hz"));
  Node& earth = root.open("earth");
  earth.put("resistivity", quantity_node(conditions.resistivity_ohm_m, "ohm*m"));
  earth.put("model", Node::of_text(earth_model_for(geometry, conditions.earth), at));

  if (geometry.places.empty()) {
    log.error(at, {"empty-geometry", "{0} has no conductors", "Give nconds, and each conductor."},
              geometry.full_name());
    return root;
  }
  const std::size_t phases = phase_count(geometry, log);
  for (std::size_t index = 0; index < geometry.places.size(); ++index) {
    if (!check_conductor(geometry, index, phases, log)) continue;
    const Object& data = *geometry.places[index].conductor;
    const bool bare = data.type == Class::wire_data;
    Node& definitions = root.open(bare ? "conductors" : "cables");
    if (!definitions.has(data.name))
      definitions.put(data.name, definition_of(data, conditions, log));
    root.open(bare ? "wire" : "cable", Node::Kind::list)
        .children.push_back(entry_of(geometry, index, phases, log));
  }
  return root;
}

}  // namespace lineconst::opendss
