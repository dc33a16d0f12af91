// The warnings and errors of a table's rows: like ones together, in the order of their first rows,
// and in memory that does not grow with the table.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lineconst/internal/message.hpp"
#include "lineconst/table.hpp"

namespace lineconst {

/// Numbers that come in rising order. Past some hundreds of runs, it only counts them.
class RowNumbers {
 public:
  void add(std::size_t number);
  [[nodiscard]] std::size_t count() const { return count_; }
  /// "2-5001, 5007"
  [[nodiscard]] Text text() const;

  friend bool operator==(const RowNumbers&, const RowNumbers&) = default;

 private:
  std::vector<std::pair<std::size_t, std::size_t>> runs_;
  std::size_t last_ = 0;
  std::size_t count_ = 0;
  std::size_t unlisted_ = 0;
};

/// Diagnostics that differ only in their cells' rows.
struct LikeNotes {
  Diagnostic first{};
  RowNumbers rows{};
  bool has_others = false;  ///< It stands for all further ones of its code, whatever they say.
};

class NoteGroups {
 public:
  /// `most_texts` is how many different texts one code may have in one column.
  void add(const Diagnostic& note, std::size_t row, std::size_t most_texts);
  [[nodiscard]] const std::vector<LikeNotes>& all() const { return groups_; }

 private:
  std::vector<LikeNotes> groups_;
};

class RowNotes {
 public:
  void add(const TableRow& row);
  /// Each names its rows, unless its cell does that or it holds for all. The causes of rows that
  /// are left out are followed by the error that says so.
  [[nodiscard]] std::vector<Diagnostic> all() const;

 private:
  NoteGroups groups_;
  std::size_t rows_ = 0;
  std::size_t good_rows_ = 0;
  bool is_sheet_ = false;
  Diagnostic left_out_{};  ///< As the first such row has it.
};

/// The last error of a row that is left out.
[[nodiscard]] Diagnostic row_left_out(const std::string& file, int row);

}  // namespace lineconst
