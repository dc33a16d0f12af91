// Whether a line, or a conductor or cable that it defines, still is what its source and status say.
// That is decided by comparing values, so it does not matter how they came to differ.
#pragma once

#include <memory>

#include "base/node.hpp"

namespace lineconst {

/// Whether a key only describes an entry, or says where it comes from.
[[nodiscard]] bool is_credit(std::string_view key);

/// The checked tree to hold an unchecked one against; null if it credits no source. A line or a
/// definition that has the credits of a built-in one, or of `earlier`, is held against that, and
/// any other against itself as it is now.
[[nodiscard]] std::shared_ptr<const Node> original_of(const Node& root,
                                                      const Node* earlier = nullptr);

/// Gives the status "edited" to each part of a checked tree that differs from the original whose
/// credits it bears, and makes its source say so. A line may lose wires and change conductors,
/// since its source is that of the positions.
void mark_departures(Node& root, const Node* original);

/// An unchecked tree, checked and so marked.
[[nodiscard]] Node judged(const Node& root, const Node* original);

/// The same tree with the statuses that this would give it, and its sources as they are.
[[nodiscard]] Node with_statuses(Node root, const Node* original);

/// As mark_departures, for the entries of a user's checked library that are copies of built-in
/// ones.
void mark_edited_copies(Node& library);

/// The name of a checked line, or else of its file. If that is the original's, and may no longer
/// describe the line, it says "(edited)".
[[nodiscard]] Text heading_of(const Node& root, const Node* original);

}  // namespace lineconst
