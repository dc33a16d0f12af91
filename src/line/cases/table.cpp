#include "line/cases/table.hpp"

#include <algorithm>
#include <array>

#include "base/parallel.hpp"
#include "line/cases/row_notes.hpp"
#include "line/cases/variations.hpp"
#include "line/rating/rating.hpp"
#include "line/rating/rating_keys.hpp"

namespace lineconst {
namespace {

/// Rows on their way from a reader to a sink. Their storage is used again and again.
struct RowBatch {
  std::vector<ListedCase> cases{};
  std::vector<TableRow> rows{};
  std::size_t size = 0;
};

using CaseSource = std::function<bool(ListedCase&)>;

/// A study's own cases and axes, as if they were read from a list.
CaseSource rows_of(const StudySpec& study) {
  return [&study, row = std::size_t{0}](ListedCase& listed) mutable {
    if (row == study.row_count()) return false;
    if (!study.rows.empty()) listed.row = study.rows[row % study.rows.size()];
    listed.changes = study.changes_of(row++);
    listed.progress = static_cast<double>(row) / static_cast<double>(study.row_count());
    return true;
  };
}

bool carries_ratings(const StudySpec& study) {
  const auto states = [](const auto& named) { return states_rating_conditions(named.second.root); };
  const auto sets = [](const Node& setting) { return is_rating_path(setting.key); };
  const std::vector<std::string> columns = study.columns();
  return states_rating_conditions(study.line.root) ||
         std::any_of(columns.begin(), columns.end(),
                     [&](const std::string& column) {
                       return !study.is_label(column) && is_rating_path(column);
                     }) ||
         std::any_of(study.settings.begin(), study.settings.end(), sets) ||
         (study.row_lines && std::any_of(study.row_lines->begin(), study.row_lines->end(), states));
}

class Tabulator {
 public:
  Tabulator(const StudySpec& study, const ComputeOptions& options)
      : variations_(study), account_(variations_.study()), options_(options) {
    const std::vector<std::string>& unused = study.unused_labels;
    for (const std::string& column : study.columns()) {
      blank_inputs_.push_back({.column = column,
                               .passes_through = study.is_label(column),
                               .is_unused = std::count(unused.begin(), unused.end(), column) > 0});
    }
  }

  /// The next batch is read and computed while the caller's thread hands over this one.
  void run(const CaseSource& next, bool only_check, const TableSink& sink,
           const ProgressSink& progress) {
    std::array<RowBatch, 2> batches;
    at_once_ = 2;  // Until a result shows how large they are.
    Stage stage({"cases", "케이스 계산"}, 1.0);
    const auto hand_over = [&] {
      for (std::size_t i = 0; i + 1 < batches[0].size; ++i) sink(batches[0].rows[i]);
    };
    do {
      run_beside([&] { fill(batches[1], next, only_check); }, hand_over, options_.threads);
      // A batch's last row waits, since a streamed list's last one tells what no row has used.
      if (const std::size_t size = batches[0].size; size > 0) {
        TableRow& last = batches[0].rows[size - 1];
        if (batches[1].size == 0 && variations_.study().next_case)
          add_list_warnings(last, account_.warnings());
        sink(last);
        stage.reach(batches[0].cases[size - 1].progress);
        if (progress) progress(batches[0].cases[size - 1].progress);
      }
      std::swap(batches[0], batches[1]);
    } while (batches[0].size > 0);
  }

  /// Of a study that is not streamed: gives each row to `sink` with only its errors. From then on,
  /// every row has the warnings that it returns, of what no row uses.
  const std::vector<Diagnostic>& check(const TableSink& sink) {
    run(rows_of(variations_.study()), true, sink, {});
    return unused_ = account_.warnings();
  }

 private:
  void fill(RowBatch& batch, const CaseSource& next, bool only_check) {
    batch.cases.resize(std::max(batch.cases.size(), at_once_));
    batch.rows.resize(batch.cases.size(), {.inputs = blank_inputs_});
    std::vector<std::size_t> sound;
    for (batch.size = 0; batch.size < at_once_ && next(batch.cases[batch.size]); ++batch.size) {
      batch.rows[batch.size].errors = batch.cases[batch.size].errors;
      batch.rows[batch.size].constants.warnings.clear();
      if (batch.rows[batch.size].errors.empty()) sound.push_back(batch.size);
    }
    if (options_.matrices && !only_check) {
      if (variations_.study().next_case) {
        compute_values(batch, sound, true);
        std::erase_if(sound, [&](std::size_t i) { return !batch.rows[i].errors.empty(); });
      }
      compute_whole(batch, sound);
    } else {
      compute_values(batch, sound, only_check);
      at_once_ = std::min<std::size_t>(4 * at_once_, 512);  // More would not stay in the cache.
    }
    if (!only_check) add_ratings(batch);
    for (std::size_t i = 0; i < batch.size; ++i) finish_row(batch.rows[i], batch.cases[i]);
  }

  void compute_values(RowBatch& batch, const std::vector<std::size_t>& sound, bool only_check) {
    const auto changes = [&](std::size_t i) -> const Changes& {
      return batch.cases[sound[i]].changes;
    };
    Cases cases{.count = sound.size(),
                .digest =
                    [&](std::size_t first, std::size_t end, CaseDigest& digest) {
                      for (std::size_t i = first; i < end; ++i)
                        digest.add(variations_.study(), changes(i));
                    },
                .changes = changes,
                .fail =
                    [&](std::size_t i, const std::vector<Diagnostic>& errors) {
                      batch.rows[sound[i]].errors = errors;
                    },
                .account = &account_};
    if (!only_check) {
      cases.take = [&](std::size_t i, const CaseResult& result) {
        LineConstants& constants = batch.rows[sound[i]].constants;
        result.set_values(constants);
        result.describe(constants, changes(i));
      };
    }
    variations_.run(cases, options_.threads);
  }

  void compute_whole(RowBatch& batch, const std::vector<std::size_t>& sound) {
    parallel_for(sound.size(), options_.threads, [&](std::size_t i) {
      TableRow& row = batch.rows[sound[i]];
      try {
        row.constants =
            compute(Line(variations_.study().line_with(batch.cases[sound[i]].changes)), options_);
      } catch (const InputError& error) {
        row.errors = error.diagnostics();
      }
    });
    std::size_t conductors = 0;
    for (const std::size_t i : sound)
      conductors = std::max(conductors, batch.rows[i].constants.primitive.labels.size());
    // A batch of bad rows tells nothing of the size, and is cheap.
    at_once_ = conductors > 0 ? batch_size(conductors) : std::min<std::size_t>(2 * at_once_, 64);
  }

  /// A streamed list's first rows decide whether it has the column.
  void add_ratings(RowBatch& batch) {
    if (!is_rated_) is_rated_ = carries_ratings(variations_.study());
    if (!*is_rated_) return;
    parallel_for(batch.size, options_.threads, [&](std::size_t i) {
      TableRow& row = batch.rows[i];
      if (!row.errors.empty()) return;
      Log log;
      log.add(row.constants.warnings);
      row.ratings = ratings_if_any(variations_.study().line_with(batch.cases[i].changes), log);
      row.constants.warnings = log.warnings();
    });
  }

  void finish_row(TableRow& row, const ListedCase& listed) const {
    for (CaseValue& input : row.inputs) {
      input.value.clear();
      for (const Node& change : listed.changes) {
        if (change.key == input.column) input.value = change.text;
      }
    }
    if (!row.errors.empty()) row.constants = {};
    if (!row.errors.empty() && variations_.study().next_case)
      row.errors.push_back(row_left_out(variations_.study().list_file, listed.row));
    row.row = listed.row;
    row.list_warnings =
        std::min(variations_.study().warnings.size(), row.constants.warnings.size());
    add_list_warnings(row, listed.warnings);
    add_list_warnings(row, unused_);
  }

  static void add_list_warnings(TableRow& row, const std::vector<Diagnostic>& more) {
    if (more.empty()) return;
    std::vector<Diagnostic>& warnings = row.constants.warnings;
    warnings.insert(warnings.begin() + static_cast<std::ptrdiff_t>(row.list_warnings), more.begin(),
                    more.end());
    row.list_warnings += more.size();
  }

  Variations variations_;
  CaseAccount account_;
  std::vector<Diagnostic> unused_;
  ComputeOptions options_;
  std::vector<CaseValue> blank_inputs_;
  std::size_t at_once_ = 0;
  std::optional<bool> is_rated_;
};

}  // namespace

std::vector<Diagnostic> unused_inputs(const Study& study) {
  Tabulator tabulator(study.spec(), {});
  return tabulator.check([](const TableRow&) {});
}

void tabulate(const Study& study, const TableSink& sink, const ComputeOptions& options,
              const ProgressSink& progress) {
  const StudySpec& spec = study.spec();
  Tabulator tabulator(spec, options);
  if (spec.next_case) {
    tabulator.run(spec.next_case, false, sink, progress);
    return;
  }
  RowNotes faults;
  tabulator.check([&](const TableRow& row) { faults.add(row); });
  if (std::vector<Diagnostic> errors = faults.all(); !errors.empty())
    throw InputError(std::move(errors));
  const auto take = [&](const TableRow& row) {
    if (!row.errors.empty()) throw InputError(row.errors);
    sink(row);
  };
  tabulator.run(rows_of(spec), false, take, progress);
}

}  // namespace lineconst
