#include "cli/feeders.hpp"
#include "cli/inputs.hpp"
#include "cli/networks.hpp"
#include "cli/pictures.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/twoport.hpp"

namespace lineconst::cli {
namespace {

Options feeder_flags() { return Options{method_option()} + fault_options(); }

/// None if FILE is a table. A name that is both a geometry and a study means the geometry.
std::vector<Line> lines_unless_table(const Arguments& arguments) {
  for (const char* flag : {"--table", "--row", "--line", "--sheet"}) {
    if (arguments.has(flag)) return {};
  }
  try {
    return lines_of(arguments);
  } catch (const InputError& error) {
    const std::string& code = error.diagnostics().front().code;
    if (code != "study-as-line" && code != "built-in-study") throw;
    return {};
  }
}

ExitStatus report_chain(const Arguments& arguments) {
  refuse_any(arguments, {"--line", "--sheet", "--row", "--per", "--table"},
             "it does not apply to the report of a chain");
  const Chain chain = chain_in(arguments, {});
  write_document(arguments, [&](std::ostream& out, const ReportOptions& options) {
    return write_report(out, chain, options);
  });
  return done;
}

ExitStatus run(const Arguments& arguments) {
  const std::string extension = extension_of(arguments.text("--output"));
  if (!extension.empty() && extension != ".html" && extension != ".htm") {
    refuse_flag("-o", "a report is an HTML file, not " + extension,
                "Write -o report.html. For a PDF, print that from a browser.");
  }
  const std::string file = arguments.text("FILE");
  const LoadOptions load = load_options(arguments);
  if (kind_of_file(file, load) == FileKind::feeder) {
    const Feeder feeder = feeder_of(arguments);
    write_document(arguments, [&](std::ostream& out, const ReportOptions& options) {
      return write_report(out, feeder, options);
    });
    return done;
  }
  for (const Option& flag : feeder_flags()) {
    if (arguments.has(flag.name))
      refuse_flag(flag.name, "it is only for a feeder", "Leave it out.");
  }
  if (kind_of_file(file, load) == FileKind::network) return report_network(arguments);
  if (kind_of_file(file, load) == FileKind::chain) return report_chain(arguments);
  const std::vector<Line> lines = lines_unless_table(arguments);
  const std::optional<Study> study =
      lines.empty() ? std::optional(study_of(arguments)) : std::nullopt;
  write_document(arguments, [&](std::ostream& out, const ReportOptions& options) {
    return study ? write_report(out, *study, options) : write_report(out, lines, options);
  });
  return done;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "The calculation basis, as one HTML file to print and sign",
          .examples = {"report pole.toml -o report.html",
                       "report kepco-22.9kv --table --row 6 --lang ko -o report.html"},
          .options = line_options("Any input file but a sampled response, or a built-in name") +
                     list_options() +
                     Options{output_option(),
                             language_option(),
                             frequency_option(),
                             per_option(),
                             {.name = "--table", .help = "Read FILE as the table command does"},
                             {.name = "--row",
                              .value = "N",
                              .help = "The row of a table to work in full; 1 by default"}} +
                     feeder_flags(),
          .run = run};
}

}  // namespace lineconst::cli
