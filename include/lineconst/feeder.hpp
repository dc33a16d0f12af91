// Fault currents, losses and voltages along a feeder. Currents and voltages are RMS.
#pragma once

#include <array>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lineconst/output.hpp"
#include "lineconst/report.hpp"

namespace lineconst {

struct FeederSpec;

/// A checked feeder, with the constants of its lines. It may be used from several threads.
class Feeder {
 public:
  explicit Feeder(FeederSpec spec);  ///< For the reader; start from load_feeder.

  [[nodiscard]] const std::vector<Diagnostic>& warnings() const;
  [[nodiscard]] const FeederSpec& spec() const { return *spec_; }  ///< For the library's own use.

 private:
  std::shared_ptr<const FeederSpec> spec_;
};

/// Throws InputError.
[[nodiscard]] Feeder load_feeder(const std::string& file, const std::vector<Setting>& settings = {},
                                 const LoadOptions& options = {});

enum class FaultKind : std::uint8_t { three_phase, line_line, line_ground, double_line_ground };

/// What a fault to ground touches. Without [earthing] the neutral and the earth are one.
enum class ReturnPath : std::uint8_t { perfect, neutral, earth };

/// A fault for which the node has too few phases is absent.
struct FaultCurrents {
  std::optional<double> three_phase_a{};
  std::optional<double> line_line_a{};
  std::optional<double> line_ground_a{};
  std::optional<double> double_line_ground_a{};  ///< The current to earth.
  std::optional<double> double_line_ground_phase_a{};
  /// The highest voltage of a sound phase in a line-ground fault, over the nominal one.
  std::optional<double> sound_phase_pu{};
  std::optional<double> double_line_ground_sound_phase_pu{};
  /// With [earthing]: from one phase to the neutral at that pole, and to remote earth. Of the two,
  /// `line_ground_a` is the higher in the maximum case and the lower in the minimum case.
  std::optional<double> line_neutral_a{};
  std::optional<double> line_earth_a{};
  std::optional<double> neutral_voltage_v{};      ///< To remote earth, in the first of them.
  std::optional<double> perfect_line_ground_a{};  ///< What the feeder gives without [earthing].
};

struct NodeFaults {
  std::string name{};
  std::string phases{};
  double distance_km = 0.0;  ///< By the shortest way from the source.
  /// Seen from the node in the maximum case. A node of one phase has only `zs_ohm`.
  std::optional<Complex> z1_ohm{};
  std::optional<Complex> z0_ohm{};
  Complex zs_ohm{};         ///< (2 Z1 + Z0) / 3
  FaultCurrents maximum{};  ///< Through the fault's resistances, as is `minimum`.
  FaultCurrents minimum{};
  FaultCurrents bolted_maximum{};
  FaultCurrents bolted_minimum{};
  /// The first device whose zone holds the node, and what it carries in the line-ground fault of
  /// `maximum`.
  std::string device{};
  std::optional<double> device_phase_a{};
  std::optional<double> device_3i0_a{};
  /// With [earthing], for each of those three currents. `z0_ohm` is one of the first two.
  std::optional<Complex> z0_neutral_ohm{};
  std::optional<Complex> z0_earth_ohm{};
  std::optional<Complex> z0_perfect_ohm{};
};

struct LeastCurrent {
  double current_a = 0.0;
  std::string node{};        ///< Where the fault is.
  std::string generators{};  ///< "running", "idle" or "disconnected"; empty if there are none.
  std::string backed_up{};   ///< Of a backup current: the device in whose zone the fault is.
};

/// What flows through a device in faults of one kind. A phase current is the highest of the three.
struct DeviceCurrents {
  FaultKind kind = FaultKind::three_phase;
  double most_phase_a = 0.0;  ///< Bolted, in its zone, in the maximum case.
  double most_3i0_a = 0.0;
  LeastCurrent least_phase{};  ///< Through the resistances, in its zone, in the minimum case.
  LeastCurrent least_3i0{};
  double reverse_phase_a = 0.0;  ///< Bolted, just behind it, in the maximum case.
  double reverse_3i0_a = 0.0;
  /// As the least, but in the zones of the devices next beyond it. Without a `node` if no such
  /// fault can happen there.
  LeastCurrent backup_phase{};
  LeastCurrent backup_3i0{};
};

struct DeviceFaults {
  std::string name{};
  std::string from{};
  std::string to{};
  std::vector<DeviceCurrents> faults{};  ///< Of each kind that its phases allow.
  /// Its highest phase current in the load flow of `study_losses`. Absent if there are neither
  /// loads nor generators, or if the load flow has no solution, which a warning then says.
  std::optional<double> load_a{};
  std::optional<double> load_3i0_a{};
  std::optional<double> load_without_generators_a{};  ///< If there are loads and generators.
};

/// One value for each of A, B and C that is there.
using PhaseValues = std::array<std::optional<double>, 3>;

struct SectionFlow {
  std::string from{};
  std::string to{};
  PhaseValues current_a{};  ///< At the `from` end.
  double residual_a = 0.0;  ///< 3I0
};

struct NodeVoltage {
  std::string name{};
  double distance_km = 0.0;
  PhaseValues voltage_pu{};  ///< To the neutral, over the nominal voltage to earth.
  std::optional<Complex> neutral_voltage_v{};  ///< To remote earth, with [earthing].
};

/// An earth of the neutral, and the span that ends at it.
struct Pole {
  std::size_t section = 0;   ///< Its index; of sections that share the pole, the first's.
  double along_km = 0.0;     ///< Past that section's `from`.
  double distance_km = 0.0;  ///< From the source.
  double neutral_voltage_v = 0.0;
  double electrode_a = 0.0;  ///< Into its own earth.
  /// Along the span: in all its earthed conductors together, and in the earth. They are absent for
  /// a section that has only Z1 and Z0.
  std::optional<double> neutral_a{};
  std::optional<double> earth_a{};
  /// In each of the flow's `conductors` that the span has.
  std::vector<std::optional<double>> conductor_a{};
};

/// The whole feeder during one fault, in the maximum case and through the resistances.
struct FaultFlow {
  FaultKind kind = FaultKind::three_phase;
  std::string node{};
  std::string phases{};
  std::vector<SectionFlow> sections{};
  std::vector<NodeVoltage> nodes{};
  ReturnPath path = ReturnPath::perfect;
  double current_a = 0.0;  ///< In the fault: to ground if it has such a path, else in a phase.
  /// The rest is for a fault to the neutral or to earth.
  double station_a = 0.0;                 ///< Through the station's earth.
  double split_factor = 0.0;              ///< That over `current_a`.
  std::vector<std::string> conductors{};  ///< Such as "N", "G" and "A.sheath".
  std::vector<Pole> poles{};
};

/// A place where a fault gives the measured current.
struct FaultPlace {
  FaultKind kind = FaultKind::three_phase;
  bool minimum_case = false;
  std::string from{};
  std::string to{};
  double along_km = 0.0;     ///< Past `from`.
  double distance_km = 0.0;  ///< From the source.
};

struct FaultOptions {
  std::string at{};  ///< A node, for `flows`.
  /// A current, for `places`: 3I0 in a fault to earth, and the phase current in any other.
  std::optional<double> measured_a{};
  std::string measured_by{};        ///< The device that it flowed through; else it is the fault's.
  std::optional<FaultKind> kind{};  ///< Limits `flows` and `places`.
};

struct FaultStudy {
  FaultOptions options{};
  std::vector<NodeFaults> nodes{};  ///< The source's, then in the order of the file.
  std::vector<DeviceFaults> devices{};
  std::vector<FaultFlow> flows{};
  std::vector<FaultPlace> places{};
  std::vector<Diagnostic> warnings{};  ///< With the feeder's own.
};

/// Throws InputError.
[[nodiscard]] FaultStudy study_faults(const Feeder& feeder, const FaultOptions& options = {});

struct SectionLoss {
  SectionFlow flow{};
  double loss_kw = 0.0;  ///< In the phases, the neutrals, the earth and the insulation.
  /// From `from` to `to` in the phase where it is largest, in percent of the nominal voltage.
  double drop_pct = 0.0;
  std::optional<double> annual_loss_mwh{};  ///< If the feeder has a load factor.
  std::optional<double> rating_a{};
  std::optional<double> loading_pct{};  ///< Of its highest phase current.
};

/// A generator's node with and without it, the others running.
struct GeneratorConnection {
  std::string name{};
  std::string node{};
  double voltage_with_pu = 0.0;     ///< Positive sequence.
  double voltage_without_pu = 0.0;  ///< Once the bus has been regulated again.
  double voltage_change_pct =
      0.0;  ///< What it loses when the generator trips, before any tap moves.
  double fault_level_with_mva = 0.0;  ///< Three-phase, in the minimum case.
  double fault_level_without_mva = 0.0;
  double short_circuit_ratio_with = 0.0;  ///< The fault level over its rating.
  double short_circuit_ratio_without = 0.0;
  double loss_without_kw = 0.0;  ///< Of the whole feeder.
};

struct LossStudy {
  std::vector<SectionLoss> sections{};
  std::vector<NodeVoltage> nodes{};
  std::vector<GeneratorConnection> generators{};
  double load_kw = 0.0;
  double generation_kw = 0.0;
  double loss_kw = 0.0;
  std::optional<double> loss_factor{};  ///< The mean loss over the peak loss.
  std::optional<double> annual_loss_mwh{};
  std::vector<Diagnostic> warnings{};               ///< With the feeder's own.
  std::vector<std::size_t> nodes_outside_limits{};  ///< Their places in `nodes`, rising.
};

/// Throws InputError if the load flow does not converge.
[[nodiscard]] LossStudy study_losses(const Feeder& feeder);

/// `table` is the JSON key of the table that leads, and that CSV holds. Throws InputError.
void write_faults(std::ostream& out, const Feeder& feeder, const FaultStudy& study,
                  const OutputOptions& options = {}, const std::string& table = {});
void write_losses(std::ostream& out, const Feeder& feeder, const LossStudy& study,
                  const OutputOptions& options = {}, const std::string& table = {});

/// The sheet that is signed, as HTML: the source, and a page for each feeder that leaves its bus.
/// As in report.hpp.
std::vector<Diagnostic> write_report(std::ostream& out, const Feeder& feeder,
                                     const ReportOptions& options = {});

}  // namespace lineconst
