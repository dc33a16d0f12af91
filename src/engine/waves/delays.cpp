#include "engine/waves/delays.hpp"

#include <algorithm>
#include <cmath>

namespace lineconst {

std::size_t ModeCurve::faded_at(double share, double top) const {
  std::size_t k = 0;
  while (k + 1 < omega.size() && omega[k + 1] <= top && exponent[k].real() < -std::log(share)) ++k;
  return k;
}

double band_weight(double omega, double top) { return std::min(1.0, std::pow(top / omega, 1.5)); }

WeightedSamples unwound_samples(const std::vector<const ModeCurve*>& modes, double delay,
                                double from, double top) {
  const std::vector<double>& omega = modes.front()->omega;
  const auto first = std::lower_bound(omega.begin(), omega.end(), from);
  WeightedSamples samples{.omega = {first, omega.end()}, .asymptote = Asymptote::zero};
  samples.values = RealMatrix(modes.size(), 2 * samples.omega.size());
  const std::size_t skipped = omega.size() - samples.omega.size();
  for (std::size_t k = 0; k < samples.omega.size(); ++k) {
    samples.weight.push_back(band_weight(samples.omega[k], top));
    const Complex advance(0.0, samples.omega[k] * delay);
    for (std::size_t m = 0; m < modes.size(); ++m)
      samples.set(m, k, std::exp(advance - modes[m]->exponent[skipped + k]));
  }
  return samples;
}

double best_delay(const ModeCurve& mode, const ExactLine& line, bool real_poles) {
  const double top = 2.0 * pi * line.top_hz();
  const std::size_t last = mode.faded_at(0.003, 3.0 * top);
  const double omega = mode.omega[last];
  const Complex exponent = mode.exponent[last];
  // Skin effect alone lags by as many radians as it has nepers.
  const double most_lag = 1.5 + (1.5 * exponent.real());
  const double earliest = std::max(line.least_delay(), (exponent.imag() - most_lag) / omega);
  const double latest = std::max(earliest, exponent.imag() / omega);
  constexpr int steps = 6;
  double best = earliest;
  double least_error = 1e300;
  PoleSet poles;
  for (int k = 0; k < steps; ++k) {
    const double delay = earliest + ((latest - earliest) * k / steps);
    WeightedSamples samples = unwound_samples({&mode}, delay, 1e-3 * omega, top);
    samples.has_real_poles = real_poles;
    if (k == 0) poles = spread_poles(samples, 8);
    const VectorFit fit = settled_fit(samples, poles, k == 0 ? 5 : 2, 0.05);
    poles = fit.model.poles;
    if (fit.error >= least_error) continue;
    least_error = fit.error;
    best = delay;
  }
  return best;
}

}  // namespace lineconst
