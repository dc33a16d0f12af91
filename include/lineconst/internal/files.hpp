// What a front end needs to find a file, and to tell which study reads it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lineconst/line.hpp"

namespace lineconst {

/// What LoadOptions::read_file does by default, for one that adds to it: the bytes of the file at
/// a UTF-8 path, or nothing if there is none. Throws InputError if it cannot be read or is past
/// 16 MiB.
[[nodiscard]] std::optional<std::string> read_from_disk(const std::string& path);

/// In lower case, such as ".svg"; empty if there is none.
[[nodiscard]] std::string extension_of(std::string_view path);

enum class FileKind : std::uint8_t {
  line,
  library,
  list,
  study,
  calibration,
  feeder,
  chain,
  network
};

/// As the enumerator is spelt.
[[nodiscard]] std::string_view name_of(FileKind kind);

/// A list is told by its name, and TOML by its keys; it may still have faults. Anything else is
/// for a line's readers to read or refuse. A built-in geometry hides the study of its name.
[[nodiscard]] FileKind kind_of_file(const std::string& file, const LoadOptions& options = {});

struct FileRole {
  /// A FileKind's name; or "circuit" for a script that is both lines and a feeder, "part" for one
  /// that is neither, "sheet" for a feeder's, "record" for columns of numbers, or "results" of
  /// another program.
  std::string name{};
  bool has_sections = false;         ///< Of a list or a sheet: it could be a feeder's.
  std::vector<std::string> names{};  ///< Its texts, any of which may name another file.
};

/// By its contents, which may still have faults. Throws InputError if it cannot be read to its end,
/// or is of no kind that a study reads.
[[nodiscard]] FileRole role_of_file(const std::string& file, const LoadOptions& options);

/// Whether a list's rows pick their own lines, so that it needs none. Of a faulty one, false.
[[nodiscard]] bool rows_pick_lines(const std::string& file, const std::string& tab,
                                   const LoadOptions& options);

/// In UTF-8, whatever it was saved in. Throws InputError.
[[nodiscard]] std::string text_of_file(const std::string& file, const LoadOptions& options);

/// One zip file of these names and bytes.
[[nodiscard]] std::string zipped(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace lineconst
