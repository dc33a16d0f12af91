// A tape, run for many cases at once in SIMD lanes.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "base/traced.hpp"
#include "math/lane_matrix.hpp"

namespace lineconst {

class Replay {
 public:
  /// Eight blocks, so that picking the next step takes little of the time.
  static constexpr std::size_t most_cases = 8 * block_lanes;

  /// The tape must outlive it, and may grow until the first run.
  explicit Replay(const Tape& tape) : tape_(&tape) {}

  /// Where each run leaves a number that varies. Ask before the first run.
  [[nodiscard]] const double* lanes_of(const Traced& number);
  /// Where to put an input's values, up to a whole number of blocks.
  [[nodiscard]] double* input(std::size_t index);

  /// Returns a bit for each case that fails a condition. Its numbers mean nothing.
  [[nodiscard]] std::uint64_t run(std::size_t cases);

  struct Instruction {
    Tape::Operation operation{};
    /// Of a lane's number: 0 for a constant, which has one block for all.
    std::uint8_t first_mask = 0;
    std::uint8_t second_mask = 0;
    const double* first = nullptr;
    const double* second = nullptr;
    double* result = nullptr;  ///< For `within`, the upper bound; `second` is the lower.
  };

 private:
  struct alignas(64) Register {
    std::array<double, most_cases> of{};
  };

  double* lasting(std::size_t place);
  double* constant(double value);
  void compile();

  const Tape* tape_;
  std::deque<Register> registers_;
  std::deque<PerLane> constants_;
  std::map<std::size_t, double*> lasting_;  ///< By their places on the tape.
  std::vector<double*> inputs_;
  std::vector<Instruction> program_;
  bool is_compiled_ = false;
};

/// The cases that the pipeline evaluates at once.
struct CaseBlock {
  ComplexPerLane s{};
  std::size_t first = 0;  ///< Its first lane in the replay.
  std::size_t count = 1;
  std::size_t width = 1;  ///< 1 or block_lanes. Spare lanes repeat the last case.
  bool is_first = true;   ///< Of its width, so that nothing is known yet.
  bool has_new_s = true;  ///< As the first has.
  bool s_varies = true;   ///< From block to block.
};

/// Doubles that take their values from one case of a replay at a time.
class CaseCopies {
 public:
  void add(Replay& replay, const Traced& number, double& copy) {
    copies_.emplace_back(replay.lanes_of(number), &copy);
  }
  void take(std::size_t lane) const {
    for (const auto& [lanes, copy] : copies_) *copy = lanes[lane];
  }
  [[nodiscard]] bool empty() const { return copies_.empty(); }

 private:
  std::vector<std::pair<const double*, double*>> copies_;
};

/// The inputs of a stage of the pipeline, which take their values from one block at a time.
class BlockCopies {
 public:
  /// Without a replay, no number may vary.
  explicit BlockCopies(Replay* replay = nullptr) : replay_(replay) {}

  /// A constant is copied now, once. `copy` must stay where it is.
  void add(const Traced& number, PerLane& copy) {
    copy = PerLane::all(number.first_value());
    if (number.varies()) copies_.emplace_back(replay_->lanes_of(number), &copy);
  }
  void add(const TracedComplex& number, ComplexPerLane& copy) {
    add(number.real(), copy.re);
    add(number.imag(), copy.im);
  }
  /// The block that starts at this lane, or with a width of 1 that one case.
  void take(std::size_t lane, std::size_t width) const;
  /// Whether the stage can be computed once.
  [[nodiscard]] bool empty() const { return copies_.empty(); }

  using Copy = std::pair<const double*, PerLane*>;

 private:
  Replay* replay_;
  std::vector<Copy> copies_;
};

}  // namespace lineconst
