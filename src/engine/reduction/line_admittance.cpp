#include "engine/reduction/line_admittance.hpp"

namespace lineconst {

ComplexMatrix from_modes(const ComplexMatrix& t, const std::vector<Complex>& values) {
  ComplexMatrix result(t.rows(), t.rows());
  for (std::size_t i = 0; i < t.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < values.size(); ++k) result(i, j) += t(i, k) * values[k] * t(j, k);
      result(j, i) = result(i, j);
    }
  }
  return result;
}

ComplexMatrix line_admittance(const Modes& modes, double length) {
  std::vector<Complex> own;
  std::vector<Complex> across;
  for (const Mode& mode : modes.modes) {
    // Both terms are even in gamma, so the root with no negative real part serves.
    const Complex t = std::sqrt(mode.z * mode.y) * length;
    const Complex series = 1.0 / (mode.z * length);
    if (t.real() > 20.0) {  // e^-2t is then below the rounding of 1.
      own.push_back(series * t);
      across.push_back(-2.0 * series * t * std::exp(-t));
    } else {
      across.push_back(t == 0.0 ? -series : -series * t / std::sinh(t));
      own.push_back(-across.back() * std::cosh(t));
    }
  }
  const ComplexMatrix same_end = from_modes(modes.ti, own);
  const ComplexMatrix other_end = from_modes(modes.ti, across);
  const std::size_t n = own.size();
  ComplexMatrix whole(2 * n, 2 * n);
  for (std::size_t i = 0; i < 2 * n; ++i) {
    for (std::size_t j = 0; j < 2 * n; ++j)
      whole(i, j) = (i / n == j / n ? same_end : other_end)(i % n, j % n);
  }
  return whole;
}

ComplexMatrix line_admittance(const ComplexMatrix& z, const ComplexMatrix& y, double length) {
  return line_admittance(modes_of(z, y), length);
}

}  // namespace lineconst
