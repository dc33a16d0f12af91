// Conductors that are not round.
#pragma once

#include <optional>

#include "line/resolve/draft.hpp"

namespace lineconst {

/// `table` is a conductor's or a core layer's, here and below.
[[nodiscard]] bool is_sector(const Node& table);

/// A body with only its size, and with its centroid measured from the point that is to be placed.
std::optional<Body> shaped_core(Draft& draft, const Node& table);

/// Turns a body as its entry asks, and moves it from the origin to that point.
void place(Body& body, Complex point, const Node& entry, const Node& table);

}  // namespace lineconst
