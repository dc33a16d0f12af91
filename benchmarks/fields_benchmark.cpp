// The study of the 765 kV tower, with maps of two sizes.
#include <benchmark/benchmark.h>

#include "lineconst/fields.hpp"

namespace lineconst {
namespace {

void field_map(benchmark::State& state) {
  const Line line = load_line("tower-765kv");
  const FieldOptions options{.currents = balanced_currents(line, 3000.0),
                             .map_points = static_cast<std::size_t>(state.range(0))};
  for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(study_fields(line, options));
}

BENCHMARK(field_map)->Arg(0)->Arg(25'000)->Arg(250'000)->UseRealTime()->Unit(
    benchmark::kMillisecond);

}  // namespace
}  // namespace lineconst
