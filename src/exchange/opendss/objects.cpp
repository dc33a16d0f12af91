#include "exchange/opendss/objects.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lineconst::opendss {
namespace {

constexpr std::array<std::string_view, 7> class_names{
    "WireData", "CNData", "TSData", "LineSpacing", "LineGeometry", "Line", "LineCode"};

constexpr std::size_t most_skipped_names = 1000;

}  // namespace

void Value::replace(const Value& later) {
  if (!filled_in && number == later.number) {
    given.use();
  } else if (!filled_in) {
    given.pass_over(Phrase("a later value replaces it", "뒤에 적은 값이 대신한다"));
  }
  *this = later;
}

const Value* Object::find(std::string_view property) const {
  const auto found = values.find(property);
  if (found == values.end()) return nullptr;
  found->second.given.use();
  return &found->second;
}

double Object::number(std::string_view property, double otherwise) const {
  const Value* value = find(property);
  return value != nullptr ? value->number : otherwise;
}

EarthReturn Object::earth() const {
  const Value* model = find("earthmodel");
  return model != nullptr ? static_cast<EarthReturn>(static_cast<int>(model->number))
                          : EarthReturn::deri;
}

LengthUnit Object::unit(std::string_view property) const {
  const auto found = units.find(property);
  return found == units.end() ? LengthUnit{} : found->second;
}

std::string Object::full_name() const { return std::string(class_name(type)) + "." + name; }

bool Object::has_conductors() const {
  if (type != Class::line) return type == Class::geometry;
  return geometry || spacing || std::any_of(remarks.begin(), remarks.end(), [](const Remark& each) {
           return each.wording.code == "undefined-object";
         });
}

void Object::lay_on(const Object& other) {
  for (std::size_t k = 0; k < places.size(); ++k) {
    std::shared_ptr<const Object> conductor = std::move(places[k].conductor);
    places[k] = other.places[k];
    places[k].conductor = std::move(conductor);
    places[k].unit = other.last_unit;
  }
  last_unit = other.last_unit;
  values.emplace("nphases", Value{other.number("nphases", 3.0), other.position, true});
}

void Object::remark(Remark remark) {
  constexpr std::size_t most = 10;
  if (remarks.size() == most) {
    // A doubt makes room first, so that doubts cannot crowd out the errors.
    const auto oldest = std::find_if(remarks.begin(), remarks.end(), [](const Remark& each) {
      return each.severity == Severity::warning;
    });
    remarks.erase(oldest == remarks.end() ? remarks.end() - 1 : oldest);
  }
  remarks.push_back(std::move(remark));
}

void Object::withdraw(std::string_view property) {
  std::erase_if(remarks, [&](const Remark& each) { return each.property == property; });
}

void Object::dismiss() const {
  given.use();
  for (const Given& property : properties) property.use();
}

void Object::report_to(Log& log) const {
  given.use();
  for (const Remark& each : remarks) {
    const std::vector<Argument> arguments(each.arguments.begin(), each.arguments.end());
    log.add(make_diagnostic(each.severity, each.position, each.wording, arguments));
  }
}

std::shared_ptr<Object> Objects::find(Class type, std::string_view name) const {
  const auto found = by_name_.find({type, lower_case(name)});
  return found == by_name_.end() ? nullptr : found->second;
}

std::shared_ptr<Object> Objects::add(Object object) {
  object.reduce = object.type == Class::line;
  if (object.type == Class::spacing) object.places.assign(3, Place::unset(object.position));
  auto added = std::make_shared<Object>(std::move(object));
  by_name_[{added->type, lower_case(added->name)}] = added;
  in_order_.push_back(added);
  return added;
}

std::vector<std::shared_ptr<Object>> Objects::all(Class type) const {
  std::vector<std::shared_ptr<Object>> objects;
  for (const std::shared_ptr<Object>& object : in_order_) {
    if (object->type == type) objects.push_back(object);
  }
  return objects;
}

std::string_view class_name(Class type) { return class_names.at(static_cast<std::size_t>(type)); }

std::optional<Class> class_named(std::string_view name) {
  const std::string wanted = lower_case(name);
  for (std::size_t k = 0; k < class_names.size(); ++k) {
    if (lower_case(class_names.at(k)) == wanted) return static_cast<Class>(k);
  }
  return {};
}

bool Circuit::has_lines() const {
  return std::any_of(objects.all().begin(), objects.all().end(), [](const auto& object) {
    return !object->from_library && object->has_conductors();
  });
}

void Circuit::dismiss_idle_objects() const {
  for (const std::shared_ptr<Object>& object : objects.all()) {
    if (object->given.is_unused()) object->dismiss();
  }
}

Given Ledger::enter(const Position& at, std::string name) {
  return log.given(Given::Kind::statement, at, std::move(name));
}

void Ledger::skip(const std::string& name) {
  if (skipped_.size() == most_skipped_names || !skipped_.insert(lower_case(name)).second) return;
  enter(script_, name)
      .pass_over(Phrase("these constants do not depend on them", "이 선로정수와 관계가 없다"));
}

void Ledger::skip_unknown(const Position& at, const std::string& word,
                          const std::vector<std::string>& ours, const Message& slip) {
  if (skipped_.size() == most_skipped_names || !skipped_.insert("?" + lower_case(word)).second)
    return;
  const std::vector<std::string> near = near_names(word, ours);
  if (near.empty()) {
    enter(at, word).pass_over(Phrase("DSS C-API 0.14 has no such command, class or option",
                                     "DSS C-API 0.14에 없는 명령, 클래스 또는 옵션이다"));
    return;
  }
  log.warn(at, slip, word, near.front());
}

std::vector<Diagnostic> Script::warnings() const {
  for (const Circuit& circuit : circuits) circuit.dismiss_idle_objects();
  return ledger.log.warnings();
}

}  // namespace lineconst::opendss
