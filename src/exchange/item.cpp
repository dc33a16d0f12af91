#include "exchange/item.hpp"

#include <algorithm>
#include <cmath>

#include "engine/reduction/modes.hpp"
#include "line/constants/constants_records.hpp"

namespace lineconst {
namespace {

/// Breaks between words, and within a word only between characters.
std::vector<std::string> wrapped(const std::string& text, std::size_t width) {
  std::vector<std::string> lines(1);
  for (const std::string& word : split(text, ' ')) {
    if (word.empty()) continue;
    if (!lines.back().empty()) {
      if (lines.back().size() + 1 + word.size() > width) lines.emplace_back(" ");
      lines.back() += ' ';
    }
    for (const std::string_view character : characters_of(word)) {
      if (lines.back().size() + character.size() > width) lines.emplace_back("  ");
      lines.back() += character;
    }
  }
  return lines;
}

}  // namespace

void ExportItem::cannot_hold(const std::string& what, std::string_view remedy) const {
  refuse(line.origin, {"cannot-export", R"({0} cannot hold "{1}": it has {2})", "{3}"},
         options->target, name, what, remedy);
}

double ExportItem::length_km() const {
  if (constants.length_km) return *constants.length_km;
  refuse(line.origin,
         {"export-needs-length", R"({0} needs the length of "{1}")",
          R"(Give --length "2.4 km", or add length to the file.)"},
         options->target, name);
}

void ExportItem::warn_of_conductance() {
  const ComplexMatrix& y = constants.phase.y_us_per_km;
  double largest = 0.0;
  for (std::size_t i = 0; i < y.rows(); ++i) {
    if (y(i, i).real() > 1e-12 * y(i, i).imag()) largest = std::max(largest, y(i, i).real());
  }
  if (largest == 0.0) return;
  warn({"conductance-left-out", "{0} has no shunt conductance, so up to {1} uS/km is left out",
        "It is the dielectric loss and the leakage; add it as a shunt if they matter."},
       options->target, significant_text(largest, 3));
}

double ExportItem::electrical_length() const {
  const LineMatrices& phase = constants.phase;
  double largest = 0.0;
  for (const Mode& mode : modes_of(phase.z_ohm_per_km, phase.y_us_per_km * 1e-6).modes) {
    largest = std::max(largest, std::abs(mode.propagation()));
  }
  return largest * length_km();
}

void ExportItem::check_pi_sections(double count, std::string_view remedy) {
  // The exact series branch is Z sinh(x) / x, which is Z (1 + x^2 / 6) for a small x.
  const double angle = electrical_length() / count;
  if (angle * angle / 6.0 <= 0.01) return;
  warn({"long-pi-section", "a pi section spans {0} rad, so its series branch errs by over 1 %",
        "{1}"},
       significant_text(angle, 3), remedy);
}

std::vector<std::string> ExportItem::statements() const {
  std::vector<std::string> all{name};
  for (const Field& field : assumption_fields(constants)) {
    const auto* number = std::get_if<double>(&field.cell);
    const auto* text = std::get_if<std::string>(&field.cell);
    if (number != nullptr) {
      all.push_back(filled("{0}: {1} {2}", field.column.heading, significant_text(*number, 12),
                           field.column.unit));
    } else if (text != nullptr && !text->empty() && *text != name) {
      all.push_back(field.column.heading + ": " + *text);
    }
  }
  for (const ConductorUse& use : constants.assumptions.conductors) {
    all.push_back(filled("Conductor {0}: {1} ({2}{3})", joined(use.phases, " "), use.name,
                         use.model, use.status.empty() ? "" : "; " + use.status));
  }
  all.insert(all.end(), notes.begin(), notes.end());
  for (const Diagnostic& warning : log.warnings()) {
    all.push_back(filled("Warning: {0}. {1}", warning.message, warning.remedy));
  }
  return all;
}

std::string ExportItem::comments(char mark) const { return comment_lines(statements(), mark); }

std::string comment_lines(const std::vector<std::string>& statements, char mark) {
  std::string text;
  for (const std::string& statement : statements) {
    // In ngspice, backslashes at the end of a line join the next one to it.
    for (const std::string& part : wrapped(replaced(printable(statement), "\\", "/"), 78)) {
      text += std::string{mark, ' '} + part + "\n";
    }
  }
  return text;
}

}  // namespace lineconst
