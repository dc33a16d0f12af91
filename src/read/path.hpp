#pragma once

#include <vector>

#include "lineconst/line.hpp"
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

/// The key at which a path would end, in any tree; null if there is none.
[[nodiscard]] const Key* key_at(const Schema& schema, std::string_view path);

/// A setting as a change: a value whose key is its path, and whose position is its origin.
[[nodiscard]] Node change_of(const Setting& setting);

/// "none", in any letter case.
[[nodiscard]] bool means_none(const Node& value);

/// Puts `change` at each target of its path, in a file of any kind. A list is written with commas.
/// "none" removes the key, unless it is a choice or stands for a conductor.
void apply_setting(Node& root, const Schema& schema, const Node& change);

}  // namespace lineconst
