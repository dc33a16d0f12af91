#include "engine/replay.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "support/oracles.hpp"

namespace lineconst::test {
namespace {

/// Has every operation, and a branch. With doubles it is the reference.
template <typename T>
T formula(const T& x, const T& y) {
  using std::abs, std::cos, std::log, std::max, std::min, std::round, std::sin, std::sqrt;
  const T& same = x;
  const T common = (sqrt(abs(x - y)) * sin(x)) + (cos(y) / log(y)) + round(10.0 * x) + (x - same);
  return x < y ? max(common, x) : min(common, -y);
}

TEST(Replay, GivesTheBitsOfPlainCodeOrSaysThatACaseWentAnotherWay) {
  Tape tape;
  const Traced x = tape.input(2.0);
  const Traced y = tape.input(3.0);
  Replay replay(tape);
  const double* const results = replay.lanes_of(formula(x, y));
  Random random;
  std::array<double, Replay::most_cases> xs{};
  std::array<double, Replay::most_cases> ys{};
  for (std::size_t k = 0; k < xs.size(); ++k) {
    replay.input(0)[k] = xs[k] = random.between(2.0, 5.0);
    replay.input(1)[k] = ys[k] = random.between(2.0, 5.0);
  }
  const std::uint64_t failed = replay.run(xs.size());
  for (std::size_t k = 0; k < xs.size(); ++k) {
    ASSERT_EQ(((failed >> k) & 1U) == 0, xs[k] < ys[k]);
    if (xs[k] < ys[k]) {
      EXPECT_EQ(results[k], formula(xs[k], ys[k]));
    }
  }
}

TEST(Replay, KeepsEachBoundOpenOrClosedToTheLastBit) {
  Tape tape;
  const Traced x = tape.input(1.5);
  ASSERT_TRUE(x > 0.0 && x >= 1.0 && !(x >= 2.0) && x <= 7.0);
  Replay replay(tape);
  const std::array cases{1.0, std::nextafter(2.0, 0.0), std::nextafter(1.0, 0.0), 2.0,
                         std::numeric_limits<double>::quiet_NaN()};
  std::copy(cases.begin(), cases.end(), replay.input(0));
  EXPECT_EQ(replay.run(cases.size()), 0b11100U);
}

TEST(Replay, ServesOnlyItsOwnCaseOnceANumberIsFixedOrTheTapeIsFull) {
  for (const int steps : {0, 300'000}) {
    Tape tape;
    Traced x = tape.input(1.0);
    for (int k = 0; k < steps; ++k) x += 1.0;
    EXPECT_EQ(steps == 0 ? fixed(x) : x.first_value(), 1.0 + steps);
    Replay replay(tape);
    replay.input(0)[0] = 1.0;
    replay.input(0)[1] = 1.25;
    EXPECT_EQ(replay.run(2), 0b10U);
  }
}

}  // namespace
}  // namespace lineconst::test
