#include "engine/waves/wave_samples.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/linear.hpp"

namespace lineconst {
namespace {

/// Close where delays must be told apart. The first stands for DC.
std::vector<double> fitted_omegas(const ExactLine& line, double power_omega, double per_decade) {
  const double end = 20.0 * pi * line.top_hz();
  const double middle = std::clamp(0.01 / line.least_delay(), 1.0, 1e-4 * end);
  std::vector<double> omega = ratio_steps(0.03 * leakage_rate, middle, 7);
  omega.pop_back();
  for (const double each : ratio_steps(middle, end, per_decade)) omega.push_back(each);
  omega.insert(omega.begin(), 1e-3 * leakage_rate);
  const auto place = std::lower_bound(omega.begin(), omega.end(), power_omega);
  if (place != omega.end()) *place = power_omega;
  return omega;
}

}  // namespace

WaveSamples::WaveSamples(const ExactLine& line, const FitAim& aim) : top(2.0 * pi * line.top_hz()) {
  const double power_omega = 2.0 * pi * line.plan().section.frequency_hz;
  const std::vector<double> omega = fitted_omegas(line, power_omega, aim.per_decade);
  const LinePoint highest = line.at_hz(line.top_hz());
  const double resonance =
      top / travel_exponent(modes_of(highest.z, highest.y).modes.back()).imag();
  const ComplexMatrix lowest = line.at_omegas(std::array{leakage_rate}).front().y;
  std::vector<ComplexMatrix> z;
  std::vector<ComplexMatrix> y;
  for (LinePoint& point : line.at_omegas(omega)) {
    const Complex lossy =
        std::pow((point.s + (2.0 * resonance)) / (point.s + leakage_rate), aim.target / pi);
    z.push_back(std::move(point.z));
    y.push_back(point.y * lossy);
    for (std::size_t e = 0; e < lowest.entries().size(); ++e)
      y.back().entries()[e] += lowest.entries()[e].imag();
  }
  const std::size_t n = lowest.rows();
  yc.omega = h.omega = omega;
  if (aim.restraint > 0.0) {
    for (const double each : ratio_steps(1.2 * omega.back(), 30.0 * omega.back(), aim.per_decade))
      h.omega.push_back(each);
  }
  yc.values = RealMatrix(n * (n + 1) / 2, 2 * omega.size());
  h.values = RealMatrix(n * n, 2 * h.omega.size());
  modes.assign(n, {.omega = omega});
  const std::vector<Modes> along = modes_along(z, y);
  for (std::size_t k = 0; k < omega.size(); ++k) {
    double least_exponent = 1.0;
    for (std::size_t m = 0; m < n; ++m) {
      modes[m].exponent.push_back(travel_exponent(along[k].modes[m]));
      least_exponent = std::min(least_exponent, std::abs(modes[m].exponent.back()));
    }
    const WaveFunctions exact = wave_functions(along[k]);
    const double least_yc = std::sqrt(static_cast<double>(n)) / frobenius_norm(inverse(exact.yc));
    sizes_.push_back(least_exponent * least_yc);
    const double stress = k == 0 || omega[k] == power_omega ? 10.0 : band_weight(omega[k], top);
    yc.weight.push_back(stress / least_yc);
    h.weight.push_back(stress / least_exponent);
    for (std::size_t i = 0, entry = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) h.set((i * n) + j, k, exact.h(i, j));
      for (std::size_t j = 0; j <= i; ++j)
        yc.set(entry++, k, exact.yc(i, j) * (i == j ? 1.0 : std::numbers::sqrt2));
    }
  }
  h.weight.resize(h.omega.size(), aim.restraint * aim.target);
}

double WaveSamples::least_admittance(double omega) const {
  const auto place = std::lower_bound(yc.omega.begin(), yc.omega.end() - 1, omega);
  return sizes_[static_cast<std::size_t>(place - yc.omega.begin())];
}

RealMatrix penalised_basis(const WaveModel& model, const WeightedSamples& samples,
                           double ratio_cost) {
  std::vector<double> sizes;
  for (const DelayGroup& group : model.groups) {
    for (const Complex pole : group.fractions.poles)
      sizes.insert(sizes.end(), pole_count({pole}), std::abs(pole));
  }
  const std::size_t values = 2 * samples.omega.size();
  RealMatrix rows(sizes.size(), values + sizes.size());
  for (std::size_t k = 0; k < samples.omega.size(); ++k) {
    const std::vector<Complex> basis = model.delayed_basis({0.0, samples.omega[k]});
    for (std::size_t n = 0; n < basis.size(); ++n) {
      rows(n, 2 * k) = samples.weight[k] * basis[n].real();
      rows(n, (2 * k) + 1) = samples.weight[k] * basis[n].imag();
    }
  }
  for (std::size_t n = 0; n < sizes.size(); ++n) rows(n, values + n) = ratio_cost / sizes[n];
  return rows;
}

}  // namespace lineconst
