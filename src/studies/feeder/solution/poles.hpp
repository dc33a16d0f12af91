#pragma once

#include "studies/feeder/solution/network.hpp"

namespace lineconst::feeder {

inline constexpr double noise_v = 1e-6;  ///< In a neutral's voltage.
inline constexpr std::size_t most_listed_poles = 2'000'000;

[[nodiscard]] std::size_t pole_count(const Model& model);
/// Throws InputError if they are too many to list.
void require_few_poles(const Model& model);

/// What flows along a route, towards its `to`. Pole 0 is its `from`, and span k ends at pole k. The
/// currents are only for a line that has a geometry.
class RouteCurrents {
 public:
  RouteCurrents(const Model& model, const Network& network, Case which, std::size_t index,
                const std::vector<Phasors>& voltages_v);

  [[nodiscard]] Complex pole_v(std::size_t pole) const;
  [[nodiscard]] Complex phases_a() const { return phases_a_; }  ///< Their sum.
  /// In all the earthed conductors together.
  [[nodiscard]] Complex neutral_a(std::size_t span) const;
  [[nodiscard]] Complex body_a(std::size_t body, Complex in_neutral_a) const;

 private:
  const Ladder* ladder_;
  const ComplexMatrix* shares_ = nullptr;
  Complex from_v_;
  Complex to_v_;
  Complex phases_a_;
  Complex induced_a_;              ///< k' I
  std::vector<Complex> bodies_a_;  ///< While the neutral as a whole carries nothing.
};

/// Gives a flow its poles and its station's current, from the voltages that its fault adds.
void add_poles(const Model& model, const Network& network, Case which,
               const std::vector<Phasors>& voltages_v, FaultFlow& flow);

/// By the shortest way from the source, of a point that lies so far past a section's `from`.
[[nodiscard]] double distance_at(const Model& model, const Section& section, double along_m);

}  // namespace lineconst::feeder
