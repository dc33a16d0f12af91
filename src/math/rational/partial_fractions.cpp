#include "math/rational/partial_fractions.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

#include "math/real_algebra.hpp"

namespace lineconst {

std::size_t pole_count(const PoleSet& poles) {
  std::size_t count = 0;
  for (const Complex pole : poles) count += pole.imag() > 0.0 ? 2U : 1U;
  return count;
}

std::vector<Complex> fraction_basis(const PoleSet& poles, Complex s) {
  const auto reciprocal = [](Complex z) { return std::conj(z) / std::norm(z); };
  std::vector<Complex> basis;
  basis.reserve((2 * poles.size()) + 2);
  for (const Complex pole : poles) {
    const Complex upper = reciprocal(s - pole);
    if (pole.imag() > 0.0) {
      const Complex lower = reciprocal(s - std::conj(pole));
      basis.push_back(upper + lower);
      basis.emplace_back(lower.imag() - upper.imag(), upper.real() - lower.real());
    } else {
      basis.push_back(upper);
    }
  }
  basis.emplace_back(1.0);
  basis.push_back(s);
  return basis;
}

PoleRealisation realisation(const PoleSet& poles) {
  const std::size_t count = pole_count(poles);
  PoleRealisation result{.a = RealMatrix(count, count), .b = std::vector<double>(count)};
  std::size_t k = 0;
  for (const Complex pole : poles) {
    result.a(k, k) = pole.real();
    result.b[k] = 1.0;
    if (pole.imag() > 0.0) {
      result.b[k] = 2.0;
      result.a(k, k + 1) = pole.imag();
      result.a(k + 1, k) = -pole.imag();
      result.a(k + 1, k + 1) = pole.real();
      ++k;
    }
    ++k;
  }
  return result;
}

std::vector<double> packed_symmetric(const RealMatrix& matrix) {
  std::vector<double> packed;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      packed.push_back((matrix(i, j) + matrix(j, i)) / std::numbers::sqrt2);
    }
    packed.push_back(matrix(i, i));
  }
  return packed;
}

RealMatrix unpacked_symmetric(std::span<const double> packed) {
  const auto size = static_cast<std::size_t>(std::sqrt(2.0 * static_cast<double>(packed.size())));
  RealMatrix matrix(size, size);
  std::size_t k = 0;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      matrix(i, j) = matrix(j, i) = packed[k++] / std::numbers::sqrt2;
    }
    matrix(i, i) = packed[k++];
  }
  return matrix;
}

RealMatrix PartialFractions::coefficient(std::size_t function) const {
  std::vector<double> packed(coefficients.rows());
  for (std::size_t e = 0; e < packed.size(); ++e) packed[e] = coefficients(e, function);
  return unpacked_symmetric(packed);
}

std::vector<Complex> PartialFractions::at(Complex s) const {
  const std::vector<Complex> basis = fraction_basis(poles, s);
  std::vector<Complex> values(coefficients.rows());
  for (std::size_t e = 0; e < values.size(); ++e) {
    for (std::size_t n = 0; n < basis.size(); ++n) values[e] += coefficients(e, n) * basis[n];
  }
  return values;
}

RealMatrix weighted_basis(const PoleSet& poles, const WeightedSamples& samples, std::size_t count) {
  RealMatrix rows(count, 2 * samples.omega.size());
  for (std::size_t k = 0; k < samples.omega.size(); ++k) {
    const std::vector<Complex> basis = fraction_basis(poles, {0.0, samples.omega[k]});
    for (std::size_t n = 0; n < count; ++n) {
      rows(n, 2 * k) = samples.weight[k] * basis[n].real();
      rows(n, (2 * k) + 1) = samples.weight[k] * basis[n].imag();
    }
  }
  return rows;
}

std::vector<double> squared_errors(const PartialFractions& model, const WeightedSamples& samples) {
  const RealMatrix basis = weighted_basis(model.poles, samples, model.coefficients.columns());
  RealMatrix residual = samples.values;
  std::vector<double> squares(samples.omega.size());
  for (std::size_t e = 0; e < residual.rows(); ++e) {
    const std::span<double> row = row_of(residual, e);
    for (std::size_t n = 0; n < basis.rows(); ++n) {
      add_scaled(row, -model.coefficients(e, n), row_of(basis, n));
    }
    for (std::size_t i = 0; i < row.size(); ++i) squares[i / 2] += row[i] * row[i];
  }
  return squares;
}

double rms_error(const PartialFractions& model, const WeightedSamples& samples) {
  const std::vector<double> squares = squared_errors(model, samples);
  return std::sqrt(std::accumulate(squares.begin(), squares.end(), 0.0) /
                   static_cast<double>(squares.size()));
}

}  // namespace lineconst
