#include "lineconst/rating.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/quantity.hpp"
#include "engine/model/constants.hpp"
#include "support/lines.hpp"
#include "support/reference_case.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using nlohmann::json;
using testing::Contains;
using testing::HasSubstr;

Line rated_example(const std::string& name, const Settings& settings = {}) {
  return with(load_line(project_path("docs/examples/" + name).string()), settings);
}

Rating first_rating(const Line& line, double current_a = 0.0) {
  return study_rating(line, current_a > 0.0 ? balanced_currents(line, current_a)
                                            : std::vector<PhaseCurrent>())
      .ratings.at(0);
}

Settings ducts() {
  return {{"laying[1].duct.diameter", "140 mm"}, {"laying[1].duct.inner_diameter", "119.4 mm"}};
}

// CIGRE TB 880, cases 0-1 and 0-2, as the notebooks of frdmendoza/cbl_CIGRE_TB880 print them.
TEST(CableRating, EqualsTheBrochuresCases) {
  const Rating bonded = first_rating(rated_example("buried.toml"));
  const CableBalance cable = bonded.cable.value_or(CableBalance());
  EXPECT_LT(relative_error(bonded.current_a, 821.7763334392), 1e-6);
  EXPECT_LT(relative_error(cable.circulating_loss_factor, 0.2939044611), 1e-6);
  EXPECT_LT(relative_error(cable.dielectric_w_per_m, 0.3851382172), 1e-6);
  EXPECT_NEAR(cable.sheath_c, 78.7129719135, 1e-4);
  EXPECT_THAT(bonded.conditions, HasSubstr("soil 20 degC, 1 K*m/W"));
  EXPECT_THAT(bonded.conditions, HasSubstr("without eddy losses"));
  const Rating single = first_rating(rated_example("buried.toml", {{"bonding", "single-point"}}));
  EXPECT_LT(relative_error(single.current_a, 886.175285472), 1e-6);
  EXPECT_LT(
      relative_error(first_rating(rated_example("buried.toml", ducts())).current_a, 682.81446487),
      1e-6);
}

TEST(CableRating, ItsCurrentGivesItsTemperature) {
  for (const Line& line :
       {rated_example("buried.toml", ducts()), load_line("cable-154kv"), load_line("cable-flat"),
        load_line("kepco-22.9kv-covered"), load_line("tower-345kv")}) {
    const Rating limit = first_rating(line);
    const Rating loaded = first_rating(line, limit.current_a);
    EXPECT_NEAR(loaded.temperature_c, limit.max_temperature_c, 1e-6) << limit.conductor;
    EXPECT_EQ(loaded.label, limit.label);
  }
}

/// The engine solves the sheaths' currents with the earth's return, and with `proximity` their
/// eddies.
double engine_sheath_loss(const Line& line, const Rating& rating, bool proximity) {
  const Line warm =
      with(line, {{"temperature", "90 degC"},
                  {"laying[1].sheath_temperature",
                   filled("{0} degC", rating.cable.value_or(CableBalance()).sheath_c)},
                  {"proximity", proximity ? "true" : "false"}});
  for (const ConductorState& state :
       study_sheaths(warm, balanced_currents(warm, rating.current_a)).conductors) {
    if (state.label == rating.label + ".sheath") return state.loss_w_per_m;
  }
  return 0.0;
}

double iec_sheath_loss(const Rating& rating) {
  const CableBalance cable = rating.cable.value_or(CableBalance());
  return rating.joule_w_per_m * (cable.circulating_loss_factor + cable.eddy_loss_factor);
}

TEST(CableRating, ItsSheathLossesInARowAreTheEngines) {
  const Settings row{{"laying[1].formation", "flat"}, {"laying[1].spacing", "200 mm"}};
  const Line flat = rated_example("buried.toml", row);
  const Rating bonded = first_rating(flat);
  EXPECT_EQ(bonded.label, "C");  // The lagging outer cable loses most.
  // IEC lets no current return through the earth.
  EXPECT_LT(relative_error(iec_sheath_loss(bonded), engine_sheath_loss(flat, bonded, false)), 0.02);
  // IEC also leaves out the field of the eddies in a core, so this one conducts too poorly for any.
  const Line open = with(flat, {{"bonding", "single-point"},
                                {"cables.132 kV 630.layers[1].dc_resistance", "2 ohm/km"}});
  const Rating eddies = first_rating(open);
  EXPECT_EQ(eddies.label, "B");
  EXPECT_LT(relative_error(iec_sheath_loss(eddies), engine_sheath_loss(open, eddies, true)), 0.01);
}

TEST(CableRating, UnequalMinorSectionsLeaveTheEnginesCurrent) {
  const Line line = rated_example("buried.toml", {{"bonding", "cross-bonded"},
                                                  {"minor_sections", "300 m, 400 m, 600 m"},
                                                  {"eddy_losses", "false"}});
  const Rating rating = first_rating(line);
  EXPECT_GT(iec_sheath_loss(rating), 0.1);
  // The engine also has the small eddy loss that a sheath's own core drives.
  EXPECT_LT(relative_error(iec_sheath_loss(rating), engine_sheath_loss(line, rating, false)), 0.01);
}

TEST(CableRating, SpacedCablesWarmEachOtherAsLineSources) {
  const Settings one{{"laying[1].formation", "flat"},
                     {"laying[1].spacing", "250 mm"},
                     {"bonding", "single-point"},
                     {"eddy_losses", "false"}};
  const Line alone = rated_example("buried.toml", one);
  const double u = 2.0 / 0.0755;
  const double own = std::log(u + std::sqrt((u * u) - 1.0)) + std::log(1.0 + 64.0);
  EXPECT_NEAR(first_rating(alone).cable.value_or(CableBalance()).t4_k_m_per_w, own / (2.0 * pi),
              1e-9);

  const Line two = with(alone, {{"laying[2].formation", "flat"},
                                {"laying[2].spacing", "250 mm"},
                                {"laying[2].type", "132 kV 630"},
                                {"laying[2].circuit", "2"},
                                {"laying[2].x", "3 m"},
                                {"laying[2].depth", "1 m"}});
  double others = 0.0;
  for (const double x : {2.75, 3.0, 3.25}) others += std::log(std::hypot(x, 2.0) / x);
  const std::vector<Rating> both = study_rating(two).ratings;
  EXPECT_NEAR(both.at(0).cable.value_or(CableBalance()).t4_k_m_per_w, (own + others) / (2.0 * pi),
              1e-9);
  EXPECT_NEAR(both.at(0).current_a, both.at(1).current_a, 1e-6);
  // The same six cables as one circuit share its current, if not quite equally.
  const double parallel_a = first_rating(with(two, {{"laying[2].circuit", "1"}})).current_a;
  EXPECT_LT(parallel_a, 2.0 * both[0].current_a);
  EXPECT_GT(parallel_a, 1.9 * both[0].current_a);
}

Line drake(const Settings& settings) {
  return with(rated_example("drake.toml", {{"weather.period", "none"}, {"weather.step", "none"}}),
              settings);
}

// The examples of IEEE 738-2012 and of CIGRE TB 601, as the tests of linerate and pandapower hold
// them.
TEST(WireRating, EqualsTheStandardsExamples) {
  const Line sunny = drake({{"weather.sun", "none"},
                            {"weather.air", "40 degC"},
                            {"weather.wind", "0.61 m/s"},
                            {"weather.sun_position.latitude", "30 deg"},
                            {"weather.sun_position.line_azimuth", "90 deg"},
                            {"weather.sun_position.day", "161"},
                            {"weather.sun_position.hour", "11"}});
  const Rating ieee =
      first_rating(with(sunny, {{"weather.method", "ieee738"}, {"weather.wind_angle", "90 deg"}}));
  EXPECT_LT(relative_error(ieee.current_a, 1025.0), 0.003);
  EXPECT_THAT(ieee.conditions, HasSubstr("air 40 degC, wind 0.61 m/s at 90 deg"));
  EXPECT_LT(relative_error(first_rating(with(sunny, {{"weather.wind_angle", "60 deg"}})).current_a,
                           976.0),
            0.003);

  const Line tracked = rated_example("drake.toml");
  const std::vector<TrackedTemperature> track =
      study_rating(tracked, balanced_currents(tracked, 802.0)).track;
  ASSERT_EQ(track.size(), 21U);
  EXPECT_NEAR(track[0].temperature_c, 42.01, 0.05);
  EXPECT_NEAR(track[10].temperature_c, 43.011, 0.05);
  EXPECT_NEAR(track[20].temperature_c, 51.233, 0.05);
}

TEST(WireRating, ACoveringIsInSeriesAndABundleMultiplies) {
  const Rating covered =
      first_rating(drake({{"conductors.Drake 601.covering.thickness", "4 mm"},
                          {"conductors.Drake 601.covering.relative_permittivity", "2.3"}}));
  const AirBalance air = covered.air.value_or(AirBalance());
  EXPECT_NEAR(covered.temperature_c - covered.surface_c,
              covered.joule_w_per_m * 3.5 * std::log(36.143 / 28.143) / (2.0 * pi), 1e-9);
  EXPECT_NEAR(covered.joule_w_per_m + air.sun_w_per_m,
              air.convection_w_per_m + air.radiation_w_per_m, 1e-9);
  for (const char* method : {"exact", "equivalent-radius"}) {
    const Line twin = drake({{"wire.A.bundle.count", "2"},
                             {"wire.A.bundle.spacing", "400 mm"},
                             {"wire.A.bundle.method", method}});
    EXPECT_NEAR(first_rating(twin).current_a, 2.0 * first_rating(drake({})).current_a, 1e-9);
  }
  // The temperature of the line's constants is not that of its rating.
  EXPECT_NEAR(first_rating(drake({{"temperature", "-10 degC"}})).current_a,
              first_rating(drake({})).current_a, 1e-9);
}

std::string case_value(const json& one, const char* key, const char* unit) {
  return exact_text(one.at(key).get<double>()) + ' ' + unit;
}

Line overhead_case(const json& one) {
  const json& resistances = one.at("resistance_c_ohm_per_m");
  const double t1 = resistances.front()[0];
  const double r1 = resistances.front()[1];
  const double slope = resistances.size() == 1 ? 0.004 * r1
                                               : (resistances[1][1].get<double>() - r1) /
                                                     (resistances[1][0].get<double>() - t1);
  Settings settings{{"conductors.Drake 601.ac_resistance", exact_text(r1) + " ohm/m"},
                    {"conductors.Drake 601.reference_temperature", exact_text(t1) + " degC"},
                    {"conductors.Drake 601.temperature_coefficient",
                     exact_text(slope / (r1 + (slope * (20.0 - t1)))) + " /K"},
                    {"weather.method", one.at("method") == "tb601" ? "cigre601" : "ieee738"},
                    {"weather.sun", "none"}};
  for (const auto& [key, path, unit] : std::vector<std::array<const char*, 3>>{
           {"diameter_m", "conductors.Drake 601.diameter", "m"},
           {"strand_m", "conductors.Drake 601.strand_diameter", "m"},
           {"emissivity", "weather.emissivity", ""},
           {"absorptivity", "weather.absorptivity", ""},
           {"air_c", "weather.air", "degC"},
           {"wind_m_per_s", "weather.wind", "m/s"},
           {"wind_angle_deg", "weather.wind_angle", "deg"},
           {"elevation_m", "weather.elevation", "m"},
           {"irradiance_w_per_m2", "weather.sun", "W/m2"},
           {"latitude_deg", "weather.sun_position.latitude", "deg"},
           {"line_azimuth_deg", "weather.sun_position.line_azimuth", "deg"},
           {"day_of_year", "weather.sun_position.day", ""},
           {"solar_hour", "weather.sun_position.hour", ""},
           {"albedo", "weather.sun_position.albedo", ""},
           {"clearness", "weather.sun_position.clearness", ""},
           {"conductor_c", "max_temperature", "degC"}}) {
    if (one.contains(key)) settings.emplace_back(path, trimmed(case_value(one, key, unit)));
  }
  return one.contains("periods") ? rated_example("drake.toml", settings) : drake(settings);
}

json figures_of(const RatingStudy& study) {
  const Rating& rating = study.ratings.at(0);
  const AirBalance air = rating.air.value_or(AirBalance());
  const CableBalance cable = rating.cable.value_or(CableBalance());
  json figures{{"current_a", rating.current_a},
               {"conductor_c", rating.temperature_c},
               {"convection_w_per_m", air.convection_w_per_m},
               {"radiation_w_per_m", air.radiation_w_per_m},
               {"sun_w_per_m", air.sun_w_per_m},
               {"lambda1", cable.circulating_loss_factor + cable.eddy_loss_factor},
               {"sheath_c", cable.sheath_c},
               {"surface_c", rating.surface_c},
               {"rac_ohm_per_m", rating.ac_resistance_ohm_per_km / 1e3},
               {"dielectric_w_per_m", cable.dielectric_w_per_m},
               {"t1_k_m_per_w", cable.t1_k_m_per_w},
               {"t3_k_m_per_w", cable.t3_k_m_per_w},
               {"t4_k_m_per_w", cable.t4_k_m_per_w}};
  for (std::size_t k = 1; k < study.track.size(); ++k)
    figures["track_c"].push_back(study.track[k].temperature_c);
  return figures;
}

TEST(ReferenceRatings, AreAllWithinTheirTolerances) {
  const auto path = reference_path("corridor/ratings.json");
  if (!path) GTEST_SKIP() << "no reference folder";
  const json cases = json::parse(read_file(*path)).at("cases");
  ASSERT_GE(cases.size(), 10U);
  for (const json& one : cases) {
    Line line = one.at("kind") == "cable"
                    ? rated_example("buried.toml", one.contains("duct") ? ducts() : Settings())
                    : overhead_case(one);
    if (one.contains("bonding")) line.set("bonding", one.at("bonding").get<std::string>());
    const auto currents = one.contains("current_a") ? balanced_currents(line, one.at("current_a"))
                                                    : std::vector<PhaseCurrent>();
    expect_reference_case(one, figures_of(study_rating(line, currents)));
  }
}

TEST(RatingInput, IsRefusedWithItsCause) {
  const auto error = [](const Line& line, double current_a = 0.0) {
    return error_of([&] { (void)first_rating(line, current_a); });
  };
  EXPECT_THAT(error(drake({{"weather.wind", "0 m/s"},
                           {"weather.sun", "1200 W/m2"},
                           {"max_temperature", "30 degC"}})),
              HasSubstr("the sun alone brings Drake 601 to its maximum of 30 degC"));
  EXPECT_THAT(error(drake({{"max_temperature", "20 degC"}})), HasSubstr("the air alone"));
  EXPECT_THAT(error(drake({}), 8000.0), HasSubstr("past 600 degC"));
  EXPECT_THAT(error(rated_example("buried.toml"), 8000.0), HasSubstr("past 600 degC"));
  EXPECT_THAT(error(rated_example("buried.toml", {{"max_temperature", "20.5 degC"}})),
              HasSubstr("can carry no current"));
  EXPECT_THAT(error(rated_example("buried.toml", {{"bonding", "none"}})),
              HasSubstr("how its screen is bonded"));
  EXPECT_THAT(error(rated_example("buried.toml", {{"base", "none"}})), HasSubstr("no voltage"));
  EXPECT_THAT(error(with(rated_example("buried.toml", ducts()),
                         {{"laying[1].duct.inner_diameter", "70 mm"}})),
              HasSubstr("the bore"));
  EXPECT_THAT(error(with(rated_example("buried.toml", ducts()), {{"laying[1].spacing", "100 mm"}})),
              HasSubstr("ducts that overlap"));
  EXPECT_THAT(error(with(parse_line(trench_text()), {{"cable.C.x", "0.5 m"}})),
              HasSubstr("neither in trefoil nor"));
  EXPECT_THAT(error(load_line("cable-three-core")), HasSubstr("no method here rates"));
  EXPECT_THAT(error(load_line("busbars")), HasSubstr("is not round"));
  EXPECT_THAT(error(load_line("cable-aerial-bundle")), HasSubstr("a cable in the air"));
  EXPECT_THAT(error(rated_example("drake.toml", {{"conductors.Drake 601.mass", "none"}})),
              HasSubstr("no heat capacity"));
  EXPECT_THAT(error(rated_example("drake.toml", {{"weather.step", "600 s"}})),
              HasSubstr("time constant"));
  EXPECT_THAT(error_of([] { (void)study_rating(pole(), {{"A", 100.0}}); }),
              HasSubstr("no current is given for phase B, C"));
}

TEST(RatingInput, SaysWhatItAssumedAndWhatItDidNotUse) {
  EXPECT_THAT(codes_of(study_rating(rated_example("buried.toml")).warnings), testing::IsEmpty());
  const std::vector<Diagnostic> assumed =
      study_rating(with(load_line("kepco-22.9kv"), {{"weather.air", "35 degC"}})).warnings;
  ASSERT_THAT(codes_of(assumed), testing::ElementsAre("assumed-conditions"));
  EXPECT_THAT(assumed[0].message,
              testing::AllOf(HasSubstr("weather.wind = 0.5 m/s"), testing::Not(HasSubstr("air"))));
  EXPECT_THAT(
      codes_of(study_rating(rated_example("buried.toml", {{"weather.air", "35 degC"}})).warnings),
      Contains("idle-key"));
  const Workspace folder;
  EXPECT_THAT(folder.run("compute kepco-22.9kv --set weather.air=35degC").err,
              HasSubstr("it is for a rating"));
  EXPECT_EQ(folder.run("compute " + project_path("docs/examples/drake.toml").string()).err, "");
  EXPECT_DOUBLE_EQ(value_in("100 ℃·cm/W", "K*m/W"), 1.0);
  EXPECT_DOUBLE_EQ(value_in("0.1 W/㎠", "W/m2"), 1000.0);
}

class RatedFiles : public testing::Test {
 protected:
  RatedFiles() { std::filesystem::copy(project_path("docs/examples"), folder.path()); }

  [[nodiscard]] json json_of(const std::string& arguments) const {
    const Outcome outcome = folder.run(arguments + " --format json");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return json::parse(outcome.out);
  }

  Workspace folder;
};

TEST_F(RatedFiles, ATableCarriesTheRatingAndExportsTakeIt) {
  folder.write("soils.csv",
               "name,bonding,토양 "
               "열저항률(℃·cm/W)\nbonded,both-ends,100\nopen,single-point,100\nrows,none,100\n");
  const json rows = json_of("table soils.csv --line buried.toml").at("results");
  EXPECT_NEAR(rows[0].at("ratings")[0].at("current_a").get<double>(), 821.776, 1e-3);
  EXPECT_NEAR(rows[1].at("ratings")[0].at("current_a").get<double>(), 886.175, 1e-3);
  EXPECT_TRUE(rows[2].at("ratings").empty());
  const Outcome sheet = folder.run("table soils.csv --line buried.toml --format csv");
  EXPECT_THAT(sheet.out, testing::AllOf(HasSubstr(",rating_a,"), HasSubstr(",821.776")));
  EXPECT_THAT(sheet.err, HasSubstr("how its screen is bonded"));
  EXPECT_THAT(folder.run("report soils.csv --line buried.toml").out, HasSubstr("<div>886</div>"));
  EXPECT_THAT(folder.run("table kepco-22.9kv --format csv").out, testing::Not(HasSubstr("rating")));

  EXPECT_THAT(folder.run("export buried.toml --to opendss").out,
              testing::AllOf(HasSubstr("normamps=821.776"), HasSubstr("soil 20 degC")));
  EXPECT_THAT(folder.run("export buried.toml --to pandapower").out,
              HasSubstr("\"max_i_ka\": 0.821776"));
  EXPECT_THAT(folder.run("export buried.toml --to opendss --max-current 700A").out,
              HasSubstr("normamps=700 "));
}

TEST_F(RatedFiles, LossesShowLoadingAndFlagLimits) {
  folder.write(
      "types.csv",
      "선종,R1 (%/km),X1 (%/km),R0 (%/km),X0 (%/km),허용전류(A)\nACSR 58,9.5,8.3,17,20.6,200\n");
  folder.write("f.toml", R"(line_types = "types.csv"
max_temperature = "90 degC"
weather = { air = "40 degC", wind = "0.5 m/s", sun = "1000 W/m2", emissivity = 0.9, absorptivity = 0.9 }
base = { power = "100 MVA", voltage = "22.9 kV" }
source = { node = "s", z1 = "30j %", z0 = "30j %" }
losses = { min_voltage = "97 %", max_voltage = "23.8 kV" }
section = [
  { from = "s", to = "a", length = "1 km", line = "kepco-22.9kv" },
  { from = "a", to = "b", length = "1 km", z1 = "4+7j %/km", z0 = "10+22j %/km", max_current = "150 A", parallel = 2 },
  { from = "b", to = "c", length = "3 km", phase_conductor = "ACSR 58" },
]
load = [{ node = "c", power = "9 MW", power_factor = 0.9 }]
)");
  const json study = json_of("losses f.toml");
  const json& sections = study.at("sections");
  EXPECT_DOUBLE_EQ(sections[0].at("rating_a").get<double>(),
                   first_rating(load_line("kepco-22.9kv")).current_a);
  EXPECT_EQ(sections[1].at("rating_a"), 300.0);
  const double current_a =
      10e6 / (std::numbers::sqrt3 * 22.9e3 * study.at("nodes")[3].at("voltage_a_pu").get<double>());
  EXPECT_NEAR(sections[2].at("loading_pct").get<double>(), current_a / 2.0, 1e-3);
  EXPECT_EQ(json({sections[0].at("overloaded"), sections[1].at("overloaded"),
                  sections[2].at("overloaded")}),
            json({false, false, true}));
  EXPECT_EQ(study.at("nodes")[2].at("outside_limits"), false);
  EXPECT_EQ(study.at("nodes")[3].at("outside_limits"), true);
  ASSERT_EQ(study.at("warnings").size(), 2U) << study.at("warnings");
  EXPECT_THAT(study.at("warnings").dump(),
              testing::AllOf(HasSubstr("of its rating of 200 A"), HasSubstr("outside the limits")));
  EXPECT_THAT(folder.run("losses f.toml --set losses.min_voltage=12.5kV").err,
              HasSubstr("between phases"));

  // A table of ours brings its ratings along.
  ASSERT_EQ(folder.run("table kepco-22.9kv --set weather.air=40degC --lang ko -o 표.xlsx").status,
            0);
  const json tabled = json_of(
      "losses f.toml --set line_types=표.xlsx --set 'section[3].phase_conductor=ACSR 160' --set "
      "earth.resistivity=200ohm*m");
  EXPECT_NEAR(tabled.at("sections")[2].at("rating_a").get<double>(),
              sections[0].at("rating_a").get<double>(), 1e-9);
}

}  // namespace
}  // namespace lineconst::test
