#pragma once

#include <memory>

#include "base/node.hpp"

namespace lineconst {

/// The tree of a TOML text, with each table's keys in the file's order. Throws InputError.
[[nodiscard]] Node read_toml(const std::shared_ptr<const Source>& source);

}  // namespace lineconst
