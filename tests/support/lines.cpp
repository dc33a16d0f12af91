#include "support/lines.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "base/text.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

constexpr const char* surroundings = R"(frequency = "60 Hz"
earth.resistivity = "100 ohm*m"
base = { power = "100 MVA", voltage = "22.9 kV" }
)";

}  // namespace

std::string pole_text() {
  return surroundings + std::string(R"(wire = [
  { phase = "A", conductor = "own", x = "-1.1 m", height = "12 m" },
  { phase = "B", conductor = "own", x = "0.4 m", height = "12 m" },
  { phase = "C", conductor = "own", x = "1.1 m", height = "12 m" },
  { phase = "N", conductor = "own", x = "0 m", height = "10.5 m" },
]
[conductors.own]
diameter = "18 mm"
gmr = "7.3 mm"
ac_resistance = "0.18 ohm/km"
)");
}

std::string trench_text() {
  return surroundings + std::string(R"(cable = [
  { phase = "A", type = "own", x = "-0.2 m", depth = "1.2 m" },
  { phase = "B", type = "own", x = "0 m", depth = "1.2 m" },
  { phase = "C", type = "own", x = "0.2 m", depth = "1.2 m" },
]
[cables.own]
layers = [
  { kind = "conductor", diameter = "14 mm", dc_resistance = "0.25 ohm/km" },
  { kind = "insulation", diameter = "29 mm", relative_permittivity = 2.3 },
  { kind = "wires", count = 13, wire_diameter = "1.6 mm", material = "copper" },
  { kind = "insulation", thickness = "2 mm", relative_permittivity = 2.3 },
]
)");
}

Line with(Line line, const Settings& settings) {
  for (const auto& [path, value] : settings) line.set(path, value);
  return line;
}

Line pole(const Settings& settings) { return with(parse_line(pole_text()), settings); }

LineConstants computed(const std::string& text, const Settings& settings) {
  return compute(with(parse_line(text), settings));
}

void expect_korean(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    EXPECT_NE(diagnostic.korean_message, "") << diagnostic.code;
    EXPECT_EQ(english_in(text_in(Language::korean, diagnostic)), "") << diagnostic.code;
  }
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    expect_korean(error.diagnostics());
    return error.what();
  }
  return {};
}

std::string error_in(const std::string& text, const Settings& settings) {
  return error_of([&] { static_cast<void>(computed(text, settings)); });
}

std::vector<std::string> codes_of(const std::vector<Diagnostic>& diagnostics) {
  expect_korean(diagnostics);
  std::vector<std::string> codes;
  codes.reserve(diagnostics.size());
  for (const Diagnostic& diagnostic : diagnostics) codes.push_back(diagnostic.code);
  return codes;
}

double relative_error(Complex actual, Complex expected) {
  return std::abs(actual - expected) / std::abs(expected);
}

double matrix_error(const ComplexMatrix& actual, const ComplexMatrix& expected) {
  constexpr double infinite = std::numeric_limits<double>::infinity();
  if (actual.rows() != expected.rows() || actual.columns() != expected.columns()) return infinite;
  double difference = 0.0;
  double largest = 0.0;
  for (std::size_t k = 0; k < expected.entries().size(); ++k) {
    const double apart = std::abs(actual.entries()[k] - expected.entries()[k]);
    if (std::isnan(apart)) return infinite;
    difference = std::max(difference, apart);
    largest = std::max(largest, std::abs(expected.entries()[k]));
  }
  return difference / largest;
}

void record_error(const std::string& name, double error) {
  testing::Test::RecordProperty(name, significant_text(error, 2));
}

}  // namespace lineconst::test
