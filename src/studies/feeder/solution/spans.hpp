// What every conductor carries, span by span, on the way from the source to a node.
#pragma once

#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

struct SpanCurrents {
  const WholeLine* line = nullptr;
  double length_m = 0.0;
  double distance_m = 0.0;          ///< Of its far end, from the source.
  std::vector<Complex> bodies_a{};  ///< Away from the source.
};

struct WayCurrents {
  ReturnPath path = ReturnPath::perfect;  ///< Of a line-ground fault at the node; else, under load.
  std::optional<double> fault_a{};
  std::vector<const WholeLine*> lines{};  ///< Each once.
  std::vector<SpanCurrents> spans{};
};

/// In a fault on each path, and then under any load. Throws InputError unless the feeder has
/// [earthing], and the way has a length and geometries.
[[nodiscard]] std::vector<WayCurrents> currents_on_way(const FeederSpec& spec,
                                                       const std::string& node, Log& log);

}  // namespace lineconst::feeder
