#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/node.hpp"

namespace lineconst {

/// Gives a text file as UTF-8 with LF line ends, from UTF-8, UTF-16 or CP949 (Korean Windows), with
/// or without a byte-order mark. Throws InputError, naming the cause, for anything else.
class TextDecoder {
 public:
  explicit TextDecoder(std::string name) : name_(std::move(name)) {}

  /// Takes the next bytes. Unless they are the last, an unfinished line waits for more.
  [[nodiscard]] std::string decode(std::string_view bytes, bool last);

 private:
  enum class Encoding : std::uint8_t { ascii, utf8, cp949, utf16_little, utf16_big };

  [[nodiscard]] std::size_t whole_lines() const;
  [[nodiscard]] std::optional<std::string> as_utf8(std::string_view bytes);

  std::string name_;
  std::string waiting_;
  Encoding encoding_ = Encoding::ascii;  ///< Until a byte shows otherwise.
  bool started_ = false;
  int lines_ = 0;
};

/// The same for a whole file.
[[nodiscard]] std::shared_ptr<const Source> decoded_source(const std::string& name,
                                                           std::string_view bytes);

/// A little-endian field of a binary file.
[[nodiscard]] std::string low_bytes_first(std::uint64_t value, unsigned count);

}  // namespace lineconst
