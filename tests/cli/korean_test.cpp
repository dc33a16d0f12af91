// --lang ko, for every study of the registry and every format.
#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "lineconst/internal/registry.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

/// A new study needs an example here. Each has a warning, if it can.
const std::map<std::string, std::string>& korean_examples() {
  static const std::map<std::string, std::string> examples{
      {"calibrate",
       R"(kepco-22.9kv --x0 "22.8 %/km" --free "earth.resistivity=10..1000 ohm*m" --restarts 0)"},
      {"compare", "poles.dat pole.lis --case 1"},
      {"compute", "cable-154kv --steps --set name=선로"},
      {"conductors", "KS ACSR"},
      {"earthing", "earthed.toml --set name=선로"},
      {"equivalent", "step.csv --order 1"},
      {"fault", "feeder.toml --set source.x_over_r=none --set name=선로"},
      {"fields",
       R"(tower-154kv --current 800A --points 5 --limit 1kV/m --limit korea --set name=선로)"},
      {"keys", ""},
      {"rating", "cable-154kv --set name=선로"},
      {"losses", "feeder.toml --load-factor 0.6 --set name=선로"},
      {"sensitivity", R"(kepco-22.9kv --tolerance "wire.*.x=5 cm" --samples 50 --set name=선로)"},
      {"waves", R"(cable-154kv --length "2 km" --set name=선로)"},
      {"sheaths", R"(cable-154kv --current "800 A" --set name=선로)"},
      {"sweep", R"(kepco-22.9kv --from "1 Hz" --to "10 MHz" --points 3)"},
      {"table", "cases.csv --line kepco-22.9kv"},
      {"twoport", "tower-154kv --length 300km --model short --modes --set name=선로"}};
  return examples;
}

bool has_hangul_in(const std::string& text) { return has_hangul(text.c_str()); }

/// The words of a page, without its markup, its style, and any file that it quotes.
std::string words_of_page(std::string html) {
  html = html.substr(html.find("<body>"), html.find("<pre>") - html.find("<body>"));
  std::string words;
  for (const std::string& piece : split(html, '<'))
    words += piece.substr(piece.find('>') + 1) + '\n';
  return words;
}

/// Every number and truth value, under its path.
nlohmann::json numbers_in(const std::string& text) {
  nlohmann::json flat = nlohmann::json::parse(text).flatten();
  for (auto& value : flat) value = value.is_string() ? nlohmann::json("text") : value;
  return flat;
}

class InKorean : public testing::TestWithParam<std::pair<const std::string, std::string>> {
 protected:
  InKorean() { std::filesystem::copy(project_path("docs/examples"), folder_.path()); }

  [[nodiscard]] Outcome run(const std::string& more) const {
    const Outcome outcome = folder_.run(GetParam().first + ' ' + GetParam().second + ' ' + more);
    EXPECT_LT(outcome.status, 2) << outcome.err;
    return outcome;
  }

 private:
  Workspace folder_;
};

TEST_P(InKorean, PagesAndWarningsHaveNoEnglishProse) {
  for (const char* format : {"text", "markdown"}) {
    const Outcome outcome = run(filled("--lang ko --format {0}", format));
    EXPECT_TRUE(has_hangul_in(outcome.out));
    // Text indents its tables, as a message does its excerpt.
    EXPECT_EQ(english_in(replaced(outcome.out, "   ", " ") + outcome.err), "") << format;
  }
}

TEST_P(InKorean, HasAReportInBothLanguages) {
  const std::string korean = run("--lang ko --format html").out;
  EXPECT_THAT(korean, HasSubstr(R"(<html lang="ko">)"));
  EXPECT_THAT(korean, HasSubstr("<td"));
  EXPECT_THAT(run("--format html").out, HasSubstr("Prepared"));
  // The signed report of a line cites its formulas' sources by their own titles.
  if (GetParam().first == "compute" || GetParam().first == "table") return;
  EXPECT_EQ(english_in(words_of_page(korean)), "");
}

TEST_P(InKorean, DataKeepTheirKeysAndNumbers) {
  const std::string korean = run("--lang ko --format json").out;
  EXPECT_EQ(numbers_in(korean), numbers_in(run("--format json").out));
  for (const auto& warning : nlohmann::json::parse(korean).at("warnings").flatten())
    EXPECT_EQ(english_in(warning.dump()), "");
  EXPECT_EQ(split(run("--lang ko --format csv").out, '\n').front(),
            split(run("--format csv").out, '\n').front());
}

INSTANTIATE_TEST_SUITE_P(Each, InKorean, testing::ValuesIn(korean_examples()),
                         [](const auto& each) { return each.param.first; });

TEST(KoreanCommands, CoverTheRegistry) {
  for (const StudyKind& study : all_studies()) {
    // The geometries' own names are English.
    EXPECT_TRUE(korean_examples().contains(study.name) || study.only_format ||
                study.name == "geometries")
        << study.name;
  }
}

TEST(KoreanCommands, WordTheirUsageAndHelp) {
  const Workspace folder;
  for (const auto& [arguments, words] : std::map<std::string, std::string>{
           {"compute", "반드시 지정"},
           {"compute kepco-22.9kv --lenght 3km", "--length"},
           {"compute kepco-22.9kv --per yard", "선택할 수 없는"},
           {"compoot", "compute"},
           {"compute kepco-22.9kv --length 2 km", "따옴표"},
           {"compute kepco-22.9kv FILE", "FILE"},
           {"compute kepco-22.9kv --frequncy=50Hz", "--frequency"},
           {"compute kepco-22.9kv --steps=false", "값을 받지 않는"},
           {"--lang en compute kepco-22.9kv", "두 번"},
           {"compute kepco-22.9kv --length 1km --length 2km", "두 번"},
           {"export kepco-22.9kv --to spice", "긍장"}}) {
    const Outcome outcome = folder.run(arguments + " --lang ko");
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("오류"), HasSubstr(words)));
  }
  EXPECT_THAT(folder.run("fault --help --lang ko").out, HasSubstr("고장점과 대지 사이의 저항"));
}

TEST(KoreanCommands, AFeedersReportWordsItsWarnings) {
  const Workspace folder;
  std::filesystem::copy(project_path("docs/examples"), folder.path());
  const Outcome outcome =
      folder.run("report feeder.toml --lang ko --set name=선로 --set source.x_over_r=none");
  const auto warnings =
      nlohmann::json::parse(
          folder.run("fault feeder.toml --lang ko --set source.x_over_r=none --format json").out)
          .at("warnings");
  ASSERT_FALSE(warnings.empty());
  EXPECT_THAT(outcome.out, HasSubstr(warnings[0].at("message").get<std::string>().substr(0, 12)));
  EXPECT_EQ(english_in(words_of_page(outcome.out) + outcome.err), "");
}

TEST(KoreanCommands, AColumnOfCircuitsPicksOneOnlyWhereThereAreSeveral) {
  const Workspace folder;
  folder.write("ko.csv", "회선,X0 (%/km)\n2,19.5895\n");
  folder.write("en.csv", "circuit,X0 (%/km)\n2,19.5895\n");
  const Outcome outcome = folder.run("compare kepco-22.9kv-double-circuit ko.csv --format csv");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, folder.run("compare kepco-22.9kv-double-circuit en.csv --format csv").out);
  EXPECT_THAT(folder.run("compare kepco-22.9kv ko.csv").err, HasSubstr("not used: 회선"));
}

TEST(KoreanCommands, TheirWorkbooksReadBack) {
  const Workspace folder;
  std::filesystem::copy(project_path("docs/examples"), folder.path());
  ASSERT_EQ(folder.run("table kepco-22.9kv --lang ko -o 표.xlsx").status, 0);
  const Outcome again = folder.run("compare kepco-22.9kv 표.xlsx --tolerance 1e-12");
  EXPECT_THAT(again.out, HasSubstr("PASS"));
  EXPECT_EQ(again.err, "");
  ASSERT_EQ(folder.run("table kepco-22.9kv -o table.xlsx").status, 0);
  // 전력선 stands for phase_conductor, which the study shortens to phase.
  EXPECT_EQ(
      replaced(folder.run("table 표.xlsx --line kepco-22.9kv --format csv").out, "_conductor", ""),
      folder.run("table table.xlsx --line kepco-22.9kv --format csv").out);
  // Each row of this one assumes something else, so the assumptions are columns too.
  folder.write("study.toml", R"(line = "cable-flat"
case = [{ bonding = "single-point", transposition = "full", length = "1 km", frequency = "50 Hz" },
        { temperature = "70 degC", earth.model = "emtp", base.power = "10 MVA", "laying[1].x" = "1 m" }]
)");
  ASSERT_EQ(folder.run("table study.toml --lang ko -o 케이블.xlsx").status, 0);
  EXPECT_THAT(folder.run("compare cable-flat 케이블.xlsx --tolerance 1e-12").out,
              HasSubstr("PASS"));
  for (const std::string response : {"step.csv", "network.toml --set scan.points=20"}) {
    ASSERT_EQ(folder.run("equivalent " + response + " --no-fit --lang ko -o 응답.xlsx").status, 0);
    EXPECT_EQ(folder.run("equivalent 응답.xlsx --no-fit --format csv").out,
              folder.run("equivalent " + response + " --no-fit --format csv").out);
  }
}

}  // namespace
}  // namespace lineconst::test
