#include "engine/waves/wave_model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/eigensystem.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

ComplexMatrix square_matrix(std::span<const Complex> entries, std::size_t rows, bool packed) {
  ComplexMatrix matrix(rows, rows);
  if (!packed) std::copy(entries.begin(), entries.end(), matrix.entries().begin());
  for (std::size_t i = 0, k = 0; packed && i < rows; ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      matrix(i, j) = matrix(j, i) = entries[k++] / (i == j ? 1.0 : std::numbers::sqrt2);
  }
  return matrix;
}

}  // namespace

WaveFunctions WaveModel::at(Complex s) const {
  WaveFunctions functions{square_matrix(yc.at(s), rows, true), ComplexMatrix(rows, rows)};
  for (const DelayGroup& group : groups) {
    const Complex delay = std::exp(-s * group.delay_s);
    const std::vector<Complex> entries = group.fractions.at(s);
    for (std::size_t e = 0; e < entries.size(); ++e) functions.h.entries()[e] += delay * entries[e];
  }
  return functions;
}

std::vector<Complex> WaveModel::delayed_basis(Complex s) const {
  std::vector<Complex> all;
  for (const DelayGroup& group : groups) {
    const Complex delay = std::exp(-s * group.delay_s);
    const std::vector<Complex> basis = fraction_basis(group.fractions.poles, s);
    for (std::size_t n = 0; n + 2 < basis.size(); ++n) all.push_back(delay * basis[n]);
  }
  return all;
}

double WaveModel::longest_delay() const {
  double longest = 0.0;
  for (const DelayGroup& group : groups) longest = std::max(longest, group.delay_s);
  return longest;
}

std::vector<PoleTerm> pole_terms(const PartialFractions& fractions, std::size_t rows, bool packed) {
  std::vector<PoleTerm> terms;
  std::vector<Complex> entries(fractions.coefficients.rows());
  std::size_t n = 0;
  for (const Complex pole : fractions.poles) {
    const bool is_pair = pole.imag() > 0.0;
    for (std::size_t e = 0; e < entries.size(); ++e)
      entries[e] = {fractions.coefficients(e, n), is_pair ? fractions.coefficients(e, n + 1) : 0.0};
    terms.push_back({pole, square_matrix(entries, rows, packed)});
    n += is_pair ? 2 : 1;
  }
  return terms;
}

PartialFractions fractions_of(const std::vector<PoleTerm>& terms, std::size_t rows,
                              const RealMatrix* constant) {
  PartialFractions fractions;
  std::vector<RealMatrix> parts;
  for (const PoleTerm& term : terms) {
    fractions.poles.push_back(term.pole);
    for (std::size_t part = 0; part < pole_count({term.pole}); ++part) {
      std::transform(term.residues.entries().begin(), term.residues.entries().end(),
                     parts.emplace_back(rows, rows).entries().begin(),
                     [&](Complex entry) { return part == 0 ? entry.real() : entry.imag(); });
    }
  }
  fractions.coefficients =
      RealMatrix(constant != nullptr ? rows * (rows + 1) / 2 : rows * rows, parts.size() + 2);
  if (constant != nullptr) parts.push_back(*constant);
  for (std::size_t n = 0; n < parts.size(); ++n) {
    const std::vector<double> entries =
        constant != nullptr ? packed_symmetric(parts[n])
                            : std::vector(parts[n].entries().begin(), parts[n].entries().end());
    for (std::size_t e = 0; e < entries.size(); ++e) fractions.coefficients(e, n) = entries[e];
  }
  return fractions;
}

double residue_ratio(const DelayGroup& group, std::size_t rows) {
  double ratio = 0.0;
  for (const PoleTerm& term : pole_terms(group.fractions, rows, false)) {
    for (const Complex residue : term.residues.entries())
      ratio = std::max(ratio, std::abs(residue / term.pole));
  }
  return ratio;
}

double modal_error(const ComplexMatrix& fitted, const ComplexMatrix& exact) {
  double error = 0.0;
  for (const Complex ratio : eigensystem(solve(exact, fitted)).values)
    error = std::isfinite(std::abs(ratio)) ? std::max(error, std::abs(ratio - 1.0)) : 1e300;
  return error;
}

double WaveErrors::worst() const { return std::max({yc, h, dc_resistance, power_impedance}); }

WaveCheck::WaveCheck(const ExactLine& line)
    : omega(ratio_steps(2.0 * pi * lowest_wave_hz, 2.0 * pi * line.top_hz(), 31)),
      points(line.at_omegas(omega)),
      dc_resistance(line.dc_resistance()),
      power_omega(2.0 * pi * line.plan().section.frequency_hz),
      power_impedance(
          wave_functions(line.at_hz(line.plan().section.frequency_hz)).series_impedance()) {
  for (const LinePoint& point : points) exact.push_back(wave_functions(point));
}

WaveErrors WaveCheck::errors_at(std::size_t sample, const WaveSource& model) const {
  const WaveFunctions fitted = model({0.0, omega[sample]});
  if (!is_finite(fitted.yc) || !is_finite(fitted.h)) return {.yc = 1e300, .h = 1e300};
  return {.yc = relative_distance(fitted.yc, exact[sample].yc),
          .h = largest_distance(fitted.h, exact[sample].h)};
}

WaveErrors WaveCheck::errors_of(const WaveSource& model) const {
  WaveErrors worst{.dc_resistance = modal_error(model(0.0).series_impedance(), dc_resistance),
                   .power_impedance =
                       modal_error(model({0.0, power_omega}).series_impedance(), power_impedance)};
  for (std::size_t k = 0; k < omega.size(); ++k) {
    const WaveErrors own = errors_at(k, model);
    worst.yc = std::max(worst.yc, own.yc);
    worst.h = std::max(worst.h, own.h);
  }
  return worst;
}

}  // namespace lineconst
