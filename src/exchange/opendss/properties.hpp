// What setting a property does to an object, by the rules of DSS C-API 0.14.
#pragma once

#include <span>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {

/// Gives a new object the values that its class starts with.
void set_defaults(Object& object);

/// Sets one line's parameters, from left to right. Faults become remarks of the object. Returns
/// whether it copied another object with like=.
bool set_properties(Object& object, std::span<const Parameter> parameters, const Objects& objects);

/// Whether every parameter names a property that no line constant depends on, such as a rating.
[[nodiscard]] bool changes_nothing(Class type, std::span<const Parameter> parameters);

/// By its first letter. Any other word means Carson, and adds a doubt to `owner`.
[[nodiscard]] EarthReturn earth_return_of(const Parameter& parameter, Object& owner);

}  // namespace lineconst::opendss
