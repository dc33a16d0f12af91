#pragma once

#include "read/schema.hpp"

namespace lineconst {

inline constexpr std::size_t most_conductors = 2000;
inline constexpr double lowest_frequency_hz = 1e-6;
inline constexpr double highest_frequency_hz = 1e9;

/// In the order of the `kind` key's choices.
enum class LayerKind : std::uint8_t { conductor, insulation, semiconductor, wires, tape };

/// Every key of a line file. Reading, `set` and the `keys` command all work from this.
[[nodiscard]] const Schema& line_schema();

/// A file of conductors and cables.
[[nodiscard]] const Schema& library_schema();

}  // namespace lineconst
