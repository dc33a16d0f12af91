// What the reports of the studies state, and how the command line asks for them.
#include <gmock/gmock.h>

#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(StudyReports, AComparisonNamesItsFilesAndItsAssumptions) {
  const Workspace folder;
  folder.write("official.csv", "name,phase,X0 (%/km)\nnorth,ACSR 95,19\nsouth,ACSR 160,19\n");
  folder.write("soils.csv", "name,earth (ohm*m),X0 (%/km)\nnorth,70,19\nsouth,80,19\n");
  EXPECT_THAT(folder
                  .run("compare kepco-22.9kv official.csv --format html --ground none --set "
                       "earth.resistivity=900ohm*m")
                  .out,
              AllOf(HasSubstr("kepco-22.9kv / official.csv"), HasSubstr("900 Ω·m"),
                    HasSubstr("<th>Ground wire</th><td>none"), HasSubstr("KS ACSR 160")));
  EXPECT_THAT(folder.run("compare kepco-22.9kv soils.csv --format html").out,
              AllOf(HasSubstr("70 Ω·m"), HasSubstr("80 Ω·m")));
  EXPECT_THAT(folder.run("compare kepco-22.9kv soils.csv --tolerance 1").err,
              HasSubstr("100 % passes almost anything"));
}

TEST(StudyReports, TheConditionsStandAboveTheWarnings) {
  const std::string page = Workspace().run("sheaths cable-154kv --current 800A --format html").out;
  ASSERT_THAT(page, HasSubstr("Warnings"));
  EXPECT_LT(page.find("<th>Frequency"), page.find("Warnings"));
}

TEST(StudyReports, ASweepHasItsPlot) {
  EXPECT_THAT(
      Workspace().run("sweep kepco-22.9kv --from 1Hz --to 1MHz --points 5 --format html").out,
      AllOf(HasSubstr("<polyline"), HasSubstr("<td")));
}

TEST(StudyReports, AreNotAskedForWhenAFormatIsNamed) {
  const Workspace folder;
  ASSERT_EQ(folder.run("compute --format text -o a.html -- kepco-22.9kv").status, 0);
  EXPECT_EQ(folder.read("a.html"), folder.run("compute kepco-22.9kv").out);
}

}  // namespace
}  // namespace lineconst::test
