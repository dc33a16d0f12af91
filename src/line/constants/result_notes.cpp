#include "line/constants/result_notes.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "line/constants/constants_records.hpp"

namespace lineconst {

void ResultNotes::add(const LineConstants& line) {
  collect_conductors(line, conductors_);
  add(line.warnings);
}

void ResultNotes::add(const std::vector<Diagnostic>& diagnostics) {
  constexpr std::size_t most = 1000;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostics_.size() == most) return;
    if (std::count(diagnostics_.begin(), diagnostics_.end(), diagnostic) == 0) {
      diagnostics_.push_back(diagnostic);
    }
  }
}

void ResultNotes::give_to(TableWriter& writer) const {
  std::vector<Record> records;
  records.reserve(conductors_.size());
  for (const ConductorUse& use : conductors_) {
    records.push_back({{{.heading = "Conductor"}, use.name},
                       {{.heading = "Model"}, use.model},
                       {{.heading = "Status"}, use.status},
                       {{.heading = "Source"}, use.source}});
  }
  writer.add_notes("Conductors", records);
  for (const Severity severity : {Severity::error, Severity::warning}) {
    records.clear();
    for (const Diagnostic& diagnostic : diagnostics_) {
      if (diagnostic.severity != severity) continue;
      const Location& at = diagnostic.location;
      records.push_back(
          {{{.heading = "Where"}, at.line > 0 ? filled("{0}:{1}", at.file, at.line) : at.file},
           {{.heading = "Message"}, diagnostic.message},
           {{.heading = "Advice"}, diagnostic.remedy}});
    }
    writer.add_notes(severity == Severity::error ? "Errors" : "Warnings", records);
  }
}

}  // namespace lineconst
