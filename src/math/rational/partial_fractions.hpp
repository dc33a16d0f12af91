// Rational functions with common poles, in real coefficients: a symmetric matrix, or any list.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "lineconst/matrix.hpp"

namespace lineconst {

/// Stable poles. One with a positive imaginary part stands for its conjugate too.
using PoleSet = std::vector<Complex>;

/// With each pair as two.
[[nodiscard]] std::size_t pole_count(const PoleSet& poles);

/// The functions that real coefficients multiply: 1/(s-p) for a real pole; 1/(s-p) + 1/(s-p*) and
/// j/(s-p) - j/(s-p*) for a pair; then 1, and last s.
[[nodiscard]] std::vector<Complex> fraction_basis(const PoleSet& poles, Complex s);

/// A and b with (sI - A)^-1 b equal to the basis, less its last two functions.
struct PoleRealisation {
  RealMatrix a{};
  std::vector<double> b{};
};
[[nodiscard]] PoleRealisation realisation(const PoleSet& poles);

/// A symmetric matrix's lower triangle, with the entries off the diagonal times sqrt(2), so that
/// the vector's length is Frobenius's norm. Of any other matrix, that of its symmetric part.
[[nodiscard]] std::vector<double> packed_symmetric(const RealMatrix& matrix);
[[nodiscard]] RealMatrix unpacked_symmetric(std::span<const double> packed);

struct PartialFractions {
  PoleSet poles{};
  RealMatrix coefficients{};  ///< A row for each packed entry, a column for each basis function.

  /// The matrix that multiplies one basis function.
  [[nodiscard]] RealMatrix coefficient(std::size_t function) const;
  /// Each entry's value.
  [[nodiscard]] std::vector<Complex> at(Complex s) const;
};

/// What a fit may have beside its fractions.
enum class Asymptote : std::uint8_t { zero, constant, proportional };

/// Samples at s = j omega, each with a weight. Only a symmetric matrix may be proportional to s.
struct WeightedSamples {
  std::vector<double> omega{};  ///< Rising.
  std::vector<double> weight{};
  /// A row for each packed entry: the real and imaginary parts of each sample times its weight.
  RealMatrix values{};
  Asymptote asymptote = Asymptote::proportional;
  bool has_real_poles = false;

  /// Sets an entry at one sample, whose weight must be there.
  void set(std::size_t entry, std::size_t sample, Complex value) {
    values(entry, 2 * sample) = weight[sample] * value.real();
    values(entry, (2 * sample) + 1) = weight[sample] * value.imag();
  }
};

/// The first `count` basis functions, laid out and weighted as the samples' values are.
[[nodiscard]] RealMatrix weighted_basis(const PoleSet& poles, const WeightedSamples& samples,
                                        std::size_t count);

/// The squared, weighted error at each sample.
[[nodiscard]] std::vector<double> squared_errors(const PartialFractions& model,
                                                 const WeightedSamples& samples);
[[nodiscard]] double rms_error(const PartialFractions& model, const WeightedSamples& samples);

}  // namespace lineconst
