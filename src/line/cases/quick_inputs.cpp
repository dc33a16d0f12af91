#include "line/cases/quick_inputs.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/proximity/estimate.hpp"
#include "line/constants/validity.hpp"
#include "line/input/construction.hpp"
#include "line/input/line_schema.hpp"
#include "line/resolve/usual_ranges.hpp"
#include "line/resolve/wire_geometry.hpp"

namespace lineconst {
namespace {

/// A quick change is applied with this text and its number, to see where it ends up.
constexpr std::string_view mark = "\x01";

const Key* key_in(std::string_view table, std::string_view name) {
  return line_schema().find(table)->contents->find(name);
}

std::optional<std::size_t> mark_in(const Node& table, std::string_view key) {
  const Node* node = table.find(key);
  if (node == nullptr || node->text != mark) return {};
  return static_cast<std::size_t>(node->number);
}

}  // namespace

const Key* quick_key(std::string_view path) {
  static const Key* const frequency = line_schema().find("frequency");
  static const Key* const length = line_schema().find("length");
  static const Key* const resistivity = key_in("earth", "resistivity");
  static const Key* const x = key_in("wire", "x");
  static const Key* const height = key_in("wire", "height");
  if (path == "earth.resistivity") return resistivity;
  if (path == "frequency") return frequency;
  if (path == "length") return length;
  if (!path.starts_with("wire")) return nullptr;
  if (path.ends_with(".x")) return x;
  return path.ends_with(".height") ? height : nullptr;
}

std::optional<double> QuickReader::value_of(const Node& change) {
  const Key* key = quick_key(change.key);
  std::string_view rest = change.text;
  const std::optional<double> number =
      key != nullptr && change.is_scalar() ? take_number(rest) : std::nullopt;
  if (!number) return {};
  auto known = std::find_if(known_.begin(), known_.end(), [&](const KnownUnit& other) {
    return other.dimension == key->dimension && other.text == rest;
  });
  if (known == known_.end()) {
    const std::optional<Unit> unit = find_unit(rest, key->dimension);
    if (!unit) return {};
    if (known_.size() == 64) known_.clear();
    known = known_.insert(known_.end(), {key->dimension, std::string(rest), *unit});
  }
  return (*number * known->unit.factor) + known->unit.offset;
}

void CaseNumbers::copy_from(const CrossSection& section) {
  frequency_hz = section.frequency_hz;
  earth_resistivity_ohm_m = section.earth.resistivity_ohm_m;
  length_m = section.length_m;
  crowded = true;
  axes.clear();
  for (const Body& body : section.bodies) axes.emplace_back(body.x_m, body.y_m);
}

void CaseNumbers::copy_to(CrossSection& section) const {
  section.frequency_hz = frequency_hz;
  section.earth.resistivity_ohm_m = earth_resistivity_ohm_m;
  section.length_m = length_m;
  auto body = section.bodies.begin();
  for (const Complex& axis : axes) {
    body->x_m = axis.real();
    body->y_m = axis.imag();
    ++body;
  }
}

QuickInputs::QuickInputs(const StudySpec& study, const Changes& changes, const ResolvedLine& line) {
  const CrossSection& section = line.section;
  QuickReader reader;
  std::vector<double> own_values;
  Changes marks = changes;
  for (Node& change : marks) {
    const std::optional<double> value =
        study.is_label(change.key) ? std::nullopt : reader.value_of(change);
    if (!value) continue;
    change.text = std::string(mark);
    change.number = static_cast<double>(keys_.size());
    keys_.push_back(quick_key(change.key));
    own_values.push_back(*value);
  }
  // An arm is checked, and the middle phase is found, by where the wires hang.
  const auto needs_positions = [](const Node& change) {
    return feature_of(change) == Feature::arm || feature_of(change) == Feature::phases;
  };
  if (std::any_of(changes.begin(), changes.end(), needs_positions) &&
      std::any_of(keys_.begin(), keys_.end(), [](const Key* key) { return key->name == "x"; }))
    return;
  const Node marked = study.line_with(marks).root;
  frequency_ = {.own = section.frequency_hz, .index = mark_in(marked, "frequency")};
  resistivity_ = {.own = section.earth.resistivity_ohm_m,
                  .index = mark_in(marked.at("earth"), "resistivity")};
  length_ = {.own = section.length_m, .index = mark_in(marked, "length")};

  Node checked = study.line_with(changes).root;
  Log unused;
  check_table(checked, line_schema(), unused);
  bind_wires(marked, checked);
  own_.copy_from(section);
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const double radius = section.bodies[i].overall_radius_m();
    if (!section.bodies[i].enclosure)
      rooms_.push_back({i, radius, proximity::squared_reach * radius * radius});
  }
  // is_clear finds the outermost bodies that are near one another, but does not look inside them.
  own_.crowded = rooms_.size() < section.bodies.size();
  if (moving_.empty() && frequency_.index) own_.crowded = !is_clear(own_) || own_.crowded;
  if (moving_.empty() && !frequency_.index)
    own_.crowded = too_close(section, section.frequency_hz).has_value();

  // Earthing and cross-bonding depend on the length, and a field solution depends on positions.
  const bool earthed =
      std::any_of(section.circuits.begin(), section.circuits.end(), [](const Circuit& circuit) {
        return circuit.earthing_resistance_ohm > 0.0 || circuit.minor_sections_m;
      });
  sound_ = (!earthed || !length_.index) && (!section.proximity_tolerance || moving_.empty());
  // The line's warnings go to every case, so none may come from its own quick values.
  const auto moves_in_parallel = [&](const Wire& wire) {
    return std::any_of(section.bodies.begin(), section.bodies.end(), [&](const Body& other) {
      return other.row.role == Role::phase &&
             other.row.terminal() == section.bodies[wire.body].row.terminal() &&
             other.row.index > wire.count;
    });
  };
  sound_ = sound_ && std::none_of(moving_.begin(), moving_.end(), moves_in_parallel);
  CaseNumbers same;
  sound_ = place(own_values, same) && same.axes == own_.axes;
}

void QuickInputs::bind_wires(const Node& marked, const Node& checked) {
  std::size_t body = 0;
  for (std::size_t w = 0; w < checked.entries("wire").size(); ++w) {
    const Node& entry = checked.entries("wire")[w];
    const Node& bundle = entry.at("bundle");
    Wire wire{.x = {.own = entry.value("x"), .index = mark_in(marked.entries("wire")[w], "x")},
              .height = {.own = entry.value("height"),
                         .index = mark_in(marked.entries("wire")[w], "height")},
              .sag_m = entry.value("sag").value_or(0.0),
              .midspan_m = entry.value("midspan_height")};
    const int count = bundle.word("method") == "equivalent-radius"
                          ? 1
                          : static_cast<int>(bundle.value("count").value_or(1));
    const double radius = bundle_radius(count, bundle.value("spacing").value_or(0.0));
    for (int k = 0; k < count; ++k, ++body) {
      wire.body = body;
      wire.count = count;
      wire.offset = bundle_offset(count, radius, bundle.value("angle").value_or(0.0), k);
      if (wire.x.index || wire.height.index) moving_.push_back(wire);
    }
  }
}

bool QuickInputs::place(std::span<const double> values, CaseNumbers& numbers) const {
  if (!sound_) return false;
  for (std::size_t k = 0; k < keys_.size(); ++k) {
    const bool in_range = values[k] >= keys_[k]->least && values[k] <= keys_[k]->most;
    if (!in_range) return false;
  }
  numbers.frequency_hz = frequency_.in(values);
  numbers.earth_resistivity_ohm_m = resistivity_.in(values);
  numbers.length_m = length_.index ? values[*length_.index] : length_.own;
  numbers.crowded = own_.crowded;
  if (moving_.size() < own_.axes.size()) numbers.axes = own_.axes;
  numbers.axes.resize(own_.axes.size());
  if (resistivity_.index && (numbers.earth_resistivity_ohm_m < lowest_usual_resistivity_ohm_m ||
                             numbers.earth_resistivity_ohm_m > highest_usual_resistivity_ohm_m)) {
    return false;
  }
  for (const Wire& wire : moving_) {
    const double tower = wire.height.in(values);
    const double midspan = wire.midspan_m.value_or(tower - wire.sag_m);
    if (midspan <= 0.0 || midspan > tower || tower > highest_usual_tower_m) return false;
    const Complex axis = Complex(wire.x.in(values), mean_height(tower, midspan)) + wire.offset;
    if (axis.imag() < lowest_usual_wire_m + rooms_[wire.body].radius_m) return false;
    numbers.axes[wire.body] = axis;
  }
  return moving_.empty() || is_clear(numbers);
}

/// It also marks them as crowded if two are within the reach of proximity effect.
bool QuickInputs::is_clear(CaseNumbers& numbers) const {
  const Complex* const axes = numbers.axes.data();
  for (const Room& first : rooms_) {
    const Complex axis = axes[first.body];
    if (std::abs(axis.real()) > widest_usual_circuit_m / 2) return false;
    for (const Room* second = rooms_.data(); second != &first; ++second) {
      const double apart = std::norm(axis - axes[second->body]);
      if (apart > std::max(first.squared_reach_m2, second->squared_reach_m2)) continue;
      const double least = first.radius_m + second->radius_m;
      if (apart < least * least) return false;
      numbers.crowded = true;
    }
  }
  return true;
}

}  // namespace lineconst
