#pragma once

#include <string>
#include <string_view>

#include "line/input/line_spec.hpp"

namespace lineconst {

/// The line as a line file that needs no other file and gives the same results to the last bit.
/// Values stay as they were typed. Entries from the user's own libraries are written in; built-in
/// ones stay as names, which are permanent. Throws InputError if a key or a value is at fault.
[[nodiscard]] std::string line_file_text(const LineSpec& spec);

/// Any tree, even one that breaks the schema.
[[nodiscard]] std::string toml_text(const Node& root);

/// In double quotes, with the escapes that TOML, JSON and Python share.
[[nodiscard]] std::string quoted_string(std::string_view text);

}  // namespace lineconst
