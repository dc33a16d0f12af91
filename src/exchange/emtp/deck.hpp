// EMTP and ATP decks: LINE CONSTANTS, CABLE CONSTANTS and CABLE PARAMETERS.
#pragma once

#include <cstdint>
#include <memory>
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
