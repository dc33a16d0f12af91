// What a formulation of the earth's part in Z and P must give. Each has a file in this folder.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/physics/earth/soil.hpp"
#include "lineconst/internal/message.hpp"
#include "math/lane_matrix.hpp"

namespace lineconst {

enum class PairKind : std::uint8_t { in_air, buried, mixed };

/// Two conductors as the earth sees them, or one conductor twice.
struct ConductorPair {
  double y1_m = 0.0;  ///< Heights; negative below ground.
  double y2_m = 0.0;
  double x_m = 0.0;         ///< Horizontal distance, not negative.
  double distance_m = 0.0;  ///< Between the axes; the outer radius, for a self term.

  /// H, of their heights or depths.
  [[nodiscard]] double height_sum_m() const { return std::abs(y1_m) + std::abs(y2_m); }
  [[nodiscard]] PairKind kind() const {
    if (y1_m > 0.0 && y2_m > 0.0) return PairKind::in_air;
    return y1_m > 0.0 || y2_m > 0.0 ? PairKind::mixed : PairKind::buried;
  }
};

/// The same for a block of cases.
struct PairLanes {
  PerLane y1_m{};
  PerLane y2_m{};
  PerLane x_m{};
  PerLane distance_m{};

  void set(std::size_t lane, const ConductorPair& pair) {
    y1_m.of[lane] = pair.y1_m;
    y2_m.of[lane] = pair.y2_m;
    x_m.of[lane] = pair.x_m;
    distance_m.of[lane] = pair.distance_m;
  }
  [[nodiscard]] ConductorPair at(std::size_t lane) const {
    return {y1_m.of[lane], y2_m.of[lane], x_m.of[lane], distance_m.of[lane]};
  }
  friend bool operator==(const PairLanes&, const PairLanes&) = default;
};

/// The room that a line's axes take.
struct LineExtent {
  double height_m = 0.0;  ///< The greatest, above the ground.
  double depth_m = 0.0;
  double width_m = 0.0;
  double lowest_m = 1e300;  ///< The least distance from the surface.
};

/// A limit of a formulation. A batch asks for those of every case, so it is not yet in words.
struct RangeLimit {
  const Message* warning = nullptr;  ///< A report's plots shade those whose code ends in "-range".
  double above_hz = 0.0;  ///< Its {0}. It is 0 if the line is beyond it at any frequency.
};

/// As a report prints it, in the notation of document/markup.hpp.
struct EarthFormula {
  Phrase title;
  std::string_view equations;  ///< With a semicolon between them.
  Phrase meaning;
  std::string_view source{};
};

/// A self or mutual term of the space outside the conductors, for Re s >= 0.
using EarthTerm = Complex(const ConductorPair& pair, const Earth& earth, Complex s);

/// Its impedance for a block of cases in a uniform earth.
using EarthTermLanes = ComplexPerLane(const PairLanes& pair, const ComplexPerLane& gamma_squared,
                                      std::size_t width);

/// ln(D / d), where D is the distance to the other conductor's image. Both are in the air.
[[nodiscard]] double image_logarithm(const ConductorPair& pair);

/// A perfect conductor gives images to what is in the air, and screens what is buried.
[[nodiscard]] Complex perfect_earth_potential(const ConductorPair& pair, const Earth& earth,
                                              Complex s);

/// The range of a formulation that has no limits but those of every line.
inline void exact_range(const LineExtent& /*line*/, const Earth& /*earth*/,
                        std::vector<RangeLimit>& /*limits*/) {}

struct SpectralForm;

/// Its functions are references, so that it does not compile without one.
struct EarthFormulation {
  /// Of the earth's numbers it asks only `is_magnetic`, which a batch holds each case to.
  bool (&accepts)(PairKind kind, const Earth& earth);
  EarthTerm& impedance;  ///< Z over s mu0 / 2 pi.
  EarthTerm& potential;  ///< P times 2 pi eps0.
  /// Adds its limits for this line.
  void (&range)(const LineExtent& line, const Earth& earth, std::vector<RangeLimit>& limits);
  EarthFormula formula;
  /// Whether its Z in the air is Carson's with the half-space's gamma, which runs in SIMD lanes.
  bool has_carsons_integral = false;
  EarthTermLanes* impedance_in_lanes = nullptr;  ///< If it has one of its own.
  /// Of one whose P depends on frequency, as in wideband.hpp. All of a model have one, or none.
  const SpectralForm* spectral = nullptr;

  [[nodiscard]] bool has_constant_potential() const { return spectral == nullptr; }
};

inline constexpr double negligible_exponent = 40.0;  // exp(-40) is 4e-18.

inline constexpr std::string_view carson_paper =
    "J. R. Carson, Bell System Technical Journal 5(4), 1926";
inline constexpr std::string_view pollaczek_paper =
    "F. Pollaczek, Elektrische Nachrichten-Technik 3(9), 1926";

}  // namespace lineconst
