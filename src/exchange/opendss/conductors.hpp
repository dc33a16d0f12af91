// WireData, CNData and TSData as the tables of a line file.
#pragma once

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {

/// What OpenDSS picks a conductor's model by.
struct Conditions {
  EarthReturn earth = EarthReturn::deri;
  Value frequency_hz{};
  Value resistivity_ohm_m{};
};

/// As "0.721 in", at full precision.
[[nodiscard]] Node quantity_node(const Value& value, std::string_view unit);

/// Adds an object's remarks to the log.
void report_remarks(const Object& object, Log& log);

/// A table for [conductors] from WireData, or for [cables] from CNData or TSData.
[[nodiscard]] Node definition_of(const Object& data, const Conditions& conditions, Log& log);

}  // namespace lineconst::opendss
