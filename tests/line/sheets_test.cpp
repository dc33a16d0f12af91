#include <gmock/gmock.h>

#include <sstream>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "line/lists/measured.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

LoadOptions serving(const std::string& bytes) {
  return {.read_file = [bytes](const std::string& path) {
    return path.starts_with("s.") ? std::optional(bytes) : std::nullopt;
  }};
}

/// Each case's changes, then the warnings; or the errors.
std::string cases_in(const std::string& bytes, const std::string& name = "s.csv") {
  try {
    const Study study = load_study(name, serving(bytes), {.line = "kepco-22.9kv"});
    std::string text;
    for (const Changes& changes : study.spec().cases) {
      for (const Node& change : changes) {
        if (study.spec().is_label(change.key)) continue;
        text += filled("{0}={1};", full_path(change.key), change.text);
      }
      text += '\n';
    }
    for (const Diagnostic& warning : study.spec().warnings) text += to_text(warning);
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

/// A workbook with these rows under the headers "phase" and `header`. Style 1 is a percentage, and
/// style 2 a date.
std::string workbook(const std::string& header, const std::string& rows,
                     const std::string& more_tabs = {}) {
  std::ostringstream out;
  ZipWriter zip(out);
  for (const auto& [name, xml] : std::vector<std::pair<std::string, std::string>>{
           {"_rels/.rels", R"(<Relationship Type="x/officeDocument" Target="/b.xml"/>)"},
           {"b.xml", R"(<x:sheet name="S" r:id="1"/>)" + more_tabs},
           {"_rels/b.xml.rels", R"(<Relationship Id="1" Type="x/worksheet" Target="s"/>)"
                                R"(<Relationship Type="x/styles" Target="t"/>)"},
           {"t", R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="14"/></cellXfs>)"},
           {"s", filled(R"(<row><c t="inlineStr"><is><r><t>ph</t></r><r><t>ase</t></r></is></c>)"
                        R"(<c t="str"><v>{0}</v></c></row><row><c t="str"><v>A</v></c>{1}</row>)",
                        header, rows)}}) {
    zip.write(xml);
    zip.end_entry(name);
  }
  zip.finish();
  return out.str();
}

std::string earth_cell(const std::string& cell) {
  return cases_in(workbook("earth (ohm*m)", cell), "s.xlsx");
}

TEST(CaseList, IsTheSameHoweverItWasSaved) {
  const std::string clean = "phase_conductor=ACSR 95;earth.resistivity=1200.5 ohm*m;\n";
  for (const char* saved : {
           "phase,earth.resistivity (ohm*m)\nACSR 95,1200.5",
           "\uFEFFPHASE;Earth Resistivity [ohm*m]\r\nACSR 95;1.200,5\r\n;\r\n",
           "Feeders, 2024\n\n,\n\"phase\",\"earth_ohm_m\"\n\n ACSR\u00A095 ,\"1,200.5\"\n",
           "phase,earth (ohm*m)\n-,ohm*m\nACSR ９５,１２００．５\n",
           "sep=|\nphase conductor|earth.resistivity\nACSR 95|1 200,5 ohm*m\n",
           "전력선\t대지 고유저항\r\t(ohm*m)\rACSR 95\t'1200.5\r",
           "\xC0\xFC\xB7\xC2\xBC\xB1,earth (ohm*m),,\nACSR 95,1200.5,,\n",  // CP949
       }) {
    EXPECT_EQ(cases_in(saved), clean) << saved;
  }
}

TEST(CaseList, LearnsTheDecimalMarkFromOtherNumbers) {
  EXPECT_EQ(cases_in("length (m)\n\"1,500\"\n2.5\n"), "length=1500 m;\nlength=2.5 m;\n");
  EXPECT_EQ(cases_in("length (m)\n\"1,500\"\n\"2,5\"\n"), "length=1.500 m;\nlength=2.5 m;\n");
}

TEST(CaseList, TakesAnyPathInAnyCase) {
  EXPECT_EQ(cases_in("ground,WIRE.g.Height (m),wire[2].x (ft)\nNONE,15,2\n"),
            "wire.G.height=15 m;wire[2].x=2 ft;ground_conductor=none;\n");
}

TEST(CaseList, NamesTheCellAndTheCause) {
  for (const auto& [sheet, message] : std::vector<std::pair<std::string, std::string>>{
           {"phase,nuetral\nA,B\n", R"(s.csv:B1: error: the header "nuetral" nearly)"},
           {"phase,wire.N.hieght\nA,B\n", "s.csv:B1: error: the header"},
           {"phase,전력선\nA,B\n", "columns A and B both set phase_conductor"},
           {"phase,earth (kV)\nA,1\n", R"(s.csv:B1: error: "kV" is not a unit of resistivity)"},
           {"phase,earth (ohm*m)\n\nA,\"1,000\"\n", "s.csv:B3: error: the mark in"},
           {"phase;earth (ohm*m)\nA;1.000\nA;2,5\n", "s.csv:B2: error: the mark in"},
           {"phase,earth (ohm*m)\nA,2,5\n", R"(s.csv:C2: error: "5" lies beyond)"},
           {"name,phase\n\"a,A\nb,B\n", "a quote in row 2 is never closed"},
           {"name,phase\n\"a,A\n\"b\",B\n", "s.csv:A2: error: the cell holds a stray quote"},
           {"phase,neutral\nA,B\n,B\n", "s.csv:A3: warning: the cell is empty"},
           {"name,phase\na,A\nFootnote\n", "row 3 is a note or a total"},
           {"name,phase,length (km)\na,A,1\n합계,,1\n", "row 3 is a note or a total"},
           {"earth: 30\nphase,neutral\nA,B\n", "s.csv:A1: warning: \"earth: 30\" stands above"},
           {"phase,owner\nA,me\n", "pass through, and change nothing: owner"},
           {"a,b\n1,2\n", "is a header"},
           {"", "is a header"},
           {"phase\n", "no case follows"},
           {"\xD0\xCF\x11\xE0", "xls workbook"},
           {"PK\3\4", "cut short"}}) {
    EXPECT_THAT(cases_in(sheet), HasSubstr(message)) << sheet;
  }
}

TEST(CaseList, KeepsRowsWholeAcrossBlocks) {
  std::string sheet = "name,phase\r\n";
  for (int row = 0; row < 300; ++row) sheet += "\"가\r\n" + std::string(500, 'x') + "\",A\r\n";
  EXPECT_THAT(cases_in(sheet + "last,A,A\r\n"), StartsWith("s.csv:C302: error"));
}

TEST(TextDecoder, GivesTheSameTextByteByByte) {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"a\r\n가\rb"s, "a\r\r\n\xB0\xA1\nb"s, "\xFF\xFE\x61\0\r\0\n\0\0\xAC\n\0b\0"s,
        "\0a\0\r\xAC\0\0\r\0b"s}) {
    TextDecoder decoder("s");
    std::string text;
    for (const char byte : bytes) text += decoder.decode({&byte, 1}, false);
    EXPECT_EQ(text + decoder.decode({}, true), "a\n가\nb");
  }
}

TEST(Workbook, GivesCellsAsTheyAreShown) {
  EXPECT_THAT(earth_cell("<c><f>1+1</f><v>1.125</v></c>"), HasSubstr("=1.125 ohm*m;"));
  EXPECT_THAT(earth_cell(R"(<c s="2"><v>45352</v></c>)"), HasSubstr("=2024-03-01;"));
  EXPECT_THAT(earth_cell("<c><f>1+1</f><v/></c>"),
              HasSubstr("s.xlsx:B2: error: the cell holds a formula with no stored value"));
  EXPECT_THAT(earth_cell(R"(<c t="e"><v>#N/A</v></c>)"), HasSubstr("the error #N/A"));
  const std::string percent = workbook("X0 (%/km)", R"(<c s="1"><v>0.1903</v></c>)");
  EXPECT_EQ(read_measured("s.xlsx", serving(percent)).cases.at(0).values.at(0).value, 19.03);
}

TEST(Workbook, SaysWhichOfSeveralSheetsIsRead) {
  EXPECT_THAT(cases_in(workbook("name", "", R"(<x:sheet name="T" r:id="1"/>)"), "s.xlsx"),
              HasSubstr(R"(of the sheets S, T, only "S" is read)"));
}

TEST(Workbook, IsRefusedIfDamagedOrTooLarge) {
  std::string deep;
  for (int i = 0; i < 1000; ++i) deep += R"(<a b="/>">)";
  EXPECT_THAT(earth_cell(deep), HasSubstr("too deep"));
  const std::string sound = workbook("neutral", "");
  std::string changed = sound;
  changed[sound.rfind("PK\1\2") + 27] = '\x40';  // The top byte of the unpacked size.
  EXPECT_THAT(cases_in(changed, "s.xlsx"), HasSubstr("limit of 128 MiB"));
  changed = sound;
  changed[sound.rfind("PK\3\4") + 50] ^= 1;
  EXPECT_THAT(cases_in(changed, "s.xlsx"), HasSubstr("checksum"));
}

TEST(MeasuredTable, ConvertsValuesToOurKeys) {
  const MeasuredTable table = read_measured(
      "s.csv", serving("phase;X0 (%/km);r1_ohm_per_mile;C1 [pF/m]\nACSR 95;19,03;1,609344;9\n"));
  const std::vector<MeasuredValue>& values = table.cases.at(0).values;
  EXPECT_THAT(values, ElementsAre(testing::Field(&MeasuredValue::key, "x0_pct_per_km"),
                                  testing::Field(&MeasuredValue::key, "r1_ohm_per_km"),
                                  testing::Field(&MeasuredValue::key, "c1_nf_per_km")));
  EXPECT_DOUBLE_EQ(values.at(0).resolution, 0.01);
  EXPECT_DOUBLE_EQ(values.at(1).value, 1.0);
  EXPECT_DOUBLE_EQ(values.at(2).value, 9.0);
  EXPECT_THROW((void)read_measured("s.csv", serving("phase,X0\nA,19\n")), InputError);
}

std::vector<std::string> axis_of(const std::string& axis) {
  const Study study = load_study("s.toml", serving("line = 'kepco-22.9kv'\n[axes]\n" + axis));
  std::vector<std::string> texts;
  for (const Node& value : study.spec().axes.at(0)) texts.push_back(value.text);
  return texts;
}

TEST(StudyAxis, MayBeARange) {
  EXPECT_THAT(axis_of("wire.B.x = { from = '-0.1 m', to = '0.2 m', step = '10 cm' }"),
              ElementsAre("-0.1 m", "0 m", "0.1 m", "0.2 m"));
  EXPECT_THAT(axis_of("frequency = { from = '10 Hz', to = '1 kHz', points = 3, scale = 'log' }"),
              ElementsAre("10 Hz", "100 Hz", "1000 Hz"));
  EXPECT_THAT(axis_of("temperature = { from = '20 degC', to = '30 degC', step = '10 K' }"),
              ElementsAre("20 degC", "30 degC"));
  EXPECT_THROW(axis_of("length = { from = '1 m', to = '2 m', step = '0 m' }"), InputError);
  EXPECT_THROW(axis_of("length = { from = '1 m', to = '2 Hz', points = 2 }"), InputError);
}

class TableCommand : public testing::Test {
 protected:
  [[nodiscard]] Outcome table(const std::string& arguments) const {
    return folder.run("table --line kepco-22.9kv " + arguments);
  }
  void write_published() const {
    folder.write("in.xlsx", read_file(project_path("tests/data/kepco_cases.xlsx")));
    for (const std::string name : {"out.xlsx", "out.csv"}) {
      const Outcome outcome = table("in.xlsx -o " + name);
      ASSERT_EQ(outcome.status, 0);
      ASSERT_EQ(outcome.err, "");
    }
  }
  /// R1, X1, R0 and X0 of each row in %/km.
  [[nodiscard]] std::vector<double> figures(const std::string& name) const {
    std::vector<double> all;
    for (const MeasuredCase& row : read_measured(folder.path(name).string(), {}).cases) {
      for (std::size_t k = 0; k < 4; ++k) all.push_back(row.values.at(k).value);
    }
    return all;
  }

  Workspace folder;
};

// LibreOffice saved the fixture. It has a cover sheet, a title, Korean headers over a row of units,
// merged cells, a formula, an empty row and numbers stored as text.
TEST_F(TableCommand, GivesThePublishedRowsFromWorkbookToWorkbook) {
  write_published();
  std::vector<double> printed;
  for (const auto& row : read_numbers(project_path("tests/data/kepco_table.csv"))) {
    printed.insert(printed.end(), row.begin() + 3, row.end());
  }
  EXPECT_THAT(figures("out.xlsx"), testing::Pointwise(testing::DoubleNear(0.0005), printed));
  EXPECT_EQ(figures("out.xlsx"), figures("out.csv"));
  for (const std::string name : {"out.xlsx", "out.csv"}) {
    ASSERT_EQ(table(name + " -o again.csv").status, 0);
    EXPECT_EQ(folder.read("again.csv"), folder.read("out.csv"));
  }
}

TEST_F(TableCommand, WritesAWorkbookThatOpenpyxlReads) {
  if (folder.shell("/usr/bin/python3 -c 'import openpyxl'").status != 0) GTEST_SKIP();
  write_published();
  folder.write("names.csv", "name,phase\n=1+1,ACSR 95\n<b>&_y,ACSR 95\n007,ACSR 95\n");
  ASSERT_EQ(table("names.csv -o names.xlsx").status, 0);
  folder.write("read.py", R"(import csv, openpyxl
book = openpyxl.load_workbook("out.xlsx")
csv.writer(open("seen.csv", "w", encoding="utf-8")).writerows(book["Results"].values)
print(book["Results"].freeze_panes, [c.data_type for c in book["Results"][2][2:6]])
print([(c.value, c.data_type) for c in openpyxl.load_workbook("names.xlsx").active["A"][1:]])
print(ascii(list(book["Assumptions"].values))))");
  const Outcome outcome = folder.shell("/usr/bin/python3 -W error::UserWarning read.py");
  EXPECT_THAT(outcome.out, StartsWith("A2 ['s', 'n', 'n', 'n']\n"
                                      "[('=1+1', 's'), ('<b>&_y', 's'), ('007', 's')]\n"))
      << outcome.err;
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("'Ground wire'"), HasSubstr("'KS ACSR 240'")));
  EXPECT_EQ(figures("seen.csv"), figures("out.csv"));
}

TEST_F(TableCommand, WritesAWorkbookThatLibreOfficeReads) {
  if (folder.shell("command -v soffice").status != 0) GTEST_SKIP();
  write_published();
  ASSERT_EQ(folder
                .shell("soffice -env:UserInstallation=file://$PWD/profile --headless "
                       "--convert-to xlsx --outdir seen out.xlsx")
                .status,
            0);
  // LibreOffice saves 15 digits.
  EXPECT_THAT(figures("seen/out.xlsx"),
              testing::Pointwise(testing::DoubleNear(1e-13), figures("out.csv")));
}

TEST_F(TableCommand, WritesTheGoodRowsAndNumbersTheBad) {
  folder.write("c.csv", "name,phase,earth (ohm*m)\na,ACSR 95,100\n\nb,ACSR 95,x\nc,ACSR 58,100\n");
  const Outcome outcome = table("c.csv -o z.csv");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err,
              testing::AllOf(HasSubstr("c.csv:C4: error"), HasSubstr("row 4 is left")));
  EXPECT_EQ(figures("z.csv").size(), 8U);
  EXPECT_THAT(table("c.csv --format markdown").out, HasSubstr("row 4 is left out"));
  EXPECT_EQ(table("c.csv --set earth.resistivity='5 ohm*m'").status, 0);
  EXPECT_EQ(table("c.csv --phase nothing -o none.csv").status, 2);
  EXPECT_FALSE(std::filesystem::exists(folder.path("none.csv")));
}

TEST_F(TableCommand, KeepsTheUsersColumnsApartAndAsText) {
  folder.write("c.csv", "line,x0_pct_per_km,phase,name\n선로,19,ACSR 95,<b>|\nx,19,ACSR 95,=1+1\n");
  const std::string csv = table("c.csv --format csv").out;
  EXPECT_THAT(csv, StartsWith("given_line,given_x0_pct_per_km,phase,name,circuit,"));
  EXPECT_THAT(csv, HasSubstr(",'=1+1,"));
  EXPECT_THAT(table("c.csv --format markdown").out, HasSubstr("| &lt;b>\\| |"));
  ASSERT_EQ(table("c.csv -o z.csv").status, 0);
  EXPECT_EQ(folder.read("z.csv"), "\uFEFF" + csv);
  ASSERT_EQ(table("kepco-22.9kv -o ascii.csv").status, 0);
  EXPECT_THAT(folder.read("ascii.csv"), Not(StartsWith("\uFEFF")));
}

TEST_F(TableCommand, NeverOverwritesAnInput) {
  folder.write("c.csv", "phase\nACSR 95\n");
  folder.write("own.toml", "format = 1\n");
  folder.write("pole.toml", "libraries = ['own.toml']\n" +
                                read_file(project_path("geometries/kepco-22.9kv.toml")));
  for (const std::string name : {"c.csv", "pole.toml", "own.toml"}) {
    const std::string before = folder.read(name);
    EXPECT_THAT(folder.run("table c.csv --line pole.toml --format csv -o ./" + name).err,
                HasSubstr("is an input"));
    EXPECT_EQ(folder.read(name), before);
  }
}

TEST_F(TableCommand, GivesARowForEachCrossSectionOfADeck) {
  const std::string deck = folder.run("export kepco-22.9kv --to atp-deck --frequency 50Hz").out;
  const std::size_t card = deck.rfind('\n', deck.find("BLANK", deck.find("BLANK") + 1));
  const std::size_t start = deck.rfind('\n', card - 1);
  // The frequency card, twice.
  folder.write("two.dat", deck.substr(0, card) + deck.substr(start));
  const Outcome outcome = folder.run("table two.dat --set earth.model=deri --format csv");
  EXPECT_THAT(split(outcome.out, '\n'),
              ElementsAre(StartsWith("case,"), testing::MatchesRegex("1,.*,50,deri,.*"),
                          testing::MatchesRegex("2,.*,50,deri,.*"), ""))
      << outcome.err;
}

TEST(KepcoQuestions, ShowWhatEachChangeDoesToZ0) {
  std::map<std::string, double> x0;
  tabulate(load_study("kepco-questions"), [&](const TableRow& row) {
    x0[row.inputs.at(0).value] = row.constants.sequence.at(0).z0_pct_per_km.value().imag();
  });

  EXPECT_NEAR(x0.at("Reference"), 19.03135, 0.0005);  // KEPRI's figure.
  EXPECT_GT(x0.at("No ground wire"), x0.at("Steel ground wire"));
  EXPECT_GT(x0.at("Steel ground wire"), x0.at("Reference"));
  EXPECT_LT(x0.at("Wet soil"), x0.at("Reference"));
  EXPECT_GT(x0.at("Rock"), x0.at("Reference"));
}

}  // namespace
}  // namespace lineconst::test
