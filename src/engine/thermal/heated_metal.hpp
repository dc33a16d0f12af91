#pragma once

#include "engine/model/metal.hpp"

namespace lineconst {

/// No conductor survives this, so a heat balance that needs more has no solution.
inline constexpr double hottest_c = 600.0;

/// Metal whose resistivity rises in a straight line with its temperature.
struct HeatedMetal {
  Metal at_20_c{};
  double per_kelvin = 0.0;  ///< At 20 degC.

  [[nodiscard]] Metal at(double celsius) const {
    Metal metal = at_20_c;
    metal.tube.resistivity_ohm_m *= 1.0 + (per_kelvin * (celsius - 20.0));
    return metal;
  }
};

}  // namespace lineconst
