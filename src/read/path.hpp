#pragma once

#include <vector>

#include "read/schema.hpp"

namespace lineconst {

/// A key in one table of a tree. The table may not hold it yet.
struct Target {
  Node* table = nullptr;
  const Key* key = nullptr;
};

/// Follows the path in `request.key`, and makes the tables on its way. A list's entries are
/// picked by position ("wire[2]"), by phase ("wire.N"), by phase and circuit ("wire.A2") or all at
/// once ("wire.*"). Throws InputError, at the request's position, if the path leads nowhere.
[[nodiscard]] std::vector<Target> targets_of(Node& root, const Schema& schema, const Node& request);

/// Puts `change` at each target of its path. "none" removes the key, but is a conductor's own
/// value.
void put_or_remove(Node& root, const Schema& schema, const Node& change);

}  // namespace lineconst
