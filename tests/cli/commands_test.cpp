#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;

class Program : public testing::Test {
 protected:
  void SetUp() override { folder.write("pole.toml", pole_text()); }

  [[nodiscard]] json results_of(const std::string& arguments) const {
    const Outcome outcome = folder.run(arguments + " --format json");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return json::parse(outcome.out).at("results");
  }

  void expect_refusal(const std::string& arguments, const std::string& message) const {
    const Outcome outcome = folder.run(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.out, IsEmpty()) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << arguments;
  }

  Workspace folder;
};

TEST_F(Program, SwapsConductorsByName) {
  const json line = results_of(
      R"(compute kepco-22.9kv --phase "ACSR 240" --set earth.resistivity="300 ohm*m")")[0];
  EXPECT_NEAR(line["sequence"][0]["z0_pct_per_km"]["im"], 18.83460, 0.0005);
  EXPECT_EQ(line["primitive"]["labels"], json({"A", "B", "C", "N", "G"}));
  EXPECT_LT(line["phase"]["y_us_per_km"]["im"][0][1], 0.0);
  EXPECT_EQ(results_of("compute kepco-22.9kv --ground none")[0]["assumptions"]["ground_wire"],
            "none");
}

TEST_F(Program, LabelsValuesPerLengthAndTotals) {
  const json values =
      results_of(R"(compute pole.toml --length "0.5 km" --per mile)")[0]["sequence"][0];
  const double per_km = results_of("compute pole.toml")[0]["sequence"][0]["z1_ohm_per_km"]["re"];
  EXPECT_EQ(values["z1_ohm_per_km"]["re"], per_km);
  EXPECT_EQ(values["z1_ohm"]["re"], per_km / 2);
  EXPECT_EQ(values["z1_ohm_per_mile"]["re"], per_km * 1.609344);
  EXPECT_THAT(
      folder.run(R"(compute pole.toml --length "500 m" --per mile)").out,
      AllOf(HasSubstr("Total for 0.5 km"), HasSubstr("ohm/mi"), HasSubstr("Partial capacitances")));
}

TEST_F(Program, StepsAddUpToThePrimitiveMatrix) {
  const json line = results_of("compute cable-trefoil --steps")[0];
  const double internal = line["steps"]["internal_z_ohm_per_km"]["im"][0][1];
  const double earth = line["steps"]["earth_z_ohm_per_km"]["im"][0][1];
  EXPECT_NEAR(internal + earth, line["primitive"]["z_ohm_per_km"]["im"][0][1], 1e-15);
}

TEST_F(Program, EveryOutputStatesItsAssumptionsAndFollowsThem) {
  for (const std::string command :
       {"compute", "table", "sweep --from 50Hz --to 60Hz --points 2", "sheaths --current A=1kA"}) {
    for (const std::string format : {" --format text", " --format csv", " --format json"}) {
      EXPECT_THAT(
          folder
              .run(command + format +
                   " kepco-22.9kv --earth-model deri --set 'earth.resistivity=777 ohm*m'")
              .out,
          AllOf(HasSubstr("deri"), HasSubstr("777"), HasSubstr("KS HDCu 22"), HasSubstr("20 degC")))
          << command << format;
    }
  }
  const auto z0 = [&](const std::string& arguments) {
    return results_of(arguments)[0]["sequence"][0]["z0_ohm_per_km"];
  };
  const json changed = z0("compute pole.toml --frequency 50Hz --set 'earth.resistivity=10 ohm*m'");
  EXPECT_NE(changed, z0("compute pole.toml --frequency 50Hz"));
  EXPECT_NE(changed, z0("compute pole.toml --set 'earth.resistivity=10 ohm*m'"));
  EXPECT_EQ(changed, z0("table pole.toml --frequency 50Hz --set 'earth.resistivity=10 ohm*m'"));
  EXPECT_EQ(changed,
            z0("sweep pole.toml --from 50Hz --to 1kHz --set 'earth.resistivity=10 ohm*m'"));
}

TEST_F(Program, SweepsTheSameOnAnyNumberOfThreadsAndWarnsOnce) {
  const std::string sweep =
      R"(sweep kepco-22.9kv --from "1 Hz" --to "500 kHz" --points 50 --format csv --threads )";
  const Outcome one = folder.run(sweep + "1");
  EXPECT_EQ(one.out, folder.run(sweep + "3").out);
  EXPECT_EQ(split(one.out, '\n').size(), 52U);
  EXPECT_EQ(split(one.err, '\n').size(), 3U) << one.err;
}

TEST_F(Program, StartsFilesThatRunAndNeverOverwritesThem) {
  EXPECT_EQ(folder.run("new -o mine.toml").status, 0);
  EXPECT_EQ(folder.run("new --study -o study.toml").status, 0);
  EXPECT_EQ(results_of("compute mine.toml")[0]["phase"],
            results_of("compute kepco-22.9kv")[0]["phase"]);
  EXPECT_EQ(results_of("table study.toml").size(), 14U);
  expect_refusal("new -o mine.toml", "already there");
  expect_refusal("compute study.toml", "lineconst table");
}

TEST_F(Program, WritesAFileWholeOrNotAtAll) {
  folder.write("z.csv", "old");
  expect_refusal("sweep pole.toml --from 1Hz --to 2Hz --set wire.A.height=0 -o z.csv",
                 "wire[1].height");
  expect_refusal("compute pole.toml --format text -o ./pole.toml", "is an input");
  expect_refusal("compute pole.toml -o missing/z.json", "cannot be written");
  expect_refusal("compute pole.toml -o z.doc", "names no format");
  EXPECT_EQ(folder.shell("ls; cat z.csv").out, "pole.toml\nz.csv\nold");
  EXPECT_EQ(folder.shell("lineconst compute pole.toml >/dev/full").status, 2);
}

TEST_F(Program, RefusesMisuseWithStatusTwo) {
  expect_refusal("compute kepco-22.8kv", R"(Did you mean "kepco-22.9kv"?)");
  expect_refusal("compute pole.toml --frequency 60", R"(Write "60 Hz")");
  expect_refusal("compute pole.toml --formt json", "--formt");
  expect_refusal("compute .", "not a folder");
  expect_refusal("compute /dev/zero", "larger than the limit");
  expect_refusal("sweep pole.toml --from 1Hz --to 2Hz --points 1e9", "is not a count");
  expect_refusal("sheaths pole.toml --current D=1kA", "any of A, B, C");
  expect_refusal("sheaths pole.toml --current A=1kA --current B=1kA", "has no angle");
  expect_refusal("conductors zzz", "no conductor or cable matches");
  expect_refusal("", "Subcommands");
}

TEST_F(Program, ReadsAFileHoweverItWasSaved) {
  folder.write("clean.toml", "name = \"똠방 선로\"\n" +
                                 replaced(replaced(pole_text(), "= \"own\"", "= \"전력선\""),
                                          ".own", ".\"전력선\""));
  const json clean = results_of("compute clean.toml");
  EXPECT_EQ(clean[0]["name"], "똠방 선로");
  for (const std::string save :
       {"iconv -f UTF-8 -t CP949", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
        R"(sed 's/$/\r/')", R"(tr '\n' '\r')", R"(sed '1s/^/\xEF\xBB\xBF/')"}) {
    ASSERT_EQ(folder.shell(save + " <clean.toml >saved.toml").status, 0);
    EXPECT_EQ(results_of("compute saved.toml"), clean) << save;
  }
  folder.write("latin.toml", "\n# 75 \xB0\n" + pole_text());
  expect_refusal("compute latin.toml", "latin.toml:2: error: its encoding");
  folder.write("curly.toml", "name = \u201Cpole\u201D\n");
  expect_refusal("compute curly.toml", "curly quotes");
}

TEST_F(Program, EachCommandsHelpHasAnExampleAndIsInTheManual) {
  const std::string help = folder.run("--help").out;
  const std::string manual = read_file(project_path("docs/commands.md"));
  std::size_t commands = 0;
  for (const std::string& line : split(help.substr(help.find("Subcommands:")), '\n')) {
    if (line.empty()) break;
    if (!line.starts_with("  ") || line[2] == ' ') continue;
    const std::string name = split(line.substr(2), ' ').front();
    EXPECT_THAT(folder.run(name + " --help").out, HasSubstr("Examples:\n  lineconst " + name));
    EXPECT_THAT(manual, HasSubstr("`" + name));
    ++commands;
  }
  EXPECT_GE(commands, 8U);
}

TEST_F(Program, EveryKeyIsInTheManual) {
  std::string manual;
  for (const char* page : {"docs/line-file.md", "docs/cables.md", "docs/rating.md"})
    manual += read_file(project_path(page));
  const json keys = json::parse(folder.run("keys --format json").out).at("keys");
  ASSERT_GT(keys.size(), 100U);
  for (const json& key : keys)
    EXPECT_TRUE(manual.find(key["key"].get<std::string>()) != std::string::npos) << key["key"];
}

}  // namespace
}  // namespace lineconst::test
