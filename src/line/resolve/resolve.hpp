#pragma once

#include <string>
#include <vector>

#include "engine/model/cross_section.hpp"
#include "line/input/line_spec.hpp"
#include "lineconst/constants.hpp"

namespace lineconst {

/// A conductor whose data-sheet values hold near one frequency only.
template <typename T>
struct RatedConductorOf {
  std::string name{};
  T frequency_hz{};

  [[nodiscard]] T lowest_hz() const { return 0.75 * frequency_hz; }
  [[nodiscard]] T highest_hz() const { return 1.25 * frequency_hz; }
};
using RatedConductor = RatedConductorOf<double>;

struct RatedLine;

/// A valid cross-section, with the words that describe it.
struct ResolvedLine {
  CrossSection section{};
  std::string name{};
  Assumptions assumptions{};
  std::vector<RatedConductor> rated{};
  std::vector<Diagnostic> warnings{};
  Position origin{};  ///< The file as a whole.
  /// Those at which its metals' resistances hold, each once. One is absent if it is not stated.
  std::vector<std::optional<double>> temperatures_c{};
  std::shared_ptr<const RatedLine> for_rating{};  ///< Only if that is its purpose.
};

enum class Purpose : std::uint8_t {
  constants,  ///< Each wire is at its mean height.
  midspan,    ///< At its lowest.
  rating,
};

/// One of the assumptions' sentences, in both languages.
[[nodiscard]] Text stated(const Assumptions& assumptions, std::string Assumptions::* which);

/// The same line, of which all that is resolved, changed or not, shares one field solver.
[[nodiscard]] LineSpec sharing_fields(LineSpec spec);

/// The only way to a CrossSection. Throws InputError with every fault in the line.
[[nodiscard]] ResolvedLine resolve(const LineSpec& spec, Purpose purpose = Purpose::constants);

}  // namespace lineconst
