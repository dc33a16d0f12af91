#pragma once

#include <cstdint>

#include "engine/model/constants.hpp"

namespace lineconst {

/// How thick a pipe's wall is taken to be for the eddy currents that its cores drive.
enum class PipeWall : std::uint8_t {
  finite,
  infinite,  ///< EMTP's assumption. It holds once the wall is thicker than the skin depth.
};

/// The metal of a round conductor. ACSR is the tube that its aluminium fills.
template <typename T>
struct TubeOf {
  T inner_radius_m{};  ///< Zero for a solid wire.
  T outer_radius_m{};
  T resistivity_ohm_m{};  ///< At the operating temperature, over the tube's whole area.
  T relative_permeability{1.0};

  [[nodiscard]] T area_m2() const {
    return pi * (outer_radius_m - inner_radius_m) * (outer_radius_m + inner_radius_m);
  }
  [[nodiscard]] T resistance_ohm_per_m() const { return resistivity_ohm_m / area_m2(); }

  friend bool operator==(const TubeOf&, const TubeOf&) = default;
};
using Tube = TubeOf<double>;

enum class ResistanceModel : std::uint8_t { bessel, square_root, constant };
enum class InductanceModel : std::uint8_t { bessel, square_root, constant, gmr, none };

/// A tube and the way to find its internal impedance. R and L are chosen independently.
template <typename T>
struct MetalOf {
  TubeOf<T> tube{};
  ResistanceModel resistance = ResistanceModel::bessel;
  InductanceModel inductance = InductanceModel::bessel;
  T gmr_m{};           ///< For InductanceModel::gmr.
  T skin_factor{1.0};  ///< k_s of IEC 60287-1-1; below 1 for a segmental core.

  friend bool operator==(const MetalOf&, const MetalOf&) = default;
};
using Metal = MetalOf<double>;

}  // namespace lineconst
