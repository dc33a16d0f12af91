// Feeders from OpenDSS scripts, and back. Expected currents are OpenDSS's own, or worked in ohms.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "base/text.hpp"
#include "lineconst/export.hpp"
#include "lineconst/feeder.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr double script_emf_v = 22900.0 / std::numbers::sqrt3;
constexpr Complex script_z1{0.4, 2.8};  ///< At the end of the line of `with_line`.
constexpr Complex script_z0{1.0, 5.4};

Feeder feeder_in(const std::string& text, const std::string& name = "feeder.dss") {
  return load_feeder(name, {}, {.read_file = [&](const std::string& path) {
                       return path == name ? std::optional(text) : std::nullopt;
                     }});
}

std::string with_line(const std::string& more,
                      const std::string& source = "basekv=22.9 bus1=bus Z1=[0 2] Z0=[0 3]\n") {
  return "New Circuit.c " + source +
         "New Line.main bus End r1=0.2 x1=0.4 r0=0.5 x0=1.2 length=2 units=km\n" + more;
}

FaultCurrents bolted_at(const std::string& script, const std::string& name = "End") {
  for (const NodeFaults& node : study_faults(feeder_in(script)).nodes) {
    if (node.name == name) return node.bolted_maximum;
  }
  ADD_FAILURE() << "no node " << name;
  return {};
}

void expect_behind(const FaultCurrents& currents, Complex z1, Complex z0, double factor = 1.0) {
  const double emf_v = factor * script_emf_v;
  EXPECT_LT(relative_error(currents.three_phase_a.value_or(0.0), emf_v / std::abs(z1)), 1e-9);
  EXPECT_LT(
      relative_error(currents.line_ground_a.value_or(0.0), 3.0 * emf_v / std::abs((2.0 * z1) + z0)),
      1e-9);
}

Complex side_by_side(Complex one, Complex other) { return one * other / (one + other); }

double worst_against_opendss(const Feeder& feeder, const std::string& results) {
  std::map<std::string, std::vector<std::string>> theirs;
  for (const std::string& row :
       split(read_file(project_path("tests/data/exchange/" + results + ".csv")), '\n'))
    theirs[row.substr(0, row.find(','))] = split(row, ',');
  const FaultStudy study = study_faults(feeder);
  EXPECT_EQ(study.nodes.size() + 4, theirs.size());  // Two comments, the header and the last line.
  double worst = 0.0;
  for (const NodeFaults& node : study.nodes) {
    const std::array ours{node.bolted_maximum.three_phase_a, node.bolted_maximum.line_line_a,
                          node.bolted_maximum.line_ground_a};
    for (std::size_t k = 0; k < ours.size(); ++k) {
      const double expected = std::stod(theirs.at(node.name).at(k + 1));
      EXPECT_EQ(ours.at(k).has_value(), expected > 0.0) << node.name;
      if (expected > 0.0)
        worst = std::max(worst, relative_error(ours.at(k).value_or(0.0), expected));
    }
  }
  record_error(results, worst);
  return worst;
}

TEST(ScriptFeeder, TheExampleHasTheCurrentsOfOpenDss) {
  const std::string script = read_file(project_path("docs/examples/feeder.dss"));
  EXPECT_LT(worst_against_opendss(feeder_in(script + "Disable PVSystem.solar\n"), "example"), 5e-3);
}

TEST(ScriptFeeder, ThePublishedFeedersHaveTheCurrentsOfOpenDss) {
  const auto folder = reference_path("feeders");
  if (!folder || !std::filesystem::exists(*folder))
    GTEST_SKIP() << "OpenDSS's examples are not there";
  for (const auto& [results, script] :
       {std::pair{"ieee13", "IEEETestCases/13Bus/IEEE13Nodeckt.dss"},
        {"ieee34", "IEEETestCases/34Bus/ieee34Mod1.dss"},
        {"ieee123", "IEEETestCases/123Bus/IEEE123Master.dss"},
        {"ckt5", "EPRITestCircuits/ckt5/Master_ckt5.dss"}}) {
    EXPECT_LT(worst_against_opendss(load_feeder((*folder / script).string()), results), 5e-3)
        << script;
  }
}

TEST(ScriptFeeder, ASourceIsGivenInAnyOfItsForms) {
  for (const char* source :
       {"r1=0 x1=2 r0=0 x0=3", "basemva=52.441 puZ1=[0 0.2] puZ0=[0 0.3]", "Z0=[0 3] Z1=[0 2]"})
    expect_behind(bolted_at(with_line("", filled("basekv=22.9 bus1=bus {0}\n", source))), script_z1,
                  script_z0);
  const FaultCurrents levels =
      bolted_at(with_line("", "basekv=22.9 bus1=bus Isc3=8000 Isc1=7000 pu=1.05\n"), "bus");
  EXPECT_NEAR(levels.three_phase_a.value_or(0.0), 1.05 * 8000.0, 1e-6);
  EXPECT_NEAR(levels.line_ground_a.value_or(0.0), 1.05 * 7000.0, 1e-6);
}

// The expected values of these two are those of DSS C-API 0.14.6a1.
TEST(ScriptFeeder, ALaterLineStartsFromWhatTheEarlierOnesLeft) {
  const std::string levels = "basekv=22.9 bus1=bus mvasc3=300 mvasc1=280\n";
  EXPECT_NEAR(
      bolted_at(with_line("", levels + "~ r0=0.2 x0=3\n"), "bus").three_phase_a.value_or(0.0),
      7564.0, 1.0);
  EXPECT_NEAR(bolted_at(with_line("", "basekv=22.9 bus1=bus r1=.1 x1=1.8\n"), "bus")
                  .line_ground_a.value_or(0.0),
              4308.0, 1.0);
  EXPECT_THAT(error_of([] { bolted_at(with_line("", "basekv=22.9 bus1=bus mvasc3=300\n")); }),
              HasSubstr("MVAsc1"));
}

TEST(ScriptFeeder, PowersFollowTheOrderOfTheirEdits) {
  for (const auto& [plant, kw, kvar] :
       {std::tuple{"New Load.x bus1=End kw=100 kvar=50\nEdit Load.x kw=200", "200", "100"},
        {"New Load.x bus1=End kw=100 kvar=20\nNew Load.y like=x kw=300", "300", "60"},
        {"New Load.x bus1=End kw=100 pf=1\nSet year=5 %growth=3", "112.550881", "0"},
        {"New Storage.s bus1=End kwrated=1000 state=discharging %discharge=80", "800", "0"}}) {
    EXPECT_THAT(export_feeder(feeder_in(with_line(std::string(plant) + "\n")), {.target = "toml"})
                    .files.at(0)
                    .text,
                HasSubstr(filled("power = \"{0} kW\"\nreactive_power = \"{1} kvar\"", kw, kvar)));
  }
}

TEST(ScriptFeeder, AStrayZeroByteLeavesKoreanNamesAsTheyAre) {
  const std::string script = with_line(std::string("! \0\n", 4) + "New Line.next End 말단\n");
  EXPECT_EQ(study_faults(feeder_in(script)).nodes.at(2).name, "말단");
}

TEST(ScriptFeeder, ServiceDropsDoNotOutnumberTheFeeder) {
  std::string drops = "New Transformer.t buses=[End low] kvs=[22.9 0.38]\n";
  for (const char* house : {"a", "b", "c"}) drops += filled("New Line.{0} low {0}\n", house);
  expect_behind(bolted_at(with_line(drops)), script_z1, script_z0);
}

TEST(ScriptFeeder, TheSubstationsTransformerHasItsTapAndItsNeutral) {
  const auto behind = [](const std::string& bus, const std::string& more) {
    return with_line(
        more,
        filled("basekv=229 Z1=[0 10]\nNew Transformer.t buses=[sourcebus {0}] conns=[delta wye] "
               "kvs=[229 22.9] kvas=[52441 52441] xhl=19 %rs=[0 0] wdg=2 rneut=0 xneut=0.6\n",
               bus));
  };
  const Complex line_z1(0.4, 0.8);
  const Complex line_z0(1.0, 2.4);
  expect_behind(bolted_at(behind("bus.1.2.3.4", "")), line_z1 + Complex(0, 2.0),
                line_z0 + Complex(0, 3.7));
  // On node 0, the neutral's impedance is shorted.
  expect_behind(bolted_at(behind("bus", "")), line_z1 + Complex(0, 2.0), line_z0 + Complex(0, 1.9));
  EXPECT_THAT(to_text(feeder_in(behind("bus", "")).warnings().at(0)),
              HasSubstr("rneut and xneut are idle"));
  const std::string tapped = "Transformer.t.taps=[1 1.1]\n";
  expect_behind(bolted_at(behind("bus", tapped)), line_z1 + Complex(0, 2.42),
                line_z0 + Complex(0, 2.299), 1.1);
  expect_behind(bolted_at(behind("bus", tapped + "New RegControl.r transformer=t winding=2\n")),
                line_z1 + Complex(0, 2.0), line_z0 + Complex(0, 1.9));
}

TEST(ScriptFeeder, EveryWayToGiveALineComesToTheSameOhms) {
  const std::string codes =
      "New LineCode.km r1=0.2 x1=0.4 r0=0.5 x0=1.2 units=km\nNew LineCode.bare r1=0.2 x1=0.4 "
      "r0=0.5 x0=1.2\n"
      // With its neutral eliminated, each term falls by 0.1 + j0.1.
      "New LineCode.four nphases=4 units=km rmatrix=[.4|.2 .4|.2 .2 .4|.2 .2 .2 .4] xmatrix=[(23 "
      "30 /)|(11 30 /) (23 30 /)|"
      "(11 30 /) (11 30 /) (23 30 /)|.2 .2 .2 .4]\nNew LineCode.three like=four Kron=yes\n";
  for (const char* line :
       {"bus1=End bus2=far linecode=km length=1500 units=m", "End far km 1.5",
        "End far bare 1.5 units=kft", "bus1=End.3.1.2 bus2=far.3.1.2 linecode=km length=1.5",
        "like=main bus1=End bus2=far length=1.5",
        "bus1=End.1.2.3.0 bus2=far.1.2.3.0 linecode=four length=1.5", "End far three 1.5",
        "End far r1=3000 x1=6000 r0=7500 x0=18000 length=1e-4 units=m"}) {
    SCOPED_TRACE(line);
    expect_behind(bolted_at(with_line(codes + "New Line.next " + line + "\n"), "far"),
                  script_z1 + Complex(0.3, 0.6), script_z0 + Complex(0.75, 1.8));
  }
}

TEST(ScriptFeeder, ALineOnAGeometryHasThatGeometrysImpedance) {
  const std::string script = with_line(
      "New WireData.w rac=0.3 runits=km gmrac=6 diam=16 radunits=mm gmrunits=mm\nSet "
      "EarthModel=Carson\n"
      "New LineGeometry.g nconds=1 nphases=1 cond=1 wire=w x=0 h=10 units=m\n"
      "New Line.spur End.2 tip.2 geometry=g length=1 units=km\n");
  // Carson's first terms, at 60 Hz over 100 ohm*m.
  const Complex spur(0.3 + 0.0592176,
                     0.0753982 * std::log(658.5 * std::sqrt(100.0 / 60.0) / 0.006));
  const double expected = script_emf_v / std::abs((((2.0 * script_z1) + script_z0) / 3.0) + spur);
  EXPECT_LT(relative_error(bolted_at(script, "tip").line_ground_a.value_or(0.0), expected), 1e-5);
}

TEST(ScriptFeeder, RegulatorsOfOnePhaseEachAreOneSectionWithTheirImpedance) {
  std::string units =
      "New XfmrCode.r phases=1 kvs=[10 10] kvas=[1000 1000] xhl=0.5 %loadloss=0.1\n";
  for (const int p : {1, 2, 3})
    units += filled("New Transformer.r{0} xfmrcode=r buses=[End.{0} out.{0}] taps=[1 1.05]\n", p);
  expect_behind(bolted_at(with_line(units), "out"), script_z1 + Complex(0.1, 0.5),
                script_z0 + Complex(0.1, 0.5));
}

TEST(ScriptFeeder, MachinesAndEarthedTransformersFeedFaults) {
  const std::string transformer =
      "New Transformer.g kvs=[22.9 6.6] kvas=[5244.1 5244.1] xhl=6 %loadloss=0 ";
  const std::string machine =
      "New Generator.g bus1=low kv=6.6 kva=5244.1 kw=1000 xdpp=0.2 xrdp=20\n";
  const Complex machine_ohm(1.0, 26.0);
  expect_behind(bolted_at(with_line(transformer + "buses=[End low] conns=[delta wye]\n" + machine)),
                side_by_side(script_z1, machine_ohm), script_z0);
  expect_behind(bolted_at(with_line(transformer + "buses=[End low] conns=[wye wye]\n" + machine)),
                side_by_side(script_z1, machine_ohm), side_by_side(script_z0, machine_ohm));
  expect_behind(bolted_at(with_line(transformer + "buses=[End.1.2.3.4 low] conns=[wye delta]\n"
                                                  "New Reactor.n phases=1 bus1=End.4 r=10 x=0\n")),
                script_z1, side_by_side(script_z0, {30.0, 6.0}));
  const double inverter_a = 1.25 * 1e6 / (3.0 * script_emf_v);
  EXPECT_NEAR(bolted_at(with_line("New PVSystem.p bus1=End kv=22.9 kva=1000 vminpu=0.8\n"))
                  .three_phase_a.value_or(0.0),
              (script_emf_v / std::abs(script_z1)) + inverter_a, 1e-6);
}

TEST(ScriptFeeder, LoadsAreThoseOfOpenDssWhereverTheyHang) {
  const LossStudy study = study_losses(feeder_in(
      with_line("New Load.a bus1=End kw=100 pf=0.9\nNew Load.b bus1=End.2 phases=1 kva=50 pf=0.8\n"
                "New Transformer.t phases=1 buses=[End.3 house.1] kvs=[13.2 0.23]\nNew Line.drop "
                "house.1 meter.1 phases=1\n"
                "New Load.c bus1=meter.1 phases=1 xfkva=100 allocationfactor=0.3 pf=1\nNew "
                "Load.off bus1=End enabled=no\n"
                "New Load.fixed bus1=End kw=7 status=fixed\nSet LoadMult=2\n")));
  EXPECT_NEAR(study.load_kw, (2.0 * (100.0 + 40.0 + 30.0)) + 7.0, 1e-9);
  EXPECT_EQ(study.nodes.size(), 2);
}

TEST(ScriptFeeder, EveryWayToOpenALineCutsOffWhatIsBeyond) {
  const std::string tie = "New Line.tie End far switch=yes\n";
  for (const char* opening :
       {"Open Line.tie", "Open Line.tie term=2", "Disable Line.tie", "Line.tie.enabled=no",
        "BatchEdit Line.^t enabled=false", "New SwtControl.s Line.tie 1 action=open",
        "Open Line.tie 1 1\nOpen Line.tie 1 2\nOpen Line.tie 1 3"}) {
    EXPECT_EQ(study_faults(feeder_in(with_line(tie + opening + "\n"))).nodes.size(), 2) << opening;
  }
  EXPECT_EQ(
      study_faults(feeder_in(with_line(tie + "Open Line.tie 1\nClose Line.tie 1\n"))).nodes.size(),
      3);
}

TEST(ScriptFeeder, WhatWouldChangeAFaultCurrentIsAnErrorThatNamesIt) {
  std::string units;
  for (const int p : {1, 2, 3}) {
    units += filled(
        "New Transformer.x{0} phases=1 windings=3 buses=[End.{0} low.{0} delta.{0}.{1}] kvs=[13.2 "
        "0.23 2.4]\n",
        p, (p % 3) + 1);
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"New Vsource.second bus1=End", "Vsource.second: it is a further source"},
      {"New Capacitor.s bus1=End bus2=far", "Capacitor.s: it is a series capacitor"},
      {"New Line.x End.1 far.2 phases=1", "Line.x: it does not join each phase"},
      {"New Line.x End far phases=4", "Line.x: it has a conductor on a node above 3"},
      {"Open Line.main 1 2", "Line.main: it is open in only some"},
      {"New PVSystem.roof bus1=End.1 phases=1", "PVSystem.roof: it feeds faults in fewer"},
      {"New Transformer.r phases=1 buses=[End.1.2 out.1.2]",
       "Transformer.r: it is a regulator that"},
      {"New LineCode.c basefreq=50\nNew Line.x End far c", "Line.x: it has values for 50 Hz"},
      {"New Transformer.a buses=[bus low] kvs=[22.9 6.6] kvas=[9e4 9e4]\nNew Transformer.b like=a "
       "buses=[End low]",
       "Transformer.b: it joins two distant buses"},
      {units, "Transformer.x1: it is one of three units"},
      {"New SwtControl.s switchedobj=Line.man action=open", "Line.man is not defined"},
      {"New RegControl.r transformer=t", "Transformer.t is not defined"},
      {"New Generator.g bus1=End kv=0.38", "Generator.g: it is rated 0.38 kV"},
      {"Reconductor Line1=main", "Reconductor rebuilds"},
      {"New Lod.a bus1=End", "\"Lod\" is no class"},
      {"Nwe Load.a bus1=End", "\"Nwe\" is not a command"},
      {"New Load.a bus1=End kww=1", "\"kww\" is not a property"},
      {"New Load.a bus1=End kw=1,5", "as two values"},
      {"New Line.x End far linecode=none", "linecode.none is not defined"}};
  for (const auto& [more, words] : cases) {
    const std::string script = with_line(more + "\n");
    EXPECT_THAT(error_of([&] { static_cast<void>(feeder_in(script)); }), HasSubstr(words));
  }
}

TEST(ScriptFeeder, ItsFeederFileGivesTheSameResultsAndListsWhatWasConverted) {
  const Workspace folder;
  folder.write("급전.dss", read_file(project_path("docs/examples/feeder.dss")));
  ASSERT_EQ(folder.run("export 급전.dss --to toml -o 급전.toml").status, 0);
  EXPECT_THAT(folder.read("급전.toml"), HasSubstr("Transformer.svrB"));
  for (const std::string study : {"fault", "losses"}) {
    const auto script = nlohmann::json::parse(folder.run(study + " 급전.dss --format json").out);
    const auto file = nlohmann::json::parse(folder.run(study + " 급전.toml --format json").out);
    EXPECT_EQ(script.at("nodes"), file.at("nodes"));
    EXPECT_THAT(script.at("converted").dump(), HasSubstr("Capacitor.bank"));
  }
  EXPECT_THAT(folder.run("report 급전.dss").out, HasSubstr("Feeder: CB"));
  EXPECT_EQ(english_in(folder.run("fault 급전.dss --lang ko").err), "");
}

TEST(ScriptFeeder, AScriptWithGeometriesStaysThoseUnlessAFlagSaysOtherwise) {
  const Workspace folder;
  folder.write(
      "both.dss",
      with_line("New Load.a bus1=End\nNew WireData.w rac=0.3 runits=km diam=16 radunits=mm\n"
                "New LineGeometry.g nconds=1 nphases=1 cond=1 wire=w x=0 h=10 units=m\n"));
  const Outcome lines = folder.run("export both.dss --to opendss");
  EXPECT_THAT(lines.out, Not(HasSubstr("New Circuit")));
  EXPECT_THAT(lines.err, HasSubstr("add --feeder"));
  EXPECT_THAT(folder.run("export both.dss --to opendss --feeder").out, HasSubstr("New Circuit"));
}

TEST(FeederMatrices, AreTheLowerTrianglesOfTheSectionsPhases) {
  const auto with_matrices = [](const std::string& keys) {
    return feeder_in(
        "method = 'phase'\nbase = {power = '100 MVA', voltage = '22.9 kV'}\nsource = {node = 'a', "
        "z1 = '2j ohm', "
        "z0 = '2j ohm'}\n[[section]]\nfrom = 'a'\nto = 'b'\nlength = '2 km'\nphases = 'AC'\n" +
            keys,
        "feeder.toml");
  };
  const std::string resistance = "r_matrix = '0.5 | 0.1 1.5 ohm/km'\n";
  const NodeFaults end =
      study_faults(with_matrices(resistance + "x_matrix = '1 | 0.2 1 ohm/km'")).nodes.at(1);
  EXPECT_NEAR(end.bolted_maximum.line_ground_a.value_or(0.0), script_emf_v / std::hypot(1.0, 4.0),
              1e-6);
  EXPECT_NEAR(end.bolted_minimum.line_ground_a.value_or(0.0), script_emf_v / 5.0, 1e-6);
  for (const char* bad : {"", "x_matrix = '1 | 0.2 1'", "x_matrix = '1 0.2 | 0.2 1 ohm/km'",
                          "x_matrix = '1 | 1 ohm/km'", "x_matrix = '1 | 3 1 ohm/km'",
                          "x_matrix = '1 | nan 1 ohm/km'"}) {
    EXPECT_THAT(error_of([&] { static_cast<void>(with_matrices(resistance + bad)); }),
                HasSubstr("x_matrix"))
        << bad;
  }
}

TEST(FeederExport, TheSubstationHasOurCurrentsInOpenDss) {
  EXPECT_LT(worst_against_opendss(
                load_feeder(project_path("docs/examples/substation.toml").string()), "substation"),
            5e-3);
}

TEST(FeederExport, AScriptReadsBackWithEveryCurrentOfTheMaximumCase) {
  double worst = 0.0;
  const auto compare_values = [&](std::optional<double> back, std::optional<double> own) {
    EXPECT_EQ(back.has_value(), own.has_value());
    if (back && own > 1.0) worst = std::max(worst, relative_error(*back, own.value_or(0.0)));
  };
  for (const char* file : {"docs/examples/substation.toml", "docs/examples/feeder.toml",
                           "docs/examples/feeder.dss", "tests/data/exchange/balanced.toml"}) {
    const Feeder feeder = load_feeder(project_path(file).string());
    const FaultStudy own = study_faults(feeder);
    const FaultStudy back =
        study_faults(feeder_in(export_feeder(feeder, {.target = "opendss"}).files.at(0).text));
    ASSERT_EQ(back.nodes.size(), own.nodes.size());
    ASSERT_EQ(back.devices.size(), own.devices.size());
    for (std::size_t k = 0; k < own.nodes.size(); ++k) {
      for (const auto kind :
           {&FaultCurrents::three_phase_a, &FaultCurrents::line_line_a,
            &FaultCurrents::line_ground_a, &FaultCurrents::double_line_ground_a}) {
        compare_values(back.nodes[k].bolted_maximum.*kind, own.nodes[k].bolted_maximum.*kind);
      }
    }
    for (std::size_t k = 0; k < own.devices.size(); ++k) {
      ASSERT_EQ(back.devices[k].faults.size(), own.devices[k].faults.size());
      for (std::size_t f = 0; f < own.devices[k].faults.size(); ++f) {
        compare_values(back.devices[k].faults[f].most_phase_a,
                       own.devices[k].faults[f].most_phase_a);
      }
    }
  }
  record_error("round_trip", worst);
  EXPECT_LT(worst, 1e-6);
}

TEST(FeederExport, PandapowerGetsTheSourceAndTheSectionsInItsOwnTerms) {
  const Export exported = export_feeder(
      feeder_in(with_line("New Load.a bus1=End kw=900 kvar=300\n")), {.target = "pandapower"});
  const auto net = nlohmann::json::parse(exported.files.at(0).text).at("_object");
  const auto cell = [&](const char* table, const char* column) {
    const auto frame = nlohmann::json::parse(net.at(table).at("_object").get<std::string>());
    const auto& columns = frame.at("columns");
    return frame.at("data")
        .at(0)
        .at(static_cast<std::size_t>(std::find(columns.begin(), columns.end(), column) -
                                     columns.begin()))
        .get<double>();
  };
  EXPECT_NEAR(cell("ext_grid", "s_sc_max_mva"), 1.1 * 22.9 * 22.9 / 2.0, 1e-9);
  EXPECT_NEAR(cell("ext_grid", "x0x_max"), 1.5, 1e-12);
  EXPECT_NEAR(cell("line", "x0_ohm_per_km"), 1.2, 1e-12);
  EXPECT_NEAR(cell("line", "c_nf_per_km"), 3.4, 1e-12);
  EXPECT_NEAR(cell("load", "q_mvar"), 0.3, 1e-12);
  EXPECT_THAT(codes_of(exported.warnings), testing::Contains("feeder-in-part"));
}

TEST(FeederExport, TheOptionsOfALineAreRefused) {
  const Workspace folder;
  folder.write("f.dss", with_line(""));
  for (const char* flags : {"--to cim", "--to psse --length 2km", "--to psse --from-bus 3",
                            "--to opendss --psse-version 35"})
    EXPECT_EQ(folder.run(std::string("export f.dss ") + flags).status, 2) << flags;
}

}  // namespace
}  // namespace lineconst::test
