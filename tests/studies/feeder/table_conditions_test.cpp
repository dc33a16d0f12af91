// A table of impedances holds for one frequency, soil, temperature and base. Expected values are
// those of the geometry that made the table, or closed forms.
#include <gmock/gmock.h>

#include "lineconst/feeder.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr double ohms_in_a_percent = 22.9 * 22.9 / 100.0 / 100.0;

class TabledFeeder : public testing::Test {
 protected:
  TabledFeeder() {
    folder.write("one.csv", "phase\nACSR 160\n");
    write_feeder("length = '1 km', phase_conductor = 'ACSR 160'");
  }

  void write_feeder(const std::string& section, const std::string& source = "10j") const {
    folder.write("f.toml",
                 "base = { power = '100 MVA', voltage = '22.9 kV' }\n"
                 "source = { node = 'bus', z1 = '" +
                     source + " %', z0 = '67j %' }\nsection = [{ from = 'bus', to = 'a', " +
                     section + " }]\n");
  }

  void tabulate(const std::string& flags, const std::string& list = "one.csv") const {
    ASSERT_EQ(folder.run("table " + list + " --line kepco-22.9kv " + flags).status, 0);
  }

  [[nodiscard]] FaultStudy faults(const std::string& table,
                                  std::vector<Setting> settings = {}) const {
    settings.push_back({"line_types", folder.path(table).string()});
    return study_faults(load_feeder(folder.path("f.toml").string(), settings));
  }

  [[nodiscard]] std::string refusal(const std::string& table,
                                    const std::vector<Setting>& settings) const {
    return error_of([&] { (void)faults(table, settings); });
  }

  /// Of the section, in percent.
  static Complex z1_of(const FaultStudy& study) {
    return (study.nodes.at(1).z1_ohm.value_or(0.0) - study.nodes.at(0).z1_ohm.value_or(0.0)) /
           ohms_in_a_percent;
  }

  /// Writes t.csv with one row, under these further headers.
  void write_row(const std::string& headers, const std::string& cells) const {
    folder.write("t.csv", "phase,R1 (%/km),X1 (%/km),R0 (%/km),X0 (%/km)," + headers +
                              "\nACSR 160,4,8,10,20," + cells + "\n");
  }

  Workspace folder;
};

// NOLINTNEXTLINE(misc-multiple-inheritance): GoogleTest's way to give a fixture a parameter.
class EachForm : public TabledFeeder, public testing::WithParamInterface<const char*> {
 protected:
  /// The name of the table that it writes.
  [[nodiscard]] std::string made_with(const std::string& flags) const {
    const std::string form = GetParam();
    tabulate(flags + " -o " + form);
    return form.substr(0, form.find(' '));
  }
};

INSTANTIATE_TEST_SUITE_P(TabledFeeder, EachForm,
                         testing::Values("t.csv", "t.xlsx", "t.csv --lang ko", "t.xlsx --lang ko"));

TEST_P(EachForm, AHotTableIsNotHeatedAgain) {
  const std::string table = made_with("--set 'temperature=90 degC'");
  const FaultStudy hot = faults(table, {{"maximum.temperature", "90 degC"}});
  EXPECT_NEAR(z1_of(hot).real(), 4.455, 0.0005);
  EXPECT_THAT(hot.warnings, IsEmpty());
  EXPECT_NEAR(z1_of(faults(table, {{"maximum.temperature", "20 degC"}})).real(), 4.455 / 1.28,
              0.0005);
  const FaultStudy gainsaid =
      faults(table, {{"maximum.temperature", "90 degC"}, {"reference_temperature", "20 degC"}});
  EXPECT_NEAR(z1_of(gainsaid).real(), 4.455, 0.0005);
  EXPECT_THAT(codes_of(gainsaid.warnings), Contains("idle-key"));
  EXPECT_THAT(folder.run("fault f.toml --set line_types=" + table).out,
              AllOf(HasSubstr("resistance at 90 degC"), HasSubstr("as given (90 degC)"),
                    HasSubstr("200 ohm*m")));
}

TEST_P(EachForm, AnotherFrequencyOrSoilIsRefused) {
  const std::string table = made_with("--frequency '50 Hz' --set 'earth.resistivity=5000 ohm*m'");
  EXPECT_THAT(refusal(table, {{"frequency", "60 Hz"}}), HasSubstr("only for 50 Hz"));
  EXPECT_THAT(refusal(table, {{"earth.resistivity", "100 ohm*m"}}),
              HasSubstr("only for 5000 ohm*m"));
  const FaultStudy same =
      faults(table, {{"frequency", "50 Hz"}, {"earth.resistivity", "5 kohm*m"}});
  EXPECT_NEAR(z1_of(same).imag(), 6.198, 0.0005);
  EXPECT_THAT(same.warnings, IsEmpty());
  EXPECT_THAT(refusal(table, {{"section[2].from", "a"},
                              {"section[2].to", "b"},
                              {"section[2].length", "1 km"},
                              {"section[2].line", "kepco-22.9kv"}}),
              HasSubstr("an earlier one at 50 Hz"));
}

TEST_P(EachForm, ARowHasTheWiresThatTheTableWasMadeWith) {
  const std::string table = made_with("");
  EXPECT_THAT(refusal(table, {{"section[1].neutral_conductor", "none"}}), HasSubstr("has no row"));
  EXPECT_EQ(refusal(table, {{"section[1].neutral_conductor", "ACSR 95"}}), "");
  EXPECT_EQ(refusal(made_with("--ground none"), {{"section[1].ground_conductor", "none"}}), "");
}

TEST_P(EachForm, CompareAndCalibrateFollowTheTable) {
  const std::string table = made_with(
      "--frequency '50 Hz' --set 'earth.resistivity=5000 ohm*m' --set 'temperature=90 degC' "
      "--earth-model deri --set 'base.power=10 MVA'");
  const Outcome followed = folder.run("compare kepco-22.9kv " + table + " --tolerance 1e-9");
  EXPECT_EQ(followed.status, 0) << followed.out;
  EXPECT_THAT(followed.err, AllOf(HasSubstr("as the table states, with Frequency 50 Hz"),
                                  Not(HasSubstr("is computed with"))));
  const Outcome flagged = folder.run("compare kepco-22.9kv " + table + " --frequency '60 Hz'");
  EXPECT_EQ(flagged.status, 1);
  EXPECT_THAT(flagged.err,
              HasSubstr("states Frequency 50 Hz, and the line is computed with 60 Hz"));
  EXPECT_EQ(folder.run("compare kepco-22.9kv " + table + " --set 'base.power=100 MVA'").status, 2);
  EXPECT_THAT(folder.run("compare kepco-22.9kv-no-ground-wire " + table).err,
              HasSubstr("states Ground wire KS HDCu 22, and the line is computed with none"));
  const Outcome fitted =
      folder.run("calibrate kepco-22.9kv --restarts 0 --tolerance '0.01 %' --data " + table +
                 " --free 'earth.resistivity=10..9000 ohm*m'");
  EXPECT_EQ(fitted.status, 0) << fitted.out;
  EXPECT_THAT(fitted.out, HasSubstr("5000"));
  EXPECT_THAT(fitted.err, HasSubstr("which the calibration varies instead"));
}

TEST_P(EachForm, ATableOfTheSameLineBringsNoWarning) {
  const Outcome outcome = folder.run("compare kepco-22.9kv " + made_with(""));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
}

TEST_P(EachForm, EachCaseTakesTheRowOfItsOwnTemperatureAndSoil) {
  folder.write("one.csv",
               "phase,temperature (degC),earth (ohm*m)\nACSR 160,20,100\nACSR 160,90,100\n"
               "ACSR 160,20,900\nACSR 160,90,900\n");
  const std::string table = made_with("");
  EXPECT_THAT(refusal(table, {}), HasSubstr("which differ"));
  std::vector<Setting> settings{{"minimum.temperature", "90 degC"},
                                {"earth.resistivity", "900 ohm*m"}};
  const NodeFaults tabled = faults(table, settings).nodes.at(1);
  settings.push_back({"section[1].line", "kepco-22.9kv"});
  const NodeFaults computed = faults(table, settings).nodes.at(1);
  for (const auto which : {&NodeFaults::maximum, &NodeFaults::minimum}) {
    EXPECT_NEAR((tabled.*which).line_ground_a.value_or(0.0),
                (computed.*which).line_ground_a.value_or(1.0), 1e-6);
  }
}

// The geometry gives 1669 A and 1527 A. The rule of 0.4 % a kelvin is within 0.1 % of it.
TEST_F(TabledFeeder, AHotTableIsCooledForTheMaximumCase) {
  folder.write("one.csv", "phase,neutral\nACSR 58,ACSR 32\n");
  tabulate("--set 'temperature=75 degC' -o t.csv");
  write_feeder("length = '10 km', phase_conductor = 'ACSR 58'", "35j");
  const NodeFaults end =
      faults("t.csv", {{"maximum.temperature", "20 degC"}, {"minimum.temperature", "75 degC"}})
          .nodes.at(1);
  EXPECT_NEAR(end.maximum.three_phase_a.value_or(0.0), 1669.0, 1.669);
  EXPECT_NEAR(end.minimum.three_phase_a.value_or(0.0), 1527.0, 0.5);
}

TEST_F(TabledFeeder, HandWrittenColumnsCount) {
  for (const char* header :
       {"온도(℃)", "기준온도 (°C)", "Temp (degC)", "reference_temperature (degC)"}) {
    write_row(header, "70");
    EXPECT_NEAR(z1_of(faults("t.csv", {{"maximum.temperature", "20 degC"}})).real(), 4.0 / 1.2,
                1e-9)
        << header;
  }
  for (const char* header : {"frequency (Hz)", "주파수(Hz)", "f (Hz)", "System [Hz]"}) {
    write_row(header, "50");
    EXPECT_THAT(refusal("t.csv", {{"frequency", "60 Hz"}}), HasSubstr("only for 50 Hz")) << header;
  }
  for (const char* header : {"기준용량(MVA)", "Base (MVA)", "base_mva", "S base [MVA]"}) {
    write_row(header, "10");
    EXPECT_NEAR(z1_of(faults("t.csv")).imag(), 80.0, 1e-9) << header;
    EXPECT_THAT(faults("t.csv").warnings, IsEmpty()) << header;
  }
  write_row("percent_base", "\"25 MVA, 11.45 kV\"");
  EXPECT_NEAR(z1_of(faults("t.csv")).imag(), 8.0, 1e-9);
  write_row("Soil (ohm*m)", "30");
  EXPECT_THAT(refusal("t.csv", {{"earth.resistivity", "100 ohm*m"}}), HasSubstr("only for 30"));
  write_row("허용온도(℃)", "90");
  EXPECT_NEAR(z1_of(faults("t.csv", {{"maximum.temperature", "20 degC"}})).real(), 4.0, 1e-9);
}

TEST_F(TabledFeeder, ATitleStatesWhatNoColumnDoes) {
  for (const char* title :
       {"22.9kV 가공선로 임피던스 (10MVA 기준, 70℃)", "Base: 10 MVA\nTemperature: 70 degC",
        "기준용량(MVA),10,온도(℃),70\n주변압기 45MVA, 허용온도 90℃"}) {
    folder.write("t.csv", std::string(title) +
                              "\nphase,R1 (%/km),X1 (%/km),R0 (%/km),X0 (%/km)\n"
                              "ACSR 160,0.6,0.8,1,2\n");
    const FaultStudy study = faults("t.csv", {{"maximum.temperature", "20 degC"}});
    EXPECT_LT(relative_error(z1_of(study), {5.0, 8.0}), 1e-9) << title;
    EXPECT_THAT(study.warnings, IsEmpty()) << title;
  }
}

TEST_F(TabledFeeder, ATitleIsReadAsPlannersWriteIt) {
  const auto study_under = [&](const std::string& title) {
    folder.write(
        "t.csv",
        '"' + title + "\"\nphase,R1 (%/km),X1 (%/km),R0 (%/km),X0 (%/km)\nACSR 160,0.6,0.8,1,2\n");
    return faults("t.csv", {{"maximum.temperature", "20 degC"}});
  };
  for (const char* title : {"10[MVA] 기준", "%임피던스 (10MVA)", "기준용량(MVA): 10",
                            "기준용량 10,000kVA", "주변압기 45MVA, %Z는 10MVA 기준"})
    EXPECT_NEAR(z1_of(study_under(title)).imag(), 8.0, 1e-9) << title;
  for (const char* title : {"도체온도 70도 기준", "도체온도 70℃, 주위온도 40℃", "70[℃] 기준"})
    EXPECT_NEAR(z1_of(study_under(title)).real(), 0.5, 1e-9) << title;
  for (const char* title : {"#1 M.Tr(60MVA) 2026년 기준 선로 임피던스", "최고허용온도 70℃ 기준"}) {
    const FaultStudy study = study_under(title);
    EXPECT_LT(relative_error(z1_of(study), {0.6, 0.8}), 1e-9) << title;
    EXPECT_THAT(codes_of(study.warnings), Contains("above-header")) << title;
  }
}

TEST_F(TabledFeeder, ARatingInANoteIsNoBasis) {
  for (const char* note :
       {"45MVA 주변압기 기준 간선", "395 A at 90 °C", "\n\n※ 회선당 기준용량 10MVA (상시운전)"}) {
    write_row("비고", note);
    EXPECT_LT(
        relative_error(z1_of(faults("t.csv", {{"maximum.temperature", "20 degC"}})), {4.0, 8.0}),
        1e-9)
        << note;
  }
}

TEST_F(TabledFeeder, OurOwnMixedTableBringsNoWarning) {
  folder.write("mixed.csv",
               "line,phase,neutral\nkepco-22.9kv,ACSR 160,ACSR 95\ncable-trefoil,CNCV-W 325,\n");
  for (const std::string table : {"t.csv", "t.xlsx"}) {
    tabulate("-o " + table, "mixed.csv");
    EXPECT_THAT(codes_of(faults(table).warnings), IsEmpty()) << table;
  }
}

TEST(ListTitle, IsReportedUnlessAColumnSaysTheSame) {
  const Workspace folder;
  folder.write("a.csv", "가공선로 임피던스 (도체온도 75℃ 기준)\n전력선,중성선\nACSR 160,ACSR 95\n");
  EXPECT_THAT(folder.run("table a.csv --line kepco-22.9kv").err,
              HasSubstr("stands above the header"));
  folder.write("a.csv", "가공선로 임피던스 (도체온도 75℃ 기준)\n전력선,온도(℃)\nACSR 160,75\n");
  EXPECT_EQ(folder.run("table a.csv --line kepco-22.9kv").err, "");
}

TEST_F(TabledFeeder, AGroupsUnitServesItsRAndX) {
  folder.write("t.csv", "선종,정상분(%/km),,영상분(%/km),\n,R,X,R,X\nACSR 160,4,8,10,20\n");
  EXPECT_LT(relative_error(z1_of(faults("t.csv")), {4.0, 8.0}), 1e-9);
}

TEST_F(TabledFeeder, ANoteCountsIfItCallsThemTheBasis) {
  const auto r1_with = [&](const std::string& remark_and_more) {
    write_row("비고", remark_and_more);
    return z1_of(faults("t.csv", {{"maximum.temperature", "20 degC"}})).real();
  };
  EXPECT_NEAR(r1_with("70℃ 기준"), 4.0 / 1.2, 1e-9);
  EXPECT_NEAR(r1_with("\n\n※ 50MVA 기준 70℃"), 8.0 / 1.2, 1e-9);
  EXPECT_NEAR(r1_with("90℃ 절연"), 4.0, 1e-9);
  EXPECT_NEAR(r1_with("\n\n※ CNCV는 90℃ 기준"), 4.0, 1e-9);
}

TEST_F(TabledFeeder, ASectionTakesTheRowOfItsPhases) {
  const std::string header = "선종,상수,R1 (%/km),X1 (%/km),R0 (%/km),X0 (%/km)\n";
  const std::string single = "ACSR 160,단상,12,15,12,15\n";
  folder.write("t.csv", header + single + "ACSR 160,3상,4,8,10,20\n");
  EXPECT_NEAR(z1_of(faults("t.csv")).real(), 4.0, 1e-9);
  const FaultStudy lateral = faults("t.csv", {{"section[1].phases", "B"}});
  EXPECT_NEAR(lateral.nodes.at(1).zs_ohm.real() / ohms_in_a_percent, 12.0, 1e-9);
  EXPECT_THAT(lateral.warnings, IsEmpty());
  folder.write("t.csv", header + single);
  EXPECT_THAT(refusal("t.csv", {}), HasSubstr("for phases ABC"));
}

TEST_F(TabledFeeder, ATableThatIsUnclearOrContradictsItselfIsRefused) {
  write_row("Wire (degC)", "70");
  EXPECT_THAT(refusal("t.csv", {}), HasSubstr("may be the temperature"));
  write_row("온도(℃),기준온도(℃)", "70,20");
  EXPECT_THAT(refusal("t.csv", {}), Not(IsEmpty()));
  write_row("percent_base,R1 (ohm/km)", "\"100 MVA, 22.9 kV\",1.25");
  EXPECT_THAT(refusal("t.csv", {}), HasSubstr("by another"));
  tabulate("--set 'wire.A.temperature=90 degC' -o t.csv");
  EXPECT_EQ(refusal("t.csv", {}), "");
  EXPECT_THAT(refusal("t.csv", {{"minimum.temperature", "90 degC"}}),
              HasSubstr("cannot be converted"));
}

TEST_F(TabledFeeder, ASoilThatTheTableDoesNotStateIsReported) {
  write_row("name", "main");
  EXPECT_THAT(codes_of(faults("t.csv", {{"earth.resistivity", "100 ohm*m"}}).warnings),
              Contains("idle-key"));
  EXPECT_THAT(folder.run("fault f.toml --set line_types=t.csv").out, HasSubstr("not stated"));
}

TEST(CalibrationInput, ReportsWhatChangesNothing) {
  const Workspace folder;
  folder.write("c.toml",
               "line = 'kepco-22.9kv'\ntolerance = { r0 = '5 %', x0 = '2 %' }\n"
               "[[case]]\nx0 = '19 %/km'\n");
  EXPECT_THAT(folder.run("calibrate c.toml --seed 3").err,
              AllOf(HasSubstr("no case gives r0"), Not(HasSubstr("gives x0")),
                    HasSubstr("no input is free")));
  EXPECT_EQ(folder.run("calibrate c.toml --tolerance '1 %'").err, "");
  EXPECT_THAT(
      folder.run("calibrate c.toml --ground 'ACSR 32' --choice 'ground=KS HDCu 22,none'").err,
      HasSubstr("a choice sets ground"));
}

}  // namespace
}  // namespace lineconst::test
