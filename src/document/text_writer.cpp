#include <ostream>

#include "base/text.hpp"
#include "document/blocks.hpp"
#include "document/writers.hpp"

namespace lineconst {
namespace {

/// One column of a grid, from the top down.
struct Strip {
  std::vector<std::string> texts{};
  bool to_the_right = false;
};

void write_grid(std::ostream& out, const std::vector<Strip>& strips) {
  std::vector<std::size_t> widths;
  for (const Strip& strip : strips) {
    std::size_t& width = widths.emplace_back();
    for (const std::string& text : strip.texts) width = std::max(width, display_width(text));
  }
  for (std::size_t row = 0; !strips.empty() && row < strips.front().texts.size(); ++row) {
    std::string line;
    for (std::size_t k = 0; k < strips.size(); ++k) {
      const std::string& text = strips[k].texts[row];
      const std::string padding(widths[k] - display_width(text), ' ');
      line += "  " + (strips[k].to_the_right ? padding + text : text + padding);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) out << printable(line) << '\n';
  }
}

void write_item(std::ostream& out, const std::string& sentence) {
  constexpr std::size_t width = 96;
  std::string line = "  -";
  for (const std::string& word : split(sentence, ' ')) {
    if (display_width(line) + display_width(word) >= width)
      out << std::exchange(line, "   ") << '\n';
    line.append(" ").append(word);
  }
  out << line << '\n';
}

void write_block(std::ostream& out, const HeldBlock& block) {
  if (!block.title.empty()) out << printable(block.title) << '\n';
  std::vector<Strip> strips(2);
  for (const HeldColumn& fact : block.facts) {
    strips[0].texts.push_back(fact.heading);
    strips[1].texts.push_back(fact.stated());
  }
  write_grid(out, strips);
  if (!block.facts.empty() && !block.columns.empty()) out << '\n';
  strips.clear();
  for (const HeldColumn& column : block.columns) {
    Strip& strip = strips.emplace_back(Strip{column.texts(), column.has_numbers()});
    strip.texts.insert(strip.texts.begin(), {column.heading, column.unit});
  }
  write_grid(out, strips);
  for (const std::string& sentence : block.sentences) {
    if (block.title.empty()) {
      out << printable(sentence) << '\n';
    } else {
      write_item(out, printable(sentence));
    }
  }
}

}  // namespace

void write_text(std::ostream& out, const Document& document, const Voice& say) {
  const char* gap = "";
  lay_out(document, in_text, say,
          [&](const HeldBlock& block) { write_block(out << std::exchange(gap, "\n"), block); });
}

}  // namespace lineconst
