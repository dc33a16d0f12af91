// Many cases of one line: tables, batches, samples and fits all run through here.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "line/cases/case_account.hpp"
#include "line/cases/quick_inputs.hpp"
#include "line/constants/validity.hpp"
#include "lineconst/batch.hpp"

namespace lineconst {

/// A case in brief. Cases with the same key differ in their quick values alone.
struct CaseDigest {
  std::string key{};
  std::vector<double> quick_values{};  ///< In SI, in the order of the case's changes.
  QuickReader reader{};

  /// For a caller that has the changes at hand.
  void set_from(const StudySpec& study, const Changes& changes);
};

/// One computed case. It lasts only for the call that receives it, and works out only what it is
/// asked for. It throws InputError in place of a value that is not finite.
class CaseResult {
 public:
  CaseResult(ResolvedLine& line, const CaseNumbers& numbers, const Pipeline& pipeline,
             std::size_t lane)
      : line_(&line), numbers_(&numbers), pipeline_(&pipeline), lane_(lane) {}

  /// Throws InputError unless the circuit has three phases.
  [[nodiscard]] BatchValues sequence(int circuit) const;
  /// Sets the frequency, and the values of every circuit.
  void set_values(LineConstants& constants) const;
  /// Sets the name, the assumptions and the warnings.
  void describe(LineConstants& constants) const;
  [[nodiscard]] const Position& origin() const { return line_->origin; }

 private:
  ResolvedLine* line_;
  const CaseNumbers* numbers_;
  const Pipeline* pipeline_;
  std::size_t lane_;
};

/// How to get the cases, by their numbers, and where their results go. Each may be called from
/// several threads, and in any order.
struct Cases {
  std::size_t count = 0;
  std::function<void(std::size_t, CaseDigest&)> digest{};
  std::function<Changes(std::size_t)> changes{};  ///< Called for few of the cases.
  std::function<void(std::size_t, const CaseResult&)>
      take{};  ///< Without it, they are only checked.
  std::function<void(std::size_t, const InputError&)> fail{};
  /// If given, it gains the range warnings of every case that these Variations have watched.
  RangeWatch* ranges = nullptr;
  /// If given, it sees the line of at least one case of each key.
  CaseAccount* account = nullptr;
  /// A case's changes, for a caller that has them at hand. With it, a warning or an error that is
  /// found in one case and holds for another points to that one's own values.
  std::function<const Changes&(std::size_t)> written{};
};

/// A line is resolved and prepared once for each key; further cases only set its numbers, and go
/// through the pipeline in blocks. Any case in doubt is resolved by itself, so results, warnings
/// and errors are those of `compute`; but a case with a name or a label at fault has only those
/// errors, which are found once for its key. Threads may share it.
class Variations {
 public:
  explicit Variations(StudySpec study);
  Variations(const Variations&) = delete;
  Variations(Variations&&) = delete;
  Variations& operator=(const Variations&) = delete;
  Variations& operator=(Variations&&) = delete;
  ~Variations();

  [[nodiscard]] const StudySpec& study() const { return study_; }
  void run(const Cases& cases, unsigned threads) const;

 private:
  class Worker;

  StudySpec study_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace lineconst
