#include <gmock/gmock.h>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "support/chains.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

std::string in_unit(double value, const std::string& unit) {
  return exact_text(value) + " " + unit;
}

/// A reactance of 100 ohm, fed at 400 kV.
TwoPortStudy reactance_study(Settings settings) {
  settings.insert(settings.begin(), {{"z", "1j ohm/km"},
                                     {"y", "0.2j uS/km"},
                                     {"length", "100 km"},
                                     {"model", "short"},
                                     {"sending_voltage", "400 kV"}});
  return chain_study("", settings);
}

// Scilab Textbook Companion 83, example 5.7 (page 138 of its book), from the printed results in
// github.com/FOSSEE/Scilab-TBC-Uploads, 83/CH5/EX5.7: Z = 40 + j125 ohm, Y = j1 mS, and 62.5 MVA at
// 220 kV, lagging by 36.9 degrees. Each tolerance is half the last printed digit.
TEST(TwoPortLoad, ReproducesAPublishedLongLine) {
  const auto sending = [](const char* model) {
    return present(chain_study("", {{"z", "0.4+1.25j ohm/km"},
                                    {"y", "10j uS/km"},
                                    {"length", "100 km"},
                                    {"model", model},
                                    {"power", "62.5 MVA"},
                                    {"power_factor", exact_text(std::cos(36.9 * pi / 180.0))},
                                    {"receiving_voltage", "220 kV"}})
                       .load)
        .sending;
  };
  struct Printed {
    const char* model;
    double kv;
    double power_factor;
    double mw;
  };
  for (const Printed& row :
       {Printed{"exact", 237.40, 0.987, 52.28}, Printed{"nominal-pi", 238.08, 0.988, 52.19},
        Printed{"series-2", 237.28, 0.987, 52.24}}) {
    const EndState end = sending(row.model);
    EXPECT_NEAR(end.voltage_kv, row.kv, 0.005) << row.model;
    EXPECT_NEAR(present(end.power_factor), row.power_factor, 0.0005) << row.model;
    EXPECT_NEAR(end.power_mw, row.mw, 0.005) << row.model;
    EXPECT_LT(end.reactive_power_mvar, 0.0) << "It leads.";
  }
  EXPECT_NEAR(sending("exact").current_a, 128.9, 0.05);
  EXPECT_NEAR(sending("short").voltage_kv, 251.34, 0.005);
  EXPECT_NEAR(sending("short").current_a, 164.0, 0.5);
}

TEST(TwoPortLoad, AShortLineFollowsItsPhasorDiagram) {
  for (const double sign : {1.0, -1.0}) {
    const LoadState load = present(chain_study("", {{"z", "0.2+0.4j ohm/km"},
                                                    {"y", "3j uS/km"},
                                                    {"length", "10 km"},
                                                    {"model", "short"},
                                                    {"voltage", "22.9 kV"},
                                                    {"power", "8 MW"},
                                                    {"power_factor", "0.8"},
                                                    {"leading", sign > 0 ? "false" : "true"}})
                                       .load);
    const double root3 = std::numbers::sqrt3;
    const double amperes = 10e6 / (root3 * 22.9e3);
    const double along = root3 * amperes * ((2.0 * 0.8) + (4.0 * 0.6 * sign)) / 1e3;
    const double across = root3 * amperes * ((4.0 * 0.8) - (2.0 * 0.6 * sign)) / 1e3;
    const double drop = std::hypot(22.9 + along, across) - 22.9;
    const double loss = 3.0 * amperes * amperes * 2.0 / 1e6;
    EXPECT_NEAR(load.receiving.current_a, amperes, 1e-10);
    EXPECT_NEAR(load.hand_drop_kv, along, 1e-12);
    EXPECT_NEAR(load.drop_kv, drop, 1e-12);
    EXPECT_NEAR(load.drop_rate_pct, 100.0 * drop / 22.9, 1e-10);
    EXPECT_NEAR(load.regulation_pct, load.drop_rate_pct, 1e-10);
    EXPECT_NEAR(load.loss_mw, loss, 1e-12);
    EXPECT_NEAR(present(load.efficiency_pct), 800.0 / (8.0 + loss), 1e-10);
  }
}

TEST(TwoPortLoad, TheProfileIsFlatAtTheSurgeImpedanceLoadAndACosineAtNone) {
  Settings settings{{"z", "0.4j ohm/km"}, {"y", "4.444444444444444j uS/km"}};
  const LoadState open = present(chain_study(long_line_text, settings).load);
  ASSERT_EQ(open.profile.size(), 21U);
  for (const ChainPoint& at : open.profile) {
    const double angle = (300.0 - at.distance_km) * 0.4 / 300.0;
    const double end_kv = 765.0 / std::cos(0.4);
    EXPECT_NEAR(at.voltage_kv, end_kv * std::cos(angle), 1e-10);
    EXPECT_NEAR(at.current_a, 1e3 * end_kv * std::sin(angle) / (300.0 * std::sqrt(3.0)), 1e-10);
  }
  settings.emplace_back("power", "1950.75 MW");
  const LoadState matched = present(chain_study(long_line_text, settings).load);
  for (const ChainPoint& at : matched.profile) EXPECT_NEAR(at.voltage_pu, 1.0, 1e-13);
  EXPECT_NEAR(matched.regulation_pct, (100.0 / std::cos(0.4)) - 100.0, 1e-10);
}

// Behind a reactance, P = V^2 cos(phi) / 2 X (1 + sin(phi)), at V / sqrt(2 (1 + sin(phi))).
TEST(TwoPortLoad, TheNoseMatchesItsClosedForm) {
  const TwoPortStudy study = reactance_study({{"power", "100 MW"}, {"power_factor", "0.6"}});
  ASSERT_EQ(study.pv_curves.size(), 4U);
  double worst = 0.0;
  for (const PvCurve& curve : study.pv_curves) {
    const double sine = std::sin(std::acos(curve.power_factor)) * (curve.leading ? -1.0 : 1.0);
    worst = std::max(
        {worst, relative_error(curve.nose_power_mw, 800.0 * curve.power_factor / (1.0 + sine)),
         relative_error(curve.nose_voltage_kv, 400.0 / std::sqrt(2.0 * (1.0 + sine)))});
  }
  EXPECT_LT(worst, 1e-13);
  record_error("nose", worst);
  EXPECT_NEAR(present(present(study.load).margin_mw), (800.0 / 3.0) - 100.0, 1e-10);
  EXPECT_NEAR(present(present(study.load).margin_pct), 62.5, 1e-10);
}

TEST(TwoPortLoad, EveryPointOfALossyCurveNeedsTheSameSendingVoltage) {
  const Settings factor{{"power_factor", "0.9"}, {"leading", "true"}};
  const PvCurve curve = chain_study(long_line_text, factor).pv_curves.at(0);
  EXPECT_NEAR(*std::max_element(curve.power_mw.begin(), curve.power_mw.end()), curve.nose_power_mw,
              1e-9);
  for (std::size_t k = 5; k + 1 < curve.power_mw.size(); k += 10) {
    Settings settings = factor;
    settings.emplace_back("power", in_unit(curve.power_mw[k], "MW"));
    settings.emplace_back("receiving_voltage", in_unit(curve.voltage_kv[k], "kV"));
    const TwoPortStudy study = chain_study(long_line_text, settings);
    EXPECT_NEAR(present(study.load).sending.voltage_kv, 765.0, 1e-9);
    const bool upper = curve.voltage_kv[k] > curve.nose_voltage_kv;
    EXPECT_EQ(present(study.load).stable, upper);
    EXPECT_EQ(testing::Value(codes_of(study.warnings), Contains("lower-branch")), !upper);
  }
}

TEST(TwoPortLoad, PastTheNoseIsRefusedWithTheFigures) {
  EXPECT_THAT(error_of([] { (void)reactance_study({{"power", "801 MW"}}); }),
              AllOf(HasSubstr("801 MW"), HasSubstr("is 800 MW"), HasSubstr("282.843 kV")));
  EXPECT_NEAR(present(reactance_study({{"power", "800 MW"}}).load).receiving.voltage_kv, 282.843,
              1e-3);
  EXPECT_THAT(
      error_of([] { (void)reactance_study({{"power", "1601 MW"}, {"hold_voltage", "400 kV"}}); }),
      HasSubstr("the limit is 1600 MW"));
}

// With 400 kV at both ends, P = 1600 sin(delta), and the line takes 1600 (1 - cos(delta)) at each.
TEST(TwoPortLoad, CompensationCarriesALoadPastTheBareNose) {
  const TwoPortStudy study = reactance_study(
      {{"power", "960 MW"}, {"reactive_power", "100 Mvar"}, {"hold_voltage", "400 kV"}});
  EXPECT_FALSE(study.load);
  EXPECT_THAT(codes_of(study.warnings), ElementsAre("past-the-nose"));
  EXPECT_NEAR(present(study.compensation).reactive_power_mvar, 100.0 + 320.0, 1e-10);
}

TEST(TwoPortLoad, TheCompensationHoldsTheVoltageOnceItIsAnElement) {
  for (const char* power : {"0 MW", "2200 MW"}) {
    Settings settings{{"power", power}, {"power_factor", "0.95"}, {"sending_voltage", "765 kV"}};
    Settings held = settings;
    held.emplace_back("hold_voltage", "750 kV");
    const ShuntCompensation shunt = present(chain_study(long_line_text, held).compensation);
    EXPECT_EQ(shunt.reactive_power_mvar < 0.0, power[0] == '0');
    settings.insert(settings.end(),
                    {{"element[2].kind", "shunt"},
                     {"element[2].voltage", "750 kV"},
                     {power[0] == '0' ? "element[2].reactor" : "element[2].capacitor",
                      in_unit(std::abs(shunt.reactive_power_mvar), "Mvar")}});
    const TwoPortStudy study = chain_study(long_line_text, settings);
    EXPECT_NEAR(present(study.load).receiving.voltage_kv, 750.0, 1e-9);
    EXPECT_NEAR(study.pv_curves.at(0).nose_power_mw, present(shunt.nose_power_mw), 1e-8);
  }
}

std::string example_chain() { return read_file(project_path("docs/examples/chain.toml")); }

TEST(TwoPortChain, MatchesAPerUnitCalculationThroughItsVoltageLevels) {
  const TwoPortStudy study = chain_study(example_chain(), {{"receiving_voltage", "150 kV"}});
  // From the load back, on 100 MVA and 154, 345 and 22 kV.
  const double base_ohm = 345.0 * 345.0 / 100.0;
  Complex v = 150.0 / 154.0;
  Complex i = std::conj(std::polar(6.0 / 0.98, std::acos(0.98)) / v);
  const auto along = [&](Complex z, Complex y) {
    const Complex t = std::sqrt(z * y);
    const Complex zc = std::sqrt(z / y) / base_ohm;
    const Complex before = (v * std::cosh(t)) + (i * zc * std::sinh(t));
    i = (v * std::sinh(t) / zc) + (i * std::cosh(t));
    v = before;
  };
  v += i * Complex(0.0002, 0.01);
  i += v * Complex(0.0, -1.0);
  along(3.0 * Complex(0.015, 0.19), {0.0, 3.0 * 120.0 * pi * 200e-9});
  along(250.0 * study.lines.at(0).z_ohm_per_km, 250e-6 * study.lines.at(0).y_us_per_km);
  v += i * (Complex(0.0, -12.0 / base_ohm) + std::polar(0.014, std::atan(60.0)));

  const LoadState load = present(study.load);
  EXPECT_NEAR(load.sending.voltage_kv, 22.0 * std::abs(v), 1e-11);
  EXPECT_NEAR(load.sending.current_a, 1e5 / (22.0 * std::sqrt(3.0)) * std::abs(i), 1e-8);
  EXPECT_NEAR(load.sending.power_mw, 100.0 * (v * std::conj(i)).real(), 1e-10);
  EXPECT_NEAR(load.drop_kv, (154.0 * std::abs(v)) - 150.0, 1e-10);
  EXPECT_NEAR(load.profile.front().voltage_pu, std::abs(v), 1e-13);
  EXPECT_NEAR(load.profile.front().current_a, load.sending.current_a, 1e-8);
  const Abcd port = present(study.abcd);
  EXPECT_LT(std::abs((port.a * port.d) - (port.b_ohm * port.c_s) - 1.0), 1e-14);
  EXPECT_FALSE(study.zc_ohm);
}

TEST(TwoPortChain, TheWayBackFindsTheLoadAgain) {
  const LoadState there = present(chain_study(example_chain()).load);
  const LoadState back =
      present(chain_study(example_chain(),
                          {{"power_at", "sending"},
                           {"power", in_unit(there.sending.power_mw, "MW")},
                           {"reactive_power", in_unit(there.sending.reactive_power_mvar, "Mvar")}})
                  .load);
  EXPECT_NEAR(there.sending.voltage_kv, 23.0, 1e-11);
  EXPECT_NEAR(back.receiving.voltage_kv, there.receiving.voltage_kv, 1e-9);
  EXPECT_NEAR(back.receiving.power_mw, 600.0, 1e-9);
  EXPECT_NEAR(present(back.receiving.power_factor), 0.98, 1e-12);
}

TEST(TwoPortChain, LumpedPartsAddInSeriesOrInParallel) {
  const std::string parts = R"(resistance = "5 ohm"
inductance = "20 mH"
capacitance = "100 uF"
)";
  const TwoPortStudy study =
      chain_study(long_line_text + ("[[element]]\nkind = 'series'\n" + parts) +
                  "[[element]]\nkind = 'shunt'\n" + parts);
  const double omega = 120.0 * pi;
  EXPECT_LT(relative_error(present(study.elements.at(1).abcd).b_ohm,
                           {5.0, (omega * 0.02) - (1e4 / omega)}),
            1e-14);
  EXPECT_LT(relative_error(present(study.elements.at(2).abcd).c_s,
                           {0.2, (omega * 1e-4) - (50.0 / omega)}),
            1e-14);
}

TEST(TwoPortChain, ACableBehindALineIsACapacitanceWithATimeConstant) {
  const TwoPortStudy study = chain_study(long_line_text, {{"element[2].kind", "line"},
                                                          {"element[2].line", "cable-flat"},
                                                          {"element[2].length", "500 m"}});
  ASSERT_EQ(study.lumped_cables.size(), 1U);
  const double microfarads = compute(load_line("cable-flat")).sequence.at(0).c1_nf_per_km / 2e3;
  EXPECT_NEAR(study.lumped_cables[0].capacitance_uf, microfarads, 1e-14);
  EXPECT_NEAR(study.lumped_cables[0].time_constant_us, std::sqrt(0.3306 / 4.674e-6) * microfarads,
              1e-11);
  EXPECT_THAT(codes_of(study.warnings), ElementsAre("voltage-level"));  // 22.9 kV cable at 765 kV.
}

TEST(TwoPortChain, TakesOneCircuitOrAllInParallel) {
  const Line tower = with(load_line("tower-345kv"), {{"transposition", "circuit-wise"}});
  const auto line_for = [&](const char* circuit) {
    return study_twoport(chain_of(tower, {{"length", "10 km"}, {"circuit", circuit}})).lines.at(0);
  };
  const SequenceValues second = compute(tower).sequence.at(1);
  EXPECT_LT(relative_error(line_for("2").z_ohm_per_km, second.z1_ohm_per_km), 1e-14);
  EXPECT_LT(relative_error(line_for("2").y_us_per_km, second.y1_us_per_km), 1e-14);
  EXPECT_THAT(line_study("tower-345kv", {{"length", "10 km"}}).lines.at(0).basis,
              AllOf(Contains("as if fully transposed"), Contains("circuit 1")));

  // Tying the phases together in the cross-section gives nearly the same: it differs only in
  // letting unbalanced currents circulate between the two.
  Line tied = load_line("tower-345kv");
  tied.set("wire.*.circuit", "1");
  const SequenceValues merged = compute(tied).sequence.at(0);
  const ChainLine both =
      line_study("tower-345kv", {{"length", "10 km"}, {"circuit", "all"}}).lines[0];
  EXPECT_LT(relative_error(both.y_us_per_km, merged.y1_us_per_km), 1e-12);
  EXPECT_LT(relative_error(both.z_ohm_per_km, merged.z1_ohm_per_km), 0.01);
  EXPECT_GT(relative_error(second.z1_ohm_per_km / 2.0, merged.z1_ohm_per_km), 0.02);
}

}  // namespace
}  // namespace lineconst::test
