#pragma once

#include <string>
#include <vector>

#include "studies/compare/printed_values.hpp"

namespace lineconst {

/// Our counterpart of a printed block, per km in the block's SI units. A list is on the diagonal.
struct Counterpart {
  ComplexMatrix values{};
  std::vector<std::string> rows{};
  std::vector<std::string> columns{};
  std::string obstacle{};  ///< Why there is none.
};

[[nodiscard]] Counterpart counterpart_of(const PrintedBlock& block, const PrintedResult& printed,
                                         const ComputedLine& line);

}  // namespace lineconst
