#include "lineconst/internal/registry.hpp"

#include <algorithm>
#include <ostream>
#include <utility>

#include "document/writers.hpp"
#include "line/input/line_spec.hpp"
#include "line/rating/rating_keys.hpp"
#include "read/path.hpp"
#include "read/schema.hpp"
#include "studies/inputs.hpp"

namespace lineconst {

// Written by cmake/study_list.cmake.
#include "studies/list.inc"

namespace {

const Option* option_named(const Options& options, const std::string& name) {
  const auto found = std::find_if(options.begin(), options.end(),
                                  [&](const Option& option) { return option.last_name() == name; });
  return found == options.end() ? nullptr : &*found;
}

Document run_report(const Request& request) {
  const FileKind kind = means_feeder(request) ? FileKind::feeder : kind_of_input(request);
  for (const StudyKind& study : all_studies()) {
    for (const Reporter& reporter : study.reporters) {
      if (reporter.kind != kind) continue;
      for (const Option& option : study_named("report").options) {
        if (option_named(reporter.options, option.name) != nullptr || option.name == "FILE" ||
            option.name == "--threads")
          continue;
        refuse_any(request, {option.name},
                   {"usage", "it does not apply to the report of this kind of file",
                    "Leave it out. --set changes the file's values.",
                    "이 종류의 파일로 만드는 보고서에는 쓰지 않는 옵션이다",
                    "옵션을 뺀다. 파일의 값은 --set으로 바꾼다."});
      }
      Request own = request;
      own.options = reporter.options;
      return reporter.run(own);
    }
  }
  throw std::logic_error("no study reports on this kind of file");
}

/// It takes the options of every kind of file.
StudyKind report_study(const std::vector<StudyKind>& others) {
  Options options{file_option({"Any input file but a sampled response, or a built-in name",
                               "응답 기록을 제외한 입력 파일 또는 내장 이름"})};
  for (const StudyKind& study : others) {
    for (const Reporter& reporter : study.reporters) {
      for (const Option& option : reporter.options) {
        if (option_named(options, option.name) == nullptr) options.push_back(option);
      }
    }
  }
  return {.name = "report",
          .summary = {"The calculation basis, as one HTML file to print and sign",
                      "인쇄하여 결재할 수 있는 계산 근거서(HTML)"},
          .examples = {"report pole.toml -o report.html",
                       "report kepco-22.9kv --table --row 6 --lang ko -o report.html"},
          .options = options,
          .run = run_report,
          .only_format = Format::html,
          .takes_ratings = true};
}

/// The number of threads changes no result, so it is not reported.
std::vector<Diagnostic> idle_options(const StudyKind& study, const Request& request) {
  Log log;
  for (const Option& option : study.options) {
    const std::string name = option.last_name();
    if (option.is_flag() && name != "--threads" && request.values.contains(name) &&
        !request.asked->contains(name)) {
      (void)log.given(Given::Kind::key, position_named(name), name);
    }
  }
  const std::vector<Setting> settings = settings_of(request);
  for (auto setting = settings.begin(); setting != settings.end(); ++setting) {
    const auto later = std::find_if(setting + 1, settings.end(), [&](const Setting& other) {
      return full_path(trimmed(other.path)) == full_path(trimmed(setting->path));
    });
    Subject subject = position_named(setting->origin);
    subject.path = setting->path;
    if (later != settings.end() && later->value != setting->value) {
      log.given(Given::Kind::key, subject, setting->path).pass_over(replaced_by(change_of(*later)));
    } else if (!study.takes_ratings && is_rating_path(trimmed(setting->path))) {
      log.given(Given::Kind::key, subject, setting->path).pass_over(only_for_ratings);
    }
  }
  return log.warnings();
}

}  // namespace

Option::Option(std::string_view usage, Phrase its_help, std::string its_path)
    : help(its_help), path(std::move(its_path)), repeats(usage.ends_with("...")) {
  const std::vector<std::string> words = split(usage.substr(0, usage.find("...")), ' ');
  name = words.front();
  if (words.size() > 1 || !is_flag()) value = words.back();
  if (value.find('|') != npos) choices = split(std::exchange(value, "NAME"), '|');
}

Option required(Option option) {
  option.required = true;
  return option;
}

Option among(std::vector<std::string> choices, Option option) {
  option.choices = std::move(choices);
  return option;
}

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

bool Request::has(const std::string& name) const {
  if (!values.contains(name)) return false;
  asked->insert(name);
  return true;
}

std::vector<std::string> Request::all(const std::string& name) const {
  return has(name) ? values.at(name) : std::vector<std::string>{};
}

std::string Request::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values.at(name).back() : otherwise;
}

std::size_t Request::count(const std::string& name, std::size_t otherwise, std::size_t most) const {
  if (!has(name)) return otherwise;
  const std::string digits = text(name);
  if (digits.empty() || digits.size() > 15 ||
      !std::all_of(digits.begin(), digits.end(), is_digit)) {
    refuse(position_named(name),
           {"usage", R"("{0}" is not a count)", "Write a whole number in up to 15 digits.",
            R"("{0}"은(는) 개수가 아니다)", "15자리 이하의 정수를 적는다."},
           digits);
  }
  return static_cast<std::size_t>(std::min<unsigned long long>(std::stoull(digits), most));
}

void refuse_stray(const std::string& word, const Options& options) {
  std::vector<std::string> names;
  for (const Option& option : options) names.push_back(option.last_name());
  const std::string name = word.substr(0, word.find('='));
  Text advice = Phrase(R"(Put a value that has spaces in quotes, as in --length "2 km".)",
                       R"(빈칸이 있는 값은 --length "2 km"처럼 따옴표로 묶는다.)");
  if (word.starts_with('-'))
    advice = near_names(name, names).empty()
                 ? worded({"--help lists the options.", "--help로 옵션을 볼 수 있다."})
                 : name_advice(name, names);
  refuse(position_named(word),
         {"usage", "it is not expected here", "{0}", "여기에 쓸 수 없는 인자이다", "{0}"}, advice);
}

void Request::check() const {
  for (const auto& [name, given] : values) {
    const Option* option = option_named(options, name);
    const Position place = position_named(name);
    if (option == nullptr) refuse_stray(name, options);
    if (option->value.empty() && !is_one_of(lower_case(given.back()), {"true", "1"})) {
      refuse(place, {"usage", "it takes no value", "Write it alone, or leave it out.",
                     "값을 받지 않는 옵션이다", "값 없이 적거나 옵션을 뺀다."});
    }
    if (given.size() > 1 && !option->repeats && !option->value.empty())
      refuse(place,
             {"usage", "it is given twice", "Keep one.", "두 번 지정하였다", "하나만 남긴다."});
    const std::vector<std::string>& choices = option->choices;
    if (option->exports()) continue;  // The export knows its targets.
    if (choices.empty() || std::count(choices.begin(), choices.end(), given.back()) > 0) continue;
    refuse(place, unknown_choice, given.back(), joined(choices, ", "));
  }
  for (const Option& option : options) {
    if (!option.required || values.contains(option.name) ||
        (option.name == "FILE" && input.has_value()))
      continue;
    refuse(position_named(option.name),
           {"usage", "it is required", "{0}.", "반드시 지정해야 한다", "{0}."}, option.help);
  }
}

void Request::tell(const std::vector<Diagnostic>& diagnostics) const {
  constexpr std::size_t most = 100;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (told->size() == most || !told->insert(to_text(diagnostic)).second) continue;
    listen(diagnostic);
    if (told->size() < most) continue;
    listen(warning_at(Position{}, {"many-warnings", "any further warnings are left out", "",
                                   "이후의 경고는 생략한다", ""}));
  }
}

const std::vector<StudyKind>& all_studies() {
  static const std::vector<StudyKind> studies = [] {
    std::vector<StudyKind> all;
    for (const auto& folder : study_folders) {
      for (StudyKind& study : folder()) all.push_back(std::move(study));
    }
    all.push_back(report_study(all));
    std::sort(all.begin(), all.end(), [](auto& a, auto& b) { return a.name < b.name; });
    return all;
  }();
  return studies;
}

const StudyKind& study_named(const std::string& name) {
  std::vector<std::string> names;
  for (const StudyKind& study : all_studies()) {
    if (study.name == name) return study;
    names.push_back(study.name);
  }
  refuse(position_named(name),
         {"usage", "there is no such command", "{0}", "그런 명령은 없다", "{0}"},
         name_advice(name, names));
}

Answer run_study(const StudyKind& study, Request request) {
  request.options = study.options + request.options;
  request.check();
  request.output.per_mile = request.text("--per", "km") != "km";
  if (study.only_format) request.output.format = *study.only_format;
  const Format format = request.output.format;
  if ((format == Format::html || format == Format::svg) && !study.only_format) {
    refuse_any(request, {"--table"},
               {"usage", "a report or a picture is not of one table", "Leave it out.",
                "보고서와 그림에서는 표 하나만 고를 수 없다", "옵션을 뺀다."});
  }
  const auto document = std::make_shared<const Document>(study.run(request));
  document->remarks->add(idle_options(study, request));
  request.tell(document->remarks->all);
  const auto write = [document, output = request.output](std::ostream& out) {
    if (document->files.empty()) {
      write_document(out, *document, output);
    } else {
      out << document->files.front().text;
    }
  };
  const auto view = [document, language = request.output.language] {
    return view_of(*document, {language});
  };
  return {.write = write, .files = document->files, .passed = document->passed, .view = view};
}

void refuse_option(const std::string& name, const Message& message, Arguments arguments) {
  refuse_with(position_named(name), message, arguments);
}

}  // namespace lineconst
