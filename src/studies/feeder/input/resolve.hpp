#pragma once

#include <functional>

#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

/// The constants of a checked section, for a model that has its base and its conditions.
/// Throws InputError.
using LineTypeReader = std::function<LineType(const Node& section, const Model& model)>;

/// The feeder of a tree that has passed feeder_schema. It asks for each different line type once.
/// Throws InputError.
[[nodiscard]] FeederSpec resolve_feeder(const Node& root, const LineTypeReader& read_type,
                                        Log& log);

/// From a text such as "BC". Throws InputError.
[[nodiscard]] Phases read_phases(const Node& node);

}  // namespace lineconst::feeder
