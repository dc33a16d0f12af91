// Slips that would give a plausible wrong number, or misleading advice, if they went unremarked.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char* deck = R"(BEGIN NEW DATA CASE
LINE CONSTANTS
  1   .5      .3 4              1.      0.     40.     40.
  0   .5      .3 4              1.      0.     50.     50.
BLANK
    100.       60.
BLANK
BLANK
)";

class Slips : public testing::Test {
 protected:
  [[nodiscard]] Outcome table(const std::string& list) const {
    folder.write("c.csv", list);
    return folder.run("table c.csv --line kepco-22.9kv --format csv");
  }
  [[nodiscard]] std::string refusal(const std::string& arguments) const {
    const Outcome outcome = folder.run(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    return outcome.err;
  }

  Workspace folder;
};

TEST_F(Slips, UsualHeadersMeanTheirPaths) {
  const std::string row = "\nMain,ACSR 58,13.2,10,11\n";
  const Outcome plain =
      table("name,phase_conductor,base.voltage (kV),base.power (MVA),wire.N.height (m)" + row);
  ASSERT_EQ(plain.status, 0) << plain.err;
  for (const char* header : {"선로명,선종,전압(kV),기준용량(MVA),중성선 높이(m)",
                             "Name,Conductor,voltage (kV),base power (MVA),neutral height (m)"}) {
    const Outcome usual = table(header + row);
    EXPECT_EQ(usual.out, plain.out) << header;
    EXPECT_EQ(usual.err, plain.err) << header;
  }
}

TEST_F(Slips, ConductorsUnderAnUnknownHeaderAreRefused) {
  const Outcome idle = table("kind,neutral\nACSR 58,ACSR 32\n");
  EXPECT_EQ(idle.status, 2);
  EXPECT_THAT(idle.err, HasSubstr(R"("kind" names conductors)"));
  EXPECT_EQ(table("old,phase\nACSR 58,ACSR 95\n").status, 0);
  EXPECT_EQ(table("name,site,neutral\nACSR 32,A,ACSR 32\n").status, 0);
}

TEST_F(Slips, AnIgnoredColumnWithAUnitHasItsOwnWarning) {
  EXPECT_THAT(table("phase,span (m),note (old)\nACSR 58,50,x\n").err,
              AllOf(HasSubstr(R"x("span (m)" has a unit)x"), Not(HasSubstr(R"x(old)" has)x"))));
}

TEST_F(Slips, AWarningOfSomeRowsNamesThem) {
  folder.write("f.csv", "frequency (Hz)\n60\n50\n5000\n");
  EXPECT_THAT(folder.run("table f.csv --line kepco-22.9kv --earth-model modified-carson").err,
              testing::ContainsRegex("modified Carson misses.*Rows: 4"));
}

TEST_F(Slips, ASkinFactorBesideAFixedResistanceIsWarnedOf) {
  folder.write("k.toml", R"(frequency = "60 Hz"
earth.resistivity = "100 ohm*m"
conductors.k = { diameter = "50 mm", ac_resistance = "0.013 ohm/km", gmr = "19 mm", skin_factor = 0.4 }
wire = [{ phase = "A", conductor = "k", x = "0 m", height = "10 m" }])");
  EXPECT_THAT(folder.run("compute k.toml").err, HasSubstr("skin_factor does not change"));
}

TEST_F(Slips, AFlagAndAColumnMayNotSetTheSameValue) {
  folder.write("c.csv", "phase,ground,X0 (%/km)\nACSR 95,none,20\n");
  EXPECT_THAT(refusal("compare kepco-22.9kv c.csv --phase 'ACSR 58'"),
              HasSubstr("both here and by --phase"));
  EXPECT_THAT(folder.run("compare kepco-22.9kv c.csv --neutral 'ACSR 58' --set wire.G.x=1cm").out,
              HasSubstr("against row 2 of"));
}

TEST_F(Slips, NoneSaysWhenItMissesTheGroundedWires) {
  folder.write("t.dat", deck);
  EXPECT_THAT(folder.run("compute t.dat --neutral none").err, HasSubstr("--ground none removes"));
  EXPECT_EQ(folder.run("compute t.dat --neutral none --ground none").err, "");
  folder.write("c.csv", "neutral\nnone\n");
  EXPECT_EQ(folder.run("table c.csv --line t.dat").err, "");
}

TEST_F(Slips, ResultsStateTheUnitsOfADeck) {
  folder.write("t.dat", deck);
  EXPECT_THAT(folder.run("compute t.dat").out, HasSubstr("English units (in, ft, ohm/mi)"));
  folder.write("t.dat", replaced(deck, "CONSTANTS\n", "CONSTANTS\nMETRIC\n"));
  EXPECT_THAT(folder.run("compute t.dat").out, HasSubstr("metric units (cm, m, ohm/km)"));
}

TEST_F(Slips, WiresRaisedTogetherKeepTheirSag) {
  const auto effect = [&](const std::string& sag) {
    folder.write("p.toml", replaced(pole_text(), R"("12 m")", R"("12 m", )" + sag));
    const std::string out =
        folder.run("sensitivity p.toml --together wire.*.height=1m --samples 40").out;
    const std::size_t at = out.rfind("  wire.*.height (together)");
    return out.substr(at, out.find('\n', at) - at);
  };
  EXPECT_EQ(effect(R"(midspan_height = "11 m")"), effect(R"(sag = "1 m")"));
}

TEST_F(Slips, TableReadsAScriptWithStrayZeroBytes) {
  const std::string script =
      "New WireData.w diam=0.7 gmrac=0.29 rac=0.3 runits=mi radunits=in gmrunits=in\n"
      "New LineGeometry.g nconds=1 nphases=1 cond=1 wire=w x=0 h=30 units=ft";
  folder.write("s.dss", script + '\0' + '\n');
  const Outcome outcome = folder.run("table s.dss");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(Slips, PandapowerLeavesOutALateral) {
  folder.write("c.csv", "name,wire[3].circuit\nwhole,1\nsplit,2\n");
  const Outcome outcome = folder.run("export c.csv --line kepco-22.9kv --to pandapower");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, AllOf(HasSubstr(R"("whole":)"), Not(HasSubstr("split"))));
  EXPECT_THAT(outcome.err, HasSubstr(R"(warning: pandapower cannot hold "split")"));
}

TEST_F(Slips, AFileInTheWrongPlaceIsNamedForWhatItIs) {
  folder.write("C.CSV", "phase\nACSR 58\n");
  EXPECT_THAT(refusal("compute C.CSV"), HasSubstr("lineconst table LIST --line"));
  EXPECT_THAT(refusal("export C.CSV --to opendss"), HasSubstr("needs a line"));
  ASSERT_EQ(folder.run("export kepco-22.9kv --to atp-pi --length 1km -o p.pch").status, 0);
  EXPECT_THAT(refusal("compare p.pch kepco-22.9kv"), HasSubstr("compare DECK LISTING"));
  EXPECT_THAT(refusal("export kepco-22.9kv --to opendss -o x.XLSX"), HasSubstr("plain text"));
  EXPECT_FALSE(std::filesystem::exists(folder.path("x.XLSX")));
}

TEST_F(Slips, MarkdownCarriesConductorsAndWarnings) {
  folder.write("p.toml", pole_text());
  for (const std::string command : {"compute", "sheaths --current A=1kA"}) {
    EXPECT_THAT(folder.run(command + " p.toml --ground none --format markdown").out,
                AllOf(HasSubstr("Conductors"), HasSubstr("none removes nothing")));
  }
}

}  // namespace
}  // namespace lineconst::test
