#include "lineconst/sensitivity.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "math/sampling.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

InputEffect effect_at(const std::vector<InputEffect>& effects, const std::string& path) {
  for (const InputEffect& effect : effects) {
    if (effect.path == path) return effect;
  }
  ADD_FAILURE() << path << " is not ranked";
  return {};
}

/// Three wires with Carson's first terms, for which Z1 and Z0 have closed forms.
Line plain_pole() {
  return with(parse_line(pole_text()), {{"neutral", "none"}, {"earth.model", "modified-carson"}});
}

constexpr double ohm_per_km_per_log = 2 * std::numbers::pi * 60 * 2e-4;

TEST(Sampler, GivesTheNumberThatTheStandardFixes) {
  Sampler sampler(5489);
  double last = 0.0;
  for (int i = 0; i < 10000; ++i) last = sampler.uniform();
  EXPECT_EQ(last, static_cast<double>(9981545732273789042ULL >> 11U) * 0x1p-53);
}

TEST(Sensitivity, EffectsMatchTheClosedForms) {
  const Sensitivity study = study_sensitivity(with(plain_pole(), {{"wire.B.x", "0 m"}}));
  const double x1 = ohm_per_km_per_log * std::log(std::cbrt(1.1 * 1.1 * 2.2) / 7.3e-3);
  const InputEffect c = effect_at(study.inputs, "wire.C.x");
  EXPECT_EQ(c.step, 0.01);
  EXPECT_NEAR(c.x1_pct, 100 * 0.01 * ohm_per_km_per_log * ((1 / 1.1) + (1 / 2.2)) / 3 / x1, 1e-6);
  EXPECT_EQ(effect_at(study.inputs, "wire.B.x").step, 0.01);

  const InputEffect soil = effect_at(study.inputs, "earth.resistivity");
  EXPECT_NEAR(soil.x0_pct,
              1.5 * ohm_per_km_per_log / study.constants.sequence[0].z0_ohm_per_km.imag(), 1e-6);
  EXPECT_EQ(soil.z1_pct, 0.0);
  for (std::size_t k = 1; k < study.inputs.size(); ++k) {
    EXPECT_GE(std::max(study.inputs[k - 1].z1_pct, study.inputs[k - 1].z0_pct),
              std::max(study.inputs[k].z1_pct, study.inputs[k].z0_pct));
  }
}

TEST(Sensitivity, CoversLibraryConductorsAndCables) {
  const Sensitivity pole =
      study_sensitivity(with(load_line("kepco-22.9kv"), {{"phase", "acsr95"}}));
  EXPECT_NEAR(effect_at(pole.inputs, "conductors.KS ACSR 95.dc_resistance").r1_pct, 1.0, 0.01);
  const Sensitivity cable = study_sensitivity(load_line("cable-trefoil"));
  EXPECT_THAT(cable.inputs, testing::Contains(testing::Field(&InputEffect::path,
                                                             HasSubstr(".layers[1].diameter"))));
}

TEST(Sensitivity, IntervalOfOneToleranceIsThatOfItsLogarithm) {
  const Sensitivity study =
      study_sensitivity(plain_pole(), {.tolerances = {{"earth.resistivity", "±50 %"}}});
  const ResultInterval& x0 = study.intervals.at(7);
  EXPECT_EQ(x0.quantity + " " + x0.unit, "X0 ohm/km");
  const auto ratio = [&](double value) {
    return std::exp((value - x0.nominal) / (1.5 * ohm_per_km_per_log));
  };
  // Three standard errors of a 2.5 % point of 2000 uniform samples are 0.0105.
  EXPECT_NEAR(ratio(x0.low), 0.525, 0.0105);
  EXPECT_NEAR(ratio(x0.high), 1.475, 0.0105);
  EXPECT_GE(ratio(x0.least), 0.5);
  EXPECT_LE(ratio(x0.most), 1.5);
}

TEST(Sensitivity, WiresThatMoveTogetherKeepTheirSpacing) {
  const auto spread = [](bool together) {
    const SensitivityOptions options{.tolerances = {{"wire.*.x", "5 cm", together}},
                                     .samples = 100};
    return study_sensitivity(plain_pole(), options).intervals.at(5).standard_deviation;
  };
  EXPECT_LT(spread(true), 1e-12);
  EXPECT_GT(spread(false), 1e-3);
}

TEST(Sensitivity, ATemperatureToleranceIsADifference) {
  const Line line = with(load_line("kepco-22.9kv"), {{"temperature", "50 degC"}});
  for (const char* amount : {"10 K", "10 degC", "18 degF"}) {
    const Sensitivity study =
        study_sensitivity(line, {.tolerances = {{"temperature", amount}}, .samples = 40});
    EXPECT_NEAR(study.tolerances.at(0).step.value_or(0.0), 10.0, 1e-9) << amount;
  }
}

TEST(Sensitivity, CountsSamplesThatOverlap) {
  // B is then within 18 mm of C, and overlaps it, in 36 % of the samples.
  const Sensitivity study =
      study_sensitivity(with(plain_pole(), {{"wire.B.x", "1.07 m"}}),
                        {.tolerances = {{"wire.B.x", "5 cm"}}, .samples = 400});
  EXPECT_NEAR(static_cast<double>(study.invalid_samples), 0.36 * 400, 3 * 9.6);
  EXPECT_THAT(codes_of(study.warnings), testing::Contains("invalid-samples"));
}

TEST(Sensitivity, OutputDependsOnTheSeedAndNotOnTheThreads) {
  const Workspace folder;
  const std::string command =
      R"(sensitivity kepco-22.9kv --tolerance "wire.*.x=5 cm" --samples 50 --format json )";
  const Outcome one = folder.run(command + "--threads 1");
  EXPECT_THAT(one.out, HasSubstr("\"intervals\": [\n{\"quantity\":\"R1\""));
  EXPECT_EQ(one.out, folder.run(command + "--threads 3").out);
  const auto intervals = [](const std::string& json) {
    return json.substr(json.find("intervals"));
  };
  EXPECT_NE(intervals(one.out), intervals(folder.run(command + "--seed 2").out));
}

TEST(Sensitivity, RefusesBadTolerancesAndSaysWhy) {
  const auto error = [](const std::string& path, const std::string& amount) {
    return error_of([&] {
      static_cast<void>(study_sensitivity(plain_pole(), {.tolerances = {{path, amount}}}));
    });
  };
  EXPECT_THAT(error("wire.A.x", "5 %"), HasSubstr("means nothing"));
  EXPECT_THAT(error("wire.A.x", "5"), HasSubstr("has no unit"));
  EXPECT_THAT(error("wire.A.x", "-5 cm"), HasSubstr("not above zero"));
  EXPECT_THAT(error("wire.A.sag", "5 cm"), HasSubstr("no value for wire.A.sag"));
  EXPECT_THAT(error("wire.G.x", "5 cm"), HasSubstr("no wire matches"));
  EXPECT_THAT(error_of([] { static_cast<void>(study_sensitivity(load_line("ieee13-605"))); }),
              HasSubstr("no three-phase circuit"));
}

}  // namespace
}  // namespace lineconst::test
