#include <algorithm>
#include <numeric>
#include <ostream>

#include "line/basis/sections.hpp"
#include "studies/twoport/input/spec.hpp"
#include "studies/twoport/twoport_plots.hpp"
#include "studies/twoport/twoport_tables.hpp"
#include "studies/twoport/twoport_words.hpp"

namespace lineconst::twoport {
namespace {

constexpr Phrase conventions{
    "$V_{s} = A~V_{r} + B~I_{r}$ and $I_{s} = C~V_{r} + D~I_{r}$, per phase. The exact line has $A "
    "= "
    "D = cosh γ~l$, $B = Z_{c} sinh γ~l$ and $C = sinh γ~l / Z_{c}$. Voltages are between phases, "
    "powers are three-phase, and lagging reactive power is positive.",
    "1상당 $V_{s} = A~V_{r} + B~I_{r}$, $I_{s} = C~V_{r} + D~I_{r}$이다. 분포정수 선로는 $A = D = "
    "cosh γ~l$, $B = Z_{c} sinh γ~l$, $C = sinh γ~l / Z_{c}$이다. 전압은 선간전압, 전력은 3상 "
    "전력이며 지상 무효전력이 양이다."};

/// The slowest first at this frequency, as --modes has them. A report shows no matrices.
void number_modes_at(std::optional<double> frequency_hz, std::vector<ModalValues>& points) {
  const auto own = std::find_if(points.begin(), points.end(), [&](const ModalValues& point) {
    return point.frequency_hz == frequency_hz;
  });
  if (own == points.end()) return;
  std::vector<std::size_t> order(own->modes.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
    return own->modes[i].velocity_km_per_s < own->modes[j].velocity_km_per_s;
  });
  for (ModalValues& point : points) {
    const std::vector<LineMode> modes = point.modes;
    for (std::size_t k = 0; k < order.size(); ++k) point.modes[k] = modes[order[k]];
  }
}

/// With modes for the plots, wherever there is a cross-section.
TwoPortStudy study_for_plots(const Chain& chain, TwoPortOptions options) {
  const ChainSpec& spec = chain.spec();
  std::vector<double>& frequencies = options.frequencies_hz;
  if (!frequencies.empty()) return study_twoport(chain, options);
  if (std::any_of(spec.elements.begin(), spec.elements.end(),
                  [](const Element& each) { return each.line; })) {
    frequencies = frequency_range(1.0, 1e5, 51);
    const double own = spec.frequency_hz.value_or(1.0);
    const auto place = std::lower_bound(frequencies.begin(), frequencies.end(), own);
    if (place == frequencies.end() || *place != own) frequencies.insert(place, own);
  }
  TwoPortStudy study = study_twoport(chain, options);
  for (ChainLine& line : study.lines) number_modes_at(spec.frequency_hz, line.modal);
  return study;
}

std::string value_words(const Entry& entry, bool polar, const Voice& say) {
  std::string text = datum_text(entry.datum, polar);
  if (entry.key == "name" || entry.key == "given") return text;
  std::vector<std::string> parts = split(text, ';');
  for (std::string& part : parts) {
    part = trimmed(part);
    part = part.starts_with("circuit ") ? filled(translated("circuit {0}", say), part.substr(8))
                                        : translated(part, say);
  }
  return joined(parts, "; ");
}

std::string unit_symbol(const std::string& unit) {
  if (unit == "deg") return "°";
  return unit.starts_with('u') ? "µ" + unit.substr(1) : replaced(unit, "ohm", "Ω");
}

Grid facts_grid(const Entries& entries, const Voice& say) {
  Grid grid;
  for (const Entry& entry : entries) {
    const std::string text = value_words(entry, true, say);
    if (entry.heading.empty() || text.empty()) continue;
    grid.rows.push_back({translated(entry.heading, say), text + " " + unit_symbol(entry.unit)});
  }
  return grid;
}

Grid table_grid(const Listing& listing, const Voice& say) {
  Grid grid{.rows = std::vector<Cells>(listing.rows.size()),
            .first_number = listing.key == "elements" ? 4U : 1U};
  for (std::size_t k = 0; k < listing.rows.front().size(); ++k) {
    const Entry& top = listing.rows.front()[k];
    if (top.heading.empty()) continue;
    grid.headings.emplace_back(translated(top.heading, say) +
                               (top.unit.empty() ? "" : " (" + unit_symbol(top.unit) + ")"));
    for (std::size_t row = 0; row < listing.rows.size(); ++row)
      grid.rows[row].emplace_back(value_words(listing.rows[row][k], false, say));
  }
  return grid;
}

void add_listing(Page& page, const Listing& listing, const TwoPortStudy& study, const Voice& say) {
  if (!listing.facts) {
    if (!listing.rows.empty()) page.table(table_grid(listing, say));
    return;
  }
  for (std::size_t k = 0; k < listing.rows.size(); ++k) {
    Grid grid = facts_grid(listing.rows[k], say);
    const ChainLine* line = listing.key == "lines" ? &study.lines[k] : nullptr;
    if (line != nullptr && line->constants) {
      const LineConstants& constants = *line->constants;
      for (const auto& [heading, text] : conditions_of(constants, say)) {
        if (!text.empty()) grid.rows.push_back({heading, text});
      }
      for (const ConductorUse& use : constants.assumptions.conductors) {
        if (!use.status.empty()) grid.rows.push_back({use.name, say(term(use.status))});
      }
    }
    page.table(grid);
  }
  if (listing.key == "summary") page.note(prose(say(conventions)));
}

/// The table of modes keeps the chain's own frequency; the plots have the rest.
TwoPortStudy at_own_frequency(TwoPortStudy study) {
  for (ChainLine& line : study.lines) {
    if (line.modal.size() == 1) continue;
    std::erase_if(line.modal, [&](const ModalValues& point) {
      return point.frequency_hz != study.frequency_hz;
    });
  }
  return study;
}

}  // namespace
}  // namespace lineconst::twoport

namespace lineconst {

std::vector<Diagnostic> write_report(std::ostream& out, const Chain& chain,
                                     const ReportOptions& options, const TwoPortOptions& asked) {
  using namespace twoport;
  const Voice say{options.language};
  const TwoPortStudy results = study_for_plots(chain, asked);
  const std::vector<Illustration> plots = illustrations_of(results, chain.spec(), say);
  Page page(say.language, translated("Two-port study", say), results.name);
  if (!results.warnings.empty()) page.section(translated("Warnings", say));
  for (const Diagnostic& warning : results.warnings) page.note(warning_words(warning, say));
  for (const Listing& listing : listings_of(at_own_frequency(results))) {
    const auto follows = [&](const Illustration& plot) { return plot.listing == listing.key; };
    const bool has_plot = std::any_of(plots.begin(), plots.end(), follows);
    if (!listing.on_pages || (listing.rows.empty() && !has_plot)) continue;
    page.section(translated(listing.title, say));
    add_listing(page, listing, results, say);
    for (const Illustration& plot : plots) {
      if (follows(plot)) page.figure(plot.picture, plot.caption);
    }
  }
  out << page.html();
  return results.warnings;
}

std::vector<Diagnostic> write_twoport_plot(std::ostream& out, const Chain& chain,
                                           const ReportOptions& options,
                                           const TwoPortOptions& asked) {
  using namespace twoport;
  const Voice say{options.language};
  const TwoPortStudy results = study_for_plots(chain, asked);
  const std::string title = results.name.empty() ? translated("Two-port study", say) : results.name;
  Picture sheet;
  sheet.paragraph(title, {.size = 14.0, .bold = true});
  for (const Illustration& plot : illustrations_of(results, chain.spec(), say)) {
    sheet.paragraph(plot.caption, {.colour = ink::grey});
    sheet.append(plot.picture);
  }
  out << sheet.svg(title).source() << '\n';
  return results.warnings;
}

}  // namespace lineconst
