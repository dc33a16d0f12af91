#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lineconst/line.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// A conductor or cable type that a result rests on.
struct ConductorUse {
  std::string name{};
  std::vector<std::string> phases{};  ///< Where it is used: "A", "N", "G".
  std::string model{};                ///< How its internal impedance was found.
  std::string source{};
  std::string status{};
};

/// What a result assumes beyond its geometry. A text that does not apply is empty.
struct Assumptions {
  double earth_resistivity_ohm_m = 0.0;
  std::string temperature{};
  std::string neutral{};
  std::string ground_wire{};
  std::string transposition{};
  std::string bonding{};
  std::string base{};             ///< Of the percent values.
  std::string geometry_source{};  ///< With its status, for a built-in geometry.
  std::vector<ConductorUse> conductors{};
  std::string earth_detail{};  ///< Layers, and whatever else its resistivity does not tell.
  std::string proximity{};     ///< How the fields between the conductors were solved, if they were.
  std::shared_ptr<const Assumptions> korean{};  ///< Its sentences in Korean; the rest is empty.
  std::string earthing{};   ///< "perfect", unless `bonding` states a resistance.
  std::string line_name{};  ///< If the line's file gives it in Korean too.
  std::string heading{};  ///< Its name, with "(edited)" if it has changed since it was given that.
};

/// Series impedance and shunt admittance, with one label for each row and column.
struct LineMatrices {
  std::vector<std::string> labels{};
  ComplexMatrix z_ohm_per_km{};
  ComplexMatrix y_us_per_km{};  ///< Nodal: the mutual terms are negative.
  RealMatrix c_nf_per_km{};     ///< Nodal (Maxwell) capacitance.
  /// The capacitors of a circuit model: to earth on the diagonal, between rows elsewhere.
  RealMatrix partial_c_nf_per_km{};
};

/// The sequence values of a three-phase circuit, with every other kept row carrying no current.
struct SequenceValues {
  int circuit = 1;
  Complex z1_ohm_per_km{};
  Complex z0_ohm_per_km{};
  Complex y1_us_per_km{};
  Complex y0_us_per_km{};
  double c1_nf_per_km = 0.0;
  double c0_nf_per_km = 0.0;
  /// The percent values are there when the line has a base.
  std::optional<double> base_ohm{};
  std::optional<Complex> z1_pct_per_km{};
  std::optional<Complex> z0_pct_per_km{};
  std::optional<Complex> y1_pct_per_km{};
  std::optional<Complex> y0_pct_per_km{};
  /// In the order zero, positive, negative; diagonal if the circuit is transposed.
  ComplexMatrix z012_ohm_per_km{};
  ComplexMatrix y012_us_per_km{};
  /// |I0 / I1| and |I2 / I1| under a balanced voltage drop.
  double zero_sequence_unbalance_pct = 0.0;
  double negative_sequence_unbalance_pct = 0.0;
  /// |V0 / V1| that the shunt admittance gives a system with an isolated neutral.
  double neutral_displacement_pct = 0.0;
};

/// A circuit of one or two phases, which has no sequence values.
struct LateralValues {
  int circuit = 1;
  std::string phases{};     ///< Such as "BC".
  Complex zs_ohm_per_km{};  ///< The mean self impedance: of a phase with its earth return.
  std::optional<Complex> zm_ohm_per_km{};  ///< Between two phases.
  std::optional<Complex> zs_pct_per_km{};
  std::optional<Complex> zm_pct_per_km{};
};

/// Zero-sequence coupling between two three-phase circuits.
struct MutualValues {
  int circuit = 1;
  int other_circuit = 2;
  Complex z0m_ohm_per_km{};
  Complex y0m_us_per_km{};
  std::optional<Complex> z0m_pct_per_km{};  ///< On the product of the two base voltages.
};

/// The parts of the primitive matrices.
struct Steps {
  ComplexMatrix internal_z_ohm_per_km{};  ///< The metals, and the insides of cables.
  ComplexMatrix earth_z_ohm_per_km{};     ///< The air and the earth.
  ComplexMatrix p_km_per_uf{};            ///< Potential coefficients.
};

/// One cross-section at one frequency. The names are those of the JSON output.
struct LineConstants {
  std::string name{};
  double frequency_hz = 0.0;
  std::string earth_model{};
  Assumptions assumptions{};
  std::optional<double> length_km{};
  LineMatrices primitive{};  ///< Every conductor: wires, cables and pipes, in the file's order.
  LineMatrices phase{};      ///< The phases by circuit, then whatever else is kept.
  std::vector<SequenceValues> sequence{};
  std::vector<LateralValues> laterals{};
  std::vector<MutualValues> mutual{};
  std::optional<Steps> steps{};
  std::vector<Diagnostic> warnings{};
};

struct ComputeOptions {
  bool steps = false;
  /// For sweeps and tables; 0 uses every core. Results do not depend on it.
  unsigned threads = 0;
  /// For tables: false leaves out the matrices and the unbalance, which take most of the time.
  bool matrices = true;
};

/// The constants at the line's own frequency. Throws InputError with all of its faults.
[[nodiscard]] LineConstants compute(const Line& line, const ComputeOptions& options = {});

/// Receives results one at a time, in order, on the caller's thread.
using ConstantsSink = std::function<void(const LineConstants&)>;

/// The constants at each frequency. Bad input throws InputError before the first result.
void sweep(const Line& line, const std::vector<double>& frequencies_hz, const ConstantsSink& sink,
           const ComputeOptions& options = {});

/// Frequencies in equal ratios, or equal steps, with both ends. Throws InputError past 1e6 points.
[[nodiscard]] std::vector<double> frequency_range(double from_hz, double to_hz, long long points,
                                                  bool logarithmic = true);

}  // namespace lineconst
