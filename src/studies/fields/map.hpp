// The fields over the whole cross-section.
#pragma once

#include "document/picture.hpp"
#include "studies/fields/profile.hpp"

namespace lineconst {

/// Of about that many points, in a frame round the conductors and the ground below them. Throws
/// InputError for too few or too many.
[[nodiscard]] FieldMap map_of(const FieldSources& sources, std::size_t points);

/// The contours of B or E, with its limits in red.
[[nodiscard]] Picture draw_map(const FieldStudy& study, const Quantity& quantity, const Voice& say);

}  // namespace lineconst
