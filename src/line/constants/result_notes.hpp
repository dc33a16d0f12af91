#pragma once

#include "document/table.hpp"

namespace lineconst {

/// What stands behind a table's results, for the formats that are handed in without the messages
/// of standard error: the conductors with their sources, and the warnings.
class ResultNotes {
 public:
  void add(const LineConstants& line);
  /// Keeps the first 1,000 that differ.
  void add(const std::vector<Diagnostic>& diagnostics);

  [[nodiscard]] const std::vector<ConductorUse>& conductors() const { return conductors_; }
  void give_to(TableWriter& writer) const;

 private:
  std::vector<ConductorUse> conductors_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace lineconst
