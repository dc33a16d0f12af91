// Standard output and standard error, and the line of progress that shares a terminal with them.
#pragma once

#include <condition_variable>
#include <mutex>
#include <streambuf>
#include <string>
#include <thread>

#include "lineconst/internal/message.hpp"

namespace lineconst::cli {

/// As a stream buffer, it is standard output. If standard error is a terminal, then from a second
/// after its start a line there shows the time that has passed, and any running Stage.
class Console : public std::streambuf {
 public:
  Console(std::string command, Language language);
  Console(const Console&) = delete;
  Console(Console&&) = delete;
  Console& operator=(const Console&) = delete;
  Console& operator=(Console&&) = delete;
  ~Console() override;

  /// Writes to standard error.
  void tell(const std::string& text);

 protected:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override;
  int_type overflow(int_type byte) override;
  int sync() override;

 private:
  void show_progress(const std::string& command, Voice say);
  void erase_progress();

  std::mutex mutex_;  ///< While a pager holds up a write, it also holds back the progress.
  std::condition_variable wake_;
  bool is_ending_ = false;
  bool shares_terminal_;
  bool has_written_ = false;
  bool is_within_line_ = false;
  std::size_t shown_columns_ = 0;
  std::thread clock_;
};

}  // namespace lineconst::cli
