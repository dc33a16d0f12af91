// A line, or a chain of lines and plant, as a two-port in the positive sequence.
//
// Voltages are RMS between phases, currents are those of a phase, and powers are three-phase, with
// lagging reactive power positive. Impedances are per phase. The names are those of the JSON
// output. What does not apply, or is too large for a double, is absent.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lineconst/output.hpp"
#include "lineconst/report.hpp"

namespace lineconst {

struct ChainSpec;

/// Checked elements from the sending end to the receiving end, with their model and their load.
/// It may be used from several threads.
class Chain {
 public:
  explicit Chain(ChainSpec spec);  ///< For the reader; start from load_chain or chain_of.

  [[nodiscard]] const ChainSpec& spec() const { return *spec_; }  ///< For the library's own use.

 private:
  std::shared_ptr<const ChainSpec> spec_;
};

/// These three throw InputError. A setting's path is a chain file's, such as "element[2].length".
/// The keys of [load] need no prefix. Nor do length, circuit, z and y, if there is one line.
[[nodiscard]] Chain load_chain(const std::string& file, const std::vector<Setting>& settings = {},
                               const LoadOptions& options = {});
/// A chain file's text. An empty one, with settings for z, y and length, gives one line.
[[nodiscard]] Chain parse_chain(std::string_view text, const std::vector<Setting>& settings = {},
                                const LoadOptions& options = {});
/// One line, whose length is its own or a setting's.
[[nodiscard]] Chain chain_of(const Line& line, const std::vector<Setting>& settings = {});

/// Vs = A Vr + B Ir and Is = C Vr + D Ir, in volts to earth and amperes towards the load.
struct Abcd {
  Complex a = 1.0;
  Complex b_ohm{};
  Complex c_s{};
  Complex d = 1.0;
};

/// With both currents flowing in; port 1 is the sending end.
struct PortAdmittance {
  Complex y11_s{};
  Complex y12_s{};
  Complex y21_s{};
  Complex y22_s{};
};

/// Referred to the sending end: an ideal transformer of TwoPortStudy::turns_ratio follows it.
struct EquivalentPi {
  std::optional<Complex> series_ohm{};
  Complex series_s{};
  Complex sending_shunt_s{};
  Complex receiving_shunt_s{};
};

/// A model against the exact line. In a chain, each error is that of its worst line.
struct ModelError {
  std::string model{};
  int sections = 1;
  std::optional<Abcd> abcd{};  ///< Of the whole chain.
  std::optional<double> a_error_pct{};
  std::optional<double> b_error_pct{};
  std::optional<double> c_error_pct{};
  std::optional<double> d_error_pct{};
  /// The largest of the four. The short model has no C, and is judged on the other three.
  std::optional<double> error_pct{};
  std::optional<int> sections_needed{};  ///< For the tolerance; absent if a million are too few.
};

struct LineMode {
  Complex gamma_per_km{};
  Complex zc_ohm{};  ///< For a column of Ti that has unit length.
  double velocity_km_per_s = 0.0;
  double attenuation_db_per_km = 0.0;
};

/// All the kept conductors of a line at one frequency.
struct ModalValues {
  double frequency_hz = 0.0;
  /// The slowest first at the first frequency; from there on, each keeps its place.
  std::vector<LineMode> modes{};
  ComplexMatrix ti{};      ///< I = Ti I_mode
  ComplexMatrix tv{};      ///< V = Tv V_mode
  ComplexMatrix zc_ohm{};  ///< In phase terms.
  /// The exact 2n-port: the sending end's conductors, then the receiving end's.
  ComplexMatrix admittance_s{};
};

/// A line or a cable of the chain, at its own voltage.
struct ChainLine {
  int element = 1;  ///< Its place in the chain, from 1.
  std::string name{};
  double length_km = 0.0;
  Complex z_ohm_per_km{};
  Complex y_us_per_km{};
  Complex zc_ohm{};
  Complex gamma_per_km{};
  double surge_impedance_ohm = 0.0;  ///< Without losses: sqrt(L / C).
  double wavelength_km = 0.0;
  double electrical_length_deg = 0.0;
  std::optional<double> velocity_km_per_s{};
  std::optional<double> sil_mw{};    ///< V^2 over the surge impedance, at the nominal voltage.
  double nominal_pi_limit_km = 0.0;  ///< Where one nominal pi reaches the tolerance.
  std::vector<std::string> basis{};  ///< What was assumed to get one z and one y.
  std::optional<LineConstants> constants{};  ///< Of a cross-section; its phase labels name rows.
  std::vector<ModalValues> modal{};
  std::vector<std::string> korean_basis{};
};

struct ChainElement {
  std::string kind{};
  std::string name{};
  std::optional<double> nominal_kv{};  ///< At its sending side.
  std::optional<Abcd> abcd{};
  std::string given{};  ///< Its values as they were written.
};

/// Angles are from the receiving end's voltage. Currents and powers flow towards the load.
struct EndState {
  double voltage_kv = 0.0;
  double voltage_deg = 0.0;
  double current_a = 0.0;
  std::optional<double> current_deg{};
  double power_mw = 0.0;
  double reactive_power_mvar = 0.0;
  std::optional<double> power_factor{};
};

struct ChainPoint {
  int element = 1;
  double distance_km = 0.0;  ///< From the sending end.
  double voltage_kv = 0.0;
  double voltage_pu = 0.0;  ///< Of the receiving end's nominal voltage, through the turns ratios.
  double voltage_deg = 0.0;
  double current_a = 0.0;
};

/// Drops are at the receiving end's voltage level. The shunt of ShuntCompensation is not in place.
struct LoadState {
  EndState sending{};
  EndState receiving{};
  double drop_kv = 0.0;
  double hand_drop_kv = 0.0;    ///< sqrt(3) I (R cos phi + X sin phi)
  double drop_rate_pct = 0.0;   ///< (Vs - Vr) / Vr
  double regulation_pct = 0.0;  ///< (Vr at no load - Vr) / Vr
  double loss_mw = 0.0;
  std::optional<double> efficiency_pct{};
  double no_load_voltage_kv = 0.0;  ///< At the receiving end, for the same sending voltage.
  bool stable = true;               ///< False on the lower half of the P-V curve.
  std::optional<double> margin_mw{};
  std::optional<double> margin_pct{};  ///< Of the power at the nose.
  std::vector<ChainPoint> profile{};
};

/// The receiving voltage as a load of one power factor grows, at a fixed sending voltage.
struct PvCurve {
  double power_factor = 1.0;
  bool leading = false;
  double sending_voltage_kv = 0.0;
  double nose_power_mw = 0.0;
  double nose_reactive_power_mvar = 0.0;
  double nose_voltage_kv = 0.0;
  std::vector<double> power_mw{};  ///< From no load, round the nose, to a short circuit.
  std::vector<double> voltage_kv{};
};

/// The shunt at the receiving end that holds its voltage.
struct ShuntCompensation {
  double hold_voltage_kv = 0.0;
  double reactive_power_mvar = 0.0;  ///< Above 0 for a capacitor; JSON adds that `kind`.
  double susceptance_s = 0.0;
  std::optional<double> nose_power_mw{};  ///< With that susceptance in place.
  bool stable = true;
};

/// A cable as a surge on the overhead line next to it sees it.
struct LumpedCable {
  int element = 1;
  int overhead_element = 1;
  double capacitance_uf = 0.0;
  double overhead_surge_impedance_ohm = 0.0;
  double time_constant_us = 0.0;
  double travel_time_us = 0.0;  ///< One way. Lumping suits fronts that are much slower.
};

struct TwoPortStudy {
  std::string name{};
  std::optional<double> frequency_hz{};
  std::string model{};
  int sections = 1;
  double tolerance_pct = 0.0;
  double length_km = 0.0;
  double turns_ratio = 1.0;         ///< Of all transformers: sending volts for one receiving volt.
  std::optional<Abcd> abcd{};       ///< In JSON its members stand at the top level.
  std::optional<Abcd> inverse{};    ///< Gives Vr and Ir from Vs and Is.
  std::optional<Complex> zc_ohm{};  ///< These two are there if the chain has one line.
  std::optional<Complex> gamma_per_km{};
  std::optional<double> no_load_rise_pct{};
  std::optional<PortAdmittance> admittance{};
  std::optional<EquivalentPi> equivalent_pi{};  ///< Exact, whatever the model.
  std::vector<ChainElement> elements{};
  std::vector<ChainLine> lines{};
  std::vector<ModelError> models{};
  /// With no power given, at no load. Absent if no voltage is known, or if only the compensation
  /// lets the load be carried.
  std::optional<LoadState> load{};
  std::vector<PvCurve> pv_curves{};  ///< The load's own power factor comes first.
  std::optional<ShuntCompensation> compensation{};
  std::vector<LumpedCable> lumped_cables{};
  std::vector<Diagnostic> warnings{};
};

struct TwoPortOptions {
  bool modes = false;  ///< Fills ChainLine::modal, at the chain's frequency.
  /// The same at each of these instead, of which there may be 10,000.
  std::vector<double> frequencies_hz{};
  unsigned threads = 0;  ///< As in ComputeOptions.
};

/// Throws InputError, with the figures, for a load that the chain cannot carry.
[[nodiscard]] TwoPortStudy study_twoport(const Chain& chain, const TwoPortOptions& options = {});

/// JSON holds everything. `table` names the one that text or CSV shows and that leads a workbook:
/// summary, elements, lines, equivalent_pi, admittance, models, ends, load, profile, noses, pv,
/// compensation, lumped_cables, modes or matrices.
void write_twoport(std::ostream& out, const TwoPortStudy& study, const OutputOptions& options = {},
                   const std::string& table = {});

/// The study with its plots, as HTML. Modes are drawn from 1 Hz to 100 kHz unless `asked` has
/// frequencies.
std::vector<Diagnostic> write_report(std::ostream& out, const Chain& chain,
                                     const ReportOptions& options = {},
                                     const TwoPortOptions& asked = {});

/// Those plots alone, as SVG.
std::vector<Diagnostic> write_twoport_plot(std::ostream& out, const Chain& chain,
                                           const ReportOptions& options = {},
                                           const TwoPortOptions& asked = {});

}  // namespace lineconst
