#include "lineconst/batch.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "base/parallel.hpp"
#include "line/cases/variations.hpp"
#include "line/constants/line_constants.hpp"

namespace lineconst {
namespace {

/// The columns, as the cases of a study.
class Columns {
 public:
  Columns(const std::vector<BatchColumn>& columns, std::size_t count)
      : columns_(&columns), count_(count) {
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
      const Key* key = quick_key(column.path);
      const auto unit = key != nullptr ? find_unit(column.unit, key->dimension) : std::nullopt;
      if (unit && !column.numbers.empty()) {
        quick_.push_back({column.numbers.data(), *unit});
      } else if (key == nullptr && column.numbers.empty()) {
        names_.push_back(column.texts.data());
      }
    }
  }

  void digest(std::size_t number, CaseDigest& digest) const {
    if (quick_.size() + names_.size() < columns_->size()) {
      digest.set_from({}, changes(number));
      return;
    }
    digest.key.clear();
    for (const std::string* names : names_) digest.key.append(names[number]) += '\0';
    digest.quick_values.resize(quick_.size());
    auto value = digest.quick_values.begin();
    for (const Quick& column : quick_)
      *value++ = (column.numbers[number] * column.unit.factor) + column.unit.offset;
    // There may be more columns than the processor follows by itself. A cache line has 8 numbers.
    if (number % 8 != 0 || number + 32 >= count_) return;
    for (const Quick& column : quick_) __builtin_prefetch(column.numbers + number + 32);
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

  /// The first case, and those in which an input is least or greatest.
  [[nodiscard]] std::vector<std::size_t> extreme_cases(unsigned threads) const {
    std::vector<std::size_t> numbers((2 * columns_->size()) + 1);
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
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return numbers;
  }

 private:
  struct Quick {
    const double* numbers;
    Unit unit;
  };

  const std::vector<BatchColumn>* columns_;
  std::size_t count_;
  std::vector<Quick> quick_;
  std::vector<const std::string*> names_;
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
  variations.run({.count = results.size(),
                  .digest = [&](std::size_t i, CaseDigest& digest) { given.digest(i, digest); },
                  .changes = [&](std::size_t i) { return given.changes(i); },
                  .take = [&](std::size_t i,
                              const CaseResult& result) { results[i] = result.sequence(circuit); },
                  .fail =
                      [&](std::size_t i, const InputError& error) {
                        const std::scoped_lock lock(mutex);
                        faults.emplace(i, error.diagnostics());
                        if (faults.size() > 20) faults.erase(std::prev(faults.end()));
                      },
                  .ranges = &ranges,
                  .account = &account},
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
  const std::vector<std::size_t> extremes = given.extreme_cases(options.threads);
  stream_in_order<std::vector<Diagnostic>>(
      extremes.size(), extremes.size(), options.threads,
      [&](std::size_t k) {
        const ResolvedLine extreme =
            resolve(variations.study().line_with(given.changes(extremes[k])));
        LineConstants described;
        describe_result(described, extreme, extreme.section.frequency_hz);
        return described.warnings;
      },
      [&](const std::vector<Diagnostic>& warnings) { log.add(warnings); });
  // Not through the log, which may be full.
  std::vector<Diagnostic> all = log.warnings();
  for (const Diagnostic& warning : ranges.warnings()) {
    if (std::find(all.begin(), all.end(), warning) == all.end()) all.push_back(warning);
  }
  return all;
}

}  // namespace lineconst
