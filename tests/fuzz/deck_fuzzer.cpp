// Any bytes as a deck: they give finite constants or an InputError, and nothing else.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "base/encoding.hpp"
#include "exchange/emtp/deck.hpp"
#include "lineconst/constants.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lineconst;
  try {
    const auto source = decoded_source("fuzz.dat", std::string(data, data + size));
    if (!is_deck(*source)) return 0;
    const std::vector<DeckLine> lines = one_for_each_case(read_deck(source, {}));
    // Large sections only make the run slow.
    const Node& root = lines.front().spec.root;
    if (root.entries("wire").size() + root.entries("cable").size() > 8) return 0;
    const LineConstants result = compute(Line(lines.front().spec));
    if (!std::isfinite(std::abs(result.phase.z_ohm_per_km(0, 0)))) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
