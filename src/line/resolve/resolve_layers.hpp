#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "line/resolve/draft.hpp"

namespace lineconst {

/// One metal layer of a cable or a pipe, with the coats up to the next.
struct Shell {
  Body body{};
  const Node* layer = nullptr;
  std::optional<double> temperature_c{};
};

struct LayerUse {
  std::string_view owner{};
  /// For a pipe, whose first layer surrounds this bore. Zero for a cable, whose first is its core.
  double bore_radius_m = 0.0;
  std::optional<double> core_temperature_c{};
  std::optional<double> screen_temperature_c{};
};

/// The shells that a table's `layers` describe, from the inside out; none if there is a fault.
std::vector<Shell> read_layers(Draft& draft, const Node& table, const LayerUse& use);

}  // namespace lineconst
