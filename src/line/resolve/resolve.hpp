#pragma once

#include <string>
#include <vector>

#include "engine/model/cross_section.hpp"
#include "line/input/line_spec.hpp"
#include "lineconst/constants.hpp"

namespace lineconst {

/// A conductor whose data-sheet values hold near one frequency only.
struct RatedConductor {
  std::string name{};
  double lowest_hz = 0.0;
  double highest_hz = 0.0;
};

/// A valid cross-section, with the words that describe it.
struct ResolvedLine {
  CrossSection section{};
  std::string name{};
  Assumptions assumptions{};
  std::vector<RatedConductor> rated{};
  std::vector<Diagnostic> warnings{};
  Position origin{};                     ///< The file as a whole.
  std::vector<double> temperatures_c{};  ///< At which its metals' resistances hold, where stated.
};

/// One of the assumptions' sentences, in both languages.
[[nodiscard]] Text stated(const Assumptions& assumptions, std::string Assumptions::* which);

/// The only way to a CrossSection. Throws InputError with every fault in the line.
[[nodiscard]] ResolvedLine resolve(const LineSpec& spec);

}  // namespace lineconst
