#pragma once

#include <cstddef>
#include <vector>

#include "engine/reduction/kron.hpp"
#include "engine/reduction/transposition.hpp"

namespace lineconst {

/// How a line's conductors are connected, in terms of its loops and with none of its dimensions.
struct Wiring {
  /// One for each body, and then one for each circuit that has an earthing resistance.
  std::size_t loops = 0;
  std::size_t closed_paths = 0;
  std::size_t kept_rows = 0;
  /// For each stretch of the cross-bonding: its share, and the loops of each current path.
  std::vector<double> shares{};
  std::vector<std::vector<Combination>> paths{};
  /// For each stretch and each kept row: the loop voltages when that row alone is at 1 V.
  std::vector<std::vector<Combination>> voltages{};
  /// The same, one stretch after another, without the bare bodies in the soil, which hold no
  /// charge.
  std::vector<Combination> drives{};
};

[[nodiscard]] Wiring wiring_of(const CrossSection& section, const Terminals& terminals,
                               const std::vector<Stretch>& stretches);

}  // namespace lineconst
