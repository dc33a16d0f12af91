#pragma once

#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

struct Eigensystem {
  std::vector<Complex> values;  ///< In no order.
  ComplexMatrix vectors;        ///< Column k belongs to value k, and has unit length.
};

/// A V = V diag(values), by the complex Schur form. The values are NaN if that does not converge.
[[nodiscard]] Eigensystem eigensystem(const ComplexMatrix& a);

/// The same for the Hermitian part of A, whose values are real, and here rise.
[[nodiscard]] Eigensystem hermitian_eigensystem(const ComplexMatrix& a);

}  // namespace lineconst
