#include "math/laplace.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "math/linear.hpp"

namespace lineconst {
namespace {

constexpr double two_pi = 2.0 * std::numbers::pi;
/// sigma times the period: exp(-16) of the next period folds back into this one.
constexpr double damping = 16.0;
/// The highest frequency over the sampling frequency.
constexpr std::size_t folds = 2;

/// Replaces x by the sums of x[k] exp(2 pi j k n / size). The size is a power of two.
void fourier_sums(std::vector<Complex>& x) {
  const std::size_t half = x.size() / 2;
  if (half == 0) return;
  std::vector<Complex> even(half);
  std::vector<Complex> odd(half);
  for (std::size_t k = 0; k < half; ++k) {
    even[k] = x[2 * k];
    odd[k] = x[(2 * k) + 1];
  }
  fourier_sums(even);
  fourier_sums(odd);
  for (std::size_t n = 0; n < half; ++n) {
    const Complex turned =
        odd[n] * std::polar(1.0, two_pi * static_cast<double>(n) / static_cast<double>(x.size()));
    x[n] = even[n] + turned;
    x[n + half] = even[n] - turned;
  }
}

/// The transform far from the origin, as a cubic in top / (s + rate). Whatever its coefficients,
/// taking it out and adding its inverse is exact; good ones leave a rest that starts smoothly.
class Onset {
 public:
  Onset(const LaplaceTransform& transform, double top) : top_(top), rate_(top / 200.0) {
    const std::vector<Complex> points{top, 2.0 * top, 4.0 * top, 8.0 * top};
    const std::vector<Complex> values = transform(points);
    ComplexMatrix powers(4, 4);
    ComplexMatrix known(4, 1);
    for (std::size_t i = 0; i < 4; ++i) {
      known(i, 0) = values[i];
      powers(i, 0) = 1.0;
      for (std::size_t k = 1; k < 4; ++k) powers(i, k) = powers(i, k - 1) * variable(points[i]);
    }
    const ComplexMatrix found = solve(powers, known);
    for (std::size_t k = 0; k < 4; ++k) terms_.at(k) = found(k, 0).real();
  }

  [[nodiscard]] double impulse() const { return terms_[0]; }

  [[nodiscard]] Complex transformed(Complex s) const {
    const Complex u = variable(s);
    return terms_[0] + u * (terms_[1] + u * (terms_[2] + u * terms_[3]));
  }

  [[nodiscard]] double at(double time) const {
    const double x = top_ * time;
    return top_ * std::exp(-rate_ * time) * (terms_[1] + (x * (terms_[2] + (x * terms_[3] / 2))));
  }

 private:
  [[nodiscard]] Complex variable(Complex s) const { return top_ / (s + rate_); }

  double top_;
  double rate_;
  std::array<double, 4> terms_{};
};

}  // namespace

InverseTransform invert_laplace(const LaplaceTransform& transform, double step, std::size_t count) {
  std::size_t size = 256;
  while (2 * size < 3 * count) size *= 2;
  const double period = step * static_cast<double>(size);
  const double sigma = damping / period;
  const double top = two_pi * folds / step;
  const Onset onset(transform, top);

  std::vector<Complex> points(folds * size);
  for (std::size_t k = 0; k < points.size(); ++k) {
    points[k] = {sigma, (static_cast<double>(k) + 0.5) * two_pi / period};
  }
  const std::vector<Complex> values = transform(points);
  std::vector<Complex> series(size);
  for (std::size_t k = 0; k < points.size(); ++k) {
    // This taper's ripple dies like a Gaussian, faster than exp(sigma t) can raise it.
    const double taper = 0.5 * std::erfc(((points[k].imag() / top) - 0.62) / 0.085);
    series[k % size] += taper * (values[k] - onset.transformed(points[k]));
  }
  fourier_sums(series);

  InverseTransform inverse{.impulse = onset.impulse()};
  for (std::size_t n = 0; n < count; ++n) {
    const double time = step * static_cast<double>(n);
    const Complex shift = std::polar(std::exp(sigma * time), 0.5 * two_pi * time / period);
    inverse.samples.push_back(onset.at(time) + (2.0 / period * (shift * series[n]).real()));
  }
  return inverse;
}

}  // namespace lineconst
