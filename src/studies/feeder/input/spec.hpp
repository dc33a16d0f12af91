#pragma once

#include "base/log.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst {

/// A feeder, with the places in its files that a study may have to point at.
struct FeederSpec {
  feeder::Model model{};
  Position source{};
  std::vector<Position> sections{};
  std::vector<Diagnostic> warnings{};
};

namespace feeder {

/// For messages: the section from "bus" to "P12".
[[nodiscard]] std::string section_name(const Model& model, const Section& section);

}  // namespace feeder
}  // namespace lineconst
