#include "engine/model/constants.hpp"
#include "line/constants/document.hpp"
#include "studies/inputs.hpp"
#include "studies/phasors.hpp"

namespace lineconst {
namespace {

/// `noise_a` is the rounding of the largest current: below it there is no current, and no angle.
void add_state(Record& row, const ConductorState& state, bool is_earth, double noise_a) {
  const bool flows = std::abs(state.current_a) > noise_a;
  const auto add_if_any = [&](const char* key, Phrase label, const char* unit,
                              std::optional<double> value) {
    row.add(key, label, unit, value).except(value ? 0 : in_json);
  };
  row.add("label", {"Conductor", "도체"},
          Term{is_earth ? Phrase("earth", "대지") : Phrase::of(state.label)});
  row.add("current_a", state.current_a).only(in_json);
  row.add("current_a", {"Current", "전류"}, "A", flows ? std::abs(state.current_a) : 0.0)
      .except(in_json);
  row.add("angle_deg", {"Angle", "위상각"}, "deg",
          flows ? Value(std::arg(state.current_a) * 180.0 / pi) : Value())
      .except(in_json);
  row.add("loss_w_per_m", {"Loss", "손실"}, "W/m", is_earth ? Value() : Value(state.loss_w_per_m));
  add_if_any("loss_factor", {"Loss factor", "손실률"}, "", state.loss_factor);
  add_if_any("induced_v_per_km", {"Induced", "유기전압"}, "V/km", state.induced_v_per_km);
  add_if_any("standing_voltage_v", {"Standing", "대지전압"}, "V", state.standing_voltage_v);
}

Document sheath_document(const SheathStudy& study, bool per_mile) {
  Document document;
  document.title = Phrase("Sheath currents and voltages", "시스 전류 및 전압 검토서");
  document.subject = heading_of(study.constants);
  document.lead = "conductors";
  document.remarks->add(study.constants.warnings);
  document.append(assumption_fields(study.constants), in_csv | for_readers);

  double noise_a = 0.0;
  for (const ConductorState& state : study.conductors)
    noise_a = std::max(noise_a, 1e-12 * std::abs(state.current_a));
  const std::size_t count = study.conductors.size();
  const auto fill = [&study, count, noise_a](Record& row, std::size_t k) {
    add_state(row,
              k < count ? study.conductors[k] : ConductorState{.current_a = study.earth_current_a},
              k == count, noise_a);
  };
  document.add("conductors", table_of(count, fill)).only(in_json);
  document
      .add("conductors", {"Currents, losses and voltages", "전류, 손실 및 전압"},
           table_of(count + 1, fill))
      .except(in_json);
  document.add("earth_current_a", study.earth_current_a).only(in_json);
  document.add("constants", constants_fields(study.constants, per_mile)).only(in_json);
  UsedConductors(study.constants).list_in(document);
  return document;
}

Document run_sheaths(const Request& request) {
  const Line line = line_of(request);
  return keeping(study_sheaths(line, phasors_of(request, "--current", line).values),
                 [](const SheathStudy& study) { return sheath_document(study, false); });
}

}  // namespace

void write_sheaths(std::ostream& out, const SheathStudy& study, const OutputOptions& options) {
  write_document(out, sheath_document(study, options.per_mile), options);
}

std::vector<StudyKind> sheaths_studies() {
  return {
      {.name = "sheaths",
       .summary = {"Currents, losses and standing voltages in sheaths, neutrals and ground wires",
                   "시스, 중성선, 가공지선의 전류, 손실과 유기전압"},
       .examples = {R"(sheaths cable-trefoil --current "400 A")",
                    R"(sheaths cable-154kv --current "A=20 kA" --set earthing_resistance="1 ohm")"},
       .options = line_options() + Options{frequency_option(), required(current_option())},
       .run = run_sheaths}};
}

}  // namespace lineconst
