#include "base/parallel.hpp"

#include <atomic>
#include <exception>
#include <future>
#include <system_error>
#include <thread>

namespace lineconst {

void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& task) {
  static const unsigned cores = std::thread::hardware_concurrency();
  if (threads == 0) threads = cores;
  std::vector<std::exception_ptr> failures(count);
  std::atomic<std::size_t> next = 0;
  Stage stage({}, count);
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) {
      try {
        task(i);
      } catch (...) {
        failures[i] = std::current_exception();
      }
      stage.advance();
    }
  };
  std::vector<std::thread> helpers;
  while (helpers.size() + 1 < std::min<std::size_t>(threads, count)) {
    try {
      helpers.emplace_back(work);
    } catch (const std::system_error&) {
      break;  // The threads that did start share the work.
    }
  }
  work();
  for (std::thread& helper : helpers) helper.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

void run_beside(const std::function<void()>& background, const std::function<void()>& foreground,
                unsigned threads) {
  // Not std::async, which never returns under Emscripten when its thread cannot start.
  std::packaged_task<void()> task(background);
  std::thread other;
  try {
    if (threads != 1) other = std::thread(std::ref(task));
  } catch (const std::system_error&) {
    other = {};  // There are no threads here.
  }
  try {
    foreground();
  } catch (...) {
    if (other.joinable()) other.join();
    throw;
  }
  if (other.joinable()) {
    other.join();
  } else {
    task();
  }
  task.get_future().get();
}

}  // namespace lineconst
