// Where results and warnings go.
#pragma once

#include <chrono>

#include "lineconst/internal/registry.hpp"

namespace lineconst::cli {

/// -o and --lang, and --format for a study that has several.
[[nodiscard]] Options output_options(bool with_format);

/// That of --format, or of the extension of -o. Throws InputError if they do not suit the study.
[[nodiscard]] Format format_of(const StudyKind& study, const Request& request);

/// For Request::read_file. It reads each file once, as a pipe needs, and keeps it from being
/// written over.
[[nodiscard]] std::optional<std::string> read_input(const std::string& path);

/// Runs `write` on standard output, or on the file of -o, which appears whole or not at all and
/// is never one of the inputs. A CSV file that is not all ASCII starts with a byte-order mark,
/// without which Excel misreads it.
void write_output(const Request& request, const std::function<void(std::ostream&)>& write);

/// One file goes where -o says. Several go into the folder that it names.
void write_files(const Request& request, const std::vector<ExportedFile>& files);

/// Shows the share that is done on a terminal's last line, once a run has taken a second.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine(ProgressLine&&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ProgressLine& operator=(ProgressLine&&) = delete;
  ~ProgressLine();

  void show(double share);

 private:
  bool on_terminal_;
  std::chrono::steady_clock::time_point due_;
  bool shown_ = false;
};

}  // namespace lineconst::cli
