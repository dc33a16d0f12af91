#include "cli/console.hpp"

#include <chrono>
#include <iostream>
#include <system_error>
#include <utility>

#include "cli/platform.hpp"
#include "lineconst/internal/progress.hpp"

namespace lineconst::cli {
namespace {

/// Not through std::cerr itself, which would flush std::cout.
void put_on_terminal(const std::string& text) {
  std::cerr.rdbuf()->sputn(text.data(), std::ssize(text));
  std::cerr.rdbuf()->pubsync();
}

}  // namespace

Console::Console(std::string command, Language language) : shares_terminal_(is_terminal(stdout)) {
  if (!is_terminal(stderr)) return;
  watch_stages();
  try {
    clock_ = std::thread(&Console::show_progress, this, std::move(command), Voice{language});
  } catch (const std::system_error&) {
    clock_ = {};  // The run can do without.
  }
}

Console::~Console() {
  if (!clock_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
    erase_progress();
  }
  wake_.notify_one();
  clock_.join();
}

void Console::show_progress(const std::string& command, Voice say) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto wait = 1000ms; !wake_.wait_for(lock, wait, [&] { return is_ending_; }); wait = 200ms) {
    if (is_within_line_) continue;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    shown_columns_ = terminal_columns() - 1;  // A full line may wrap.
    put_on_terminal('\r' +
                    progress_line(command, elapsed.count(), running_stages(), say, shown_columns_));
  }
}

void Console::erase_progress() {
  if (shown_columns_ > 0)
    put_on_terminal('\r' + std::string(std::exchange(shown_columns_, 0), ' ') + '\r');
}

void Console::tell(const std::string& text) {
  const std::scoped_lock lock(mutex_);
  erase_progress();
  std::cerr << text;
}

std::streamsize Console::xsputn(const char* bytes, std::streamsize count) {
  if (count == 0) return 0;
  const std::scoped_lock lock(mutex_);
  // The reader of a pipe may print on the same terminal.
  if (!std::exchange(has_written_, true) || shares_terminal_) erase_progress();
  is_within_line_ = shares_terminal_ && bytes[count - 1] != '\n';
  return std::cout.write(bytes, count) ? count : 0;
}

Console::int_type Console::overflow(int_type byte) {
  const char character = traits_type::to_char_type(byte);
  return xsputn(&character, 1) == 1 ? byte : traits_type::eof();
}

int Console::sync() {
  const std::scoped_lock lock(mutex_);
  return std::cout.flush() ? 0 : -1;
}

}  // namespace lineconst::cli
