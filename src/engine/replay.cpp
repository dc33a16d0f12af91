#include "engine/replay.hpp"

#include <stdexcept>

#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/replay.cpp"
#include <hwy/foreach_target.h>

#include "math/complex_lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

/// Returns a bit for each lane that fails it. `cases` is a multiple of block_lanes, up to `Lanes`.
template <std::size_t Lanes>
HWY_INLINE std::uint64_t execute(const Replay::Instruction step, std::size_t cases) {
  using Operation = Tape::Operation;
  using V = hn::Vec<ManyLanes>;
  const ManyLanes d;
  const auto each = [&](const auto& use) HWY_ATTR {
#pragma GCC unroll 8
    for (std::size_t k = 0; k < Lanes; k += hn::MaxLanes(d)) {
      use(k, hn::LoadU(d, step.first + (k & step.first_mask)),
          hn::LoadU(d, step.second + (k & step.second_mask)));
    }
  };
  const auto set = [&](const auto& value) HWY_ATTR {
    each([&](std::size_t k, V a, V b) HWY_ATTR { hn::StoreU(value(a, b), d, step.result + k); });
    return std::uint64_t{0};
  };
  const auto failing = [&](const auto& holds) HWY_ATTR {
    auto all_hold = hn::FirstN(d, block_lanes);
    each([&](std::size_t, V a, V b) HWY_ATTR { all_hold = hn::And(all_hold, holds(a, b)); });
    std::uint64_t failed = 0;
    if (hn::AllTrue(d, all_hold)) return failed;
    each([&](std::size_t k, V a, V b) HWY_ATTR {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(d, hn::Not(holds(a, b)), bits.data());
      failed |= std::uint64_t{bits[0]} << k;
    });
    return failed;
  };
  switch (step.operation) {
    case Operation::add: return set([](V a, V b) HWY_ATTR { return a + b; });
    case Operation::subtract: return set([](V a, V b) HWY_ATTR { return a - b; });
    case Operation::multiply: return set([](V a, V b) HWY_ATTR { return a * b; });
    case Operation::divide: return set([](V a, V b) HWY_ATTR { return a / b; });
    case Operation::lesser:
      return set([](V a, V b) HWY_ATTR { return hn::IfThenElse(b < a, b, a); });
    case Operation::greater:
      return set([](V a, V b) HWY_ATTR { return hn::IfThenElse(a < b, b, a); });
    case Operation::root: return set([](V a, V) HWY_ATTR { return hn::Sqrt(a); });
    case Operation::magnitude: return set([](V a, V) HWY_ATTR { return hn::Abs(a); });
    case Operation::below: return failing([](V a, V b) HWY_ATTR { return a < b; });
    case Operation::not_below: return failing([](V a, V b) HWY_ATTR { return hn::Not(a < b); });
    case Operation::at_most: return failing([](V a, V b) HWY_ATTR { return a <= b; });
    case Operation::not_at_most: return failing([](V a, V b) HWY_ATTR { return hn::Not(a <= b); });
    case Operation::equal: return failing([](V a, V b) HWY_ATTR { return a == b; });
    case Operation::not_equal: return failing([](V a, V b) HWY_ATTR { return hn::Not(a == b); });
    case Operation::within:
      return failing([&](V a, V least)
                         HWY_ATTR { return hn::And(least <= a, a <= hn::LoadU(d, step.result)); });
    default:
      for (std::size_t k = 0; k < cases; ++k)
        step.result[k] = Tape::function(step.operation, step.first[k]);
      return 0;
  }
}

std::uint64_t run_program(const std::vector<Replay::Instruction>& program, std::size_t cases) {
  std::uint64_t failed = 0;
  if (cases == block_lanes) {
    for (const Replay::Instruction& step : program) failed |= execute<block_lanes>(step, cases);
  } else {
    for (const Replay::Instruction& step : program)
      failed |= execute<Replay::most_cases>(step, cases);
  }
  return failed;
}

void copy_blocks(const std::vector<BlockCopies::Copy>& copies, std::size_t first,
                 std::size_t width) {
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    for (const BlockCopies::Copy& copy : copies)
      hn::StoreU(hn::LoadU(d, copy.first + first + lane), d, &copy.second->of[lane]);
  });
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

namespace {

bool has_operands(const Tape::Step& step) { return step.operation > Tape::Operation::constant; }
bool is_condition(const Tape::Step& step) { return step.operation >= Tape::Operation::below; }

/// A constant has one block of lanes for all its cases.
std::uint8_t case_mask(const Tape::Step& step) {
  return step.operation == Tape::Operation::constant ? 0 : Replay::most_cases - 1;
}

/// Of every step that a condition or an already marked step rests on.
void mark_last_uses(const std::vector<Tape::Step>& steps, std::vector<std::size_t>& last_use) {
  for (std::size_t k = steps.size(); k-- > 0;) {
    if (is_condition(steps[k])) last_use[k] = k;
    if (last_use[k] == 0 || !has_operands(steps[k])) continue;
    for (const std::size_t operand : {steps[k].first, steps[k].second})
      last_use[operand] = std::max(last_use[operand], k);
  }
}

}  // namespace

double* Replay::lasting(std::size_t place) {
  double*& lanes = lasting_[place];
  if (lanes == nullptr) lanes = registers_.emplace_back().of.data();
  return lanes;
}

double* Replay::constant(double value) {
  return constants_.emplace_back(PerLane::all(value)).of.data();
}

const double* Replay::lanes_of(const Traced& number) {
  if (is_compiled_ || !number.varies()) throw std::logic_error("the replay has no such number");
  return lasting(number.place());
}

double* Replay::input(std::size_t index) {
  if (!is_compiled_) compile();
  return inputs_[index];
}

/// It leaves out what nothing needs, and reuses registers so that they stay in the nearest cache.
void Replay::compile() {
  is_compiled_ = true;
  for (std::size_t k = 0; k < tape_->input_count(); ++k) inputs_.push_back(lasting(k));
  const std::vector<Tape::Step>& steps = tape_->steps();
  std::vector<std::size_t> last_use(steps.size());  // 0 if there is none.
  std::vector<double*> lanes(steps.size());
  for (const auto& [place, own] : lasting_) {
    last_use[place] = steps.size();
    lanes[place] = own;
  }
  mark_last_uses(steps, last_use);
  const auto mask_of = [&](std::size_t place) { return case_mask(steps[place]); };
  std::vector<double*> spare;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    const Tape::Step& step = steps[k];
    if (last_use[k] == 0 || step.operation == Tape::Operation::input) continue;
    if (!has_operands(step)) {
      lanes[k] = constant(step.value);
      continue;
    }
    if (step.operation == Tape::Operation::within) {
      const auto [least, most] = tape_->bounds_of(step.first);
      program_.push_back({step.operation, mask_of(step.first), 0, lanes[step.first],
                          constant(least), constant(most)});
    }
    for (const std::size_t operand : {step.first, step.second}) {
      if (mask_of(operand) == 0 || last_use[operand] != k) continue;
      spare.push_back(lanes[operand]);
      last_use[operand] = 0;  // The two may be one.
    }
    if (step.operation == Tape::Operation::within) continue;
    if (lanes[k] == nullptr && !is_condition(step)) {
      if (spare.empty()) spare.push_back(registers_.emplace_back().of.data());
      lanes[k] = spare.back();
      spare.pop_back();
    }
    program_.push_back({step.operation, mask_of(step.first), mask_of(step.second),
                        lanes[step.first], lanes[step.second], lanes[k]});
  }
}

std::uint64_t Replay::run(std::size_t cases) {
  if (!is_compiled_) compile();
  const std::size_t whole_blocks = (cases + block_lanes - 1) / block_lanes * block_lanes;
  const std::uint64_t failed = LINECONST_BEST(run_program)(program_, whole_blocks);
  return failed & (~std::uint64_t{0} >> (most_cases - cases));
}

void BlockCopies::take(std::size_t lane, std::size_t width) const {
  if (!copies_.empty()) LINECONST_BEST(copy_blocks)(copies_, lane, width);
}

}  // namespace lineconst
#endif
