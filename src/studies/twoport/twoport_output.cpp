#include <algorithm>
#include <ostream>

#include "base/log.hpp"
#include "document/held_table.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/result_notes.hpp"
#include "studies/twoport/twoport_tables.hpp"

namespace lineconst::twoport {
namespace {

bool is_page(Format format) { return format == Format::text || format == Format::markdown; }

/// On a sheet a complex value takes two columns; on a page it is one text.
void add_fields(Record& record, const Entries& entries, Format format, bool facts,
                const std::string& prefix = {}) {
  for (const Entry& entry : entries) {
    const Column column{prefix + entry.key, entry.heading, entry.unit, facts};
    const auto* complex = std::get_if<Complex>(&entry.datum);
    if (is_page(format) && entry.heading.empty()) continue;
    if (complex != nullptr && !is_page(format)) {
      record.push_back({{column.key + "_re"}, complex->real() + 0.0});
      record.push_back({{column.key + "_im"}, complex->imag() + 0.0});
    } else if (const auto* number = std::get_if<double>(&entry.datum)) {
      record.push_back({column, *number + 0.0});
    } else if (const auto* count = std::get_if<int>(&entry.datum)) {
      record.push_back({column, static_cast<double>(*count)});
    } else if (entry.is_complex && !is_page(format)) {
      record.insert(record.end(), {{{column.key + "_re"}}, {{column.key + "_im"}}});
    } else if (std::holds_alternative<std::monostate>(entry.datum)) {
      record.push_back({column});
    } else {
      record.push_back({column, datum_text(entry.datum, facts)});
    }
  }
}

std::vector<Record> records_of(const Listing& listing, Format format) {
  std::vector<Record> records;
  for (const Entries& row : listing.rows)
    add_fields(records.emplace_back(), row, format, listing.facts && is_page(format));
  return records;
}

/// A sheet's summary is one row, with what there is only one of.
Record wide_summary(const TwoPortStudy& study) {
  Record record;
  const auto add = [&](const std::string& prefix, const Entries& entries) {
    add_fields(record, entries, Format::csv, false, prefix);
  };
  add("", summary_entries(study));
  if (study.lines.size() == 1) add("line_", entries_of(study.lines.front()));
  if (study.equivalent_pi) add("pi_", entries_of(*study.equivalent_pi));
  if (study.load) {
    add("sending_", entries_of(study.load->sending));
    add("receiving_", entries_of(study.load->receiving));
    add("", entries_of(*study.load));
  }
  if (study.compensation) add("compensation_", entries_of(*study.compensation));
  for (Field& field : record) field.column = {field.column.key};
  return record;
}

struct NamedMatrix {
  const char* key;
  const char* title;
  const ComplexMatrix* values;
  std::vector<std::string> rows;
  std::vector<std::string> columns;
};

std::vector<NamedMatrix> matrices_of(const ChainLine& line, const ModalValues& point) {
  if (!line.constants) return {};
  const std::vector<std::string>& labels = line.constants->phase.labels;
  std::vector<std::string> modes;
  for (std::size_t k = 1; k <= labels.size(); ++k) modes.push_back(filled("mode {0}", k));
  return {{"ti", "Ti", &point.ti, labels, modes},
          {"tv", "Tv", &point.tv, labels, modes},
          {"zc_ohm", "Zc (ohm)", &point.zc_ohm, labels, labels},
          {"admittance_s", "Admittance of the 2n-port (S)", &point.admittance_s, port_labels(line),
           port_labels(line)}};
}

/// One row for each entry.
void add_matrix_rows(TableWriter& writer, const ChainLine& line, const ModalValues& point) {
  for (const NamedMatrix& matrix : matrices_of(line, point)) {
    for (std::size_t k = 0; k < matrix.values->entries().size(); ++k) {
      const Complex value = matrix.values->entries()[k];
      writer.add({{{"element"}, static_cast<double>(line.element)},
                  {{"frequency_hz"}, point.frequency_hz},
                  {{"matrix"}, matrix.key},
                  {{"row"}, matrix.rows[k / matrix.columns.size()]},
                  {{"column"}, matrix.columns[k % matrix.columns.size()]},
                  {{"re"}, value.real() + 0.0},
                  {{"im"}, value.imag() + 0.0}});
    }
  }
}

/// As grids, for a line that has one frequency.
void add_matrix_notes(TableWriter& writer, const ChainLine& line) {
  if (line.modal.size() != 1) return;
  for (const NamedMatrix& matrix : matrices_of(line, line.modal.front())) {
    double largest = 0.0;
    for (const Complex value : matrix.values->entries())
      largest = std::max(largest, std::abs(value));
    const int decimals = six_digit_decimals(largest);
    std::vector<Record> records;
    for (std::size_t i = 0; i < matrix.rows.size(); ++i) {
      Record& record = records.emplace_back(Record{{{.heading = "Row"}, matrix.rows[i]}});
      for (std::size_t j = 0; j < matrix.columns.size(); ++j) {
        const Complex value = (*matrix.values)(i, j);
        const std::string imaginary = fixed_text(value.imag(), decimals);
        record.push_back(
            {{.heading = matrix.columns[j]},
             fixed_text(value.real(), decimals) + replaced(" + j" + imaginary, "+ j-", "- j")});
      }
    }
    writer.add_notes(filled("Element {0}: {1}", line.element, matrix.title), records);
  }
}

void add_other_tables(TableWriter& writer, const TwoPortStudy& study,
                      const std::vector<Listing>& listings, const std::string& lead,
                      Format format) {
  for (const Listing& listing : listings) {
    if (listing.key == lead || (is_page(format) && !listing.on_pages)) continue;
    const std::vector<Record> records = records_of(listing, format);
    if (!listing.facts || !is_page(format)) {
      writer.add_notes(listing.title, records);
      continue;
    }
    for (const Record& record : records) writer.add_notes(listing.title, {record});
  }
  ResultNotes notes;
  for (const ChainLine& line : study.lines) {
    add_matrix_notes(writer, line);
    if (!line.constants) continue;
    const LineConstants& constants = *line.constants;
    Record fields = assumption_fields(constants);
    for (const ConductorUse& use : constants.assumptions.conductors) {
      if (!use.status.empty())
        fields.push_back({{.key = use.name, .heading = use.name, .assumption = true}, use.status});
    }
    writer.add_notes(filled("Element {0}: assumptions", line.element), {fields});
    notes.add(constants);
  }
  notes.add(study.warnings);
  if (format != Format::text) notes.give_to(writer);
}

const Listing& listing_named(const std::vector<Listing>& listings, const std::string& table) {
  const std::string key = table == "matrices" ? "modes" : table;
  const auto found = std::find_if(listings.begin(), listings.end(),
                                  [&](const Listing& listing) { return listing.key == key; });
  if (found != listings.end() && !found->rows.empty()) return *found;
  refuse(position_named("--table"),
         {"no-such-table", R"(these results have no table "{0}")",
          "Modes need --modes, a load and its curves need a voltage, compensation needs "
          "--hold-voltage, and a lumped cable needs an overhead line next to it."},
         table);
}

}  // namespace
}  // namespace lineconst::twoport

namespace lineconst {

void write_twoport(std::ostream& out, const TwoPortStudy& study, const OutputOptions& options,
                   const std::string& table) {
  using namespace twoport;
  const Format format = options.format;
  const std::vector<Listing> listings = listings_of(study);
  // Modes that were asked for must not go missing from a file of one table.
  const bool modes_lead = format == Format::csv && !listings.back().rows.empty();
  const std::string usual = modes_lead ? "modes" : "summary";
  const std::string& lead = table.empty() ? usual : table;
  const Listing& first = listing_named(listings, lead);
  if (format == Format::json) {
    write_twoport_json(out, study);
    return;
  }
  const std::unique_ptr<TableWriter> writer = make_table_writer(out, format, lead);
  if (lead == "matrices") {
    for (const ChainLine& line : study.lines) {
      for (const ModalValues& point : line.modal) add_matrix_rows(*writer, line, point);
    }
  } else if (lead == "summary" && !is_page(format)) {
    writer->add(wide_summary(study));
  } else {
    for (const Record& record : records_of(first, format)) writer->add(record);
  }
  if (format == Format::xlsx || (is_page(format) && table.empty()))
    add_other_tables(*writer, study, listings, lead, format);
  writer->finish();
}

}  // namespace lineconst
