#pragma once

#include <vector>

#include "engine/physics/proximity/mesh.hpp"
#include "engine/physics/proximity/multipoles.hpp"
#include "engine/physics/proximity/parts.hpp"

namespace lineconst::proximity {

/// What is solved for on one part. The inner layers of a coaxial part have nothing.
struct PartUnknowns {
  Surface outer{};  ///< The waves that leave a round part,
  Surface bore{};   ///< and those that it sends into its bore.
  /// Any other shape has the current that each node stands for, and then its loop's voltage.
  Mesh mesh{};
  std::size_t first_node = 0;

  [[nodiscard]] std::size_t voltage() const { return first_node + mesh.size(); }
};

struct Unknowns {
  std::vector<PartUnknowns> parts{};
  std::size_t count = 0;
};

/// One step in a series that starts at level 0, with more harmonics and nodes each time.
struct Fineness {
  int level = 0;
  double tolerance = 0.0;
};

[[nodiscard]] int finest_level(const Layout& layout);

[[nodiscard]] Unknowns unknowns_of(const Layout& layout, Complex s, const Fineness& fineness);

}  // namespace lineconst::proximity
