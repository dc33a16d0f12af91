#pragma once

#include <unordered_map>

#include "lineconst/feeder.hpp"
#include "math/sparse_factor.hpp"
#include "studies/feeder/solution/route_terms.hpp"

namespace lineconst::feeder {

[[nodiscard]] SparsePattern pattern_of(const Model& model);

/// An admittance from a bus to its neutral. In the sequence networks it must be balanced.
struct Shunt {
  std::size_t bus = 0;
  Block y_s{};
  bool is_to_earth = false;  ///< Past the neutral; or from it, if `bus` is its terminal.
};

/// A current as the sum of some that the voltages give. A switch has no admittance of its own, so
/// its current is all that leaves the buses beyond it, less what is driven into them.
struct Gauge {
  /// It carries y (V(from) - V(to)), of two terminals.
  struct Branch {
    Block y_s{};
    std::size_t from = 0;
    std::size_t to = no_index;  ///< The earth.
  };

  std::vector<Branch> branches{};
  std::vector<std::size_t> beyond{};
  double drawn_share = 1.0;  ///< Of a current drawn beyond: -1 if the gauge looks the other way.

  /// `injected_a` are the currents into the buses that gave the voltages.
  [[nodiscard]] Phasors current_a(const std::vector<Phasors>& voltages_v,
                                  const std::vector<Phasors>& injected_a) const;
};

/// The factorised nodal equations of the sections, the source's impedance and some shunts: two
/// sequence networks, or one of 3 x 3 blocks. Either way it answers in phase terms. It has one
/// equation for each junction, and answers for each bus.
///
/// In the sequence networks a lateral has all three phases, of which the absent ones carry nothing.
/// A neutral answers as a bus whose phases are joined: their currents add, and each has its
/// voltage.
class Network {
 public:
  /// The model and the pattern must outlive it.
  Network(const Model& model, const SparsePattern& pattern, Case which,
          const std::vector<Shunt>& shunts);

  [[nodiscard]] Block series_ohm(const Section& section) const;
  [[nodiscard]] const RouteTerms& route(std::size_t index) const { return routes_[index]; }

  /// Through the section, away from its end `from`.
  [[nodiscard]] Gauge gauge(const Section& section, std::size_t from) const;
  [[nodiscard]] Gauge gauge(const Device& device) const;
  /// In the section's series impedance, from its `from`. The arguments are as for a gauge.
  [[nodiscard]] Phasors series_a(const Section& section, const std::vector<Phasors>& voltages_v,
                                 const std::vector<Phasors>& injected_a) const;

  /// The voltages that currents into the terminals give.
  [[nodiscard]] std::vector<Phasors> solve(std::vector<Phasors> currents) const;

  /// The same for a few currents and a few voltages, at the cost of the junctions that they reach.
  class Local {
   public:
    explicit Local(const Network& network);

    /// The terminals that may be driven or read from now on.
    void choose(const std::vector<std::size_t>& terminals);
    /// A new solution, for row `p` of each branch's admittance as a current drawn from its `from`
    /// into its `to`.
    void drive(const std::vector<Gauge::Branch>& branches, std::size_t p);
    [[nodiscard]] Phasors voltage(std::size_t terminal) const;

   private:
    const Network* network_;
    std::vector<std::size_t> reach_;
    std::vector<Phasors> values_;  ///< By vertex.
  };

  /// Readies `impedance_ohm`.
  void invert();
  /// The voltage at i for a current into j: terminals of one junction, one section or one route.
  [[nodiscard]] Block impedance_ohm(std::size_t i, std::size_t j) const;
  /// For a bus that is neither meshed nor coupled, with perfect earthing: the current at its parent
  /// that a current at it amounts to.
  [[nodiscard]] Block share_of(std::size_t bus) const;

 private:
  /// What is joined to a bus that lies beyond a switch.
  struct Outlets {
    std::vector<Gauge::Branch> branches{};
    std::vector<std::size_t> switched{};  ///< The buses beyond its further switches.
  };

  [[nodiscard]] bool is_neutral(std::size_t terminal) const {
    return terminal >= model_->buses.size();
  }
  [[nodiscard]] Block series_s(const Section& section) const;
  void add_section(const Section& section);
  void add_neutrals();
  void add_shunt(const Shunt& shunt);
  void add_outlet(std::size_t bus, const Gauge::Branch& branch);
  void stamp(std::size_t leaves, std::size_t enters, const Gauge::Branch& branch);
  void inject(std::vector<Phasors>& vertices, std::size_t terminal, const Phasors& current_a) const;
  [[nodiscard]] Phasors voltage_in(const std::vector<Phasors>& vertices,
                                   std::size_t terminal) const;
  void solve_vertices(std::vector<Phasors>& values, const std::vector<std::size_t>& order) const;

  const Model* model_;
  const SparsePattern* pattern_;
  std::unordered_map<std::size_t, Outlets> outlets_;
  std::vector<Block> z_ohm_per_m_;  ///< By line type.
  std::vector<Block> y_s_m_;
  std::vector<RouteTerms> routes_;
  std::optional<SparseFactor<Sequence>> sequences_;  ///< It has this or the next.
  std::optional<SparseFactor<Block>> phases_;
};

[[nodiscard]] SectionFlow section_flow(const Model& model, const Section& section,
                                       const Phasors& current_a, double noise_a);
/// Of a bus's phases, from those of all terminals.
[[nodiscard]] Phasors to_neutral(const Model& model, const std::vector<Phasors>& voltages_v,
                                 std::size_t bus);
/// Adds a current that flows from a bus into a terminal, or into the earth, to those injected.
void draw_current(std::vector<Phasors>& injected_a, std::size_t bus, std::size_t into,
                  const Phasors& current_a);
[[nodiscard]] std::vector<NodeVoltage> node_voltages(const Model& model,
                                                     const std::vector<Phasors>& voltages_v);

/// Zero for what is only the rounding of larger values.
[[nodiscard]] inline double above_noise(double value, double noise) {
  return value > noise ? value : 0.0;
}

}  // namespace lineconst::feeder
