// What the page shows. Numbers go through the JSON writers that the commands use.
#include <algorithm>
#include <cctype>
#include <sstream>

#include "lineconst/export.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/internal/files.hpp"
#include "web/request.hpp"

namespace lineconst::web {
namespace {

constexpr OutputOptions as_json{.format = Format::json};

Json point(Complex value) { return {{"x", value.real()}, {"y", value.imag()}}; }

Json fields_json(const std::vector<FormField>& fields) {
  Json all = Json::array();
  for (const FormField& field : fields) {
    all.push_back({{"path", field.path},
                   {"key", field.key},
                   {"label", field.label},
                   {"kind", field.kind},
                   {"help", field.help},
                   {"required", field.required},
                   {"unit", field.unit},
                   {"choices", field.choices},
                   {"text", field.text}});
    all.back()["parts"] = fields_json(field.parts);
    if (field.number) all.back()["number"] = *field.number;
  }
  return all;
}

Json conductor_json(const DrawnConductor& conductor) {
  Json layers = Json::array();
  for (const DrawnLayer& layer : conductor.layers) {
    Json corners = Json::array();
    for (const Complex corner : layer.corners_m) corners.push_back(point(corner));
    layers.push_back({{"kind", layer.kind},
                      {"centre", point(layer.centre_m)},
                      {"radius", layer.radius_m},
                      {"corners", corners}});
  }
  return {{"path", conductor.path},
          {"label", conductor.label},
          {"centre", point(conductor.centre_m)},
          {"radius", conductor.radius_m},
          {"layers", layers}};
}

Json entries_json(const std::vector<LibraryEntry>& entries, Language language) {
  Json all = Json::array();
  for (const LibraryEntry& entry : entries) {
    all.push_back({{"name", entry.name},
                   {"kind", entry.kind},
                   {"description", entry.description},
                   {"status", translated(entry.status, language)},
                   {"values", entry.values}});
  }
  return all;
}

/// What a result rests on, in the request's language.
Json basis_json(const LineConstants& line, Language language) {
  Json conductors = Json::array();
  const Assumptions& given = line.assumptions;
  for (const ConductorUse& use : given.conductors) {
    const Text source = sentence(use.source, given.korean->conductors.at(conductors.size()).source);
    conductors.push_back({{"name", use.name},
                          {"phases", use.phases},
                          {"source", Voice{language}(source)},
                          {"status", translated(use.status, language)}});
  }
  return {{"conditions", stated_conditions(line, language)}, {"conductors", conductors}};
}

/// Throws InputError for a file of no known kind, and for a library with faults.
std::string_view role_of(const std::string& name, LoadOptions options) {
  const FileKind kind = kind_of_file(name, options);
  if (kind == FileKind::line) static_cast<void>(load_lines(name, options));
  if (kind == FileKind::library) {
    options.libraries = {name};
    static_cast<void>(find_conductors({}, options));
  }
  // A file with faults is opened all the same, to show them; here it need only name its parts.
  try {
    if (kind == FileKind::feeder) static_cast<void>(load_feeder(name, {}, options));
    if (kind == FileKind::study) static_cast<void>(load_study(name, options));
  } catch (const InputError&) {
    return name_of(kind);
  }
  return name_of(kind);
}

Json studies_json(const Voice& say) {
  Json all = Json::array();
  for (const StudyKind& study : all_studies()) {
    Json options = Json::array();
    for (const Option& option : study.options) {
      options.push_back({{"name", option.name},
                         {"value", option.value},
                         {"help", say(option.help)},
                         {"choices", option.choices},
                         {"required", option.required},
                         {"repeats", option.repeats},
                         {"exports", option.exports()}});
    }
    if (!study.only_format)
      all.push_back({{"name", study.name}, {"summary", say(study.summary)}, {"options", options}});
  }
  return all;
}

/// The line, and under it any pinned one; for a "plot", with the band to draw.
void give_lines(Request& asked, const Question& question) {
  std::vector<Line> lines{edited_line(question.at("work"))};
  if (question.has("pinned")) {
    lines.push_back(edited_line(question.at("pinned")));
    lines.back().set("name", question.text("pinnedName"));
  }
  asked.input = lines;
  if (!question.has("plot")) return;
  // Each point is a field solution when proximity is on.
  const bool slow = std::any_of(lines.begin(), lines.end(), [](const Line& each) {
    return each.get("proximity") == "true" || line_text(each).find("shape") != std::string::npos;
  });
  asked.values = {{"--from", {"1 Hz"}}, {"--to", {"1 MHz"}}, {"--points", {slow ? "13" : "49"}}};
}

}  // namespace

Json answer_catalog(const Question& question) {
  return {{"version", version()},
          {"builtIn", entries_json(geometries(), question.language())},
          {"targets", export_targets()},
          {"studies", studies_json({question.language()})}};
}

Json answer_search(const Question& question) {
  const Json& work = question.at("work");
  LoadOptions options = options_of(work);
  for (const auto& [path, value] : line_values(edited_line(work))) {
    if (path.starts_with("libraries[")) options.libraries.push_back(value);
  }
  const std::string words = question.text("words");
  std::vector<LibraryEntry> found;
  try {
    found = find_conductors(words, options);
  } catch (const InputError&) {
    // The library matches whole numbers, and the last one may be half typed.
    const std::size_t end = words.find_last_not_of("0123456789") + 1;
    found = find_conductors(words.substr(0, end), options);
    std::erase_if(found, [&](const LibraryEntry& entry) {
      return entry.name.find(' ' + words.substr(end)) == std::string::npos;
    });
  }
  // Names that hold the words as they were typed come first.
  std::stable_partition(found.begin(), found.end(), [&](const LibraryEntry& entry) {
    return std::search(entry.name.begin(), entry.name.end(), words.begin(), words.end(),
                       [](unsigned char a, unsigned char b) {
                         return std::tolower(a) == std::tolower(b);
                       }) != entry.name.end();
  });
  return entries_json(found, question.language());
}

Json answer_identify(const Question& question) {
  Json all = Json::array();
  for (const Json& file : question.at("work").at("files")) {
    std::set<std::string> read;
    Json found{{"role", "unread"}, {"errors", Json::array()}};
    try {
      found["role"] = role_of(file.at("name"), options_of(question.at("work"), &read));
    } catch (const InputError& error) {
      found["errors"] = question.notes(error.diagnostics());
    }
    read.erase(file.at("name").get<std::string>());
    found["reads"] = read;
    all.push_back(std::move(found));
  }
  return all;
}

Json answer_form(const Question& question) {
  const Json& work = question.at("work");
  const Line line = edited_line(work);
  Json form{{"fields", fields_json(line_form(line, question.language()))},
            {"text", line_text(line)}};
  for (const char* list : {"cases", "conductors", "errors"}) form[list] = Json::array();
  for (const Line& each : source_lines(work)) {
    form["cases"].push_back({{"name", each.get("name").value_or("")},
                             {"frequency", each.get("frequency").value_or("")}});
  }
  try {
    for (const DrawnConductor& conductor : drawn_conductors(line)) {
      form["conductors"].push_back(conductor_json(conductor));
    }
  } catch (const InputError& error) {
    form["errors"] = question.notes(error.diagnostics());
  }
  return form;
}

Json answer_constants(const Question& question) {
  const LineConstants line = compute(edited_line(question.at("work")));
  std::stringstream json;
  write_constants(json, [&](const ConstantsSink& sink) { sink(line); }, as_json);
  return {{"constants", Json::parse(json).at("results").at(0)},
          {"basis", basis_json(line, question.language())},
          {"warnings", question.notes(line.warnings)}};
}

Json answer_table(const Question& question) {
  constexpr std::size_t most_rows = 500;
  constexpr std::size_t most_warnings = 100;
  const Language language = question.language();
  std::size_t count = 0;
  std::vector<Diagnostic> warnings;
  Json rows = Json::array();
  std::stringstream json;
  const auto first_rows = [&](const TableSink& sink) {
    const auto take = [&](const TableRow& row) {
      for (const Diagnostic& warning : row.constants.warnings) {
        const bool known = std::count(warnings.begin(), warnings.end(), warning) > 0;
        if (!known && warnings.size() < most_warnings) warnings.push_back(warning);
      }
      if (++count > most_rows) return;
      sink(row);
      rows.push_back({{"basis", basis_json(row.constants, language)}, {"inputs", Json::array()}});
      for (const CaseValue& input : row.inputs) {
        const bool users_own = input.passes_through && input.column != "name";
        rows.back()["inputs"].push_back(Json::array(
            {users_own ? input.column : translated(input.column, language), input.value}));
      }
    };
    tabulate(requested_study(question), take, {.matrices = false});
  };
  write_table(json, first_rows, as_json);
  const Json results = Json::parse(json).at("results");
  for (std::size_t k = 0; k < rows.size(); ++k) rows[k]["constants"] = results.at(k);
  return {{"rows", rows}, {"count", count}, {"warnings", question.notes(warnings)}};
}

Json answer_run(const Question& question, std::ostream& out) {
  const std::map<std::string, Format> formats{{"json", Format::json},
                                              {"csv", Format::csv},
                                              {"xlsx", Format::xlsx},
                                              {"html", Format::html},
                                              {"svg", Format::svg}};
  const LoadOptions load = options_of(question.at("work"));
  const auto format = formats.find(question.text("format"));
  std::vector<Diagnostic> warnings;
  Request asked{.values = question.at("options"),
                .output = {.format = format == formats.end() ? Format::text : format->second,
                           .language = question.language()},
                .read_file = load.read_file,
                .listen = [&](const Diagnostic& warning) { warnings.push_back(warning); }};
  const StudyKind& study = study_named(question.text("study"));
  asked.options = {{"--library FILE...", {}}};
  if (!load.libraries.empty()) asked.values["--library"] = load.libraries;
  if (question.text("input") == "line") give_lines(asked, question);
  if (question.text("input") == "table") {
    asked.input = requested_study(question);
    asked.input_kind = FileKind::study;
  }
  const Answer answer = run_study(study, asked);
  answer.write(out);
  return {{"name", answer.files.empty() ? "" : answer.files.front().name},
          {"warnings", question.notes(warnings)}};
}

}  // namespace lineconst::web
