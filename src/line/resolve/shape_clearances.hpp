// The room that a body takes when it is not round.
#pragma once

#include "engine/model/body.hpp"

namespace lineconst {

[[nodiscard]] inline double coat_thickness_m(const Body& body) {
  return body.coat_radius_m() - body.surface_radius_m();
}

/// How far something may press into a shape: a hundredth of its insulation, for sizes that were
/// typed rounded. Negative for bare metal, which must not even be touched.
[[nodiscard]] double give_m(const Body& body);

/// How far any body reaches from its axis along a direction of unit length.
[[nodiscard]] double extent_toward(const Body& body, Complex direction);

/// Whether two straight edges cross or touch.
[[nodiscard]] bool edges_meet(const Edge& first, const Edge& second);

/// One of the two may be round.
[[nodiscard]] bool shapes_overlap(const Body& first, const Body& second);

}  // namespace lineconst
