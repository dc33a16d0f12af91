// A tree as an editor shows it: its schema's keys, with their values.
#pragma once

#include "lineconst/internal/editing.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// A key's heading, by its path without the numbers of entries: "wire.bundle.count".
using HeadingOf = Phrase (*)(std::string_view path);

/// That of the whole path in the glossary, or else that of its last key.
[[nodiscard]] Phrase line_heading(std::string_view path);

[[nodiscard]] std::vector<FormField> form_of(const Node& root, const Schema& schema,
                                             HeadingOf heading, Language language);

/// The heading of every path of the schema, and the word for every choice.
[[nodiscard]] Vocabulary vocabulary_of(const Schema& schema, HeadingOf heading, Language language);

}  // namespace lineconst
