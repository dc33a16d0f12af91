#include <gtest/gtest.h>

#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/overhead.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

Complex gamma_at(double frequency_hz, double resistivity_ohm_m) {
  return std::sqrt(laplace_variable(frequency_hz) * mu0 / resistivity_ohm_m);
}

Complex mutual(double y1, double y2, double x, double resistivity_ohm_m, Complex s,
               EarthModel model = EarthModel::carson) {
  const ConductorPair pair{.y1_m = y1, .y2_m = y2, .x_m = x, .distance_m = std::hypot(x, y1 - y2)};
  const Earth earth{{.resistivity_ohm_m = resistivity_ohm_m}};
  return inductive_factor(s) *
         formulation_for(model, pair.kind(), earth)->impedance(pair, earth, s);
}

/// The error as a share of 1e-8 |Z| + 1e-12 omega mu0 / 2 pi.
double share_of_allowance(Complex actual, Complex expected, Complex s) {
  return std::abs(actual - expected) /
         ((1e-8 * std::abs(expected)) + (1e-12 * std::abs(inductive_factor(s))));
}

Complex exact_k0(Complex z) { return exact_bessel(z).k0 * std::exp(-z); }

TEST(Carson, MatchesTheStoredValues) {
  const auto rows = read_numbers(project_path("tests/data/carson.csv"));
  ASSERT_EQ(rows.size(), 300U);
  for (const auto& row : rows) {
    const Complex z = inductive_factor(laplace_variable(row[0])) *
                      carson_correction(gamma_at(row[0], row[1]), row[2], row[3]);
    EXPECT_LT(relative_error(z, {row[4], row[5]}), 1e-10) << row[0] << " Hz, x " << row[3];
  }
}

TEST(Carson, AgreesWithArbOverItsWholeRange) {
  Random random;
  double worst = 0.0;
  const auto check = [&](Complex gamma, double height_sum, double x) {
    const double error =
        relative_error(carson_correction(gamma, height_sum, x), exact_carson(gamma, height_sum, x));
    EXPECT_LT(error, 1e-10) << gamma << " H " << height_sum << " x " << x;
    worst = std::max(worst, error);
  };
  for (int n = 0; n < 1000; ++n) {
    const double height_sum = random.logarithmic(0.2, 400.0);
    const double x = n % 10 == 0 ? 0.0 : random.logarithmic(1e-2, 1e4);
    // Every other point has |w| from 2 to 60, where series and asymptotic forms both fail.
    check(n % 2 == 0 ? gamma_at(random.logarithmic(1e-3, 1e8), random.logarithmic(0.1, 1e5))
                     : std::polar(random.between(2, 60) / std::hypot(height_sum, x), pi / 4),
          height_sum, x);
  }
  for (const double frequency : frequency_range(1e-3, 1e8, 12))
    check(gamma_at(frequency, 0.1), 0.2, 1e4);
  record_error("carson", worst);
}

TEST(Carson, HoldsForComplexFrequencies) {
  for (const Complex s : {Complex(3e3, 0), Complex(2e5, -7e6), Complex(4e6, 1e6)}) {
    const Complex gamma = std::sqrt(s * mu0 / 10.0);
    EXPECT_LT(relative_error(carson_correction(gamma, 24, 60), earth_integral(gamma, 24, 0, 60)),
              1e-12);
  }
}

TEST(Pollaczek, MatchesTheStoredValues) {
  for (const auto& [file, sign] :
       {std::pair("pollaczek", -1.0), std::pair("overhead_to_buried", 1.0)}) {
    const auto rows = read_numbers(project_path(std::string("tests/data/") + file + ".csv"));
    ASSERT_EQ(rows.size(), 120U);
    for (const auto& row : rows) {
      const Complex s = laplace_variable(row[0]);
      EXPECT_LT(share_of_allowance(mutual(sign * row[2], -row[3], row[4], row[1], s),
                                   {row[5], row[6]}, s),
                1.0)
          << file << " at " << row[0] << " Hz";
    }
  }
}

TEST(Pollaczek, AgreesWithQuadratureOnTheRealAxis) {
  Random random;
  double worst = 0.0;
  for (int n = 0; n < 300; ++n) {
    const double resistivity = random.logarithmic(0.1, 1e4);
    const double frequency = random.logarithmic(1e-3, 1e7);
    const double first = random.logarithmic(0.1, 100.0);
    const double depth = random.logarithmic(0.1, 100.0);
    const double x = random.logarithmic(0.01, 1e3);
    const Complex s = laplace_variable(frequency);
    const Complex gamma = gamma_at(frequency, resistivity);
    const bool both_buried = n % 2 == 0;
    const Complex expected = both_buried ? exact_k0(gamma * std::hypot(x, first - depth)) -
                                               exact_k0(gamma * std::hypot(x, first + depth)) +
                                               earth_integral(gamma, 0.0, first + depth, x)
                                         : earth_integral(gamma, first, depth, x);
    const double share =
        share_of_allowance(mutual(both_buried ? -first : first, -depth, x, resistivity, s),
                           inductive_factor(s) * expected, s);
    ASSERT_LT(share, 1.0) << frequency << " Hz, " << first << " " << depth << " " << x;
    worst = std::max(worst, share);
  }
  record_error("pollaczek_share_of_allowance", worst);
}

TEST(ModifiedCarson, IsTheFormulaOfTheTestFeeders) {
  const Complex s = laplace_variable(60);
  const Complex expected =
      s.imag() * mu0 / 8 + inductive_factor(s) * std::log(658.87 * std::sqrt(100.0 / 60) / 2.0);
  EXPECT_LT(relative_error(mutual(9, 9, 2, 100, s, EarthModel::modified_carson), expected), 1e-6);
}

/// The figures of docs/validation.md: a mutual impedance of two wires 10 m high, 1 Hz to 10 MHz.
TEST(Deri, ErrsAsDocumented) {
  struct Expected {
    double x_over_height_sum;
    double r_error;
    double x_error;
  };
  for (const Expected expected :
       {Expected{0.05, 0.034, 0.011}, {1, 0.042, 0.023}, {5, 0.068, 0.089}, {50, 0.124, 1.163}}) {
    const double x = 20 * expected.x_over_height_sum;
    double r_error = 0.0;
    double x_error = 0.0;
    for (const double frequency : frequency_range(1, 1e7, 141)) {
      const Complex s = laplace_variable(frequency);
      const Complex exact = inductive_factor(s) * (std::log(std::hypot(20, x) / x) +
                                                   exact_carson(gamma_at(frequency, 100), 20, x));
      const Complex z = mutual(10, 10, x, 100, s, EarthModel::deri);
      r_error = std::max(r_error, relative_error(z.real(), exact.real()));
      x_error = std::max(x_error, relative_error(z.imag(), exact.imag()));
    }
    EXPECT_NEAR(r_error, expected.r_error, 0.0005) << x;
    EXPECT_NEAR(x_error, expected.x_error, 0.0005) << x;
  }
}

}  // namespace
}  // namespace lineconst::test
