#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/model/constants.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_result.hpp"

namespace lineconst {
namespace {

/// exp(rate t) at rising times. Along even steps, each value is the last one times a constant.
class Exponential {
 public:
  explicit Exponential(Complex rate) : rate_(rate) {}

  Complex at(double t) {
    if (rate_.real() * t < -60.0) return 0.0;
    ++steps_;
    if (std::abs(t - anchor_ - (steps_ * step_)) < 1e-10 * step_) {
      if (steps_ == 1.0) factor_ = std::exp(rate_ * step_);
      value_ = {(value_.real() * factor_.real()) - (value_.imag() * factor_.imag()),
                (value_.real() * factor_.imag()) + (value_.imag() * factor_.real())};
    } else {
      step_ = (t - anchor_) / steps_;
      anchor_ = t;
      steps_ = 0.0;
      value_ = std::exp(rate_ * t);
    }
    return value_;
  }

 private:
  Complex rate_;
  Complex value_ = 1.0;
  Complex factor_ = 1.0;
  double anchor_ = 0.0;
  double step_ = 0.0;
  double steps_ = 0.0;
};

/// A term's response to a sharp step, times `weights`, is added to `out`.
void add_response(const BranchTerm& term, std::span<const double> times,
                  std::span<const double> weights, const TermShape& out) {
  const auto add = [&](std::size_t k, double value, double by_decay, double by_natural) {
    out.value[k] += weights[k] * value;
    if (!out.by_decay.empty()) out.by_decay[k] += weights[k] * by_decay;
    if (!out.by_natural.empty()) out.by_natural[k] += weights[k] * by_natural;
  };
  const double decay = term.decay;
  if (!term.resonant()) {
    const bool inductive = term.inductive();
    Exponential mode(-decay);
    for (std::size_t k = 0; k < times.size(); ++k) {
      const double t = times[k];
      const double left = mode.at(t).real();
      if (inductive) {
        const double risen = decay * t < 0.1 ? -std::expm1(-decay * t) : 1.0 - left;
        const double value = decay > 0.0 ? risen / decay : t;
        add(k, value, (t * left) - value, 0.0);
      } else {
        add(k, left, -decay * t * left, 0.0);
      }
    }
    return;
  }
  // exp(-decay t) sin(w t) / w with w^2 = q, kept a hair away from critical damping.
  BranchTerm apart = term;
  if (std::abs(term.natural - decay) < 1e-8 * decay) apart.natural = decay * (1.0 + 1e-8);
  const double q = (apart.natural - decay) * (apart.natural + decay);
  const double over_w = 1.0 / std::sqrt(std::abs(q));
  const double over_q = 1.0 / q;
  Exponential slow({-apart.slow_rate(), apart.ringing()});
  Exponential fast(-apart.fast_rate());
  for (std::size_t k = 0; k < times.size(); ++k) {
    const double t = times[k];
    Complex turn = slow.at(t);
    if (turn == 0.0) break;
    if (q < 0.0) {
      const double second = fast.at(t).real();
      turn = {0.5 * (turn.real() + second), 0.5 * (turn.real() - second)};
    }
    const double value = turn.imag() * over_w;
    const double twice_by_q = ((t * turn.real()) - value) * over_q;
    add(k, value, -decay * ((t * value) + (decay * twice_by_q)),
        apart.natural * apart.natural * twice_by_q);
  }
}

/// x[m] becomes the sum of x[k] exp(2 pi j k m / size). The size is a power of two.
void fourier_transform(std::vector<Complex>& x) {
  const std::size_t size = x.size();
  for (std::size_t i = 1, j = 0; i < size; ++i) {
    std::size_t bit = size / 2;
    for (; (j & bit) != 0; bit /= 2) j ^= bit;
    j ^= bit;
    if (i < j) std::swap(x[i], x[j]);
  }
  for (std::size_t half = 1; half < size; half *= 2) {
    const Complex turn = std::polar(1.0, pi / static_cast<double>(half));
    for (std::size_t start = 0; start < size; start += 2 * half) {
      Complex factor = 1.0;
      for (std::size_t k = start; k < start + half; ++k) {
        const Complex odd = factor * x[k + half];
        x[k + half] = x[k] - odd;
        x[k] += odd;
        factor *= turn;
      }
    }
  }
}

double step_quantile(std::span<const double> times, double share) {
  std::vector<double> steps;
  for (std::size_t k = 1; k < times.size(); ++k) steps.push_back(times[k] - times[k - 1]);
  const auto at = static_cast<std::ptrdiff_t>(share * static_cast<double>(steps.size()));
  std::nth_element(steps.begin(), steps.begin() + at, steps.end());
  return steps[static_cast<std::size_t>(at)];
}

}  // namespace

StepTarget::StepTarget(const StepResponse& step) {
  const std::size_t first = step.time_s[0] > 0.0 ? 0 : 1;
  time_s_.assign(step.time_s.begin() + static_cast<std::ptrdiff_t>(first), step.time_s.end());
  const std::size_t last = time_s_.size() - 1;
  double sum = 0.0;
  double squares = 0.0;
  for (std::size_t k = 0; k <= last; ++k) {
    const std::size_t before = k == 0 ? 0 : k - 1;
    const std::size_t after = std::min(k + 1, last);
    const double share =
        (time_s_[after] - time_s_[before]) / static_cast<double>(after - before) / time_s_[last];
    weight_.push_back(std::sqrt(share));
    values.push_back(weight_[k] * step.current_a[first + k]);
    sum += share;
    squares += share * share;
  }
  independent_values = std::max(sum * sum / squares, 8.0);
  const double short_step = step_quantile(time_s_, 0.1);
  slowest_rate = 1.0 / time_s_[last];
  fastest_rate = 1.0 / short_step;
  most_decay = 20.0 * fastest_rate;
  most_ringing = pi * fastest_rate;
  // Samples crowd into a steep rise, and then a guess must be near for refinement to find it.
  rise_guesses = {0.0};
  for (int k = 0; k < 8 && std::ldexp(short_step, -2 * k) > 2.0 * time_s_[0]; ++k) {
    rise_guesses.push_back(std::ldexp(short_step, -2 * k));
  }
}

void StepTarget::shape(const BranchTerm& term, double rise_s, const TermShape& out) const {
  for (const std::span<double> part : {out.value, out.by_decay, out.by_natural}) {
    std::fill(part.begin(), part.end(), 0.0);
  }
  if (rise_s == 0.0) {
    add_response(term, time_s_, weight_, out);
    return;
  }
  // The response to a ramp is that to a step averaged over the rise: here by two Gauss points.
  std::vector<double> times(time_s_.size());
  std::vector<double> weights(time_s_.size());
  for (const double point :
       {0.5 - (0.5 / std::numbers::sqrt3), 0.5 + (0.5 / std::numbers::sqrt3)}) {
    for (std::size_t k = 0; k < times.size(); ++k) {
      const double risen_s = std::min(time_s_[k], rise_s);
      times[k] = time_s_[k] - (point * risen_s);
      weights[k] = 0.5 * weight_[k] * risen_s / rise_s;
    }
    add_response(term, times, weights, out);
  }
}

double StepTarget::usual_step_s(double until_s) const {
  const auto count = std::upper_bound(time_s_.begin(), time_s_.end(), until_s) - time_s_.begin();
  return step_quantile(
      std::span(time_s_).first(std::max<std::size_t>(static_cast<std::size_t>(count), 3)), 0.5);
}

/// The product of the residual with exp(-decay t) sin(w t) for every w is one Fourier transform,
/// once the samples are shared out onto an even grid.
void StepTarget::add_peaks(std::span<const double> residual, double decay,
                           std::vector<BranchTerm>& terms) const {
  const double window_s = std::min(time_s_.back(), 5.0 / decay);
  const double step_s = std::max(usual_step_s(window_s), window_s / 1e5);
  std::size_t size = 32;
  while (static_cast<double>(size) < 3.0 * window_s / step_s) size *= 2;
  std::vector<Complex> grid(size);
  for (std::size_t k = 0; k < time_s_.size() && time_s_[k] <= window_s; ++k) {
    const double value = weight_[k] * residual[k] * std::exp(-decay * time_s_[k]);
    const auto cell = static_cast<std::size_t>(time_s_[k] / step_s);
    const double beyond = (time_s_[k] / step_s) - static_cast<double>(cell);
    grid[cell] += (1.0 - beyond) * value;
    grid[cell + 1] += beyond * value;
  }
  fourier_transform(grid);
  std::vector<std::pair<double, std::size_t>> peaks;
  for (std::size_t m = 1; m < size / 2; ++m) {
    const double height = grid[m].imag();
    if (height > std::max({0.0, grid[m - 1].imag(), grid[m + 1].imag()})) {
      peaks.emplace_back(-height, m);
    }
  }
  std::sort(peaks.begin(), peaks.end());
  for (std::size_t k = 0; k < std::min<std::size_t>(peaks.size(), 10); ++k) {
    if (peaks[k].first > 0.3 * peaks[0].first) break;
    const double cycles = static_cast<double>(peaks[k].second) / static_cast<double>(size);
    terms.push_back({.decay = decay, .natural = std::hypot(decay, 2.0 * pi * cycles / step_s)});
  }
}

std::vector<BranchTerm> StepTarget::suggest(std::span<const double> residual) const {
  std::vector<BranchTerm> terms;
  for (int k = 0; std::ldexp(slowest_rate, 2 * k) < fastest_rate; ++k) {
    add_peaks(residual, std::ldexp(slowest_rate, 2 * k), terms);
  }
  return terms;
}

double StepTarget::reference(const BranchFit& fit) const {
  std::vector<double> rest = values;
  std::vector<double> own(values.size());
  for (const BranchTerm& term : fit.terms) {
    if (!term.conducts_dc()) continue;
    shape(term, fit.rise_s.value_or(0.0), {.value = own});
    add_scaled(rest, -term.gain, own);
  }
  // With nothing else, the rest is the error itself. Some allowance then keeps the search from
  // fitting the samples' last digits.
  if (fit.all_conduct_dc()) return 1e-4 * dot_product(values, values);
  return dot_product(rest, rest);
}

std::vector<double> StepTarget::current_a(const BranchFit& fit) const {
  std::vector<double> current(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    current[k] = (values[k] - fit.residual[k]) / weight_[k];
  }
  return current;
}

}  // namespace lineconst
