// The state that the steps of `resolve` share, and the steps themselves.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/quantity.hpp"
#include "line/resolve/resolve.hpp"

namespace lineconst {

/// Where a body came from.
struct Origin {
  const Node* entry = nullptr;       ///< Its [[wire]], [[cable]], [[laying]] or [[pipe]].
  const Node* definition = nullptr;  ///< Its conductor or cable type; none for a pipe.
  const Node* layer = nullptr;       ///< None for a wire.
  std::optional<double> temperature_c{};
};

/// A line under construction. An entry with a fault is reported and left out, so that the others
/// can still be checked.
struct Draft {
  Node root;  ///< Checked against the schema.
  Catalog catalog;
  Log log{};
  ResolvedLine line{};
  std::vector<Origin> origins{};  ///< One for each body.

  /// Throws InputError past the limit on conductors.
  void add(Body body, Origin origin);

  /// Reports it if the table has more than one of these keys, or with `needed`, none.
  bool has_one_of(const Node& table, const std::vector<std::string>& keys, bool needed);

  /// Reports each of these keys that the table has, as the message's {0}.
  bool lacks(const Node& table, std::initializer_list<std::string_view> keys, const Message& fault);

  /// The definition that an entry names under `key`, if it is sound.
  const Node* definition(const Node& entry, std::string_view key, std::string_view group);

  /// x + jy from an entry's x and its height or depth.
  std::optional<Complex> position_of(const Node& entry);

  /// An entry's own temperature, or the line's.
  [[nodiscard]] std::optional<double> temperature_of(const Node& entry) const;

  /// Sets the row and the connection of a wire or a core from its entry.
  void connect(Body& body, const Node& entry, char phase);

  /// "wire A (wire[1])", "cable B of circuit 2 (laying[2])", "pipe[1]".
  [[nodiscard]] Text name_of(std::size_t body) const;
};

[[nodiscard]] inline std::string millimetres(double length_m) {
  return quantity_text(length_m, Dimension::length, "mm");
}

/// eps_r (1 - j tan delta), with the table's loss tangent.
[[nodiscard]] Complex lossy_permittivity(double relative_permittivity, const Node& table);

/// A word such as "BCA", which stands in `node`.
std::optional<std::array<char, 3>> read_phase_order(Draft& draft, const Node& node,
                                                    std::string_view word);

void add_wires(Draft& draft);
void add_cables(Draft& draft);
void check_clearances(Draft& draft);
/// Numbers parallel conductors, and reads each circuit's base and bonding.
void add_circuits(Draft& draft);
void read_transposition(Draft& draft);
void warn_of_unusual_values(Draft& draft);
/// Of keys that change nothing, and of connections that are probably not what was meant.
void warn_of_unusual_connections(Draft& draft);
void describe(Draft& draft);

}  // namespace lineconst
