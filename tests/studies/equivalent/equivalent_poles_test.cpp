// Vector fitting, its passivity, and its other two forms.
#include <gmock/gmock.h>

#include <algorithm>

#include "engine/model/constants.hpp"
#include "math/linear.hpp"
#include "support/chains.hpp"
#include "support/fit_cases.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;

constexpr EquivalentMethod poles = EquivalentMethod::vector_fitting;

ComplexMatrix as_complex(const RealMatrix& real) {
  ComplexMatrix matrix(real.rows(), real.columns());
  std::copy(real.entries().begin(), real.entries().end(), matrix.entries().begin());
  return matrix;
}

ComplexMatrix admittance_of(const StateSpace& space, Complex s) {
  ComplexMatrix shifted = as_complex(space.a * -1.0);
  for (std::size_t k = 0; k < shifted.rows(); ++k) shifted(k, k) += s;
  return product(as_complex(space.c), solve(shifted, as_complex(space.b))) + as_complex(space.d) +
         (as_complex(space.e) * s);
}

/// By nodal analysis.
ComplexMatrix admittance_of(const std::vector<CircuitBranch>& circuit, std::size_t ports,
                            Complex s) {
  std::size_t nodes = ports;
  for (const CircuitBranch& branch : circuit) nodes = std::max({nodes, branch.from, branch.to});
  ComplexMatrix nodal(nodes, nodes);
  for (const auto& [from, to, parts] : circuit) {
    const Complex y = 1.0 / (parts.r_ohm.value_or(0.0) + (s * parts.l_h.value_or(0.0)) +
                             (parts.c_f ? 1.0 / (s * *parts.c_f) : 0.0));
    for (const std::size_t i : {from, to}) {
      for (const std::size_t j : {from, to}) {
        if (i > 0 && j > 0) nodal(i - 1, j - 1) += i == j ? y : -y;
      }
    }
  }
  const ComplexMatrix whole = inverse(nodal);
  ComplexMatrix z(ports, ports);
  for (std::size_t k = 0; k < ports * ports; ++k) z.entries()[k] = whole(k / ports, k % ports);
  return inverse(z);
}

TEST(VectorFit, FindsTheRootsOfKnownBranches) {
  const Equivalent fit = fit_equivalent(scan_of(eight_branches(), line_frequencies(1e4, 600)),
                                        {.method = poles, .tolerance = 1e-8});
  const std::vector<Complex> found = present(fit.rational).poles_per_s;
  ASSERT_EQ(found.size(), 14U);
  const Complex ringing = std::sqrt(Complex(std::pow(3.0 / 16e-3, 2) - std::pow(11e3 * pi, 2)));
  for (const Complex root : {Complex(-200.0), Complex(-1000.0), (-3.0 / 16e-3) + ringing}) {
    EXPECT_THAT(
        found,
        Contains(testing::Truly([&](Complex pole) { return relative_error(pole, root) < 1e-8; })));
  }
}

TEST(VectorFit, GivesAPassiveThreePhaseEquivalentOfAHundredKilometres) {
  const Line tower = with(load_line("tower-154kv"), {{"wire.*.circuit", "1"}});
  const auto scan = [&](double offset) {
    return line_scan(tower, 100.0, FarEnd::open, line_frequencies(25e3, 800, offset));
  };
  const Equivalent fit = fit_equivalent(scan(0.0), {.method = poles, .tolerance = 3e-3});
  ASSERT_EQ(fit.ports.size(), 3U);
  const double between = error_against(fit, scan(0.5));
  EXPECT_NEAR(fit.relative_rms_error, error_against(fit, scan(0.0)), 1e-12);
  EXPECT_LT(fit.relative_rms_error, 0.005);
  EXPECT_LT(between, 0.005);
  EXPECT_TRUE(fit.passive);
  EXPECT_GE(lowest_conductance(fit, 5000), 0.0);
  record_error("at_the_samples", fit.relative_rms_error);
  record_error("between_them", between);
  RecordProperty("poles", std::to_string(present(fit.rational).poles_per_s.size()));
}

TEST(VectorFit, IsTheSameAsPolesAsStatesAndAsACircuit) {
  const Equivalent fit = fit_equivalent(
      line_scan(load_line("kepco-22.9kv"), 20.0, FarEnd::shorted, line_frequencies(5e3, 120)),
      {.method = poles, .tolerance = 1e-2});
  const StateSpace space = state_space(present(fit.rational));
  for (const double hz : {1.0, 60.0, 2e3, 1e5}) {
    const ComplexMatrix y = admittance(fit, hz);
    EXPECT_LT(matrix_error(admittance_of(space, laplace_variable(hz)), y), 1e-10) << hz;
    EXPECT_LT(matrix_error(admittance_of(fit.circuit, 3, laplace_variable(hz)), y), 1e-8) << hz;
  }
}

TEST(VectorFit, MakesAnActiveScanPassiveAndSaysWhatThatCost) {
  FrequencyScan scan = scan_of(eight_branches(), line_frequencies(1e4, 600));
  // More than the 5 mS that the branches conduct between their resonances.
  for (ComplexMatrix& y : scan.admittance_s) y(0, 0) -= 5.5e-3;
  const Equivalent fit = fit_equivalent(scan, {.method = poles, .order = 14});
  EXPECT_TRUE(fit.passive);
  EXPECT_GE(lowest_conductance(fit, 20'000), 0.0);
  EXPECT_LT(present(fit.correction).lowest_conductance_s, -5e-4);
  EXPECT_LT(present(fit.correction).relative_rms_error_before, 1e-8);
  EXPECT_FALSE(fit.meets_tolerance);
  EXPECT_THAT(codes_of(fit.warnings), Contains("scan-not-passive"));
}

TEST(VectorFit, WarnsOfAResonanceBetweenTheSamples) {
  const FrequencyScan scan = scan_of({{.r_ohm = 100.0, .l_h = 0.5}, tuned(0.1, 20e-3, 1400.0)},
                                     frequency_range(1.0, 1e4, 60));
  EXPECT_THAT(codes_of(fit_equivalent(scan, {.method = poles}).warnings),
              Contains("scan-undersampled"));
}

}  // namespace
}  // namespace lineconst::test
