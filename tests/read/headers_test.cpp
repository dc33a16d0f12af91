#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numbers>

#include "line/lists/measured.hpp"
#include "lineconst/constants.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/library.hpp"
#include "read/sheet/header_names.hpp"
#include "read/sheet/sheet.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"
#include "support/workbooks.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using SheetFiles = std::map<std::string, std::string>;
using SheetPairs = std::vector<std::pair<std::string, std::string>>;

LoadOptions with_files(const SheetFiles& files) {
  return {.read_file = [files](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  }};
}

SheetKind mixed_kind() {
  SheetKind kind;
  for (const char* key : {"name", "from", "to", "length", "phase_conductor", "neutral_conductor",
                          "wire.N.height", "earth.resistivity", "temperature", "power",
                          "reactive_power", "power_factor", "r1", "x1", "state"}) {
    kind.keys.push_back({key});
  }
  return kind;
}

/// "key unit" for a known header, "?key" for a slip, and nothing for any other.
std::string reading_of(const std::string& header) {
  const HeaderMatch match = HeaderMatcher(mixed_kind()).match(header);
  if (match.fit == HeaderMatch::Fit::slip) return '?' + match.key;
  return std::string(trimmed(match.key + ' ' + match.unit));
}

Sheet sheet_of(const std::string& bytes, Log& log) {
  return Sheet::open({"s", with_files({{"s", bytes}})}, mixed_kind(), log);
}

/// Each column's key and unit, then the first cell of each row.
std::string outline_of(const std::string& bytes) {
  Log log;
  Sheet sheet = sheet_of(bytes, log);
  log.throw_errors();
  std::string text;
  for (const SheetColumn& column : sheet.columns())
    text += std::string(trimmed(column.key + ' ' + column.unit)) + '|';
  for (SheetRow row; sheet.next(row, log);) text += ' ' + row.at(0).text;
  return text;
}

TEST(HeaderMatcher, FindsTheUnitWhereverItStands) {
  for (const char* header : {"length (km)",
                             "LENGTH[km]",
                             "Length {km}",
                             "length<km>",
                             "length_km",
                             "length-km",
                             "length, km",
                             "length / km",
                             "Length in km",
                             "km length",
                             "(km) length",
                             "Lengthkm",
                             "length (kilometres)",
                             "length (km) measured",
                             "length\n(km)",
                             "긍장(km)",
                             "긍장km",
                             "긍 장 （ｋｍ）",
                             "긍장【km】",
                             "긍장(단위: km)",
                             "긍장(킬로미터)",
                             "긍장 Length (km)"}) {
    EXPECT_EQ(reading_of(header), "length km") << header;
  }
  for (const auto& [header, reading] :
       SheetPairs{{"긍장㎞", "length ㎞"},
                  {"온도℃", "temperature ℃"},
                  {"온도(도)", "temperature degC"},
                  {"temperature (degrees Celsius)", "temperature degC"},
                  {"대지고유저항[Ω·m]", "earth.resistivity Ω·m"},
                  {"EARTH_RESISTIVITY_OHM_M", "earth.resistivity OHM*M"},
                  {"soil resistivity, ohm-metres", "earth.resistivity ohm*m"},
                  {"reactive_power_kvar", "reactive_power kvar"},
                  {"부하(㎾)", "power kW"},
                  {"Load in kilowatts", "power kW"},
                  {"Power factor %", "power_factor %"},
                  {"역률%", "power_factor %"},
                  {"R1 Pct Per Km", "r1 %/Km"},
                  {"%X1 (%/km)", "x1 %/km"},
                  {"선종(중성선)", "neutral_conductor"},
                  {"length (yards)", "length yards"}}) {
    EXPECT_EQ(reading_of(header), reading) << header;
  }
}

TEST(HeaderMatcher, TakesNoOtherWordsForAUnit) {
  for (const char* header :
       {"Load type", "load factor", "Length source", "switch name", "중성점", "전력량", "to do",
        "power station", "부하율(%)", "Earth resistance (ohm)", "전력선수", "무효전력량"}) {
    EXPECT_EQ(reading_of(header), "") << header;
  }
}

TEST(HeaderMatcher, TellsWhatIsTooNearToPassOver) {
  for (const auto& [header, key] : SheetPairs{{"lenght_km", "length"},
                                              {"nuetral", "neutral_conductor"},
                                              {"중성성", "neutral_conductor"},
                                              {"대지저항(Ω·m)", "earth.resistivity"},
                                              {"temperature (degC) ambient", "temperature"},
                                              {"power (kW) x1000", "power"},
                                              {"length (km) (m)", "length"}}) {
    EXPECT_THAT(reading_of(header), testing::AnyOf('?' + key, "length km) (m")) << header;
  }
}

TEST(HeaderMatcher, KnowsEveryNameOfTheTableInAnyCase) {
  for (const HeaderNames& entry : header_names()) {
    const HeaderMatcher matcher({.keys = {{std::string(entry.key)}}});
    for (std::string name :
         split(filled("{0},{1},{2}", entry.key, entry.names, entry.loose), ',')) {
      if (name.empty()) continue;
      for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
      const HeaderMatch match = matcher.match(name);
      EXPECT_TRUE(match.is_known() && match.key == entry.key && match.unit.empty()) << name;
    }
  }
}

TEST(HeaderNames, AreThoseOfTheManual) {
  std::string table;
  for (const HeaderNames& entry : header_names())
    table += filled("| `{0}` | {1} | {2} |\n", entry.key, entry.names, entry.loose);
  const std::string page = read_file(project_path("docs/sheets.md"));
  EXPECT_THAT(page, testing::EndsWith("|---|\n" + replaced(table, "  ", " ")));
  EXPECT_THAT(page, HasSubstr(filled("one of: {0}.", remark_words)));
  EXPECT_THAT(page, HasSubstr(filled("one of: {0}.", total_words)));
}

TEST(SheetHeader, MayTakeTwoRows) {
  const std::string outline = "from|phase_conductor|neutral_conductor|wire.N.height m| a";
  const std::string rows = "시점,전력선,중성선,\n,,선종,높이(m)\na,ACSR 95,ACSR 58,11";
  EXPECT_EQ(outline_of(rows), outline);
  EXPECT_EQ(outline_of(book_of({{"S", rows + "\nmerge A1:A2\nmerge B1:B2\nmerge C1:D1"}})),
            outline);
  EXPECT_EQ(outline_of("구간,,전선,\n시점,종점,전력선,중성선\na,b,c,d"),
            "from|to|phase_conductor|neutral_conductor| a");
  EXPECT_EQ(outline_of("to,Impedance (%/km),\n,R1,X1\na,1,2"), "to|r1 %/km|x1 %/km| a");
  EXPECT_EQ(outline_of("to,정상분,\n,R,X\n단위,ohm/km,ohm/km\na,1,2"), "to|r1 ohm/km|x1 ohm/km| a");
  EXPECT_EQ(outline_of("to,length,temperature\n,metres,C\na,1,2"),
            "to|length metres|temperature C| a");
  EXPECT_EQ(outline_of("phase,\nACSR 95,neutral"), "phase_conductor|| ACSR 95");
  EXPECT_EQ(outline_of("to,중성선 사양,\n,선종,비고\na,b,c"), "to||| a");
  // It is the neutral's temperature, which no key sets.
  EXPECT_EQ(outline_of("to,중성선,\n,선종,온도(℃)\na,b,2"), "to|neutral_conductor|| a");
}

TEST(SheetHeader, TakesALooseNameOnlyWhereItFits) {
  EXPECT_EQ(outline_of("to,Temp\na,75 C"), "to|temperature| a");
  EXPECT_EQ(outline_of("to,Temp\na,yes"), "to|| a");
  EXPECT_EQ(outline_of("선종,전력선\na,b"), "|phase_conductor| a");
}

TEST(SheetHeader, IsNeverARowOfData) {
  EXPECT_EQ(outline_of("a,b,length (m)\nstart,end,10"), "||length m| start");
  EXPECT_EQ(outline_of("from,to\nstart,end"), "from|to| start");
  for (const char* catalogue :
       {"code word,kcmil,diameter (in)\nLinnet,336.4,0.720\nBunting,1192.5,1.302\n",
        "code word,family\nLinnet,ACSR\nBunting,ACSR\n"}) {
    EXPECT_THAT(error_of([&] {
                  (void)load_study("c.csv", with_files({{"c.csv", catalogue}}),
                                   {.line = "kepco-22.9kv"});
                }),
                HasSubstr("rows is a header"));
  }
}

TEST(SheetRows, OfTotalsAreLeftOut) {
  for (const char* total : {"Total,,3", "TOTAL:,,3", "Sum,-,3", ",합 계,3", "소계,소계,3", "계,2,3",
                            "Grand total,,3", "Total length,,3", "A선로 소계,,3", "평균,,3",
                            "※ 2024년 기준,,", "Note: rounded", "from,to,length (km)"}) {
    EXPECT_EQ(outline_of(filled("from,to,length (km)\na,b,1\n{0}\nb,c,2\n", total)),
              "from|to|length km| a b")
        << total;
  }
  EXPECT_EQ(outline_of("from,to,length (km)\nSum,b,1\n계양,c,2"), "from|to|length km| Sum 계양");
  EXPECT_EQ(outline_of("name,earth (ohm*m)\nAverage,100"), "name|earth.resistivity ohm*m| Average");
}

std::string with_late_cell(const std::string& header, const std::string& cell) {
  std::string text = "from," + header + '\n';
  for (int row = 0; row < 300; ++row) text += "a,\n";
  return text + "b," + cell + '\n';
}

/// The warnings of a reader that takes only the first column, and fears the word "open".
std::string report_on(const std::string& bytes) {
  Log log;
  Sheet sheet = sheet_of(bytes, log);
  sheet.take(0);
  sheet.refuse_untaken([](const std::string& text) { return text == "open"; },
                       {"test", "{0} holds {1}", "", "{0}에 {1}", ""});
  for (SheetRow row; sheet.next(row, log);) EXPECT_FALSE(row.at(0).text.empty());
  std::string text;
  for (const Diagnostic& warning : log.warnings()) text += to_text(warning);
  return text;
}

TEST(SheetColumns, AreReportedUnlessTakenOrRemarks) {
  EXPECT_THAT(report_on("from,owner,,length,empty\na,me,1,2,\n"),
              HasSubstr("not used: owner, column C, length\n"));
  EXPECT_EQ(report_on("from,No.,Note 2,비고,전주번호,Load name\na,1,x,y,z,w\n"), "");
  EXPECT_THAT(report_on(with_late_cell("owner", "me")), HasSubstr("not used: owner"));
  EXPECT_THAT(report_on(book_of({{"S", with_late_cell("", "me")}})),
              HasSubstr("not used: column B"));
}

TEST(SheetHeader, HasNoSettingsAboveIt) {
  EXPECT_THAT(report_on("주파수,50 Hz\nfrom,to\na,b\n"), HasSubstr("stands above the header"));
}

TEST(SheetColumns, AreRefusedIfTheyWouldChangeTheResult) {
  for (const std::string& sheet : {std::string("from,\na,open\n"), with_late_cell("", "open"),
                                   book_of({{"S", with_late_cell("", "open")}})}) {
    EXPECT_THAT(error_of([&] { (void)report_on(sheet); }), HasSubstr("column B holds open"));
  }
}

Feeder feeder_with(const std::string& keys, SheetFiles files,
                   const std::string& source = "z1 = '0+10j %', z0 = '0+10j %'") {
  files["f.toml"] = keys + "\nbase = { power = '100 MVA', voltage = '22.9 kV' }\n" +
                    "source = { node = 'bus', " + source + " }\n";
  return load_feeder("f.toml", {}, with_files(files));
}

constexpr const char* one_section = "from,to,length (km),line\nbus,a,2,kepco-22.9kv\n";

TEST(SectionSheet, KnowsTheHeadersOfAListOfCases) {
  for (const char* header : {"conductor", "전력선", "선종", "전선", "전선종류", "전선규격"}) {
    const Feeder feeder = feeder_with(
        "sections = 's.csv'",
        {{"s.csv",
          filled("from,to,length (km),line,{0}\nbus,a,2,kepco-22.9kv,ACSR 32\n", header)}});
    EXPECT_NEAR(study_faults(feeder).nodes.at(1).maximum.three_phase_a.value_or(0.0), 5745.0, 0.5);
    EXPECT_THAT(feeder.warnings(), IsEmpty()) << header;
  }
  const FaultCurrents far =
      study_faults(feeder_with("sections = 's.csv'",
                               {{"s.csv",
                                 "시점,종점,긍장(km),선종,중성선,장주\n"
                                 "bus,end,10,ACSR 32㎟,ACSR 32㎟,kepco-22.9kv\n"}},
                               "z1 = '35j %', z0 = '67j %'"))
          .nodes.at(1)
          .maximum;
  EXPECT_NEAR(far.three_phase_a.value_or(0.0), 1198.0, 0.5);
  EXPECT_NEAR(far.line_ground_a.value_or(0.0), 934.0, 0.5);
}

TEST(SectionSheet, NamesAColumnWithoutAHeader) {
  const std::string rows = "from,to,length (km),line,\nbus,a,2,kepco-22.9kv,ACSR 32";
  for (const std::string& sheet : {rows, book_of({{"S", rows}})}) {
    EXPECT_THAT(error_of([&] {
                  throw InputError(feeder_with("sections = 's'", {{"s", sheet}}).warnings());
                }),
                HasSubstr("column E"));
  }
}

TEST(LoadSheet, IsReadAsPlannersWriteIt) {
  const auto losses = [](const std::string& loads) {
    return study_losses(
        feeder_with("sections = 's.csv'\nloads = 'l.csv'",
                    {{"s.csv", one_section + std::string("Total,,2,\n")}, {"l.csv", loads}}));
  };
  const double loss_kw = losses("node,power,reactive_power\na,1600 kW,1200 kvar\n").loss_kw;
  for (const char* loads :
       {"Load name,node,power (kW),power_factor\nShop,a,1600,0.8\n",
        "node,Load type,power (kW),load factor,Power factor %\na,shop,1600,0.5,80\n",
        "node,power_kw,reactive_power_kvar\na,1600,1200\n",
        "node,power (kW),power_factor\na,1600,0.8\nTotal,1600,1.82\n",
        "번호,노드,부하[㎾],역률(%)\n1,a,1600,80\n합계,,1600,\n"}) {
    const LossStudy study = losses(loads);
    EXPECT_NEAR(study.load_kw, 1600.0, 1e-9) << loads;
    EXPECT_NEAR(study.loss_kw, loss_kw, 1e-9) << loads;
    EXPECT_THAT(codes_of(study.warnings), testing::Contains("note-row"));
  }
}

TEST(WorkbookSheet, IsTheOneThatSuitsOrIsNamed) {
  const SheetFiles files{
      {"b.xlsx", book_of({{"Cover", "Length,10\nBy,Kim"},
                          {"One", "from,to,length (km),phases,line\nbus,P1,10,ABC,kepco-22.9kv"},
                          {"Two", "node,power (kW),pf\nP1,1000,1"},
                          {"내년", "node,power (kW),power_factor\nP1,1200,0.9"}})}};
  const auto with_loads = [&](const std::string& name) {
    return feeder_with("sections = 'b.xlsx'\nloads = '" + name + "'", files);
  };
  EXPECT_NEAR(study_losses(with_loads("b.xlsx")).load_kw, 1000.0, 1e-9);
  EXPECT_THAT(codes_of(with_loads("b.xlsx").warnings()), ElementsAre("several-sheets"));
  EXPECT_NEAR(study_losses(with_loads("b.xlsx#내년")).load_kw, 1200.0, 1e-9);
  EXPECT_THAT(with_loads("b.xlsx#two").warnings(), IsEmpty());
  EXPECT_THAT(error_of([&] { (void)with_loads("b.xlsx#Three"); }), HasSubstr("It has Cover, One"));
}

TEST(WorkbookSheet, MayBeNamedOnTheCommandLine) {
  const Workspace folder;
  const std::string book =
      book_of({{"A", "phase\nACSR 95"}, {"B", "phase,R1 (%/km)\nACSR 160,3.47669"}});
  folder.write("b.xlsx", book);
  EXPECT_THAT(folder.run("table b.xlsx#B --line kepco-22.9kv").out, HasSubstr("ACSR 160"));
  EXPECT_EQ(folder.run("compare kepco-22.9kv b.xlsx#B").status, 0);
  EXPECT_EQ(folder.run("table b.xlsx#B --line kepco-22.9kv -o b.xlsx").status, 2);
  EXPECT_EQ(folder.read("b.xlsx"), book);
  folder.write("c.csv", "phase\nACSR 95\n");
  const Outcome idle = folder.run("table c.csv --line kepco-22.9kv --sheet B");
  EXPECT_EQ(idle.status, 0);
  EXPECT_THAT(idle.err, HasSubstr("--sheet: warning"));
}

TEST(GivenImpedances, MayBeHeadedInAnyCase) {
  for (const char* header : {"R1_PCT_PER_KM", "R1 Pct Per Km", "r1, percent per kilometre"}) {
    const MeasuredTable table = read_measured(
        "c.csv", with_files({{"c.csv", filled("PHASE;{0}\nACSR 160;3.47669\n", header)}}));
    EXPECT_EQ(table.cases.at(0).values.at(0).key, "r1_pct_per_km") << header;
    EXPECT_DOUBLE_EQ(table.cases.at(0).values.at(0).value, 3.47669);
  }
}

/// Three wires of "al95" and a neutral of "al50", from this library.
LineConstants pole_with(const std::string& name, const std::string& library) {
  LoadOptions options = with_files({{name, library}});
  options.libraries = {name};
  std::string pole = "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\n";
  for (const char* wire : {"A al95 -0.9 10", "B al95 0.2 10", "C al95 0.9 10", "N al50 0 8.6"}) {
    const std::vector<std::string> parts = split(wire, ' ');
    pole += filled("[[wire]]\nphase = '{0}'\nconductor = '{1}'\nx = '{2} m'\nheight = '{3} m'\n",
                   parts[0], parts[1], parts[2], parts[3]);
  }
  return compute(parse_line(pole, options));
}

// The figures are Carson's integral by quadrature.
TEST(ConductorSheet, ServesAsALibrary) {
  const std::string korean =
      "전선 제원\n\n선종,공칭단면적,외경,GMR,교류저항(Ω/km),\n,㎟,mm,cm,50℃,75℃\n"
      "AL,95,12.5,0.46,0.32,0.35\nAL,50,9.0,0.33,0.64,0.7\n주) 참고값";
  for (const auto& [name, sheet] :
       SheetPairs{{"w.csv",
                   "name,diameter (mm),gmr (mm),ac_resistance (ohm/km)\n"
                   "al95,12.5,4.6,0.32\nal50,9.0,3.3,0.64\n"},
                  {"w.csv", korean},
                  {"w.xlsx", book_of({{"S", korean + "\nmerge E3:F3"}})}}) {
    const SequenceValues values = pole_with(name, sheet).sequence.at(0);
    EXPECT_LT(std::abs(values.z1_ohm_per_km - Complex(0.32003, 0.41394)), 1e-5) << sheet;
    EXPECT_LT(std::abs(values.z0_ohm_per_km - Complex(0.72030, 1.37723)), 1e-5) << sheet;
  }
  EXPECT_THAT(codes_of(pole_with("w.csv", korean).warnings),
              ElementsAre("note-row", "unread-columns"));
}

TEST(ConductorSheet, TakesWhatAHeaderSaysItsValuesHoldFor) {
  for (const char* header :
       {"AC resistance at 75°C 50 Hz (ohm/1000 ft)", "Rac (ohm/kft) @75 deg C / 50Hz",
        "교류저항(Ω/kft)(75도 기준)(50㎐)"}) {
    LoadOptions options =
        with_files({{"w.csv", filled("Code word,OD (in),{0}\nWren,0.2,0.8\n", header)}});
    options.libraries = {"w.csv"};
    std::map<std::string, std::string> values;
    for (const LibraryEntry& entry : find_conductors("wren", options))
      values.insert(entry.values.begin(), entry.values.end());
    EXPECT_DOUBLE_EQ(value_in(values["reference_temperature"], "degC"), 75.0) << header;
    EXPECT_DOUBLE_EQ(value_in(values["rated_frequency"], "Hz"), 50.0);
    EXPECT_DOUBLE_EQ(value_in(values["ac_resistance"], "ohm/kft"), 0.8);
  }
}

TEST(ConductorSheet, NeverGuesses) {
  for (const auto& [sheet, message] : SheetPairs{
           {"name,OD (mm),resistance (ohm/km),material\nal95,12,0.3,Al\n", "a DC or an AC"},
           {"name,OD (mm),Rdc (ohm/km),material\nal95,12,0.3,Al\nal50,9,,Al\n", "w.csv:C3: error"},
           {"선종,외경(mm),절연 두께(mm),직류저항(Ω/km)\nal95,18,3,0.3\n", "over its covering"},
           {"name,OD (mm),Rdc (ohm/km)\nal95,12,0.3\nAL 95,9,0.6\n", "name of row 2 too"},
           {"name,OD,Rdc (ohm/km)\nal95,12,0.3\n", "w.csv:B2: error"},
           {"name,area (mm2),Rdc (ohm/km)\nal95,95,0.3\n", "their diameters"}}) {
    EXPECT_THAT(error_of([&] { (void)pole_with("w.csv", sheet); }), HasSubstr(message)) << sheet;
  }
}

TEST(RecordHeader, GivesItsUnitWhereverItStands) {
  for (const char* header : {"time (ms),current (mA) phase A",
                             "time (ms),current [mA] measured",
                             "Time(milliseconds),Current(milliamps)",
                             "time-ms,current-mA",
                             "Time<ms>,current {mA}",
                             "ms time,mA current",
                             "time,current\nmsec,milliamps",
                             R"("time, ms","current, mA")",
                             "time, ms;current, mA",
                             "time (ms) from step,I_A in mA",
                             "시간[㎳],A상 전류(㎃)",
                             "시간ms,전류 밀리암페어",
                             "t/ms,i(v1) mA",
                             "TIME_MS,CURRENT_MA",
                             "time (ms),current (mA rms)",
                             "Zeit,Strom\nms,mA",
                             "time (ms),i(mA)",
                             "timems,currentmA",
                             "time (ms),Current (m A)",
                             "time.ms,ImA",
                             "TimeMs,current mArms",
                             "시간밀리초,전류밀리암페어",
                             "t (ms),currentInMilliamps",
                             "time,Channel A\n(ms),(mA)"}) {
    const std::string rows =
        std::string(header).find(';') == npos ? "\n0,5\n1,4\n" : "\n0;5\n1;4\n";
    const StepResponse step = response_in("r.csv", header + rows).step.value_or(StepResponse{});
    EXPECT_THAT(step.time_s, ElementsAre(0.0, 1e-3)) << header;
    EXPECT_THAT(step.current_a, ElementsAre(5e-3, 4e-3)) << header;
  }
  EXPECT_THAT(response_in("r.csv", "x,y (mA)\n0,5\n1,4\n").step.value_or(StepResponse{}).current_a,
              ElementsAre(5e-3, 4e-3));
  for (const char* header : {"f (kHz),R (kohm) meas,X (kohm) meas", "kHz freq,R kΩ at A,kiloohms X",
                             "주파수(㎑),저항(㏀),리액턴스(㏀)", "f (kHz),Z (kohm),\n,re,im"}) {
    const FrequencyScan scan =
        response_in("r.csv", header + std::string("\n1,3,4\n")).scan.value_or(FrequencyScan{});
    ASSERT_THAT(scan.frequency_hz, ElementsAre(1e3));
    EXPECT_LT(std::abs(1.0 / scan.admittance_s[0](0, 0) - Complex(3e3, 4e3)), 1e-9) << header;
  }
}

// The records are of 100 ohm with 0.5 H under 1 V, and of 2000 ohm with 0.1 H.
TEST(RecordHeader, GivesTheCircuitThatWasRecorded) {
  std::string step = "time (ms),current (mA) phase A\n";
  std::string scan = "f (kHz),R (kohm) meas,X (kohm) meas\n";
  for (int k = 1; k <= 60; ++k) {
    step += filled("{0},{1}\n", exact_text(0.5 * k), exact_text(10.0 * (1.0 - std::exp(-0.1 * k))));
    scan += filled("{0},2,{1}\n", k, exact_text(0.2 * std::numbers::pi * k));
  }
  const StepResponse current = response_in("r.csv", step).step.value_or(StepResponse{});
  ASSERT_EQ(current.time_s.size(), 60U);
  EXPECT_NEAR(current.current_a[9], (1.0 - std::exp(-100.0 / 0.5 * current.time_s[9])) / 100.0,
              1e-15);
  const FrequencyScan y = response_in("r.csv", scan).scan.value_or(FrequencyScan{});
  ASSERT_EQ(y.frequency_hz.size(), 60U);
  const Complex z = 1.0 / y.admittance_s[9](0, 0);
  EXPECT_NEAR(z.real(), 2000.0, 1e-9);
  EXPECT_NEAR(z.imag() / (2.0 * std::numbers::pi * y.frequency_hz[9]), 0.1, 1e-12);
}

TEST(RecordHeader, NeverFallsBackToADefaultUnit) {
  for (const char* header :
       {"time cycles,current", "time days,current", "Zeit (Tage),Strom",
        "time (cycles) from step,current", "time,current pu", "time,current %",
        "time,current (mA/div)", "time,current (10 mA)", "time,current x1000", "time,Current(foo)",
        "time,current (mA) (kA)", "time,current (mA)\ns,A", "Units: ms and mA\ntime,current",
        "(단위: ms)\n시간,전류", "time,current,mA", "Zeit (cycles),Strom", "time,current 10mA",
        "time,IloadmA", "time,current_m_a"}) {
    EXPECT_THAT(error_of([&] { (void)response_in("r.csv", header + std::string("\n0,5\n1,4\n")); }),
                testing::AnyOf(HasSubstr("unit"), HasSubstr("not a current")))
        << header;
  }
}

TEST(RecordHeader, GivesBothPartsOfAValueTheirUnit) {
  for (const char* text : {"f,R (kohm),X\n1,3,4\n", "f,R k,X k\n1,3,4\n"})
    EXPECT_THAT(error_of([&] { (void)response_in("r.csv", text); }), HasSubstr("unit")) << text;
}

TEST(RecordSheet, ReportsWhatItLeavesOut) {
  const PortResponse response = response_in("r.csv", "No.,t,i,rpm\n1,0,5,7\n2,1,4,7\n,Total,9,\n");
  EXPECT_THAT(response.step.value_or(StepResponse{}).current_a, ElementsAre(5.0, 4.0));
  EXPECT_THAT(codes_of(response.warnings), ElementsAre("note-row", "unread-columns"));
}

}  // namespace
}  // namespace lineconst::test
