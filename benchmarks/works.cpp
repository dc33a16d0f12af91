#include "works.hpp"

#include <cmath>
#include <random>

namespace lineconst::works {
namespace {

constexpr std::size_t pole_count = 1'000'000;

/// The same numbers in each run.
std::mt19937_64& generator() {
  static std::mt19937_64 engine(1);  // NOLINT(bugprone-random-generator-seed)
  return engine;
}

std::vector<double>& add_column(Work& work, const std::string& path, const char* unit, double least,
                                double most) {
  std::uniform_real_distribution<double> between(least, most);
  std::vector<double>& numbers = work.numbers.emplace_back(work.count);
  for (double& number : numbers) number = between(generator());
  work.columns.push_back({.path = path, .unit = unit, .numbers = numbers});
  return numbers;
}

Work swept(const Line& line) {
  Work work{.line = line, .count = 1000};
  work.columns.push_back({.path = "frequency",
                          .unit = "Hz",
                          .numbers = work.numbers.emplace_back(frequency_range(0.1, 1e7, 1000))});
  return work;
}

Work moved_poles() {
  Work work{.line = load_line("kepco-22.9kv"), .count = pole_count};
  for (const char* wire : {"wire[1]", "wire[2]", "wire[3]", "wire[4]", "wire[5]"}) {
    for (const char* key : {".x", ".height"}) {
      const std::string path = std::string(wire) + key;
      const double own = std::stod(work.line.get(path).value_or(""));
      add_column(work, path, "m", own - 0.2, own + 0.2);
    }
  }
  for (double& number : add_column(work, "earth.resistivity", "ohm*m", 1.0, 3.0))
    number = std::pow(10.0, number);
  for (std::size_t n = 0; n < pole_count; ++n)
    work.conductors.emplace_back(phase_conductors.at(generator()() % phase_conductors.size()));
  work.columns.push_back({.path = "phase", .texts = work.conductors});
  return work;
}

Work warmed_poles() {
  Work work{.line = load_line("kepco-22.9kv"), .count = pole_count};
  work.line.set("conductors.own.material", "aluminium");
  work.line.set("conductors.own.inner_diameter", "7.8 mm");
  work.line.set("phase", "own");
  add_column(work, "temperature", "degC", 0.0, 90.0);
  add_column(work, "wire.*.sag", "m", 0.2, 1.5);
  add_column(work, "conductors.own.diameter", "mm", 16.0, 22.0);
  add_column(work, "conductors.own.dc_resistance", "ohm/km", 0.12, 0.3);
  return work;
}

}  // namespace

const Work& a() {
  static const Work work = moved_poles();
  return work;
}

const Work& b() {
  static const Work work = swept(load_line("tower-345kv"));
  return work;
}

const Work& c() {
  static const Work work = swept(parse_line(R"(
    frequency = "60 Hz"
    earth.resistivity = "100 ohm*m"
    laying = [{ formation = "flat", type = "coax", spacing = "0.3 m", x = "0 m", depth = "1 m" }]
    cables.coax.layers = [
      { kind = "conductor", diameter = "38 mm", resistivity = "1.72e-8 ohm*m" },
      { kind = "insulation", diameter = "69 mm", relative_permittivity = 2.3 },
      { kind = "conductor", diameter = "77 mm", resistivity = "2.1e-7 ohm*m" },
      { kind = "insulation", diameter = "85 mm", relative_permittivity = 3.5 },
    ])"));
  return work;
}

const Work& e() {
  static const Work work = warmed_poles();
  return work;
}

}  // namespace lineconst::works
