// A line as its heat balance sees it.
#pragma once

#include <string>
#include <vector>

#include "base/node.hpp"
#include "engine/thermal/soil_heat.hpp"
#include "engine/thermal/wire_heat.hpp"

namespace lineconst {

/// One subconductor stands for all of a [[wire]].
struct RatedWire {
  std::size_t body = 0;
  std::string name{};
  HeatedWire heat{};
  double max_c = 0.0;
  double share = 1.0;  ///< Of its phase's current.
  Position position{};
};

/// What names and describes a BuriedGroup.
struct RatedCables {
  std::array<std::size_t, 3> cores{};
  std::string name{};
  Text laying{};
  Position position{};
};

struct LoadPeriod {
  double duration_s = 0.0;
  std::optional<double> current_a{};  ///< Without it, the one before goes on.
  Weather weather{};
};

struct RatedLine {
  Weather weather{};
  std::vector<RatedWire> wires{};
  std::vector<LoadPeriod> periods{};
  double step_s = 1.0;
  WarmSoil soil{};
  std::vector<BuriedGroup> groups{};
  std::vector<RatedCables> cables{};  ///< One for each group.
  std::vector<Text> notes{};
};

}  // namespace lineconst
