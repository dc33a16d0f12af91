#pragma once

#include "document/picture.hpp"
#include "lineconst/internal/message.hpp"
#include "lineconst/twoport.hpp"

namespace lineconst::twoport {

struct Illustration {
  std::string listing{};  ///< The key of the table that it follows.
  std::string caption{};
  Picture picture{};
};

/// Those that the study has the values for.
[[nodiscard]] std::vector<Illustration> illustrations_of(const TwoPortStudy& study,
                                                         const ChainSpec& chain, const Voice& say);

}  // namespace lineconst::twoport
