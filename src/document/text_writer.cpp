#include "document/text_writer.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "base/text.hpp"
#include "document/held_table.hpp"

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

void write_held(std::ostream& out, const HeldTable& table) {
  if (!table.title.empty()) out << '\n' << printable(table.title) << '\n';
  write_facts(out, table.facts);
  if (!table.facts.empty()) out << '\n';
  std::vector<Strip> strips;
  for (const HeldColumn& held : table.columns) {
    const Column& column = held.column();
    Strip strip{.texts = held.texts(), .to_the_right = held.has_numbers()};
    strip.texts.insert(strip.texts.begin(),
                       {column.heading.empty() ? column.key : column.heading, column.unit});
    strips.push_back(std::move(strip));
  }
  write_grid(out, strips);
}

template <typename Entry, typename Text>
void write_entries(std::ostream& out, const std::string& title,
                   const std::vector<std::string>& labels, const Matrix<Entry>& matrix,
                   Text text_of) {
  double largest = 0.0;
  for (const Entry& entry : matrix.entries()) largest = std::max(largest, std::abs(entry));
  std::vector<Strip> strips{{.texts = {""}}};
  for (std::size_t j = 0; j < labels.size(); ++j) {
    strips.front().texts.push_back(labels[j]);
    Strip strip{.texts = {labels[j]}, .to_the_right = true};
    for (std::size_t i = 0; i < labels.size(); ++i) {
      strip.texts.push_back(text_of(matrix(i, j), six_digit_decimals(largest)));
    }
    strips.push_back(strip);
  }
  out << '\n' << title << '\n';
  write_grid(out, strips);
}

}  // namespace

std::unique_ptr<TableWriter> make_text_writer(std::ostream& out) {
  return make_printing_writer(out, write_held);
}

void write_facts(std::ostream& out, const Record& facts) {
  std::vector<Strip> strips(2);
  for (const Field& fact : facts) {
    if (fact.column.heading.empty() || plain_text(fact.cell).empty()) continue;
    strips[0].texts.push_back(fact.column.heading);
    strips[1].texts.push_back(plain_text(fact.cell) + " " + fact.column.unit);
  }
  write_grid(out, strips);
}

void write_matrix(std::ostream& out, const std::string& title,
                  const std::vector<std::string>& labels, const ComplexMatrix& matrix) {
  write_entries(out, title, labels, matrix, [](Complex entry, int decimals) {
    const std::string imaginary = fixed_text(entry.imag(), decimals);
    return fixed_text(entry.real(), decimals) +
           (imaginary.starts_with('-') ? " - j" + imaginary.substr(1) : " + j" + imaginary);
  });
}

void write_matrix(std::ostream& out, const std::string& title,
                  const std::vector<std::string>& labels, const RealMatrix& matrix) {
  write_entries(out, title, labels, matrix, fixed_text);
}

}  // namespace lineconst
