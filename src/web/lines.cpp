// The line that is being edited. Its numbers go through the JSON writer that the commands use.
#include <algorithm>
#include <cctype>
#include <sstream>

#include "lineconst/internal/files.hpp"
#include "web/request.hpp"

namespace lineconst::web {
namespace {

/// A draft that was pinned holds the files as they were then.
const Json& files_of(const Question& question, const Json& draft) {
  return draft.contains("held") ? draft.at("held") : question.files();
}

/// How messages cite its text.
std::string edited_name(const Question& question, const Json& draft) {
  const std::string source = draft.at("source");
  const std::size_t start = source.rfind('/') + 1;
  const std::size_t end = source.ends_with(".toml") ? source.rfind('.') : source.size();
  return Voice{question.language()}({"{0} (edited).toml", "{0} (수정됨).toml"},
                                    source.substr(start, end - start));
}

Line chosen_line(const Question& question, const Json& draft) {
  const std::vector<Line> lines = source_lines(question, draft);
  return lines.at(std::min(draft.at("index").get<std::size_t>(), lines.size() - 1));
}

Line typed_line(const Question& question, const Json& draft) {
  const std::string name = edited_name(question, draft);
  Line typed =
      load_line(name, with_file(options_of(files_of(question, draft)), name, draft.at("text")));
  try {
    return typed_over(typed, chosen_line(question, draft));
  } catch (const InputError&) {
    return typed;  // The text outlives the file that it started from.
  }
}

Json point(Complex value) { return {{"x", value.real()}, {"y", value.imag()}}; }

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
    all.push_back(
        {{"name", entry.name},
         {"kind", entry.kind},
         {"description", Voice{language}(sentence(entry.description, entry.korean_description))},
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
  return {{"heading", Voice{language}(sentence(given.heading, given.korean->heading))},
          {"conditions", stated_conditions(line, language)},
          {"conductors", conductors}};
}

/// An unedited line file stays as it is, so that messages cite its lines rightly.
std::string text_to_type_in(const Question& question, const Json& draft, const Line& line) {
  const std::string source = draft.at("source");
  if (draft.contains("text") || !draft.at("edits").empty() || extension_of(source) != ".toml")
    return line_text(line, true);
  return text_of_file(source, options_of(files_of(question, draft)));
}

Json cases_json(const Question& question, const Json& draft) {
  Json cases = Json::array();
  try {
    for (const Line& each : source_lines(question, draft)) {
      cases.push_back({{"name", each.get("name").value_or("")},
                       {"frequency", each.get("frequency").value_or("")},
                       {"earth", each.get("earth.resistivity").value_or("")}});
    }
  } catch (const InputError&) {
    return Json::array();  // Typed text needs no source.
  }
  return cases;
}

}  // namespace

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
                   {"isList", field.is_list},
                   {"choices", field.choices},
                   {"text", field.text}});
    all.back()["parts"] = fields_json(field.parts);
    if (field.number) all.back()["number"] = *field.number;
  }
  return all;
}

std::vector<Line> source_lines(const Question& question, const Json& draft) {
  // A script may take seconds to read, and is the same from one keystroke to the next.
  static Json last;
  static std::vector<Line> lines;
  Json source =
      Json::array({files_of(question, draft), draft.at("source"), draft.value("pick", "")});
  if (source != last) {
    LoadOptions options = options_of(source[0]);
    options.geometry = source[2];
    lines = load_lines(source[1], options);
    last = std::move(source);
  }
  return lines;
}

Line edited_line(const Question& question, const Json& draft) {
  Line line = draft.contains("text") ? typed_line(question, draft) : chosen_line(question, draft);
  for (const Edit& edit : edits_of(draft)) edit_line(line, edit);
  return line;
}

std::string file_of_draft(const Question& question, const Json& draft, LoadOptions& options) {
  const bool is_its_file = !draft.contains("text") && draft.at("edits").empty() &&
                           !draft.contains("held") && !draft.contains("pick") &&
                           source_lines(question, draft).size() == 1;
  if (is_its_file) return draft.at("source");
  std::string name = edited_name(question, draft);
  options = with_file(options, name, line_text(edited_line(question, draft)));
  return name;
}

Json answer_search(const Question& question) {
  const Json& draft = question.at("line");
  LoadOptions options = options_of(files_of(question, draft));
  for (const auto& [path, value] : line_values(edited_line(question, draft))) {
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

Json answer_form(const Question& question) {
  const Json& draft = question.at("line");
  const Line line = edited_line(question, draft);
  Json form{{"fields", fields_json(line_form(line, question.language()))},
            {"text", text_to_type_in(question, draft, line)},
            {"cases", cases_json(question, draft)},
            {"conductors", Json::array()},
            {"errors", Json::array()}};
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
  const LineConstants line = compute(edited_line(question, question.at("line")));
  std::stringstream json;
  write_constants(json, [&](const ConstantsSink& sink) { sink(line); }, {.format = Format::json});
  return {{"constants", Json::parse(json).at("results").at(0)},
          {"basis", basis_json(line, question.language())},
          {"warnings", question.notes(line.warnings)}};
}

Json answer_line_file(const Question& question, std::ostream& out) {
  const Json& draft = question.at("line");
  const bool is_typed = draft.contains("text") && draft.at("edits").empty();
  try {
    const Line line = edited_line(question, draft);
    const std::string text = line_text(line);
    // Typed text stays as it stands, unless it claims a source that it has left.
    out << (is_typed && text == line_text(line, true) ? draft.value("text", "") : text);
  } catch (const InputError&) {
    if (!is_typed) throw;
    out << draft.value("text", "");
  }
  return Json::object();
}

}  // namespace lineconst::web
