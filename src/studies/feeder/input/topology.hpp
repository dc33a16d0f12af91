// How the buses of a feeder hang together.
#pragma once

#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

/// Gives the buses their phases, distances and order. Logs islands, and phases that nothing feeds.
void trace_feeder(FeederSpec& spec, Log& log);

/// Parts a traced feeder at its devices.
void find_zones(Model& model);

}  // namespace lineconst::feeder
