#include <gmock/gmock.h>

#include <cmath>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "math/laplace.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

PortResponse network_in(const std::string& text, std::vector<Setting> settings = {},
                        const std::string& response = "scan") {
  settings.push_back({"scan.points", "12"});
  return response_in("network.toml", text, {.response = response, .settings = settings});
}

FrequencyScan scan_of(const std::string& text, const std::vector<Setting>& settings = {}) {
  return network_in(text, settings).scan.value_or(FrequencyScan{});
}

StepResponse step_of(const std::string& text, const std::vector<Setting>& settings) {
  return network_in(text, settings, "step").step.value_or(StepResponse{});
}

std::string fault_in(const std::string& text, const std::vector<Setting>& settings,
                     const std::string& response = "scan") {
  return error_of([&] { (void)network_in(text, settings, response); });
}

constexpr const char* open_line = R"(ports = ["a"]
section = [{ from = "a", to = "b", length = "100 km", line = "tower-345kv", circuit = 1 }]
)";

constexpr const char* fixed_line = R"(ports = ["a"]
[[section]]
from = "a"
to = "earth"
length = "100 km"
inductance = "1 mH/km"
capacitance = "10 nF/km"
)";

std::string three_lines() { return read_file(project_path("tests/data/switching/network.toml")); }

TEST(Laplace, InvertsJumpsRootsAndUndampedWaves) {
  const auto worst = [](Complex (*transform)(Complex), double (*exact)(double), std::size_t first) {
    const auto at_each = [&](std::vector<Complex> points) {
      for (Complex& point : points) point = transform(point);
      return points;
    };
    const std::vector<double> samples = invert_laplace(at_each, 0.05, 600).samples;
    double error = 0.0;
    for (std::size_t n = first; n < samples.size(); ++n)
      error = std::max(error, std::abs(samples[n] - exact(0.05 * static_cast<double>(n))));
    return error;
  };
  EXPECT_LT(worst([](Complex s) { return s / (s * s + 9.0); },
                  [](double t) { return std::cos(3.0 * t); }, 0),
            1e-5);
  EXPECT_LT(worst([](Complex s) { return std::exp(-std::sqrt(s)) / s; },
                  [](double t) { return std::erfc(0.5 / std::sqrt(t)); }, 5),
            1e-6);
  EXPECT_LT(worst([](Complex s) { return 1.0 / std::sqrt(s * s + 1.0); },
                  [](double t) { return std::cyl_bessel_j(0.0, t); }, 0),
            1e-6);
}

TEST(NetworkStep, MatchesTheClosedFormOfLumpedBranches) {
  const StepResponse step = step_of(R"(ports = ["p"]
branch = [{ from = "p", to = "earth", resistance = "100 ohm", inductance = "0.5 H" },
          { from = "p", to = "m", resistance = "200 ohm" },
          { from = "m", to = "earth", capacitance = "5 uF" },
          { from = "p", to = "earth", resistance = "3 ohm", inductance = "8 mH", capacitance = "0.1 uF" }])",
                                    {{"step.duration", "12 ms"}});
  ASSERT_EQ(step.time_s.size(), 600);
  const double sigma = 3.0 / 16e-3;
  const double omega = std::sqrt((1.0 / 8e-10) - (sigma * sigma));
  double worst = 0.0;
  for (std::size_t k = 0; k < step.time_s.size(); ++k) {
    const double t = step.time_s[k];
    const double exact = ((1.0 - std::exp(-200.0 * t)) / 100.0) + (std::exp(-1000.0 * t) / 200.0) +
                         (std::exp(-sigma * t) * std::sin(omega * t) / (8e-3 * omega));
    worst = std::max(worst, std::abs(step.current_a[k] - exact) / 0.01);
  }
  record_error("lumped", worst);
  EXPECT_LT(worst, 1e-4);
}

TEST(NetworkStep, ClimbsInStairsOnAShortedLosslessLine) {
  const StepResponse step = step_of(fixed_line, {{"step.duration", "6 ms"}});
  const double surge_ohm = std::sqrt(1e-3 / 10e-9);
  const double round_trip_s = 200.0 * std::sqrt(1e-3 * 10e-9);
  double worst = 0.0;
  ASSERT_EQ(step.time_s.size(), 300);
  for (std::size_t k = 0; k < step.time_s.size(); ++k) {
    const double trips = step.time_s[k] / round_trip_s;
    if (trips > 0.5 && std::abs(trips - std::round(trips)) * round_trip_s < 120e-6) continue;
    worst = std::max(
        worst, std::abs((step.current_a[k] * surge_ohm / (1.0 + (2.0 * std::floor(trips)))) - 1.0));
  }
  record_error("stairs", worst);
  EXPECT_LT(worst, 1e-4);
}

TEST(NetworkStep, MatchesNgspicesLossyLine) {
  const StepResponse step = step_of(R"(ports = ["p"]
branch = [{ from = "p", to = "a", inductance = "50 mH" }, { from = "b", to = "earth", resistance = "2 kohm" }]
section = [{ from = "a", to = "b", length = "100 km", resistance = "0.5 ohm/km", inductance = "1 mH/km", capacitance = "10 nF/km" }])",
                                    {{"step.duration", "3 ms"}});
  const Workspace folder;
  const Outcome run = run_ngspice(folder,
                                  "V1 p 0 pwl(0 0 1n 1)\nL1 p a 50m\nO1 a 0 b 0 lossy\nR1 b 0 2k\n"
                                  ".model lossy ltra r=0.5 l=1m c=10n len=100\n",
                                  "tran 20u 3m 0 1u\nlinearize\nwrdata i.txt i(v1)\n");
  const auto rows = wrdata_rows(folder, "i.txt");
  ASSERT_GE(rows.size(), 150U) << run.err;
  double error = 0.0;
  double size = 0.0;
  for (std::size_t k = 0; k < 150; ++k) {
    error += std::pow(step.current_a.at(k) + rows[k].at(1), 2);
    size += std::pow(rows[k][1], 2);
  }
  record_error("ngspice", std::sqrt(error / size));
  EXPECT_LT(std::sqrt(error / size), 1e-3);
}

/// The admittance on the imaginary axis is s times the transform of the step response.
TEST(NetworkStep, OfAFrequencyDependentLineTransformsBackToItsScan) {
  const std::string text = R"(ports = ["p"]
model = "zero-sequence"
branch = [{ from = "p", to = "a", resistance = "300 ohm", inductance = "50 mH" }]
section = [{ from = "a", to = "b", length = "30 km", line = "kepco-22.9kv" }])";
  const StepResponse step =
      step_of(text, {{"step.duration", "3.4 ms"}, {"step.time_step", "5 us"}});
  const FrequencyScan scan = scan_of(text, {{"scan.from", "100 Hz"}, {"scan.to", "2 kHz"}});
  ASSERT_EQ(scan.frequency_hz.size(), 12);
  double worst = 0.0;
  for (std::size_t k = 0; k < 12; ++k) {
    const Complex s = laplace_variable(scan.frequency_hz[k]);
    Complex sum;
    for (std::size_t n = 1; n < step.time_s.size(); ++n)
      sum += step.current_a[n] * std::exp(-s * step.time_s[n]);
    worst = std::max(worst, relative_error(s * sum * 5e-6, scan.admittance_s[k](0, 0)));
  }
  record_error("transform", worst);
  EXPECT_LT(worst, 2e-3);  // The trapezoidal rule, and the tail that is cut off.
}

TEST(NetworkStep, SaysWhatAStepResponseCannotHold) {
  const std::vector<Setting> brief{{"step.duration", "1 ms"}};
  EXPECT_THAT(
      codes_of(
          network_in(replaced(open_line, "tower-345kv", "cable-154kv"), brief, "step").warnings),
      Contains("not-causal"));
  EXPECT_THAT(fault_in(R"(ports = ["p"]
branch = [{ from = "p", to = "earth", capacitance = "2 uF" }, { from = "p", to = "earth", resistance = "9 ohm" }])",
                       brief, "step"),
              HasSubstr("about 2 uF at the port"));
  EXPECT_THAT(fault_in(open_line, {{"ports", "a,b"}}, "step"), HasSubstr("the network has 2"));
}

TEST(NetworkScan, IsTheOpenLinesTanhInEachSequence) {
  const Line line = load_line("kepco-22.9kv");
  for (const bool zero : {false, true}) {
    const FrequencyScan scan = scan_of(replaced(open_line, "tower-345kv", "kepco-22.9kv"),
                                       {{"model", zero ? "zero-sequence" : "positive-sequence"}});
    ASSERT_EQ(scan.frequency_hz.back(), 25e3);
    for (std::size_t k = 0; k < scan.frequency_hz.size(); ++k) {
      const SequenceValues values =
          compute(with(line, {{"frequency", exact_text(scan.frequency_hz[k]) + " Hz"}}))
              .sequence.at(0);
      const Complex z = zero ? values.z0_ohm_per_km : values.z1_ohm_per_km;
      const Complex y = 1e-6 * (zero ? values.y0_us_per_km : values.y1_us_per_km);
      const Complex gamma = std::sqrt(z * y);
      EXPECT_LT(relative_error(scan.admittance_s[k](0, 0), gamma / z * std::tanh(100.0 * gamma)),
                1e-8);
    }
  }
}

TEST(NetworkScan, InPhaseTermsIsTheLimitOfShortSections) {
  const FrequencyScan scan = scan_of(R"(ports = ["a"]
model = "phase"
section = [{ from = "a", to = "b", length = "20 km", line = "kepco-22.9kv" }])",
                                     {{"scan.to", "2 kHz"}});
  ASSERT_THAT(scan.ports, testing::ElementsAre("a.A", "a.B", "a.C"));
  const LineMatrices phase =
      compute(with(load_line("kepco-22.9kv"), {{"frequency", "2 kHz"}})).phase;
  constexpr int sections = 400;
  const ComplexMatrix half_y = phase.y_us_per_km * (10e-6 / sections);
  ComplexMatrix y(3, 3);
  for (int k = 0; k < sections; ++k)
    y = inverse(inverse(y + half_y) + phase.z_ohm_per_km * (20.0 / sections)) + half_y;
  EXPECT_LT(matrix_error(scan.admittance_s.back(), y), 1e-4);
}

TEST(NetworkScan, PutsCircuitsInParallelUnlessOneIsNamed) {
  const FrequencyScan both = scan_of(open_line, {{"section[1].circuit", "none"},
                                                 {"section[1].to", "earth"},
                                                 {"section[1].length", "1 km"},
                                                 {"scan.from", "60 Hz"},
                                                 {"model", "phase"}});
  const ComplexMatrix six = inverse(compute(load_line("tower-345kv")).phase.z_ohm_per_km);
  ComplexMatrix expected(3, 3);
  for (std::size_t k = 0; k < 36; ++k) expected((k / 6) % 3, k % 3) += six.entries()[k];
  EXPECT_LT(matrix_error(both.admittance_s.at(0), expected), 1e-5);
}

TEST(NetworkScan, OfAVeryLongLossyLineIsItsSurgeAdmittance) {
  const FrequencyScan scan = scan_of(
      fixed_line, {{"section[1].length", "1e5 km"}, {"section[1].resistance", "100 ohm/km"}});
  const Complex s = laplace_variable(25e3);
  EXPECT_LT(
      relative_error(scan.admittance_s.back()(0, 0), std::sqrt(s * 10e-9 / (100.0 + s * 1e-3))),
      1e-12);
}

TEST(NetworkSource, IsTheOpenLinesRiseInEveryModel) {
  const std::string text = R"(ports = ["b"]
frequency = "50 Hz"
source = [{ node = "a", voltage = "400 kV", angle = "10 deg", inductance = "40 mH" }]
[[section]]
from = "a"
to = "b"
length = "300 km"
inductance = "1 mH/km"
capacitance = "10 nF/km"
zero_sequence = { inductance = "3 mH/km", capacitance = "7 nF/km" })";
  const double angle = 100.0 * pi * 300.0 * std::sqrt(1e-11);
  for (const double henries : {0.04, 0.0}) {
    const double rise =
        1.0 / (std::cos(angle) - (100.0 * pi * henries * std::sin(angle) / std::sqrt(1e5)));
    for (const char* model : {"positive-sequence", "phase"}) {
      const TheveninSource source =
          network_in(text, {{"model", model}, {"source[1].inductance", exact_text(henries) + " H"}})
              .source.value_or(TheveninSource{});
      ASSERT_FALSE(source.voltage_v.empty());
      for (std::size_t k = 0; k < source.voltage_v.size(); ++k) {
        const double degrees = 10.0 - (120.0 * static_cast<double>(k));
        EXPECT_LT(relative_error(source.voltage_v[k],
                                 std::polar(rise * 400e3 / std::sqrt(3.0), degrees * pi / 180)),
                  1e-12);
      }
    }
  }
  EXPECT_FALSE(network_in(text, {{"model", "zero-sequence"}}).source);
}

TEST(NetworkFile, SaysWhatIsWrong) {
  const std::vector<std::pair<Setting, const char*>> slips{
      {{"ports", "buss"}, R"(Did you mean "bus")"},
      {{"ports", "bus,bus"}, "named twice"},
      {{"branch[1].from", "twon"}, R"(nothing but earth connects "twon")"},
      {{"branch[1].to", "eath"}, R"(nothing else is connected to "eath")"},
      {{"branch[1].resistance", "0"}, "no impedance"},
      {{"section[1].to", "grid"}, "both its ends"},
      {{"section[1].line", "tower-154kv"}, "would change nothing"},
      {{"section[1].capacitance", "none"}, "neither a line nor"},
      {{"section[1].lenght", "1 km"}, R"(Did you mean "length")"},
      {{"model", "phase"}, "zero_sequence = { inductance"},
      {{"frequency", "none"}, "needs the network's frequency"},
      {{"scan.to", "0.5 Hz"}, "Put to above from"},
      {{"step.duration", "1 ms"}, "--response step"}};
  for (const auto& [setting, message] : slips)
    EXPECT_THAT(fault_in(three_lines(), {setting}), HasSubstr(message));
  EXPECT_THAT(fault_in(open_line, {{"section[1].circuit", "3"}}),
              HasSubstr("no phase in circuit 3"));
  EXPECT_THAT(fault_in(open_line, {{"section[1].line", "ieee13-605"}}),
              HasSubstr(R"(model = "phase")"));
  EXPECT_THAT(fault_in(pole_text(), {}), HasSubstr("this is a line file"));
}

TEST(NetworkScan, WarnsOfWhatItLeavesOut) {
  const auto warned = [](const std::string& text, const Setting& setting) {
    return codes_of(network_in(text, {setting}).warnings);
  };
  EXPECT_THAT(warned(open_line, {"scan.to", "700 Hz"}), testing::IsEmpty());
  EXPECT_THAT(warned(open_line, {"scan.to", "800 Hz"}), Contains("idle-circuit"));
  EXPECT_THAT(warned(three_lines(), {"scan.from", "1 kHz"}), Contains("source-outside-scan"));
}

TEST(NetworkStep, AFitThatLacksItsResonancesDoesNotPass) {
  const EquivalentStudy study =
      study_equivalent(network_in(three_lines(), {{"step.duration", "40 ms"}}, "step"),
                       {.tolerance = 0.01, .order = 0});
  EXPECT_FALSE(study.equivalent.meets_tolerance);
  EXPECT_THAT(codes_of(study.warnings), Contains("step-fit-off"));
}

}  // namespace
}  // namespace lineconst::test
