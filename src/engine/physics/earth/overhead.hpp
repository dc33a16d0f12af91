// Conductors in the air and their images, for a block of cases at once.
#pragma once

#include <cstddef>
#include <vector>

#include "math/lane_matrix.hpp"

namespace lineconst {

/// Of an outermost body.
struct AxisLanes {
  PerLane x_m{};
  PerLane y_m{};
  PerLane radius_m{};  ///< Over any covering.
  PerLane log_radius{};

  [[nodiscard]] Complex at(std::size_t lane) const { return {x_m.of[lane], y_m.of[lane]}; }
};

/// What no frequency changes, for each pair of conductors.
struct Images {
  LaneMatrix logarithm;   ///< ln(D / d), with D the distance to the image and d the direct one.
  LaneMatrix offset;      ///< H + jx, with H the sum of the heights and x >= 0.
  LaneMatrix log_offset;  ///< Its logarithm.
  /// For each pair, row by row: the first with the same offset. Empty unless they were found.
  std::vector<std::size_t> twins;
  std::vector<ComplexPerLane> corrections;  ///< Of those first ones, in the last block.
};

void find_images(std::span<const AxisLanes> axes, std::size_t width, Images& images);

/// For images that are the same in every lane, and will last for many blocks. A symmetric tower
/// has each offset several times.
void find_twins(Images& images);

/// Sets the entries (rows[i], rows[j]) to ln(D / d). The rows rise, here and below.
void set_image_logarithms(const Images& images, std::span<const std::size_t> rows, LaneMatrix& p);

/// The frequency and the soil of each case, with Re s >= 0.
struct EarthLanes {
  ComplexPerLane s{};
  ComplexPerLane gamma_squared{};
};

/// Sets the entries (rows[i], rows[j]) to the impedance in ohm/m of the air and a uniform earth:
///
///   (s mu0 / 2 pi) [ln(D / d) + carson_correction]
void set_carson_impedance(Images& images, const EarthLanes& earth,
                          std::span<const std::size_t> rows, LaneMatrix& z);

/// What a resistive earth adds to ln(D / d), for |arg gamma| <= pi / 4:
///
///   2 integral of exp(-H l) cos(x l) / (l + u) dl,    u = sqrt(l^2 + gamma^2)
///
/// in closed form, as F(gamma (H + jx)) + F(gamma (H - jx)).
/// J. R. Carson, Bell System Technical Journal 5(4), 1926.
[[nodiscard]] Complex carson_correction(Complex gamma, double height_sum_m, double x_m);

}  // namespace lineconst
