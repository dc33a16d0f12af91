// --current and --voltage: one value for every circuit, for one circuit, or for one row.
#pragma once

#include "lineconst/internal/registry.hpp"
#include "lineconst/sheaths.hpp"

namespace lineconst {

[[nodiscard]] Option current_option();

struct GivenPhasors {
  std::vector<PhaseCurrent> values{};  ///< In A, or in V to earth.
  std::vector<std::string> open{};     ///< The rows whose voltage is "open".
};

/// "400 A" is a balanced set in every circuit, "2=400 A" one in circuit 2, and "B2=8 kA@-120 deg"
/// one row's. The narrower takes the place of the wider. A set's voltage is that between its
/// phases.
[[nodiscard]] GivenPhasors phasors_of(const Request& request, const std::string& flag,
                                      const Line& line);

}  // namespace lineconst
