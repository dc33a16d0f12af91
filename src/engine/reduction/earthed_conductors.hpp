#pragma once

#include <string>
#include <vector>

#include "engine/reduction/kron.hpp"
#include "engine/reduction/transposition.hpp"

namespace lineconst {

/// What Kron's reduction eliminates, for a line that is earthed only here and there. Between two
/// earths its neutrals, ground wires and screens are in parallel, and act as one conductor n. With
/// the reduced Z of the kept rows p, the drops along a metre are exactly
///
///   dV_n = z_nn (I_n + k' I_p),   dV_p = Z I_p + k dV_n.
struct EarthedConductors {
  std::vector<std::string> labels{};  ///< None if the line has no such conductor.
  std::vector<std::size_t> bodies{};  ///< Of those labels.
  Complex self_ohm_per_m{};           ///< z_nn
  /// k = z_pn / z_nn of each kept row, after transposition. 1 - k is its reduction factor.
  std::vector<Complex> coupling{};
  /// The current in each body, for 1 A in each kept row and, in the last column, in n.
  ComplexMatrix shares{};
  /// The part of each kept row's shunt admittance that ends on earthed metal, and not in the soil.
  std::vector<Complex> shunt_s_per_m{};
  Complex own_shunt_s_per_m{};  ///< From that metal to the soil.
};

/// From Z and Y of every body, per metre, and the stretches of the cross-bonding.
[[nodiscard]] EarthedConductors earthed_conductors(const CrossSection& section,
                                                   const Terminals& terminals,
                                                   const std::vector<Stretch>& stretches,
                                                   const ComplexMatrix& z, const ComplexMatrix& y);

}  // namespace lineconst
