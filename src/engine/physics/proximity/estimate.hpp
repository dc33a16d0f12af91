#pragma once

#include <optional>
#include <utility>

#include "engine/model/cross_section.hpp"

namespace lineconst::proximity {

/// A body further from a neighbour than the root of this, in the neighbour's radii, is never close.
inline constexpr double squared_reach = 250.0;

/// A phase conductor, and a neighbour in which its field drives an eddy loss above this share of
/// its own. It is a quick estimate from the first harmonic, for round conductors.
[[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> close_pair(
    const CrossSection& section, double frequency_hz, double share);

}  // namespace lineconst::proximity
