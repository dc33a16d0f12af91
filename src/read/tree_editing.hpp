// A tree changed as an editor asks, whether or not it is valid.
#pragma once

#include "lineconst/internal/editing.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// Any action but "define". Throws InputError if the path leads nowhere.
void edit_tree(Node& root, const Schema& schema, const Edit& edit);

/// The schema of a table's own kind, if it has a sound one; else the general one.
[[nodiscard]] const Schema* variant_for(const Node& table, const Schema* general);

/// With its value in SI, and a choice in its standard spelling.
[[nodiscard]] Node checked_copy(Node node, const Key& key);

}  // namespace lineconst
