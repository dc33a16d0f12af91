// The works of works.hpp on one thread, with nothing but the library, so that it also builds for
// Windows.
#include <algorithm>
#include <chrono>
#include <iostream>

#include "works.hpp"

namespace {

/// The least of five runs.
double milliseconds(const lineconst::works::Work& work) {
  using Clock = std::chrono::steady_clock;
  std::vector<lineconst::BatchValues> results(work.count);
  std::chrono::duration<double, std::milli> least(1e300);
  for (int run = 0; run < 5; ++run) {
    const Clock::time_point start = Clock::now();
    compute_batch(work.line, work.columns, results, 1, {.threads = 1});
    least = std::min<decltype(least)>(least, Clock::now() - start);
  }
  return least.count();
}

}  // namespace

int main() {
  namespace works = lineconst::works;
  try {
    std::cout << "A " << milliseconds(works::a()) << " ms, B " << milliseconds(works::b())
              << " ms, C " << milliseconds(works::c()) << " ms, E " << milliseconds(works::e())
              << " ms\n";
  } catch (const std::exception& error) {
    std::cerr << error.what();
    return 1;
  }
}
