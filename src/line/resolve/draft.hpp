// The state that the steps of `bind` share, and the steps themselves. They read each continuous
// value with `quantity`, so that their arithmetic and their checks serve a whole batch.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/quantity.hpp"
#include "line/resolve/blueprint.hpp"

namespace lineconst {

/// Where a body came from.
struct Origin {
  const Node* entry = nullptr;       ///< Its [[wire]], [[cable]], [[laying]] or [[pipe]].
  const Node* definition = nullptr;  ///< Its conductor or cable type; none for a pipe.
  const Node* layer = nullptr;       ///< None for a wire.
  std::optional<Traced> temperature_c{};

  /// The table that describes its metal.
  [[nodiscard]] const Node& metal() const { return layer != nullptr ? *layer : *definition; }
};

/// A line under construction. An entry with a fault is reported and left out, so that the others
/// can still be checked.
struct Draft {
  Node root;  ///< Checked against the schema.
  Catalog catalog;
  bool has_libraries = false;  ///< Of the user's.
  Purpose purpose = Purpose::constants;
  Log log{};
  TracedSection section{};
  std::vector<RatedConductorOf<Traced>> rated{};
  ResolvedLine line{};            ///< Its words.
  std::vector<Origin> origins{};  ///< One for each body.

  /// Throws InputError past the limit on conductors.
  void add(TracedBody body, Origin origin);

  /// Reports it if the table has more than one of these keys, or with `needed`, none.
  bool has_one_of(const Node& table, const std::vector<std::string>& keys, bool needed);

  /// Reports each of these keys that the table has, as the message's {0}.
  bool lacks(const Node& table, std::initializer_list<std::string_view> keys, const Message& fault);

  /// The definition that an entry names under `key`, if it is sound.
  const Node* definition(const Node& entry, std::string_view key, std::string_view group);

  /// x + jy from an entry's x and its height or depth.
  std::optional<TracedComplex> position_of(const Node& entry);

  /// An entry's own temperature, or the line's. A rating needs one, to scale the resistances from.
  [[nodiscard]] std::optional<Traced> temperature_of(const Node& entry) const;

  /// Sets the row and the connection of a wire or a core from its entry.
  void connect(TracedBody& body, const Node& entry, char phase);

  /// "wire A (wire[1])", "cable B of circuit 2 (laying[2])", "pipe[1]".
  [[nodiscard]] Text name_of(std::size_t body) const;
};

[[nodiscard]] inline std::string millimetres(const Traced& length_m) {
  return quantity_text(shown(length_m), Dimension::length, "mm");
}

/// eps_r (1 - j tan delta), with the table's loss tangent.
[[nodiscard]] TracedComplex lossy_permittivity(Traced relative_permittivity, const Node& table);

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
/// Of connections that are probably not what was meant.
void warn_of_unusual_connections(Draft& draft);
/// Says why keys change nothing in this line, where reading them does not show it.
void pass_over_idle_keys(Draft& draft);
/// Words the assumptions, and so finishes the blueprint.
[[nodiscard]] Blueprint described(Draft& draft, const Text& heading, const Tape& tape);

/// In line/rating/. Throws InputError for a line that no method covers.
[[nodiscard]] std::shared_ptr<const RatedLine> read_for_rating(Draft& draft);

/// Turns the field solver on if it is asked for or needed, and reports what it cannot take.
void read_proximity(Draft& draft);

/// `table` is a conductor's or a core layer's, here and below.
[[nodiscard]] bool is_sector(const Node& table);

/// A body with only its size, and with its centroid measured from the point that is to be placed.
std::optional<TracedBody> shaped_core(Draft& draft, const Node& table);

/// Turns a body as its entry asks, and moves it from the origin to that point.
void place(TracedBody& body, TracedComplex point, const Node& entry, const Node& table);

/// One metal layer of a cable or a pipe, with the coats up to the next.
struct Shell {
  TracedBody body{};
  const Node* layer = nullptr;
  std::optional<Traced> temperature_c{};
};

struct LayerUse {
  std::string_view owner{};
  /// For a pipe, whose first layer surrounds this bore. Zero for a cable, whose first is its core.
  Traced bore_radius_m = 0.0;
  std::optional<Traced> core_temperature_c{};
  std::optional<Traced> screen_temperature_c{};
};

/// The shells that a table's `layers` describe, from the inside out; none if there is a fault.
std::vector<Shell> read_layers(Draft& draft, const Node& table, const LayerUse& use);

struct Radii {
  Traced inner_m = 0.0;
  Traced outer_m = 0.0;
};

/// A wire or a core with only its size. It lies about the point that its entry will place.
std::optional<TracedBody> bare_core(Draft& draft, const Node& table);

[[nodiscard]] inline Radii radii_of(const TracedBody& body) {
  return {.inner_m = body.metal.tube.inner_radius_m, .outer_m = body.metal.tube.outer_radius_m};
}

/// What the metal of a table is used as.
struct MetalUse {
  std::string_view owner{};  ///< The name of the conductor or cable, for messages.
  Radii radii{};
  std::optional<Traced> temperature_c{};
  Traced path_length = 1.0;  ///< Of the current, per length of line: for a helix or corrugation.
  bool encloses = false;     ///< A sheath's three surface impedances need the exact tube.
};

/// Of the resistance at 20 degC, for that table's metal.
[[nodiscard]] Traced temperature_coefficient(const Node& table);

/// The resistance, permeability and models in a conductor's or a layer's table.
std::optional<TracedMetal> read_metal(Draft& draft, const Node& table, const MetalUse& use);

template <typename T>
[[nodiscard]] T coat_thickness_m(const BodyOf<T>& body) {
  return body.coat_radius_m() - body.surface_radius_m();
}

/// How far something may press into a shape: a hundredth of its insulation, for sizes that were
/// typed rounded. Negative for bare metal, which must not even be touched.
[[nodiscard]] double give_m(const Body& body);

/// How far a shape reaches from its axis along a direction of unit length.
[[nodiscard]] double extent_toward(const Body& body, Complex direction);

/// Whether two straight edges cross or touch.
[[nodiscard]] bool edges_meet(const Edge& first, const Edge& second);

/// One of the two may be round.
[[nodiscard]] bool shapes_overlap(const Body& first, const Body& second);

}  // namespace lineconst
