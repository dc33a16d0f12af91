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
                "Give it either numbers or texts, as many as there are results."},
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
    for (const Quick& column : quick_) {
      // There may be more columns than the processor follows by itself.
      __builtin_prefetch(column.numbers + std::min(number + 32, count_ - 1));
      *value++ = (column.numbers[number] * column.unit.factor) + column.unit.offset;
    }
  }

  [[nodiscard]] Changes changes(std::size_t number) const {
    const Position origin = position_named("case " + std::to_string(number + 1));
    Changes changes;
    for (const BatchColumn& column : *columns_) {
      std::string text =
          column.numbers.empty() ? column.texts[number] : exact_text(column.numbers[number]);
      if (!column.numbers.empty() && !column.unit.empty()) text += ' ' + column.unit;
      changes.push_back(Node::of_text(std::move(text), origin));
      changes.back().key = column.path;
    }
    return changes;
  }

  /// A model's range is left, if at all, where an input is least or greatest.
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

}  // namespace

std::vector<Diagnostic> compute_batch(const Line& line, const std::vector<BatchColumn>& columns,
                                      std::span<BatchValues> results, int circuit,
                                      const ComputeOptions& options) {
  const Columns given(columns, results.size());
  if (results.empty()) return {};
  const Variations variations({.line = line.spec()});
  std::mutex mutex;
  std::map<std::size_t, std::vector<Diagnostic>> faults;  // Of the first few bad cases.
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
                      }},
                 options.threads);

  Log log;
  for (const auto& [number, errors] : faults) {
    log.add(errors);
    log.error(position_named("batch"), {"bad-case", "case {0} cannot be computed", ""}, number + 1);
  }
  log.throw_errors();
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
  return log.warnings();
}

}  // namespace lineconst
