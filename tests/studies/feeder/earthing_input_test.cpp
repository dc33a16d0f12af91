// [earthing] and couplings as a planner writes them, and what the program then says.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "base/text.hpp"
#include "lineconst/constants.hpp"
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

class EarthedFeeder : public testing::Test {
 protected:
  static constexpr const char* earthed =
      "earthing = { spacing = '300 m', resistance = '100 ohm', station = '1 ohm' }\n";

  static std::string stretch(const std::string& from, const std::string& to,
                             const std::string& more = "", const std::string& length = "3 km",
                             const std::string& line = "kepco-22.9kv") {
    return filled("[[section]]\nfrom = '{0}'\nto = '{1}'\nlength = '{2}'\nline = '{3}'\n{4}\n",
                  from, to, length, line, more);
  }

  static std::string circuit(const std::string& from, const std::string& to, int number,
                             const std::string& more = "coupling = 'x'",
                             const std::string& length = "3 km") {
    return stretch(from, to, filled("circuit = {0}\n{1}", number, more), length,
                   "kepco-22.9kv-double-circuit");
  }

  [[nodiscard]] Feeder read(const std::string& text,
                            const std::vector<Setting>& settings = {}) const {
    folder.write("f.toml",
                 "base = { power = '100 MVA', voltage = '22.9 kV' }\n"
                 "source = { node = 'bus', z1 = '35j %', z0 = '67j %' }\n" +
                     text);
    return load_feeder(folder.path("f.toml").string(), settings);
  }

  [[nodiscard]] std::string refused(const std::string& text,
                                    const std::vector<Setting>& settings = {}) const {
    return error_of([&] { (void)read(text, settings); });
  }

  [[nodiscard]] FaultCurrents at(const std::string& node, const std::string& text) const {
    for (const NodeFaults& each : study_faults(read(text)).nodes) {
      if (each.name == node) return each.maximum;
    }
    return {};
  }

  void expect_same(const std::string& node, const std::string& text,
                   const std::string& other) const {
    const FaultCurrents first = at(node, text);
    const FaultCurrents second = at(node, other);
    for (const auto which : {&FaultCurrents::line_neutral_a, &FaultCurrents::line_earth_a,
                             &FaultCurrents::neutral_voltage_v}) {
      EXPECT_LT(relative_error((first.*which).value_or(0.0), (second.*which).value_or(1.0)), 1e-10);
    }
  }

  Workspace folder;
};

// The same pole with both circuits' wires in parallel, as one line, gives 3560 A.
TEST_F(EarthedFeeder, CoupledCircuitsGiveTheCurrentOfTheirWiresInParallel) {
  const std::string tie = stretch("a", "b", "", "1 m");
  const std::string coupled = circuit("bus", "a", 1) + circuit("bus", "b", 2) + tie;
  EXPECT_NEAR(at("a", coupled).line_ground_a.value_or(0.0), 3560.0, 2.0);
  EXPECT_THAT(read(coupled).warnings(), IsEmpty());
  for (const std::string& apart : {circuit("bus", "a", 1, "") + circuit("bus", "b", 2, ""),
                                   stretch("bus", "a") + stretch("bus", "b")}) {
    EXPECT_THAT(codes_of(read(apart + tie).warnings()), Contains("uncoupled-circuits"));
  }
}

TEST_F(EarthedFeeder, TheWayThatASectionIsWrittenChangesNothing) {
  expect_same("b", earthed + stretch("bus", "a") + stretch("a", "b"),
              earthed + stretch("a", "bus") + stretch("b", "a"));
  expect_same("b", earthed + circuit("bus", "a", 1) + circuit("bus", "b", 2),
              earthed + circuit("a", "bus", 1) + circuit("bus", "b", 2));
  const std::string heads = earthed + stretch("bus", "a") + stretch("bus", "c");
  EXPECT_THAT(codes_of(read(heads + circuit("a", "b", 1) + circuit("d", "c", 2)).warnings()),
              Contains("coupled-ends"));
  // The nearer stretch, though it comes later in the file, says which way the farther one runs.
  const std::string near = circuit("bus", "a", 1) + circuit("bus", "c", 2);
  const std::string far = earthed + circuit("a", "b", 1, "coupling = 'y'");
  expect_same("b", far + circuit("c", "d", 2, "coupling = 'y'") + near,
              far + circuit("d", "c", 2, "coupling = 'y'") + near);
  EXPECT_THAT(codes_of(read(earthed + stretch("bus", "c", "", "12 km") + circuit("bus", "a", 1) +
                            circuit("c", "d", 2))
                           .warnings()),
              Contains("coupled-ends"));
}

TEST_F(EarthedFeeder, ARowForEachPoleKeepsTheSpacingOrIsWarnedOf) {
  std::string rows;
  for (int k = 0; k < 30; ++k)
    rows += stretch(k == 0 ? "bus" : filled("p{0}", k), filled("p{0}", k + 1), "", "100 m");
  EXPECT_THAT(codes_of(read(earthed + rows).warnings()), testing::ElementsAre("extra-earths"));
  const std::string across = replaced(earthed, " }", ", across_sections = true }");
  EXPECT_THAT(read(across + rows).warnings(), IsEmpty());
  expect_same("p30", across + rows, earthed + stretch("bus", "p30"));
  // 3 km at one earth in 300 m.
  (void)read(across + rows);
  EXPECT_THAT(folder.run("fault f.toml --format json").out,
              HasSubstr("line: 10 of 100 Ω, on average 300 m apart"));
  const auto cases =
      nlohmann::json::parse(folder.run("earthing f.toml --format json").out)["cases"];
  EXPECT_EQ(cases[0]["earths"], 10);
}

TEST_F(EarthedFeeder, SwitchesAndCutsChangeNothing) {
  expect_same("b", earthed + stretch("bus", "b", "", "6 km"),
              earthed + stretch("bus", "a") +
                  "[[section]]\nfrom = 'a'\nto = 's'\nlength = '0 m'\n" + stretch("s", "b"));
}

TEST_F(EarthedFeeder, AnOpenCircuitLeavesItsNeighbourAlone) {
  const std::string text =
      earthed + circuit("bus", "a", 1) + circuit("bus", "b", 2, "coupling = 'x'\nopen = true");
  expect_same("a", text, earthed + circuit("bus", "a", 1, ""));
  EXPECT_THAT(codes_of(read(text).warnings()), testing::ElementsAre("cut-off"));
}

// Its loop has the table's impedance, and a fallen wire adds the ten earths beside the station's.
TEST_F(EarthedFeeder, ASectionOfOnlyZ1AndZ0HasANeutralOfNoImpedance) {
  const std::string text = earthed + std::string(
                                         "[[section]]\nfrom = 'bus'\nto = 'a'\nlength = '3 km'\n"
                                         "z1 = '0.2+0.4j ohm/km'\nz0 = '0.5+1.1j ohm/km'\n");
  const Complex loop_ohm = Complex(0.9, 1.9) + Complex(0.0, 1.37 / 3.0 * 5.2441);
  const double phase_v = 22900.0 / std::numbers::sqrt3;
  const FaultCurrents currents = at("a", text);
  EXPECT_NEAR(currents.line_neutral_a.value_or(0.0), phase_v / std::abs(loop_ohm), 1e-6);
  EXPECT_NEAR(currents.line_earth_a.value_or(0.0), phase_v / std::abs(loop_ohm + (1.0 / 1.1)),
              1e-6);
  EXPECT_THAT(codes_of(read(text).warnings()), Contains("neutral-unknown"));
}

TEST_F(EarthedFeeder, ErrorsNameTheSection) {
  const auto names = [](const char* cause) {
    return AllOf(HasSubstr(R"(the section from "bus" to "b")"), HasSubstr(cause));
  };
  const std::string line = earthed + stretch("bus", "b");
  EXPECT_THAT(refused(line, {{"earthing.spacing", "0 m"}}), names("apart"));
  EXPECT_THAT(refused(earthed + stretch("bus", "b", "earthing.spacing = '0 m'")), names("apart"));
  EXPECT_THAT(refused(line, {{"earthing.station", "none"}, {"earthing.resistance", "없음"}}),
              names("no path to earth"));
  EXPECT_THAT(refused(earthed + stretch("bus", "b",
                                        "neutral_conductor = 'none'\nground_conductor = "
                                        "'none'\nearthing.resistance = 'none'")),
              names("no path to earth"));
  EXPECT_THAT(refused("earthing.station = '1 ohm'\n" + stretch("bus", "b")),
              names("has no earthing."));
  EXPECT_THAT(refused(stretch("bus", "b", "earthing.spacing = '50 m'")), names("no [earthing]"));
  const std::string first = circuit("bus", "a", 1);
  EXPECT_THAT(refused(first + circuit("bus", "b", 2, "coupling = 'x'", "2.9 km")),
              names("2.9 km long"));
  EXPECT_THAT(refused(first + circuit("bus", "b", 1)), names("the same circuit"));
  EXPECT_THAT(refused(first + circuit("bus", "b", 2, "coupling = 'y'")), names("alone"));
  EXPECT_THAT(refused(first + stretch("bus", "b", "coupling = 'x'")),
              names("not circuits of one line"));
  EXPECT_THAT(
      refused(first + circuit("bus", "b", 2, "coupling = 'x'\nneutral_conductor = 'ACSR 58'")),
      names("not circuits of one line"));
  EXPECT_THAT(refused(earthed + first +
                      circuit("bus", "b", 2, "coupling = 'x'\nearthing.resistance = '5 ohm'")),
              names("differ in earthing"));
  EXPECT_EQ(refused(first + circuit("bus", "b", 2, "coupling = 'x'\nphase_conductor = 'ACSR 95'")),
            "");
}

TEST_F(EarthedFeeder, ASheetGivesEachSectionItsEarthsInKorean) {
  folder.write(
      "s.csv",
      "시점,종점,긍장(km),장주,회선 번호,병가 그룹,접지간격(m),접지저항(Ω)\n"
      "bus,a,3,kepco-22.9kv-double-circuit,1,가,,\nbus,b,3,kepco-22.9kv-double-circuit,2,가,,\n"
      "b,c,3,kepco-22.9kv,,,150,25\nc,d,3,kepco-22.9kv,,,,없음\n");
  const std::string sheet = "sections = 's.csv'\n";
  expect_same("d", sheet + earthed,
              earthed + circuit("bus", "a", 1) + circuit("bus", "b", 2) +
                  stretch("b", "c", "earthing = { spacing = '150 m', resistance = '25 ohm' }") +
                  stretch("c", "d", "earthing.resistance = 'none'"));
  EXPECT_THAT(read(sheet + earthed).warnings(), IsEmpty());
  const std::vector<Diagnostic> unused = read(sheet).warnings();
  ASSERT_EQ(unused.size(), 2U);
  EXPECT_THAT(unused.back().message, HasSubstr("접지저항"));
}

TEST_F(EarthedFeeder, ResultsSayHowTheyAreEarthed) {
  (void)read(stretch("bus", "a"));
  const auto perfect = nlohmann::json::parse(folder.run("fault f.toml --format json").out);
  EXPECT_THAT(perfect["conventions"]["earthing"].get<std::string>(), HasSubstr("perfect"));
  EXPECT_FALSE(perfect["nodes"][1].contains("line_earth_a"));
  for (const char* command : {"losses f.toml", "table kepco-22.9kv", "compute kepco-22.9kv"})
    EXPECT_THAT(folder.run(command).out, testing::ContainsRegex("arthing +perfect")) << command;

  const FaultCurrents currents = at("a", earthed + stretch("bus", "a"));
  const auto real = nlohmann::json::parse(folder.run("fault f.toml --at a --format json").out);
  EXPECT_THAT(real["conventions"]["earthing"].get<std::string>(), HasSubstr("10 of 100 Ω"));
  EXPECT_EQ(real["nodes"][1]["bolted_line_earth_a"], currents.line_earth_a.value_or(0.0));
  EXPECT_EQ(real["returns"].size(), 4U);
  EXPECT_EQ(real["poles"].size(), 40U);
  EXPECT_THAT(
      folder.run("report f.toml").out,
      AllOf(HasSubstr("Split factor"), HasSubstr("The return currents"), Not(HasSubstr("nan"))));
}

TEST(EarthingStudy, StartsFromThePublishedRowAndIsInTheManual) {
  const Workspace folder;
  const auto cases = nlohmann::json::parse(folder.run("earthing --format json").out)["cases"];
  const std::string manual = read_file(project_path("docs/earthing.md"));
  ASSERT_EQ(cases.size(), 20U);
  for (std::size_t k = 0; k < 5; ++k) {
    const double km = cases[k]["distance_km"];
    // KEPRI's row for ACSR 160 with a neutral of ACSR 95, in % per km.
    const Complex loop_pct = (2.0 * (Complex(0.3, 35.1) + (km * Complex(3.4767, 7.4371)))) +
                             Complex(0.0, 33.0 + (1.8 / 0.052441)) +
                             (km * Complex(9.6287, 19.0312));
    const double table_a = 300.0 / std::abs(loop_pct) * 1e5 / (std::numbers::sqrt3 * 22.9);
    EXPECT_NEAR(cases[k]["perfect_line_ground_a"].get<double>(), table_a, 1e-4 * table_a);
    std::string row = filled("| {0} | {1} |", km, fixed_text(table_a, 0));
    for (std::size_t j = k; j < cases.size(); j += 5) {
      row += filled(" {0} / {1} |", fixed_text(-cases[j]["line_neutral_pct"].get<double>(), 1),
                    fixed_text(-cases[j]["line_earth_pct"].get<double>(), 1));
    }
    EXPECT_THAT(manual, HasSubstr(row));
  }
}

}  // namespace
}  // namespace lineconst::test
