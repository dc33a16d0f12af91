// The open files: their bytes after the page's edits, what each is for, and what an editor shows.
#include "lineconst/internal/files.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <ostream>

#include "lineconst/feeder.hpp"
#include "web/request.hpp"

namespace lineconst::web {
namespace {

/// The examples' own folder, so that a user's feeder never reads an example's sheet.
constexpr std::string_view example_folder = "lineconst:example/";

std::map<std::string, std::string>& kept_files() {
  static std::map<std::string, std::string> files;
  return files;
}

/// A browser hands files over without their folders, and Windows ignores case.
std::string loose_name(const std::string& path) {
  std::string name = path.substr(path.find_last_of("/\\") + 1);
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

/// An example that names none of its own files may name the user's.
const Json* file_at(const Json& files, const std::string& path) {
  const Json* users = nullptr;
  for (const Json& file : files) {
    const std::string name = file.at("name");
    if (name == path) return &file;
    if (users == nullptr && !name.starts_with(example_folder) &&
        loose_name(name) == loose_name(path))
      users = &file;
  }
  return users;
}

std::optional<std::string> bytes_of(const Json& file) {
  const auto kept = kept_files().find(file.at("id"));
  if (kept == kept_files().end()) return {};
  std::string bytes = file.value("text", kept->second);
  const std::vector<Edit> edits = edits_of(file);
  if (edits.empty()) return bytes;
  // A workbook is read many times for one answer.
  static std::map<std::string, std::pair<Json, std::string>> last;
  const std::string name = file.at("name");
  if (last[name].first != file) {
    const LoadOptions alone = with_file({}, name, bytes);
    last[name] = {file, file.at("role") == "feeder" ? edited_feeder(name, edits, alone)
                                                    : edited_sheet(name, edits, alone)};
  }
  return last[name].second;
}

/// The names of the other open files that it reads, or would read if nothing else were wrong.
std::set<std::string> parts_of(const Json& files, const std::string& name, const FileRole& role) {
  std::set<std::string> read;
  LoadOptions options = options_of(files, &read);
  options.libraries.clear();
  for (const std::string& text : role.names) {
    const std::string path = name.substr(0, name.rfind('/') + 1) + text.substr(0, text.find('#'));
    if (const Json* part = file_at(files, path)) read.insert(part->at("name").get<std::string>());
  }
  try {
    if (role.name == "line" || role.name == "circuit") static_cast<void>(load_lines(name, options));
    if (role.name == "feeder") static_cast<void>(load_feeder(name, {}, options));
  } catch (const InputError&) {
    // It is opened all the same, to show its faults.
    read.insert(name);
  }
  read.erase(name);
  return read;
}

Json place_json(const SheetPlace& place) {
  return {{"file", place.file}, {"tab", place.tab}, {"headerRow", place.header_row}};
}

}  // namespace

void keep_file(std::string id, std::string bytes) {
  kept_files()[std::move(id)] = std::move(bytes);
}

LoadOptions options_of(const Json& files, std::set<std::string>* read) {
  LoadOptions options;
  for (const Json& file : files) {
    if (file.at("role") == "library" && !file.value("isPart", false))
      options.libraries.push_back(file.at("name"));
  }
  options.read_file = [all = std::make_shared<const Json>(files),
                       read](const std::string& path) -> std::optional<std::string> {
    const Json* file = file_at(*all, path);
    if (file == nullptr) return {};
    if (read != nullptr) read->insert(file->at("name").get<std::string>());
    return bytes_of(*file);
  };
  return options;
}

LoadOptions with_file(LoadOptions options, const std::string& name, const std::string& bytes) {
  options.read_file = [name, bytes, others = options.read_file](const std::string& path) {
    return path == name ? std::optional(bytes) : others(path);
  };
  return options;
}

std::vector<Edit> edits_of(const Json& edited) {
  std::vector<Edit> edits;
  for (const Json& edit : edited.value("edits", Json::array())) {
    edits.push_back({.action = edit.at("action"),
                     .path = edit.at("path"),
                     .value = edit.value("value", ""),
                     .row = edit.value("row", std::size_t{0}),
                     .column = edit.value("column", std::size_t{0}),
                     .count = edit.value("count", std::size_t{1}),
                     .cells = edit.value("cells", decltype(Edit::cells){})});
  }
  return edits;
}

Json answer_identify(const Question& question) {
  Json all = Json::array();
  LoadOptions options = options_of(question.files());
  options.libraries.clear();
  for (const Json& file : question.files()) {
    const std::string name = file.at("name");
    try {
      const FileRole role = role_of_file(name, options);
      all.push_back({{"role", role.name},
                     {"hasSections", role.has_sections},
                     {"reads", parts_of(question.files(), name, role)}});
    } catch (const InputError& error) {
      all.push_back({{"reads", Json::array()}, {"errors", question.notes(error.diagnostics())}});
    }
  }
  return all;
}

Json answer_sheet(const Question& question) {
  constexpr std::size_t most_rows = 5000;
  const LoadOptions options = options_of(question.files());
  const std::string file = question.text("file");
  const SheetPlace place = question.has("isList")
                               ? place_of_cases(file, question.text("tab"), options)
                               : SheetPlace{file, question.text("tab")};
  std::vector<SheetCells> sheets = sheet_cells(file, options);
  Json answer{{"tabs", Json::array()}, {"tab", ""}, {"rows", Json::array()}, {"count", 0}};
  answer["headerRow"] = place.header_row;
  answer["picksLines"] =
      question.has("isList") && rows_pick_lines(file, question.text("tab"), options);
  // An edited workbook has lost them.
  Json unedited = question.files();
  for (Json& each : unedited) each.erase("edits");
  const std::vector<SheetCells> first = sheets.empty() || sheets[0].name.empty()
                                            ? std::vector<SheetCells>()
                                            : sheet_cells(file, options_of(unedited));
  answer["hasFormulas"] = std::any_of(first.begin(), first.end(),
                                      [](const SheetCells& sheet) { return sheet.has_formulas; });
  for (SheetCells& sheet : sheets) {
    answer["tabs"].push_back(sheet.name);
    if (&sheet != sheets.data() && loose_name(sheet.name) != loose_name(place.tab)) continue;
    answer["tab"] = sheet.name;
    answer["count"] = sheet.rows.size();
    sheet.rows.resize(std::min(sheet.rows.size(), most_rows));
    answer["rows"] = sheet.rows;
  }
  return answer;
}

Json answer_feeder(const Question& question) {
  const FeederForm form =
      feeder_form(question.text("file"), options_of(question.files()), question.language());
  Json lists = Json::array();
  for (const FeederList& list : form.lists) {
    lists.push_back({{"key", list.key},
                     {"label", list.label},
                     {"columns", fields_json(list.columns)},
                     {"rows", list.rows}});
    if (list.sheet.file.empty()) continue;
    SheetPlace place = list.sheet;
    if (const Json* file = file_at(question.files(), place.file)) place.file = file->at("name");
    lists.back()["sheet"] = place_json(place);
  }
  return {{"fields", fields_json(form.fields)}, {"lists", lists}};
}

Json answer_file(const Question& question, std::ostream& out) {
  const LoadOptions options = options_of(question.files());
  const std::string name = question.text("file");
  if (question.has("asText")) return {{"text", text_of_file(name, options)}};
  std::set<std::string> names;
  if (question.has("withParts")) {
    names = parts_of(question.files(), name, {"feeder"});
    for (const std::string& library : options.libraries) names.insert(library);
  }
  names.insert(name);
  std::vector<std::pair<std::string, std::string>> files;
  files.reserve(names.size());
  std::set<std::string> bare;
  for (const std::string& each : names) {
    files.emplace_back(each.substr(each.rfind('/') + 1), options.read_file(each).value_or(""));
    if (bare.insert(loose_name(each)).second) continue;
    refuse_option(
        files.back().first,
        {"name-twice", "a file of yours and one of the example have this name", "Rename yours.",
         "사용자의 파일과 예제의 파일이 같은 이름이다", "사용자의 파일 이름을 바꾼다."});
  }
  out << (files.size() > 1 ? zipped(files) : files.front().second);
  return {{"isZip", files.size() > 1}};
}

}  // namespace lineconst::web
