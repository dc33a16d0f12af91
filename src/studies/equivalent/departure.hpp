#pragma once

#include <cmath>

#include "lineconst/matrix.hpp"

namespace lineconst::ports {

/// |fitted - given| / |given|, in Frobenius's norm; 0 where nothing is given.
[[nodiscard]] inline double relative_departure(const ComplexMatrix& fitted,
                                               const ComplexMatrix& given) {
  double error = 0.0;
  double size = 0.0;
  for (std::size_t k = 0; k < given.entries().size(); ++k) {
    error += std::norm(fitted.entries()[k] - given.entries()[k]);
    size += std::norm(given.entries()[k]);
  }
  return size > 0.0 ? std::sqrt(error / size) : 0.0;
}

}  // namespace lineconst::ports
