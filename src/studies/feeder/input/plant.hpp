// Sources and generators, from checked tables. Each function throws InputError.
#pragma once

#include "base/log.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

/// Gives each case its source impedance. The model has its base and its voltage factors.
void read_source_table(const Node& source, Model& model, Log& log);

/// All but its name and its bus.
[[nodiscard]] Generator read_generator(const Node& table, const Model& model, Log& log);

}  // namespace lineconst::feeder
