#include <cmath>

#include "base/parallel.hpp"
#include "line/constants/line_constants.hpp"
#include "line/input/line_schema.hpp"

namespace lineconst {
namespace {

constexpr long long most_sweep_points = 1'000'000;

void check_frequency(double frequency_hz) {
  if (frequency_hz >= lowest_frequency_hz && frequency_hz <= highest_frequency_hz) return;
  refuse(
      position_named("sweep"),
      {"sweep-frequency", "{0} Hz is outside the range {1} Hz to {2} Hz",
       "For DC, use a low frequency such as 0.001 Hz.", "{0} Hz는 {1} Hz~{2} Hz의 범위를 벗어난다",
       "직류는 0.001 Hz처럼 낮은 주파수로 계산한다."},
      frequency_hz, lowest_frequency_hz, highest_frequency_hz);
}

}  // namespace

std::vector<double> frequency_range(double from_hz, double to_hz, long long points,
                                    bool logarithmic) {
  check_frequency(from_hz);
  check_frequency(to_hz);
  const long long fewest = from_hz == to_hz ? 1 : 2;
  if (points < fewest || points > most_sweep_points) {
    refuse(position_named("sweep"),
           {"sweep-points", "a sweep cannot have {0} points", "Ask for {1} to {2}.",
            "주파수 점의 수는 {0}개일 수 없다", "{1}~{2}개로 지정한다."},
           points, fewest, most_sweep_points);
  }
  std::vector<double> frequencies;
  const auto steps = static_cast<double>(points - 1);
  for (long long k = 0; k + 1 < points; ++k) {
    // In powers of ten, so that whole decades come out exact.
    const auto done = static_cast<double>(k);
    frequencies.push_back(logarithmic
                              ? from_hz * std::pow(10.0, std::log10(to_hz / from_hz) * done / steps)
                              : from_hz + ((to_hz - from_hz) * done / steps));
  }
  frequencies.push_back(to_hz);
  return frequencies;
}

void sweep(const Line& line, const std::vector<double>& frequencies_hz, const ConstantsSink& sink,
           const ComputeOptions& options) {
  for (const double frequency : frequencies_hz) check_frequency(frequency);
  const Stage stage({"frequencies", "주파수별 계산"});
  Line swept = line;
  if (!line.spec().root.has("frequency")) swept.set("frequency", "60 Hz");  // It goes unused.
  const ResolvedLine resolved = resolve(swept.spec());
  const Plan plan = prepare(resolved.section);
  const ConstantsMaker maker(resolved, plan, options);
  // Whole blocks to a task, but enough tasks for the threads when each frequency is slow.
  const std::size_t block = Pipeline::block_size(plan);
  const std::size_t share = std::clamp<std::size_t>(frequencies_hz.size() / 4, 1, block);
  stream_in_order<std::vector<LineConstants>>(
      (frequencies_hz.size() + share - 1) / share,
      std::max<std::size_t>(batch_size(plan.section.bodies.size()) / share, 2), options.threads,
      [&](std::size_t task) {
        const std::span<const double> rest = std::span(frequencies_hz).subspan(task * share);
        return maker.at(rest.first(std::min(share, rest.size())));
      },
      [&](const std::vector<LineConstants>& results) {
        for (const LineConstants& result : results) sink(result);
      });
}

}  // namespace lineconst
