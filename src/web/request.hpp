// What the page asks of the engine, and the parts that its answers share. protocol.ts has the
// same shapes as types.
#pragma once

#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "lineconst/internal/editing.hpp"
#include "lineconst/internal/message.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst::web {

using Json = nlohmann::json;

class Question {
 public:
  explicit Question(Json message) : message_(std::move(message)) {}

  [[nodiscard]] std::string text(const char* key) const { return message_.value(key, ""); }
  [[nodiscard]] const Json& at(const char* key) const { return message_.at(key); }
  [[nodiscard]] bool has(const char* key) const { return message_.contains(key); }
  [[nodiscard]] const Json& files() const { return at("files"); }
  [[nodiscard]] Language language() const {
    return text("language") == "ko" ? Language::korean : Language::english;
  }

  /// Each with its code, its place, and its text in the request's language.
  [[nodiscard]] Json notes(const std::vector<Diagnostic>& diagnostics) const;

 private:
  Json message_;
};

// In files.cpp.

/// Keeps a file's bytes for the requests that name it by this id.
void keep_file(std::string id, std::string bytes);

/// Reads these `OpenFile`s as they are edited, and adds the name of each that it finds to `read`.
[[nodiscard]] LoadOptions options_of(const Json& files, std::set<std::string>* read = nullptr);

/// With one more file.
[[nodiscard]] LoadOptions with_file(LoadOptions options, const std::string& name,
                                    const std::string& bytes);

[[nodiscard]] std::vector<Edit> edits_of(const Json& edited);

// In lines.cpp.

/// All the cross-sections of a `Draft`'s source, before its text and its edits.
[[nodiscard]] std::vector<Line> source_lines(const Question& question, const Json& draft);

/// The chosen one, after them.
[[nodiscard]] Line edited_line(const Question& question, const Json& draft);

/// The file or built-in geometry that the draft is, for a list's rows to change. If it is none as
/// it stands, one is added to the options.
[[nodiscard]] std::string file_of_draft(const Question& question, const Json& draft,
                                        LoadOptions& options);

[[nodiscard]] Json fields_json(const std::vector<FormField>& fields);

// One for each kind of request. They throw InputError, and those with `out` write a file to it.
[[nodiscard]] Json answer_catalog(const Question& question);
[[nodiscard]] Json answer_identify(const Question& question);
[[nodiscard]] Json answer_sheet(const Question& question);
[[nodiscard]] Json answer_feeder(const Question& question);
[[nodiscard]] Json answer_file(const Question& question, std::ostream& out);
[[nodiscard]] Json answer_search(const Question& question);
[[nodiscard]] Json answer_form(const Question& question);
[[nodiscard]] Json answer_constants(const Question& question);
[[nodiscard]] Json answer_line_file(const Question& question, std::ostream& out);
/// Runs a study of the registry.
[[nodiscard]] Json answer_run(const Question& question, std::ostream& out);

}  // namespace lineconst::web
