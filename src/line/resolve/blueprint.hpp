// All the work on a line's text, done once for many cases that differ in their numbers.
#pragma once

#include <deque>

#include "engine/model/traced_section.hpp"
#include "line/resolve/resolve.hpp"

namespace lineconst {

struct Blueprint {
  ResolvedLine line{};  ///< The case that was traced.
  TracedSection section{};
  std::vector<RatedConductorOf<Traced>> rated{};
  std::vector<std::optional<Traced>> temperatures_c{};
  /// The assumptions that quote a number that varies.
  std::vector<std::string Assumptions::*> varying_sentences{};
  bool warnings_vary = false;  ///< In their words. Every case that the tape serves draws them.
  std::deque<std::shared_ptr<Assumptions>> restated{};  ///< The Korean ones, oldest first.

  /// Gives `line` the numbers of the case that was traced.
  void copy_first_case(const VaryingNumber& see = {});
  /// Words those assumptions anew, once `line` has been given another case's numbers.
  void restate();
};

/// As `resolve`, for a line in which some nodes are inputs of the tape. It leaves there how the
/// section follows from them, and every check that they met.
[[nodiscard]] Blueprint bind(const LineSpec& spec, const Tape& tape,
                             Purpose purpose = Purpose::constants);

}  // namespace lineconst
