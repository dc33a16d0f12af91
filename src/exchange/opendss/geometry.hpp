#pragma once

#include "exchange/opendss/conductors.hpp"

namespace lineconst::opendss {

/// A LineGeometry, or a Line on a spacing, as the tree of a line file. Its rows come out in the
/// order of its conductors.
[[nodiscard]] Node tree_of(const Object& geometry, const Conditions& conditions, Log& log);

}  // namespace lineconst::opendss
