#include <numbers>

#include "line/constants/constants_json.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/result_notes.hpp"

namespace lineconst {
namespace {

/// `noise_a` is the rounding of the largest current: below it there is no current, and no angle.
Record record_of(const ConductorState& state, bool is_metal, double noise_a) {
  const bool flows = std::abs(state.current_a) > noise_a;
  return {{{.key = "label", .heading = "Conductor"}, state.label},
          {{.key = "current_a", .heading = "Current", .unit = "A"},
           flows ? std::abs(state.current_a) : 0.0},
          {{.key = "angle_deg", .heading = "Angle", .unit = "deg"},
           flows ? Cell(std::arg(state.current_a) * 180.0 / std::numbers::pi) : Cell()},
          {{.key = "loss_w_per_m", .heading = "Loss", .unit = "W/m"},
           is_metal ? Cell(state.loss_w_per_m) : Cell()},
          {{.key = "loss_factor", .heading = "Loss factor"}, cell_of(state.loss_factor)},
          {{.key = "induced_v_per_km", .heading = "Induced", .unit = "V/km"},
           cell_of(state.induced_v_per_km)},
          {{.key = "standing_voltage_v", .heading = "Standing", .unit = "V"},
           cell_of(state.standing_voltage_v)}};
}

}  // namespace

void write_sheaths(std::ostream& out, const SheathStudy& study, const OutputOptions& options) {
  if (options.format == Format::json) {
    write_sheaths_json(out, study, options);
    return;
  }
  double noise_a = 0.0;
  for (const ConductorState& state : study.conductors) {
    noise_a = std::max(noise_a, 1e-12 * std::abs(state.current_a));
  }
  std::vector<Record> records;
  records.reserve(study.conductors.size() + 1);
  for (const ConductorState& state : study.conductors)
    records.push_back(record_of(state, true, noise_a));
  records.push_back(
      record_of({.label = "earth", .current_a = study.earth_current_a}, false, noise_a));
  const Record assumptions = assumption_fields(study.constants);
  for (Record& record : records)
    record.insert(record.end(), assumptions.begin(), assumptions.end());
  const auto writer = make_table_writer(out, options.format, "rows");
  for (const Record& record : records) writer->add(record);
  ResultNotes notes;
  notes.add(study.constants);
  if (options.format != Format::text) notes.give_to(*writer);
  writer->finish();
  if (options.format == Format::text) write_conductors(out, study.constants.assumptions.conductors);
}

}  // namespace lineconst
