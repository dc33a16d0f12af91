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

/// Keeps a dropped file's bytes for the requests that name it by this id.
void keep_file(std::string id, std::string bytes);

class Question {
 public:
  explicit Question(Json message) : message_(std::move(message)) {}

  [[nodiscard]] std::string text(const char* key) const { return message_.value(key, ""); }
  [[nodiscard]] const Json& at(const char* key) const { return message_.at(key); }
  [[nodiscard]] bool has(const char* key) const { return message_.contains(key); }
  [[nodiscard]] Language language() const {
    return text("language") == "ko" ? Language::korean : Language::english;
  }

  /// Each with its code, its place, and its text in the request's language.
  [[nodiscard]] Json notes(const std::vector<Diagnostic>& diagnostics) const;

 private:
  Json message_;
};

/// Reads the files of a `Work`, and adds the name of each one that it finds to `read`.
[[nodiscard]] LoadOptions options_of(const Json& work, std::set<std::string>* read = nullptr);

/// All the cross-sections of a `Work`'s source, before its edits.
[[nodiscard]] const std::vector<Line>& source_lines(const Json& work);

/// The chosen one, after its edits.
[[nodiscard]] Line edited_line(const Json& work);

/// The request's "table"; the rows of a list change the edited line.
[[nodiscard]] Study requested_study(const Question& question);

// One for each kind of request. They throw InputError.
[[nodiscard]] Json answer_catalog(const Question& question);
[[nodiscard]] Json answer_search(const Question& question);
[[nodiscard]] Json answer_identify(const Question& question);
[[nodiscard]] Json answer_form(const Question& question);
[[nodiscard]] Json answer_constants(const Question& question);
[[nodiscard]] Json answer_table(const Question& question);
/// Runs a study of the registry, and writes its file.
[[nodiscard]] Json answer_run(const Question& question, std::ostream& out);

}  // namespace lineconst::web
