#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/log.hpp"

namespace lineconst {

/// Values are held in SI, with angles in radians and temperatures in degrees Celsius.
enum class Dimension : std::uint8_t {
  length,
  area,
  angle,
  frequency,
  temperature,
  per_kelvin,
  voltage,
  current,
  power,
  resistance,
  resistivity,
  resistance_per_length,
  conductance_per_length,
  capacitance_per_length,
  inductance_per_length,
  inductance,
  capacitance,
  conductance,
  time,
  speed,
  irradiance,
  thermal_resistivity,
  mass_per_length,
  flux_density,
  voltage_per_length,
};

struct Unit {
  double factor = 1.0;
  double offset = 0.0;

  [[nodiscard]] double in_si(double number) const { return (number * factor) + offset; }
};

/// A unit as people type it: any case where that is unambiguous, and symbols such as Ω·m or ㎟.
[[nodiscard]] std::optional<Unit> find_unit(std::string_view text, Dimension dimension);

/// The first dimension that spells this unit so, or else in another case.
[[nodiscard]] std::optional<Dimension> dimension_of(std::string_view unit);

[[nodiscard]] Phrase dimension_name(Dimension dimension);

/// The value of a node such as "13.06 m" in SI. A bare number is a fault, except for 0.
/// `usual_unit` goes into the advice; the dimension's first unit stands in for an empty one.
[[nodiscard]] std::optional<double> read_quantity(const Node& node, Dimension dimension, Log& log,
                                                  std::string_view usual_unit = {});

/// A value in SI as text in the given unit, or the dimension's first, to six digits.
[[nodiscard]] std::string quantity_text(double value, Dimension dimension,
                                        std::string_view unit = {});

/// "200 Ω·m" for "200 ohm*m".
[[nodiscard]] std::string with_symbols(std::string quantity);

}  // namespace lineconst
