#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/node.hpp"
#include "base/text.hpp"
#include "lineconst/diagnostic.hpp"

namespace lineconst {

/// The English of a diagnostic. Both texts may use its arguments, as {0}, {1} and so on.
struct Wording {
  std::string_view code;
  std::string_view message;
  std::string_view remedy;
};

/// What a diagnostic points at.
struct Subject {
  // NOLINTBEGIN(google-explicit-constructor): either stands for itself at a call.
  Subject(const Node& node) : position(node.position), path(node.path) {}
  Subject(Position where) : position(std::move(where)) {}
  // NOLINTEND(google-explicit-constructor)

  Position position;
  std::string path;
};

[[nodiscard]] Diagnostic make_diagnostic(Severity severity, const Subject& subject,
                                         const Wording& wording,
                                         std::vector<std::string> arguments);

/// Throws InputError for a fault after which nothing more can be read.
template <typename... Arguments>
[[noreturn]] void refuse(const Subject& subject, const Wording& wording,
                         const Arguments&... arguments) {
  throw InputError(
      {make_diagnostic(Severity::error, subject, wording, {argument_text(arguments)...})});
}

/// Collects diagnostics, so that all of a file's faults are reported at once.
class Log {
 public:
  template <typename... Arguments>
  void error(const Subject& subject, const Wording& wording, const Arguments&... arguments) {
    add(make_diagnostic(Severity::error, subject, wording, {argument_text(arguments)...}));
  }

  template <typename... Arguments>
  void warn(const Subject& subject, const Wording& wording, const Arguments&... arguments) {
    add(make_diagnostic(Severity::warning, subject, wording, {argument_text(arguments)...}));
  }

  /// Ignores a repeat. At 100 errors it gives up, and throws them.
  void add(Diagnostic diagnostic);
  void add(const std::vector<Diagnostic>& diagnostics);

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

  /// Throws InputError with the errors, in the order of their lines, if there are any.
  void throw_errors() const;

 private:
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace lineconst
