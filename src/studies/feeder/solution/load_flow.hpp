#pragma once

#include "studies/feeder/input/spec.hpp"
#include "studies/feeder/solution/network.hpp"

namespace lineconst::feeder {

struct LoadedState {
  std::vector<Phasors> voltages_v{};
  Complex emf_v{};                    ///< Of phase A, behind the source's impedance.
  std::vector<Phasors> injected_a{};  ///< By the loads and generators, to give those voltages.
  double pace = 0.0;  ///< The greatest ratio of a step towards it to the step before.
};

struct LoadedSection {
  Phasors current_a{};  ///< At the `from` end.
  double series_loss_w = 0.0;
  double dielectric_loss_w = 0.0;
};

/// The feeder under load, with each section as a pi. It is solved by repeating V = Z I(V) over one
/// factorisation. A generator gives its output as a positive-sequence current.
class LoadFlow {
 public:
  /// Without the transformer of the generator of index `left_out`. Both must outlive it.
  LoadFlow(const FeederSpec& spec, const SparsePattern& pattern, std::size_t left_out = no_index);

  /// With the bus's positive-sequence voltage held at its setting. Throws InputError if it does not
  /// converge.
  [[nodiscard]] LoadedState solve() const;
  /// The same without one generator's output, from the state with it. If it `keeps_emf`, the bus's
  /// voltage is not restored.
  [[nodiscard]] LoadedState solve_without(std::size_t generator, const LoadedState& with,
                                          bool keeps_emf) const;

  [[nodiscard]] const Network& network() const { return network_; }
  /// Of all sections.
  [[nodiscard]] double loss_w(const LoadedState& state) const;
  [[nodiscard]] LoadedSection in(const Section& section, const LoadedState& state) const;
  [[nodiscard]] Phasors through(const Device& device, const LoadedState& state) const;

 private:
  /// Of half a section's capacitance.
  struct Charging {
    Phasors current_a{};
    double loss_w = 0.0;
  };

  [[nodiscard]] Charging charging(const Section& section, std::size_t end,
                                  const LoadedState& state) const;
  [[nodiscard]] double route_loss_w(const Section& section, const LoadedState& state) const;
  /// What a solution is asked for.
  struct Task {
    std::size_t left_out = no_index;
    std::optional<Complex> emf_v{};
  };

  [[nodiscard]] double series_loss_w(const Section& section, const LoadedState& state) const;
  [[nodiscard]] double dielectric_loss_w(const Section& section, const LoadedState& state) const;
  void find_injections(const std::vector<Phasors>& voltages_v, std::size_t left_out,
                       std::vector<Phasors>& currents) const;
  double step(LoadedState& state, std::optional<Complex> emf_v, std::vector<Phasors>& spare) const;
  [[nodiscard]] LoadedState unloaded(std::optional<Complex> emf_v) const;
  [[nodiscard]] LoadedState settled(LoadedState state, const Task& task) const;
  [[noreturn]] void refuse_divergence(const Task& task) const;

  const FeederSpec* spec_;
  const Model* model_;
  Network network_;
  std::vector<Phasors> per_emf_;  ///< The voltages that 1 V of the source gives.
  std::vector<Phasors> load_va_;  ///< By bus and phase.
  std::vector<Shunt> charging_;   ///< What the network leaves to be injected.
  std::vector<bool> is_lossy_;    ///< By line type: whether its capacitance can take power.
};

}  // namespace lineconst::feeder
