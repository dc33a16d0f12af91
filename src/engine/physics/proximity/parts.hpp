// A cross-section as the magnetic field sees it. Each wire of a ring is a part by itself, and
// only a tube divides one space from another.
#pragma once

#include <optional>
#include <vector>

#include "engine/model/body.hpp"

namespace lineconst::proximity {

/// One connected piece of metal.
struct Part {
  std::size_t body = 0;
  Complex centre{};
  Metal metal{};
  Outline outline{};  ///< In place. Empty if it is round.
  bool in_ring = false;
  std::optional<std::size_t> wall{};  ///< The tube round it, which comes later in the list.
  std::vector<std::size_t> inside{};  ///< The parts whose wall it is.
  /// Round, and holding at most one such part on its axis: it keeps its harmonics apart.
  bool is_coaxial = false;

  [[nodiscard]] bool is_round() const { return outline.empty(); }
  [[nodiscard]] double radius_m() const { return metal.tube.outer_radius_m; }
  [[nodiscard]] double bore_m() const { return metal.tube.inner_radius_m; }
  /// The distance from a point outside it to its surface.
  [[nodiscard]] double gap_to(Complex point) const;
};

struct Layout {
  std::vector<Part> parts{};
  std::vector<std::size_t> in_the_open{};
  /// The currents that the field is solved for, as each part's own plus all inside it. A column
  /// for the loop of each body (see loops.hpp); then, in a ring of straight wires, one for each
  /// current that can circulate among them.
  RealMatrix loop_currents{};

  /// Those that share a space with a part, itself among them.
  [[nodiscard]] const std::vector<std::size_t>& neighbours_of(std::size_t part) const {
    const std::optional<std::size_t> wall = parts[part].wall;
    return wall ? parts[*wall].inside : in_the_open;
  }
};

[[nodiscard]] std::size_t part_count(const std::vector<Body>& bodies);
[[nodiscard]] Layout layout_of(const std::vector<Body>& bodies);

}  // namespace lineconst::proximity
