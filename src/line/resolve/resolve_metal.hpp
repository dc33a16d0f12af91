#pragma once

#include <optional>
#include <string_view>

#include "line/resolve/draft.hpp"

namespace lineconst {

struct Radii {
  double inner_m = 0.0;
  double outer_m = 0.0;
};

/// A wire or a core with only its size. It lies about the point that its entry will place.
std::optional<Body> bare_core(Draft& draft, const Node& table);

[[nodiscard]] inline Radii radii_of(const Body& body) {
  return {.inner_m = body.metal.tube.inner_radius_m, .outer_m = body.metal.tube.outer_radius_m};
}

/// What the metal of a table is used as.
struct MetalUse {
  std::string_view owner{};  ///< The name of the conductor or cable, for messages.
  Radii radii{};
  std::optional<double> temperature_c{};
  double path_length = 1.0;  ///< Of the current, per length of line: for a helix or corrugation.
  bool encloses = false;     ///< A sheath's three surface impedances need the exact tube.
};

/// The resistance, permeability and models in a conductor's or a layer's table.
std::optional<Metal> read_metal(Draft& draft, const Node& table, const MetalUse& use);

}  // namespace lineconst
