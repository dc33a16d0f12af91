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
  for (const ConductorUse& use : line.assumptions.conductors) {
    conductors.push_back({{"name", use.name},
                          {"phases", use.phases},
                          {"source", use.source},
                          {"status", translated(use.status, language)}});
  }
  return {{"conditions", stated_conditions(line, language)}, {"conductors", conductors}};
}

bool only_defines(const Line& line) {
  const auto values = line_values(line);
  return values.size() > 1 && std::all_of(values.begin(), values.end(), [](const auto& value) {
           const std::string& path = value.first;
           return path == "format" || path.starts_with("conductors.") ||
                  path.starts_with("cables.");
         });
}

/// Throws InputError for a file of no known kind, and for a library with faults.
std::string role_of(const std::string& name, LoadOptions options) {
  // A file with faults is opened all the same, to show them; here it need only name its parts.
  const auto read_parts = [](const auto& load, const char* role) {
    try {
      static_cast<void>(load());
    } catch (const InputError&) {
      return role;
    }
    return role;
  };
  if (kind_of_file(name, options) == FileKind::feeder) {
    return read_parts([&] { return load_feeder(name, {}, options); }, "feeder");
  }
  try {
    if (!only_defines(load_lines(name, options).at(0))) return "line";
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics().front();
    if (first.code != "study-as-line") throw;
    if (first.arguments.empty()) return "list";  // A study is told by one of its keys.
    return read_parts([&] { return load_study(name, options); }, "study");
  }
  options.libraries = {name};
  static_cast<void>(find_conductors({}, options));
  return "library";
}

}  // namespace

Json answer_catalog(const Request& request) {
  return {{"version", version()},
          {"builtIn", entries_json(geometries(), request.language())},
          {"targets", export_targets()}};
}

Json answer_search(const Request& request) {
  const Json& work = request.at("work");
  LoadOptions options = options_of(work);
  for (const auto& [path, value] : line_values(edited_line(work))) {
    if (path.starts_with("libraries[")) options.libraries.push_back(value);
  }
  const std::string words = request.text("words");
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
  return entries_json(found, request.language());
}

Json answer_identify(const Request& request) {
  Json all = Json::array();
  for (const Json& file : request.at("work").at("files")) {
    std::set<std::string> read;
    Json found{{"role", "unread"}, {"errors", Json::array()}};
    try {
      found["role"] = role_of(file.at("name"), options_of(request.at("work"), &read));
    } catch (const InputError& error) {
      found["errors"] = request.notes(error.diagnostics());
    }
    read.erase(file.at("name").get<std::string>());
    found["reads"] = read;
    all.push_back(std::move(found));
  }
  return all;
}

Json answer_form(const Request& request) {
  const Json& work = request.at("work");
  const Line line = edited_line(work);
  Json form{{"fields", fields_json(line_form(line, request.language()))},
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
    form["errors"] = request.notes(error.diagnostics());
  }
  return form;
}

Json answer_constants(const Request& request) {
  const LineConstants line = compute(edited_line(request.at("work")));
  std::stringstream json;
  write_constants(json, [&](const ConstantsSink& sink) { sink(line); }, as_json);
  return {{"constants", Json::parse(json).at("results").at(0)},
          {"basis", basis_json(line, request.language())},
          {"warnings", request.notes(line.warnings)}};
}

Json answer_table(const Request& request) {
  constexpr std::size_t most_rows = 500;
  constexpr std::size_t most_warnings = 100;
  const Language language = request.language();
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
    tabulate(requested_study(request), take, {.matrices = false});
  };
  write_table(json, first_rows, as_json);
  const Json results = Json::parse(json).at("results");
  for (std::size_t k = 0; k < rows.size(); ++k) rows[k]["constants"] = results.at(k);
  return {{"rows", rows}, {"count", count}, {"warnings", request.notes(warnings)}};
}

Json answer_feeder(const Request& request) {
  const Feeder feeder = load_feeder(request.text("feeder"), {}, options_of(request.at("work")));
  const FaultStudy faults = study_faults(feeder);
  std::stringstream json;
  write_faults(json, feeder, faults, as_json);
  Json shown{{"faults", Json::parse(json)}, {"errors", Json::array()}};
  std::vector<Diagnostic> warnings = faults.warnings;
  try {
    const LossStudy losses = study_losses(feeder);
    json = {};
    write_losses(json, feeder, losses, as_json);
    shown["losses"] = Json::parse(json);
    for (const Diagnostic& warning : losses.warnings) {
      if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
    }
  } catch (const InputError& error) {
    shown["errors"] = request.notes(error.diagnostics());  // The faults hold without a load flow.
  }
  shown["warnings"] = request.notes(warnings);
  return shown;
}

}  // namespace lineconst::web
