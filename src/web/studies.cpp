// The registry's studies: what a form needs to know of them, and their runs.
#include <algorithm>
#include <ostream>

#include "lineconst/internal/files.hpp"
#include "web/request.hpp"

namespace lineconst::web {
namespace {

Json option_json(const StudyKind& study, const Option& option, const Voice& say) {
  Json choices = Json::array();
  for (const std::string& choice : option.choices) {
    const Phrase label = option.exports() ? Phrase::of(choice) : label_of_choice(choice);
    if (choice != "mi") choices.push_back(Json::array({choice, say(label)}));
  }
  return {{"name", option.name},         {"label", say(label_of(study, option))},
          {"value", option.value},       {"help", say(option.help)},
          {"path", option.path},         {"choices", choices},
          {"required", option.required}, {"repeats", option.repeats},
          {"exports", option.exports()}};
}

Json studies_json(const Voice& say) {
  Json all = Json::array();
  for (const StudyKind& study : all_studies()) {
    Json options = Json::array();
    for (const Option& option : study.options) options.push_back(option_json(study, option, say));
    all.push_back({{"name", study.name},
                   {"label", say(label_of(study))},
                   {"writesFile", study.only_format.has_value()},
                   {"examples", study.examples},
                   {"options", options}});
  }
  return all;
}

Json targets_json(const std::vector<ExportTarget>& targets) {
  Json all = Json::array();
  for (const ExportTarget& target : targets)
    all.push_back({{"name", target.name}, {"options", target.options}});
  return all;
}

Json vocabulary_json(const Vocabulary& words) {
  return {{"paths", words.paths}, {"choices", words.choices}};
}

Json view_json(const DocumentView& view) {
  Json blocks = Json::array();
  for (const ViewBlock& block : view.blocks) {
    Json columns = Json::array();
    for (const ViewColumn& column : block.columns) {
      columns.push_back({{"heading", column.heading},
                         {"unit", column.unit},
                         {"hasNumbers", column.has_numbers},
                         {"cells", column.cells}});
    }
    blocks.push_back({{"title", block.title},
                      {"depth", block.depth},
                      {"facts", block.facts},
                      {"columns", columns},
                      {"isCut", block.is_cut},
                      {"sentences", block.sentences},
                      {"hasFormulas", block.has_formulas},
                      {"svg", block.svg}});
  }
  return {{"title", view.title}, {"subject", view.subject}, {"blocks", blocks}};
}

/// The line, and under it any pinned one; for a "plot", with the band to draw.
void give_lines(Request& asked, const Question& question) {
  std::vector<Line> lines{edited_line(question, question.at("line"))};
  if (question.has("pinned")) {
    lines.push_back(edited_line(question, question.at("pinned")));
    lines.back().set("name", question.text("pinnedName"));
  }
  asked.input = lines;
  if (!question.has("plot")) return;
  // Each point is a field solution when proximity is on.
  const bool slow = std::any_of(lines.begin(), lines.end(), [](const Line& each) {
    const auto values = line_values(each);
    const auto is_shape = [](const auto& value) { return value.first.ends_with("shape.kind"); };
    return each.get("proximity") == "true" || std::any_of(values.begin(), values.end(), is_shape);
  });
  asked.values = {{"--from", {"1 Hz"}}, {"--to", {"1 MHz"}}, {"--points", {slow ? "13" : "49"}}};
}

/// All the cross-sections of a file, with the edited ones in their places.
void give_cases(Request& asked, const Question& question) {
  const Json& drafts = question.at("drafts");
  std::vector<Line> lines = source_lines(question, drafts.at(0));
  for (const Json& draft : drafts) lines.at(draft.at("index")) = edited_line(question, draft);
  asked.input = lines;
  asked.input_kind = FileKind::study;
}

bool leaves_lines_to_rows(const Question& question, const LoadOptions& load) {
  const Request asked{.values = question.at("options")};
  return question.has("unlessOwn") &&
         rows_pick_lines(asked.text("FILE"), asked.text("--sheet"), load);
}

Request request_of(const Question& question) {
  const std::map<std::string, Format> formats{{"json", Format::json}, {"csv", Format::csv},
                                              {"xlsx", Format::xlsx}, {"html", Format::html},
                                              {"view", Format::html}, {"svg", Format::svg}};
  const auto format = formats.find(question.text("format"));
  LoadOptions load = options_of(question.files());
  Request asked{.options = {{"--library FILE...", {}}},
                .values = question.at("options"),
                .output = {.format = format == formats.end() ? Format::text : format->second,
                           .language = question.language()},
                .leaves_out_bad = true,
                .is_viewed = question.text("format") == "view"};
  if (question.has("line")) give_lines(asked, question);
  if (question.has("drafts")) give_cases(asked, question);
  if (question.has("lineOfRows") && !leaves_lines_to_rows(question, load))
    asked.values["--line"] = {file_of_draft(question, question.at("lineOfRows"), load)};
  if (!load.libraries.empty()) asked.values["--library"] = load.libraries;
  asked.asked->insert("--library");
  asked.read_file = load.read_file;
  return asked;
}

/// Several files of an export go into one.
Json write_answer(const Answer& answer, std::ostream& out) {
  if (answer.files.size() <= 1) {
    answer.write(out);
    return {{"extension", answer.files.empty() ? "" : extension_of(answer.files.front().name)}};
  }
  std::vector<std::pair<std::string, std::string>> files;
  files.reserve(answer.files.size());
  for (const ExportedFile& file : answer.files) files.emplace_back(file.name, file.text);
  out << zipped(files);
  return {{"extension", ".zip"}};
}

}  // namespace

Json answer_catalog(const Question& question) {
  const Language language = question.language();
  Json built_in = Json::array();
  for (const LibraryEntry& entry : geometries()) {
    built_in.push_back(
        {{"name", entry.name},
         {"kind", entry.kind},
         {"title", Voice{language}(sentence(entry.description, entry.korean_description))}});
  }
  return {{"version", version()},
          {"builtIn", built_in},
          {"studies", studies_json({language})},
          {"lineTargets", targets_json(line_targets())},
          {"feederTargets", targets_json(feeder_targets())},
          {"lineWords", vocabulary_json(line_vocabulary(language))},
          {"feederWords", vocabulary_json(feeder_vocabulary(language))},
          {"dataSheets",
           {{"cable", fields_json(data_sheet_form("cable", language))},
            {"conductor", fields_json(data_sheet_form("conductor", language))}}}};
}

Json answer_run(const Question& question, std::ostream& out) {
  std::vector<Diagnostic> notes;
  Request asked = request_of(question);
  asked.listen = [&](const Diagnostic& note) { notes.push_back(note); };
  try {
    const Answer answer = run_study(study_named(question.text("study")), asked);
    Json value =
        asked.is_viewed ? Json{{"view", view_json(answer.view())}} : write_answer(answer, out);
    value["notes"] = question.notes(notes);
    value["passed"] = answer.passed;
    return value;
  } catch (const InputError& error) {
    // The faults of a list's rows come before the one that says that none was good.
    std::erase_if(notes, [](const Diagnostic& note) { return note.severity != Severity::error; });
    notes.insert(notes.end(), error.diagnostics().begin(), error.diagnostics().end());
    throw InputError(std::move(notes));
  }
}

}  // namespace lineconst::web
