#pragma once

#include <string>

#include "line/lists/measured.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/library.hpp"

namespace lineconst::test {

/// Reads bytes as each kind of sheet. Only InputError may come of bad ones.
inline void read_as_lists(const std::string& name, const std::string& bytes) {
  constexpr const char* feeder = R"(base = { power = "100 MVA", voltage = "22.9 kV" }
source = { node = "bus", z1 = "35j %", z0 = "30j %" }
section = [{ from = "bus", to = "a", length = "1 km", z1 = "4+7j %/km", z0 = "10+22j %/km" }])";
  const LoadOptions options{.read_file = [&](const std::string& path) {
    if (path == "feeder.toml") return std::optional<std::string>(feeder);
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
  attempt([&] {
    return find_conductors("own", {.libraries = {name}, .read_file = options.read_file});
  });
  for (const char* key : {"sections", "loads", "line_types"})
    attempt([&] { return load_feeder("feeder.toml", {{key, name}}, options); });
}

}  // namespace lineconst::test
