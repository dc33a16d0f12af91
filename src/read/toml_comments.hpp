#pragma once

#include <string>

#include "base/node.hpp"

namespace lineconst {

/// `written` is the TOML of `edited`, a tree that was read from a file and then changed. This adds
/// that file's comments, each by the key that it stood by. Those of a key that is gone go to the
/// next one.
[[nodiscard]] std::string with_comments(const std::string& written, const Node& edited);

}  // namespace lineconst
