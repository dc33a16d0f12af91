#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lineconst {

/// A horizontal layer of soil.
struct EarthLayer {
  double thickness_m = 0.0;
  double resistivity_ohm_m = 0.0;
  std::optional<double> relative_permittivity{};  ///< None neglects displacement current.
  double relative_permeability = 1.0;
};

/// The medium under the line: a half-space, with any layers on top of it.
struct Earth {
  double resistivity_ohm_m = 0.0;
  std::optional<double> relative_permittivity{};
  double relative_permeability = 1.0;
  std::vector<EarthLayer> layers{};  ///< From the surface down.
  /// Where EarthModel::emtp cuts Carson's series short. With 0 the earth conducts perfectly.
  std::optional<int> carson_terms{};

  /// What lies below the layers, as a layer whose thickness means nothing.
  [[nodiscard]] EarthLayer half_space() const {
    return {.resistivity_ohm_m = resistivity_ohm_m,
            .relative_permittivity = relative_permittivity,
            .relative_permeability = relative_permeability};
  }
  /// Whether one resistivity describes it, as Carson's and Pollaczek's formulas assume.
  [[nodiscard]] bool is_plain() const {
    return layers.empty() && !relative_permittivity && relative_permeability == 1.0;
  }
};

/// The method that gives the earth-return impedance.
enum class EarthModel : std::uint8_t { carson, deri, modified_carson, emtp };

inline constexpr std::array<std::string_view, 4> earth_model_names{"carson", "deri",
                                                                   "modified-carson", "emtp"};

}  // namespace lineconst
