// From a cross-section to its reduced matrices, in SI. Every study comes through here, with one
// case or with a block of them in SIMD lanes, and a case has the same bits either way.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/physics/earth/overhead.hpp"
#include "engine/physics/loops.hpp"
#include "engine/reduction/sequence.hpp"
#include "engine/reduction/wiring.hpp"

namespace lineconst {

/// The formulations that serve a line.
struct EarthMethods {
  /// Throws std::logic_error for a pair that the section's model does not accept.
  explicit EarthMethods(const CrossSection& section);
  EarthMethods() = default;

  /// Null if the line has no such pair.
  [[nodiscard]] const EarthFormulation* of(PairKind kind) const {
    return by_kind.at(static_cast<std::size_t>(kind));
  }
  /// Whether no frequency changes P, and so C.
  [[nodiscard]] bool have_constant_potential() const;
  friend bool operator==(const EarthMethods&, const EarthMethods&) = default;

  std::array<const EarthFormulation*, 3> by_kind{};
};

/// What the cases of a block must share.
struct Structure {
  Wiring wiring{};
  std::vector<std::size_t> in_air{};  ///< The outermost bodies above the ground,
  std::vector<std::size_t> buried{};  ///< and those below it.
  EarthMethods earth{};

  friend bool operator==(const Structure&, const Structure&) = default;
};

/// All that no frequency changes, and the methods that run.
struct Plan {
  CrossSection section;
  Contents contents;
  Terminals terminals;
  std::vector<Stretch> stretches;  ///< Of the cross-bonding.
  Structure structure;
  std::optional<PipeWall> pipe_wall;  ///< If cores lie off a pipe's axis, the formula for them.
  std::vector<LoopTerm> elastance;    ///< Without the earth's part.
  std::vector<LoopTerm> earthing;
  ComplexMatrix phase_conductance_s_per_m;
  std::vector<ZeroAndPositive> sequence_conductance_s_per_m;  ///< Of the three rows from each row.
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

/// 2 pi eps0 times the potential coefficients of its loops, with the earth's part.
[[nodiscard]] std::vector<LoopTerm> elastance_at(const Plan& plan, Complex s);

/// Numbers or matrices at one s, in ohm/m, S/m and F/m. Every Y is made here.
template <typename Value>
struct PerMetre {
  PerMetre(Value z, const Value& conductance, Value c, Complex s)
      : impedance(std::move(z)), admittance(conductance + c * s), capacitance(std::move(c)) {}

  Value impedance;
  Value admittance;
  Value capacitance;  ///< The inverse of P(s). It is complex where a dielectric has losses.
};

/// Of one three-phase circuit.
struct SequenceParts {
  PerMetre<Complex> zero;
  PerMetre<Complex> positive;
};

/// Evaluates cases of one structure. It allocates nothing after its first block, and skips the
/// work on geometry while that stays the same. Each thread needs its own.
class Pipeline {
 public:
  /// The most cases that a block should have: one, where eight matrices would not fit in cache.
  [[nodiscard]] static std::size_t block_size(const Structure& structure);

  void evaluate(std::span<const Case> block);

  /// The results of the last block. These are bonded, reduced and transposed.
  [[nodiscard]] PerMetre<ComplexMatrix> phase_matrices(std::size_t lane) const;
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
  [[nodiscard]] ComplexMatrix phase_impedance(std::size_t lane) const;
  [[nodiscard]] ComplexMatrix phase_capacitance(std::size_t lane) const;

  std::array<const Plan*, block_lanes> plans_{};
  std::array<Complex, block_lanes> points_{};  ///< The s of each lane.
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

/// Evaluates a plan at each s, in blocks, and hands `take` the place of each s in turn, with the
/// pipeline and the lane that hold its matrices.
void matrices_at(const Plan& plan, std::span<const Complex> points,
                 const std::function<void(std::size_t, const Pipeline&, std::size_t)>& take);

}  // namespace lineconst
