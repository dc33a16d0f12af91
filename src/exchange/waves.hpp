// Frequency-dependent lines on their way out, and back in.
#pragma once

#include "exchange/item.hpp"
#include "line/constants/wave_line.hpp"

namespace lineconst {

/// The item's line, with the notes that go with it.
[[nodiscard]] ExactLine exact_line_of(ExportItem& item);
/// These fit it, note the errors, and mark an item that misses its tolerance.
[[nodiscard]] WaveModel universal_model_of(ExportItem& item);
[[nodiscard]] MartiModel marti_model_of(ExportItem& item);

/// A fitULM file has only numbers, one a line, and starts with four counts or more.
[[nodiscard]] bool holds_universal_model(const Source& source);
/// Throws InputError.
[[nodiscard]] WaveModel read_universal_model(const std::shared_ptr<const Source>& source);

struct PunchedMarti {
  MartiModel model{};  ///< Without a Ti if it is transposed, or has one phase.
  int line = 0;
};

/// Each JMarti line of a punch file; none if it has none. Throws InputError.
[[nodiscard]] std::vector<PunchedMarti> read_marti_cards(
    const std::shared_ptr<const Source>& source);

}  // namespace lineconst
