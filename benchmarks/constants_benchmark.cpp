// The works of works.hpp, each beside its baseline. A baseline also reports how far its Z0 is from
// the engine's, to show that the work is the same.
#include <benchmark/benchmark.h>

#include "engine/reduction/kron.hpp"
#include "line/resolve/resolve.hpp"
#include "math/instruction_set.hpp"
#include "textbook.hpp"
#include "works.hpp"

namespace lineconst {
namespace {

using works::Work;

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

/// The argument is the number of threads.
void engine(benchmark::State& state, const Work& (*make)(), InstructionSet most) {
  const Work& work = make();
  std::vector<BatchValues> results(work.count);
  state.counters["z0_difference"] = 0.0;  // The CSV reporter needs every counter in every run.
  limit_instruction_set(most);
  while (state.KeepRunning()) {
    compute_batch(work.line, work.columns, results, 1,
                  {.threads = static_cast<unsigned>(state.range(0))});
  }
  limit_instruction_set(InstructionSet::avx512);
}

void report_difference(benchmark::State& state, const Work& work, const std::vector<Complex>& z0) {
  std::vector<BatchValues> exact(z0.size());
  compute_batch(work.line, work.columns, exact);
  double worst = 0.0;
  for (std::size_t n = 0; n < z0.size(); ++n)
    worst = std::max(worst, std::abs(z0[n] / exact[n].z0_ohm_per_km - 1.0));
  state.counters["z0_difference"] = worst;
}

void a_baseline(benchmark::State& state) {
  const Work& work = works::a();
  std::vector<std::vector<textbook::Wire>> of_kind;
  for (const char* name : works::phase_conductors) {
    Line line = work.line;
    line.set("phase", name);
    of_kind.push_back(wires_of(line));
  }
  std::vector<std::size_t> kinds;
  kinds.reserve(work.count);
  for (const std::string& name : work.conductors) {
    const auto& names = works::phase_conductors;
    kinds.push_back(
        static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin()));
  }
  const std::vector<double> mains{60.0};
  std::vector<textbook::Wire> wires;
  std::vector<Complex> z0(work.count);
  while (state.KeepRunning()) {
    for (std::size_t n = 0; n < work.count; ++n) {
      wires = of_kind[kinds[n]];
      for (std::size_t k = 0; k < 5; ++k) {
        wires[k].x_m = work.columns[2 * k].numbers[n];
        wires[k].height_m = work.columns[(2 * k) + 1].numbers[n];
      }
      z0[n] = textbook::overhead(wires, 3, work.columns[10].numbers[n], mains)[0].z0_ohm_per_km;
    }
  }
  report_difference(state, work, z0);
}

void b_baseline(benchmark::State& state) {
  const Work& work = works::b();
  const std::vector<textbook::Wire> wires = wires_of(work.line);
  std::vector<Complex> z0;
  while (state.KeepRunning()) {
    z0.clear();
    for (const BatchValues& values : textbook::overhead(wires, 6, 100.0, work.numbers[0]))
      z0.push_back(values.z0_ohm_per_km);
  }
  report_difference(state, work, z0);
}

void c_baseline(benchmark::State& state) {
  const Work& work = works::c();
  std::vector<Complex> z0;
  while (state.KeepRunning()) z0 = textbook::buried(work.line, work.numbers[0]);
  report_difference(state, work, z0);
}

}  // namespace

// NOLINTBEGIN: the macros' own code.
#define LINECONST_WORK(name)                                           \
  BENCHMARK_CAPTURE(engine, name, works::name, InstructionSet::avx512) \
      ->Name(#name "_engine")                                          \
      ->Arg(1)                                                         \
      ->Arg(2)                                                         \
      ->UseRealTime();                                                 \
  BENCHMARK_CAPTURE(engine, name, works::name, InstructionSet::avx2)   \
      ->Name(#name "_avx2")                                            \
      ->Arg(1)                                                         \
      ->UseRealTime()

BENCHMARK(a_baseline)->UseRealTime();
BENCHMARK(b_baseline)->UseRealTime();
BENCHMARK(c_baseline)->UseRealTime();
LINECONST_WORK(a);
LINECONST_WORK(b);
LINECONST_WORK(c);
LINECONST_WORK(e);
// NOLINTEND

}  // namespace lineconst
