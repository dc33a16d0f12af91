#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lineconst/constants.hpp"
#include "lineconst/rating.hpp"

namespace lineconst {

struct StudySpec;

/// A line, with the cases and axes that vary it.
class Study {
 public:
  explicit Study(StudySpec spec);  ///< For the readers; start from load_study.

  /// As Line::set, for every case. An axis or a column of that path is held at the value.
  void set(std::string_view path, std::string_view value, std::string_view origin = "set");

  [[nodiscard]] const StudySpec& spec() const { return *spec_; }  ///< For the library's own use.

 private:
  std::shared_ptr<const StudySpec> spec_;
};

/// For a list of cases in CSV or xlsx.
struct ListOptions {
  /// The file or built-in geometry that each row changes, unless the row names its own. It also
  /// replaces a study file's line.
  std::string line{};
  std::string sheet{};  ///< Of a workbook; by default the first with a header.
  /// Leaves the rows on the disk until `tabulate` reads them, which it then can do once. A CSV file
  /// may then have any size, and a bad row does not stop the others.
  bool streamed = false;
};

/// A study file, a built-in study or a list of cases. Any other file gives a case for each of its
/// cross-sections. Throws InputError.
[[nodiscard]] Study load_study(const std::string& file_or_name, const LoadOptions& options = {},
                               const ListOptions& list = {});

struct CaseValue {
  std::string column{};
  std::string value{};  ///< As it was written; empty where this case leaves the line as it is.
  bool passes_through = false;  ///< A list's column that is no path, and keeps its own header.
  bool is_unused = false;  ///< One of those that is no remark, and neither picks nor fits the line.
};

struct TableRow {
  std::vector<CaseValue> inputs{};  ///< The same columns in every row.
  LineConstants constants{};
  /// Of a bad row in a streamed list, whose constants then hold only warnings. The last one gives
  /// the row's number.
  std::vector<Diagnostic> errors{};
  int row = 0;  ///< Its number in the sheet; 0 if it is from none.
  /// This many of the first warnings arose in reading the list, and may be about other rows.
  std::size_t list_warnings = 0;
  /// In every row of a study whose lines or columns state the conditions of a rating. It is empty
  /// where a row cannot be rated, and a warning says why.
  std::optional<std::vector<Rating>> ratings{};
};

using TableSink = std::function<void(const TableRow&)>;
/// Receives the share of the work that is done, from 0 to 1.
using ProgressSink = std::function<void(double)>;

/// One row for each case at each point of the axes; the cases vary fastest, then the last axis.
/// Bad input throws InputError before the first row, except in a streamed list.
void tabulate(const Study& study, const TableSink& sink, const ComputeOptions& options = {},
              const ProgressSink& progress = {});

}  // namespace lineconst
