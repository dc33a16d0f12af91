// The air and the earth between a line's outermost bodies: their part of Z and of P, for a block of
// cases, each pair by the formulation that accepts it.
#pragma once

#include <array>
#include <vector>

#include "engine/physics/earth/overhead.hpp"
#include "engine/physics/earth/wideband.hpp"
#include "engine/physics/loops.hpp"
#include "engine/replay.hpp"

namespace lineconst {

/// The formulations that serve a line.
struct EarthMethods {
  /// Throws std::logic_error for a pair that the section's model does not accept.
  template <typename T>
  explicit EarthMethods(const CrossSectionOf<T>& section);
  EarthMethods() = default;

  /// Null if the line has no such pair.
  [[nodiscard]] const EarthFormulation* of(PairKind kind) const {
    return by_kind.at(static_cast<std::size_t>(kind));
  }
  /// Whether no frequency changes P, and so C.
  [[nodiscard]] bool have_constant_potential() const;

  std::array<const EarthFormulation*, 3> by_kind{};
};

class OuterSpace {
 public:
  /// `outermost` lists those bodies. `methods` must outlive this.
  OuterSpace(const TracedSection& section, const std::vector<std::size_t>& outermost,
             const EarthMethods& methods, Replay* replay);
  OuterSpace(const OuterSpace&) = delete;
  OuterSpace(OuterSpace&&) = delete;
  OuterSpace& operator=(const OuterSpace&) = delete;
  OuterSpace& operator=(OuterSpace&&) = delete;
  ~OuterSpace() = default;

  /// Before either of the next two.
  void place(const CaseBlock& block);
  /// Makes `loops` this large, with the impedances in ohm/m and otherwise zero.
  void set_impedance(const CaseBlock& block, std::size_t size, LaneMatrix& loops);
  /// Adds 2 pi eps0 times the potential coefficients to a matrix of zeros.
  void set_elastance(LaneMatrix& loops) const;

  /// Those of them that depend on frequency, from the last impedance.
  [[nodiscard]] const std::vector<LaneTerm>& varying_potentials() const { return potentials_; }

  /// From the last block to this one.
  [[nodiscard]] bool impedance_changes(const CaseBlock& block) const;
  [[nodiscard]] bool elastance_changes(const CaseBlock& block) const;

 private:
  struct KnownPair {
    PairLanes pair{};
    ComplexPerLane impedance{};
  };

  /// Calls use(i, j, pair, formulation) for each pair of a kind that `is_wanted`, with j <= i.
  template <typename Wanted, typename Use>
  void for_pairs(std::size_t width, const Wanted& is_wanted, const Use& use) const;
  [[nodiscard]] ComplexPerLane impedance_of(const PairLanes& pair,
                                            const EarthFormulation& formulation,
                                            const CaseBlock& block);
  void set_wideband(const CaseBlock& block, LaneMatrix& loops);
  [[nodiscard]] const Earth& earth_of(const CaseBlock& block, std::size_t lane);

  EarthLanes soil_;
  const EarthMethods* methods_;
  std::vector<AxisLanes> axes_;      ///< Those in the air, and then those that are buried.
  std::vector<std::size_t> bodies_;  ///< Of each axis.
  std::vector<bool> is_bare_;        ///< In the soil, where it has no elastance.
  std::size_t in_air_ = 0;
  BlockCopies axis_copies_;
  bool moves_in_air_ = false;
  Earth earth_;
  CaseCopies earth_copies_;
  Images images_;
  std::vector<KnownPair> known_;
  WidebandEarth wideband_;
  std::vector<LaneTerm> potentials_;
  LaneMatrix kept_;  ///< The impedance, if it is the same in every block.
};

}  // namespace lineconst
