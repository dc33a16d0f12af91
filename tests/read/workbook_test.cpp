#include "read/sheet/workbook.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "base/text.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

struct BookParts {
  std::string sheet{};
  std::string styles{};
  std::string strings{};
  std::string book{};
  std::string target = "worksheets/sheet1.xml";
};

/// Its sheets A and B are the same.
std::string book_of(const BookParts& parts) {
  std::ostringstream out;
  ZipWriter zip(out);
  const auto add = [&](std::string_view name, const std::string& xml) {
    zip.write(xml);
    zip.end_entry(name);
  };
  // The types of strict OOXML.
  const std::string link =
      R"(<Relationship Type="http://purl.oclc.org/ooxml/officeDocument/relationships/)";
  add("_rels/.rels", link + R"(officeDocument" Target="./XL/Workbook.XML"/>)");
  add("xl/workbook.xml",
      R"(<x:sheet name="A" r:id="1"/><x:sheet name="B" r:id="1"/>)" + parts.book);
  add("xl/_rels/workbook.xml.rels", link + R"(worksheet" Id="1" Target=")" + parts.target + "\"/>" +
                                        link + R"(styles" Target="styles.xml"/>)" + link +
                                        R"(sharedStrings" Target="sharedStrings.xml"/>)");
  add("xl/styles.xml", parts.styles);
  add("xl/SharedStrings.xml", parts.strings);
  add("xl/worksheets/sheet1.xml", parts.sheet);
  zip.finish();
  return out.str();
}

/// Each row as "number:cell|cell;", or the error.
std::string cells_of(const BookParts& parts) {
  try {
    const Workbook book("b.xlsx", book_of(parts));
    const RowSource rows = book.rows(book.tabs().back());
    std::string text;
    for (SheetRow row; rows.next(row); text += ';') {
      text += filled("{0}:", row.number);
      for (const SheetCell& cell : row.cells)
        text += (&cell == row.cells.data() ? "" : "|") + cell.text;
    }
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string alternatives(const std::string& choice, const std::string& fallback) {
  return R"(<mc:AlternateContent xmlns:mc="m"><mc:Choice Requires="hs">)" + choice +
         "</mc:Choice>" + (fallback.empty() ? "" : "<mc:Fallback>" + fallback + "</mc:Fallback>") +
         "</mc:AlternateContent>";
}

TEST(WorkbookXml, TakesOneOfEachSetOfAlternativesWhereverItStands) {
  const std::string percent = R"(<x:xf numFmtId="10"/>)";
  const std::string plain = R"(<x:xf numFmtId="0"/>)";
  EXPECT_EQ(
      cells_of(
          {.sheet = alternatives("<row><c><v>7</v></c></row>",
                                 R"(<row><c s="1"><v>2</v></c><c s="2"><v>0.5</v></c>)" +
                                     alternatives("<c><v>8</v></c>", R"(<c t="s"><v>1</v></c>)") +
                                     "</row>"),
           .styles = "<x:cellXfs>" + alternatives(plain, "") +
                     alternatives(percent, alternatives(percent, plain)) + percent + "</x:cellXfs>",
           .strings = alternatives("<si><t>x</t></si>", "<si><t>y</t></si>") +
                      "<si><r><t>ACSR</t></r>" +
                      alternatives("<r><t>?</t></r>", "<r><t> 95</t></r>") + "</si>"}),
      "1:2|50%|ACSR 95;");
}

TEST(WorkbookXml, GivesTextWithoutItsPhoneticGuide) {
  const std::string text = R"(<r><rPr><b/></rPr><t>電</t></r><r><t xml:space="preserve"> </t></r>)"
                           R"(<r><t>線</t></r><rPh sb="0" eb="1"><t>전</t></rPh>)";
  EXPECT_EQ(cells_of({.sheet = R"(<row><c t="s"><v>0</v></c><c t="inlineStr"><is>)" + text +
                               R"(</is></c><c t="inlineStr"><v>007</v></c></row>)",
                      .strings = "<si>" + text + "</si>"}),
            "1:電 線|電 線|007;");
}

TEST(WorkbookXml, PlacesCellsWithAndWithoutAddresses) {
  EXPECT_EQ(cells_of({.sheet = R"(<cols><col min="2" max="2" hidden="1"/></cols>)"
                               R"(<row><c r="b3"><v>1</v></c><c/><c><v>2</v></c></row>)"
                               R"(<row hidden="1"><c><v>3</v></c></row><autoFilter ref="A3:D4"/>)"
                               "<anchor><from><xdr:row>9</xdr:row></from></anchor>"}),
            "3:|1||2;4:3;");
  EXPECT_THAT(cells_of({.sheet = R"(<row><c r="XFD1"><v>1</v></c></row>)"}),
              testing::EndsWith("||1;"));
  EXPECT_THAT(cells_of({.sheet = R"(<row><c r="XFE1"><v>1</v></c></row>)"}),
              testing::AllOf(HasSubstr("b.xlsx#B"), HasSubstr("wrong address")));
}

TEST(WorkbookXml, SpreadsMergedCellsButNotATitle) {
  EXPECT_EQ(cells_of({.sheet = R"(<row><c r="B1"><v>1</v></c></row>)"
                               R"(<row><c><v>2</v></c><c><v>3</v></c></row>)"
                               R"(<row><c r="B3"><v>4</v></c></row><mergeCell ref="B1:D1"/>)"
                               R"(<mergeCell ref="A2:A3"/><mergeCell ref="B3:D3"/>)"}),
            "1:|1;2:2|3;3:2|4|4|4;");
}

TEST(WorkbookXml, FindsASheetByAnyFormOfItsTarget) {
  for (const char* target : {"/xl/worksheets/sheet1.xml", "./worksheets/../worksheets/Sheet1.xml",
                             "../xl/worksheets/sheet1.xml", "worksheets\\sheet1.xml"}) {
    EXPECT_EQ(cells_of({.sheet = "<row><c><v>1</v></c></row>", .target = target}), "1:1;")
        << target;
  }
}

TEST(WorkbookXml, NeverTakesTheZeroOfAnUncalculatedFormula) {
  const std::string sheet =
      R"(<row><c><f>2*3</f><v>0</v></c><c><f>2*3</f><v>6</v></c><c><f>0</f><v>0</v></c>)"
      R"(<c><v>0</v></c><c><f t="array" ref="E1:E2">A1:A2</f><v>0</v></c></row>)"
      R"(<row><c r="E2"><v>0</v></c></row>)";
  const std::string refused =
      filled("1:{0}|6|0|0|{0};2:||||{0};", "a formula that was never calculated");
  EXPECT_EQ(cells_of({.sheet = sheet, .book = R"(<calcPr calcId="1"/>)"}), "1:0|6|0|0|0;2:||||0;");
  EXPECT_EQ(cells_of({.sheet = sheet + R"(<sheetCalcPr fullCalcOnLoad="true"/>)"}), refused);
  for (const char* book :
       {R"(<calcPr fullCalcOnLoad="1"/>)", R"(<x:calcPr calcMode="manual" calcOnSave="0"/>)"}) {
    EXPECT_EQ(cells_of({.sheet = sheet, .book = book}), refused) << book;
  }
  // XlsxWriter can be given the result of an array's first cell only.
  EXPECT_EQ(
      cells_of(
          {.sheet =
               R"(<row><c><f t="array" ref="A1:B1">C1:D1</f><v>5</v></c><c><v>0</v></c></row>)",
           .book = R"(<calcPr fullCalcOnLoad="1"/>)"}),
      "1:5|a formula that was never calculated;");
}

// Day 45352 is 1 March 2024, and from 1904 that is day 43890.
TEST(CellFormat, KeepsWhatTheCellShows) {
  for (const auto& [code, value, shown] : std::vector<std::tuple<std::string, double, std::string>>{
           {"General", 1.25, "1.25"},
           {"0.00E+00", 1250, "1250"},
           {R"(_-* #,##0_-;\-* #,##0_-;_-* "-"_-;_-@_-)", 1250.5, "1250.5"},
           {R"(0.00_);[Red]\(0.00\))", 1.5, "1.5"},
           {"0.0%", 0.0386, "3.86%"},
           {R"(0.00"%")", 3.86, "3.86%"},
           {R"(#,##0" m")", 300, "300 m"},
           {R"(General\ \k\W)", 300, "300 kW"},
           {R"(0.0,"km")", 1500, "1.5 km"},
           {"#,##0,", 4e6, "4000"},
           {R"([>=1000]0,"K";0)", 300, "300"},
           {R"(0"호")", 3, "3"},
           {R"(yyyy"년"\ m"월"\ d"일";@)", 45352.6, "2024-03-01"},
           {"yyyy-mm-dd", 1, "1900-01-01"},
           {R"([$-412]AM/PM\ h:mm)", 14.5 / 24, "14:30"},
           {"hh:mm:ss", 0.5 + (5.0 / 86400), "12:00:05"},
           {"[h]:mm", 1.5, "36:00"},
           {"yyyy-mm-dd hh:mm:ss", 45351.9999999999, "2024-03-01 00:00"}}) {
    EXPECT_EQ(shown_number(value, format_of_code(code), false).text, shown) << code;
  }
  EXPECT_EQ(cells_of({.sheet = R"(<row><c><v>43890</v></c><c t="d"><v>2024-03-01T00:00:00</v></c>)"
                               R"(<c t="d" s="1"><v>2024-03-01T14:30:00.000</v></c></row>)",
                      .styles = R"(<cellXfs><xf numFmtId="31"/><xf numFmtId="22"/></cellXfs>)",
                      .book = R"(<workbookPr date1904="true"/>)"}),
            "1:2024-03-01|2024-03-01|2024-03-01 14:30;");
}

TEST(CellFormat, AddsItsUnitOnlyWhereTheHeaderHasAnother) {
  EXPECT_EQ(cells_of({.sheet = R"x(<row><c t="str"><v>a (m)</v></c><c t="str"><v>b (km)</v></c>)x"
                               "</row><row><c><v>300</v></c><c><v>300</v></c></row>",
                      .styles = R"(<numFmts><numFmt numFmtId="176" formatCode="0&quot;m&quot;"/>)"
                                R"(</numFmts><cellXfs><xf numFmtId="176"/></cellXfs>)"}),
            "1:a (m)|b (km);2:300|300 m;");
}

std::string saved_workbook(const std::string& name) {
  return project_path("tests/data/workbooks/" + name).string();
}

TEST(SavedWorkbook, NamesALaterSheetWithItsCell) {
  const Workspace folder;
  folder.write("b.xlsx", book_of({.sheet = R"(<row><c t="str"><v>phase</v></c></row>)"
                                           R"(<row><c t="e"><v>#N/A</v></c></row>)"}));
  EXPECT_THAT(folder.run("table b.xlsx --sheet B --line kepco-22.9kv").err,
              HasSubstr("b.xlsx#B:A2: error"));
}

TEST(SavedWorkbook, GivesItsOneCase) {
  const Workspace folder;
  for (const auto& [name, start] : std::vector<std::pair<std::string, std::string>>{
           {"hancom-cases.xlsx", "Main,300 ohm*m,2024-03-01,"},
           {"time-of-day.xlsx", "Main,300 ohm*m,14:30,2024-03-01 14:30,"},
           {"wide-other-sheet.xlsx", "Main,300 ohm*m,"},
           {"dotted-target.xlsx", "Main,300 ohm*m,"}}) {
    const Outcome outcome =
        folder.run("table --line kepco-22.9kv --format csv '" + saved_workbook(name) + "'");
    EXPECT_THAT(split(outcome.out, '\n'),
                testing::ElementsAre(testing::_, testing::StartsWith(start), ""))
        << name << outcome.err;
  }
}

// 2521 A at 100 % over |0.3 + 35.1j + 10 (3.86 + 7.42j)| = 116.0 % is 2173 A.
TEST(SavedWorkbook, KeepsItsPercentagesAfterAStyleOfHancomCell) {
  EXPECT_THAT(Workspace().run("fault '" + saved_workbook("hancom-feeder.toml") + "'").out,
              testing::ContainsRegex("end +2173\\.1"));
}

TEST(SavedWorkbook, IsRefusedWhereXlsxWriterLeftALoadUncalculated) {
  const Outcome outcome =
      Workspace().run("losses '" + saved_workbook("uncalculated-feeder.toml") + "'");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::ContainsRegex("B2: error: .*never calculated"));
}

}  // namespace
}  // namespace lineconst::test
