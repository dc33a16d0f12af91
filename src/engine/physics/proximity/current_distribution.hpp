#pragma once

#include <vector>

#include "engine/physics/proximity/field_impedance.hpp"

namespace lineconst::proximity {

/// Where given currents flow in the metal, and the heat that they make.
class CurrentDistribution {
 public:
  /// One RMS current for each body's loop.
  CurrentDistribution(FieldImpedance solved, Complex s, const std::vector<Complex>& loops_a);

  [[nodiscard]] const std::vector<Part>& parts() const { return solved_.layout.parts; }

  /// In W/m, by the power that flows in through the part's surfaces.
  [[nodiscard]] double loss(std::size_t part) const;

  /// In A/m^2, on a circle within the metal of a round part.
  [[nodiscard]] std::vector<Complex> density_round(std::size_t part, double radius_m,
                                                   const std::vector<double>& angles) const;
  /// In A/m^2, at points within any other part.
  [[nodiscard]] std::vector<Complex> density_at(std::size_t part,
                                                const std::vector<Complex>& points) const;

 private:
  struct State {
    Complex current_a{};            ///< Of its loop.
    Complex inside_a{};             ///< In its bore.
    std::vector<Waves> arriving{};  ///< At a round part, for each cosine and sine wave.
    ComplexMatrix boundary{};       ///< E at the nodes of any other.
  };

  void find_waves(std::size_t part, const std::vector<Complex>& arrivals);

  FieldImpedance solved_;
  Complex s_;
  ComplexMatrix values_;  ///< Of the unknowns.
  std::vector<State> states_;
};

}  // namespace lineconst::proximity
