#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/model/constants.hpp"

namespace lineconst {

enum class SoilModel : std::uint8_t {
  constant,
  alipio_visacro,
  cigre,
  portela,
  messier,
  longmire_smith
};

inline constexpr std::array<std::string_view, 6> soil_model_names{
    "constant", "alipio-visacro", "cigre", "portela", "messier", "longmire-smith"};

/// What such a soil's admittivity has beyond its conductivity at low frequency, both in S/m.
[[nodiscard]] Complex dispersive_admittivity(SoilModel model, double conductivity, Complex s);

/// Relative, of a soil for which none is given.
inline constexpr double usual_soil_permittivity = 10.0;

/// A uniform soil.
template <typename T>
struct SoilOf {
  T resistivity_ohm_m{};                     ///< At low frequency.
  std::optional<T> relative_permittivity{};  ///< None neglects displacement current.
  T relative_permeability{1.0};
  SoilModel dispersion = SoilModel::constant;  ///< Any other has a permittivity of its own.

  [[nodiscard]] bool has_permittivity() const {
    return relative_permittivity || dispersion != SoilModel::constant;
  }
  /// Relative. It holds all that the admittivity has beyond 1 / rho, and so any dispersion.
  [[nodiscard]] Complex permittivity_at(Complex s) const {
    if (dispersion == SoilModel::constant) return relative_permittivity.value_or(0.0);
    return dispersive_admittivity(dispersion, 1.0 / resistivity_ohm_m, s) / (s * eps0);
  }
  /// The admittivity, in S/m.
  [[nodiscard]] Complex at(Complex s) const {
    return (1.0 / resistivity_ohm_m) + (s * eps0 * permittivity_at(s));
  }
  /// s mu at(s) in 1/m^2, less the air's s^2 / c^2 if displacement current counts. Its terms are
  /// kept apart, so that those of the soil and the air cancel exactly.
  [[nodiscard]] Complex gamma_squared(Complex s) const {
    const Complex conduction = s * (mu0 * relative_permeability / resistivity_ohm_m);
    if (!has_permittivity()) return conduction;
    const Complex excess = (relative_permeability * permittivity_at(s)) - 1.0;
    return conduction + s * s * (excess / (light_speed * light_speed));
  }
};
using Soil = SoilOf<double>;

/// gamma in 1/m: the inverse of the complex depth of penetration.
[[nodiscard]] inline Complex earth_propagation(const Soil& soil, Complex s) {
  return std::sqrt(soil.gamma_squared(s));
}

template <typename T>
struct EarthLayerOf : SoilOf<T> {
  T thickness_m{};
};
using EarthLayer = EarthLayerOf<double>;

/// The medium under the line: a half-space of soil, with any horizontal layers on top of it.
template <typename T>
struct EarthOf : SoilOf<T> {
  std::vector<EarthLayerOf<T>> layers{};  ///< From the surface down.
  /// Where EarthModel::emtp cuts Carson's series short. With 0 the earth conducts perfectly.
  std::optional<int> carson_terms{};

  /// Whether one resistivity describes it, as Carson's and Pollaczek's formulas assume.
  [[nodiscard]] bool is_plain() const {
    return layers.empty() && !this->has_permittivity() && !is_magnetic();
  }
  [[nodiscard]] bool is_magnetic() const {
    return this->relative_permeability != 1.0 ||
           std::any_of(layers.begin(), layers.end(),
                       [](const SoilOf<T>& layer) { return layer.relative_permeability != 1.0; });
  }
};
using Earth = EarthOf<double>;

}  // namespace lineconst
