// Conductors in the air and their images, for a block of cases at once.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "math/lane_matrix.hpp"

namespace lineconst {

/// One number for each case of a block. A block of one uses the first.
struct alignas(64) PerLane {
  std::array<double, block_lanes> of{};
};

struct OverheadAxis {
  PerLane x_m{};
  PerLane height_m{};
  PerLane radius_m{};  ///< Over any covering.
};

/// What no frequency changes, for each pair of conductors.
struct Images {
  LaneMatrix logarithm;   ///< ln(D / d), with D the distance to the image and d the direct one.
  LaneMatrix offset;      ///< H + jx, with H the sum of the heights and x >= 0.
  LaneMatrix log_offset;  ///< Its logarithm.
};

void find_images(const std::vector<OverheadAxis>& axes, std::size_t width, Images& images);

/// The frequency and the soil of each case, with Re s >= 0, as real and imaginary parts.
struct EarthLanes {
  std::array<PerLane, 2> s{};
  std::array<PerLane, 2> gamma_squared{};
};

/// Sets the entries (rows[i], rows[j]) to the impedance in ohm/m of the air and a uniform earth:
///
///   (s mu0 / 2 pi) [ln(D / d) + carson_correction]
void set_carson_impedance(const Images& images, const EarthLanes& earth,
                          const std::vector<std::size_t>& rows, LaneMatrix& z);

/// What a resistive earth adds to ln(D / d), for |arg gamma| <= pi / 4:
///
///   2 integral of exp(-H l) cos(x l) / (l + u) dl,    u = sqrt(l^2 + gamma^2)
///
/// in closed form, as F(gamma (H + jx)) + F(gamma (H - jx)).
/// J. R. Carson, Bell System Technical Journal 5(4), 1926.
[[nodiscard]] Complex carson_correction(Complex gamma, double height_sum_m, double x_m);

}  // namespace lineconst
