// A script as a library, OpenDSS's results as a reference, and line codes there and back.
#include <gmock/gmock.h>

#include <string>

#include "base/text.hpp"
#include "lineconst/compare.hpp"
#include "lineconst/export.hpp"
#include "lineconst/library.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class OpenDssFiles : public testing::Test {
 public:
  OpenDssFiles() {
    folder.write(
        "wires.dss",
        "New WireData.al95 Rac=0.32 Runits=km GMRac=4.6 GMRunits=mm Diam=12.5 Radunits=mm\n"
        "New WireData.al50 Rac=0.64 Runits=km GMRac=3.3 GMRunits=mm Diam=9.0 Radunits=mm\n");
    folder.write(
        "pole.dss",
        "Redirect wires.dss\n"
        "New LineSpacing.one 2 1 x=[0.3 0] h=[10 8.6] units=m\n"
        "New LineGeometry.spur 2 1 spacing=one wires=[al50 al50] reduce=yes\n"
        "New LineSpacing.arm 4 3 x=[-0.9 0.2 0.9 0] h=[10 10 10 8.6] units=m\n"
        "New LineGeometry.pole 4 3 spacing=arm wires=[al95 al95 al95 al50] reduce=yes\n"
        "New Line.main bus1=s.2.1.3 bus2=tee.2.1.3 geometry=pole length=1 units=km\n"
        "New Line.spur bus1=tee.3 bus2=farm.3 phases=1 geometry=spur length=0.4 units=km\n");
    std::string pole = "frequency = \"60 Hz\"\nearth.resistivity = \"100 ohm*m\"\n";
    for (const char* wire : {"A al95 -0.9 10", "B al95 0.2 10", "C al95 0.9 10", "N al50 0 8.6"}) {
      const std::vector<std::string> part = split(wire, ' ');
      pole += filled(
          "[[wire]]\nphase = \"{0}\"\nconductor = \"{1}\"\nx = \"{2} m\"\nheight = \"{3} m\"\n",
          part[0], part[1], part[2], part[3]);
    }
    folder.write("pole.toml", pole);
  }

  [[nodiscard]] std::string at(const std::string& name) const { return folder.path(name).string(); }

  [[nodiscard]] Comparison beside(const std::string& reference,
                                  const std::string& picked = {}) const {
    folder.write("reference.txt", reference);
    return compare(load_lines(at("pole.dss"), {.geometry = picked}), at("reference.txt"));
  }

  Workspace folder;
};

/// In the layout of Show LineConstants, with OpenDSS's figures for the pole.
std::string shown_constants() {
  return "LINE CONSTANTS\nFrequency = 60 Hz, Earth resistivity = 100 ohm-m\nEarth Model = Deri\n\n"
         "-----\nGeometry Code = pole\n\n"
         "R MATRIX, ohms per km\n0.446349, \n0.134693, 0.451319, \n0.132246, 0.134693, 0.446349, "
         "\n\n"
         "jX MATRIX, ohms per km\n0.738146, \n0.320771, 0.729206, \n0.288057, 0.35485, 0.738146, "
         "\n\n"
         "C MATRIX, nF per km\n8.43827, \n-2.05462, 9.26252, \n-1.22867, -2.79296, 8.82469, \n\n"
         "-----\n\nZ1, ohms per km = 0.314128 + j 0.41394 (L1 = 1.09801 mH) \n"
         "Z0, ohms per km = 0.71576 + j 1.37762 (L0 = 3.65425 mH) \n\n"
         "C1, nF per km = 10.8672\nC0, nF per km = 4.79099\n";
}

// The figures are Carson's integral by quadrature, with the resistances as typed.
TEST_F(OpenDssFiles, AScriptOfWiresIsALibrary) {
  folder.write("named.toml", "libraries = [\"wires.dss\"]\n" + folder.read("pole.toml"));
  for (const Line& line : {load_line(at("pole.toml"), {.libraries = {at("wires.dss")}}),
                           load_line(at("named.toml"))}) {
    const LineConstants constants = compute(line);
    EXPECT_LT(std::abs(constants.sequence.at(0).z1_ohm_per_km - Complex(0.32003, 0.41394)), 1e-5);
    EXPECT_LT(std::abs(constants.sequence.at(0).z0_ohm_per_km - Complex(0.72030, 1.37723)), 1e-5);
    EXPECT_THAT(constants.warnings, testing::IsEmpty());
  }
  EXPECT_THAT(folder.run("conductors al95 --library wires.dss").out, HasSubstr("0.32 ohm/km"));
}

TEST_F(OpenDssFiles, ALibrarysFaultCountsOnlyForTheLineThatNamesIt) {
  folder.write("wires.dss", folder.read("wires.dss") +
                                "New WireData.bad Rac=0.3 Runits=kms diam=9 radunits=mm\n"
                                "New WireData.odd Rdc=0.3 Runits=km diam=0.7 radunits=inch\n"
                                "New WireData.flat Rdc=0.3 Runits=km\n");
  const std::string command = "compute pole.toml --library wires.dss ";
  EXPECT_EQ(folder.run(command).err, "");
  EXPECT_THAT(folder.run(command + "--phase bad").err, HasSubstr("error: \"kms\" is no unit"));
  EXPECT_THAT(folder.run(command + "--phase odd").err, HasSubstr("warning: \"inch\" is read as"));
  EXPECT_THAT(folder.run(command + "--phase flat").err, HasSubstr("needs a positive radius"));
  folder.write("loads.dss", "New Load.a kW=5\n");
  EXPECT_THAT(folder.run("compute pole.toml --library loads.dss").err, HasSubstr("no WireData"));
}

TEST_F(OpenDssFiles, ALineCodeKeepsTheOrderOfItsBus) {
  const Line main = load_line(at("pole.dss"), {.geometry = "Line.main"});
  EXPECT_LT(std::abs(compute(main).phase.z_ohm_per_km(0, 0) - Complex(0.45132, 0.72921)), 1e-5);
  EXPECT_THAT(export_lines({main}, {.target = "opendss"}).files.at(0).text,
              AllOf(HasSubstr("in order: B A C"), HasSubstr("rmatrix=[0.44634")));
  const Line spur =
      with(load_line(at("pole.dss"), {.geometry = "Line.spur"}), {{"wire.C.height", "11 m"}});
  EXPECT_THAT(compute(spur).phase.labels, ElementsAre("C"));
  ASSERT_EQ(folder.run("export pole.dss --geometry 'Line.*' --to opendss -o codes.dss").status, 0);
  const Comparison back = beside(folder.read("codes.dss"), "Line.*");
  EXPECT_EQ(back.cases.size(), 2U);
  EXPECT_LT(back.worst().worst().difference, 1e-12);
}

TEST_F(OpenDssFiles, EveryBuiltInGeometryReadsBack) {
  for (const LibraryEntry& entry : geometries()) {
    if (entry.kind != "geometry") continue;
    const Line line = load_line(entry.name);
    folder.write("code.dss", export_lines({line}, {.target = "opendss"}).files.at(0).text);
    const Comparison back = compare({line}, at("code.dss"));
    EXPECT_LT(back.worst().worst().difference, 1e-12) << entry.name;
    EXPECT_THAT(back.not_compared, testing::IsEmpty()) << entry.name;
  }
}

TEST_F(OpenDssFiles, ACodeWithAnEliminatedConductorIsNotForHarmonics) {
  const auto warnings = [](const Line& line) {
    return codes_of(export_lines({line}, {.target = "opendss"}).warnings);
  };
  for (const char* name : {"cable-flat", "kepco-22.9kv", "tower-345kv"})
    EXPECT_THAT(warnings(load_line(name)), Contains("code-at-one-frequency"));
  EXPECT_THAT(warnings(pole({{"wire.N.grounded", "false"}})),
              Not(Contains("code-at-one-frequency")));
}

TEST_F(OpenDssFiles, ComparesTheReportOfShowLineConstants) {
  const Comparison comparison = beside(shown_constants());
  ASSERT_EQ(comparison.cases.size(), 1U);
  EXPECT_EQ(comparison.cases[0].name, "pole");
  EXPECT_EQ(comparison.cases[0].values.size(), 16U);
  EXPECT_LT(comparison.worst().worst().difference, 3e-5);
  EXPECT_THAT(comparison.cases[0].notes, ElementsAre(HasSubstr("OpenDSS's eps0")));
  EXPECT_THAT(comparison.not_compared, ElementsAre(HasSubstr("spur")));
  EXPECT_TRUE(beside(shown_constants(), "Line.main").passed());
  EXPECT_FALSE(beside(replaced(shown_constants(), "0.35485", "0.36485")).passed());
  EXPECT_FALSE(beside(replaced(shown_constants(), "per km", "per kft")).passed());
  const Comparison other =
      beside(replaced(replaced(shown_constants(), "0.35485", "0.4"), "Deri", "Carson"));
  EXPECT_THAT(other.cases[0].notes, ElementsAre(HasSubstr("EarthModel=carson")));
  EXPECT_THAT(folder.run("compute reference.txt").err, HasSubstr("it is OpenDSS's report"));
}

TEST_F(OpenDssFiles, RefusesADamagedReport) {
  const std::string whole = shown_constants();
  for (const std::string& damaged :
       {whole.substr(0, whole.find("jX")), whole.substr(0, whole.find("-1.22")),
        replaced(whole, "0.320771, ", "")}) {
    EXPECT_THAT(error_of([&] { static_cast<void>(beside(damaged)); }),
                HasSubstr("too few or too many"));
  }
}

TEST_F(OpenDssFiles, ComparesLineCodes) {
  const std::string sequences =
      "New LineCode.pole r1=0.31413 x1=0.41394 r0=0.71576 x0=1.37762 units=km\n";
  EXPECT_TRUE(beside(sequences).passed());
  EXPECT_FALSE(beside(sequences + "~ basefreq=50").passed());
  const std::string fifty_hertz =
      "New LineCode.pole r1=0.31401 x1=0.34495 r0=0.67691 x0=1.19983 units=km";
  EXPECT_TRUE(
      beside("!--- Frequency = 50 Hz, Earth resistivity = 100 ohm-m\n" + fifty_hertz).passed());
  EXPECT_TRUE(beside("Set DefaultBaseFrequency=50\n" + fifty_hertz).passed());
  const auto fault = [&](const std::string& code) {
    return error_of([&] { static_cast<void>(beside(code)); });
  };
  EXPECT_THAT(fault("New LineCode.pole rmatrix=[1|1 1] xmatrix=[1|1 1]"), HasSubstr("too few"));
  EXPECT_THAT(fault(sequences + "~ kron=y"), HasSubstr("Kron"));
  EXPECT_THAT(fault("New Load.a kW=1"), HasSubstr("no LineCode"));
}

}  // namespace
}  // namespace lineconst::test
