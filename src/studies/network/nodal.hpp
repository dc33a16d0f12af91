// A network as it is seen from its ports, at any complex s.
#pragma once

#include "studies/network/spec.hpp"

namespace lineconst::ports {

/// The Norton form: the currents into the ports are Y v - J.
struct NortonPorts {
  ComplexMatrix admittance_s{};
  ComplexMatrix current_a{};  ///< One column; it has a meaning at the sources' frequency alone.
};

/// At each s, with Re s >= 0. Every section is its exact 2n-port. Throws InputError for a value
/// that is not finite.
[[nodiscard]] std::vector<NortonPorts> solve_ports(const NetworkSpec& network,
                                                   const std::vector<Complex>& points,
                                                   unsigned threads);

}  // namespace lineconst::ports
