#include "base/log.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace lineconst {
namespace {

constexpr std::size_t most_diagnostics = 100;
constexpr std::size_t longest_quote = 240;  // characters

std::string shortened(std::string_view text) {
  const auto characters = characters_of(text.substr(0, 4 * (longest_quote + 1)));
  if (characters.size() <= longest_quote) return std::string(text);
  const auto end = static_cast<std::size_t>(characters[longest_quote].data() - text.data());
  return std::string(text.substr(0, end)) + "...";
}

std::string caret_line(const Location& location) {
  std::string line;
  int column = 1;
  for (const std::string_view character : characters_of(location.excerpt)) {
    if (column >= location.column + std::max(location.length, 1)) break;
    line.append(display_width(character), column < location.column ? ' ' : '~');
    ++column;
  }
  const std::size_t first = line.find('~');
  return first == std::string::npos ? line + '^' : line.replace(first, 1, "^");
}

std::string all_as_text(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += to_text(diagnostic);
  return text;
}

}  // namespace

std::string excerpt_at(const Position& at) {
  if (!at.source || at.line < 1) return {};
  std::string_view text = at.source->text;
  for (int skipped = 1; skipped < at.line; ++skipped) {
    const std::size_t end = text.find('\n');
    if (end == npos) return {};
    text.remove_prefix(end + 1);
  }
  return shortened(text.substr(0, text.find('\n')));
}

std::string to_text(const Diagnostic& diagnostic) { return text_in(Language::english, diagnostic); }

std::string text_in(Language language, const Diagnostic& diagnostic) {
  const Voice say{language};
  const Location& at = diagnostic.location;
  std::string head = at.file;
  if (at.line > 0) head += filled(":{0}", at.line);
  if (at.column > 0) head += filled(":{0}", at.column);
  if (!head.empty()) head += ": ";
  head += diagnostic.severity == Severity::error ? say({"error: ", "오류: "})
                                                 : say({"warning: ", "경고: "});
  if (!diagnostic.path.empty()) head += diagnostic.path + ": ";
  std::string text = printable(head + say(message_of(diagnostic))) + "\n";
  if (!at.excerpt.empty()) {
    const std::string gutter = filled("   {0} ", at.line);
    text += gutter + "| " + printable(at.excerpt) + "\n";
    if (at.column > 0) text += std::string(gutter.size(), ' ') + "| " + caret_line(at) + "\n";
  }
  if (!diagnostic.remedy.empty()) text += "  " + printable(say(remedy_of(diagnostic))) + "\n";
  return text;
}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(all_as_text(diagnostics)), diagnostics_(std::move(diagnostics)) {}

Location location_at(const Position& at) {
  Location location{.line = at.line, .column = at.column, .length = at.length};
  if (!at.source) return location;
  location.file = at.source->name;
  if (at.cell_column > 0) {
    const auto column = static_cast<std::size_t>(at.cell_column) - 1;
    location.file += ':' + column_letters(column) + std::to_string(at.cell_row);
  }
  location.excerpt = excerpt_at(at);
  return location;
}

Diagnostic make_diagnostic(Severity severity, const Subject& subject, const Message& message,
                           Arguments arguments) {
  std::vector<Text> texts;
  for (const Argument& argument : arguments) {
    texts.push_back(sentence(shortened(argument.in(Language::english)),
                             shortened(argument.in(Language::korean))));
  }
  const std::vector<Argument> quoted(texts.begin(), texts.end());
  Text text = word_with(message.text, quoted);
  Text remedy = word_with(message.remedy, quoted);
  Diagnostic diagnostic{.severity = severity,
                        .code = std::string(message.code),
                        .path = shortened(subject.path),
                        .message = std::move(text.english),
                        .remedy = std::move(remedy.english),
                        .location = location_at(subject.position),
                        .korean_message = std::move(text.korean),
                        .korean_remedy = std::move(remedy.korean)};
  for (Text& each : texts) diagnostic.arguments.push_back(std::move(each.english));
  return diagnostic;
}

void refuse_with(const Subject& subject, const Message& message, Arguments arguments) {
  throw InputError({make_diagnostic(Severity::error, subject, message, arguments)});
}

void Log::add(Severity severity, const Subject& subject, const Message& message,
              Arguments arguments) {
  add(make_diagnostic(severity, subject, message, arguments));
}

void Log::add(Diagnostic diagnostic) {
  std::vector<Diagnostic>& list = diagnostic.severity == Severity::error ? errors_ : warnings_;
  const bool repeat = std::any_of(list.begin(), list.end(), [&](const Diagnostic& other) {
    return other.message == diagnostic.message && other.location == diagnostic.location;
  });
  if (!repeat && list.size() < most_diagnostics) list.push_back(std::move(diagnostic));
  if (errors_.size() == most_diagnostics) throw_errors();
}

void Log::add(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) add(diagnostic);
}

std::vector<Diagnostic> Log::warnings() const {
  std::vector<Diagnostic> all = warnings_;
  for (Diagnostic& unused : account_.unused()) {
    if (std::find(all.begin(), all.end(), unused) == all.end()) all.push_back(std::move(unused));
  }
  return all;
}

void Log::throw_errors() const {
  if (errors_.empty()) return;
  std::vector<Diagnostic> sorted = errors_;
  std::stable_sort(sorted.begin(), sorted.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.location.file, a.location.line) < std::tie(b.location.file, b.location.line);
  });
  throw InputError(std::move(sorted));
}

}  // namespace lineconst
