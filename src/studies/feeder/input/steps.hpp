// The steps from a feeder file to its model. Each throws InputError, or logs its faults.
#pragma once

#include <functional>

#include "base/files.hpp"
#include "read/values.hpp"
#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

/// Impedances, powers and percentages are text here, and values.hpp reads them.
[[nodiscard]] const Schema& feeder_schema();

/// The feeder of a tree that has passed feeder_schema. Its warnings stay in the log.
[[nodiscard]] FeederSpec resolve_feeder(const Node& root, const LoadOptions& options, Log& log);

/// The constants of a section, for a model that has its base and its conditions.
using LineTypeReader = std::function<LineType(const Node& section, const Model& model)>;
[[nodiscard]] LineTypeReader line_type_reader(const Node& root, const LoadOptions& options,
                                              Log& log);

[[nodiscard]] inline bool is_impedance_key(std::string_view key) {
  return is_one_of(key, {"z1", "z0", "r1", "x1", "r0", "x0"});
}

/// Whether it has a line, a conductor or a part of an impedance.
[[nodiscard]] bool has_impedance(const Node& section);

struct SectionMatrices {
  Block z_ohm_per_m{};
  Block c_f_per_m{};
};

/// From r_matrix, x_matrix and c_matrix, whose rows are the section's phases in the order A, B, C.
[[nodiscard]] SectionMatrices read_matrices(const Node& section, Phases phases);

/// The table's phases, from a text such as "BC".
[[nodiscard]] Phases read_phases(const Node& table, Phases if_absent);

/// Gives each case its source impedance. The model has its base and its voltage factors.
void read_source_table(const Node& source, Model& model, Log& log);

/// All but its name and its bus.
[[nodiscard]] Generator read_generator(const Node& table, const Model& model, Log& log);

/// Moves the open sections, and the sections and buses that they part from the source, to the
/// model's `out_of_service`, and numbers the rest anew. Logs islands, which no switch explains.
void take_out_of_service(FeederSpec& spec, Log& log);

/// Gives the buses their phases, distances, junctions and order. Logs islands, phases that nothing
/// feeds, and switches whose current is not defined.
void trace_feeder(FeederSpec& spec, Log& log);

/// Of a section: those that say nothing of its line type, and that `find_routes` reads.
[[nodiscard]] inline bool is_route_key(std::string_view key) {
  return key == "earthing" || key == "coupling";
}

/// Gives a traced feeder its routes, from its sections' couplings and earthing.
void find_routes(const Node& root, FeederSpec& spec, Log& log);

/// Throws InputError unless the two can be circuits on one row of poles.
void check_coupled(const Model& model, const Section& section, const Section& other,
                   const Subject& subject);

/// Turns the members of each route the same way, and gives the buses their poles.
void align_couplings(FeederSpec& spec, Log& log);

/// Gives the buses of a feeder with [earthing] their neutrals. Logs those with no path to earth.
void join_neutrals(FeederSpec& spec, Log& log);

/// Parts a traced feeder at its devices.
void find_zones(Model& model);

/// Of a finished feeder: what is cut off, devices that protect nothing, circuits that share poles.
void warn_of_layout(const Node& root, const FeederSpec& spec, Log& log);

}  // namespace lineconst::feeder
