#include "math/rational/vector_fit.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace lineconst::test {
namespace {

WeightedSamples samples_over_decades(const std::vector<std::function<Complex(Complex)>>& entries,
                                     Asymptote asymptote) {
  WeightedSamples samples{.values = RealMatrix(entries.size(), 242), .asymptote = asymptote};
  for (std::size_t k = 0; k <= 120; ++k) {
    const Complex s(0.0, std::pow(10.0, (static_cast<double>(k) / 12.0) - 2.0));
    samples.omega.push_back(s.imag());
    samples.weight.push_back(1.0 / std::abs(entries[0](s)));
    for (std::size_t e = 0; e < entries.size(); ++e) samples.set(e, k, entries[e](s));
  }
  return samples;
}

TEST(VectorFit, FindsKnownPolesOfEntriesThatAreNoSymmetricMatrix) {
  const Complex pair(-3e3, 4e4);
  const WeightedSamples samples =
      samples_over_decades({[](Complex s) { return (2.0 / (s + 0.5)) + (1e6 / (s + 2e7)); },
                            [&](Complex s) {
                              return (Complex(5, 9) / (s - pair)) +
                                     (Complex(5, -9) / (s - std::conj(pair))) - (1.0 / (s + 80.0));
                            }},
                           Asymptote::zero);
  const VectorFit fit = settled_fit(samples, spread_poles(samples, 5), 10, 0.0);
  const PoleSet expected{-0.5, -80.0, -2e7, pair};
  ASSERT_EQ(fit.model.poles.size(), expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k)
    EXPECT_LT(std::abs((fit.model.poles[k] / expected[k]) - 1.0), 1e-8);
  EXPECT_LT(fit.error, 1e-10);
  EXPECT_EQ(fit.model.coefficients(0, 5), 0.0);
}

TEST(VectorFit, FollowsARootOverTenDecadesToEightDigits) {
  const auto root = [](Complex s) { return std::sqrt((s + 1e-2) / (s + 1e8)); };
  for (const bool real : {false, true}) {
    WeightedSamples samples = samples_over_decades({root}, Asymptote::constant);
    samples.has_real_poles = real;
    const VectorFit fit = smooth_vector_fit(samples, 1e-8, 70);
    for (const double omega : {0.037, 11.0, 4.2e4, 7e6})
      EXPECT_LT(std::abs((fit.model.at({0.0, omega})[0] / root({0.0, omega})) - 1.0), 3e-8);
    for (const Complex pole : fit.model.poles)
      EXPECT_TRUE(pole.real() < 0.0 && (!real || pole.imag() == 0.0));
  }
}

}  // namespace
}  // namespace lineconst::test
