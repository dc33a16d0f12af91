#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace lineconst {

/// Its runs of ASCII letters and digits, joined by underscores, with Hangul romanised. It may be
/// empty.
[[nodiscard]] std::string plain_name(std::string_view text);

/// Hands out names that differ by more than their case, which most targets ignore.
class NamePool {
 public:
  /// `wanted`, cut to the width; if that is taken, with the separator and a number at its end.
  [[nodiscard]] std::string take(const std::string& wanted, std::string_view separator,
                                 std::size_t width = std::string::npos);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> repeats_;
};

}  // namespace lineconst
