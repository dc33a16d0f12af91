#include "studies/feeder/input/line_types.hpp"

#include <algorithm>
#include <map>

namespace lineconst::feeder {
namespace {

/// The row of the line's matrices that stands for each phase.
using Rows = std::array<std::size_t, 3>;

Rows rows_of(const LineConstants& line, const Node& section, Phases wanted) {
  const int circuit = static_cast<int>(section.value("circuit").value_or(1.0));
  const std::vector<std::string>& labels = line.phase.labels;
  Rows rows{no_index, no_index, no_index};
  Phases present;
  for (std::size_t p = 0; p < 3; ++p) {
    const std::string letter(1, static_cast<char>('A' + p));
    const auto found = std::find_if(labels.begin(), labels.end(), [&](const std::string& label) {
      return label == letter + std::to_string(circuit) || (circuit == 1 && label == letter);
    });
    present[p] = found != labels.end();
    if (present[p]) rows.at(p) = static_cast<std::size_t>(found - labels.begin());
  }
  if ((wanted & ~present).none()) return rows;
  if (wanted.count() != present.count()) {
    refuse(section.place_of("line"),
           {"too-few-phases", "the section has phases {0}, and circuit {1} of its line has {2}",
            "Set the section's phases and circuit, or name another line."},
           letters_of(wanted), circuit, present.any() ? letters_of(present) : "none");
  }
  Rows moved{no_index, no_index, no_index};
  std::size_t next = 0;
  for (std::size_t p = 0; p < 3; ++p) {
    if (!wanted[p]) continue;
    while (!present[next]) ++next;
    moved.at(p) = rows.at(next++);
  }
  return moved;
}

Phases phases_in(const Rows& rows) {
  Phases phases;
  for (std::size_t p = 0; p < 3; ++p) phases[p] = rows.at(p) != no_index;
  return phases;
}

Block block_of(const ComplexMatrix& matrix, const Rows& rows, double factor) {
  const Phases present = phases_in(rows);
  Block block;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      if (present[i] && present[j]) block[i][j] = matrix(rows.at(i), rows.at(j)) * factor;
    }
  }
  return block;
}

void describe(const LineConstants& line, LineType& type) {
  const Assumptions& given = line.assumptions;
  std::vector<std::string> names;
  for (const ConductorUse& use : given.conductors) {
    const auto is_phase = [](const std::string& label) { return label.find_first_of("ABC") == 0; };
    if (std::any_of(use.phases.begin(), use.phases.end(), is_phase)) names.push_back(use.name);
  }
  type.name = joined(names, " + ");
  if (!given.neutral.empty() && given.neutral != "none") type.name += " / " + given.neutral;
  type.detail = filled("{0} Hz, {1} over {2} ohm*m", line.frequency_hz, line.earth_model,
                       given.earth_resistivity_ohm_m);
  if (!given.ground_wire.empty()) type.detail += ", ground wire " + given.ground_wire;
  if (!given.bonding.empty()) type.detail += ", bonding " + given.bonding;
  if (!given.temperature.empty()) type.detail += ", " + given.temperature;
}

}  // namespace

GeometricType geometric_type(const Line& line, const Node& section, Phases phases,
                             const Model& model, Log& log) {
  GeometricType result{.type = {.basis = "geometry", .phases = phases}};
  std::map<std::optional<double>, LineConstants> by_temperature;
  for (const Case which : all_cases) {
    const std::optional<double> temperature_c = model.conditions[which].temperature_c;
    if (!by_temperature.contains(temperature_c)) {
      Line warmed = line;
      if (temperature_c)
        warmed.set("temperature", exact_text(*temperature_c) + " degC", "temperature");
      by_temperature[temperature_c] = compute(warmed);
    }
    const LineConstants& constants = by_temperature[temperature_c];
    log.add(constants.warnings);
    const Rows rows = rows_of(constants, section, phases);
    result.type.z_ohm_per_m[which] =
        restricted(block_of(constants.phase.z_ohm_per_km, rows, 1e-3), phases);
    if (which != Case::maximum) continue;
    if (phases != phases_in(rows) && !constants.assumptions.bonding.empty()) {
      log.warn(section.place_of("line"),
               {"spare-screens",
                "the screens of the cables that this lateral lacks still carry its return current",
                "Its fault currents come out too high. Give it a line with only its own cables."});
    }
    // An absent wire has no charge, so it drops out of the potential coefficients.
    const Block potentials =
        reciprocal(block_of(constants.phase.y_us_per_km, rows, 1e-9), phases_in(rows));
    result.type.y_s_per_m = reciprocal(potentials, phases);
    result.frequency_hz = constants.frequency_hz;
    describe(constants, result.type);
  }
  const std::optional<std::string> voltage = line.get("base.voltage");
  if (voltage && std::abs((value_in(*voltage, "V") / model.voltage_v) - 1.0) > 0.2) {
    log.warn(section.place_of("line"),
             {"other-voltage", "this line's base is {0}, and the feeder's is {1} kV",
              "The feeder's is used. Check that it is the voltage between phases."},
             *voltage, model.voltage_v / 1e3);
  }
  return result;
}

LineType stated_type(const StatedConstants& stated, Phases phases, const Model& model) {
  LineType type{.phases = phases, .y_s_per_m = restricted(balanced(stated.y_s_per_m), phases)};
  const auto growth = [](double temperature_c) { return 1.0 + (0.004 * (temperature_c - 20.0)); };
  for (const Case which : all_cases) {
    const double factor =
        growth(model.conditions[which].temperature_c.value_or(stated.temperature_c)) /
        growth(stated.temperature_c);
    const auto warmed = [&](Complex z) { return Complex(z.real() * factor, z.imag()); };
    type.z_ohm_per_m[which] = restricted(
        balanced({warmed(stated.z_ohm_per_m.positive), warmed(stated.z_ohm_per_m.zero)}), phases);
  }
  return type;
}

}  // namespace lineconst::feeder
