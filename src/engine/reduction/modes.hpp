// The modes of a uniform multiconductor line. Z and Y are per unit of any one length, and so are
// the results. L. M. Wedepohl, Proceedings of the IEE 110(12), 1963.
#pragma once

#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// A line of one conductor.
struct Mode {
  Complex z{};
  Complex y{};

  /// gamma = attenuation + j phase constant; neither is negative on a passive line.
  [[nodiscard]] Complex propagation() const { return std::sqrt(z) * std::sqrt(y); }
  [[nodiscard]] Complex surge_impedance() const { return std::sqrt(z) / std::sqrt(y); }
  [[nodiscard]] double velocity(double omega) const { return omega / propagation().imag(); }
};

struct Modes {
  std::vector<Mode> modes;  ///< From modes_of, the slowest first.
  /// I = Ti I_mode and V_mode = Ti' V. Each column has unit length and is turned as near to real
  /// as it goes, which fixes the scale of its mode's z and y.
  ComplexMatrix ti;
};

/// The eigenvectors of Y Z. Where modes share an eigenvalue, as on a transposed line, they are
/// chosen so that Ti' Z Ti is still diagonal: three balanced phases get Clarke's components.
[[nodiscard]] Modes modes_of(const ComplexMatrix& z, const ComplexMatrix& y);

/// The same, at each frequency of a sweep: each mode takes the place and the sign of the earlier
/// one that it is most like. Modes that share an eigenvalue stay near to those that they come from
/// or turn into.
[[nodiscard]] std::vector<Modes> modes_along(const std::vector<ComplexMatrix>& z,
                                             const std::vector<ComplexMatrix>& y);

/// The approximation that EMTP's constant-parameter line needs: Ti loses its imaginary part, each
/// y comes from that Ti, and each mode keeps its exact propagation.
[[nodiscard]] Modes with_real_ti(const Modes& exact, const ComplexMatrix& y);

/// The Z that these modes stand for.
[[nodiscard]] ComplexMatrix phase_impedance(const Modes& modes);

}  // namespace lineconst
