// J. R. Marti's line (IEEE Trans. Power Apparatus and Systems 101(1), 1982): modes by one real Ti,
// each with a Zc and a delayed A of real poles.
#pragma once

#include "engine/waves/wave_model.hpp"

namespace lineconst {

/// What ATP adds to each mode so that Zc has a value at DC. A far smaller one would need poles too
/// slow for its recursive convolution.
inline constexpr double marti_conductance_s_per_m = 2e-12;

/// constant + the sum of residue / (s + pole).
struct RealFractions {
  double constant = 0.0;
  std::vector<double> residues{};
  std::vector<double> poles{};  ///< Positive; those of a fit rise.

  [[nodiscard]] Complex at(Complex s) const;
};

struct MartiMode {
  RealFractions zc{};
  RealFractions a{};
  double delay_s = 0.0;

  [[nodiscard]] Complex wave_at(Complex s) const { return a.at(s) * std::exp(-s * delay_s); }
};

struct MartiModel {
  ComplexMatrix ti{};  ///< Real.
  std::vector<MartiMode> modes{};

  [[nodiscard]] WaveFunctions at(Complex s) const;
};

/// The diagonals of Ti' Z Ti and of Ti^-1 Y Ti^-T.
[[nodiscard]] Modes modes_under(const ComplexMatrix& ti, const LinePoint& point);
/// Only their resistances have a meaning.
[[nodiscard]] Modes dc_modes_under(const ComplexMatrix& ti, const ExactLine& line);

struct MartiFit {
  MartiModel model{};
  double ti_hz = 0.0;     ///< Where Ti was taken: the frequency that does best over the band.
  double zc_error = 0.0;  ///< Against its own modes: relative, and of A, which starts from 1.
  double a_error = 0.0;
  double gain = 0.0;  ///< By how much any |A| exceeds 1, at any frequency.
  /// What the constant Ti alone causes, without the conductance; in Yc and H, from 10 Hz up.
  WaveErrors ti_errors{};
};

[[nodiscard]] MartiFit fit_marti_model(const ExactLine& line, const WaveCheck& check,
                                       double tolerance);

}  // namespace lineconst
