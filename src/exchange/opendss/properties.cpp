#include <algorithm>
#include <cmath>
#include <utility>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {
namespace {

constexpr double most_places = 200;

bool is_among(std::string_view property, std::string_view words) {
  return words.find(" " + std::string(property) + " ") != npos;
}

/// A line on a geometry takes its earth return from that.
bool is_inert(std::string_view property) {
  return is_among(property,
                  " normamps emergamps seasons ratings linetype rg xg faultrate pctperm repair "
                  "enabled heightunit eqdistphph eqdistphn avgphaseheight avgneutralheight ");
}

/// Whether it may have decimals.
bool is_measure(std::string_view property) {
  return is_among(property,
                  " x h length rho basefreq rdc rac gmrac radius diam capradius diastrand "
                  "gmrstrand rstrand epsr inslayer diains diacable diashield tapelayer tapelap ");
}

/// Sets one property of one object. Its entry in the ledger goes with its value, or is used at once
/// by what changes the object's make-up.
class Setter {
 public:
  Setter(Object& object, const Parameter& parameter, const Circuit& circuit, Given given)
      : object_(&object), parameter_(&parameter), circuit_(&circuit), given_(std::move(given)) {}

  void set(const std::string& property) {
    object_->withdraw(property);
    if (property == "like") {
      copy();
    } else if (is_among(property, " semiconlayer detailed epsrmedium heightoffset ")) {
      require_neutral(property);
    } else if (object_->type == Class::line_code) {
      set_line_code(property);
    } else if (object_->type == Class::line) {
      set_line(property);
    } else if (object_->type == Class::spacing) {
      set_spacing(property);
    } else if (object_->type == Class::geometry) {
      set_geometry(property);
    } else {
      set_conductor(property);
    }
  }

  Value value() { return value_of(*parameter_); }

 private:
  [[nodiscard]] const Position& at() const { return parameter_->position; }

  Value value_of(const Parameter& word) {
    const std::optional<double> number = number_of(word, circuit_->variables);
    if (!number) {
      object_->fault(at(), not_a_number, word.value, object_->full_name());
    }
    return {.number = number.value_or(1.0), .position = at(), .given = given_};
  }

  void keep(const std::string& property, const Value& typed) {
    object_->values[property].replace(typed);
  }

  bool flag() {
    given_.use();
    const bool says_no = lower_case(parameter_->value).find_first_of("nf0") == 0;
    if (!is_true(*parameter_) && !says_no) {
      object_->doubt(at(),
                     {"not-yes-or-no", R"("{0}" means no to OpenDSS)", "Write yes or no.",
                      "“{0}”: OpenDSS는 no로 본다", "yes 또는 no로 적는다."},
                     parameter_->value);
    }
    return is_true(*parameter_);
  }

  /// A property of a later release, at the value that leaves the earlier model.
  void require_neutral(const std::string& property) {
    given_.use();
    const bool is_flag = property == "semiconlayer" || property == "detailed";
    const double neutral = property == "epsrmedium" ? 1.0 : 0.0;
    if (is_flag ? flag() : value().number == neutral) return;
    object_->fault(at(),
                   {"unknown-property", "{0} is of a later OpenDSS, and is read only as {0}={1}",
                    "Leave it out, and give the positions and sizes themselves.",
                    "{0}: 이후 버전의 OpenDSS 속성이며 {0}={1}일 때만 읽는다",
                    "이 속성을 빼고 위치와 치수를 직접 적는다."},
                   property, is_flag ? "yes" : exact_text(neutral));
    object_->until_set(property);
  }

  /// From 1 to `most`.
  std::size_t count(double most) {
    given_.use();
    const double number = std::round(value().number);
    if (number >= 1.0 && number <= most) return static_cast<std::size_t>(number);
    object_->fault(at(),
                   {"bad-count", "{0} in {1} is not from 1 to {2}",
                    "Give nconds first, and count the conductors from 1.",
                    "{1}: {0}은(는) 1~{2}의 범위를 벗어난다",
                    "nconds를 먼저 지정하고 도체 번호는 1부터 센다."},
                   parameter_->value, object_->full_name(), most);
    return 1;
  }

  std::optional<LengthUnit> unit() {
    given_.use();
    return typed_unit(*parameter_, *object_);
  }

  void set_unit(const std::string& property) {
    object_->units.erase(property);
    if (const std::optional<LengthUnit> found = unit()) object_->units[property] = *found;
  }

  std::shared_ptr<const Object> find(Class type, const std::string& name) {
    given_.use();
    std::shared_ptr<const Object> found = circuit_->objects.find(type, name);
    if (!found) {
      object_->fault(
          at(),
          {"undefined-object", "{0}.{1} is not defined before {2} uses it",
           "If it is in another script, add --library THAT.dss, or Redirect to it "
           "above this line.",
           "{0}.{1}이(가) 정의되기 전에 {2}에서 쓰였다",
           "다른 스크립트에 있으면 --library THAT.dss를 지정하거나 이 행보다 위에서 Redirect한다."},
          class_name(type), name, object_->full_name());
    }
    return found;
  }

  void inherit_remarks(const Object& other) {
    for (Remark remark : other.remarks) {
      if (other.type != object_->type) remark.property = "spacing";
      object_->remark(std::move(remark));
    }
  }

  void copy() {
    const std::shared_ptr<const Object> other = find(object_->type, parameter_->value);
    if (!other || other.get() == object_) return;
    if (other->type == Class::line) {
      copy_line(*other);
      return;
    }
    object_->values = other->values;
    object_->units = other->units;
    object_->texts = other->texts;
    object_->places = other->places;
    object_->selected = 0;
    object_->selected_by_epri.reset();
    object_->last_unit = other->last_unit;
    object_->reduce = other->reduce;
    inherit_remarks(*other);
  }

  /// OpenDSS copies the length and the matrices, which a line on a geometry has not yet computed.
  void copy_line(const Object& other) {
    object_->values.erase("length");
    if (other.values.contains("length")) object_->values["length"] = other.values.at("length");
    if (!other.has_conductors()) return;
    const auto own = [](const Object& line, const std::string& property, double otherwise) {
      return line.values.contains(property) ? line.values.at(property).number : otherwise;
    };
    for (const auto& [property, usual] :
         {std::pair<std::string, double>{"rho", default_resistivity_ohm_m},
          std::pair<std::string, double>{"earthmodel", static_cast<int>(EarthReturn::deri)}}) {
      if (own(other, property, usual) == own(*object_, property, usual)) continue;
      object_->doubt(at(),
                     {"like-omits", "like= does not copy the {0} of {1}, here as in OpenDSS",
                      "Give {2} its own.", "{1}의 {0} 값은 OpenDSS와 같이 like=로 복사되지 않는다",
                      "{2}에 따로 지정한다."},
                     property, other.full_name(), object_->full_name());
      object_->until_set(property);
    }
    if (object_->has_conductors()) return;
    object_->geometry = other.geometry;
    object_->spacing = other.spacing;
    object_->places = other.places;
    for (const Remark& remark : other.remarks) {
      if (remark.severity != Severity::error) continue;
      object_->remark(remark);
      object_->until_set("geometry");
    }
    object_->doubt(
        at(),
        {"like-without-geometry",
         "{0} is computed on the conductors of {1}, but like= does not copy those in OpenDSS",
         "OpenDSS leaves it on its default impedance. Give it geometry= or spacing= too.",
         "{0}: {1}의 전선 배치로 계산하였으나 OpenDSS의 like=는 이를 복사하지 않는다",
         "OpenDSS에서는 기본 임피던스로 남는다. geometry= 또는 spacing=도 지정한다."},
        object_->full_name(), other.full_name());
    object_->until_set("geometry");
  }

  /// The bare number is copied, whatever the units of the two properties.
  void fill_in(const std::string& property, double number) {
    object_->values.emplace(
        property, Value{.number = number, .position = at(), .filled_in = true, .given = given_});
  }

  void set_conductor(const std::string& property) {
    constexpr double ac_over_dc = 1.02;
    constexpr double gmr_over_radius = 0.7788;
    if (property.ends_with("units")) {
      set_unit(property);
      if (property != "runits" && object_->units.contains(property)) {
        object_->units.emplace(property == "radunits" ? "gmrunits" : "radunits",
                               object_->unit(property));
      }
      return;
    }
    Value typed = value();
    if (property == "diam") typed.number /= 2.0;
    keep(property == "diam" ? "radius" : property, typed);
    if (property == "rdc") fill_in("rac", typed.number * ac_over_dc);
    if (property == "rac") fill_in("rdc", typed.number / ac_over_dc);
    if (property == "gmrac") fill_in("radius", typed.number / gmr_over_radius);
    if (property == "diastrand") fill_in("gmrstrand", gmr_over_radius * typed.number / 2.0);
    if (property == "radius" || property == "diam") {
      fill_in("gmrac", gmr_over_radius * typed.number);
      fill_in("capradius", typed.number);
    }
  }

  void set_spacing(const std::string& property) {
    if (property == "nconds") {
      object_->places.resize(count(most_places), Place::unset(at()));
      object_->last_unit = feet;
    } else if (property == "units") {
      object_->last_unit = unit().value_or(LengthUnit{});
    } else if (property == "nphases") {
      keep(property, value());
    } else {
      set_coordinates(property);
    }
  }

  void set_coordinates(const std::string& property) {
    std::vector<Place>& places = object_->places;
    const std::vector<Parameter> items = items_of(parameter_->value, circuit_->variables);
    const auto split_number = std::find_if(
        items.begin(), items.end(), [](const Parameter& item) { return !item.decimals.empty(); });
    if (items.size() > places.size() && split_number != items.end() &&
        parameter_->value.find_first_of(" \t") != npos) {
      object_->fault(at(), comma_in_number, split_number->value, split_number->decimals);
    } else if (items.size() != places.size()) {
      object_->doubt(at(),
                     {"array-length", "{0} has {1} entries for {2} conductors",
                      "OpenDSS drops surplus ones and takes missing ones as 0. Check nconds.",
                      "{0}: 도체는 {2}개인데 값이 {1}개이다",
                      "OpenDSS는 남는 값을 버리고 모자라는 값은 0으로 본다. nconds를 확인한다."},
                     property, items.size(), places.size());
      object_->until_set(property);
    }
    for (std::size_t k = 0; k < places.size(); ++k) {
      const bool is_given = k < items.size();
      (property == "x" ? places[k].x : places[k].h)
          .replace(is_given ? value_of(items[k]) : Place::unset(at()).x);
      if (property == "h") places[k].heights = is_given ? 0 : items.size();
    }
  }

  /// A geometry keeps its conductors and its number of phases.
  void copy_spacing() {
    object_->spacing = find(Class::spacing, parameter_->value);
    if (!object_->spacing) return;
    const Object& spacing = *object_->spacing;
    if (object_->places.empty()) object_->places.resize(spacing.places.size());
    if (object_->places.size() != spacing.places.size()) {
      report_count(spacing.full_name(), spacing.places.size());
      return;
    }
    object_->lay_on(spacing);
    inherit_remarks(spacing);
  }

  void report_count(const std::string& what, std::size_t given) {
    object_->fault(at(), unlike_counts, what, given, object_->full_name(), object_->places.size());
  }

  static Class class_of(std::string_view property) {
    if (property.starts_with("cn")) return Class::cn_data;
    return property.starts_with("ts") ? Class::ts_data : Class::wire_data;
  }

  /// Where wires=[...] starts: after the phases, if those are cables.
  [[nodiscard]] std::size_t first_bare_place() const {
    const Object& owner =
        object_->type == Class::line && object_->spacing ? *object_->spacing : *object_;
    const double phases = owner.number("nphases", 3.0);
    const std::vector<Place>& places = object_->places;
    std::size_t first = 0;
    while (first < places.size() && static_cast<double>(first) < phases &&
           places[first].conductor && places[first].conductor->type != Class::wire_data) {
      ++first;
    }
    return first;
  }

  void take_conductors(const std::string& property) {
    const std::vector<Parameter> names = items_of(parameter_->value, circuit_->variables);
    std::vector<Place>& places = object_->places;
    const Class type = class_of(property);
    const std::size_t first = type == Class::wire_data ? first_bare_place() : 0;
    const std::size_t room = places.size() - first;
    if (room == 0 || (type == Class::wire_data && names.size() < room)) {
      report_count(property, names.size());
      return;
    }
    if (names.size() > room) {
      object_->doubt(
          at(),
          {"surplus-names", "{0} has {1} names for {2} conductors, so the rest are dropped",
           "EPRI's OpenDSS does the same, and DSS C-API refuses it. Check nconds.",
           "{0}: 도체는 {2}개인데 이름이 {1}개여서 남는 것은 버렸다",
           "EPRI OpenDSS도 그렇게 하며 DSS C-API는 오류로 본다. nconds를 확인한다."},
          property, names.size(), room);
      object_->until_set(property);
    }
    for (std::size_t k = 0; k < std::min(names.size(), room); ++k)
      places[first + k].conductor = find(type, names[k].value);
    if (type != Class::wire_data || object_->selected == places.size() - 1) return;
    object_->selected_by_epri = std::exchange(object_->selected, places.size() - 1);
  }

  /// After wires=[...], DSS C-API has the last conductor selected, and EPRI's the one that it had.
  void doubt_selection(const std::string& property) {
    if (!object_->selected_by_epri) return;
    const std::size_t other = *object_->selected_by_epri;
    const auto has_that_unit = [&](std::size_t k) {
      const std::optional<LengthUnit>& unit = object_->places[k].unit;
      return unit && unit->name == lower_case(parameter_->value);
    };
    if (property == "units" && has_that_unit(other) && has_that_unit(object_->selected)) return;
    object_->doubt(
        at(),
        {"dss-engines-differ",
         "{0} changes conductor {1}, as in DSS C-API; EPRI's OpenDSS changes conductor {2}",
         "After wires=, select the conductor with cond=.",
         "{0}: DSS C-API와 같이 {1}번 도체에 적용하였다. EPRI OpenDSS는 {2}번 도체에 적용한다",
         "wires= 다음에는 cond=로 도체를 지정한다."},
        property, object_->selected + 1, other + 1);
  }

  void set_place(const std::string& property) {
    if (object_->places.empty()) {
      object_->fault(at(),
                     {"no-nconds", "{0} has no conductors yet", "Give nconds first.",
                      "{0}: 아직 도체가 없다", "nconds를 먼저 지정한다."},
                     object_->full_name());
      return;
    }
    if (property == "cond") {
      object_->selected = count(static_cast<double>(object_->places.size())) - 1;
      object_->selected_by_epri.reset();
    }
    doubt_selection(property);
    Place& place = object_->places[object_->selected];
    if (property == "cond") {
      if (!place.unit) place.unit = object_->last_unit;
    } else if (property == "units") {
      place.unit = object_->last_unit = unit().value_or(LengthUnit{});
    } else if (property == "x" || property == "h") {
      (property == "x" ? place.x : place.h).replace(value());
    } else {
      place.conductor = find(class_of(property), parameter_->value);
    }
  }

  void set_geometry(const std::string& property) {
    if (property == "nconds") {
      const Place blank = Place::unset(at());
      for (Place& place : object_->places) {
        place.x.replace(blank.x);
        place.h.replace(blank.h);
      }
      object_->places.assign(count(most_places), blank);
      object_->selected = 0;
      object_->selected_by_epri.reset();
      object_->last_unit = feet;
    } else if (property == "nphases") {
      keep(property, value());
    } else if (property == "reduce") {
      object_->reduce = flag();
    } else if (property == "spacing") {
      copy_spacing();
    } else if (property == "wires" || property.ends_with("cables")) {
      take_conductors(property);
    } else {
      set_place(property);
    }
  }

  /// Each way to give a line's impedance puts an end to the one before.
  void set_impedance(const std::string& property) {
    given_.pass_over(Phrase("a later geometry or spacing gives the impedance",
                            "뒤에 적은 전선 배치로 임피던스를 구한다"));
    object_->withdraw("geometry");
    object_->places.clear();
    object_->geometry = nullptr;
    object_->spacing = nullptr;
    if (property == "geometry") {
      object_->geometry = find(Class::geometry, parameter_->value);
    } else if (property == "spacing") {
      object_->spacing = find(Class::spacing, parameter_->value);
      if (object_->spacing) object_->places.resize(object_->spacing->places.size());
    } else if (property != "linecode") {
      object_->units.erase("units");
    }
    if (property == "switch") keep("length", {0.001, at(), true});
  }

  void set_line(const std::string& property) {
    if (is_among(property, " length rho basefreq phases ")) {
      keep(property, value());
    } else if (property.starts_with("bus")) {
      given_.use();
      object_->texts[property] = *parameter_;
    } else if (property == "units") {
      set_unit(property);
    } else if (property == "earthmodel") {
      keep(property, earth_return_of(*parameter_, given_, *object_));
    } else if (property == "wires" || property.ends_with("cables")) {
      if (object_->spacing) object_->places.resize(object_->spacing->places.size());
      take_conductors(property);
    } else if (property != "switch" || flag()) {
      set_impedance(property);
    }
  }

  /// Its figures stay as typed, since their last digits count in a comparison.
  void set_line_code(const std::string& property) {
    if (property == "units") {
      set_unit(property);
    } else if (is_among(property, " nphases basefreq rho ")) {
      keep(property, value());
    } else {
      // Matrices and sequence values each put an end to the other.
      const auto is_matrix = [](const std::string& name) { return name.ends_with("matrix"); };
      if (property.size() == 2 || is_matrix(property)) {
        std::erase_if(object_->texts, [&](const auto& text) {
          return is_matrix(property) ? text.first.size() == 2 : is_matrix(text.first);
        });
      }
      object_->texts[property] = *parameter_;
    }
  }

  Object* object_;
  const Parameter* parameter_;
  const Circuit* circuit_;
  Given given_;
};

/// Whether "x=2,5", the first of `rest`, is refused. Only an x and then its h are usual as two
/// whole numbers.
bool refuses_comma(Object& object, const std::string& property, std::span<const Parameter> rest) {
  const Parameter& parameter = rest.front();
  if (parameter.decimals.empty() || parameter.name.empty() || !is_measure(property)) return false;
  const bool may_be_two = property == "x" && object.type == Class::geometry &&
                          std::none_of(rest.begin(), rest.end(),
                                       [](const Parameter& later) { return later.name == "h"; });
  if (may_be_two) {
    object.doubt(parameter.position, comma_in_number, parameter.value, parameter.decimals);
  } else {
    object.fault(parameter.position, comma_in_number, parameter.value, parameter.decimals);
  }
  return !may_be_two;
}

void set_property(Object& object, const std::string& property, const Parameter& parameter,
                  const Circuit& circuit, Ledger& ledger) {
  if (!is_inert(property)) {
    object.properties.push_back(
        ledger.enter(parameter.position, object.full_name() + "." + property));
    Setter(object, parameter, circuit, object.properties.back()).set(property);
    return;
  }
  if (object.type != Class::line_code) ledger.skip(property);
  // The unit in "diam=18.2 mm" lands here.
  if (parameter.name.empty() && !is_among(property, " ratings linetype enabled heightunit "))
    Setter(object, parameter, circuit, {}).value();
}

}  // namespace

bool set_properties(Object& object, std::span<const Parameter> parameters, const Circuit& circuit,
                    Ledger& ledger) {
  const std::vector<std::string>& properties = property_words(object.type);
  bool copied = false;
  std::size_t next = 0;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const Parameter& parameter = parameters[k];
    if (parameter.value.empty()) {
      if (k + 1 == parameters.size() && parameter.name.empty()) break;
      object.doubt(parameter.position,
                   {"empty-value", "OpenDSS ignores the rest of a line after an empty value",
                    "Give the value, or remove the spare comma or quotes.",
                    "OpenDSS는 빈 값 뒤로는 그 행을 무시한다",
                    "값을 적거나 남는 쉼표 또는 따옴표를 지운다."});
      break;
    }
    const std::size_t index =
        parameter.name.empty()
            ? next
            : find_abbreviated(parameter.name, properties).value_or(properties.size());
    if (index >= properties.size()) {
      object.fault(parameter.position, unknown_property,
                   parameter.name.empty() ? parameter.value : parameter.name,
                   class_name(object.type), joined(properties, " "));
      continue;
    }
    set_property(object, properties[index], parameter, circuit, ledger);
    if (refuses_comma(object, properties[index], parameters.subspan(k))) ++k;
    copied = copied || properties[index] == "like";
    next = properties[index] == "like" ? properties.size() : index + 1;
  }
  return copied;
}

bool changes_nothing(Class type, std::span<const Parameter> parameters) {
  const std::vector<std::string>& properties = property_words(type);
  return std::all_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
    const std::optional<std::size_t> index = find_abbreviated(parameter.name, properties);
    return index && is_inert(properties[*index]);
  });
}

}  // namespace lineconst::opendss
