#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "line/input/catalog.hpp"

namespace lineconst {

namespace proximity {
class FieldSolver;
}

/// What the user wrote, from any reader: a tree with the keys of a line file, not yet checked.
struct LineSpec {
  Node root{};
  std::shared_ptr<const Catalog> catalog{};  ///< The libraries in which its names are looked up.
  /// From its reader. One of several lines that could not be read has its errors here, and
  /// `resolve` throws them.
  std::vector<Diagnostic> warnings{};
  std::string picked_by{};  ///< What picks it from its file: "--case 2".
  /// Its cables and then its wires are listed as its buses' nodes are, and a line code follows
  /// that.
  bool in_bus_order = false;
  std::shared_ptr<proximity::FieldSolver> solver{};  ///< See `sharing_fields`.
  std::shared_ptr<const Node> original{};  ///< What its source vouches for; see departures.hpp.
};

/// "phase_conductor" for "phase", and likewise for the neutral and the ground wire; any other
/// path as it is.
[[nodiscard]] std::string_view full_path(std::string_view path);

/// Why a value is unused when this later change sets the same path.
[[nodiscard]] Text replaced_by(const Node& change);

/// As Line::set. The value's key is the path, and its position goes with it into the tree.
void apply_change(Node& root, const Node& change);
/// The same for a flag or a call, which may also name libraries.
void set_value(LineSpec& line, const Node& change);

[[nodiscard]] bool is_flag(const Position& at);

/// Whether a value that was given at that position is still in the tree.
[[nodiscard]] bool holds_value_from(const Node& tree, const Position& at);

}  // namespace lineconst
