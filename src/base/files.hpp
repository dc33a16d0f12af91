#pragma once

#include <cstddef>
#include <istream>
#include <memory>
#include <optional>
#include <string>

#include "base/node.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/line.hpp"

namespace lineconst {

inline constexpr std::size_t largest_file_bytes = std::size_t{16} << 20U;

/// A file's bytes, or nothing if there is no such file. Throws InputError if it cannot be read or
/// is past the size limit.
[[nodiscard]] std::optional<std::string> read_bytes(const std::string& path,
                                                    const LoadOptions& options);

/// The file as text; null if there is no such file.
[[nodiscard]] std::shared_ptr<const Source> read_source(const std::string& path,
                                                        const LoadOptions& options);

/// A file's bytes, a block at a time, so that a file on the disk may have any size.
class ByteStream {
 public:
  /// Throws InputError if there is no such file, or it cannot be read.
  ByteStream(const std::string& path, const LoadOptions& options);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The next block, which is empty at the end.
  [[nodiscard]] std::string_view peek() const { return block_; }
  std::string next_block();
  /// The rest. Throws InputError past the size limit.
  [[nodiscard]] std::string all();
  /// The share of the file that has been taken, less the bytes that are still `unused`.
  [[nodiscard]] double progress(std::size_t unused) const;

 private:
  std::string name_;
  std::shared_ptr<std::istream> in_;
  std::string block_;
  double size_ = 0.0;
  double taken_ = 0.0;
};

/// The file that a value names. One from a flag has no line, and starts from the working directory.
[[nodiscard]] std::string path_in(const Node& name);

/// A path that one file gives for another, as seen from the working directory.
[[nodiscard]] std::string path_beside(const std::string& file, const std::string& relative);

[[nodiscard]] bool is_on_disk(const std::string& path);

}  // namespace lineconst
