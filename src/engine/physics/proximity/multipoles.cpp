// A harmonic's cosine and sine waves are the real and imaginary parts of a power of x + jy, so the
// binomial theorem moves them from one centre to another.
#include "engine/physics/proximity/multipoles.hpp"

namespace lineconst::proximity {
namespace {

/// Smaller terms change no digit, and their products would be slow subnormal numbers.
Complex flushed(Complex term) { return std::norm(term) < 1e-60 ? Complex() : term; }

/// `term` is the coefficient of harmonic m round `first` in harmonic n of `second`.
void set_term(const Surface& first, std::size_t m, const Surface& second, std::size_t n,
              Complex term, RealMatrix& coupling) {
  const Complex of_cosine = std::conj(flushed(term)) * static_cast<double>(m);
  const Complex of_sine = of_cosine * Complex(0.0, second.is_bore ? 1.0 : -1.0);
  const std::size_t i = first.first + (2 * (m - 1));
  const std::size_t j = second.first + (2 * (n - 1));
  coupling(i, j) = coupling(j, i) = of_cosine.real();
  coupling(i + 1, j) = coupling(j, i + 1) = of_cosine.imag();
  coupling(i, j + 1) = coupling(j + 1, i) = of_sine.real();
  coupling(i + 1, j + 1) = coupling(j + 1, i + 1) = of_sine.imag();
}

}  // namespace

std::vector<double> Surface::potentials_at(Complex point) const {
  const Complex offset = point - centre;
  const Complex step = offset * (is_bore ? 1.0 / radius_m : radius_m / std::norm(offset));
  std::vector<double> potentials(size());
  Complex power = 1.0;
  for (std::size_t k = 0; k < size(); k += 2) {
    power = flushed(power * step);
    potentials[k] = power.real();
    potentials[k + 1] = power.imag();
  }
  return potentials;
}

void couple(const Surface& first, const Surface& second, RealMatrix& coupling) {
  // With w = (z - centre) / radius round `first`, harmonic n of `second` is the nth power of
  // a + b w for a bore, and of a / (1 - b w) otherwise.
  const Complex apart = first.centre - second.centre;
  const Complex a = second.is_bore ? apart / second.radius_m : second.radius_m / apart;
  const Complex b = second.is_bore ? first.radius_m / second.radius_m : -first.radius_m / apart;
  std::vector<Complex> terms(first.order + 1);
  terms[0] = 1.0;
  for (std::size_t n = 1; n <= second.order; ++n) {
    Complex below;
    for (std::size_t m = 0; m <= first.order; ++m) {
      const Complex old = terms[m];
      terms[m] = a * old + b * below;
      below = second.is_bore ? old : terms[m];
      if (m > 0) set_term(first, m, second, n, terms[m], coupling);
    }
  }
}

}  // namespace lineconst::proximity
