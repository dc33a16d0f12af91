#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

std::string example(const std::string& name) {
  return "equivalent '" + project_path("docs/examples/" + name).string() + "' ";
}

TEST(EquivalentCommand, RecoversTheExamplesBranches) {
  const Outcome run = Workspace().run(example("step.csv") + "--format json");
  ASSERT_EQ(run.status, 0) << run.err;
  const nlohmann::json result = nlohmann::json::parse(run.out);
  EXPECT_LT(result["relative_rms_error"], 1e-5);
  const nlohmann::json& branches = result["branches"];
  ASSERT_EQ(branches.size(), 4);
  EXPECT_TRUE(branches[0]["c_f"].is_null());
  EXPECT_TRUE(branches[1]["l_h"].is_null());
  EXPECT_NEAR(branches[0]["l_h"], 0.5, 1e-5);
  EXPECT_NEAR(branches[1]["c_f"], 5e-6, 1e-10);
  EXPECT_NEAR(branches[3]["r_ohm"], 12.0, 1e-3);
  EXPECT_EQ(result["step"]["fitted_current_a"].size(), 400);
}

TEST(EquivalentCommand, AMissedToleranceIsStatedInEveryOutput) {
  const Workspace folder;
  for (const char* output : {"-o out.txt", "-o out.csv", "-o out.json", "-o out.html", "-o out.svg",
                             "--to spice -o out.cir", "--to atp -o out.lib"}) {
    SCOPED_TRACE(output);
    const Outcome run = folder.run(example("step.csv") + "--order 1 " + output);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("0.001"));
    EXPECT_THAT(folder.read(split(output, ' ').back()),
                testing::ContainsRegex("out of tolerance|MISSES|\"meets_tolerance\": false"));
  }
}

TEST(EquivalentCommand, RefusesFlagsThatWouldDoNothing) {
  const Workspace folder;
  for (const char* flags :
       {"--tolerance 2", "--tolerance x", "--name a", "--to spice --nodes A",
        "--to spice --format json", "--no-fit --order 2", "--table poles", "--response step",
        "--set a=b", "--sheet a", "--step 5", "--to atp -o a.xlsx"}) {
    const Outcome run = folder.run(example("step.csv") + flags);
    EXPECT_EQ(run.status, 2) << flags;
    EXPECT_EQ(run.out, "") << flags;
  }
  EXPECT_THAT(folder.run(example("network.toml") + "--column 2").err, HasSubstr("does not apply"));
}

TEST(EquivalentCommand, KeepsANameAsText) {
  const Workspace folder;
  const std::string command = example("network.toml") +
                              "--set scan.to=100Hz --set scan.points=20 --order 4 "
                              "--method vector-fitting --set 'name=<b>\n.end' ";
  EXPECT_THAT(folder.run(command + "--to spice").out, HasSubstr("* Name: <b> .end\n"));
  (void)folder.run(command + "--lang ko -o a.html");
  EXPECT_THAT(folder.read("a.html"),
              testing::AllOf(HasSubstr("&lt;b&gt;"), HasSubstr("테브난 전원")));
}

/// Three coupled ports behind a source, fitted by vector fitting.
PortResponse three_ports() {
  return response_in("network.toml", R"(ports = ["b"]
model = "phase"
frequency = "60 Hz"
scan = { to = "500 Hz", points = 40 }
source = [{ node = "a", voltage = "22.9 kV", angle = "20 deg", resistance = "1 ohm", inductance = "5 mH" }]
section = [{ from = "a", to = "b", length = "8 km", line = "kepco-22.9kv" }])");
}

EquivalentStudy vector_fit(const PortResponse& response) {
  return study_equivalent(response, {.method = EquivalentMethod::vector_fitting, .order = 6});
}

TEST(EquivalentExport, NgspiceFindsTheFittedAdmittanceAndTheSource) {
  const EquivalentStudy study = vector_fit(three_ports());
  const Workspace folder;
  const std::string subcircuit = export_equivalent(study, {.target = "spice"}).files.at(0).text;
  const Outcome run = run_ngspice(
      folder,
      subcircuit +
          "X1 a b c 0 equivalent\nV1 a 0 dc 0 ac 1\nV2 b 0 0\nV3 c 0 0\nX2 d e f 0 equivalent\n",
      "set wr_singlescale\nac lin 1 170 170\nwrdata y.txt i(v1) i(v2) i(v3)\n"
      "tran 100u 2m\nwrdata v.txt v(d) v(e) v(f)\n");
  const auto currents = wrdata_rows(folder, "y.txt");
  const auto voltages = wrdata_rows(folder, "v.txt");
  ASSERT_TRUE(currents.size() == 1 && voltages.size() > 20) << run.err;
  const ComplexMatrix y = admittance(study.equivalent, 170.0);
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_LT(
        relative_error(-Complex(currents[0].at(1 + (2 * k)), currents[0].at(2 + (2 * k))), y(k, 0)),
        1e-6);
    const Complex phasor = study.source.value_or(TheveninSource{}).voltage_v.at(k);
    for (const std::vector<double>& row : voltages) {
      EXPECT_NEAR(row.at(k + 1),
                  (std::sqrt(2.0) * phasor * std::polar(1.0, 120.0 * pi * row[0])).real(), 0.01);
    }
  }
}

/// The steady state of ATP cards at 60 Hz, read by their columns: the peak voltage at each node.
std::map<std::string, Complex> solve_cards(const std::string& deck, Complex load_s) {
  std::map<std::string, std::size_t> nodes{{"", 0}};
  ComplexMatrix y(200, 200);
  ComplexMatrix currents(200, 1);
  const Complex s = laplace_variable(60.0);
  for (std::string card : split(deck, '\n')) {
    EXPECT_LE(card.size(), 80U);
    if (!card.starts_with("  ") && !card.starts_with("14")) continue;
    card.resize(80, ' ');
    const auto node = [&](std::size_t column) {
      return nodes.emplace(trimmed(card.substr(column - 1, 6)), nodes.size()).first->second;
    };
    const auto number = [&](std::size_t column, std::size_t width) {
      return parse_number(trimmed(card.substr(column - 1, width))).value_or(0.0);
    };
    const std::size_t i = node(3);
    if (card.starts_with("14")) {
      EXPECT_TRUE(number(21, 10) == 60.0 && number(61, 10) < 0.0);
      const double stiffness = number(9, 2) < 0.0 ? 0.0 : 1e12;
      y(i, i) += stiffness;
      currents(i, 0) +=
          std::max(stiffness, 1.0) * std::polar(number(11, 10), number(31, 10) * pi / 180);
      continue;
    }
    const std::size_t j = node(9);
    const double farads = 1e-6 * number(59, 16);
    const Complex branch = 1.0 / (number(27, 16) + s * 1e-3 * number(43, 16) +
                                  (farads == 0.0 ? 0.0 : 1.0 / (s * farads)));
    y(i, i) += branch;
    y(j, j) += branch;
    y(j, i) = y(i, j) -= branch;
  }
  const std::size_t count = nodes.size() - 1;
  ComplexMatrix used(count, count);
  ComplexMatrix fed(count, 1);
  for (const auto& [name, i] : nodes) {
    if (i == 0) continue;
    for (std::size_t j = 1; j <= count; ++j) used(i - 1, j - 1) = y(i, j);
    if (name.starts_with("BUS")) used(i - 1, i - 1) += load_s;
    fed(i - 1, 0) = currents(i, 0);
  }
  const ComplexMatrix voltages = solve(used, fed);
  std::map<std::string, Complex> named;
  for (const auto& [name, i] : nodes) named[name] = i == 0 ? 0.0 : voltages(i - 1, 0);
  return named;
}

TEST(EquivalentExport, AtpCardsGiveTheNetworksVoltagesUnderLoad) {
  const PortResponse one_port =
      load_response(project_path("docs/examples/network.toml").string(),
                    {.settings = {{"scan.to", "200 Hz"}, {"scan.points", "30"}}});
  for (const PortResponse& response : {one_port, three_ports()}) {
    const EquivalentStudy study = vector_fit(response);
    const std::vector<Complex> open = study.source.value_or(TheveninSource{}).voltage_v;
    const std::size_t count = open.size();
    const ComplexMatrix y = admittance(study.equivalent, 60.0);
    ComplexMatrix loaded = y;
    ComplexMatrix peaks(count, 1);
    for (std::size_t k = 0; k < count; ++k) {
      loaded(k, k) += 0.1;
      peaks(k, 0) = std::numbers::sqrt2 * open[k];
    }
    const ComplexMatrix expected = solve(loaded, product(y, peaks));
    const std::string deck =
        export_equivalent(study, {.target = "atp", .from_nodes = "bus"}).files.at(0).text;
    EXPECT_THAT(deck, HasSubstr("$VINTAGE, 1\n$UNITS, 0., 0.\n"));
    auto found = solve_cards(deck, 0.1);
    for (std::size_t k = 0; k < count; ++k) {
      const std::string node = count == 1 ? "BUS" : filled("BUS{0}", "ABC"[k]);
      EXPECT_LT(relative_error(found[node], expected(k, 0)), 1e-6) << node;
    }
  }
}

TEST(ReportCommand, StatesTheInputsOfAChainAndOfANetwork) {
  const Workspace folder;
  const auto run = [&](const std::string& command, const char* name) {
    return folder.run(replaced(example(name), "equivalent '", command + " '"));
  };
  EXPECT_THAT(run("report", "chain.toml").out,
              testing::AllOf(HasSubstr("impedance = 14 %"), HasSubstr("recalled")));
  const Outcome network = run("report", "network.toml");
  EXPECT_EQ(network.status, 0);
  EXPECT_THAT(network.out,
              testing::AllOf(HasSubstr("inductance = 30 mH"), HasSubstr("illustrative")));
  EXPECT_THAT(run("equivalent", "chain.toml").err, HasSubstr("lineconst twoport"));
  EXPECT_THAT(run("fault", "network.toml").err, HasSubstr("lineconst equivalent"));
}

}  // namespace
}  // namespace lineconst::test
