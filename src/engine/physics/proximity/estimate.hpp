#pragma once

#include <optional>
#include <utility>

#include "engine/model/traced_section.hpp"

namespace lineconst::proximity {

/// A phase conductor, and a neighbour in which its field drives an eddy loss above this share of
/// its own. It is a quick estimate from the first harmonic, for round conductors.
[[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> close_pair(
    const CrossSection& section, double frequency_hz, double share);

/// Negative in each case for which `close_pair` would find none without a Bessel function.
[[nodiscard]] Traced closeness(const TracedSection& section, double share);

}  // namespace lineconst::proximity
