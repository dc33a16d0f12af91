// The files of conductor_db/ and geometries/, which the build compiles in.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/log.hpp"

namespace lineconst {

struct EmbeddedFile {
  std::string_view folder;
  std::string_view name;  ///< Without ".toml".
  std::string_view text;
};

inline constexpr std::string_view geometry_folder = "geometries";
inline constexpr std::string_view study_folder = "geometries/studies";

/// Defined in a source file that cmake/embed.cmake writes.
[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

/// Null if the folder has no file of that name, loosely spelt.
[[nodiscard]] std::shared_ptr<const Source> built_in_source(std::string_view folder,
                                                            std::string_view name);

/// Throws InputError, with the nearest built-in name.
[[noreturn]] void refuse_unknown_source(const Subject& subject, const std::string& name);

}  // namespace lineconst
