// The options that studies share, and the inputs that they give.
#pragma once

#include "base/log.hpp"
#include "document/document.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst {

[[nodiscard]] Option file_option(Phrase help);
[[nodiscard]] Option set_option(Phrase help);
[[nodiscard]] Option library_option();
[[nodiscard]] Option frequency_option();
[[nodiscard]] Option threads_option();
[[nodiscard]] Option table_option(std::vector<std::string> keys);
/// FILE, --set and its shorthands but for --frequency, --library and --threads.
[[nodiscard]] Options line_options(Phrase file_help = {"A line file, or a built-in geometry's name",
                                                       "선로 파일 또는 내장 선로의 이름"});
/// --tolerance and --up-to, of a frequency-dependent model.
[[nodiscard]] Options wave_options();
[[nodiscard]] WaveOptions wave_options_of(const Request& request);
/// --seed and --circuit.
[[nodiscard]] Options sampling_options();

/// An option's choices.
[[nodiscard]] std::vector<std::string> english_of(std::span<const Phrase> terms);

/// What the front end gave in place of FILE, if it is one of these.
template <typename Input>
[[nodiscard]] const Input* given(const Request& request) {
  return std::any_cast<Input>(&request.input);
}

[[nodiscard]] FileKind kind_of_input(const Request& request);
[[nodiscard]] LoadOptions load_options(const Request& request);
[[nodiscard]] ReportOptions report_options(const Request& request);
[[nodiscard]] unsigned threads_of(const Request& request);
[[nodiscard]] std::uint64_t seed_of(const Request& request);
[[nodiscard]] double share_of(const Request& request, const std::string& name, double otherwise);
/// By --from, --to, --points and --linear.
[[nodiscard]] std::vector<double> frequencies_of(const Request& request);
/// Of the options that have a path, and then of --set.
[[nodiscard]] std::vector<Setting> settings_of(const Request& request);

/// The last of each path, for a line that is loaded later.
[[nodiscard]] std::vector<Node> changes_of_flags(const Request& request);

/// With those settings.
[[nodiscard]] std::vector<Line> lines_of(const Request& request);
[[nodiscard]] Line line_of(const Request& request);
/// For `streamed`, see ListOptions.
[[nodiscard]] Study study_of(const Request& request, bool streamed = false);
[[nodiscard]] Feeder feeder_of(const Request& request);

/// What stands before and after the first `separator` in an option's value.
[[nodiscard]] std::pair<std::string, std::string> two_parts(const std::string& name,
                                                            const std::string& text,
                                                            std::string_view separator,
                                                            std::string_view example);

/// Throws InputError if any of these options is given.
void refuse_any(const Request& request, const std::vector<std::string>& names,
                const Message& message);

/// Warnings of the settings whose paths change nothing in this study, for that reason.
[[nodiscard]] std::vector<Diagnostic> idle_settings(
    const Request& request, const std::function<bool(std::string_view)>& is_idle, Phrase reason);

/// For a study that also has the options of a line, which are then errors.
[[nodiscard]] Feeder feeder_among_lines(const Request& request);
[[nodiscard]] Option feeder_option();
/// For a study that takes lines and feeders alike. A script that has no geometries is a feeder, and
/// so is any with --feeder; of others that could be, the request is told.
[[nodiscard]] bool means_feeder(const Request& request);

[[nodiscard]] Document document_of(Export exported);

/// Of what one of report.hpp's functions writes.
[[nodiscard]] Document written_document(
    const Request& request,
    const std::function<std::vector<Diagnostic>(std::ostream&, const ReportOptions&)>& write);

}  // namespace lineconst
