// The batches that are timed. They use only the public interface.
#pragma once

#include <array>
#include <deque>
#include <string>
#include <vector>

#include "lineconst/batch.hpp"

namespace lineconst::works {

struct Work {
  Line line;
  std::size_t count = 0;
  std::vector<BatchColumn> columns{};
  std::deque<std::vector<double>> numbers{};  ///< The columns point into these two.
  std::vector<std::string> conductors{};
};

inline constexpr std::array<const char*, 4> phase_conductors{"KS ACSR 58", "KS ACSR 95",
                                                             "KS ACSR 160", "KS ACSR 240"};

/// A million poles. Its numbers are each wire's x and height and then the earth's resistivity, and
/// its text is the phase conductor.
[[nodiscard]] const Work& a();
/// A tower of 26 conductors, and three buried cables, at 1,000 frequencies.
[[nodiscard]] const Work& b();
[[nodiscard]] const Work& c();
/// A million poles that differ in temperature, sag, and the phases' diameter and resistance.
[[nodiscard]] const Work& e();

}  // namespace lineconst::works
