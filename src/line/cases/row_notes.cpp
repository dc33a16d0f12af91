#include "line/cases/row_notes.hpp"

#include <algorithm>

#include "base/log.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_listed_runs = 300;
constexpr std::size_t most_note_groups = 2500;
constexpr std::size_t most_error_texts = 100;
constexpr std::size_t most_warning_texts = 10;

constexpr Message one_left_out{"bad-row", "row {0} is left out", "", "{0}행은 제외하였다", ""};

/// "cases.csv:B" of "cases.csv:B7"; a location that is no cell stays whole.
std::string_view without_row(std::string_view file) {
  const std::size_t letter = file.find_last_not_of("0123456789");
  const std::size_t colon = file.find_last_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", letter);
  const bool is_cell = colon != npos && colon < letter && file[colon] == ':';
  return is_cell ? file.substr(0, letter + 1) : file;
}

/// 0 for a location that is no cell.
std::size_t row_of_cell(std::string_view file) {
  return static_cast<std::size_t>(parse_number(file.substr(without_row(file).size())).value_or(0));
}

void append_advice(Diagnostic& note, const Text& advice) {
  note.remedy = trimmed(note.remedy + ' ' + advice.english);
  note.korean_remedy = trimmed(note.korean_remedy + ' ' + advice.korean);
}

/// `one` for these rows. A message's arguments are cut short, and a list of rows must not be.
Diagnostic rows_left_out(Diagnostic one, const RowNumbers& rows) {
  const Text numbers = rows.text();
  const Text text = worded(
      rows.count() == 1 ? one_left_out.text : Phrase("rows {0} are left out", "제외한 행: {0}"),
      numbers);
  one.arguments = {numbers.english};
  one.message = text.english;
  one.korean_message = text.korean;
  return one;
}

}  // namespace

void RowNumbers::add(std::size_t number) {
  if (number <= last_) return;
  last_ = number;
  ++count_;
  if (!runs_.empty() && runs_.back().second + 1 == number) {
    runs_.back().second = number;
  } else if (runs_.size() < most_listed_runs) {
    runs_.emplace_back(number, number);
  } else {
    ++unlisted_;
  }
}

Text RowNumbers::text() const {
  std::vector<std::string> parts;
  parts.reserve(runs_.size());
  for (const auto& [first, last] : runs_)
    parts.push_back(first == last ? std::to_string(first) : filled("{0}-{1}", first, last));
  const std::string listed = joined(parts, ", ");
  if (unlisted_ == 0) return Phrase::of(listed);
  return worded({"{0} and {1} more up to {2}", "{0} 외 {2}행까지 {1}개"}, listed, unlisted_, last_);
}

void NoteGroups::add(const Diagnostic& note, std::size_t row, std::size_t most_texts) {
  const std::string_view place = without_row(note.location.file);
  LikeNotes* rest = nullptr;
  std::size_t texts = 0;
  for (LikeNotes& group : groups_) {
    const Diagnostic& first = group.first;
    if (first.code != note.code || first.severity != note.severity) continue;
    if (group.has_others) {
      rest = &group;
    } else if (first.location.line == note.location.line &&
               first.location.column == note.location.column &&
               without_row(first.location.file) == place) {
      ++texts;
      if (first.message != note.message || first.path != note.path) continue;
      group.rows.add(row);
      return;
    }
  }
  const bool has_room = texts < most_texts && groups_.size() < most_note_groups;
  if (has_room || rest == nullptr) {
    groups_.push_back({.first = note, .has_others = !has_room});
    rest = &groups_.back();
  }
  rest->rows.add(row);
}

void RowNotes::add(const TableRow& row) {
  ++rows_;
  if (row.errors.empty()) ++good_rows_;
  is_sheet_ = row.row > 0;
  const std::size_t number = is_sheet_ ? static_cast<std::size_t>(row.row) : rows_;
  const std::vector<Diagnostic>& warnings = row.constants.warnings;
  for (std::size_t k = 0; k < warnings.size(); ++k) {
    groups_.add(warnings[k],
                k < row.list_warnings ? row_of_cell(warnings[k].location.file) : number,
                most_warning_texts);
  }
  for (const Diagnostic& error : row.errors) {
    if (error.code != one_left_out.code || row.errors.size() == 1) {
      groups_.add(error, number, most_error_texts);
    } else if (left_out_.code.empty()) {
      left_out_ = error;
    }
  }
}

std::vector<Diagnostic> RowNotes::all() const {
  std::vector<Diagnostic> notes;
  const std::vector<LikeNotes>& groups = groups_.all();
  for (auto group = groups.begin(); group != groups.end(); ++group) {
    Diagnostic& note = notes.emplace_back(group->first);
    const RowNumbers& rows = group->rows;
    const bool is_error = note.severity == Severity::error;
    if (group->has_others && rows.count() > 1) {
      append_advice(note, Phrase("It stands for others of its kind, with other values.",
                                 "값만 다른 같은 종류의 메시지를 함께 묶었다."));
    }
    if (is_error && !left_out_.code.empty()) {
      const auto next = group + 1;
      if (next == groups.end() || next->first.severity != Severity::error || next->rows != rows)
        notes.push_back(rows_left_out(left_out_, rows));
      continue;
    }
    std::size_t understood = is_error ? rows_ : good_rows_;
    if (row_of_cell(note.location.file) > 0) understood = 1;
    if (rows.count() == 0 || rows.count() == understood) continue;
    append_advice(note, worded(is_sheet_ ? Phrase("Rows: {0}.", "해당 행: {0}.")
                                         : Phrase("Cases of the results: {0}.",
                                                  "해당 케이스(결과의 순번): {0}."),
                               rows.text()));
  }
  return notes;
}

Diagnostic row_left_out(const std::string& file, int row) {
  return error_at(position_named(file), one_left_out, row);
}

}  // namespace lineconst
