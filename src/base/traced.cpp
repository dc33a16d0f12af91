#include "base/traced.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

namespace lineconst {
namespace {

/// About what 250 conductors take if all of them move, since each pair must stay clear.
constexpr std::size_t most_tape_steps = 250'000;

std::uint64_t bits_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

}  // namespace

Traced Tape::input(double value) {
  Traced number(value);
  number.tape_ = this;
  number.place_ = static_cast<std::uint32_t>(inputs_++);
  steps_.push_back({.value = value});
  return number;
}

double Tape::function(Operation operation, double x) {
  if (operation == Operation::logarithm) return std::log(x);
  if (operation == Operation::sine) return std::sin(x);
  return operation == Operation::cosine ? std::cos(x) : std::round(x);
}

std::uint32_t Tape::add_once(const Step& step, std::uint64_t operands) {
  const auto [known, added] =
      places_.try_emplace({step.operation, operands}, static_cast<std::uint32_t>(steps_.size()));
  if (added) steps_.push_back(step);
  return known->second;
}

std::uint32_t Tape::place_of(const Traced& number) {
  if (number.varies()) return number.place_;
  return add_once({.operation = Operation::constant, .value = number.value_},
                  bits_of(number.value_));
}

/// Returns whether the operation compares a number with a constant, and so is now in its bounds.
bool Tape::tighten(Operation condition, const Traced& first, const Traced& second) {
  if (condition < Operation::below || condition > Operation::not_at_most ||
      first.varies() == second.varies() || std::isnan(first.value_ - second.value_))
    return false;
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const std::uint32_t place = (first.varies() ? first : second).place_;
  const double limit = (first.varies() ? second : first).value_;
  const auto [known, is_new] = bounds_.try_emplace(place, -infinity, infinity);
  if (is_new) steps_.push_back({Operation::within, place, place});
  auto& [least, most] = known->second;
  const bool is_strict = condition == Operation::below || condition == Operation::not_at_most;
  const bool first_is_less = condition == Operation::below || condition == Operation::at_most;
  if (first_is_less == first.varies()) {
    most = std::min(most, is_strict ? std::nextafter(limit, -infinity) : limit);
  } else {
    least = std::max(least, is_strict ? std::nextafter(limit, infinity) : limit);
  }
  return true;
}

Traced Tape::record(Operation operation, const Traced& first, const Traced& second, double value) {
  // The layers of one cable share an axis, wherever it lies.
  if (operation == Operation::subtract && is_same(first, second)) return 0.0;
  const bool commutes = operation == Operation::add || operation == Operation::multiply;
  if (commutes || operation == Operation::subtract || operation == Operation::divide) {
    const bool is_sum = operation == Operation::add || operation == Operation::subtract;
    const Traced neutral = is_sum ? 0.0 : 1.0;
    if (is_same(second, neutral)) return first;
    if (commutes && is_same(first, neutral)) return second;
  }
  // A tape that is full fixes every input, and then needs no more steps.
  if (steps_.size() >= most_tape_steps && !std::exchange(is_full_, true)) {
    for (std::uint32_t k = 0; k < inputs_; ++k)
      steps_.push_back({Operation::equal, k, place_of(steps_[k].value)});
  }
  Traced result(value);
  if (is_full_ || tighten(operation, first, second)) return result;
  Step step{operation, place_of(first), place_of(second), value};
  if (commutes && step.second < step.first) std::swap(step.first, step.second);
  result.tape_ = this;
  result.place_ = add_once(step, (std::uint64_t{step.first} << 32U) | step.second);
  return result;
}

}  // namespace lineconst
