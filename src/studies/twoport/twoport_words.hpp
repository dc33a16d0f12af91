#pragma once

#include "lineconst/internal/message.hpp"

namespace lineconst::twoport {

/// A heading, a title, a term or a pattern of the two-port study in the voice's language; any other
/// text as it is.
[[nodiscard]] std::string translated(std::string_view english, const Voice& say);

/// As Voice::warning, with the warnings of this study too.
[[nodiscard]] std::string warning_words(const Diagnostic& warning, const Voice& say);

}  // namespace lineconst::twoport
