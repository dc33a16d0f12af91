// The phases of a row or a section, as the trade writes them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lineconst {

struct Phasing {
  std::size_t count = 3;
  std::string letters{};          ///< "BC", in order; empty if it only counts the phases.
  std::optional<bool> neutral{};  ///< Whether there is one, if the words tell.
};

/// Of "ABC", "B상", "RST", "3", "3상", "단상", "single-phase", "1φ2W", "3상4선식", "단상(B)" and
/// the like; nothing for any other text.
[[nodiscard]] std::optional<Phasing> phasing_of(std::string_view text);

}  // namespace lineconst
