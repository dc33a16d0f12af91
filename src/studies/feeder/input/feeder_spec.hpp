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

/// For a name that is not among `names`: the nearest, or the first few.
[[nodiscard]] std::string name_advice(const std::string& name, std::vector<std::string> names);

}  // namespace feeder
}  // namespace lineconst
