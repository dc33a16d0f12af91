#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lineconst {

/// In the order of a reduced matrix's rows.
enum class Role : std::uint8_t { phase, neutral, ground_wire, screen, pipe };

/// What a conductor, or a row of a matrix, stands for.
struct Row {
  Role role = Role::phase;
  int layer = 0;  ///< Among a cable's screens or a pipe's walls: 0 is the sheath, 1 the armour.
  int circuit = 1;
  char phase = 'A';  ///< A, B, C, N or G; a screen has its core's. Unused on a pipe.
  int index = 0;     ///< From 1, left to right, where several are in parallel; otherwise 0.

  /// Whether it belongs to phase A, B or C, as the conductor or as one of its screens.
  [[nodiscard]] bool follows_phase() const { return role != Role::pipe && phase <= 'C'; }

  /// The row that it ends in. Parallel wires and cores merge; their screens do not.
  [[nodiscard]] Row terminal() const {
    Row merged = *this;
    if (role < Role::screen) merged.index = 0;
    return merged;
  }

  friend bool operator==(const Row&, const Row&) = default;
  friend bool operator<(const Row& left, const Row& right);
};

/// "A", "N", "A.2" (second subconductor), "B.sheath", "pipe"; "A1", "A2" with several circuits.
[[nodiscard]] std::vector<std::string> labels_of(const std::vector<Row>& rows);

}  // namespace lineconst
