// An exported equivalent against the network that it stands for, both in ngspice.
#include <gtest/gtest.h>

#include <cmath>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"

namespace lineconst::test {
namespace {

constexpr double step_s = 0.5e-6;
constexpr double sample_s = 2e-6;
constexpr std::size_t samples = 10'000;  // 20 ms.
/// After the source's crest, where closing is hardest.
constexpr double delay_s = 10e-6;

std::string data_file(const std::string& name) {
  return project_path("tests/data/switching/" + name).string();
}

/// The bus's voltage from the closing on, which is `delay_s` after a crest at this time.
std::vector<double> bus_voltage(const std::string& subcircuit, const std::string& name,
                                double crest_s) {
  const Workspace folder;
  const double close_s = crest_s + delay_s;
  const Outcome run = run_ngspice(
      folder,
      filled(".param close={0}\n{1}{2}{3}X1 bus 0 {4}\n.save v(bus)\n", close_s, subcircuit,
             read_file(data_file("line.cir")), read_file(data_file("closing.cir")), name),
      filled("tran {0} {1} {2} {3}\nlinearize\nwrdata v.txt v(bus)\n", sample_s, close_s + 0.02001,
             close_s + sample_s, step_s));
  std::vector<double> volts;
  for (const std::vector<double>& row : wrdata_rows(folder, "v.txt")) volts.push_back(row.at(1));
  EXPECT_GE(volts.size(), samples) << run.err;
  volts.resize(samples);
  return volts;
}

double distance(const std::vector<double>& a, const std::vector<double>& b) {
  double sum = 0.0;
  for (std::size_t k = 0; k < samples; ++k) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return std::sqrt(sum);
}

/// The 60 Hz part of the last whole cycle, all along.
std::vector<double> steady_part(const std::vector<double>& volts) {
  constexpr std::size_t cycle = 8333;
  const auto turn = [](std::size_t k) {
    return std::polar(1.0, 120.0 * pi * sample_s * static_cast<double>(k));
  };
  Complex phasor;
  for (std::size_t k = samples - cycle; k < samples; ++k)
    phasor += 2.0 / cycle * volts[k] / turn(k);
  std::vector<double> steady(samples);
  for (std::size_t k = 0; k < samples; ++k) steady[k] = (phasor * turn(k)).real();
  return steady;
}

TEST(EquivalentSwitching, GivesTheFullNetworksPortVoltageWithinTwoPercent) {
  const std::vector<double> full = bus_voltage(read_file(data_file("full.cir")), "full", 0.05);
  const double whole = distance(full, std::vector<double>(samples));
  const double transient = distance(full, steady_part(full));
  ASSERT_GT(transient, 0.1 * whole);
  const auto error_with = [&](const std::string& name, const ResponseOptions& response,
                              const EquivalentOptions& options) {
    const EquivalentStudy study =
        study_equivalent(load_response(data_file("network.toml"), response), options);
    const std::string subcircuit = export_equivalent(study, {.target = "spice"}).files.at(0).text;
    const double error = distance(bus_voltage(subcircuit, "equivalent", 0.0), full);
    record_error(name + "_of_voltage", error / whole);
    record_error(name + "_of_transient", error / transient);
    return error;
  };
  EXPECT_LT(error_with("vector_fitting", {.settings = {{"scan.points", "500"}}},
                       {.method = EquivalentMethod::vector_fitting}),
            0.02 * whole);
  // No figure is asked of these, but they must beat leaving the transient out.
  EXPECT_LT(error_with("branches", {.response = "step", .settings = {{"step.duration", "40 ms"}}},
                       {.order = 14}),
            transient);
}

}  // namespace
}  // namespace lineconst::test
