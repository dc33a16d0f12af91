#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {
namespace {

constexpr double most_places = 200;

/// In the order of OpenDSS, which positional values and abbreviations follow.
const std::vector<std::string>& properties_of(Class type) {
  static const std::string wire =
      "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings "
      "capradius like";
  static const std::string cable = "epsr inslayer diains diacable " + wire;
  static const std::array<std::vector<std::string>, 6> lists{
      split(wire, ' '),
      split("k diastrand gmrstrand rstrand " + cable, ' '),
      split("diashield tapelayer tapelap " + cable, ' '),
      split("nconds nphases x h units like", ' '),
      split("nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable "
            "tscable cncables tscables seasons ratings linetype like",
            ' '),
      split("bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg "
            "xg rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons "
            "ratings linetype normamps emergamps faultrate pctperm repair basefreq enabled like",
            ' ')};
  return lists.at(static_cast<std::size_t>(type));
}

/// A line on a geometry takes its phases and its earth return from that.
bool is_inert(std::string_view property) {
  static const std::vector<std::string> inert = split(
      "normamps emergamps seasons ratings linetype bus1 bus2 phases rg xg faultrate pctperm "
      "repair basefreq enabled",
      ' ');
  return std::find(inert.begin(), inert.end(), property) != inert.end();
}

bool is_true(const Parameter& parameter) {
  const std::string word = lower_case(parameter.value);
  return word.starts_with('y') || word.starts_with('t');
}

/// Sets one property of one object.
class Setter {
 public:
  Setter(Object& object, const Parameter& parameter, const Objects& objects)
      : object_(&object), parameter_(&parameter), objects_(&objects) {}

  void set(const std::string& property) {
    if (property == "like") {
      copy();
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

 private:
  [[nodiscard]] const Position& at() const { return parameter_->position; }

  Value checked(std::optional<double> number) {
    if (!number) {
      object_->fault(
          at(),
          {"not-a-number", R"("{0}" in {1} is not a number)",
           "Write a number without a unit, or arithmetic such as (0.721 2 /).",
           "{1}: “{0}”은(는) 숫자가 아니다", "단위 없는 숫자나 (0.721 2 /) 같은 수식을 적는다."},
          parameter_->value, object_->full_name());
    }
    return {.number = number.value_or(1.0), .position = at()};
  }
  Value value() { return checked(number_of(*parameter_)); }

  /// From 1 to `most`.
  std::size_t count(double most) {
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
    constexpr std::array<std::pair<std::string_view, LengthUnit>, 8> units{{
        {" mi mile miles ", {"mi", 1609.344}},
        {" kft kf ", {"kft", 304.8}},
        {" km ", {"km", 1000.0}},
        {" m me meter meters metre metres ", {"m", 1.0}},
        {" ft f ", feet},
        {" in i ", {"in", 0.0254}},
        {" cm c ", {"cm", 0.01}},
        {" mm ", {"mm", 0.001}},
    }};
    const std::string word = " " + lower_case(parameter_->value) + " ";
    for (const auto& [spellings, found] : units) {
      if (spellings.find(word) != npos) return found;
    }
    if (word != " none ") {
      object_->doubt(at(),
                     {"unknown-dss-unit", R"("{0}" is no unit to OpenDSS, so it means metres)",
                      "Write mi, kft, km, m, ft, in, cm or mm.",
                      "“{0}”은(는) OpenDSS의 단위가 아니어서 m로 보았다",
                      "mi, kft, km, m, ft, in, cm, mm 가운데 하나를 적는다."},
                     parameter_->value);
    }
    return {};
  }

  void set_unit(const std::string& property) {
    object_->units.erase(property);
    if (const std::optional<LengthUnit> found = unit()) object_->units[property] = *found;
  }

  std::shared_ptr<const Object> find(Class type, const std::string& name) {
    std::shared_ptr<const Object> found = objects_->find(type, name);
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
    for (const Remark& remark : other.remarks) object_->remark(remark);
  }

  void copy() {
    const std::shared_ptr<const Object> other = find(object_->type, parameter_->value);
    if (!other || other.get() == object_) return;
    Object copied = *other;
    copied.name = object_->name;
    copied.position = object_->position;
    copied.remarks = object_->remarks;
    copied.selected = 0;
    *object_ = std::move(copied);
    inherit_remarks(*other);
  }

  /// The bare number is copied, whatever the units of the two properties.
  void fill_in(const std::string& property, double number) {
    object_->values.emplace(property, Value{.number = number, .position = at(), .filled_in = true});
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
    object_->values[property == "diam" ? "radius" : property] = typed;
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
    std::vector<Place>& places = object_->places;
    if (property == "nconds") {
      places.resize(count(most_places), Place::unset(at()));
      object_->last_unit = feet;
    } else if (property == "units") {
      object_->last_unit = unit().value_or(LengthUnit{});
    } else if (property == "nphases") {
      object_->values[property] = value();
    } else {
      std::vector<std::string> items = items_of(parameter_->value);
      if (items.size() != places.size()) {
        object_->doubt(at(),
                       {"array-length", "{0} has {1} entries for {2} conductors",
                        "OpenDSS drops surplus ones and takes missing ones as 0. Check nconds.",
                        "{0}: 도체는 {2}개인데 값이 {1}개이다",
                        "OpenDSS는 남는 값을 버리고 모자라는 값은 0으로 본다. nconds를 확인한다."},
                       property, items.size(), places.size());
      }
      items.resize(places.size(), "0");
      for (std::size_t k = 0; k < places.size(); ++k) {
        (property == "x" ? places[k].x : places[k].h) = checked(parse_number(items[k]));
      }
    }
  }

  /// A geometry keeps its conductors and its number of phases; a line starts afresh.
  void take_spacing() {
    const std::shared_ptr<const Object> spacing = find(Class::spacing, parameter_->value);
    if (!spacing) return;
    std::vector<Place>& places = object_->places;
    if (places.empty()) places.resize(spacing->places.size());
    if (places.size() != spacing->places.size()) {
      report_count(spacing->full_name(), spacing->places.size());
      return;
    }
    for (std::size_t k = 0; k < places.size(); ++k) {
      places[k] = {.conductor = places[k].conductor,
                   .x = spacing->places[k].x,
                   .h = spacing->places[k].h,
                   .unit = spacing->last_unit};
    }
    object_->last_unit = spacing->last_unit;
    fill_in("nphases", spacing->number("nphases", 3.0));
    inherit_remarks(*spacing);
  }

  void report_count(const std::string& what, std::size_t given) {
    object_->fault(at(),
                   {"conductor-count", "{0} has {1} conductors, and {2} has {3}",
                    "Give nconds or the spacing first, then one name for each conductor.",
                    "도체 수가 {0}에는 {1}개, {2}에는 {3}개이다",
                    "nconds 또는 spacing을 먼저 지정하고 도체마다 이름을 하나씩 적는다."},
                   what, given, object_->full_name(), object_->places.size());
  }

  static Class class_of(std::string_view property) {
    if (property.starts_with("cn")) return Class::cn_data;
    return property.starts_with("ts") ? Class::ts_data : Class::wire_data;
  }

  /// Cables fill the first places; wires fill all, or those that cables have left.
  void take_conductors(const std::string& property) {
    const std::vector<std::string> names = items_of(parameter_->value);
    std::vector<Place>& places = object_->places;
    const Class type = class_of(property);
    std::size_t first = 0;
    while (type == Class::wire_data && first + names.size() < places.size() &&
           places[first].conductor && places[first].conductor->type != Class::wire_data) {
      ++first;
    }
    if (first + names.size() > places.size() ||
        (type == Class::wire_data && first + names.size() < places.size())) {
      report_count(property, names.size());
      return;
    }
    for (std::size_t k = 0; k < names.size(); ++k)
      places[first + k].conductor = find(type, names[k]);
  }

  void set_place(const std::string& property) {
    if (object_->places.empty()) {
      object_->fault(at(),
                     {"no-nconds", "{0} has no conductors yet", "Give nconds first.",
                      "{0}: 아직 도체가 없다", "nconds를 먼저 지정한다."},
                     object_->full_name());
      return;
    }
    if (property == "cond")
      object_->selected = count(static_cast<double>(object_->places.size())) - 1;
    Place& place = object_->places[object_->selected];
    if (property == "cond") {
      if (!place.unit) place.unit = object_->last_unit;
    } else if (property == "units") {
      place.unit = object_->last_unit = unit().value_or(LengthUnit{});
    } else if (property == "x" || property == "h") {
      (property == "x" ? place.x : place.h) = value();
    } else {
      place.conductor = find(class_of(property), parameter_->value);
    }
  }

  void set_geometry(const std::string& property) {
    if (property == "nconds") {
      object_->places.assign(count(most_places), Place::unset(at()));
      object_->selected = 0;
      object_->last_unit = feet;
    } else if (property == "nphases") {
      object_->values[property] = value();
    } else if (property == "reduce") {
      object_->reduce = is_true(*parameter_);
    } else if (property == "spacing") {
      take_spacing();
    } else if (property == "wires" || property.ends_with("cables")) {
      take_conductors(property);
    } else {
      set_place(property);
    }
  }

  void set_line(const std::string& property) {
    if (property == "length" || property == "rho") {
      object_->values[property] = value();
    } else if (property == "units") {
      set_unit(property);
    } else if (property == "earthmodel") {
      object_->earth = earth_return_of(*parameter_, *object_);
    } else if (property == "wires" || property.ends_with("cables")) {
      take_conductors(property);
    } else if (property != "switch" || is_true(*parameter_)) {
      // Each of the rest is a way to give the impedance, and puts an end to the one before.
      object_->places.clear();
      object_->values.erase("nphases");
      object_->geometry =
          property == "geometry" ? find(Class::geometry, parameter_->value) : nullptr;
      if (property == "spacing") take_spacing();
    }
  }

  Object* object_;
  const Parameter* parameter_;
  const Objects* objects_;
};

}  // namespace

bool set_properties(Object& object, std::span<const Parameter> parameters, const Objects& objects) {
  const std::vector<std::string>& properties = properties_of(object.type);
  bool copied = false;
  std::size_t next = 0;
  for (const Parameter& parameter : parameters) {
    if (parameter.value.empty()) {
      if (&parameter == &parameters.back() && parameter.name.empty()) break;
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
      object.fault(
          parameter.position,
          {"unknown-property", R"("{0}" is not a property of {1} that lineconst reads)",
           "Check its spelling. The properties are: {2}.",
           "“{0}”은(는) lineconst가 읽는 {1}의 속성이 아니다", "철자를 확인한다. 속성: {2}."},
          parameter.name.empty() ? parameter.value : parameter.name, class_name(object.type),
          joined(properties, " "));
      continue;
    }
    if (!is_inert(properties[index])) Setter(object, parameter, objects).set(properties[index]);
    copied = copied || properties[index] == "like";
    next = index + 1;
  }
  return copied;
}

bool changes_nothing(Class type, std::span<const Parameter> parameters) {
  const std::vector<std::string>& properties = properties_of(type);
  return std::all_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
    const std::optional<std::size_t> index = find_abbreviated(parameter.name, properties);
    return index && is_inert(properties[*index]);
  });
}

EarthReturn earth_return_of(const Parameter& parameter, Object& owner) {
  const std::string word = lower_case(parameter.value);
  if (word.starts_with('f')) return EarthReturn::full_carson;
  if (word.starts_with('d')) return EarthReturn::deri;
  if (!word.starts_with('c')) {
    owner.doubt(parameter.position,
                {"unknown-dss-earth", R"("{0}" is no earth model to OpenDSS, so it means Carson)",
                 "Write Carson, FullCarson or Deri.",
                 "“{0}”은(는) OpenDSS의 대지귀로 모델이 아니어서 Carson으로 보았다",
                 "Carson, FullCarson 또는 Deri를 적는다."},
                parameter.value);
  }
  return EarthReturn::carson;
}

}  // namespace lineconst::opendss
