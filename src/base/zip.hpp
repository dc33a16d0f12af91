// The part of PKWARE's APPNOTE that xlsx files use: stored and deflated entries on one disk.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "lineconst/internal/message.hpp"

namespace lineconst {

inline constexpr std::size_t largest_unpacked_bytes = std::size_t{128} << 20U;

/// Throws InputError.
[[noreturn]] void refuse_damaged_workbook(const std::string& file, Phrase reason);

class ZipReader {
 public:
  /// Throws InputError, before it unpacks anything, if the entries add up to more than the limit.
  ZipReader(std::string file, std::string bytes);

  /// The entry of this name, in any letter case. Throws InputError if it is damaged.
  [[nodiscard]] std::optional<std::string> unpack(std::string_view name) const;

 private:
  struct Entry {
    std::uint64_t method = 0;
    std::uint64_t crc = 0;
    std::uint64_t size = 0;
    std::uint64_t offset = 0;
  };

  [[nodiscard]] std::string_view slice(std::uint64_t at, std::uint64_t length) const;
  [[nodiscard]] std::uint64_t number(std::uint64_t at, std::uint64_t width) const;
  [[nodiscard]] Entry entry_at(std::uint64_t at) const;

  std::string file_;
  std::string bytes_;
  std::map<std::string, Entry> entries_;
};

/// The same entries give the same bytes: the dates are fixed.
class ZipWriter {
 public:
  explicit ZipWriter(std::ostream& out);

  void write(std::string_view bytes);  ///< Adds to the entry in hand.
  void end_entry(std::string_view name);
  void finish();

 private:
  struct Packer;

  std::ostream* out_;
  std::shared_ptr<Packer> packer_;
  std::string directory_;
  std::uint64_t offset_ = 0;
  std::uint64_t count_ = 0;
};

}  // namespace lineconst
