#pragma once

#include "document/document.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/fields.hpp"

namespace lineconst {

/// The voltage along a wire that follows a feeder with [earthing] from its source to a node: in a
/// line-ground fault there, and under load. Throws InputError.
[[nodiscard]] Document route_document(const Feeder& feeder, const std::string& node,
                                      const ProfileOptions& options);

}  // namespace lineconst
