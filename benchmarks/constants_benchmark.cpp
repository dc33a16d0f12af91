// A: a million poles. B: a tower over frequency. C: buried cables over frequency.
// Each baseline also reports how far its Z0 is from the engine's, to show that the work is the
// same.
#include <benchmark/benchmark.h>

#include <random>

#include "engine/reduction/kron.hpp"
#include "line/resolve/resolve.hpp"
#include "textbook.hpp"

namespace lineconst {
namespace {

constexpr std::size_t pole_count = 1'000'000;

std::vector<textbook::Wire> wires_of(const Line& line) {
  const std::vector<Body> bodies = resolve(line.spec()).section.bodies;
  const Terminals terminals = terminals_of(bodies);
  std::vector<textbook::Wire> wires;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const Tube& tube = bodies[i].metal.tube;
    const auto row = terminals.row_of[i];
    wires.push_back({bodies[i].x_m, bodies[i].y_m, tube.outer_radius_m, tube.area_m2(),
                     tube.resistance_ohm_per_m(), row ? static_cast<int>(*row) : -1});
  }
  return wires;
}

/// Every position, the earth and the phase conductor differ from pole to pole.
struct Poles {
  Line line = load_line("kepco-22.9kv");
  std::array<std::vector<double>, 11> numbers{};  ///< x and height of each wire, then the earth.
  std::vector<std::string> conductors{};
  std::vector<std::size_t> kinds{};
  std::vector<std::vector<textbook::Wire>> wires{};  ///< For each kind of conductor.

  Poles() {
    const std::array<std::string, 4> names{"KS ACSR 58", "KS ACSR 95", "KS ACSR 160",
                                           "KS ACSR 240"};
    for (const std::string& name : names) {
      Line kind = line;
      kind.set("phase", name);
      wires.push_back(wires_of(kind));
    }
    std::mt19937_64 engine(1);  // NOLINT(bugprone-random-generator-seed): the same work each run.
    std::uniform_real_distribution<double> shift(-0.2, 0.2);
    for (std::size_t n = 0; n < pole_count; ++n) {
      for (std::size_t k = 0; k < 5; ++k) {
        numbers.at(2 * k).push_back(wires[0][k].x_m + shift(engine));
        numbers.at((2 * k) + 1).push_back(wires[0][k].height_m + shift(engine));
      }
      numbers.back().push_back(100.0 * std::pow(10.0, 5.0 * shift(engine)));
      kinds.push_back(engine() % names.size());
      conductors.push_back(names.at(kinds.back()));
    }
  }

  [[nodiscard]] std::vector<BatchColumn> columns() const {
    std::vector<BatchColumn> all{
        {.path = "phase", .texts = conductors},
        {.path = "earth.resistivity", .unit = "ohm*m", .numbers = numbers.back()}};
    for (std::size_t k = 0; k < 10; ++k) {
      const std::string path =
          "wire[" + std::to_string((k / 2) + 1) + (k % 2 == 0 ? "].x" : "].height");
      all.push_back({.path = path, .unit = "m", .numbers = numbers.at(k)});
    }
    return all;
  }
};

const Poles& poles() {
  static const Poles all;
  return all;
}

const std::vector<double>& frequencies() {
  static const std::vector<double> all = frequency_range(0.1, 1e7, 1000);
  return all;
}

Line cables() {
  return parse_line(R"(
    frequency = "60 Hz"
    earth.resistivity = "100 ohm*m"
    laying = [{ formation = "flat", type = "coax", spacing = "0.3 m", x = "0 m", depth = "1 m" }]
    cables.coax.layers = [
      { kind = "conductor", diameter = "38 mm", resistivity = "1.72e-8 ohm*m" },
      { kind = "insulation", diameter = "69 mm", relative_permittivity = 2.3 },
      { kind = "conductor", diameter = "77 mm", resistivity = "2.1e-7 ohm*m" },
      { kind = "insulation", diameter = "85 mm", relative_permittivity = 3.5 },
    ])");
}

std::vector<BatchColumn> swept() {
  return {{.path = "frequency", .unit = "Hz", .numbers = frequencies()}};
}

void run_engine(benchmark::State& state, const Line& line, const std::vector<BatchColumn>& columns,
                std::size_t count) {
  std::vector<BatchValues> results(count);
  state.counters["z0_difference"] = 0.0;  // The CSV reporter needs every counter in every run.
  while (state.KeepRunning()) {
    compute_batch(line, columns, results, 1, {.threads = static_cast<unsigned>(state.range(0))});
  }
}

void report_difference(benchmark::State& state, const Line& line,
                       const std::vector<BatchColumn>& columns, const std::vector<Complex>& z0) {
  std::vector<BatchValues> exact(z0.size());
  compute_batch(line, columns, exact);
  double worst = 0.0;
  for (std::size_t n = 0; n < z0.size(); ++n)
    worst = std::max(worst, std::abs(z0[n] / exact[n].z0_ohm_per_km - 1.0));
  state.counters["z0_difference"] = worst;
}

void a_engine(benchmark::State& state) {
  run_engine(state, poles().line, poles().columns(), pole_count);
}
void b_engine(benchmark::State& state) {
  run_engine(state, load_line("tower-345kv"), swept(), frequencies().size());
}
void c_engine(benchmark::State& state) {
  run_engine(state, cables(), swept(), frequencies().size());
}

void a_baseline(benchmark::State& state) {
  const Poles& all = poles();
  const std::vector<double> mains{60.0};
  std::vector<textbook::Wire> wires;
  std::vector<Complex> z0(pole_count);
  while (state.KeepRunning()) {
    for (std::size_t n = 0; n < pole_count; ++n) {
      wires = all.wires[all.kinds[n]];
      for (std::size_t k = 0; k < 5; ++k) {
        wires[k].x_m = all.numbers.at(2 * k)[n];
        wires[k].height_m = all.numbers.at((2 * k) + 1)[n];
      }
      z0[n] = textbook::overhead(wires, 3, all.numbers.back()[n], mains)[0].z0_ohm_per_km;
    }
  }
  report_difference(state, all.line, all.columns(), z0);
}

void b_baseline(benchmark::State& state) {
  const Line tower = load_line("tower-345kv");
  const std::vector<textbook::Wire> wires = wires_of(tower);
  std::vector<Complex> z0;
  while (state.KeepRunning()) {
    z0.clear();
    for (const BatchValues& values : textbook::overhead(wires, 6, 100.0, frequencies()))
      z0.push_back(values.z0_ohm_per_km);
  }
  report_difference(state, tower, swept(), z0);
}

void c_baseline(benchmark::State& state) {
  const Line line = cables();
  std::vector<Complex> z0;
  while (state.KeepRunning()) z0 = textbook::buried(line, frequencies());
  report_difference(state, line, swept(), z0);
}

}  // namespace

// NOLINTBEGIN: the macros' own code.
BENCHMARK(a_baseline)->UseRealTime();
BENCHMARK(a_engine)->Arg(1)->Arg(2)->UseRealTime();
BENCHMARK(b_baseline)->UseRealTime();
BENCHMARK(b_engine)->Arg(1)->Arg(2)->UseRealTime();
BENCHMARK(c_baseline)->UseRealTime();
BENCHMARK(c_engine)->Arg(1)->Arg(2)->UseRealTime();
// NOLINTEND

}  // namespace lineconst
