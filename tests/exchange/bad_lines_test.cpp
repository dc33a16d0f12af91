// One bad geometry or case among others, through the program.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The first geometry is `slip`; the second is sound.
std::string script_with_a_slip(const std::string& slip) {
  return "New WireData.al95 Rac=0.32 Runits=km GMRac=4.6 GMRunits=mm Diam=12.5 Radunits=mm\n"
         "New WireData.al50 Rac=0.64 Runits=km GMRac=3.3 GMRunits=mm Diam=9.0 Radunits=mm\n"
         "New LineGeometry.unused nconds=2 nphases=1 reduce=yes\n"
         "~ cond=1 wire=al50 x=0 h=10 units=m\n"
         "~ cond=2 " +
         slip +
         "\nNew LineGeometry.pole nconds=4 nphases=3 reduce=yes\n"
         "~ cond=1 wire=al95 x=-0.9 h=10 units=m\n"
         "~ cond=2 wire=al95 x=0.2 h=10\n"
         "~ cond=3 wire=al95 x=0.9 h=10\n"
         "~ cond=4 wire=al50 x=0 h=8.6\n";
}

// The figures are OpenDSS's own.
TEST(BadLines, ATableHasTheOtherGeometries) {
  const Workspace folder;
  for (const char* slip : {"wire=al50 x=0 h=10", "wire=gone x=0 h=9", "wire=al50 x=0 h=9m"}) {
    folder.write("a.dss", script_with_a_slip(slip));
    const Outcome outcome = folder.run("table a.dss -o z.csv");
    EXPECT_EQ(outcome.status, 2) << slip;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("a.dss:5"), HasSubstr("geometry unused is left out"),
                                   HasSubstr("--geometry pole")));
    EXPECT_THAT(folder.read("z.csv"), AllOf(HasSubstr("\n2,"), HasSubstr(",0.3141"),
                                            HasSubstr(",1.3776"), Not(HasSubstr("unused"))));
  }
  EXPECT_EQ(folder.run("table a.dss --geometry pole").status, 0);
}

TEST(BadLines, EveryCommandGoesOn) {
  const Workspace folder;
  folder.write("a.dss", script_with_a_slip("wire=gone x=0 h=9"));
  for (const char* command :
       {"compute", "table --set temperature=20degC", "report", "report --table",
        "export --to opendss", "sweep --from 50Hz --to 60Hz --points 2"}) {
    const Outcome outcome = folder.run(filled("{0} a.dss", command));
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.out, HasSubstr("pole")) << command;
    EXPECT_THAT(outcome.err, HasSubstr("geometry unused is left out")) << command;
  }
  EXPECT_THAT(folder.run("compute a.dss --format json").out,
              HasSubstr("the results lack geometry unused"));
}

TEST(BadLines, ASettingMayMendOne) {
  const Workspace folder;
  folder.write("a.dss", script_with_a_slip("wire=al50 x=0 h=10"));
  EXPECT_EQ(folder.run("table a.dss --set wire.N.height=8m").status, 0);
}

TEST(BadLines, NothingIsWrittenIfAllAreBad) {
  const Workspace folder;
  folder.write("a.dss", replaced(script_with_a_slip("wire=al50 x=0 h=10"), "h=8.6", "h=x"));
  const Outcome outcome = folder.run("table a.dss");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("overlap"), HasSubstr("not a number")));
}

TEST(BadLines, ADeckKeepsItsOtherCases) {
  const Workspace folder;
  const std::string deck = folder.run("export kepco-22.9kv --to atp-deck").out;
  const std::string one_case = deck.substr(0, deck.rfind("BEGIN NEW DATA CASE"));
  folder.write("a.dat", replaced(one_case, "METRIC\n", "METRIC\nCHANGE\n") + deck);
  const Outcome outcome = folder.run("table a.dat --format csv");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("CHANGE"), HasSubstr("case 1 is left out"), HasSubstr("--case 2")));
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("a.dat case 2"), Not(HasSubstr("case 1"))));
  EXPECT_EQ(folder.run("table a.dat --case 2").status, 0);
}

TEST(BadLines, TheLibraryThrowsWhenTheBadOneIsComputed) {
  const Workspace folder;
  folder.write("a.dss", script_with_a_slip("wire=gone x=0 h=9"));
  const std::vector<Line> lines = load_lines(folder.path("a.dss").string());
  ASSERT_EQ(lines.size(), 2U);
  EXPECT_THAT(error_of([&] { static_cast<void>(compute(lines[0])); }),
              HasSubstr("WireData.gone is not defined"));
  EXPECT_EQ(compute(lines[1]).name, "pole");
}

}  // namespace
}  // namespace lineconst::test
