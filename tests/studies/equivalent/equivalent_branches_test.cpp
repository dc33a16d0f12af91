// RLC branches, fitted to the closed-form responses of known circuits.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "support/fit_cases.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

StepResponse record_of(const Branches& branches) {
  return step_of(branches, even_times(5000, 20e-6));
}

std::string warnings_of(const Equivalent& fit) {
  std::string text;
  for (const Diagnostic& warning : fit.warnings) text += to_text(warning);
  return text;
}

TEST(BranchesFromStep, RecoverEightBranches) {
  const Equivalent fit = fit_equivalent(record_of(eight_branches()));
  const double worst = worst_element(fit.branches, eight_branches());
  EXPECT_LT(worst, 1e-3);
  EXPECT_TRUE(fit.meets_tolerance);
  EXPECT_THAT(fit.warnings, IsEmpty());
  record_error("element", worst);
}

TEST(BranchesFromStep, RecoverThemUnderNoiseAndSayThatNoiseIsLeft) {
  Sampler sampler(1);
  double worst = 0.0;
  for (int trial = 0; trial < 3; ++trial) {
    const Equivalent fit = fit_equivalent(with_noise(record_of(eight_branches()), 0.005, sampler));
    worst = std::max(worst, worst_element(fit.branches, eight_branches()));
    EXPECT_FALSE(fit.meets_tolerance);
    EXPECT_THAT(codes_of(fit.warnings), ElementsAre("fit-at-noise-floor"));
  }
  EXPECT_LT(worst, 0.02);
  record_error("element", worst);
}

TEST(BranchesFromStep, RecoverSeededCircuits) {
  Sampler sampler(2);
  for (std::size_t count = 1; count <= 6; ++count) {
    const Branches circuit = random_branches(sampler, count, count % 2 == 0);
    EXPECT_LT(worst_element(fit_equivalent(record_of(circuit)).branches, circuit), 1e-3) << count;
  }
}

TEST(BranchesFromStep, LeaveOutTheElementsThatAreNotThere) {
  const RlcBranch lossless{.l_h = 0.02, .c_f = 1e-6};
  for (const Branches& circuit :
       std::vector<Branches>{{{.r_ohm = 50.0}},
                             {{.r_ohm = 100.0, .l_h = 0.5}},
                             {{.r_ohm = 200.0, .c_f = 5e-6}},
                             {{.l_h = 0.5}, lossless},
                             {{.r_ohm = 50.0}, tuned(3.0, 20e-3, 1400.0)}}) {
    const StepResponse step = step_of(circuit, even_times(1000, 20e-6));
    EXPECT_LT(worst_element(fit_equivalent(step).branches, circuit), 1e-6);
  }
}

TEST(BranchesFromStep, TakeUnevenStepsAndASourceThatRisesSlowly) {
  Sampler sampler(3);
  std::vector<double> times{0.0};
  while (times.back() < 0.1) times.push_back(times.back() + 5e-6 + (30e-6 * sampler.uniform()));
  const Branches circuit = eight_branches();
  EXPECT_LT(worst_element(fit_equivalent(step_of(circuit, times)).branches, circuit), 1e-3);
  const Equivalent ramped = fit_equivalent(step_of(circuit, even_times(5000, 20e-6), 10e-6));
  EXPECT_LT(worst_element(ramped.branches, circuit), 1e-3);
  EXPECT_THAT(codes_of(ramped.warnings), ElementsAre("source-rise-time"));
}

TEST(BranchesFromStep, StateTheErrorAgainstTheResponseLessItsInductiveTerm) {
  const StepResponse given = record_of(eight_branches());
  const Equivalent fit = fit_equivalent(given, {.order = 4});
  ASSERT_EQ(fit.branches.size(), 6U);
  const StepResponse whole = record_of(fit.branches);
  const StepResponse inductive = record_of({fit.branches[0]});
  double error = 0.0;
  double rest = 0.0;
  for (std::size_t k = 1; k < given.time_s.size(); ++k) {
    error += std::pow(whole.current_a[k] - given.current_a[k], 2);
    rest += std::pow(given.current_a[k] - inductive.current_a[k], 2);
  }
  EXPECT_NEAR(fit.relative_rms_error, std::sqrt(error / rest), 1e-9);
  EXPECT_THAT(codes_of(fit.warnings), Contains("fit-missed-at-order"));
}

TEST(BranchesFromStep, SayWhatARecordCannotTell) {
  const auto warned = [](const Branches& circuit, std::size_t count, double step_s) {
    return warnings_of(fit_equivalent(step_of(circuit, even_times(count, step_s))));
  };
  EXPECT_THAT(warned({tuned(30.0, 50e-3, 300.0)}, 100, 20e-6),
              AllOf(HasSubstr("too short"), HasSubstr("0.00198 s")));
  EXPECT_THAT(warned({{.r_ohm = 1.0, .l_h = 0.5}}, 500, 200e-6),
              AllOf(HasSubstr("unsettled"), HasSubstr("time constant of 0.5")));
  EXPECT_THAT(warned({tuned(3.0, 8e-3, 4000.0)}, 500, 100e-6),
              AllOf(HasSubstr("undersampled"), HasSubstr("2.5")));
  EXPECT_THAT(warned({tuned(3.0, 50e-3, 300.0), tuned(3.0, 8e-3, 5500.0)}, 1000, 100e-6),
              AllOf(HasSubstr("undersampled"), HasSubstr("5500 Hz")));
}

TEST(BranchesFromStep, RefuseWhatAllowsNoFit) {
  const auto refusal = [](const StepResponse& step, const EquivalentOptions& options = {}) {
    return error_of([&] { (void)fit_equivalent(step, options); });
  };
  const StepResponse good = step_of({{.r_ohm = 100.0, .l_h = 0.5}}, even_times(60, 1e-3));
  StepResponse bad = good;
  bad.current_a[7] = std::nan("");
  EXPECT_THAT(refusal(bad), HasSubstr("sample 8"));
  std::fill(bad.current_a.begin(), bad.current_a.end(), 0.0);
  EXPECT_THAT(refusal(bad), HasSubstr("zero or noise"));
  bad.time_s[5] = bad.time_s[4];
  EXPECT_THAT(refusal(bad), HasSubstr("sample 6"));
  EXPECT_THAT(refusal(step_of(eight_branches(), even_times(5, 1e-3))), HasSubstr("has 5 samples"));
  EXPECT_THAT(refusal(good, {.order = 11}), HasSubstr("allow 10 at most"));
  EXPECT_THAT(refusal(good, {.tolerance = 0.0}), HasSubstr("the tolerance is 0"));
}

TEST(BranchesFromScan, RecoverEightBranches) {
  const Equivalent fit = fit_equivalent(scan_of(eight_branches(), line_frequencies(1e4, 600)));
  const double worst = worst_element(fit.branches, eight_branches());
  EXPECT_LT(worst, 1e-3);
  record_error("element", worst);
}

}  // namespace
}  // namespace lineconst::test
