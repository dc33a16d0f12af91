#include "lineconst/batch.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "line/cases/variations.hpp"
#include "line/input/line_schema.hpp"
#include "read/path.hpp"

namespace lineconst {
namespace {

/// The columns, as the cases of a study.
class Columns {
 public:
  Columns(const std::vector<BatchColumn>& columns, std::size_t count) : columns_(&columns) {
    for (const BatchColumn& column : columns) {
      if (column.numbers.size() + column.texts.size() != count ||
          (!column.numbers.empty() && !column.texts.empty())) {
        refuse(position_named("batch"),
               {"batch-length", "the column {0} does not have one value for each of the {1} cases",
                "Give it either numbers or texts, as many as there are results.",
                "{0} 열에 {1}개 케이스마다 하나씩의 값이 있지 않다",
                "숫자와 문자열 가운데 한 가지를 결과의 수만큼 준다."},
               column.path, count);
      }
      if (column.numbers.empty()) {
        texts_.push_back(column.texts.data());
        // Such a column holds numbers with their units.
        const Key* key = key_at(line_schema(), column.path);
        has_plain_keys_ = has_plain_keys_ && (key == nullptr || !key->is_continuous());
      } else if (const std::optional<Unit> unit = InputReader().unit_at(column.path, column.unit)) {
        inputs_.push_back({column.numbers.data(), *unit});
      } else {
        counts_.push_back(column.numbers.data());
      }
    }
  }

  void digest(const StudySpec& study, std::size_t first, std::size_t end,
              CaseDigest& digest) const {
    if (!has_plain_keys_) {
      for (std::size_t number = first; number < end; ++number) digest.add(study, changes(number));
      return;
    }
    for (const CaseDigest::Column& column : inputs_)
      digest.columns.push_back({column.numbers + first, column.unit});
    const bool is_one_text = texts_.size() == 1 && counts_.empty();
    std::string key;
    for (std::size_t number = first; number < end; ++number) {
      // There may be more columns than the processor follows by itself. A cache line has 8 numbers.
      for (std::size_t k = number % 8; k < inputs_.size(); k += 8)
        __builtin_prefetch(inputs_[k].numbers + number, 0, 2);
      if (is_one_text) {
        if (number + 16 < end) __builtin_prefetch(texts_[0] + number + 16);
        digest.add(texts_[0][number]);
        continue;
      }
      key.clear();
      for (const std::string* texts : texts_) key.append(texts[number]) += '\0';
      for (const double* counts : counts_) key.append(exact_text(counts[number])) += '\0';
      digest.add(key);
    }
  }

  [[nodiscard]] Changes changes(std::size_t number) const {
    const std::string origin = "case " + std::to_string(number + 1);
    Changes changes;
    for (const BatchColumn& column : *columns_) {
      std::string text =
          column.numbers.empty() ? column.texts[number] : exact_text(column.numbers[number]);
      if (!column.numbers.empty() && !column.unit.empty()) text += ' ' + column.unit;
      changes.push_back(Node::of_text(std::move(text), position_named(origin)));
      changes.back().key = column.path;
    }
    return changes;
  }

  /// Those in which a number is least or greatest.
  [[nodiscard]] std::vector<std::size_t> extreme_cases(unsigned threads) const {
    std::vector<std::size_t> numbers(2 * columns_->size());
    parallel_for(columns_->size(), threads, [&](std::size_t k) {
      const std::span<const double> values = (*columns_)[k].numbers;
      double least = std::numeric_limits<double>::infinity();
      double most = -least;
      for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] >= least && values[i] <= most) continue;
        if (values[i] < least) numbers[2 * k] = i;
        if (values[i] > most) numbers[(2 * k) + 1] = i;
        least = std::min(least, values[i]);
        most = std::max(most, values[i]);
      }
    });
    return numbers;
  }

 private:
  const std::vector<BatchColumn>* columns_;
  std::vector<CaseDigest::Column> inputs_;
  std::vector<const std::string*> texts_;
  std::vector<const double*> counts_;  ///< And other numbers that are no inputs.
  bool has_plain_keys_ = true;
};

/// Keeps the first case that draws each warning of `resolve`.
class FirstWarned {
 public:
  /// Warnings that quote a number are told apart by the key, and not by their words.
  void see(std::size_t number, const Blueprint& blueprint, const std::string& key) {
    if (blueprint.line.warnings.empty()) return;
    const std::scoped_lock lock(mutex_);
    any_varies_ = any_varies_ || blueprint.warnings_vary;
    for (const Diagnostic& warning : blueprint.line.warnings) {
      const auto known = first_
                             .try_emplace({warning.code, warning.path,
                                           blueprint.warnings_vary ? key : warning.message},
                                          number)
                             .first;
      known->second = std::min(known->second, number);
    }
  }

  [[nodiscard]] bool any_varies() const { return any_varies_; }
  [[nodiscard]] std::set<std::size_t> cases() const {
    std::set<std::size_t> numbers;
    for (const auto& each : first_) numbers.insert(each.second);
    return numbers;
  }

 private:
  std::mutex mutex_;
  std::map<std::array<std::string, 3>, std::size_t> first_;
  bool any_varies_ = false;
};

/// The values are per km, so a length counts only through the earthing or bonding of screens.
void pass_over_length(const StudySpec& study, const Changes& changes, Log& log) {
  const auto is_length = [](const Node& change) { return change.key == "length"; };
  if (std::none_of(changes.begin(), changes.end(), is_length)) return;
  for (const Node& value : flattened(study.line_with(changes).root)) {
    if (value.key.find("earthing_resistance") != npos || value.key.find("minor_sections") != npos)
      return;
  }
  log.given(Given::Kind::column, position_named("batch"), "length")
      .pass_over(Phrase("the values are per km", "결과가 km당 값이다"));
}

}  // namespace

std::vector<Diagnostic> compute_batch(const Line& line, const std::vector<BatchColumn>& columns,
                                      std::span<BatchValues> results, int circuit,
                                      const ComputeOptions& options) {
  const Columns given(columns, results.size());
  if (results.empty()) return {};
  StudySpec study{.line = line.spec()};
  for (const BatchColumn& column : columns)
    study.varied.push_back({column.path, column.path, position_named("batch")});
  const Variations variations(std::move(study));
  CaseAccount account(variations.study());
  std::mutex mutex;
  std::map<std::size_t, std::vector<Diagnostic>> faults;  // Of the first few bad cases.
  RangeWatch ranges;
  FirstWarned warned;
  variations.run(
      {.count = results.size(),
       .digest = [&](std::size_t first, std::size_t end,
                     CaseDigest& digest) { given.digest(variations.study(), first, end, digest); },
       .changes = [&](std::size_t i) { return given.changes(i); },
       .fail =
           [&](std::size_t i, const std::vector<Diagnostic>& errors) {
             const std::scoped_lock lock(mutex);
             if (faults.size() < 20 || i < faults.rbegin()->first) faults.emplace(i, errors);
             if (faults.size() > 20) faults.erase(std::prev(faults.end()));
           },
       .values = results,
       .circuit = circuit,
       .ranges = &ranges,
       .account = &account,
       .warned = [&](std::size_t i, const Blueprint& blueprint,
                     const std::string& key) { warned.see(i, blueprint, key); }},
      options.threads);

  Log log;
  for (const auto& [number, errors] : faults) {
    log.add(errors);
    log.error(
        position_named("batch"),
        {"bad-case", "case {0} cannot be computed", "", "케이스 {0}은(는) 계산할 수 없다", ""},
        number + 1);
  }
  log.throw_errors();
  log.add(account.warnings());
  pass_over_length(variations.study(), given.changes(0), log);
  std::set<std::size_t> worded_cases = warned.cases();
  if (warned.any_varies()) {
    for (const std::size_t number : given.extreme_cases(options.threads))
      worded_cases.insert(number);
  }
  // Not through the log, which may be full.
  std::vector<Diagnostic> all = log.warnings();
  std::set<std::array<std::string, 2>> said;
  const auto add = [&](const std::vector<Diagnostic>& warnings) {
    for (const Diagnostic& warning : warnings) {
      if (said.insert({warning.path, warning.message}).second) all.push_back(warning);
    }
  };
  for (const std::size_t number : worded_cases)
    add(resolve(variations.study().line_with(given.changes(number))).warnings);
  add(ranges.warnings());
  return all;
}

}  // namespace lineconst
