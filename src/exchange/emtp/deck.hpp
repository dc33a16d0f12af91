// EMTP and ATP decks: LINE CONSTANTS, CABLE CONSTANTS and CABLE PARAMETERS.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "line/input/line_spec.hpp"
#include "lineconst/line.hpp"

namespace lineconst {

enum class Routine : std::uint8_t { line_constants, cable_constants, cable_parameters };

/// What a case asks of EMTP beyond its cross-section.
struct DeckRequest {
  int case_number = 1;  ///< Counted through the file.
  Routine routine = Routine::line_constants;
  bool metric = true;  ///< False where lengths are in miles.
  /// An FCAR between 0 and 1: EMTP stops Carson's series there, and we do not. A count of terms is
  /// followed, and stands in the tree as earth.carson_terms.
  std::optional<double> carson_tolerance{};
  /// IXTYPE 0 or 1 under METRIC, which BPA's EMTP converts wrongly. We follow ATP.
  bool metric_reactance = false;
  /// A PUNCH card's length of one major section; the frequency card's length is in the tree.
  std::optional<double> major_section_m{};
  bool cross_bonded = false;  ///< By a PUNCH card's NCROS.
};

/// One case at one frequency.
struct DeckLine {
  LineSpec spec{};
  DeckRequest request{};
};

/// Judged by its cards alone.
[[nodiscard]] bool is_deck(const Source& source);

/// A line for each case and frequency, in the deck's order; those of one case, if the options pick
/// one. Throws InputError.
[[nodiscard]] std::vector<DeckLine> read_deck(const std::shared_ptr<const Source>& source,
                                              const LoadOptions& options);

/// One line for each case and earth: the one nearest to power frequency.
[[nodiscard]] std::vector<DeckLine> one_for_each_case(std::vector<DeckLine> lines);

}  // namespace lineconst
