// The exact nodal admittance of a uniform line of n conductors, as a 2n-port.
#pragma once

#include "engine/reduction/modes.hpp"

namespace lineconst {

/// [Yss Ysr; Ysr Yss], with the sending end first and every current flowing into the line:
///
///   Yss = Ti diag(coth(gamma l) / Zc) Ti',   Ysr = -Ti diag(csch(gamma l) / Zc) Ti'.
///
/// The length is in the unit that z and y are per. It holds at any complex frequency, and no length
/// or loss makes it overflow.
[[nodiscard]] ComplexMatrix line_admittance(const Modes& modes, double length);
[[nodiscard]] ComplexMatrix line_admittance(const ComplexMatrix& z, const ComplexMatrix& y,
                                            double length);

/// T diag(values) T', symmetric to the last bit.
[[nodiscard]] ComplexMatrix from_modes(const ComplexMatrix& t, const std::vector<Complex>& values);

}  // namespace lineconst
