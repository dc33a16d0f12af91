#include "line/constants/study_sections.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "base/text.hpp"
#include "document/json_writer.hpp"
#include "document/text_writer.hpp"
#include "line/constants/result_notes.hpp"

namespace lineconst {
namespace {

void write_sentence(std::ostream& out, const std::string& sentence) {
  constexpr std::size_t width = 96;
  std::string line = "  -";
  for (const std::string& word : split(printable(sentence), ' ')) {
    if (display_width(line) + display_width(word) >= width) {
      out << line << '\n';
      line = "   ";
    }
    line.append(" ").append(word);
  }
  out << line << '\n';
}

void write_as_text(std::ostream& out, const StudySections& study) {
  write_facts(out, study.facts);
  out << "\nFindings\n";
  for (const std::string& finding : study.findings) write_sentence(out, finding);
  for (const StudySection& section : study.sections) {
    if (section.records.empty()) continue;
    out << '\n' << section.title << '\n';
    write_records(out, section.records, Format::text);
  }
}

void write_as_json(std::ostream& out, const StudySections& study) {
  JsonList list(out, "findings");
  for (const std::string& finding : study.findings) list.add(finding);
  Json more = json_of(study.facts);
  for (const StudySection& section : study.sections) {
    Json& rows = more[section.key] = Json::array();
    for (const Record& record : section.records) rows.push_back(json_of(record));
  }
  list.add_warnings(study.warnings);
  list.finish(more);
}

/// Every record of every section, over the columns of them all.
std::vector<Record> stacked(const StudySections& study) {
  std::vector<StudySection> sections = study.sections;
  sections.push_back({.key = "findings"});
  for (const std::string& finding : study.findings) {
    sections.back().records.push_back({{{.key = "finding", .heading = "Finding"}, finding}});
  }
  sections.push_back({.key = "basis", .records = {study.facts}});

  Record blank{{.column = {.key = "table", .heading = "Table"}}};
  std::vector<Record> rows;
  for (const StudySection& section : sections) {
    for (const Record& record : section.records) {
      Record& row = rows.emplace_back(blank);
      row.front().cell = section.key;
      for (const Field& field : record) {
        const auto same = std::find_if(row.begin(), row.end(), [&](const Field& other) {
          return other.column.key == field.column.key;
        });
        if (same != row.end()) {
          same->cell = field.cell;
        } else {
          row.push_back(field);
          blank.push_back({.column = field.column});
        }
      }
    }
  }
  for (Record& row : rows) {
    while (row.size() < blank.size()) row.push_back(blank[row.size()]);
  }
  return rows;
}

}  // namespace

void write_sections(std::ostream& out, const StudySections& study, Format format) {
  if (format == Format::text) {
    write_as_text(out, study);
  } else if (format == Format::json) {
    write_as_json(out, study);
  } else {
    const auto writer = make_table_writer(out, format, "rows");
    for (const Record& record : stacked(study)) writer->add(record);
    ResultNotes notes;
    notes.add(study.warnings);
    notes.give_to(*writer);
    writer->finish();
  }
}

}  // namespace lineconst
