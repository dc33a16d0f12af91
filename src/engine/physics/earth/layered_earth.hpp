#pragma once

#include "engine/model/earth.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// What an earth of horizontal layers adds to ln(D / d) between two conductors in the air, for
/// H the sum of their heights and Re s >= 0:
///
///   2 integral of exp(-H l) cos(x l) / (l + Y(l)) dl
///
/// Y is u / mu_r of the half-space, carried up through the layers as an admittance is along a
/// line, with u^2 = l^2 + s mu / rho + s^2 (mu_r eps_r - 1) / c^2. One plain soil gives Carson's
/// integral. The shunt admittance is left as it is. M. Nakagawa, A. Ametani and K. Iwamoto,
/// Proceedings of the IEE 120(12), 1973.
[[nodiscard]] Complex layered_correction(const Earth& earth, Complex s, double height_sum_m,
                                         double x_m);

}  // namespace lineconst
