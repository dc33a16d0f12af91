#include "lineconst/fields.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "document/contours.hpp"
#include "engine/model/constants.hpp"
#include "support/lines.hpp"
#include "support/reference_case.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// Of wires such as {"A", 0, 10}, each 20 mm across.
Line bare_wires(const std::vector<std::tuple<std::string, double, double>>& wires,
                const Settings& settings = {}) {
  std::string text = R"(frequency = "60 Hz"
earth.resistivity = "100 ohm*m"
conductors.w = { diameter = "20 mm", material = "copper" }
)";
  for (const auto& [phase, x, y] : wires)
    text +=
        filled("[[wire]]\nphase = \"{0}\"\nconductor = \"w\"\nx = \"{1} m\"\nheight = \"{2} m\"\n",
               phase, x, y);
  return with(parse_line(text), settings);
}

FieldPoint point_of(const Line& line, FieldOptions options, double x_m, double height_m) {
  options.profile = {x_m, x_m, 1, height_m};
  return study_fields(line, options).profile.at(0);
}

TEST(Fields, OfOneWireAreTheClosedForms) {
  const FieldOptions options{.currents = {{"A", 500.0}},
                             .voltages = {{"A", 1e5}},
                             .profile = {-7.0, 30.0, 5, 0.0, {"5 uT", "1 kV/m", "20 uT"}},
                             .earth_currents = false};
  // Its mean height is 12 m, and it is 10 m high at midspan.
  const FieldStudy study =
      study_fields(bare_wires({{"A", 0, 16}}, {{"wire.A.sag", "6 m"}}), options);
  const double charge_kv = 100.0 / std::log(20.0 / 0.01);
  for (const FieldPoint& point : study.profile) {
    const double square = (point.x_m * point.x_m) + 100.0;
    EXPECT_NEAR(point.b_ut.resultant, 100.0 / std::sqrt(square), 1e-12);
    EXPECT_NEAR(point.e_kv_per_m.value_or(FieldSizes()).resultant, charge_kv * 20.0 / square,
                1e-12);
  }
  EXPECT_NEAR(study.peaks.at(0).value, 10.0, 1e-10);
  EXPECT_NEAR(study.peaks.at(0).x_m, 0.0, 1e-5);
  EXPECT_NEAR(study.limits.at(0).left_m.value_or(0.0), -std::sqrt(300.0),
              1e-9);  // Beyond the profile.
  EXPECT_NEAR(study.limits.at(1).right_m.value_or(0.0), std::sqrt((20.0 * charge_kv) - 100.0),
              1e-9);
  EXPECT_FALSE(study.limits.at(2).left_m);
  // The exact field on a cylinder over a plane, at its lowest point.
  const double focus = std::sqrt(100.0 - 1e-4);
  const double exact = 100.0 / std::acosh(1000.0) * 2.0 * focus / ((focus * focus) - (9.99 * 9.99));
  EXPECT_LT(relative_error(study.gradients.at(0).highest_kv_per_cm, exact / 100.0), 1e-6);
}

TEST(Fields, FarFromABalancedLineFallAsADipoles) {
  const Line flat = bare_wires({{"A", -2, 10}, {"B", 0, 10}, {"C", 2, 10}});
  const FieldOptions options{.currents = balanced_currents(flat, 1000.0), .earth_currents = false};
  EXPECT_LT(relative_error(point_of(flat, options, 2000.0, 10.0).b_ut.resultant,
                           200.0 * std::numbers::sqrt3 * 2.0 / 4e6),
            1e-5);
  // That of a triangle turns in a circle.
  const Line delta =
      bare_wires({{"A", -1, 10}, {"B", 0, 10.0 + std::numbers::sqrt3}, {"C", 1, 10}});
  const FieldSizes far = point_of(delta, options, 2000.0, 10.0).b_ut;
  EXPECT_LT(relative_error(far.resultant, 200.0 * std::sqrt(1.5) * 2.0 / 4e6), 1e-3);
  EXPECT_NEAR(far.resultant / far.major, std::sqrt(2.0), 2e-3);
}

TEST(Fields, TheFluxBetweenTwoPointsIsTheMutualImpedances) {
  const Line line = bare_wires({{"A", 0, 10}, {"G", 5, 1}, {"N", 45, 1}},
                               {{"wire.G.grounded", "false"}, {"wire.N.grounded", "false"}});
  const FieldStudy study =
      study_fields(line, {.currents = {{"A", 1000.0}}, .profile = {5.1, 44.9, 3981, 1.0}});
  double flux = 0.0;  // B_y hardly turns in phase along the way, so its sizes add.
  for (const FieldPoint& point : study.profile) flux += 0.01 * 1e-6 * point.b_ut.vertical;
  flux -= 0.005 * 1e-6 * (study.profile.front().b_ut.vertical + study.profile.back().b_ut.vertical);
  const Complex between = study.profile.front().emf_v_per_km - study.profile.back().emf_v_per_km;
  // The image at a complex depth is not quite Carson's earth.
  const double error = relative_error(2.0 * pi * 60.0 * flux * 1e3, std::abs(between));
  record_error("flux", error);
  EXPECT_LT(error, 2e-3);
  const ComplexMatrix z = compute(line).primitive.z_ohm_per_km;
  EXPECT_LT(
      relative_error(point_of(bare_wires({{"A", 0, 10}}), {.currents = {{"A", 1000.0}}}, 45.0, 1.0)
                         .emf_v_per_km,
                     1000.0 * z(0, 2)),
      1e-12);
}

TEST(Fields, AnOpenWireTakesTheSpacePotentialAndTheMutualDrop) {
  const Settings thin{{"wire[5].phase", "G"},
                      {"wire[5].conductor", "thin"},
                      {"wire[5].x", "10 m"},
                      {"wire[5].height", "6 m"},
                      {"conductors.thin.diameter", "0.9 mm"},
                      {"conductors.thin.material", "copper"}};
  const FieldOptions fault{.currents = {{"A", 2000.0}}};
  const FieldPoint there = point_of(pole(), fault, 10.0, 6.0);
  const Line open = with(pole(thin), {{"wire.G.grounded", "false"}});
  const ConductorFields wire = study_fields(open, fault).conductors.back();
  EXPECT_LT(relative_error(wire.voltage_v.value_or(0.0), there.space_potential_v.value_or(0.0)),
            1e-9);
  EXPECT_LT(relative_error(wire.emf_v_per_km.value_or(0.0), std::abs(there.emf_v_per_km)), 1e-9);
  const double expected = 2000.0 * std::abs(compute(open).phase.z_ohm_per_km(0, 3));
  for (const Line& line : {open, with(pole(thin), {{"wire.G.segmented", "true"}})}) {
    const ConductorState state =
        study_sheaths(with(line, {{"length", "2 km"}}), fault.currents).conductors.back();
    EXPECT_LT(relative_error(state.induced_v_per_km.value_or(0.0), expected), 1e-9);
    EXPECT_LT(relative_error(state.standing_voltage_v.value_or(0.0), 2.0 * expected), 1e-9);
  }
}

TEST(Fields, APipesVoltageSaturatesAsItsLadderDoes) {
  const Line line = pole({{"length", "20 km"},
                          {"wire[5].phase", "G"},
                          {"wire[5].conductor", "pipe"},
                          {"wire[5].x", "10 m"},
                          {"wire[5].depth", "1.5 m"},
                          {"wire[5].grounded", "false"},
                          {"wire[5].conductance", "0.2 S/km"},
                          {"conductors.pipe.diameter", "300 mm"},
                          {"conductors.pipe.inner_diameter", "285 mm"},
                          {"conductors.pipe.material", "steel"},
                          {"conductors.pipe.relative_permeability", "300"}});
  const FieldStudy study = study_fields(line, {.currents = {{"A", 1000.0}}});
  // From the middle, where the voltage is 0, half the pipe is shortened to a source step by step.
  const Complex z = study.constants.phase.z_ohm_per_km(3, 3) * 1e-3;
  Complex voltage;
  Complex impedance;
  for (int step = 0; step < 10'000; ++step) {
    const Complex divider = 1.0 + ((impedance + z) * 0.2e-3);
    voltage = (voltage + (1e-3 * study.conductors.back().emf_v_per_km.value_or(0.0))) / divider;
    impedance = (impedance + z) / divider;
  }
  EXPECT_LT(relative_error(study.conductors.back().stopping_end_v.value_or(0.0), std::abs(voltage)),
            1e-3);
}

TEST(Fields, TheBestPhaseOrderIsThatOfTheLineSoBuilt) {
  const Line given =
      with(load_line("tower-154kv"), {{"wire[4].phase", "A"}, {"wire[6].phase", "C"}});
  const auto studied = [](const Line& line) {
    return study_fields(line, {.currents = balanced_currents(line, 800.0)});
  };
  const FieldStudy study = studied(given);
  const FieldStudy best = studied(load_line("tower-154kv"));
  ASSERT_EQ(study.phase_orders.size(), 6U);
  EXPECT_EQ(study.phase_orders[0].order, "ABC CBA");
  EXPECT_NEAR(study.phase_orders[0].peak_b_ut, best.peaks[0].value, 1e-9);
  EXPECT_NEAR(study.phase_orders[0].peak_e_kv_per_m.value_or(0.0), best.peaks[1].value, 1e-9);
}

TEST(Fields, ScreensCarryWhatTheirBondingGives) {
  const auto peak = [](const char* bonding, bool passive) {
    const Line line = with(load_line("cable-flat"), {{"bonding", bonding}});
    const FieldStudy study = study_fields(
        line, {.currents = balanced_currents(line, 400.0), .passive_currents = passive});
    EXPECT_EQ(study.peaks[1].value, 0.0);
    return study.peaks[0].value;
  };
  EXPECT_NEAR(peak("single-point", true), peak("both-ends", false), 1e-12);
  EXPECT_LT(peak("both-ends", true), 0.9 * peak("single-point", true));
}

TEST(Fields, AContourOfAConeIsACircle) {
  std::vector<double> values;
  for (int row = 0; row < 41; ++row) {
    for (int column = 0; column < 61; ++column)
      values.push_back(std::hypot(column - 30.0, row - 20.0));
  }
  const auto closed = contours_of(values, 61, 15.5);
  ASSERT_EQ(closed.size(), 1U);
  EXPECT_EQ(closed[0].front(), closed[0].back());
  for (const Point point : closed[0]) EXPECT_NEAR(std::abs(point - Point(30.0, 20.0)), 15.5, 0.01);
  EXPECT_EQ(contours_of(values, 61, 25.0).size(), 2U);  // The frame cuts it in two.
}

/// Each fed wire is a circuit of its own. Victims are left out.
std::pair<Line, FieldOptions> reference_line(const json& one) {
  std::string text =
      filled("frequency = \"{0} Hz\"\nearth.resistivity = \"{1} ohm*m\"\n",
             one.at("frequency_hz").get<double>(), one.at("earth_resistivity_ohm_m").get<double>());
  FieldOptions options{.earth_currents = one.value("earth_currents", true)};
  int count = 0;
  for (const json& wire : one.at("wires")) {
    if (wire.contains("victim")) continue;
    const double y = wire.at("y_m");
    const bool is_fed = wire.contains("current_a") || wire.contains("voltage_v");
    const int circuit = 100 + ++count;
    text += filled("[conductors.w{0}]\ndiameter = \"{1} m\"\nac_resistance = \"{2} ohm/m\"\n",
                   count, exact_text(2.0 * wire.at("radius_m").get<double>()),
                   exact_text(wire.value("r_ohm_per_m", 1e-4)));
    if (wire.contains("gmr_m")) text += filled("gmr = \"{0} m\"\n", exact_text(wire.at("gmr_m")));
    if (y < 0.0) text += "covering = { thickness = \"1 mm\", relative_permittivity = 2.3 }\n";
    text +=
        filled("[[wire]]\nconductor = \"w{0}\"\nx = \"{1} m\"\n{2} = \"{3} m\"\n", count,
               exact_text(wire.at("x_m")), y < 0.0 ? "depth" : "height", exact_text(std::abs(y)));
    text += is_fed ? filled("phase = \"A\"\ncircuit = {0}\n", circuit)
                   : filled("phase = \"G\"\nsegmented = {0}\n",
                            wire.value("induced", false) ? "false" : "true");
    if (!is_fed) continue;
    const std::string label = filled("A{0}", circuit);
    options.currents.push_back({label, std::polar(wire.value("current_a", 0.0),
                                                  wire.value("current_deg", 0.0) * pi / 180.0)});
    options.voltages.push_back({label, std::polar(wire.value("voltage_v", 0.0),
                                                  wire.value("voltage_deg", 0.0) * pi / 180.0)});
  }
  return {parse_line(text), options};
}

json field_figures(const json& one) {
  const auto [line, options] = reference_line(one);
  json figures;
  for (const double x_m : one.at("x_m")) {
    const FieldPoint point = point_of(line, options, x_m, one.at("height_m"));
    const FieldSizes e = point.e_kv_per_m.value_or(FieldSizes());
    for (const auto& [name, part] : {std::pair{"resultant", &FieldSizes::resultant},
                                     {"major", &FieldSizes::major},
                                     {"horizontal", &FieldSizes::horizontal},
                                     {"vertical", &FieldSizes::vertical}}) {
      figures[filled("b_{0}_t", name)].push_back(1e-6 * (point.b_ut.*part));
      figures[filled("e_{0}_v_per_m", name)].push_back(1e3 * (e.*part));
    }
    figures["space_potential_v"].push_back(point.space_potential_v.value_or(0.0));
  }
  const FieldStudy study = study_fields(line, options);
  std::map<int, std::vector<double>> bundles;
  for (std::size_t k = 0; k < study.conductors.size(); ++k) {
    const json& wire = one.at("wires")[k];
    if (wire.contains("induced"))
      figures["induced_current_a"].push_back(std::abs(study.conductors[k].current_a));
    if (wire.contains("voltage_v"))
      bundles[wire.value("bundle", 0)].push_back(
          1e5 * study.conductors[k].gradient_kv_per_cm.value_or(0.0));
  }
  for (const auto& [bundle, maxima] : bundles)
    figures["gradient_v_per_m"].push_back(std::accumulate(maxima.begin(), maxima.end(), 0.0) /
                                          static_cast<double>(maxima.size()));
  return figures;
}

json induction_figures(const json& one) {
  const auto [line, options] = reference_line(one);
  Complex emf;
  double factor = 0.0;
  for (const json& wire : one.at("wires")) {
    if (!wire.contains("victim")) continue;
    const FieldPoint point = point_of(line, options, wire.at("x_m"), wire.at("y_m"));
    emf += wire.at("victim").get<double>() * point.emf_v_per_km / 1e3;
    factor = point.screening_factor.value_or(0.0);
  }
  return {{"emf_v_per_m", std::abs(emf)},
          {"screening_factor", factor},
          {"unscreened_emf_v_per_m", std::abs(emf) / factor}};
}

TEST(ReferenceFields, AreAllWithinTheirTolerances) {
  const auto folder = reference_path("corridor");
  if (!folder) GTEST_SKIP() << "no reference folder";
  const json fields = json::parse(read_file(*folder / "fields.json")).at("cases");
  const json induction = json::parse(read_file(*folder / "induction.json")).at("cases");
  ASSERT_GE(fields.size() + induction.size(), 13U);
  for (const json& one : fields) expect_reference_case(one, field_figures(one));
  for (const json& one : induction) expect_reference_case(one, induction_figures(one));
}

json fields_json(const Workspace& folder, const std::string& arguments) {
  const Outcome outcome = folder.run(arguments + " --format json");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return json::parse(outcome.out);
}

TEST(FieldsCommand, TakesValuesByCircuitAndByPhase) {
  const Workspace folder;
  const json study = fields_json(
      folder,
      "fields tower-154kv --current 800A --current 2=0A --voltage 161kV --voltage 2=open "
      "--voltage B2=0V --limit icnirp-1998 --limit icnirp-2010 --limit 50mG --map 1000");
  std::map<std::string, json> rows;
  for (const json& row : study.at("conductors")) rows[row.at("label")] = row;
  EXPECT_NEAR(rows["A1.1"].at("voltage_v").get<double>(), 161e3 / std::numbers::sqrt3, 1e-6);
  EXPECT_GT(rows["A2.1"].at("voltage_v").get<double>(), 1e3);
  EXPECT_GT(rows["B2.1"].at("charging_a_per_km").get<double>(), 1e-3);
  EXPECT_EQ(study.at("profile").size(), 101U);
  EXPECT_EQ(study.at("map").size(), 1000U);
  const json& limits = study.at("limits");
  EXPECT_NEAR(limits[0].at("limit").get<double>(), 83.33, 0.01);
  EXPECT_EQ(json({limits[0].at("confirmed"), limits[2].at("confirmed"), limits[2].at("limit")}),
            json({false, true, 200.0}));
  EXPECT_NEAR(limits[4].at("limit").get<double>(), 5.0, 1e-12);
  EXPECT_THAT(folder.run("fields tower-154kv --current 800A").out,
              HasSubstr("Korea, at 1 m (unconfirmed)"));
}

TEST(FieldsCommand, RefusesBadInputWithItsCause) {
  const Workspace folder;
  std::filesystem::copy(project_path("docs/examples"), folder.path());
  for (const auto& [arguments, words] : std::map<std::string, std::string>{
           {"kepco-22.9kv --current 1A --height 11.54m",
            "x = 0 m and a height of 11.54 m is inside N"},
           {"kepco-22.9kv", "no current is given for phase A, B, C"},
           {"tower-154kv --current 1=800A", "no current is given for phase A2, B2, C2"},
           {"kepco-22.9kv --current 1A --voltage A=13kV@0deg",
            "no voltage is given for phase B, C"},
           {"kepco-22.9kv --current 1A --current 2A", "a second value"},
           {"kepco-22.9kv --current 1A --current 2=1A", "no conductor takes"},
           {"kepco-22.9kv --current 1A --limit 430V", "--length"},
           {"kepco-22.9kv --current 1A --limit icnirp", "icnirp-2010"},
           {"kepco-22.9kv --current 1A --limit korea --frequency 1kHz", "50 and 60 Hz"},
           {"kepco-22.9kv --current 1A --points 1", "2 to 1,000,000"},
           {"feeder.toml --at P40", "no [earthing]"},
           {"earthed.toml", "--at NODE"},
           {"earthed.toml --at P260 --limit korea", "a limit is a voltage"}}) {
    const Outcome outcome = folder.run("fields " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(words));
  }
  EXPECT_THAT(folder.run("fields kepco-22.9kv --current A=1kA").err,
              HasSubstr("no current is given for phase B, C"));
}

std::string earthed_route(const char* ohms, const char* second) {
  return filled(R"(base = {{ power = "100 MVA", voltage = "22.9 kV" }}
source = {{ node = "s", z1 = "30j %", z0 = "30j %" }}
earthing = {{ spacing = "250 m", resistance = "{0}", station = "{0}" }}
section = [{{ from = "s", to = "a", length = "2 km", line = "kepco-22.9kv" }},
           {{ {1}, length = "3 km", line = "kepco-22.9kv" }}]
)",
                ohms, second);
}

TEST(FieldsAlongAFeeder, WithPerfectEarthsAreThoseOfItsLine) {
  const Workspace folder;
  for (const char* second : {R"(from = "a", to = "b")", R"(from = "b", to = "a")"}) {
    folder.write("f.toml", earthed_route("0 ohm", second));
    const json route = fields_json(folder, "fields f.toml --at b --from 10m --to 10m --height 6m");
    const double fault_a = route.at("peaks")[0].at("fault_current_a");
    const FieldPoint point =
        point_of(load_line("kepco-22.9kv"), {.currents = {{"A", fault_a}}}, 10.0, 6.0);
    for (const char* key : {"line_neutral_v", "line_earth_v"})
      EXPECT_LT(relative_error(route.at("profile")[0].at(key).get<double>(),
                               5.0 * std::abs(point.emf_v_per_km)),
                1e-6);
  }
}

TEST(FieldsAlongAFeeder, FollowTheCurrentInTheEarth) {
  const Workspace folder;
  folder.write("f.toml", earthed_route("50 ohm", R"(from = "a", to = "b")"));
  const json route =
      fields_json(folder, "fields f.toml --at b --from 500m --to 500m --height 6m --limit 100V");
  const json poles = fields_json(folder, "fault f.toml --at b --kind line-ground").at("poles");
  // From afar, the line is one wire that carries what the earth brings back.
  const double ohm_per_km =
      std::abs(point_of(bare_wires({{"A", 0, 13}}, {{"earth.resistivity", "200 ohm*m"}}),
                        {.currents = {{"A", 1.0}}}, 500.0, 6.0)
                   .emf_v_per_km);
  // The fault's current goes out up to 1.14 m aside from where it comes back.
  const double dipole_v_per_km =
      route.at("peaks")[0].at("fault_current_a").get<double>() * 60.0 * mu0 * 1e3 * 1.14 / 500.0;
  ASSERT_EQ(route.at("spans").size(), poles.size());
  for (std::size_t k = 0; k < poles.size(); ++k) {
    const double earth_a = poles[k].at("earth_a");
    EXPECT_NEAR(route.at("spans")[k].at("earth_a").get<double>(), earth_a, 1e-6);
    EXPECT_NEAR(route.at("spans")[k].at("emf_v_per_km").get<double>(), earth_a * ohm_per_km,
                dipole_v_per_km);
  }
  const double right_m = route.at("limits")[1].at("right_m");
  const json there = fields_json(
      folder,
      filled("fields f.toml --at b --from {0}m --to {0}m --height 6m", exact_text(right_m)));
  EXPECT_NEAR(there.at("profile")[0].at("line_earth_v").get<double>(), 100.0, 1e-6);
}

}  // namespace
}  // namespace lineconst::test
