// A sheet of conductors and cables, as a catalogue prints it, for a library.
#pragma once

#include "base/files.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// The key of a line file that a column fills; null if it fills none.
[[nodiscard]] const Key* key_filled_by(std::string_view column);

/// The tree of a library file with the same entries, unchecked. Some may have `lacking_values`.
/// Throws InputError.
[[nodiscard]] Node read_conductor_sheet(ByteStream bytes, Log& log);

}  // namespace lineconst
