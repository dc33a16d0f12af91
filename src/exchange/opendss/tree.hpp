// A script's objects as the tree of a line file.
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

/// A LineGeometry, or a Line on a spacing, as the tree of a line file. Its rows come out in the
/// order of its conductors.
[[nodiscard]] Node tree_of(const Object& geometry, const Conditions& conditions, Log& log);

}  // namespace lineconst::opendss
