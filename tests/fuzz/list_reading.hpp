#pragma once

#include <string>

#include "line/lists/measured.hpp"

namespace lineconst::test {

/// Reads bytes as a list of cases and as measured values. Only InputError may come of bad ones.
inline void read_as_lists(const std::string& name, const std::string& bytes) {
  const LoadOptions options{.read_file = [&](const std::string& path) {
    return path == name ? std::optional(bytes) : std::nullopt;
  }};
  const auto attempt = [](const auto& read) {
    try {
      (void)read();
    } catch (const InputError&) {
      return;
    }
  };
  attempt([&] { return load_study(name, options, {.line = "kepco-22.9kv"}); });
  attempt([&] { return read_measured(name, options); });
}

}  // namespace lineconst::test
