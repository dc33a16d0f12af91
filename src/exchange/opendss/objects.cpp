#include "exchange/opendss/objects.hpp"

#include <array>
#include <utility>

namespace lineconst::opendss {
namespace {

constexpr std::array<std::string_view, 6> class_names{"WireData",    "CNData",       "TSData",
                                                      "LineSpacing", "LineGeometry", "Line"};

}  // namespace

const Value* Object::find(std::string_view property) const {
  const auto found = values.find(property);
  return found == values.end() ? nullptr : &found->second;
}

double Object::number(std::string_view property, double otherwise) const {
  const Value* value = find(property);
  return value != nullptr ? value->number : otherwise;
}

LengthUnit Object::unit(std::string_view property) const {
  const auto found = units.find(property);
  return found == units.end() ? LengthUnit{} : found->second;
}

std::string Object::full_name() const { return std::string(class_name(type)) + "." + name; }

void Object::remark(Remark remark) {
  constexpr std::size_t most = 10;
  // Past the limit an error still takes the last place, so that doubts cannot crowd it out.
  if (remarks.size() < most) {
    remarks.push_back(std::move(remark));
  } else if (remark.severity == Severity::error) {
    remarks.back() = std::move(remark);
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

}  // namespace lineconst::opendss
