// Finds the cases in a deck, among whatever else it holds.
#pragma once

#include "exchange/emtp/case.hpp"

namespace lineconst::emtp {

/// Whether some card opens a data case or names one of the routines.
[[nodiscard]] bool has_deck_card(const Source& source);

/// Throws InputError if the deck stops inside a case.
[[nodiscard]] std::vector<DeckCase> find_cases(const std::shared_ptr<const Source>& source,
                                               Log& log);

}  // namespace lineconst::emtp
