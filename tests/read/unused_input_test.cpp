// The account of unused input, as users meet it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/log.hpp"
#include "document/document.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/internal/registry.hpp"
#include "lineconst/library.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* two_wires = R"(frequency = "60 Hz"
earth.resistivity = "100 ohm*m"
wire = [{ phase = "A", conductor = "ACSR 95", x = "0 m", height = "10 m" },
        { phase = "B", conductor = "ACSR 95", x = "1 m", height = "10 m" }]
)";

TEST(UnusedInput, IsReportedUnlessAReaderTakesIt) {
  Log log;
  const Position sheet = position_named("a.csv");
  const auto column = [&](std::size_t k, const char* name) {
    Position cell = sheet;
    cell.cell_column = static_cast<int>(k);
    return log.given(Given::Kind::column, cell, name);
  };
  column(1, "length").use();
  (void)column(2, "colour");
  (void)column(3, "owner");
  ASSERT_EQ(log.warnings().size(), 1U);
  EXPECT_EQ(log.warnings()[0].message, "these columns are not used: colour, owner");
}

TEST(UnusedInput, LikeKeysShareOneWarning) {
  const Workspace work;
  work.write("a.toml", two_wires);
  const Outcome run = work.run(R"(compute a.toml --set "wire.*.rotation=10 deg")");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("wire[1].rotation: it has no effect here or in 1 more like it"));
  EXPECT_THAT(run.err, Not(HasSubstr("wire[2]")));
}

TEST(UnusedInput, AKeyIsReportedWithItsPlaceAndItsReasonInBothLanguages) {
  const Workspace work;
  work.write("a.toml", std::string(two_wires) + "bonding = \"both-ends\"\n");
  EXPECT_THAT(work.run("compute a.toml").err,
              HasSubstr("a.toml:5:11: warning: bonding: it has no effect here, because it is for "
                        "cables with screens"));
  const std::string korean = work.run("compute a.toml --lang ko").err;
  EXPECT_THAT(korean, HasSubstr("시스가 있는 케이블에만 쓰인다"));
  EXPECT_EQ(english_in(korean), "");
}

TEST(UnusedInput, ASpareConductorIsReportedUnlessSomethingChooses) {
  const Workspace work;
  work.write("a.toml", std::string(two_wires) +
                           R"(conductors.mine = { diameter = "9 mm", material = "copper" })");
  EXPECT_THAT(work.run("compute a.toml").err, HasSubstr(R"(nothing in the line uses "mine")"));
  EXPECT_EQ(work.run(R"(compute a.toml --phase "ACSR 160")").err, "");
}

TEST(UnusedInput, ALibraryEntryThatWasMeantToHideABuiltInOneIsReported) {
  const Workspace work;
  work.write("own.toml", R"(conductors."ACSR 160" = { diameter = "9 mm", material = "copper" })");
  EXPECT_THAT(work.run("compute kepco-22.9kv --library own.toml").err,
              HasSubstr(R"(nothing in the line uses "ACSR 160")"));
  EXPECT_EQ(work.run(R"(compute kepco-22.9kv --library own.toml --phase "ACSR 160")").err, "");
}

TEST(UnusedInput, AFlagThatAStudyNeverAsksForIsReported) {
  const StudyKind forgetful{.options = {{"--asked", {}}, {"--forgotten", {}}},
                            .run = [](const Request& request) {
                              (void)request.has("--asked");
                              return Document();
                            }};
  std::vector<std::string> reported;
  (void)run_study(forgetful, {.values = {{"--asked", {"true"}}, {"--forgotten", {"true"}}},
                              .listen = [&](const Diagnostic& each) {
                                reported.push_back(each.location.file);
                              }});
  EXPECT_THAT(reported, testing::ElementsAre("--forgotten"));
}

TEST(UnusedInput, ASettingThatALaterOneReplacesIsReported) {
  const Workspace work;
  const Outcome run = work.run(
      R"(sweep kepco-22.9kv --from 50Hz --to 60Hz --points 2 --phase "ACSR 95" --set "phase=ACSR 58")");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(
      run.err,
      HasSubstr(
          R"(--phase: warning: phase_conductor: it has no effect here, because --set gives "ACSR 58")"));
}

TEST(UnusedInput, NoBuiltInLineHasAny) {
  for (const LibraryEntry& entry : geometries()) {
    if (entry.kind != "geometry") continue;
    for (const Diagnostic& warning : resolve(parse_line(geometry_file(entry.name)).spec()).warnings)
      EXPECT_NE(warning.code, "idle-key") << to_text(warning) << entry.name;
  }
}

}  // namespace
}  // namespace lineconst::test
