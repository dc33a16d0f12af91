// From a cross-section to its reduced matrices, in SI. Every study comes through here, with one
// case or with a block of them in SIMD lanes, and a case has the same bits either way.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "engine/physics/earth/outer_space.hpp"
#include "engine/physics/series_impedance.hpp"
#include "engine/reduction/sequence.hpp"
#include "engine/reduction/wiring.hpp"

namespace lineconst {

/// All that no frequency changes, and the methods that run. Where its numbers are traced, it serves
/// every case that meets the tape's conditions.
struct Plan {
  TracedSection traced;
  CrossSection section;  ///< The case that was traced.
  Contents contents;
  Terminals terminals;
  std::vector<Stretch> stretches;  ///< Of the cross-bonding.
  Wiring wiring;
  EarthMethods earth;
  std::optional<PipeWall> pipe_wall;  ///< If cores lie off a pipe's axis, the formula for them.
  std::vector<TracedTerm> elastance;  ///< Without the earth's part.
  double elastance_error = 0.0;       ///< The field solver's estimate, relative.
  /// A constant loss tangent is not causal. With this, each permittivity is the power of s that has
  /// that tangent at every frequency, and its value at the section's own.
  bool is_causal = false;
  std::vector<TracedTerm> added_resistance{};  ///< To the loops, in ohm/m.
  /// In place of the field solver's impedance of the loops, at each s.
  std::function<ComplexMatrix(Complex)> smoothed_field{};
};

/// Throws InputError if the section is too large for the field solver.
[[nodiscard]] Plan prepare(TracedSection section);
[[nodiscard]] Plan prepare(const CrossSection& section);

/// 2 pi eps0 times the potential coefficients of its loops, where no frequency changes them.
[[nodiscard]] std::vector<LoopTerm> constant_elastance(const Plan& plan);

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

/// The same for a block of cases.
struct SequenceLanes {
  struct Both {
    ComplexPerLane zero{};
    ComplexPerLane positive{};
  };
  Both impedance{};
  Both conductance{};
  Both capacitance{};
  const ComplexPerLane* s = nullptr;

  [[nodiscard]] SequenceParts at(std::size_t lane) const {
    const auto part = [&](ComplexPerLane Both::* which) {
      return PerMetre((impedance.*which).at(lane), (conductance.*which).at(lane),
                      (capacitance.*which).at(lane), s->at(lane));
    };
    return {part(&Both::zero), part(&Both::positive)};
  }
};

/// Evaluates one plan for block after block. A stage whose inputs are the same in all of them is
/// computed once. Each thread needs its own.
class Pipeline {
 public:
  /// The most cases that a block should have: one for a large line, and for the field solver.
  [[nodiscard]] static std::size_t block_size(const Plan& plan) {
    return plan.wiring.loops <= most_rows_in_lanes && !plan.section.proximity_tolerance
               ? block_lanes
               : 1;
  }

  /// A plan whose numbers vary needs the replay of their tape, before its first run. Both must
  /// outlive the pipeline.
  explicit Pipeline(const Plan& plan, Replay* replay = nullptr);
  Pipeline(const Pipeline&) = delete;
  Pipeline(Pipeline&&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  Pipeline& operator=(Pipeline&&) = delete;
  ~Pipeline() = default;

  /// The plan as it stands, at each s with Re s >= 0.
  void evaluate(std::span<const Complex> points);
  /// Cases of the replay's last run, each at its own frequency. `first` is a multiple of the block
  /// size.
  void evaluate(std::size_t first, std::size_t count);

  [[nodiscard]] const Plan& plan() const { return *plan_; }
  /// The results of the last block. The section lasts until the next call for one.
  [[nodiscard]] const CrossSection& section(std::size_t lane) const;
  /// These are bonded, reduced and transposed.
  [[nodiscard]] PerMetre<ComplexMatrix> phase_matrices(std::size_t lane) const;
  /// For the circuit whose phase A is at this row. It lasts until the next call.
  [[nodiscard]] const SequenceLanes& sequence(std::size_t first_row) const;
  /// One row for each body, in ohm/m: all of it, and the part that is not the air's or the earth's.
  [[nodiscard]] ComplexMatrix primitive_impedance(std::size_t lane) const;
  [[nodiscard]] ComplexMatrix inner_impedance(std::size_t lane) const;
  /// As `constant_elastance`, for any earth.
  [[nodiscard]] std::vector<LoopTerm> loop_elastance(std::size_t lane) const;
  /// A bit for each lane in which every set of currents meets a positive resistance, and every set
  /// of voltages a conductance that is not negative.
  [[nodiscard]] unsigned resistive_lanes() const;
  /// The field solver's estimate of its relative error in Z or C; 0 with proximity off.
  [[nodiscard]] double field_error() const {
    return std::max(field_error_, plan_->elastance_error);
  }
  /// As in kron.hpp, for a block of one.
  [[nodiscard]] ComplexMatrix current_shares() const;

 private:
  /// Terms whose values follow the replay.
  struct FollowingTerms {
    FollowingTerms(const std::vector<TracedTerm>& traced, Replay* replay);

    std::vector<LaneTerm> terms;
    BlockCopies copies;
  };

  void run(std::size_t count, std::size_t width, bool s_varies);
  void find_impedance();
  void find_capacitance();
  void find_conductance();
  void make_causal();
  void solve_field();

  [[nodiscard]] std::span<const LaneTerm> inner_terms() const;
  [[nodiscard]] ComplexMatrix transposed(ComplexMatrix matrix, std::size_t lane) const;
  [[nodiscard]] ComplexMatrix phase_impedance(std::size_t lane) const;
  [[nodiscard]] ComplexMatrix phase_conductance(std::size_t lane) const;
  [[nodiscard]] ComplexMatrix phase_capacitance(std::size_t lane) const;

  CaseBlock block_{.width = 0};
  mutable SequenceLanes sequence_;
  OuterSpace outer_;
  const Plan* plan_;
  BlockCopies frequency_;
  std::optional<InnerImpedance> inner_;  ///< Absent with proximity on.
  bool inner_varies_ = false;
  bool is_lossless_ = false;  ///< Its elastance is real.
  std::vector<LaneTerm> field_terms_;
  double field_error_ = 0.0;
  FollowingTerms earthing_;
  FollowingTerms elastance_;
  FollowingTerms leakage_;
  LaneMatrix loops_;
  LaneMatrix paths_;
  LaneMatrix charges_;
  LaneMatrix leaking_loops_;
  LaneMatrix conductance_;  ///< Empty if nothing leaks.
  mutable LaneVector scratch_;
  mutable CrossSection section_;  ///< Only with a replay.
  CaseCopies section_copies_;
  mutable std::optional<std::size_t> sequence_row_;
  mutable std::optional<unsigned> resistive_lanes_;
};

/// Evaluates a plan at each s, in blocks, and hands `take` the place of each s in turn, with the
/// pipeline and the lane that hold its matrices.
void matrices_at(const Plan& plan, std::span<const Complex> points,
                 const std::function<void(std::size_t, const Pipeline&, std::size_t)>& take);

}  // namespace lineconst
