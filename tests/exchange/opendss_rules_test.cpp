// What a script means to OpenDSS. Impedances are from runs of DSS C-API 0.14.6a1, in ohm/km.
#include <gmock/gmock.h>

#include <random>
#include <regex>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "exchange/opendss/objects.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr Complex arm_at_60_hz{0.26976, 0.66019};
constexpr Complex arm_at_50_hz{0.26556, 0.55775};

std::string arm_wires() {
  return "New WireData.w Rdc=0.182 Runits=km diam=18.2 GMRac=7.4 Radunits=mm GMRunits=mm\n"
         "New WireData.n Rdc=0.301 Runits=km diam=13.5 GMRac=5.1 Radunits=mm GMRunits=mm\n";
}

std::string arm_geometry() {
  return arm_wires() +
         "New LineGeometry.g nconds=4 nphases=3 reduce=yes\n"
         "~ cond=1 wire=w x=-1.1 h=11 units=m\n"
         "~ cond=2 wire=w x=0.4 h=11\n"
         "~ cond=3 wire=w x=1.1 h=11\n"
         "~ cond=4 wire=n x=0 h=9.5\n";
}

std::string arm_line() {
  return arm_geometry() + "New Line.a bus1=s bus2=b geometry=g length=2 units=km\n";
}

std::string arm_spacing() {
  return arm_wires() +
         "New LineSpacing.s nconds=4 nphases=3 x=[-1.1 0.4 1.1 0] h=[11 11 11 9.5] units=m\n";
}

std::string spaced_line() {
  return arm_spacing() + "New Line.a spacing=s wires=[w w w n] length=1 units=km\n";
}

LineConstants scripted(const std::string& script, const std::string& name = {}) {
  LineConstants line = compute(parse_line("New Circuit.t\n" + script, {.geometry = name}));
  expect_korean(line.warnings);
  return line;
}

std::string refusal_of(const std::string& script, const std::string& name = {}) {
  return error_of([&] { scripted(script, name); });
}

std::string told_of(const LineConstants& line) {
  std::string told;
  for (const Diagnostic& warning : line.warnings)
    told += warning.message + " " + warning.remedy + "\n";
  return told;
}

/// Within a unit of the last printed digit.
void expect_self(const LineConstants& line, Complex expected, std::size_t row = 0) {
  EXPECT_NEAR(line.phase.z_ohm_per_km(row, row).real(), expected.real(), 1e-5);
  EXPECT_NEAR(line.phase.z_ohm_per_km(row, row).imag(), expected.imag(), 1e-5);
}

void expect_quietly(const LineConstants& line, Complex expected) {
  expect_self(line, expected);
  EXPECT_EQ(told_of(line), "");
}

TEST(OpenDssRules, LinesAreAtTheSolutionsFrequency) {
  for (const char* setting : {"Set Frequency=50", "Solve frequency=50", "set f=50",
                              "Set BaseFrequency=50", "Set DefaultBaseFrequency=50"}) {
    SCOPED_TRACE(setting);
    expect_quietly(scripted(arm_line() + setting, "a"), arm_at_50_hz);
    expect_quietly(scripted(arm_geometry() + setting), arm_at_50_hz);
  }
  expect_self(scripted(arm_line() + "Set year=1 50", "a"), arm_at_50_hz);
  expect_quietly(scripted("~ frequency=50\nSet Frequency=50\n" + arm_line() + "~ basefreq=50", "a"),
                 arm_at_50_hz);
  const LineConstants fifth = scripted(arm_line() + "Solve\nSolve Frequency=300", "a");
  EXPECT_EQ(fifth.frequency_hz, 300.0);
  EXPECT_THAT(codes_of(fifth.warnings), Contains("solution-frequency"));
  const LineConstants shown = scripted(arm_geometry() + "Set Frequency=50\nShow LineConstants");
  expect_self(shown, arm_at_60_hz);
  EXPECT_THAT(told_of(shown), HasSubstr("frequency=50"));
}

TEST(OpenDssRules, AnElementsOwnFrequencySetsNothing) {
  for (const std::string& script : {"~ basefreq=50\n" + arm_line(), arm_line() + "~ basefreq=50",
                                    arm_line() + "Edit Vsource.source frequency=50"}) {
    for (const char* name : {"a", "g"}) {
      const LineConstants line = scripted(script, name);
      expect_self(line, arm_at_60_hz);
      EXPECT_THAT(codes_of(line.warnings), Contains("frequency-not-set"));
    }
  }
}

TEST(OpenDssRules, OnlyTheDefaultBaseFrequencyOutlivesClear) {
  const LineConstants line = scripted("Set BaseFrequency=50\nClear\n" + arm_geometry());
  expect_self(line, arm_at_60_hz);
  EXPECT_THAT(told_of(line), HasSubstr("Clear undoes it: basefrequency=50"));
  expect_quietly(scripted("Set DefaultBaseFrequency=50\nClear\n" + arm_geometry()), arm_at_50_hz);
}

TEST(OpenDssRules, ClearKeepsWhatStoodBeforeIt) {
  expect_quietly(scripted(arm_geometry() + "Show LineConstants 60 km 100\nClearAll"), arm_at_60_hz);
  const std::string two = arm_geometry() + "Clear\nSet Frequency=50\n" +
                          replaced(arm_geometry(), "Geometry.g", "Geometry.h");
  expect_self(scripted(two), arm_at_50_hz);
  EXPECT_THAT(told_of(scripted(two)), HasSubstr("a later Clear drops it: LineGeometry.g"));
  expect_self(scripted(two, "g"), arm_at_60_hz);
}

TEST(OpenDssRules, ALineIsLikeAnotherOnlyInItsLength) {
  const std::string first = arm_line() + "~ rho=1000 EarthModel=Carson\nNew Line.b like=a ";
  const LineConstants copy = scripted(first + "geometry=g units=km", "b");
  expect_self(copy, arm_at_60_hz);
  EXPECT_EQ(copy.length_km, 2.0);
  EXPECT_THAT(codes_of(copy.warnings), ElementsAre("like-omits", "like-omits"));
  expect_quietly(scripted(first + "geometry=g units=km rho=100 earthmodel=deri", "b"),
                 arm_at_60_hz);

  const LineConstants bare = scripted(arm_line() + "New Line.b like=a geometry=g length=3", "b");
  EXPECT_EQ(bare.length_km, 0.003);
  EXPECT_THAT(codes_of(bare.warnings), Contains("length-in-metres"));
  for (const std::string& original : {arm_line(), spaced_line()}) {
    EXPECT_THAT(codes_of(scripted(original + "New Line.b like=a units=km", "b").warnings),
                ElementsAre("like-without-geometry"));
  }
}

TEST(OpenDssRules, AnImpedanceClearsALinesUnits) {
  for (const char* property : {"r1=0.2 x1=0.4", "c0=3", "b1=1", "xmatrix=[1|0 1|0 0 1]"}) {
    const LineConstants line = scripted(
        arm_geometry() + "New Line.a length=2 units=km " + property + "\nEdit Line.a geometry=g",
        "a");
    EXPECT_EQ(line.length_km, 0.002) << property;
    EXPECT_THAT(codes_of(line.warnings), Contains("length-in-metres"));
  }
  EXPECT_EQ(scripted(arm_line() + "~ switch=y geometry=g length=2", "a").length_km, 0.002);
  EXPECT_EQ(scripted(arm_line() + "~ switch=n", "a").length_km, 2.0);
  EXPECT_EQ(scripted(arm_line() + "~ linecode=c geometry=g", "a").length_km, 2.0);
}

TEST(OpenDssRules, WiresLeavesTheLastConductorSelected) {
  const std::string script =
      arm_spacing() +
      "New LineGeometry.g nconds=4 nphases=3 reduce=yes spacing=s wires=[w w w n]\n";
  const LineConstants line = scripted(script + "~ h=8");
  expect_self(line, {0.26056, 0.69668});
  EXPECT_THAT(told_of(line),
              HasSubstr("conductor 4, as in DSS C-API; EPRI's OpenDSS changes conductor 1"));
  expect_quietly(scripted(script + "~ cond=4 h=8"), {0.26056, 0.69668});
  expect_quietly(scripted(script + "~ units=m"), arm_at_60_hz);
}

TEST(OpenDssRules, ALineRefersToItsSpacingAndAGeometryCopiesIt) {
  const std::string edit = "Edit LineSpacing.s h=[14 14 14 9]";
  expect_self(scripted(spaced_line() + edit), {0.25345, 0.72608});
  const LineConstants copied = scripted(
      arm_spacing() + "New LineGeometry.g 4 3 spacing=s wires=[w w w n] reduce=y\n" + edit);
  expect_self(copied, arm_at_60_hz);
  EXPECT_THAT(told_of(copied), HasSubstr("LineSpacing.s.h"));
  EXPECT_THAT(refusal_of(spaced_line() + "LineSpacing.s.nconds=3"), HasSubstr("has 3 conductors"));
}

// OpenDSS itself gives the first line on a spacing the model of its last calculation.
TEST(OpenDssRules, ALineOnASpacingHasTheEarthModelThatWasSet) {
  const std::string rac = "Edit WireData.w Rac=0.186\nEdit WireData.n Rac=0.305\n";
  expect_self(scripted("Set EarthModel=Carson\n" + spaced_line() + rac), {0.27331, 0.65845});
}

TEST(OpenDssRules, CapradiusActsOnCapacitanceOnly) {
  const std::string rail = "Set DefaultBaseFrequency=16.7\n" + arm_geometry();
  const std::string wide = "Edit WireData.w Capradius=30\n";
  EXPECT_NEAR(scripted(rail + wide).phase.z_ohm_per_km(0, 0).imag(), 0.22034, 1e-5);
  for (const char* more : {"", "Set Frequency=5000", "Set EarthModel=Carson"}) {
    const LineMatrices plain = scripted(rail + more).phase;
    const LineMatrices bundle = scripted(rail + wide + more).phase;
    EXPECT_LT(matrix_error(bundle.z_ohm_per_km, plain.z_ohm_per_km), 1e-9) << more;
    EXPECT_GT(bundle.c_nf_per_km(0, 0), 1.1 * plain.c_nf_per_km(0, 0));
  }
}

TEST(OpenDssRules, AVariableInArithmeticIsLookedUpWhenThatIsUsed) {
  const std::string script = replaced(arm_geometry(), "h=11", "h=@top");
  expect_self(scripted("Var @pole=11\nVar @top=(@pole 1 +)\nVar @pole=14\n" + script),
              {0.25216, 0.73152});
  expect_quietly(scripted("Var @pole=10 @top=(@pole 1 +)\n" + script), arm_at_60_hz);
  expect_self(scripted("Var @pole=11 @top=@pole @pole=14\n" + script), arm_at_60_hz);
  expect_quietly(scripted("Var @pole=10 @top=(@pole 1 +) @w=w\n" +
                          replaced(replaced(spaced_line(), "11 ", "@top "), "[w", "[@w")),
                 arm_at_60_hz);
  EXPECT_THAT(refusal_of("Var @top=(@top @top +)\n" + script), HasSubstr("not a number"));
}

TEST(OpenDssRules, AnArraysEntriesMayBeQuoted) {
  expect_quietly(
      scripted(arm_wires() +
               "New LineSpacing.s 4 3 x=[(-44 12 /) (16 12 /) (44 12 /) 0] h=[36 36 36 31]\n"
               "New Line.a spacing=s wires=[w w w n]"),
      {0.26947, 0.66131});
  const std::string named = replaced(spaced_line(), "WireData.w", R"("WireData.ACSR 160")");
  expect_quietly(scripted(replaced(named, "w w w", R"("ACSR 160" 'acsr 160',"ACSR 160")")),
                 arm_at_60_hz);
}

TEST(OpenDssRules, ArraysOfTheWrongLength) {
  for (const char* user : {"New Line.a", "New LineGeometry.g 4 3 reduce=y"}) {
    const std::string uses = user + std::string(" spacing=s wires=[w w w n");
    const LineConstants line = scripted(arm_spacing() + uses + " n]");
    expect_self(line, arm_at_60_hz);
    EXPECT_THAT(codes_of(line.warnings), ElementsAre("surplus-names"));
    EXPECT_THAT(refusal_of(replaced(arm_spacing(), " 9.5]", "]") + uses + "]"),
                AllOf(HasSubstr("h has 3 values for 4 conductors"), Not(HasSubstr("depth"))));
  }
  EXPECT_THAT(refusal_of(replaced(arm_geometry(), "h=9.5", "")),
              HasSubstr("conductor 4 of LineGeometry.g has no height"));
}

TEST(OpenDssRules, UnitsThatTheEnginesReadDifferently) {
  const auto wire_in = [](const char* unit) {
    return filled(
        "New WireData.w Rac=0.306 Runits=mi diam=0.721 GMRac=0.293 Radunits={0} GMRunits={0}\n"
        "New LineGeometry.g nconds=1 nphases=1 cond=1 wire=w x=0 h=30 units=ft",
        unit);
  };
  for (const char* unit : {"inch", "Inches", "i"}) {
    const LineConstants line = scripted(wire_in(unit));
    EXPECT_NEAR(line.phase.z_ohm_per_km(0, 0).imag(), 0.88501, 1e-5);
    EXPECT_THAT(told_of(line), AllOf(HasSubstr("EPRI"), HasSubstr("DSS C-API")));
  }
  for (const char* unit : {"kms", "mil", "millimeter", "kfeet", "cms", "mm2", "k"})
    EXPECT_THAT(refusal_of(wire_in(unit)), HasSubstr("is no unit")) << unit;
  EXPECT_THAT(refusal_of(arm_geometry() + "Edit WireData.w diam=18.2 mm"),
              HasSubstr("not a number"));
  EXPECT_THAT(refusal_of(arm_line() + "~ length=2 km", "a"), HasSubstr("not a number"));
}

TEST(OpenDssRules, ADecimalCommaIsNeverSilent) {
  for (const char* slip : {"~ x=0,5 h=9", "~ h=9,5", "Edit WireData.w diam=18,2", "Var @h=9,5",
                           "Set Frequency=16,7", "Edit WireData.w diam=18,2, gmrac=7"}) {
    EXPECT_THAT(refusal_of(arm_geometry() + slip), HasSubstr("as two values")) << slip;
  }
  EXPECT_THAT(refusal_of(arm_line() + "~ length=1,200", "a"), HasSubstr("as two values"));
  EXPECT_THAT(refusal_of(spaced_line() + "Edit LineSpacing.s x=[-1,1 0,4 1,1 0]"),
              HasSubstr("as two values"));
  EXPECT_THAT(refusal_of(arm_geometry() + R"(~ h="9,5")"), HasSubstr("not a number"));
  EXPECT_THAT(codes_of(scripted(arm_geometry() + "~ x=0,9").warnings),
              Contains("dss-decimal-comma"));
  expect_quietly(scripted(replaced(spaced_line(), "11 11 11 ", "11,11,11,")), arm_at_60_hz);
}

TEST(OpenDssRules, BatchEditSeeksItsPatternInEachName) {
  const std::string script = arm_line() + "New Line.sw1 bus1=b bus2=c switch=yes\nBatchEdit Line.";
  expect_quietly(scripted(script + "sw.* r1=0.001 x1=0", "a"), arm_at_60_hz);
  EXPECT_EQ(scripted(script + "^A$ length=5", "a").length_km, 5.0);
  EXPECT_THAT(told_of(scripted(script + "tie length=5", "a")), HasSubstr("matches no name"));
  EXPECT_THAT(refusal_of(script + "(a)+ length=5", "a"), HasSubstr("cannot follow this pattern"));
}

TEST(OpenDssRules, PatternsAgreeWithTheStandardLibrary) {
  const std::vector<std::string> pieces{"a",   "B",    "1",      ".",     ".*",     "a+",
                                        "b?",  "\\d",  "\\w{2}", "[a-b]", "[^a1]*", "(a|b1)",
                                        "\\.", "(1)?", "a{1,2}", "^",     "$",      "|a"};
  std::mt19937 random(14);  // NOLINT(*-random-generator-seed)
  for (int trial = 0; trial < 500; ++trial) {
    std::string pattern;
    std::string name;
    for (int k = 0; k <= trial % 4; ++k) pattern += pieces[random() % pieces.size()];
    for (int k = 0; k < trial % 7; ++k) name += std::string_view("aAb1.")[random() % 5];
    EXPECT_EQ(opendss::is_found_in(pattern, name),
              std::regex_search(name, std::regex(pattern, std::regex::icase)))
        << pattern << " in " << name;
  }
}

TEST(OpenDssRules, CablesAtZeroLieJustUnderTheSurface) {
  const LineConstants line = scripted(
      "New CNData.c k=12 DiaStrand=2 GmrStrand=0.78 Rstrand=5.6 InsLayer=6.6 DiaIns=30 "
      "DiaCable=36\n"
      "~ Rdc=0.16 GMRac=5.8 diam=15 Runits=km Radunits=mm GMRunits=mm\n"
      "New LineSpacing.s x=[0 0.2 0.4] h=[0 0 0] units=m\n"
      "New Line.a spacing=s cncables=[c c c]");
  expect_self(line, {0.36018, 0.23330});
  EXPECT_THAT(codes_of(line.warnings), Contains("cable-at-zero"));
}

TEST(OpenDssRules, LaterPropertiesAreReadAtTheirNeutralValues) {
  expect_quietly(
      scripted(spaced_line() + "~ EpsRMedium=1 HeightOffset=0\nEdit LineSpacing.s Detailed=yes"),
      arm_at_60_hz);
  for (const char* edit :
       {"~ EpsRMedium=1.1", "~ HeightOffset=2", "Edit LineSpacing.s Detailed=no"})
    EXPECT_THAT(refusal_of(spaced_line() + edit), HasSubstr("of a later OpenDSS")) << edit;
}

TEST(OpenDssRules, ALinesConductorsAreThePhasesOfItsBus) {
  const auto on = [](const char* bus, const char* more = "") {
    return scripted(arm_line() + filled("~ bus1=s{0} bus2=b{0}\n{1}", bus, more), "a");
  };
  const LineConstants plain = on("");
  for (const auto& [bus, row] :
       {std::pair(".2.1.3", 1U), {".3.1.2.0", 2U}, {".5.4.6", 1U}, {".1.2.3", 0U}}) {
    expect_self(on(bus), arm_at_60_hz, row);
    EXPECT_THAT(on(bus).warnings, IsEmpty());
  }
  EXPECT_LT(relative_error(on(".3.1.2").phase.z_ohm_per_km(0, 0), plain.phase.z_ohm_per_km(1, 1)),
            1e-12);
  EXPECT_THAT(on(".3", "LineGeometry.g.nphases=1").phase.labels, ElementsAre("C"));
  EXPECT_THAT(on(".3.0", "LineGeometry.g.nphases=2").phase.labels, ElementsAre("C", "N"));
  EXPECT_THAT(on(".4.1.2.3", "LineGeometry.g.reduce=no").phase.labels,
              ElementsAre("A", "B", "C", "N"));
  EXPECT_THAT(on(".1.1.2.2", "LineGeometry.g.nphases=4").phase.labels,
              ElementsAre("A1", "B1", "A2", "B2"));
  EXPECT_THAT(codes_of(on(".23", "LineGeometry.g.nphases=1").warnings), Contains("unknown-phases"));
  EXPECT_THAT(codes_of(on(".1").warnings), ElementsAre("phase-count"));
  EXPECT_THAT(codes_of(on("", "~ phases=1").warnings), ElementsAre("phase-count"));
  EXPECT_THAT(codes_of(on("", "~ bus2=b.2.3.1").warnings), ElementsAre("phases-change"));
  EXPECT_THAT(refusal_of(arm_line() + "~ bus1=s.a.b.c", "a"),
              HasSubstr("not the number of a node"));
}

TEST(OpenDssRules, WhatChangedNothingIsNamed) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"Set EarthModle=Carson", "Write EarthModel="},
      {"Set EarthModel Carson", "Write EarthModel="},
      {"Set Frequncy=50", "Write Frequency="},
      {"Set 주파수=50", "no such command, class or option: 주파수"},
      {"Redirct more.dss", "Write Redirect"},
      {"Edit WireDta.w Rdc=1", "Write WireData"},
      {"Edit Line.mian length=3", "not defined: Line.mian"},
      {"Set EarthModel=Carson", "EarthModel=Carson"},
      {"Edit WireData.w Rac=0.2", "Deri takes Rdc: WireData.w.rac"},
      {"Edit Line.a length=3", "a later value replaces it: Line.a.length"},
      {"Edit LineGeometry.g reduce=1", "means no"},
      {"New Load.x kW=1\nEarthModel=Carson", "Load has no such property: earthmodel"},
      {"Var @hieght=12", "@hieght"},
      {"Reconductor Line1=a Line2=a geometry=h", "as it was defined: Reconductor"},
      {"Show LineConstants 60 rho=300", "in that order"},
      {"/* Set Frequency=50", "runs to the end"}};
  for (const auto& [slip, told] : slips)
    EXPECT_THAT(told_of(scripted(arm_line() + slip, "a")), HasSubstr(told)) << slip;
}

TEST(OpenDssRules, AWholeFeederGetsOneWarning) {
  std::string script = arm_line() + "New Transformer.t phases=3\n~ kva=500\nNew LineCode.c r1=1\n";
  for (int k = 0; k < 300; ++k) {
    script += filled(
        "New Line.l{0} bus1=b{0} bus2=c{0} geometry=g length=1 units=km normamps=400\n"
        "New Load.l{0} bus1=c{0} kW=5\n",
        k);
  }
  script += "Set VoltageBases=[22.9] mode=daily\nCalcv\nSolve\nShow Voltages LN\n";
  for (const char* name : {"", "l7"}) {
    const LineConstants line = scripted(script, name);
    EXPECT_THAT(codes_of(line.warnings), ElementsAre("unused-statements"));
    EXPECT_THAT(told_of(line),
                HasSubstr("Transformer, LineCode, normamps, Load, Set voltagebases"));
  }
}

TEST(OpenDssRules, ASlipInEveryLineIsToldAFewTimes) {
  std::string script = arm_geometry();
  for (int k = 0; k < 40; ++k) script += filled("New Line.l{0} geometry=g length=9\n", k);
  const auto read = [&](const std::string&) { return std::optional(script); };
  std::set<std::string> told;
  for (const Line& line : load_lines("a.dss", {.read_file = read, .geometry = "Line.*"})) {
    const LineConstants constants = compute(line);
    EXPECT_THAT(codes_of(constants.warnings), ElementsAre("length-in-metres"));
    told.insert(told_of(constants));
  }
  EXPECT_EQ(told.size(), 6U);
}

TEST(OpenDssRules, AnObjectWithoutItsNewIsRefused) {
  for (const char* start : {"WireData.x", "NewWireData.x", "New\u00A0WireData.x"})
    EXPECT_THAT(refusal_of(arm_geometry() + start + " Rdc=1"), HasSubstr("is not a command"));
}

TEST(OpenDssRules, EveryPropertyActsOrIsNamed) {
  using opendss::Class;
  const LineConstants plain = scripted(spaced_line());
  for (const auto& [type, object] : {std::pair(Class::wire_data, "WireData.w"),
                                     {Class::spacing, "LineSpacing.s"},
                                     {Class::line, "Line.a"}}) {
    for (const std::string& property : opendss::property_words(type)) {
      if (property.starts_with("bus")) continue;  // A label, unless it has nodes.
      const std::string script = spaced_line() + filled("Edit {0} {1}=7", object, property);
      if (!refusal_of(script).empty()) continue;
      const LineConstants line = scripted(script);
      EXPECT_TRUE(!line.warnings.empty() || line.phase.z_ohm_per_km != plain.phase.z_ohm_per_km ||
                  line.phase.y_us_per_km != plain.phase.y_us_per_km)
          << object << " " << property;
    }
  }
}

}  // namespace
}  // namespace lineconst::test
