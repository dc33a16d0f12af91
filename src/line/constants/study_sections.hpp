// The output of a study that has several tables and some sentences about them.
#pragma once

#include <string>
#include <vector>

#include "document/table.hpp"

namespace lineconst {

struct StudySection {
  std::string key{};    ///< In JSON and CSV.
  std::string title{};  ///< In text.
  std::vector<Record> records{};
};

struct StudySections {
  Record facts{};
  std::vector<std::string> findings{};
  std::vector<StudySection> sections{};
  std::vector<Diagnostic> warnings{};
};

/// In JSON each section is a list. A sheet has them one under the other, named in a first column.
void write_sections(std::ostream& out, const StudySections& study, Format format);

}  // namespace lineconst
