// A line whose text has been read once, for all cases that differ from it in their inputs and meet
// the same checks.
#pragma once

#include <span>

#include "line/cases/case_digest.hpp"
#include "line/constants/validity.hpp"

namespace lineconst {

/// Diagnostics that point to a case's changes: the place of each among them, and of its change.
using Citations = std::vector<std::pair<std::size_t, std::size_t>>;

class BoundLine {
 public:
  /// Binds the study's line with one case's changes. Throws InputError as `compute` would.
  /// `see` gets that line before it is resolved.
  BoundLine(const StudySpec& study, Changes changes, InputReader& reader, bool watches_ranges,
            const std::function<void(const LineSpec&)>& see);
  BoundLine(const BoundLine&) = delete;
  BoundLine(BoundLine&&) = delete;
  BoundLine& operator=(const BoundLine&) = delete;
  BoundLine& operator=(BoundLine&&) = delete;
  ~BoundLine() = default;

  /// Finds the numbers of up to Replay::most_cases cases, one to a lane, from their places in the
  /// columns. Returns a bit for each that would have been resolved otherwise.
  [[nodiscard]] std::uint64_t realise(const std::vector<CaseDigest::Column>& columns,
                                      std::span<const std::uint32_t> places);

  /// With the numbers of that lane, but the words of the case that was bound.
  [[nodiscard]] const ResolvedLine& line_at(std::size_t lane);

  [[nodiscard]] const Changes& changes() const { return changes_; }
  [[nodiscard]] Blueprint& blueprint() { return blueprint_; }
  [[nodiscard]] Pipeline& pipeline() { return pipeline_; }
  [[nodiscard]] const RangeSigns& signs() const { return signs_; }

  Citations citations;  ///< Of its warnings.

 private:
  Changes changes_;
  Tape tape_;
  Replay replay_{tape_};
  Blueprint blueprint_;
  Plan plan_;
  CaseCopies copies_;
  RangeSigns signs_;
  Pipeline pipeline_;
};

}  // namespace lineconst
