// Frequency-dependent travelling-wave models of a line, judged against the line itself.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "lineconst/export.hpp"
#include "lineconst/output.hpp"

namespace lineconst {

/// The part of H that has one delay.
struct WaveGroup {
  double delay_s = 0.0;
  std::size_t poles = 0;
  double residue_ratio = 0.0;  ///< The largest |residue / pole|.
};

/// Those of Yc and H are the largest over the band. H's is of its entries, which start from 0 or 1.
struct WaveFitErrors {
  double yc = 0.0;
  double h = 0.0;
  double dc_resistance = 0.0;
  double power_impedance = 0.0;  ///< Of the series branch, at the line's own frequency.
};

struct MartiSummary {
  double ti_hz = 0.0;  ///< Where its constant transformation is taken.
  double zc_error = 0.0;
  double a_error = 0.0;
  /// What that transformation causes, however close the fit; in Yc and H, from 10 Hz up.
  double ti_yc_error = 0.0;
  double ti_h_error = 0.0;
  double ti_power_impedance_error = 0.0;
  double ti_dc_resistance_error = 0.0;
  double gain = 0.0;  ///< By how much a mode amplifies any wave. Above 0, the model is not passive.
};

/// A ramp to 1 V drives the first row, and the others are earthed there. The far end is open.
struct Energisation {
  double rise_s = 0.0;
  std::vector<double> time_s{};
  /// At the far end, for each row, by Laplace inversion.
  std::vector<std::vector<double>> exact_v{};
  std::vector<std::vector<double>> model_v{};
  /// Of the worst row, over the exact response's peak.
  double rms_error = 0.0;
  double worst_error = 0.0;
  double marti_rms_error = 0.0;
  double marti_worst_error = 0.0;
};

struct WaveStudy {
  LineConstants constants{};
  WaveOptions options{};
  std::size_t yc_poles = 0;
  std::vector<WaveGroup> groups{};
  WaveFitErrors errors{};
  bool passive = false;
  bool passed = false;  ///< Whether it is passive, with every error within the tolerance.
  std::vector<double> frequency_hz{};
  std::vector<double> yc_error{};  ///< At each of those.
  std::vector<double> h_error{};
  MartiSummary marti{};
  Energisation energisation{};
  std::vector<std::string> notes{};  ///< What the exact line has that its constants do not.
  std::vector<std::string> korean_notes{};
  std::vector<Diagnostic> warnings{};
};

/// Fits the universal line model and JMarti's to the line, at its length. Throws InputError.
[[nodiscard]] WaveStudy study_waves(const Line& line, const WaveOptions& options = {});

void write_waves(std::ostream& out, const WaveStudy& study, const OutputOptions& options = {});

}  // namespace lineconst
