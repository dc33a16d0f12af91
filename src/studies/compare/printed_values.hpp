// Our value for each figure that EMTP prints.
#pragma once

#include <string>
#include <vector>

#include "exchange/emtp/printed.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/compare.hpp"

namespace lineconst {

struct ComputedLine {
  CrossSection section{};
  LineConstants constants{};
};

/// What came of setting one printed result beside one line.
struct Pairing {
  std::vector<ComparedValue> values{};
  std::vector<std::string> notes{};
  std::vector<std::string> not_compared{};

  /// Infinite if nothing was compared.
  [[nodiscard]] double worst_difference() const;
};

/// Whether anything is buried or enclosed.
[[nodiscard]] bool has_cables(const CrossSection& section);

[[nodiscard]] Pairing pair_values(const PrintedResult& printed, const ComputedLine& line);

}  // namespace lineconst
