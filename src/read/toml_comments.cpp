#include "read/toml_comments.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

struct TomlComment {
  std::string text;
  int line = 0;
  bool ends_a_line = false;  ///< Of keys; otherwise it has the line to itself.
};

/// Past the string that starts at `at`, in a text that is valid TOML.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  const char mark = text[at];
  const std::string quotes(text.substr(at).starts_with(std::string(3, mark)) ? 3 : 1, mark);
  for (at += quotes.size(); at < text.size() && !text.substr(at).starts_with(quotes); ++at) {
    if (mark == '"' && text[at] == '\\') ++at;
  }
  // A long string may end in quotes of its own.
  return quotes.size() == 1 ? at + 1 : std::min(text.find_first_not_of(mark, at), text.size());
}

std::vector<TomlComment> comments_in(std::string_view text) {
  std::vector<TomlComment> comments;
  int line = 1;
  for (std::size_t at = 0, end = 0; (end = text.find_first_of("#\"'", at)) != npos; at = end) {
    const std::size_t start = end;
    end = text[start] == '#' ? std::min(text.find('\n', start), text.size())
                             : end_of_string(text, start);
    const std::string_view passed = text.substr(at, end - at);
    line += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    if (text[start] != '#') continue;
    const std::size_t margin = text.rfind('\n', start) + 1;
    comments.push_back({std::string(text.substr(start, end - start)), line,
                        !trimmed(text.substr(margin, start - margin)).empty()});
  }
  return comments;
}

/// For each line of the original on which a key starts, the line where that key is written now.
void match_lines(const Node& original, const Node& edited, const Node& written,
                 std::map<int, int>& lines) {
  const bool is_list = edited.kind == Node::Kind::list;
  for (std::size_t k = 0; k < edited.children.size(); ++k) {
    const Node& own = edited.children[k];
    const auto was =
        std::find_if(original.children.begin(), original.children.end(), [&](const Node& other) {
          return is_list ? other.position.line == own.position.line &&
                               other.position.column == own.position.column
                         : other.key == own.key;
        });
    if (was == original.children.end() ||
        (is_list ? k >= written.children.size() : !written.has(own.key)))
      continue;
    const Node& now = is_list ? written.children[k] : written.peek(own.key);
    // A list of tables starts with its first entry, which may be another one now.
    if (own.kind != Node::Kind::list) lines.emplace(was->position.line, now.position.line);
    match_lines(*was, own, now, lines);
    if (own.kind == Node::Kind::list) lines.emplace(was->position.line, now.position.line);
  }
}

}  // namespace

std::string with_comments(const std::string& written, const Node& edited) {
  if (edited.is_derived || !edited.position.source) return written;
  const Node original = read_toml(edited.position.source);
  std::map<int, int> places;
  match_lines(original, edited, read_toml(std::make_shared<const Source>(Source{"", written})),
              places);
  const int first_key = original.children.empty() ? 0 : original.children.front().position.line;
  std::vector<std::string> lines = split(written, '\n');
  std::vector<std::string> above(lines.size());
  for (const TomlComment& comment : comments_in(edited.position.source->text)) {
    const auto place = places.lower_bound(comment.line);
    std::size_t k = place == places.end() ? lines.size() : static_cast<std::size_t>(place->second);
    if (comment.line < first_key) k = 1;
    if (comment.ends_a_line && places.contains(comment.line)) {
      lines.at(k - 1) += "  " + comment.text;
    } else {
      above.at(k - 1) += comment.text + '\n';
    }
  }
  for (std::size_t k = 0; k < lines.size(); ++k) lines[k].insert(0, above[k]);
  return joined(lines, "\n");
}

}  // namespace lineconst
