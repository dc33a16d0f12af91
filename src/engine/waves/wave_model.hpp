// The universal line model (A. Morched, B. Gustavsen, M. Tartibi, IEEE Trans. Power Delivery 14(3),
// 1999): Yc is rational, and H a sum of rational functions, each with its delay.
#pragma once

#include "engine/waves/exact_line.hpp"
#include "math/rational/partial_fractions.hpp"

namespace lineconst {

struct DelayGroup {
  double delay_s = 0.0;
  PartialFractions fractions{};  ///< Of H's entries, row by row. It has no constant.
};

struct WaveModel {
  std::size_t rows = 0;
  PartialFractions yc{};  ///< Packed.
  std::vector<DelayGroup> groups{};

  [[nodiscard]] WaveFunctions at(Complex s) const;
  /// What each of H's coefficients multiplies, group after group.
  [[nodiscard]] std::vector<Complex> delayed_basis(Complex s) const;
  [[nodiscard]] double longest_delay() const;
};

/// A real pole, or a pair by its upper one.
struct PoleTerm {
  Complex pole{};
  ComplexMatrix residues{};
};

/// Of Yc, which is `packed`, or of a group.
[[nodiscard]] std::vector<PoleTerm> pole_terms(const PartialFractions& fractions, std::size_t rows,
                                               bool packed);
/// The other way. Yc has a constant, and a group none.
[[nodiscard]] PartialFractions fractions_of(const std::vector<PoleTerm>& terms, std::size_t rows,
                                            const RealMatrix* constant);

/// The largest |residue / pole|. A simulator's error of interpolation is magnified by it.
[[nodiscard]] double residue_ratio(const DelayGroup& group, std::size_t rows);

/// The largest relative error of any mode of the matrix.
[[nodiscard]] double modal_error(const ComplexMatrix& fitted, const ComplexMatrix& exact);

/// Relative, but for H, whose entries start from 0 or 1.
struct WaveErrors {
  double yc = 0.0;
  double h = 0.0;
  double dc_resistance = 0.0;    ///< These two bound the error for any set of currents.
  double power_impedance = 0.0;  ///< At the section's own frequency.

  [[nodiscard]] double worst() const;
};

using WaveSource = std::function<WaveFunctions(Complex)>;

/// The exact functions over the band, at other frequencies than those of a fit.
struct WaveCheck {
  explicit WaveCheck(const ExactLine& line);

  /// At one sample, with only `yc` and `h`.
  [[nodiscard]] WaveErrors errors_at(std::size_t sample, const WaveSource& model) const;
  [[nodiscard]] WaveErrors errors_of(const WaveSource& model) const;

  std::vector<double> omega;
  std::vector<LinePoint> points;
  std::vector<WaveFunctions> exact;
  ComplexMatrix dc_resistance;
  double power_omega;
  ComplexMatrix power_impedance;
};

}  // namespace lineconst
