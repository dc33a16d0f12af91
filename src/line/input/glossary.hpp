// The words for a line file's keys and choices.
#pragma once

#include "lineconst/internal/message.hpp"

namespace lineconst {

struct Heading {
  std::string_view key;
  Phrase phrase;
};

/// A key or a path as a heading; any other text as it is.
[[nodiscard]] Phrase key_label(std::string_view name);

/// A choice or a status; any other text as it is.
[[nodiscard]] Phrase term(std::string_view word);

}  // namespace lineconst
