#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/traced.hpp"
#include "engine/model/metal.hpp"
#include "engine/model/outline.hpp"
#include "engine/model/row.hpp"

namespace lineconst {

/// A layer of insulation, or a semiconducting screen, round a conductor.
template <typename T>
struct CoatOf {
  T inner_radius_m{};
  T outer_radius_m{};
  /// Relative, as eps_r (1 - j tan delta). A semiconducting screen has none: it is a conductor
  /// for the electric field and a gap for the magnetic one.
  std::optional<ComplexOf<T>> permittivity{};
  T relative_permeability{1.0};

  friend bool operator==(const CoatOf&, const CoatOf&) = default;
};
using Coat = CoatOf<double>;

/// Equal wires spaced evenly on a circle, which share their current equally: a concentric
/// neutral, or a bundle taken as one conductor.
template <typename T>
struct RingOf {
  int count = 0;
  T radius_m{};  ///< To the wires' centres.
  /// For the field solver: not laid in a helix, so that they share a voltage and not a current.
  bool straight = false;

  friend bool operator==(const RingOf&, const RingOf&) = default;
};
using Ring = RingOf<double>;

/// How a conductor is connected along the line.
enum class Connection : std::uint8_t {
  kept,      ///< It has a row in the reduced matrices.
  grounded,  ///< At both ends: no voltage.
  open,      ///< Grounded at one point only: no series current in Z, no voltage in Y.
};

/// One piece of metal with the insulation that it wears. Wires, cable layers and pipes are all
/// bodies; a cable is bodies inside one another.
template <typename T>
struct BodyOf {
  MetalOf<T> metal{};  ///< Of one wire, in a ring.
  std::optional<RingOf<T>> ring{};
  std::vector<CoatOf<T>> coats{};  ///< From the inside out.
  T x_m{};
  T y_m{};  ///< Mean height over a span; negative below ground.
  /// The body that surrounds it, which always comes later in the list.
  std::optional<std::size_t> enclosure{};
  /// Relative permittivity of the space between its bore and the bodies inside. None where a
  /// semiconducting screen or the insulation itself lines the bore.
  std::optional<ComplexOf<T>> filling{};
  T conductance_s_per_m{};  ///< Leakage to its enclosure, or to earth.
  Row row{};
  Connection connection = Connection::kept;
  /// Of a conductor that is not round, about its centroid. Its tube is then the solid wire of the
  /// same area, and its coats have their thickness over that wire.
  Outline outline{};
  T proximity_factor{1.0};  ///< k_p of IEC 60287-1-1, for the field solver.

  [[nodiscard]] ComplexOf<T> axis() const { return {x_m, y_m}; }
  /// The radii at which its current is referred to the spaces inside and outside.
  [[nodiscard]] T bore_radius_m() const {
    return ring ? ring->radius_m : metal.tube.inner_radius_m;
  }
  [[nodiscard]] T surface_radius_m() const {
    return ring ? ring->radius_m : metal.tube.outer_radius_m;
  }
  /// Where the surrounding medium starts, for the fields.
  [[nodiscard]] T coat_radius_m() const {
    return coats.empty() ? surface_radius_m() : coats.back().outer_radius_m;
  }
  /// The room that it takes.
  [[nodiscard]] T overall_radius_m() const {
    if (!outline.empty()) return reach_from(outline, 0.0) + coat_radius_m() - surface_radius_m();
    return coat_radius_m() + (ring && coats.empty() ? metal.tube.outer_radius_m : T{});
  }
  /// Whether it touches the soil, with no insulation between.
  [[nodiscard]] bool is_bare_in_earth() const {
    for (const CoatOf<T>& coat : coats) {
      if (coat.permittivity) return false;
    }
    return y_m < 0.0 && !enclosure;
  }

  friend bool operator==(const BodyOf&, const BodyOf&) = default;
};
using Body = BodyOf<double>;

}  // namespace lineconst
