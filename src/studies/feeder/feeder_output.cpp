#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>
#include <utility>

#include "document/json_writer.hpp"
#include "document/xlsx_writer.hpp"
#include "studies/feeder/feeder_tables.hpp"
#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {
namespace {

/// A key such as "z1_pct/re" makes a member of an inner object.
Json nested(const Record& record) {
  Json object = Json::object();
  for (const Field& each : record) {
    const std::string& key = each.column.key;
    const std::size_t slash = key.find('/');
    Json& value = object[key.substr(0, slash)];
    if (const auto* text = std::get_if<std::string>(&each.cell); text != nullptr && !text->empty())
      value = *text;
    if (const auto* number = std::get_if<double>(&each.cell)) {
      (slash == std::string::npos ? value : value[key.substr(slash + 1)]) = *number;
    }
  }
  return object;
}

void write_json(std::ostream& out, const Results& results,
                const std::vector<Diagnostic>& warnings) {
  const Table& first = results.tables.front();
  JsonList list(out, first.key);
  for (std::size_t row = 0; row < first.rows; ++row) list.add(nested(first.whole_row(row)));
  Json more = nested(results.settings);
  more["conventions"] = nested(results.conventions);
  // An ordered object copies its members as it grows, so the keys go in before the long lists.
  for (std::size_t k = 1; k < results.tables.size(); ++k)
    more[results.tables[k].key] = Json::array();
  for (std::size_t k = 1; k < results.tables.size(); ++k) {
    const Table& table = results.tables[k];
    Json& rows = more[table.key];
    for (std::size_t row = 0; row < table.rows; ++row) rows.push_back(nested(table.whole_row(row)));
  }
  list.add_warnings(warnings);
  list.finish(more);
}

Record facts_of(const Results& results) {
  Record facts = results.settings;
  facts.insert(facts.end(), results.conventions.begin(), results.conventions.end());
  for (Field& fact : facts) fact.column.assumption = true;
  return facts;
}

void write_sheet(std::ostream& out, const Results& results, Format format) {
  const Table& first = results.tables.front();
  std::vector<std::string> keys;
  keys.reserve(results.tables.size());
  for (const Table& table : results.tables) keys.push_back(table.key);
  const std::unique_ptr<TableWriter> writer = format == Format::xlsx
                                                  ? make_xlsx_writer(out, keys)
                                                  : make_table_writer(out, format, first.key);
  Record settings = results.settings;
  for (Field& setting : settings) setting.column.assumption = true;
  for (std::size_t row = 0; row < first.rows; ++row) {
    Record record = first.whole_row(row);
    record.insert(record.end(), settings.begin(), settings.end());
    writer->add(record);
  }
  if (format == Format::xlsx) {
    const Record facts = facts_of(results);
    writer->add_notes("Conventions", {Record(facts.begin() + std::ssize(settings), facts.end())});
    for (std::size_t k = 1; k < results.tables.size(); ++k) {
      const Table& table = results.tables[k];
      std::vector<Record> records;
      records.reserve(table.rows);
      for (std::size_t row = 0; row < table.rows; ++row) records.push_back(table.whole_row(row));
      writer->add_notes(table.key, records);
    }
  }
  writer->finish();
}

void write_pages(std::ostream& out, const Results& results, Format format) {
  write_records(out, {facts_of(results)}, format);
  const char* gap = "";
  for (const Table& table : results.tables) {
    for (const Part& part : table.parts) {
      if (!part.on_pages || table.rows == 0) continue;
      const bool markdown = format == Format::markdown;
      // A title may hold a user's names, which must not become markup.
      std::string title = printable(part.title);
      if (markdown && title.find_first_of("<>[]*_`&\\#~") != std::string::npos) {
        title = '`' + replaced(title, "`", "'") + '`';
      }
      if (markdown) title.insert(0, "## ").append("\n");
      out << std::exchange(gap, "\n") << title << '\n';
      const std::unique_ptr<TableWriter> writer = make_table_writer(out, format, table.key);
      for (std::size_t row = 0; row < table.rows; ++row) writer->add(table.part_row(part, row));
      writer->finish();
    }
  }
}

/// On a page, the first `shown` tables are all that was asked for; 0 is every one.
void write_results(std::ostream& out, Results results, Format format, const std::string& lead,
                   std::size_t shown, const std::vector<Diagnostic>& warnings) {
  std::vector<Table>& tables = results.tables;
  if (!lead.empty()) {
    const auto chosen = std::find_if(tables.begin(), tables.end(),
                                     [&](const Table& table) { return table.key == lead; });
    if (chosen == tables.end()) {
      refuse(position_named("--table"),
             {"no-such-table", R"(these results have no table "{0}")",
              "flows and voltages need --at, and places needs --locate."},
             lead);
    }
    std::rotate(tables.begin(), chosen, chosen + 1);
    shown = 1;
  }
  if (format == Format::json) {
    write_json(out, results, warnings);
  } else if (format == Format::csv || format == Format::xlsx) {
    write_sheet(out, results, format);
  } else {
    if (shown > 0) tables.resize(shown);
    write_pages(out, results, format);
  }
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

void write_faults(std::ostream& out, const Feeder& feeder, const FaultStudy& study,
                  const OutputOptions& options, const std::string& table) {
  const std::size_t asked = (study.options.measured_a ? 1U : 0U) + (study.flows.empty() ? 0U : 2U);
  feeder::write_results(out, fault_results(feeder.spec().model, study, options.format),
                        options.format, table, asked, study.warnings);
}

void write_losses(std::ostream& out, const Feeder& feeder, const LossStudy& study,
                  const OutputOptions& options, const std::string& table) {
  feeder::write_results(out, loss_results(feeder.spec().model, study, options.format),
                        options.format, table, 0, study.warnings);
}

}  // namespace lineconst
