#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/model/body.hpp"
#include "engine/physics/earth/models.hpp"

namespace lineconst {

namespace proximity {
class FieldSolver;
}

enum class Bonding : std::uint8_t { both_ends, single_point, cross_bonded, none };

inline constexpr std::array<std::string_view, 4> bonding_names{"both-ends", "single-point",
                                                               "cross-bonded", "none"};

/// What a circuit's earthing resistances are in series with.
enum class EarthingPath : std::uint8_t {
  screens,  ///< The source and the fault lie beyond its ends.
  earth,    ///< They are earthed at its own earth bars.
};

template <typename T>
struct CircuitOf {
  int number = 1;
  std::optional<T> base_voltage_v{};  ///< Line to line.
  Bonding bonding = Bonding::both_ends;
  std::optional<std::array<double, 3>> minor_sections_m{};  ///< Equal when absent.
  bool transposes_cores = false;  ///< At each joint of a cross-bonded circuit.
  T earthing_resistance_ohm{};    ///< At each end.
  EarthingPath earthing_path = EarthingPath::screens;
  /// The distance between those ends, where it is known.
  std::optional<T> bonded_length_m{};
};
using Circuit = CircuitOf<double>;

enum class TranspositionKind : std::uint8_t { none, full, circuit_wise, sections };

inline constexpr std::array<std::string_view, 4> transposition_names{"none", "full", "circuit-wise",
                                                                     "sections"};

/// A stretch of line between two transposition towers.
template <typename T>
struct TranspositionSectionOf {
  T share{};  ///< Of the whole length.
  /// For each circuit, the position that phases A, B and C take, named by its usual phase.
  std::vector<std::array<char, 3>> positions{};
};
using TranspositionSection = TranspositionSectionOf<double>;

template <typename T>
struct TranspositionOf {
  TranspositionKind kind = TranspositionKind::none;
  std::vector<TranspositionSectionOf<T>> sections{};
};
using Transposition = TranspositionOf<double>;

/// A line as the physics sees it: valid values in SI, and no names. Its numbers are doubles, or
/// Traced while it stands for many cases.
template <typename T>
struct CrossSectionOf {
  std::vector<BodyOf<T>> bodies{};  ///< Wires, cables and pipes, each from the inside out.
  EarthOf<T> earth{};
  EarthModel earth_model = EarthModel::carson;
  PipeWall pipe_wall = PipeWall::finite;
  T frequency_hz{};
  std::vector<CircuitOf<T>> circuits{};  ///< Those with a phase conductor, by number.
  TranspositionOf<T> transposition{};
  std::optional<T> base_power_va{};
  std::optional<T> length_m{};
  /// With one, the fields in and between the conductors are solved to this relative accuracy.
  std::optional<T> proximity_tolerance{};
  /// Of those fields. Copies of the section share it, and so what it has found.
  std::shared_ptr<proximity::FieldSolver> solver{};

  [[nodiscard]] std::vector<Row> rows() const {
    std::vector<Row> all;
    all.reserve(bodies.size());
    for (const BodyOf<T>& body : bodies) all.push_back(body.row);
    return all;
  }

  /// Its place in `circuits`, or their count if there is no such circuit.
  [[nodiscard]] std::size_t circuit_index(int number) const {
    std::size_t index = 0;
    while (index < circuits.size() && circuits[index].number != number) ++index;
    return index;
  }
};
using CrossSection = CrossSectionOf<double>;

}  // namespace lineconst
