// Files in memory, and the functions that the worker calls.
#include "web/request.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <sstream>

namespace lineconst::web {
namespace {

/// The file name of the text that was typed in the page, and of the line that a list changes.
constexpr const char* typed_name = "edited line";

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

LoadOptions with_typed_text(LoadOptions options, const std::string& text) {
  options.read_file = [text, others = options.read_file](const std::string& path) {
    return path == typed_name ? std::optional(text) : others(path);
  };
  return options;
}

Json answer(const Question& question, std::ostream& out) {
  static const std::map<std::string, Json (*)(const Question&)> answers{
      {"catalog", answer_catalog}, {"search", answer_search},       {"identify", answer_identify},
      {"form", answer_form},       {"constants", answer_constants}, {"table", answer_table}};
  try {
    const std::string ask = question.text("ask");
    return {{"value", ask == "run" ? answer_run(question, out) : answers.at(ask)(question)}};
  } catch (const InputError& error) {
    return {{"errors", question.notes(error.diagnostics())}};
  }
}

}  // namespace

void keep_file(std::string id, std::string bytes) {
  kept_files()[std::move(id)] = std::move(bytes);
}

Json Question::notes(const std::vector<Diagnostic>& diagnostics) const {
  Json all = Json::array();
  for (const Diagnostic& each : diagnostics) {
    all.push_back({{"code", each.code},
                   {"path", each.path},
                   {"text", Voice{language()}(whole_text(each))},
                   {"file", each.location.file},
                   {"line", each.location.line},
                   {"excerpt", each.location.excerpt}});
  }
  return all;
}

LoadOptions options_of(const Json& work, std::set<std::string>* read) {
  const auto files = work.at("files").get<std::vector<Json>>();
  LoadOptions options;
  for (const Json& file : files) {
    if (file.value("role", "") == "library") options.libraries.push_back(file.at("name"));
  }
  options.read_file = [files, read](const std::string& path) -> std::optional<std::string> {
    const auto file = std::find_if(files.begin(), files.end(), [&](const Json& each) {
      return loose_name(each.at("name")) == loose_name(path);
    });
    if (file == files.end()) return {};
    const auto kept = kept_files().find(file->at("id"));
    if (kept == kept_files().end()) return {};
    if (read != nullptr) read->insert(file->at("name").get<std::string>());
    return kept->second;
  };
  return options;
}

const std::vector<Line>& source_lines(const Json& work) {
  // A script may take seconds to read, and is the same from one keystroke to the next.
  static Json last;
  static std::vector<Line> lines;
  Json source = work;
  source.erase("edits");
  source.erase("index");
  if (source != last) {
    lines = work.contains("text")
                ? load_lines(typed_name, with_typed_text(options_of(work), work.at("text")))
                : load_lines(work.at("source"), options_of(work));
    last = std::move(source);
  }
  return lines;
}

Line edited_line(const Json& work) {
  const std::vector<Line>& lines = source_lines(work);
  Line line = lines.at(std::min(work.at("index").get<std::size_t>(), lines.size() - 1));
  for (const Json& edit : work.at("edits")) {
    const std::string path = edit.at("path");
    const std::string value = edit.value("value", "");
    if (edit.at("action") == "add") {
      add_to_line(line, path);
    } else if (value.empty()) {
      remove_from_line(line, path);
    } else {
      line.set(path, value, "page");
    }
  }
  return line;
}

Study requested_study(const Question& question) {
  const Json& work = question.at("work");
  const Json& table = question.at("table");
  const bool is_list = table.at("isList").get<bool>();
  // The built-in pole and its study share a name, so only a dropped file can be the open line.
  const Json& files = work.at("files");
  const bool is_edited =
      table.at("source") == work.at("source") &&
      std::any_of(files.begin(), files.end(),
                  [&](const Json& file) { return file.at("name") == work.at("source"); }) &&
      (work.contains("text") || !work.at("edits").empty());
  if (!is_list && !is_edited) return load_study(table.at("source"), options_of(work));
  const LoadOptions options = with_typed_text(options_of(work), line_text(edited_line(work)));
  return is_list ? load_study(table.at("source"), options, {.line = typed_name})
                 : load_study(typed_name, options);
}

}  // namespace lineconst::web

extern "C" {

void lineconst_keep(const char* id, const char* bytes, std::size_t size) {
  lineconst::web::keep_file(id, std::string(bytes, size));
}

/// JSON in; JSON out, then a zero byte, then any file, whose "size" the JSON gives. The answer
/// lasts until the next call.
const char* lineconst_ask(const char* question) {
  using lineconst::web::Json;
  static std::string reply;
  std::ostringstream out;
  Json message;
  try {
    message = lineconst::web::answer(lineconst::web::Question(Json::parse(question)), out);
  } catch (const std::exception& error) {
    message = {{"failure", error.what()}};
  }
  const std::string file = out.str();
  message["size"] = file.size();
  reply = message.dump(-1, ' ', false, Json::error_handler_t::replace) + '\0' + file;
  return reply.c_str();
}
}
