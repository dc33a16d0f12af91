// Every study, as the command line, Python and the page all reach it: a name, options and a run.
#pragma once

#include <any>
#include <functional>
#include <iosfwd>
#include <map>
#include <set>

#include "lineconst/export.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/internal/message.hpp"
#include "lineconst/internal/view.hpp"
#include "lineconst/output.hpp"

namespace lineconst {

struct Option {
  /// `usage` is as in a manual: "--leading", "--at NODE", "--per km|mile" or "FILE"; with "..." at
  /// its end if it repeats.
  Option(std::string_view usage, Phrase its_help, std::string its_path = {});

  [[nodiscard]] bool is_flag() const { return name.starts_with('-'); }
  [[nodiscard]] std::string last_name() const { return name.substr(name.find(',') + 1); }
  /// With it, the output is another program's file, and has no format.
  [[nodiscard]] bool exports() const { return value == "TARGET"; }

  std::string name;   ///< "--from", "-o,--output", or "FILE" for a positional one.
  std::string value;  ///< How the help names its value; empty for a switch.
  Phrase help;
  std::string path;  ///< Of the input's value that it sets, if it is short for --set.
  std::vector<std::string> choices;
  bool required = false;
  bool repeats = false;
};

[[nodiscard]] Option required(Option option);
[[nodiscard]] Option among(std::vector<std::string> choices, Option option);

using Options = std::vector<Option>;

[[nodiscard]] Options operator+(Options first, const Options& second);

/// What a user asks of a study. An option that the study never asks for is reported as unused.
struct Request {
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = {}) const;
  /// Cut off at `most`. Throws InputError unless it is a whole number that is not negative.
  [[nodiscard]] std::size_t count(const std::string& name, std::size_t otherwise,
                                  std::size_t most = 1'000'000'000) const;
  /// Throws InputError for a value under no option, and for one that its option does not take.
  void check() const;
  /// Passes on those that are new, up to a limit.
  void tell(const std::vector<Diagnostic>& diagnostics) const;

  Options options{};
  /// As typed, under each option's last name; "true" for a switch.
  std::map<std::string, std::vector<std::string>> values{};
  OutputOptions output{};  ///< Its `per_mile` comes from the option --per.
  /// In place of FILE, what a front end has loaded: lines, a Study, a Feeder and so on.
  std::any input{};
  FileKind input_kind = FileKind::line;
  decltype(LoadOptions::read_file) read_file{};
  /// Whether bad rows and lines are left out, with their errors, and the others computed.
  bool leaves_out_bad = false;
  bool is_viewed = false;  ///< For `Answer::view`, with the format HTML.
  /// Gets each warning, and the errors of a table's bad rows, as they arise.
  std::function<void(const Diagnostic&)> listen = [](const Diagnostic&) {};
  std::shared_ptr<std::set<std::string>> told = std::make_shared<std::set<std::string>>();
  std::shared_ptr<std::set<std::string>> asked = std::make_shared<std::set<std::string>>();
};

struct Document;

/// What the study "report" does with a file of this kind.
struct Reporter {
  FileKind kind;
  Options options;
  Document (*run)(const Request&);
};

struct StudyKind {
  std::string name{};
  Phrase summary{};
  std::vector<std::string> examples{};
  Options options{};  ///< Without those of the output, which are the front end's.
  Document (*run)(const Request&) = nullptr;
  std::vector<Reporter> reporters{};
  std::optional<Format> only_format{};
  bool takes_ratings = false;  ///< Otherwise a setting that only a rating reads is reported.
};

/// From FOLDER_studies() in each src/studies/FOLDER/study.cpp, in the order of their names.
[[nodiscard]] const std::vector<StudyKind>& all_studies();

/// Throws InputError, with the nearest name.
[[nodiscard]] const StudyKind& study_named(const std::string& name);

// For a form. One that has no label of its own gets its summary or its help.
[[nodiscard]] Phrase label_of(const StudyKind& study);
[[nodiscard]] Phrase label_of(const StudyKind& study, const Option& option);
[[nodiscard]] Phrase label_of_choice(std::string_view choice);

struct ExportTarget {
  std::string_view name;
  std::string_view options;  ///< Those that it takes beside --name, by their flags.
};

[[nodiscard]] std::vector<ExportTarget> line_targets();
[[nodiscard]] std::vector<ExportTarget> feeder_targets();

struct Answer {
  /// In the request's format. A long table is computed as it is written, and may throw InputError.
  std::function<void(std::ostream&)> write{};
  std::vector<ExportedFile> files{};  ///< Of an export; `write` gives the first.
  bool passed = true;                 ///< False for a fit or a comparison that is out of tolerance.
  std::function<DocumentView()> view{};  ///< In place of `write`.
};

/// The request's options are those that the front end adds to the study's. Throws InputError.
[[nodiscard]] Answer run_study(const StudyKind& study, Request request);

/// Throws InputError for a word that is none of these options.
[[noreturn]] void refuse_stray(const std::string& word, const Options& options);

/// For front ends: throws InputError for a misused option or file.
[[noreturn]] void refuse_option(const std::string& name, const Message& message,
                                Arguments arguments = {});

}  // namespace lineconst
