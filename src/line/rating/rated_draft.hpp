// The step of `bind` that reads a line for its rating.
#pragma once

#include <set>

#include "line/rating/rated_line.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {

/// Reads the rating's keys, and keeps count of those that it read and of what it assumed.
class RatedDraft {
 public:
  explicit RatedDraft(Draft& its_draft);

  [[nodiscard]] std::optional<double> value(const Node& table, std::string_view key);
  /// For a condition that moves the rating: taking the usual value draws a warning.
  [[nodiscard]] double condition(const Node& table, std::string_view path, double usual,
                                 std::string_view unit);
  /// Of the conductor or the cable type of that body.
  [[nodiscard]] double max_c(std::size_t body);
  [[nodiscard]] HeatedMetal metal(std::size_t body) const;
  /// Of its phase's current, under a balanced load.
  [[nodiscard]] double share(std::size_t body);

  void note(const Text& sentence);
  /// Throws InputError. `what` ends "it ..."; in Korean it is a clause.
  [[noreturn]] void cannot_rate(std::size_t body, Phrase what, Phrase advice = {}) const;
  /// Warns of what was assumed, and of what was given and not read.
  void finish();

  Draft* draft;
  CrossSection section;
  RatedLine line;

 private:
  void report_unread(const Node& table, const std::string& path);

  std::set<const Node*> read_;
  std::vector<std::string> assumed_;
  std::vector<Complex> balanced_a_;  ///< In each body, once it is asked for.
};

void rate_wires(RatedDraft& rated);
void rate_cables(RatedDraft& rated);

}  // namespace lineconst
