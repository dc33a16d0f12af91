// A uniform line as travelling waves see it. With currents flowing in at both ends,
//
//   i1 = Yc v1 - H (Yc v2 + i2).
#pragma once

#include "engine/pipeline.hpp"
#include "engine/reduction/modes.hpp"

namespace lineconst {

inline constexpr double lowest_wave_hz = 0.01;

struct WaveFunctions {
  ComplexMatrix yc{};  ///< In S; symmetric.
  ComplexMatrix h{};   ///< It acts on currents, and is not symmetric.

  /// The series branch of the equivalent pi, in ohm.
  [[nodiscard]] ComplexMatrix series_impedance() const;
};

/// In ohm and S, for the whole length.
struct LinePoint {
  Complex s{};
  ComplexMatrix z{};
  ComplexMatrix y{};
};

/// gamma times the length, of the wave that goes forward; for Im s >= 0.
[[nodiscard]] Complex travel_exponent(const Mode& mode);
/// From each mode's 1 / Zc, and what is left of its wave after one crossing.
[[nodiscard]] WaveFunctions wave_functions(const ComplexMatrix& ti,
                                           const std::vector<Complex>& admittances,
                                           const std::vector<Complex>& waves);
/// From the modes of a point.
[[nodiscard]] WaveFunctions wave_functions(const Modes& modes);
[[nodiscard]] WaveFunctions wave_functions(const LinePoint& point);

/// Its dielectric losses and skin factors are causal. A field solution is made at four frequencies
/// a decade up to ten times `top_hz`, and smoothed, since its mesh changes in steps.
class ExactLine {
 public:
  ExactLine(const CrossSection& section, double length_m, double top_hz);

  [[nodiscard]] std::vector<LinePoint> at(std::span<const Complex> points) const;
  [[nodiscard]] std::vector<LinePoint> at_omegas(std::span<const double> omegas) const;
  [[nodiscard]] LinePoint at_hz(double frequency_hz) const;
  /// In ohm.
  [[nodiscard]] ComplexMatrix dc_resistance() const;

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] double top_hz() const { return top_hz_; }
  /// That of light, in s.
  [[nodiscard]] double least_delay() const { return length_m_ / light_speed; }
  /// How far the smoothed field solution is from the solved, relative to its resistances.
  [[nodiscard]] double smoothing_error() const { return smoothing_error_; }

 private:
  void smooth_field();

  Plan plan_;
  double length_m_;
  double top_hz_;
  double smoothing_error_ = 0.0;
};

/// From one to the other at equal ratios, with both ends.
[[nodiscard]] std::vector<double> ratio_steps(double from, double to, double per_decade);

}  // namespace lineconst
