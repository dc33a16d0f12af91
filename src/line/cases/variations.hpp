// Many cases of one line: tables, batches, samples and fits all run through here.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "line/cases/bound_line.hpp"
#include "line/cases/case_account.hpp"
#include "lineconst/batch.hpp"

namespace lineconst {

/// One computed case. It lasts only for the call that receives it, and works out only what it is
/// asked for. It throws InputError in place of a value that is not finite.
class CaseResult {
 public:
  /// `first` is its block's first lane in the replay, and `lane` its own in the block.
  CaseResult(const StudySpec& study, BoundLine& bound, std::size_t first, std::size_t lane)
      : study_(&study), bound_(&bound), first_(first), lane_(lane) {}

  /// Sets the frequency, and the values of every circuit.
  void set_values(LineConstants& constants) const;
  /// Sets the name, the assumptions and the warnings, which point to the case's own changes.
  void describe(LineConstants& constants, const Changes& changes) const;
  [[nodiscard]] const Position& origin() const { return bound_->blueprint().line.origin; }

 private:
  const StudySpec* study_;
  BoundLine* bound_;
  std::size_t first_;
  std::size_t lane_;
};

/// How to get the cases, by their numbers, and where their results go. Each may be called from
/// several threads, and in any order. With neither `take` nor `values`, they are only checked.
struct Cases {
  std::size_t count = 0;
  /// Adds the cases from the first number up to the second.
  std::function<void(std::size_t, std::size_t, CaseDigest&)> digest{};
  std::function<Changes(std::size_t)> changes{};  ///< Called for few of the cases.
  std::function<void(std::size_t, const CaseResult&)> take{};
  std::function<void(std::size_t, const std::vector<Diagnostic>&)> fail{};
  /// If given, it gets each case's sequence values of that circuit.
  std::span<BatchValues> values{};
  int circuit = 1;
  /// If given, it gains the range warnings of every case that these Variations have watched.
  RangeWatch* ranges = nullptr;
  /// If given, it sees the line of at least one case of each key.
  CaseAccount* account = nullptr;
  /// Gets a case that draws the warnings of a blueprint, with its key. The first case to draw them
  /// is among those that it gets.
  std::function<void(std::size_t, const Blueprint&, const std::string&)> warned{};
};

/// A line is bound once for each key, and again only for a case that a check sends another way. The
/// cases are realised and evaluated in blocks. Results, warnings and errors are those of `compute`;
/// but a case with a name or a label at fault has only those errors, which are found once for its
/// key. Threads may share it.
class Variations {
 public:
  explicit Variations(StudySpec study);
  Variations(const Variations&) = delete;
  Variations(Variations&&) = delete;
  Variations& operator=(const Variations&) = delete;
  Variations& operator=(Variations&&) = delete;
  ~Variations();

  [[nodiscard]] const StudySpec& study() const { return study_; }
  /// Every run must have `ranges`, or none.
  void run(const Cases& cases, unsigned threads) const;
  /// How often a line has been bound so far, or refused. No run may be under way.
  [[nodiscard]] std::size_t bindings() const;

 private:
  class Worker;

  StudySpec study_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace lineconst
