// From a cross-section to its reduced matrices, in SI. Every study comes through here, with one
// case or with a block of them in SIMD lanes, and a case has the same bits either way.
#pragma once

#include <span>
#include <vector>

#include "engine/physics/earth/overhead.hpp"
#include "engine/physics/loops.hpp"
#include "engine/reduction/sequence.hpp"
#include "engine/reduction/wiring.hpp"

namespace lineconst {

/// What the cases of a block must share.
struct Structure {
  Wiring wiring{};
  std::vector<std::size_t> in_air{};  ///< The outermost bodies above the ground,
  std::vector<std::size_t> buried{};  ///< and those below it.
  bool plain_carson = false;          ///< Whether Carson's integral serves those in the air.

  friend bool operator==(const Structure&, const Structure&) = default;
};

/// All that no frequency changes.
struct Plan {
  CrossSection section;
  Contents contents;
  Terminals terminals;
  std::vector<Stretch> stretches;  ///< Of the cross-bonding.
  Structure structure;
  std::vector<LoopTerm> elastance;
  std::vector<LoopTerm> earthing;
  ComplexMatrix phase_conductance_s_per_m;
  double elastance_error = 0.0;  ///< The field solver's estimate, relative.
};

/// Throws InputError if the section is too large for the field solver.
[[nodiscard]] Plan prepare(const CrossSection& section);

/// A plan at one frequency, with the values that can change without a new plan.
struct Case {
  const Plan* plan = nullptr;
  Complex s{};  ///< Re s >= 0.
  double earth_resistivity_ohm_m = 0.0;
  std::span<const Complex> axes{};  ///< x + jy of each body, if not the section's own.
  const std::vector<LoopTerm>* inner_impedance = nullptr;  ///< At s, if it is already known,
  double inner_error = 0.0;                                ///< with the error that came with it.
};

/// The plan as it stands.
[[nodiscard]] Case case_of(const Plan& plan, Complex s);

/// Bonded, reduced and transposed, in ohm/m and F/m. Y is the plan's phase conductance plus s times
/// the capacitance.
struct PhaseMatrices {
  ComplexMatrix impedance{};
  ComplexMatrix capacitance{};
};

/// Of one three-phase circuit, per metre.
struct SequenceParts {
  ZeroAndPositive impedance{};
  ZeroAndPositive conductance{};
  ZeroAndPositive capacitance{};
};

/// Evaluates cases of one structure. It allocates nothing after its first block, and skips the
/// work on geometry while that stays the same. Each thread needs its own.
class Pipeline {
 public:
  /// The most cases that a block should have: one, where eight matrices would not fit in cache.
  [[nodiscard]] static std::size_t block_size(const Structure& structure);

  void evaluate(std::span<const Case> block);

  /// The results of the last block.
  [[nodiscard]] PhaseMatrices phase_matrices(std::size_t lane) const;
  /// For the circuit whose phase A is at this row.
  [[nodiscard]] SequenceParts sequence_parts(std::size_t lane, std::size_t first) const;
  [[nodiscard]] const Plan& plan(std::size_t lane) const { return *plans_.at(lane); }
  /// One row for each body, in ohm/m.
  [[nodiscard]] ComplexMatrix primitive_impedance(std::size_t lane) const;
  /// The field solver's estimate of its relative error in Z or C; 0 with proximity off.
  [[nodiscard]] double field_error(std::size_t lane) const { return field_errors_.at(lane); }
  /// As in kron.hpp, for a block of one.
  [[nodiscard]] ComplexMatrix current_shares() const;

 private:
  bool place_axes(std::span<const Case> block);
  void find_earth_return(std::span<const Case> block);
  void find_capacitance(std::span<const Case> block, bool moved);

  [[nodiscard]] Complex capacitance_at(std::size_t i, std::size_t j, std::size_t lane) const;

  std::array<const Plan*, block_lanes> plans_{};
  std::array<double, block_lanes> field_errors_{};
  std::size_t width_ = 0;
  std::vector<OverheadAxis> axes_;
  Images images_;
  std::vector<LoopTerm> terms_;
  LaneMatrix loops_;
  LaneMatrix paths_;
  LaneMatrix potentials_;
  LaneMatrix solved_potentials_;  ///< Those that `charges_` came from.
  LaneMatrix charges_;
  LaneVector scratch_;
};

}  // namespace lineconst
