// Runs of studies on files in memory, to see what an input changes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lineconst/diagnostic.hpp"

namespace lineconst::test {

using Command = std::vector<std::string>;  ///< A study and its file; then flags with their values.

struct StudyTrial {
  bool ran = true;
  std::vector<double> figures{};  ///< Of the JSON, but for what only repeats the input.
  std::string words{};            ///< The whole JSON.
  std::vector<Diagnostic> diagnostics{};

  /// By more than rounding.
  [[nodiscard]] bool differs_from(const StudyTrial& other) const;
};

/// An error in any command, or in any row of a table, means that it did not run.
[[nodiscard]] StudyTrial try_files(const std::map<std::string, std::string>& files,
                                   const std::vector<Command>& commands);

}  // namespace lineconst::test
