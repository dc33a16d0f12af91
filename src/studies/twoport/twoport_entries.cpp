// The key, the heading and the unit of each value of a two-port study.
#include "base/text.hpp"
#include "studies/twoport/twoport_tables.hpp"

namespace lineconst::twoport {
namespace {

template <typename Value>
Datum maybe(const std::optional<Value>& value) {
  return value ? Datum(*value) : Datum();
}

}  // namespace

Entries abcd_entries(const std::optional<Abcd>& abcd, bool headed) {
  const Abcd port = abcd.value_or(Abcd{});
  Entries entries{{"a", "A", "", port.a},
                  {"b_ohm", "B", "ohm", port.b_ohm},
                  {"c_s", "C", "S", port.c_s},
                  {"d", "D", "", port.d}};
  for (Entry& entry : entries) {
    entry.is_complex = true;
    if (!abcd) entry.datum = std::monostate();
    if (!headed) entry.heading.clear();
  }
  return entries;
}

Entries summary_entries(const TwoPortStudy& study) {
  Datum error;
  for (const ModelError& model : study.models) {
    if (model.model == study.model) error = maybe(model.error_pct);
  }
  Entries entries{
      {"name", "Name", "", study.name},
      {"frequency_hz", "Frequency", "Hz", maybe(study.frequency_hz)},
      {"length_km", "Length", "km", study.length_km},
      {"model", "Model", "", study.model},
      {"sections", study.sections > 1 ? "Sections" : "", "", study.sections},
      {"error_pct", study.model == "exact" ? "" : "Error", "%", error},
      {"tolerance_pct", "Tolerance", "%", study.tolerance_pct},
      {"turns_ratio", study.turns_ratio == 1.0 ? "" : "Turns ratio", "", study.turns_ratio}};
  for (const Entry& entry : abcd_entries(study.abcd, true)) entries.push_back(entry);
  entries.insert(entries.end(),
                 {{"zc_ohm", "", "ohm", maybe(study.zc_ohm), true},
                  {"gamma_per_km", "", "/km", maybe(study.gamma_per_km), true},
                  {"no_load_rise_pct", "No-load rise", "%", maybe(study.no_load_rise_pct)}});
  return entries;
}

Entries entries_of(const PortAdmittance& y) {
  return {{"y11_s", "Y11", "S", y.y11_s},
          {"y12_s", "Y12", "S", y.y12_s},
          {"y21_s", "Y21", "S", y.y21_s},
          {"y22_s", "Y22", "S", y.y22_s}};
}

Entries entries_of(const EquivalentPi& circuit) {
  return {{"series_ohm", "Series impedance", "ohm", maybe(circuit.series_ohm), true},
          {"series_s", "Series admittance", "S", circuit.series_s},
          {"sending_shunt_s", "Sending shunt", "S", circuit.sending_shunt_s},
          {"receiving_shunt_s", "Receiving shunt", "S", circuit.receiving_shunt_s}};
}

Entries entries_of(const ChainElement& element) {
  return {{"kind", "Kind", "", element.kind},
          {"name", "Name", "", element.name},
          {"given", "Values", "", element.given},
          {"nominal_kv", "Nominal voltage", "kV", maybe(element.nominal_kv)}};
}

Entries entries_of(const ChainLine& line) {
  return {{"element", "Element", "", line.element},
          {"name", "Name", "", line.name},
          {"basis", "Basis", "", joined(line.basis, "; ")},
          {"length_km", "Length", "km", line.length_km},
          {"z_ohm_per_km", "z", "ohm/km", line.z_ohm_per_km},
          {"y_us_per_km", "y", "uS/km", line.y_us_per_km},
          {"zc_ohm", "Characteristic impedance", "ohm", line.zc_ohm},
          {"gamma_per_km", "Propagation constant", "/km", line.gamma_per_km},
          {"surge_impedance_ohm", "Surge impedance", "ohm", line.surge_impedance_ohm},
          {"wavelength_km", "Wavelength", "km", line.wavelength_km},
          {"electrical_length_deg", "Electrical length", "deg", line.electrical_length_deg},
          {"velocity_km_per_s", "Velocity", "km/s", maybe(line.velocity_km_per_s)},
          {"sil_mw", "Surge-impedance loading", "MW", maybe(line.sil_mw)},
          {"nominal_pi_limit_km", "One nominal pi serves to", "km", line.nominal_pi_limit_km}};
}

Entries entries_of(const ModelError& model) {
  return {{"model", "Model", "", model.model},
          {"sections", "Sections", "", model.sections},
          {"a_error_pct", "A", "%", maybe(model.a_error_pct)},
          {"b_error_pct", "B", "%", maybe(model.b_error_pct)},
          {"c_error_pct", "C", "%", maybe(model.c_error_pct)},
          {"d_error_pct", "D", "%", maybe(model.d_error_pct)},
          {"error_pct", "Error", "%", maybe(model.error_pct)},
          {"sections_needed", "Sections needed", "", maybe(model.sections_needed)}};
}

Entries entries_of(const LineMode& mode) {
  return {{"gamma_per_km", "Propagation constant", "/km", mode.gamma_per_km},
          {"zc_ohm", "Zc", "ohm", mode.zc_ohm},
          {"velocity_km_per_s", "Velocity", "km/s", mode.velocity_km_per_s},
          {"attenuation_db_per_km", "Attenuation", "dB/km", mode.attenuation_db_per_km}};
}

Entries entries_of(const EndState& end) {
  return {{"voltage_kv", "Voltage", "kV", end.voltage_kv},
          {"voltage_deg", "Angle", "deg", end.voltage_deg},
          {"current_a", "Current", "A", end.current_a},
          {"current_deg", "Angle", "deg", maybe(end.current_deg)},
          {"power_mw", "P", "MW", end.power_mw},
          {"reactive_power_mvar", "Q", "Mvar", end.reactive_power_mvar},
          {"power_factor", "Power factor", "", maybe(end.power_factor)}};
}

Entries entries_of(const ChainPoint& point) {
  return {{"element", "Element", "", point.element},
          {"distance_km", "Distance", "km", point.distance_km},
          {"voltage_kv", "Voltage", "kV", point.voltage_kv},
          {"voltage_pu", "Voltage", "pu", point.voltage_pu},
          {"voltage_deg", "Angle", "deg", point.voltage_deg},
          {"current_a", "Current", "A", point.current_a}};
}

Entries entries_of(const LoadState& load) {
  return {{"drop_kv", "Drop", "kV", load.drop_kv},
          {"hand_drop_kv", "Drop by the hand formula", "kV", load.hand_drop_kv},
          {"drop_rate_pct", "Drop rate", "%", load.drop_rate_pct},
          {"regulation_pct", "Regulation", "%", load.regulation_pct},
          {"loss_mw", "Loss", "MW", load.loss_mw},
          {"efficiency_pct", "Efficiency", "%", maybe(load.efficiency_pct)},
          {"no_load_voltage_kv", "Voltage at no load", "kV", load.no_load_voltage_kv},
          {"stable", "Above the nose voltage", "", load.stable},
          {"margin_mw", "Margin to the nose", "MW", maybe(load.margin_mw)},
          {"margin_pct", "Margin to the nose", "%", maybe(load.margin_pct)}};
}

Entries entries_of(const PvCurve& curve) {
  return {{"power_factor", "Power factor", "", curve.power_factor},
          {"leading", "Leading", "", curve.leading},
          {"sending_voltage_kv", "Sending voltage", "kV", curve.sending_voltage_kv},
          {"nose_power_mw", "P", "MW", curve.nose_power_mw},
          {"nose_reactive_power_mvar", "Q", "Mvar", curve.nose_reactive_power_mvar},
          {"nose_voltage_kv", "Voltage", "kV", curve.nose_voltage_kv}};
}

Entries entries_of(const ShuntCompensation& shunt) {
  const char* kind = shunt.reactive_power_mvar < 0.0 ? "reactor" : "capacitor";
  return {{"hold_voltage_kv", "Voltage to hold", "kV", shunt.hold_voltage_kv},
          {"kind", "Kind", "", std::string(kind)},
          {"reactive_power_mvar", "Reactive power supplied", "Mvar", shunt.reactive_power_mvar},
          {"susceptance_s", "Susceptance", "S", shunt.susceptance_s},
          {"nose_power_mw", "Nose with it in place", "MW", maybe(shunt.nose_power_mw)},
          {"stable", "Above the nose voltage", "", shunt.stable}};
}

Entries entries_of(const LumpedCable& cable) {
  return {{"element", "Cable", "", cable.element},
          {"overhead_element", "Overhead line", "", cable.overhead_element},
          {"capacitance_uf", "Capacitance", "uF", cable.capacitance_uf},
          {"overhead_surge_impedance_ohm", "Surge impedance", "ohm",
           cable.overhead_surge_impedance_ohm},
          {"time_constant_us", "Time constant", "us", cable.time_constant_us},
          {"travel_time_us", "Travel time", "us", cable.travel_time_us}};
}

}  // namespace lineconst::twoport
