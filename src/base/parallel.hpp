#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

#include "lineconst/internal/progress.hpp"

namespace lineconst {

/// Calls task(i) for every i below `count`, on up to `threads` threads; 0 means one for each core.
/// Where there are no threads, as in a browser, it runs on the caller's. If tasks throw, the
/// exception of the lowest i is passed on. It counts its tasks in a Stage, which the caller may
/// name by starting one of its own.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& task);

/// Runs `foreground` on the caller's thread, and `background` at the same time on another. With
/// one thread, it runs them in that order. The foreground's exception is passed on first.
void run_beside(const std::function<void()>& background, const std::function<void()>& foreground,
                unsigned threads);

/// Makes results in parallel, `batch` at a time, and hands them over in order.
template <typename Result, typename Make, typename Take>
void stream_in_order(std::size_t count, std::size_t batch, unsigned threads, const Make& make,
                     const Take& take) {
  std::vector<Result> results;
  Stage stage({}, count);
  for (std::size_t first = 0; first < count; first += batch) {
    results.resize(std::min(batch, count - first));
    parallel_for(results.size(), threads, [&](std::size_t i) {
      results[i] = make(first + i);
      stage.advance();
    });
    for (const Result& result : results) take(result);
  }
}

/// How many results with this many conductors fit in some tens of megabytes.
[[nodiscard]] inline std::size_t batch_size(std::size_t conductors) {
  return std::clamp<std::size_t>(500'000 / ((conductors * conductors) + 1), 2, 1024);
}

}  // namespace lineconst
