#include "engine/physics/earth/wideband.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/linear.hpp"

namespace lineconst {
namespace {

/// Each ray lies nearer to the real axis than the last, for pairs that are further apart.
struct NodeRay {
  explicit NodeRay(int number)
      : angle(0.7 * std::pow(std::numbers::sqrt2, -number)), step(2.0 * pi * angle / 27.0) {}

  [[nodiscard]] Complex node(long n) const {
    return std::polar(std::exp(step * static_cast<double>(n)), angle);
  }
  [[nodiscard]] long number_at(double size) const { return std::lround(std::log(size) / step); }

  double angle;
  double step;  ///< The error is about exp(-2 pi angle / step).
};

}  // namespace

void WidebandEarth::set(const Soil& soil, Complex s) {
  is_conjugate_ = s.imag() < 0.0;
  if (is_conjugate_) s = std::conj(s);
  const Complex air = s * s * (mu0 * eps0);
  media_ = {.air = air,
            .excess = (s * mu0 / soil.resistivity_ohm_m) + (air * (soil.permittivity_at(s) - 1.0)),
            .ratio = soil.at(s) / (s * eps0)};
  kernels_.clear();
}

WidebandEarth::PairFactors& WidebandEarth::factors_of(const ConductorPair& pair) {
  constexpr std::size_t most_factors = 2'000'000;
  if (factor_count_ > most_factors) {
    pairs_.clear();
    factor_count_ = 0;
  }
  const double height = pair.height_sum_m();
  const auto [place, is_new] = pairs_.try_emplace({height, pair.x_m});
  PairFactors& factors = place->second;
  if (!is_new) return factors;
  // The exponentials decay up to twice the ray's angle.
  while (2.0 * NodeRay(factors.ray).angle > std::atan2(height, pair.x_m)) ++factors.ray;
  const NodeRay ray(factors.ray);
  factors.top = ray.number_at(negligible_exponent /
                              ((height * std::cos(ray.angle)) - (pair.x_m * std::sin(ray.angle))));
  return factors;
}

EarthTerms WidebandEarth::terms(const SpectralForm& form, const ConductorPair& pair) {
  PairFactors& factors = factors_of(pair);
  const NodeRay ray(factors.ray);
  const double depth_m = -std::min(pair.y1_m, 0.0) - std::min(pair.y2_m, 0.0);
  const auto [place, is_new] = kernels_.try_emplace({factors.ray, pair.kind(), depth_m});
  KernelValues& kernel = place->second;
  if (is_new) {
    // The least scale of any g is |gamma / n| of the air, and no pair is over 10 km across.
    const double scale = std::sqrt(std::abs(media_.air) / std::abs(media_.ratio));
    kernel.bottom = ray.number_at(1e-4 * std::min(scale, 1e-4));
  }
  const auto count = static_cast<std::size_t>(std::max(factors.top - kernel.bottom, 0L) + 1);
  for (std::size_t k = kernel.values.size(); k < count; ++k) {
    const Complex l = ray.node(kernel.bottom + static_cast<long>(k));
    kernel.values.push_back(form.kernel(l, depth_m, media_));
  }
  const Complex offset(pair.height_sum_m(), pair.x_m);
  for (std::size_t k = factors.values.size(); k < count; ++k, ++factor_count_) {
    const Complex l = ray.node(factors.top - static_cast<long>(k));
    factors.values.push_back(ray.step * l *
                             (std::exp(-offset * l) + std::exp(-std::conj(offset) * l)));
  }
  // The nodes below the bottom are a geometric series.
  const Complex below = factors.values[count - 1] / std::expm1(ray.step);
  EarthTerms sum{below * kernel.values[0].impedance, below * kernel.values[0].potential};
  for (std::size_t k = 0; k < count; ++k) {
    sum.impedance += plain_product(factors.values[count - 1 - k], kernel.values[k].impedance);
    sum.potential += plain_product(factors.values[count - 1 - k], kernel.values[k].potential);
  }
  const EarthTerms closed = form.closed(pair, media_);
  sum = {closed.impedance + sum.impedance, closed.potential + sum.potential};
  return is_conjugate_ ? EarthTerms{std::conj(sum.impedance), std::conj(sum.potential)} : sum;
}

}  // namespace lineconst
