// A sweep over the wideband earth, beside one over that of Carson, on one thread.
#include <benchmark/benchmark.h>

#include "lineconst/constants.hpp"

namespace lineconst {
namespace {

void earth_sweep(benchmark::State& state, const char* name, const char* model) {
  Line line = load_line(name);
  line.set("earth.model", model);
  if (std::string_view(model) == "wideband") line.set("earth.soil", "alipio-visacro");
  const std::vector<double> frequencies = frequency_range(0.1, 1e7, 1000);
  for ([[maybe_unused]] auto pass : state) {
    sweep(line, frequencies, [](const LineConstants& result) { benchmark::DoNotOptimize(&result); },
          {.threads = 1});
  }
}

BENCHMARK_CAPTURE(earth_sweep, pole_carson, "kepco-22.9kv", "carson")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(earth_sweep, pole_wideband, "kepco-22.9kv", "wideband")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(earth_sweep, tower_carson, "tower-345kv", "carson")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(earth_sweep, tower_wideband, "tower-345kv", "wideband")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(earth_sweep, cables_carson, "cable-trefoil", "carson")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(earth_sweep, cables_wideband, "cable-trefoil", "wideband")
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace lineconst
