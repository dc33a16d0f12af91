// How a script's objects become the tree of a line file.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {

/// What OpenDSS picks a conductor's model by.
struct Conditions {
  EarthReturn earth = EarthReturn::deri;
  Value frequency_hz{};
  Value resistivity_ohm_m{};
  bool uses_gmr = true;  ///< Or else the inductance comes from the radius.
};

/// As "0.721 in", at full precision.
[[nodiscard]] Node quantity_node(const Value& value, std::string_view unit);

/// A table for [conductors] from WireData, or for [cables] from CNData or TSData.
[[nodiscard]] Node definition_of(const Object& data, const Conditions& conditions, Log& log);

/// What a conductor is in a line file.
struct Terminal {
  char phase = 'N';
  std::size_t circuit = 1;
  bool kept = true;  ///< Or else grounded and eliminated.
};

/// One for each conductor: by the nodes of the line's first bus, or else in their order. `line` is
/// null for a geometry by itself.
[[nodiscard]] std::vector<Terminal> terminals_of(const Object& geometry, std::size_t phases,
                                                 const Object* line, Log& log);

/// A LineGeometry, or a Line that has conductors.
[[nodiscard]] Node tree_of(const Object& object, const Conditions& conditions, Log& log);

using Selection = std::vector<std::shared_ptr<Object>>;

/// The same, under the circuit's options and the caller's. `lines` are all that have conductors.
[[nodiscard]] Node tree_in(const Circuit& circuit, const Object& object, const Selection& lines,
                           const LoadOptions& options, Log& log);

}  // namespace lineconst::opendss
