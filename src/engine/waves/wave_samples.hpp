// What the universal line model is fitted to, and how much each error counts.
#pragma once

#include "engine/waves/delays.hpp"
#include "engine/waves/wave_model.hpp"

namespace lineconst {

/// In 1/s. Without a conductance, Yc and I - H vanish at DC, and so lose the resistance. The model
/// has G = C times this, which changes Yc by 0.08 % at 0.01 Hz.
inline constexpr double leakage_rate = 1e-4;

struct FitAim {
  double target = 0.0;      ///< The RMS of the weighted errors.
  double per_decade = 0.0;  ///< Samples, where delays must be told apart.
  /// Past the samples nothing holds H, and on a line of little loss it can swell too far to be made
  /// passive. With this, more samples there ask for 0, and |H| = 1 counts as this many targets.
  double restraint = 0.0;
};

/// From DC to ten times the band's top. Below the first resonance, the line's series and shunt
/// branches rest on I - H, so errors count against the least mode of that, as they do of Yc.
struct WaveSamples {
  /// A line has next to no shunt loss, so half of any fit's ripple would be a gain. Below the first
  /// resonance the samples have a causal loss tangent of half the target.
  WaveSamples(const ExactLine& line, const FitAim& aim);

  /// The size of the least admittance of the line at this omega, in S.
  [[nodiscard]] double least_admittance(double omega) const;

  WeightedSamples yc{.asymptote = Asymptote::constant};
  WeightedSamples h{.asymptote = Asymptote::zero};
  std::vector<ModeCurve> modes{};
  double top;  ///< Of the band, in rad/s.

 private:
  std::vector<double> sizes_;
};

/// H's coefficients' basis at the samples, a row each. Each row ends in a coordinate of its own, so
/// that least squares count a residue-to-pole ratio of 1 as an error of `ratio_cost`.
[[nodiscard]] RealMatrix penalised_basis(const WaveModel& model, const WeightedSamples& samples,
                                         double ratio_cost);

}  // namespace lineconst
