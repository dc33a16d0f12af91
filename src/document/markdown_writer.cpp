#include <ostream>

#include "base/text.hpp"
#include "document/blocks.hpp"
#include "document/writers.hpp"

namespace lineconst {
namespace {

std::string without_markup(const std::string& text) {
  std::string safe;
  for (const char c : printable(text)) {
    if (c == '<' || c == '&') {
      safe += c == '<' ? "&lt;" : "&amp;";  // Not every renderer honours a backslash before these.
      continue;
    }
    if (std::string_view("\\`*_[]|~$").find(c) != std::string_view::npos) safe += '\\';
    safe += c;
  }
  return safe;
}

void write_markdown_block(std::ostream& out, const HeldBlock& block) {
  if (!block.title.empty())
    out << (block.depth == 0 ? "## " : "### ") << without_markup(block.title) << "\n\n";
  for (const HeldColumn& fact : block.facts)
    out << "- " << without_markup(fact.heading + ": " + fact.stated()) << '\n';
  for (const std::string& sentence : block.sentences)
    out << "- " << without_markup(sentence) << '\n';
  if (block.columns.empty()) return;
  if (!block.facts.empty()) out << '\n';
  std::vector<std::string> lines(block.columns.front().size() + 2, "|");
  for (const HeldColumn& column : block.columns) {
    lines[0] += " " + without_markup(column.title()) + " |";
    lines[1] += column.has_numbers() ? "--:|" : "---|";
    std::size_t row = 2;
    for (const std::string& text : column.texts())
      lines.at(row++) += " " + without_markup(text) + " |";
  }
  for (const std::string& line : lines) out << line << '\n';
}

}  // namespace

void write_markdown(std::ostream& out, const Document& document, const Voice& say) {
  const char* gap = "";
  const auto write = [&](const HeldBlock& block) {
    write_markdown_block(out << std::exchange(gap, "\n"), block);
  };
  lay_out(document, in_text, say, write);
  for (const HeldBlock& block : remark_blocks(document, say)) write(block);
}

}  // namespace lineconst
