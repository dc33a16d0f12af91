#include "document/markdown_writer.hpp"

#include <ostream>

#include "base/text.hpp"
#include "document/held_table.hpp"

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

void write_markdown(std::ostream& out, const HeldTable& table) {
  if (!table.title.empty()) out << "\n**" << without_markup(table.title) << "**\n\n";
  for (const Field& fact : table.facts) {
    out << "- " << without_markup(fact.column.heading) << ": "
        << without_markup(std::string(trimmed(plain_text(fact.cell) + " " + fact.column.unit)))
        << '\n';
  }
  if (table.columns.empty()) return;
  if (!table.facts.empty()) out << '\n';
  std::vector<std::string> lines(table.columns.front().size() + 2, "|");
  for (const HeldColumn& column : table.columns) {
    lines[0] += " " + without_markup(column.title()) + " |";
    lines[1] += column.has_numbers() ? "--:|" : "---|";
    const std::vector<std::string> texts = column.texts();
    for (std::size_t row = 0; row < texts.size(); ++row) {
      lines.at(row + 2) += " " + without_markup(texts[row]) + " |";
    }
  }
  for (const std::string& line : lines) out << line << '\n';
}

}  // namespace

std::unique_ptr<TableWriter> make_markdown_writer(std::ostream& out) {
  return make_printing_writer(out, write_markdown);
}

}  // namespace lineconst
