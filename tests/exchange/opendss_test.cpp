#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "exchange/opendss/script.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using Files = std::map<std::string, std::string>;

/// Configuration 601 of the IEEE 13-node feeder, with its phases in the order A, B, C.
std::string wire_data() {
  return "New WireData.ph Rac=0.1859 Runits=mi GMRac=0.0313 GMRunits=ft Diam=0.927 Radunits=in\n"
         "New WireData.nt Rac=0.592 Runits=mi GMRac=0.00814 GMRunits=ft Diam=0.563 Radunits=in\n";
}

std::string geometry() {
  return "New LineGeometry.601 nconds=4 nphases=3 reduce=y\n"
         "~ cond=1 wire=ph x=2.5 h=28 units=ft\n"
         "~ cond=2 wire=ph x=0 h=28\n"
         "~ cond=3 wire=ph x=7 h=28\n"
         "~ cond=4 wire=nt x=4 h=24\n";
}

std::string pole_script() { return "Set EarthModel=Carson\n" + wire_data() + geometry(); }

std::vector<LineConstants> results_of(const Files& files, LoadOptions options = {}) {
  options.read_file = [&](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  std::vector<LineConstants> results;
  for (const LineSpec& spec :
       read_opendss_script(read_script_source("main.dss", options), options)) {
    results.push_back(compute(Line(spec)));
  }
  return results;
}

LineConstants result_of(const std::string& script, const std::string& name = {}) {
  return results_of({{"main.dss", script}}, {.geometry = name}).back();
}

std::string script_error(const std::string& script, const std::string& name = {}) {
  return error_of([&] { result_of(script, name); });
}

void expect_the_pole(const LineConstants& line) {
  const LineConstants plain = result_of(pole_script());
  EXPECT_LT(matrix_error(line.phase.z_ohm_per_km, plain.phase.z_ohm_per_km), 1e-12);
  EXPECT_LT(matrix_error(line.phase.y_us_per_km, plain.phase.y_us_per_km), 1e-12);
}

// Both sets of figures: IEEE Distribution System Analysis Subcommittee, 13-node test feeder.
TEST(OpenDss, GivesTheIeeeOverheadLine) {
  const LineConstants line = result_of(pole_script());
  EXPECT_EQ(line.name, "601");
  EXPECT_EQ(line.earth_model, "modified-carson");
  EXPECT_THAT(line.warnings, testing::IsEmpty());
  const ComplexMatrix z = line.phase.z_ohm_per_km * 1.609344;
  EXPECT_LT(std::abs(z(0, 0) - Complex(0.3465, 1.0179)), 1e-4);
  EXPECT_LT(std::abs(z(1, 2) - Complex(0.1535, 0.3849)), 1e-4);
}

TEST(OpenDss, GivesTheIeeeCableWithACoaxialCapacitance) {
  const LineConstants line = result_of(
      "set earthmodel=carson\n"
      "new cndata.c k=13 diastrand=0.0641 gmrstrand=0.00208 rstrand=14.8722 inslayer=0.22\n"
      "~ diains=1.06 diacable=1.29 rac=0.41 runits=mi gmrac=0.0171 gmrunits=ft diam=0.567 radu=in\n"
      "new linespacing.s 3 3 [0 6 12] [-48 -48 -48] in\n"
      "new line.606 spacing=s cncables=[c c c]\n");
  EXPECT_LT(std::abs(line.phase.z_ohm_per_km(0, 0) * 1.609344 - Complex(0.7982, 0.4463)), 1e-4);
  EXPECT_NEAR(line.phase.c_nf_per_km(0, 0), 2e12 * pi * eps0 * 2.3 / std::log(1.06 / 0.62), 1e-9);
}

TEST(OpenDss, InsulationThatDoesNotFitKeepsItsCapacitance) {
  const LineConstants line = result_of(
      "new tsdata.t 26 0.1 20 2.5 6 24 rdc=0.15 runits=km diam=14 radunits=mm\n"
      "new linegeometry.g 1 1 1 tscable=t x=0 h=-1 units=m\n");
  EXPECT_THAT(codes_of(line.warnings), Contains("insulation-overlaps"));
  EXPECT_NEAR(line.phase.c_nf_per_km(0, 0), 2e12 * pi * eps0 * 2.5 / std::log(2.0), 1e-9);
}

TEST(OpenDss, EverySpellingGivesTheSameLine) {
  expect_the_pole(result_of(
      "/* new wiredata.ph\nrac=9 */\nSET ea=c // Carson\nvar @h=(4 7 *) @w=ph\n"
      "n object=WIREDATA.PH 1 0.1859, mi (0.0626 2 /) f rad={0.927 0.5 *} radu='in'\n"
      "new \"wiredata.nt\" like=ph rac = 0.592 gmr=0.00814 diam=0.563 cap=(0.563 60 cos *)\n"
      "new load.x kv=1\n~ x=5 rac=3\n"
      "new linegeometry.g nc=4 np=3 red=True\nm c=1 @w 2.5 @h\nmore c=2 ph 0 [@h 1 *]\n"
      "~c=3 ph 84 336 in ! inches\nedit linegeometry.g c=4 nt 0 1 ft\n"
      "linegeometry.g.x=4\nh=24\n"));
  const std::string spacing = "set earthmodel=carson\n" + wire_data() +
                              "new linespacing.s nconds=4 x=[2.5,0,7,4] h=(28 28 28 24)\n";
  expect_the_pole(
      result_of(spacing + "new linegeometry.g 4 3 spacing=s wires=[ph ph ph nt] reduce=y"));
  expect_the_pole(result_of(spacing + "new line.l spacing=s wires=[ph ph ph nt]"));
  expect_the_pole(result_of(pole_script() + "new linegeometry.copy like=601"));
}

TEST(OpenDss, UnreducedConductorsKeepTheirOrder) {
  const LineConstants line =
      result_of(wire_data() +
                "new linespacing.s 6 4 [0 1 2 3 9 8] [30 30 30 30 40 50]\n"
                "new linegeometry.g 6 4 spacing=s wires=[ph ph ph ph nt ph]");
  EXPECT_THAT(line.phase.labels, ElementsAre("A1", "B1", "C1", "A2", "N1", "N2"));
  EXPECT_LT(matrix_error(line.phase.z_ohm_per_km, line.primitive.z_ohm_per_km), 1e-12);
}

TEST(OpenDss, LinesAndShowSetTheEarthAndTheFrequency) {
  const std::string script = "set defaultbasefrequency=50\nclear\n" + pole_script() +
                             "new line.a geometry=601 length=2 units=km rho=30 earthmodel=deri\n"
                             "new line.b geometry=601 linecode=other\n";
  const LineConstants line = result_of(script, "LINE.A");
  EXPECT_EQ(line.frequency_hz, 50.0);
  EXPECT_EQ(line.earth_model, "deri");
  EXPECT_EQ(line.assumptions.earth_resistivity_ohm_m, 30.0);
  EXPECT_EQ(line.length_km, 2.0);
  EXPECT_THAT(codes_of(result_of(script).warnings), Contains("line-has-own-earth"));
  EXPECT_THAT(script_error(script, "b"), HasSubstr("Line.a"));
  const LineConstants shown =
      result_of(pole_script() + "show lineconstants freq=400 units=mi rho=250");
  EXPECT_EQ(shown.frequency_hz, 400.0);
  EXPECT_EQ(shown.assumptions.earth_resistivity_ohm_m, 250.0);
}

TEST(OpenDss, WarnsOfSilentTraps) {
  const std::map<std::string, std::string> traps{
      {"unknown-dss-unit", "~ units=feet"},
      {"unknown-dss-earth", "set earthmodel=simple"},
      {"gmr-of-bundle", "edit wiredata.ph gmrac=0.2"},
      {"stale-capradius", "edit wiredata.ph diam=1"},
      {"unconverted-gmr",
       "new wiredata.w rac=1e-4 gmru=cm radu=in radius=1\nlinegeometry.601.wire=w"},
      {"empty-value", "~ x=4,,h=20"},
      {"edit-after-like", "new linegeometry.b like=601\n~ cond=1 h=30"},
      {"unselected-conductor", "new linegeometry.b 1 1 wire=ph x=0 h=30"},
      {"gmr-unused", "set defaultbasefreq=25"},
      {"unknown-class", "new linegeomtry.b"}};
  for (const auto& [code, text] : traps) {
    EXPECT_THAT(codes_of(result_of(pole_script() + text).warnings), Contains(code));
  }
  const std::string metres = replaced(pole_script(), "units=ft\n", "units=m\n");
  EXPECT_EQ(result_of(replaced(pole_script(), "units=ft\n", "units=feet\n")).phase.z_ohm_per_km,
            result_of(metres).phase.z_ohm_per_km);
}

TEST(OpenDss, NamesWhatItCannotRead) {
  EXPECT_THAT(script_error(pole_script() + "~ sag=2"),
              HasSubstr(R"(main.dss:9:3: error: "sag" is not)"));
  EXPECT_THAT(script_error(pole_script() + "~ h=28ft"), HasSubstr("not a number"));
  EXPECT_THAT(script_error(pole_script() + "~ h=(1 +)"), HasSubstr("not a number"));
  EXPECT_THAT(script_error(pole_script() + "~ cond=5"), HasSubstr("not from 1 to 4"));
  EXPECT_THAT(script_error(pole_script() + "~ x=7 h=28"), HasSubstr("overlap"));
  EXPECT_THAT(script_error(pole_script() + "~ wires=[ph ph]"), HasSubstr("wires has 2 conductors"));
  EXPECT_THAT(script_error(pole_script() + "nwe wiredata.x rac=1"),
              HasSubstr(R"("nwe" is not a command)"));
  EXPECT_THAT(script_error(pole_script() + "new line.l geometry=601 heightoffset=2", "l"),
              HasSubstr("heightoffset"));
  EXPECT_THAT(script_error(geometry()), HasSubstr("WireData.ph is not defined"));
  EXPECT_THAT(script_error(wire_data()), HasSubstr("no LineGeometry"));
  EXPECT_EQ(script_error(pole_script() + "new linegeometry.bad nconds=x", "601"), "");
}

TEST(OpenDss, ReadsOtherFiles) {
  expect_the_pole(results_of({{"main.dss", "set earthmodel=c\nredirect lib\\a.dss\nredirect g"},
                              {"lib/a.dss", "Redirect ../lib/wires.dss"},
                              {"lib/wires.dss", wire_data()},
                              {"g.dss", geometry()}})
                      .front());
  expect_the_pole(
      results_of({{"main.dss", "clear\nset earthmodel=c\n" + geometry()}, {"w.DSS", wire_data()}},
                 {.libraries = {"w.DSS"}})
          .front());
  const Workspace folder;
  folder.write("main.dss", "Redirect POLE.DSS");
  folder.write("Pole.dss", pole_script());
  const auto specs =
      read_opendss_script(read_script_source(folder.path("main.dss").string(), {}), {});
  expect_the_pole(compute(Line(specs.front())));
  EXPECT_THAT(script_error("redirect gone.dss"), HasSubstr(R"(no file "gone.dss")"));
}

TEST(OpenDss, ForgivesCodePagesAndStrayZeroBytes) {
  expect_the_pole(result_of("! 75\xB0 f\xFCr\r\n" + pole_script() + "~ reduce=y" + '\0' + "\r\n"));
  EXPECT_THAT(script_error(pole_script() + "~ h=2" + '\0' + "4"), HasSubstr("it is not text"));
}

TEST(OpenDss, RefusesRedirectsWithoutEnd) {
  EXPECT_THAT(error_of([] {
                results_of({{"main.dss", "redirect b.dss"}, {"b.dss", "\ncompile ./main.dss"}});
              }),
              HasSubstr("b.dss:2:9: error: \"main.dss\" is still being read"));
  Files doubling{{"main.dss", "redirect 0"}, {"30", ""}};
  for (int k = 0; k < 30; ++k) doubling[std::to_string(k)] = filled("red {0}\nred {0}", k + 1);
  EXPECT_THAT(error_of([&] { results_of(doubling); }), HasSubstr("more than 10000 files"));
}

TEST(OpenDss, KnowsAScriptByItsNameOrItsCommands) {
  EXPECT_TRUE(is_opendss_script({.name = "A.DSS"}));
  EXPECT_TRUE(is_opendss_script({.name = "a.txt", .text = pole_script()}));
  EXPECT_FALSE(is_opendss_script({.name = "line", .text = pole_text()}));
  EXPECT_FALSE(is_opendss_script({.name = "a.dat", .text = "BEGIN NEW DATA CASE\nNEW LIST SIZES"}));
}

/// The largest difference over the largest entry that OpenDSS gave.
template <typename Entry>
double error_against(const nlohmann::json& theirs, std::size_t order, Entry ours) {
  if (theirs.size() != order) return 1.0;
  double largest = 0.0;
  double worst = 0.0;
  for (std::size_t i = 0; i < order; ++i) {
    for (std::size_t j = 0; j < order; ++j) {
      largest = std::max(largest, std::abs(theirs[i][j].get<double>()));
      worst = std::max(worst, std::abs(theirs[i][j].get<double>() - ours(i, j)));
    }
  }
  return worst / largest;
}

double error_against(const nlohmann::json& record, const LineMatrices& ours) {
  const std::size_t n = ours.labels.size();
  const ComplexMatrix& z = ours.z_ohm_per_km;
  return std::max(
      {error_against(record["r_ohm_per_km"], n, [&](auto i, auto j) { return z(i, j).real(); }),
       error_against(record["x_ohm_per_km"], n, [&](auto i, auto j) { return z(i, j).imag(); }),
       error_against(record["c_nf_per_km"], n, ours.c_nf_per_km)});
}

class RecordedScript : public testing::TestWithParam<const char*> {};

TEST_P(RecordedScript, AgreesWithOpenDssAtPowerFrequency) {
  const auto path = reference_path(filled("opendss/{0}.json", GetParam()));
  if (!path) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  const nlohmann::json recorded = nlohmann::json::parse(read_file(*path));
  std::string script;
  for (const auto& name : recorded["scripts"])
    script += "redirect " + name.get<std::string>() + "\n";
  double worst = 0.0;
  const auto check = [&](const nlohmann::json& record, const std::string& name,
                         const std::string& more) {
    const auto source = std::make_shared<const Source>(
        Source{.name = (path->parent_path() / "all.dss").string(), .text = script + more});
    const LineConstants line =
        compute(Line(read_opendss_script(source, {.geometry = name}).front()));
    const double error = error_against(record, line.phase);
    EXPECT_LT(error, 5e-4) << name << " " << more;
    worst = std::max(worst, error);
  };
  ASSERT_FALSE(recorded["geometries"].empty());
  for (const auto& record : recorded["geometries"]) {
    if (record["frequency_hz"] > 60) continue;
    check(record, record["geometry"],
          filled("set earthmodel={0}\nshow lineconstants {1} km {2}",
                 record["earth_model"].get<std::string>(), record["frequency_hz"].get<double>(),
                 record["rho_ohm_m"].get<double>()));
  }
  for (const auto& record : recorded.value("lines", nlohmann::json::array())) {
    check(record, "line." + record["line"].get<std::string>(), "");
  }
  record_error("worst", worst);
}

INSTANTIATE_TEST_SUITE_P(OpenDss, RecordedScript,
                         testing::Values("01_pole_basic", "02_units_defaults", "03_syntax",
                                         "04_like", "05_spacing", "06_concentric_neutral",
                                         "07_tape_shield", "08_double_circuit",
                                         "public/bundle_demo", "public/epri_ckt5",
                                         "public/ieee13_cable_parameters", "public/ieee4_YY_bal",
                                         "public/ieee8500", "public/ieee_line_geometry"));

TEST(OpenDss, AnotherEarthModelBringsItsConductorModel) {
  const auto source =
      std::make_shared<const Source>(Source{.name = "a.dss", .text = pole_script()});
  const LineConstants line =
      compute(Line(read_opendss_script(source, {.earth_model = "deri"}).front()));
  EXPECT_EQ(line.phase.z_ohm_per_km,
            result_of(pole_script() + "set earthmodel=deri").phase.z_ohm_per_km);
  EXPECT_THAT(line.assumptions.conductors.front().model, Not(HasSubstr("constant")));
}

}  // namespace
}  // namespace lineconst::test
