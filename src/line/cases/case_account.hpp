// Which of a study's columns, keys and settings reach the line of any row. What `resolve` then
// makes no use of, it reports itself.
#pragma once

#include <mutex>
#include <vector>

#include "line/cases/study_spec.hpp"

namespace lineconst {

class CaseAccount {
 public:
  explicit CaseAccount(const StudySpec& study);

  /// Takes note of a row's changes, and of the line that they give. Threads may share it.
  void see(const Changes& changes, const LineSpec& line);
  /// Of what no row has used; none if no row was seen.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

 private:
  void see_change(const Node& change, const LineSpec& line);

  const StudySpec* study_;
  std::mutex mutex_;
  Log log_;
  std::vector<Given> varied_;
  std::vector<std::pair<const Node*, Given>> fixed_;
  Given default_line_;
  bool has_seen_ = false;
};

}  // namespace lineconst
