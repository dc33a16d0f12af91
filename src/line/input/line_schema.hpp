#pragma once

#include <array>

#include "read/schema.hpp"

namespace lineconst {

inline constexpr std::size_t most_conductors = 2000;
inline constexpr double lowest_frequency_hz = 1e-6;
inline constexpr double highest_frequency_hz = 1e9;
/// Below that of any material: an EMTP deck uses it to make up for the inductance of a core.
inline constexpr double least_insulation_permeability = 0.01;

/// In the order of the `kind` key's choices.
enum class LayerKind : std::uint8_t { conductor, insulation, semiconductor, wires, tape };

struct Material {
  std::string_view name;
  double resistivity_ohm_m;       ///< At 20 degC.
  double temperature_per_kelvin;  ///< The resistance's coefficient at 20 degC.
};

/// The first four are those of IEC 60287-1-1, Table 1; the alloy is AL2 of EN 50183.
inline constexpr std::array<Material, 5> materials{{
    {"aluminium", 2.8264e-8, 4.03e-3},
    {"copper", 1.7241e-8, 3.93e-3},
    {"lead", 21.4e-8, 4.0e-3},
    {"steel", 13.8e-8, 4.5e-3},
    {"aluminium-alloy", 3.284e-8, 3.6e-3},
}};

/// Every key of a line file. Reading, `set` and the `keys` command all work from this.
[[nodiscard]] const Schema& line_schema();

/// A file of conductors and cables.
[[nodiscard]] const Schema& library_schema();

}  // namespace lineconst
