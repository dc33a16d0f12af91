#include "exchange/opendss/tree.hpp"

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

double metres_in(const Place& place) { return place.unit.value_or(LengthUnit{}).metres; }

/// OpenDSS takes cables at h=0, since their depth hardly counts. They all go down together until
/// they are covered, which moves X by 1e-5 ohm/km.
void bury_cables_at_zero(Object& geometry, Log& log) {
  std::vector<Place>& places = geometry.places;
  const auto at_zero = std::find_if(places.begin(), places.end(),
                                    [](const Place& place) { return place.h.number == 0.0; });
  if (at_zero == places.end() || places.front().conductor->type == Class::wire_data) return;
  double top_m = 0.0;
  for (const Place& place : places) {
    if (place.heights > 0 && place.h.filled_in) return;
    const Object& data = *place.conductor;
    const double diameter =
        data.type == Class::wire_data
            ? 2.0 * data.number("radius", 0.0)
            : data.number(data.type == Class::cn_data ? "diacable" : "diashield", 0.0);
    top_m = std::max(top_m, (place.h.number * metres_in(place)) +
                                (0.51 * diameter * data.unit("radunits").metres));
  }
  if (top_m > 1.0) return;
  log.warn(
      at_zero->h.position,
      {"cable-at-zero", "{0} has a conductor at h=0, so all are laid {1} mm lower, just covered",
       "Give the depth as a negative h.",
       "{0}: h=0인 도체가 있어 모두 {1} mm 낮추어 지표 바로 아래에 두었다",
       "매설 깊이를 음수의 h로 적는다."},
      geometry.full_name(), significant_text(1e3 * top_m, 3));
  for (Place& place : places) place.h.number -= top_m / metres_in(place);
}

void check_height(const Object& geometry, std::size_t index, Log& log) {
  const Place& place = geometry.places[index];
  if (place.h.number != 0.0) return;
  if (place.heights > 0 && place.h.filled_in) {
    log.error(place.h.position,
              {"short-heights", "h has {0} values for {1} conductors",
               "Give a height for each, or lessen nconds.", "h: 도체는 {1}개인데 값이 {0}개이다",
               "도체마다 높이를 적거나 nconds를 줄인다."},
              place.heights, geometry.places.size());
    return;
  }
  log.error(place.h.position,
            {"no-height", "conductor {0} of {1} has no height",
             "Give its h, which is negative in the earth.", "{1}: {0}번 도체에 높이가 없다",
             "h를 적는다. 지중이면 음수이다."},
            index + 1, geometry.full_name());
}

std::size_t phase_count(const Object& geometry, Log& log) {
  const auto conductors = static_cast<double>(geometry.places.size());
  const Value* stated = geometry.find("nphases");
  if (stated == nullptr) {
    log.warn(geometry.position,
             {"no-nphases", "{0} has no nphases, so it is taken as {1}", "Give it.",
              "{0}: nphases가 없어 {1}상으로 보았다", "nphases를 지정한다."},
             geometry.full_name(), std::min(conductors, 3.0));
  } else if (stated->number < 1.0) {
    log.error(stated->position,
              {"no-phases", "{0} has no phases", "Give nphases from 1.", "{0}: 상이 없다",
               "nphases를 1 이상으로 지정한다."},
              geometry.full_name());
  }
  return static_cast<std::size_t>(
      std::clamp(std::round(geometry.number("nphases", 3.0)), 0.0, conductors));
}

/// OpenDSS gives a screen only to the phases, and the same kind to all of them.
void check_wire(const Object& geometry, std::size_t index, std::size_t phases, Log& log) {
  const std::shared_ptr<const Object>& conductor = geometry.places[index].conductor;
  if (!conductor) {
    log.error(
        geometry.position,
        {"no-conductor", "conductor {0} of {1} has no wire or cable",
         "Name one for each conductor, or lessen nconds.", "{1}: {0}번 도체에 전선도 케이블도 없다",
         "도체마다 하나씩 지정하거나 nconds를 줄인다."},
        index + 1, geometry.full_name());
    return;
  }
  const std::shared_ptr<const Object>& first = geometry.places.front().conductor;
  if (!first || conductor->type == (index < phases ? first->type : Class::wire_data)) return;
  log.error(geometry.position,
            {"mixed-conductors", "conductor {0} of {1} is {2}, which OpenDSS does not model there",
             "Make all phases wires, or cables of one kind; the other conductors are bare wires.",
             "{1}: {0}번 도체가 {2}인데 OpenDSS는 이 자리에서 이를 다루지 못한다",
             "상은 모두 전선이거나 한 종류의 케이블로, 나머지 도체는 나전선으로 한다."},
            index + 1, geometry.full_name(), conductor->full_name());
}

Node entry_of(const Object& geometry, std::size_t index, const Terminal& terminal, Log& log) {
  const Place& place = geometry.places[index];
  const Position& at = place.h.position;
  place.x.given.use();
  place.h.given.use();
  check_height(geometry, index, log);
  Node entry{.position = at};
  entry.put("phase", Node::of_text({terminal.phase}, at));
  if (terminal.circuit > 1)
    entry.put("circuit", Node::of_number(static_cast<double>(terminal.circuit), at));
  entry.put(place.conductor->type == Class::wire_data ? "conductor" : "type",
            Node::of_text(place.conductor->name, at));
  if (!place.unit) {
    log.warn(at,
             {"unselected-conductor", "conductor {0} of {1} has no unit, so it is in metres",
              "OpenDSS assumes feet only after cond=. Give its units.",
              "{1}: {0}번 도체에 단위가 없어 m로 보았다",
              "OpenDSS는 cond= 다음에서만 ft를 가정한다. units를 지정한다."},
             index + 1, geometry.full_name());
  }
  const std::string_view unit = place.unit.value_or(LengthUnit{}).name;
  entry.put("x", quantity_node(place.x, unit));
  entry.put(place.h.number < 0.0 ? "depth" : "height",
            quantity_node({.number = std::abs(place.h.number), .position = at}, unit));
  if (terminal.phase == 'N' && terminal.kept) entry.put("grounded", Node::of_boolean(false, at));
  return entry;
}

void add_conductors(Node& root, Object geometry, const Object* line, const Conditions& conditions,
                    Log& log) {
  const Position& at = geometry.position;
  if (geometry.places.empty()) {
    log.error(at,
              {"empty-geometry", "{0} has no conductors", "Give nconds, and each conductor.",
               "{0}: 도체가 없다", "nconds와 각 도체를 지정한다."},
              geometry.full_name());
    return;
  }
  const std::size_t phases = phase_count(geometry, log);
  for (std::size_t index = 0; index < geometry.places.size(); ++index)
    check_wire(geometry, index, phases, log);
  if (log.has_errors()) return;
  bury_cables_at_zero(geometry, log);
  Node& earth = root.open("earth");
  earth.put("resistivity", quantity_node(conditions.resistivity_ohm_m, "ohm*m"));
  earth.put("model", Node::of_text(earth_model_for(geometry, conditions.earth), at));

  const std::vector<Terminal> terminals = terminals_of(geometry, phases, line, log);
  for (std::size_t index = 0; index < geometry.places.size(); ++index) {
    const Object& data = *geometry.places[index].conductor;
    const bool bare = data.type == Class::wire_data;
    Node& definitions = root.open(bare ? "conductors" : "cables");
    if (!definitions.has(data.name))
      definitions.put(data.name, definition_of(data, conditions, log));
    root.open(bare ? "wire" : "cable", Node::Kind::list)
        .children.push_back(entry_of(geometry, index, terminals[index], log));
  }
}

/// A line on a spacing takes its positions as they are at the end of the script.
Object laid_out(const Object& line, Log& log) {
  if (!line.spacing) return line.geometry ? *line.geometry : line;
  Object laid = line;
  const Object& spacing = *line.spacing;
  spacing.report_to(log);
  if (spacing.places.size() == line.places.size()) {
    laid.lay_on(spacing);
  } else {
    log.error(line.position, unlike_counts, spacing.full_name(), spacing.places.size(),
              line.full_name(), line.places.size());
  }
  return laid;
}

void add_length(Node& root, const Object& line, Log& log) {
  const Value* length = line.find("length");
  if (length == nullptr) return;
  root.put("length", quantity_node(*length, line.unit("units").name));
  if (line.units.contains("units")) return;
  log.warn(
      length->position,
      {"length-in-metres", "the length of {0} has no units, so it is in metres",
       "Give them. like= does not copy them, and r1, x1, their kin, a matrix or switch=yes "
       "clears them.",
       "{0}: 긍장에 단위가 없어 m로 보았다",
       "units를 지정한다. like=는 단위를 복사하지 않고, r1, x1 등이나 행렬, switch=yes는 단위를 "
       "지운다."},
      line.full_name());
}

}  // namespace

Node quantity_node(const Value& value, std::string_view unit) {
  return Node::of_text(filled("{0} {1}", exact_text(value.number), unit), value.position);
}

Node tree_of(const Object& object, const Conditions& conditions, Log& log) {
  const bool is_line = object.type == Class::line;
  Node root{.position = object.position};
  root.put("name", Node::of_text(is_line ? object.full_name() : object.name, object.position));
  object.report_to(log);
  Object geometry = is_line ? laid_out(object, log) : object;
  if (object.geometry) geometry.report_to(log);
  // An edit of the spacing that came too late for the geometry is then reported.
  if (geometry.spacing) geometry.spacing->given.use();
  if (log.has_errors()) return root;
  root.put("frequency", quantity_node(conditions.frequency_hz, "Hz"));
  add_conductors(root, std::move(geometry), is_line ? &object : nullptr, conditions, log);
  if (is_line) add_length(root, object, log);
  return root;
}

}  // namespace lineconst::opendss
