#include "lineconst/calibration.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <sstream>

#include "base/text.hpp"
#include "math/bounded_fit.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Vector = std::vector<double>;

ResidualFunction pointwise(const std::function<std::optional<Vector>(double, double)>& function) {
  return [function](const std::vector<CubePoint>& points) {
    std::vector<std::optional<Vector>> all;
    all.reserve(points.size());
    for (const CubePoint& point : points) all.push_back(function(point[0], point[1]));
    return all;
  };
}

CubeFit fitted(const ResidualFunction& function, const CubePoint& start) {
  return bounded_fit(function, start).value_or(CubeFit{.point = {-1, -1}, .residuals = {1e9}});
}

TEST(BoundedFit, FollowsRosenbrocksValley) {
  const auto valley = pointwise([](double u, double v) {
    const double x = (4 * u) - 2;
    return Vector{10 * ((4 * v) - 2 - (x * x)), 1 - x};
  });
  EXPECT_THAT(fitted(valley, {0.2, 0.75}).point, testing::Each(testing::DoubleNear(0.75, 1e-5)));
}

TEST(BoundedFit, RefitsTheOthersWhenOneStopsAtItsBound) {
  const auto beyond =
      pointwise([](double u, double v) { return Vector{10 * (u - 2), 10 * (v - (u / 2))}; });
  const CubeFit fit = fitted(beyond, {0.1, 0.9});
  EXPECT_EQ(fit.point[0], 1.0);
  EXPECT_NEAR(fit.point[1], 0.5, 1e-2);
}

TEST(BoundedFit, FindsAPointWithinToleranceThatLeastSquaresMisses) {
  // The mean, 0.425, is 1.5 tolerances from the last; all are within one from 0.45 only.
  const auto spread = pointwise([](double u, double /*v*/) {
    return Vector{(u - 0.401) / 0.05, (u - 0.401) / 0.05, (u - 0.401) / 0.05, (u - 0.497) / 0.05};
  });
  EXPECT_TRUE(fitted(spread, {0.9, 0.5}).fits());
}

TEST(BoundedFit, ProfileRefitsTheOthersAlongACurvedValley) {
  // Alone, u could move by 1e-4. With v following its square, it can move by 0.3.
  const auto valley =
      pointwise([](double u, double v) { return Vector{1e4 * (v - (u * u)), (u - 0.5) / 0.3}; });
  EXPECT_NEAR(profile_end(valley, {0.5, 0.25}, 0, true)[0], 0.8, 0.005 * 0.3);
  EXPECT_NEAR(profile_end(valley, {0.5, 0.25}, 0, false)[0], 0.2, 0.005 * 0.3);
  EXPECT_NEAR(profile_end(valley, {0.5, 0.25}, 1, true)[1], 0.64, 0.015 * 0.39);
}

TEST(BoundedFit, ProfileStopsWhereTheModelIsUndefined) {
  const auto walled = pointwise(
      [](double u, double v) { return u > 0.7 ? std::nullopt : std::optional(Vector{v - 0.5}); });
  EXPECT_NEAR(profile_end(walled, {0.5, 0.5}, 0, true)[0], 0.7, 0.005 * 0.2);
  EXPECT_EQ(profile_end(walled, {0.5, 0.5}, 0, false)[0], 0.0);
  EXPECT_FALSE(bounded_fit(walled, {0.8, 0.5}));
}

/// With few restarts, to be quick.
CalibrationResult example(const std::string& name) {
  return calibrate(Calibration(load_study(project_path("docs/examples/" + name).string())),
                   {.restarts = 2});
}

std::string percent(double value) { return exact_text(value) + " %/km"; }

TEST(Calibration, RecoversThePoleBehindThePublishedTable) {
  const CalibrationResult result = example("calibrate-pole.toml");
  EXPECT_TRUE(result.explained);
  ASSERT_EQ(result.residuals.size(), 56U);
  for (const FigureResidual& figure : result.residuals) {
    EXPECT_NEAR(figure.computed, figure.given, 0.0005) << figure.label << " " << figure.quantity;
  }
  ASSERT_EQ(result.solutions.size(), 4U);
  const std::vector<FittedValue>& values = result.solutions[0].values;
  const Vector pole{1.14, 0.49, 13.06, 11.54, 14.33};  // EMTP prints the paper's row for this.
  for (std::size_t k = 0; k < pole.size(); ++k) {
    EXPECT_LT(values.at(k).least, pole[k]);
    EXPECT_GT(values.at(k).most, pole[k]);
  }
  EXPECT_EQ(result.solutions[1].mirror_of, 1U);
  EXPECT_NEAR(result.solutions[1].values[1].value, -values[1].value, 1e-3);
  const std::vector<FittedValue>& upside_down = result.solutions[2].values;
  EXPECT_GT(upside_down[3].value, upside_down[2].value);
  EXPECT_EQ(result.solutions[3].mirror_of, 3U);
  EXPECT_EQ(result.least_determined, "common height");
  EXPECT_LT(values[2].least, 12.0);
  EXPECT_GT(values[2].most, 14.0);
  EXPECT_THAT(result.findings, Contains(HasSubstr("common height: phase height (11.6")));
}

TEST(Calibration, FindsThatTheTableInUseHasNoGroundWire) {
  const CalibrationResult result = example("calibrate-ground-wire.toml");
  EXPECT_FALSE(result.explained);
  ASSERT_EQ(result.solutions.size(), 1U);
  EXPECT_EQ(result.solutions[0].choices, "ground = none");
  EXPECT_NEAR(result.solutions[0].values.at(0).value, 100.0, 5.0);
  ASSERT_EQ(result.residuals.size(), 24U);
  for (const FigureResidual& figure : result.residuals) {
    EXPECT_EQ(figure.fitted, figure.quantity != "R0");
    EXPECT_EQ(std::abs((figure.computed / figure.given) - 1.0) < 0.005, figure.fitted);
  }
  EXPECT_THAT(result.findings, Contains(HasSubstr("R0 is not explained in 6 of 6 cases")));
  EXPECT_THAT(result.findings, Contains(HasSubstr(R"("ground = KS HDCu 22" does not fit)")));
}

TEST(Calibration, RangeOfTheSoilMatchesTheClosedForm) {
  // With three wires and Carson's first terms, X0 = constant + 1.5 (omega mu0 / 2 pi) ln(rho).
  const Line line =
      with(parse_line(pole_text()), {{"neutral", "none"}, {"earth.model", "modified-carson"}});
  const double x0 = compute(line).sequence[0].z0_ohm_per_km.imag();
  const double slope = 1.5 * 2 * std::numbers::pi * 60 * 2e-4;
  const CalibrationResult result =
      calibrate(Calibration(line, {.measured = {{"x0", exact_text(x0 + slope) + " ohm/km"}},
                                   .free = {{{"earth.resistivity"}, "1 ohm*m", "1e4 ohm*m"}},
                                   .tolerance = "0.02 ohm/km"}));
  const FittedValue& soil = result.solutions.at(0).values.at(0);
  const double width = 0.02 / slope;
  EXPECT_NEAR(std::log(soil.value / 100), 1.0, 1e-6);
  EXPECT_NEAR(std::log(soil.least / 100), 1.0 - width, 0.005 * width);
  EXPECT_NEAR(std::log(soil.most / 100), 1.0 + width, 0.005 * width);
  EXPECT_THAT(result.findings, Contains(HasSubstr("a fit is no evidence")));
}

TEST(Calibration, SaysWhatTheFiguresDoNotDependOn) {
  const CalibrationResult result = calibrate(
      Calibration(load_line("kepco-22.9kv"), {.measured = {{"x1", "7.43733 %/km"}},
                                              .free = {{{"wire.G.height"}, "14 m", "15 m"}},
                                              .choices = {{"ground", {"KS HDCu 22", "none"}}}}));
  EXPECT_TRUE(result.explained);
  EXPECT_THAT(result.findings, Contains(HasSubstr("cannot determine wire.G.height")));
  EXPECT_THAT(result.findings, Contains(HasSubstr("cannot decide between")));
}

TEST(Calibration, FreesAValueOfALibraryConductor) {
  // R1 is the resistance within 0.2 %, which skin effect and the neutral add.
  const CalibrationResult result = calibrate(Calibration(
      load_line("kepco-22.9kv"),
      {.measured = {{"r1", "0.25 ohm/km"}},
       .free = {{{"conductors.KS ACSR 160.dc_resistance"}, "0.1 ohm/km", "0.4 ohm/km"}}}));
  EXPECT_NEAR(result.solutions.at(0).values.at(0).value, 0.25, 0.0005);
}

TEST(Calibration, CountsTrialsThatOverlapAndIsTheSameOnAnyThreads) {
  const Line line = parse_line(pole_text());
  const Complex z1 = compute(line).sequence[0].z1_pct_per_km.value_or(0.0);
  const Calibration calibration(
      line, {.measured = {{"x1", percent(z1.imag())}}, .free = {{{"wire.B.x"}, "0.3 m", "1.1 m"}}});
  const auto json = [&](unsigned threads) {
    const CalibrationResult result = calibrate(calibration, {.restarts = 50, .threads = threads});
    EXPECT_NEAR(result.solutions.at(0).values.at(0).value, 0.4, 1e-5);
    EXPECT_THAT(result.findings, Contains(HasSubstr("trials gave no valid line")));
    std::ostringstream out;
    write_calibration(out, result, {.format = Format::json});
    return out.str();
  };
  EXPECT_EQ(json(1), json(3));
}

TEST(Calibration, PointsAtAMisprint) {
  const Workspace folder;
  folder.write("table.csv",
               "phase;neutral;X1 (%/km);X0 (%/km)\nACSR 32;ACSR 32;8,69032;22,69465\n"
               "ACSR 95;ACSR 58;7,90141;22,04218\nACSR 160;ACSR 95;7,43733;19,03135\n");
  const Outcome outcome = folder.run(
      R"(calibrate kepco-22.9kv --data table.csv --free "earth.resistivity=10..1000 ohm*m")");
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("With X0 of case 2 left out"));
}

TEST(Calibration, TiesWithOffsetsMoveTheWholePole) {
  const Workspace folder;
  const Complex z0 = computed(pole_text(), {{"wire.*.height", "20 m"}, {"wire.N.height", "18.5 m"}})
                         .sequence[0]
                         .z0_pct_per_km.value_or(0.0);
  folder.write("pole.toml", pole_text());
  folder.write("fit.toml", filled(R"(line = "pole.toml"
[[free]]
path = ["wire.A.height", "wire.B.height", "wire.C.height", "wire.N.height"]
offset = [0, 0, 0, "-150 cm"]
from = "8 m"
to = "100 ft"
[tolerance]
x0 = "0.0001 %/km"
[[case]]
x0 = "{0}"
)",
                                  percent(z0.imag())));
  const CalibrationResult result =
      calibrate(Calibration(load_study(folder.path("fit.toml").string())));
  EXPECT_EQ(result.solutions.at(0).values.at(0).unit, "ft");
  EXPECT_NEAR(result.solutions.at(0).values.at(0).value, 20 / 0.3048, 1e-3);
}

TEST(Calibration, ReportsTheClosestFitWhenNothingFits) {
  const Outcome outcome = Workspace().run(
      R"(calibrate kepco-22.9kv --x0 "29.3 %/km" --free "earth.resistivity=10..1000 ohm*m")"
      " --format csv");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("The closest fit is shown"));
  EXPECT_THAT(outcome.out, HasSubstr("upper end of the range of earth.resistivity is set by its"));
}

TEST(Calibration, RefusesBadInputAndSaysWhy) {
  const Workspace folder;
  const std::string x0 = R"(--x0 "19 %/km" )";
  const Settings cases{
      {"", "no impedances to explain"},
      {"--x0 19", "unit of impedance"},
      {x0 + R"(--tolerance "-1 %")", "not a positive number"},
      {x0 + R"(--free "wire.N.height=12..10 m")", "lower bound first"},
      {x0 + R"(--free "wire.N.height=10..12")", "has no unit"},
      {x0 + R"(--free "wire.N.hieght=10..12 m")", R"(Did you mean "height"?)"},
      {x0 + R"(--free "earth.model=1..2")", "cannot be varied smoothly"},
      {x0 + R"(--free "conductors.Drake.diameter=1..2 cm")", "It uses conductors.KS ACSR 160"},
      {x0 + R"(--free "wire.N.x,frequency=1..2 m")", "not the same kind"},
      {x0 + R"(--free "wire.N.x=0..1 m" --free "wire[4].x=0..1 m")", "set more than once"},
      {x0 + R"(--free "wire.B.x=1.13..1.15 m")", "at their starts"},
      {x0 + "--choice ground=none", "two options or more"},
      {x0 + "--set base=none", "needs a base"},
  };
  for (const auto& [flags, message] : cases) {
    const Outcome outcome = folder.run("calibrate kepco-22.9kv " + flags);
    EXPECT_EQ(outcome.status, 2) << flags;
    EXPECT_EQ(outcome.out, "") << flags;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << flags;
  }
}

}  // namespace
}  // namespace lineconst::test
