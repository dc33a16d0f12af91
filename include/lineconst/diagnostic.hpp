#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace lineconst {

/// Where a value was written.
struct Location {
  std::string file{};     ///< Or the flag that gave the value.
  int line = 0;           ///< From 1; 0 if there is none.
  int column = 0;         ///< From 1, in characters.
  int length = 0;         ///< In characters.
  std::string excerpt{};  ///< The line's text.

  friend bool operator==(const Location&, const Location&) = default;
};

enum class Language : std::uint8_t { english, korean };

enum class Severity : std::uint8_t { warning, error };

/// A fault or a doubt in the input.
struct Diagnostic {
  Severity severity = Severity::error;
  std::string code{};  ///< Such as "overlap"; it stays the same when the wording changes.
  std::string path{};  ///< The field, such as "wire[2].height".
  std::vector<std::string> arguments{};  ///< The names and numbers in its message.
  std::string message{};                 ///< What is wrong, in English.
  std::string remedy{};                  ///< What to do about it.
  Location location{};
  std::string korean_message{};
  std::string korean_remedy{};

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

/// As a compiler would print it: position, message, the line with a caret, and the remedy.
[[nodiscard]] std::string to_text(const Diagnostic& diagnostic);
[[nodiscard]] std::string text_in(Language language, const Diagnostic& diagnostic);

/// Thrown for bad input, with every fault that was found.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Diagnostic> diagnostics);

  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace lineconst
