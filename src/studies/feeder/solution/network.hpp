#pragma once

#include "lineconst/feeder.hpp"
#include "math/sparse_factor.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

[[nodiscard]] SparsePattern pattern_of(const Model& model);

/// An admittance from a bus to earth. In the sequence method it must be balanced.
struct Shunt {
  std::size_t bus = 0;
  Block y_s{};
};

/// The factorised nodal equations of the sections, the source's impedance and some shunts: two
/// sequence networks, or one of 3 x 3 blocks. Either way it answers in phase terms.
///
/// In the sequence method a lateral has all three phases, of which the absent ones carry nothing.
class Network {
 public:
  /// The model and the pattern must outlive it.
  Network(const Model& model, const SparsePattern& pattern, Case which,
          const std::vector<Shunt>& shunts);

  [[nodiscard]] Block series_ohm(const Section& section) const;
  [[nodiscard]] Block series_s(const Section& section) const;

  /// The voltages that currents into the buses give.
  [[nodiscard]] std::vector<Phasors> solve(std::vector<Phasors> currents) const;

  /// Readies `impedance_ohm`.
  void invert();
  /// The voltage at i for a current into j: the same bus, or the ends of a section.
  [[nodiscard]] Block impedance_ohm(std::size_t i, std::size_t j) const;
  /// For a bus that is not meshed: the current at its parent that a current at it amounts to.
  [[nodiscard]] Block share_of(std::size_t bus) const;

 private:
  void add_shunt(const Shunt& shunt);

  std::vector<Block> z_ohm_per_m_;  ///< By line type.
  std::vector<Block> y_s_m_;
  std::vector<SparseFactor<Complex>> sequences_;  ///< Positive and zero, or none.
  std::optional<SparseFactor<Block>> phases_;
};

[[nodiscard]] SectionFlow section_flow(const Model& model, const Section& section,
                                       const Phasors& current_a, double noise_a);
[[nodiscard]] std::vector<NodeVoltage> node_voltages(const Model& model,
                                                     const std::vector<Phasors>& voltages_v);

/// Zero for what is only the rounding of larger values.
[[nodiscard]] inline double above_noise(double value, double noise) {
  return value > noise ? value : 0.0;
}

}  // namespace lineconst::feeder
