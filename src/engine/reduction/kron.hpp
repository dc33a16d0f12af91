#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/model/cross_section.hpp"
#include "math/lane_matrix.hpp"

namespace lineconst {

/// Where each conductor ends: the matrix B that maps conductors to the rows that are kept.
struct Terminals {
  std::vector<Row> rows;                           ///< Phases by circuit, then whatever else.
  std::vector<std::optional<std::size_t>> row_of;  ///< For each body; none if it is eliminated.
};

[[nodiscard]] Terminals terminals_of(const std::vector<Body>& bodies);

/// The paths that current can take, each as a sum of conductors; the closed ones come first.
///
/// Each kept row's current is sent along its first conductor. What differs from that flows in
/// closed paths, with no voltage round them: a grounded conductor and the earth, or two conductors
/// in parallel. Eliminating those gives (B' Z^-1 B)^-1, which is Kron's reduction and the exact
/// merging of bundles in one step. An open conductor is in no path.
[[nodiscard]] std::vector<Combination> current_paths(const std::vector<Body>& bodies,
                                                     const Terminals& terminals);

/// The current in each body (rows) for a unit current in each kept row (columns), from the paths'
/// impedance matrix once `eliminate` has removed the closed ones.
[[nodiscard]] ComplexMatrix current_shares(const std::vector<Combination>& paths,
                                           const Terminals& terminals,
                                           const LaneMatrix& eliminated);

}  // namespace lineconst
