// Where results and warnings go.
#pragma once

#include "cli/console.hpp"
#include "cli/whole_files.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst::cli {

/// -o and --lang, and --format for a study that has several.
[[nodiscard]] Options output_options(bool with_format);

/// That of --format, or of the extension of -o. Throws InputError if they do not suit the study.
[[nodiscard]] Format format_of(const StudyKind& study, const Request& request);

/// For Request::read_file. It reads each file once, as a pipe needs, and keeps it from being
/// written over.
[[nodiscard]] std::optional<std::string> read_input(const std::string& path);

/// Before any work: throws InputError if the file of -o plainly cannot be written.
void check_output(const Request& request);

/// Runs `write` on standard output, or on the file of -o, which appears whole or not at all and
/// is never one of the inputs.
void write_output(const Request& request, Console& console, const Writer& write);

/// One file goes where -o says. Several go into the folder that it names, all or none.
void write_files(const Request& request, Console& console, const std::vector<ExportedFile>& files);

}  // namespace lineconst::cli
