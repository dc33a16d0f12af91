// The files that the page saves or shows, each from the library's own writer.
#include <algorithm>
#include <ostream>

#include "lineconst/export.hpp"
#include "lineconst/feeder.hpp"
#include "web/request.hpp"

namespace lineconst::web {
namespace {

struct WrittenFile {
  std::vector<Diagnostic> warnings{};
  std::string name{};  ///< An export names itself.
};

OutputOptions output_options(const Request& request) {
  const std::string format = request.text("format");
  if (format == "xlsx") return {.format = Format::xlsx};
  return {.format = format == "csv" ? Format::csv : Format::json};
}

ExportOptions export_options(const Request& request) {
  ExportOptions options{.target = request.text("format"),
                        .from_nodes = request.text("fromNodes"),
                        .to_nodes = request.text("toNodes")};
  if (!request.text("rating").empty())
    options.max_current_a = value_in(request.text("rating"), "A");
  return options;
}

WrittenFile write_export(std::ostream& out, const Export& exported) {
  out << exported.files.at(0).text;
  return {.warnings = exported.warnings, .name = exported.files.at(0).name};
}

/// The line, and under it any pinned one.
WrittenFile write_plot(std::ostream& out, const Request& request, const Line& line) {
  std::vector<Line> lines{line};
  if (request.has("pinned")) {
    lines.push_back(edited_line(request.at("pinned")));
    lines.back().set("name", request.text("pinnedName"));
  }
  // Each point is a field solution when proximity is on.
  const bool slow = std::any_of(lines.begin(), lines.end(), [](const Line& each) {
    const auto values = line_values(each);
    return each.get("proximity") == "true" ||
           std::any_of(values.begin(), values.end(), [](const auto& value) {
             return value.first.find(".shape.") != std::string::npos;
           });
  });
  return {write_sweep_plot(out, lines, frequency_range(1.0, 1e6, slow ? 13 : 49),
                           {.language = request.language()})};
}

WrittenFile write_for_line(std::ostream& out, const Request& request) {
  const Json& work = request.at("work");
  const std::string kind = request.text("kind");
  if (kind == "line" && work.contains("text") && work.at("edits").empty()) {
    out << work.at("text").get<std::string>();  // As typed, even if it is not yet TOML.
    return {};
  }
  const Line line = edited_line(work);
  const ReportOptions options{.language = request.language()};
  if (kind == "report") return {write_report(out, {line}, options)};
  if (kind == "drawing") return {write_drawing(out, {line}, options)};
  if (kind == "plot") return write_plot(out, request, line);
  if (kind == "export") return write_export(out, export_lines({line}, export_options(request)));
  if (kind == "line") {
    out << line_text(line);
    return {};
  }
  const TableRow row{.constants = compute(line)};
  if (kind == "table") {
    write_table(out, [&](const TableSink& sink) { sink(row); }, output_options(request));
  } else {
    write_constants(
        out, [&](const ConstantsSink& sink) { sink(row.constants); }, output_options(request));
  }
  return {};
}

WrittenFile write_for_table(std::ostream& out, const Request& request) {
  const Study study = requested_study(request);
  const std::string kind = request.text("kind");
  if (kind == "report") return {write_report(out, study, {.language = request.language()})};
  if (kind == "export") return write_export(out, export_study(study, export_options(request)));
  write_table(
      out, [&](const TableSink& sink) { tabulate(study, sink, {.matrices = false}); },
      output_options(request));
  return {};
}

WrittenFile write_for_feeder(std::ostream& out, const Request& request) {
  const Feeder feeder = load_feeder(request.text("feeder"), {}, options_of(request.at("work")));
  const std::string kind = request.text("kind");
  if (kind == "report") return {write_report(out, feeder, {.language = request.language()})};
  if (kind == "faults") {
    write_faults(out, feeder, study_faults(feeder), output_options(request));
  } else {
    write_losses(out, feeder, study_losses(feeder), output_options(request));
  }
  return {};
}

}  // namespace

Json answer_file(const Request& request, std::ostream& out) {
  const std::string subject = request.text("subject");
  auto* write = subject == "table" ? write_for_table : write_for_line;
  if (subject == "feeder") write = write_for_feeder;
  const WrittenFile file = write(out, request);
  return {{"name", file.name}, {"warnings", request.notes(file.warnings)}};
}

}  // namespace lineconst::web
