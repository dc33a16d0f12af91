#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/node.hpp"
#include "base/text.hpp"
#include "lineconst/diagnostic.hpp"

namespace lineconst {

/// The line of that position, as a diagnostic quotes it.
[[nodiscard]] std::string excerpt_at(const Position& at);

[[nodiscard]] Location location_at(const Position& at);

[[nodiscard]] Diagnostic make_diagnostic(Severity severity, const Subject& subject,
                                         const Message& message, Arguments arguments);

template <typename... Values>
[[nodiscard]] Diagnostic warning_at(const Subject& subject, const Message& message,
                                    const Values&... values) {
  return make_diagnostic(Severity::warning, subject, message, arguments_of(values...));
}

template <typename... Values>
[[nodiscard]] Diagnostic error_at(const Subject& subject, const Message& message,
                                  const Values&... values) {
  return make_diagnostic(Severity::error, subject, message, arguments_of(values...));
}

[[noreturn]] void refuse_with(const Subject& subject, const Message& message, Arguments arguments);

/// Throws InputError for a fault after which nothing more can be read.
template <typename... Values>
[[noreturn]] void refuse(const Subject& subject, const Message& message, const Values&... values) {
  refuse_with(subject, message, arguments_of(values...));
}

/// Collects diagnostics, so that all of a file's faults are reported at once.
class Log {
 public:
  template <typename... Values>
  void error(const Subject& subject, const Message& message, const Values&... values) {
    add(Severity::error, subject, message, arguments_of(values...));
  }

  template <typename... Values>
  void warn(const Subject& subject, const Message& message, const Values&... values) {
    add(Severity::warning, subject, message, arguments_of(values...));
  }

  /// Ignores a repeat. At 100 errors it gives up, and throws them.
  void add(Diagnostic diagnostic);
  void add(const std::vector<Diagnostic>& diagnostics);

  /// Enters something that the user gave, under the name by which a warning would list it.
  Given given(Given::Kind kind, const Subject& subject, std::string name,
              const Given& within = {}) {
    return account_.enter(kind, subject, std::move(name), within);
  }

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
  /// They end with what was given and has not been used, so ask when the reading is over.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

  /// Throws InputError with the errors, in the order of their lines, if there are any.
  void throw_errors() const;

 private:
  void add(Severity severity, const Subject& subject, const Message& message, Arguments arguments);

  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
  Account account_;
};

/// Why something failed, for results that hold without it.
[[nodiscard]] inline std::vector<Diagnostic> as_warnings(const InputError& error) {
  std::vector<Diagnostic> causes = error.diagnostics();
  for (Diagnostic& cause : causes) cause.severity = Severity::warning;
  return causes;
}

/// Runs `read`, and logs what it throws, so that one entry's fault does not hide the next one's.
template <typename Read>
void logging(Log& log, Read read) {
  try {
    read();
  } catch (const InputError& error) {
    log.add(error.diagnostics());
  }
}

}  // namespace lineconst
