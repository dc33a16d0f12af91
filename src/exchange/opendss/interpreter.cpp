#include <algorithm>
#include <span>
#include <utility>

#include "base/files.hpp"
#include "exchange/opendss/objects.hpp"

namespace lineconst::opendss {
namespace {

using Parameters = std::span<const Parameter>;

// Files that each redirect twice to the next make no loop, and still never end.
constexpr std::size_t deepest_redirect = 32;
constexpr std::size_t most_files = 10'000;
constexpr std::size_t most_bytes = 8 * largest_file_bytes;

/// Empty if OpenDSS has none.
std::string word_among(const std::vector<std::string>& words, const std::string& typed) {
  const std::optional<std::size_t> index = find_abbreviated(lower_case(typed), words);
  return index ? words[*index] : "";
}

/// As a line does that lacks its New, or the space after it.
bool names_our_class(const std::string& word) {
  const std::string small = lower_case(word);
  return small.find("data.") != npos || small.find("linegeometry.") != npos ||
         small.find("linespacing.") != npos || small.find("line.") != npos;
}

constexpr Message misspelt_word{"unknown-dss-word",
                                R"("{0}" is no command or option, so it is skipped)", "Write {1}.",
                                "“{0}”: 명령도 옵션도 아니어서 건너뛰었다", "올바른 철자: {1}"};

class Interpreter {
 public:
  Interpreter(const std::shared_ptr<const Source>& source,
              const std::vector<std::shared_ptr<const Source>>& libraries,
              const LoadOptions& options, bool with_elements)
      : source_(source),
        libraries_(&libraries),
        options_(&options),
        ledger_({.source = source}),
        with_elements_(with_elements) {}

  Script run() {
    read_libraries();
    read(source_, {.source = source_});
    circuits_.push_back(std::move(circuit_));
    return {.circuits = std::move(circuits_), .ledger = std::move(ledger_)};
  }

 private:
  void read_libraries() {
    in_library_ = true;
    const std::string beside = beside_;
    for (const auto& library : *libraries_) read(library, {.source = library});
    beside_ = beside;
    in_library_ = false;
  }

  void read(const std::shared_ptr<const Source>& source, const Position& from) {
    if (open_.size() == deepest_redirect ||
        std::find(open_.begin(), open_.end(), source->name) != open_.end()) {
      refuse(from,
             {"redirect-loop", R"("{0}" is still being read: the scripts redirect in a loop)",
              "Remove one Redirect or Compile of the loop.",
              "“{0}”을(를) 아직 읽는 중이다. 스크립트들이 서로를 순환하여 부른다",
              "순환하는 Redirect 또는 Compile 하나를 지운다."},
             source->name);
    }
    bytes_ += source->text.size();
    if (++files_ > most_files || bytes_ > most_bytes) {
      refuse(from,
             {"too-many-redirects", "the scripts come to more than {0} files or {1} MiB",
              "Give only the files with the wires and the geometries.",
              "스크립트가 모두 합쳐 파일 {0}개 또는 {1} MiB를 넘는다",
              "전선과 전선 배치가 든 파일만 지정한다."},
             most_files, most_bytes >> 20U);
    }
    open_.push_back(source->name);
    beside_ = source->name;
    Position position{.source = source};
    std::optional<Position> comment;
    for (const std::string& line : split(source->text, '\n')) {
      ++position.line;
      if (!comment && line.starts_with("/*")) comment = position;
      if (comment) {
        if (line.find("*/") != npos) comment.reset();
      } else if (std::vector<Parameter> words = parameters_of(line, position); !words.empty()) {
        execute(std::move(words));
      }
    }
    if (comment) {
      ledger_.log.warn(*comment,
                       {"open-comment", "this comment runs to the end of the file",
                        "Close it with */.", "이 주석이 파일 끝까지 이어진다", "*/로 닫는다."});
    }
    open_.pop_back();
  }

  void execute(std::vector<Parameter> words) {
    const std::string command =
        words.front().name.empty() ? word_among(command_words(), words.front().value) : "";
    if (command == "var") {
      for (const Parameter& variable : Parameters(words).subspan(1)) define(variable);
      return;
    }
    for (Parameter& word : words) substitute(word, circuit_.variables);
    const Parameters rest = Parameters(words).subspan(1);
    if (!words.front().name.empty()) {
      assign(words);
    } else if (is_one_of(command, {"~", "m", "more"})) {
      edit(rest);
    } else if (command == "clear" || command == "clearall") {
      clear();
    } else if (command == "set" || command == "solve") {
      set_options(rest);
    } else if (rest.empty() || !execute(command, rest)) {
      pass_over(command, words.front(), rest);
    }
  }

  /// Whether it is a command that we follow.
  bool execute(const std::string& command, Parameters rest) {
    if (is_one_of(command, {"new", "edit", "select"})) {
      select(rest.front().value, rest.front().position, command == "new");
      if (command != "select") edit(rest.subspan(1));
    } else if (command == "redirect" || command == "compile") {
      const std::string beside = beside_;
      read(redirected_source(rest.front(), beside, *options_), rest.front().position);
      if (command == "redirect") beside_ = beside;  // Compile stays in the other file's folder.
    } else if (command == "show" && rest.front().value.size() > 1 &&
               std::string_view("lineconstants").starts_with(lower_case(rest.front().value))) {
      show_constants(rest);
    } else if (command == "cd") {
      change_folder(rest.front());
    } else if (command == "batchedit") {
      edit_batch(rest.front(), rest.subspan(1));
    } else {
      return false;
    }
    return true;
  }

  void pass_over(const std::string& command, const Parameter& word, Parameters rest) {
    if (with_elements_) circuit_.elements.follow(command, word, rest);
    if (is_one_of(command, {"reconductor", "rephase", "makeposseq", "reduce", "remove"})) {
      ledger_.enter(word.position, word.value)
          .pass_over(
              Phrase("lineconst does not rebuild the circuit: each line is as it was defined",
                     "lineconst는 계통을 재구성하지 않으므로 선로는 정의된 그대로이다"));
    } else if (!command.empty()) {
      ledger_.skip(word.value);
    } else if (names_our_class(word.value) ||
               (!rest.empty() && class_of(rest.front().value) && rest.front().name.empty())) {
      // Its "~" lines would go to the object before.
      refuse(word.position, unknown_command, word.value);
    } else if (!word.value.empty()) {
      ledger_.skip_unknown(word.position, word.value,
                           {"Redirect", "Compile", "Set", "Solve", "Show", "Clear", "More", "Var"},
                           misspelt_word);
    }
  }

  void define(Parameter variable) {
    if (!variable.decimals.empty())
      refuse(variable.position, comma_in_number, variable.value, variable.decimals);
    substitute(variable, circuit_.variables);
    if (variable.name.empty()) return;  // It only prints the value.
    circuit_.variables[variable.name] = {variable, ledger_.enter(variable.position, variable.name)};
  }

  static std::optional<Class> class_of(std::string_view full_name) {
    const std::size_t dot = full_name.find('.');
    return dot == npos ? std::nullopt : class_named(full_name.substr(0, dot));
  }

  /// A name without a class is in the class that was used last.
  void select(const std::string& full_name, const Position& at, bool create) {
    const std::size_t dot = full_name.find('.');
    if (dot != npos) class_ = full_name.substr(0, dot);
    current_ = nullptr;
    copied_ = false;
    const std::string name = full_name.substr(dot + 1);
    if (with_elements_) circuit_.elements.select(class_, name, at, create);
    const std::optional<Class> type = class_named(class_);
    if (!type) {
      skip_class(class_.empty() ? full_name : class_, at);
      return;
    }
    if (type == Class::line_code) ledger_.skip("LineCode");
    current_ = circuit_.objects.find(*type, name);
    if (current_) return;
    // One from a file that we were not given has no geometry that we could compute.
    if (!create && type >= Class::line) {
      ledger_.enter(at, full_name).pass_over(Phrase("it is not defined", "정의되지 않았다"));
      return;
    }
    if (!create) {
      refuse(at,
             {"undefined-edit", "{0} is not defined", "Create it with New, above this line.",
              "{0}이(가) 정의되지 않았다", "이 행보다 위에서 New로 만든다."},
             full_name);
    }
    current_ = circuit_.objects.add({.type = *type,
                                     .name = name,
                                     .position = at,
                                     .given = ledger_.enter(at, full_name),
                                     .from_library = in_library_});
    inherit(Class::line, "earthmodel", "earthmodel");
    inherit(Class::line_code, "basefreq", "basefrequency");
  }

  /// A new object of that class starts with the option as it stands.
  void inherit(Class type, const std::string& property, const std::string& option) {
    const auto found = circuit_.settings.values.find(option);
    if (current_->type != type || found == circuit_.settings.values.end()) return;
    current_->values[property] = found->second;
  }

  void skip_class(const std::string& name, const Position& at) {
    const std::vector<std::string>& others = class_words();
    if (std::find(others.begin(), others.end(), lower_case(name)) == others.end()) {
      ledger_.skip_unknown(at, name,
                           {"WireData", "CNData", "TSData", "LineSpacing", "LineGeometry", "Line"},
                           {"unknown-class", R"("{0}" is no class, so it is skipped)", "Write {1}.",
                            "“{0}”은(는) 클래스가 아니어서 건너뛰었다", "올바른 철자: {1}"});
    } else if (lower_case(name) != "circuit") {
      ledger_.skip(name);
    }
  }

  void edit(Parameters parameters) {
    if (parameters.empty()) return;
    if (with_elements_) circuit_.elements.edit(parameters, circuit_.variables);
    if (!current_) {
      edit_other(parameters);
      return;
    }
    if (copied_ && current_->type < Class::line) {
      current_->doubt(parameters.front().position,
                      {"edit-after-like",
                       "this line changes {0}; after like=, OpenDSS would change the original",
                       R"(Start the line with "Edit {0}", which means the same to both.)",
                       "이 행은 {0}을(를) 바꾸지만, OpenDSS는 like= 다음에는 원본을 바꾼다",
                       R"(양쪽에서 뜻이 같도록 행을 "Edit {0}"(으)로 시작한다.)"},
                      current_->full_name());
    }
    copied_ = set_properties(*current_, parameters, circuit_, ledger_);
  }

  /// The source's frequency does not set that of the lines, though its author may think so.
  void edit_other(Parameters parameters) {
    for (const Parameter& parameter : parameters) {
      const std::optional<double> number = parse_number(parameter.value);
      if (class_.empty()) {
        ledger_.enter(parameter.position, parameter.name.empty() ? parameter.value : parameter.name)
            .pass_over(Phrase("no object stands before it", "앞에 객체가 없다"));
      } else if (is_one_of(parameter.name, {"earthmodel", "rho", "defaultbasefrequency"}) ||
                 parameter.name.starts_with("set")) {
        ledger_.enter(parameter.position, parameter.name)
            .pass_over(worded({"{0} has no such property", "{0}에는 없는 속성이다"}, class_));
      } else if (number && is_one_of(lower_case(class_), {"circuit", "vsource"}) &&
                 (parameter.name.starts_with("basef") || parameter.name.starts_with("fr"))) {
        circuit_.settings.values["basefreq"] = {.number = *number, .position = parameter.position};
      }
    }
  }

  /// "Class.name.property=value", which may leave out the class, or the class and the name.
  void assign(std::vector<Parameter> words) {
    Parameter& first = words.front();
    if (const std::size_t dot = first.name.rfind('.'); dot != npos) {
      select(first.name.substr(0, dot), first.position, false);
      first.name.erase(0, dot + 1);
    }
    edit(words);
  }

  void edit_batch(const Parameter& target, Parameters parameters) {
    const std::size_t dot = target.value.find('.');
    const std::optional<Class> type = class_of(target.value);
    class_ = target.value.substr(0, dot);
    current_ = nullptr;
    if (with_elements_) circuit_.elements.edit_batch(target, parameters, circuit_.variables);
    if (!type) {
      skip_class(class_, target.position);
      return;
    }
    const Given given = ledger_.enter(target.position, "BatchEdit " + target.value);
    given.pass_over(Phrase("its pattern matches no name", "패턴에 맞는 이름이 없다"));
    for (const std::shared_ptr<Object>& object : circuit_.objects.all(*type)) {
      const std::optional<bool> found = is_found_in(target.value.substr(dot + 1), object->name);
      if (found == false) continue;
      given.use();
      if (found || changes_nothing(*type, parameters)) {
        set_properties(*object, parameters, circuit_, ledger_);
        continue;
      }
      object->fault(target.position, unknown_pattern);
    }
  }

  Value setting_of(const Parameter& parameter, const std::string& name) {
    if (!parameter.decimals.empty() && !parameter.name.empty())
      refuse(parameter.position, comma_in_number, parameter.value, parameter.decimals);
    const std::optional<double> number = number_of(parameter, circuit_.variables);
    if (!number) {
      refuse(parameter.position,
             {"not-a-setting", R"("{0}" is not a number)", "Write the {1} without a unit.",
              "“{0}”은(는) 숫자가 아니다", "{1} 값은 단위 없이 적는다."},
             parameter.value, name);
    }
    return {.number = *number,
            .position = parameter.position,
            .given = ledger_.enter(parameter.position, name + "=" + parameter.value)};
  }

  /// A value without a name goes to the option after the last. Alone, it is most likely a name that
  /// lacks its "=".
  void set_options(Parameters options) {
    const std::vector<std::string>& words = option_words();
    std::size_t index = words.size();  // Past the end, there is none.
    for (const Parameter& option : options) {
      if (!option.name.empty()) {
        index = find_abbreviated(option.name, words).value_or(words.size());
      } else {
        index = parse_number(option.value) ? index + 1 : words.size();
      }
      const std::string& typed = option.name.empty() ? option.value : option.name;
      if (index < words.size()) {
        set_option(words[index], option);
      } else if (!typed.empty()) {
        ledger_.skip_unknown(
            option.position, typed,
            {"EarthModel=", "Frequency=", "BaseFrequency=", "DefaultBaseFrequency=", "DataPath="},
            misspelt_word);
      }
    }
  }

  void set_option(const std::string& name, const Parameter& option) {
    Object& settings = circuit_.settings;
    if (name == "earthmodel") {
      const Given given = ledger_.enter(option.position, "EarthModel=" + option.value);
      given.pass_over(Phrase("a line keeps the model that was set when it was made",
                             "선로는 만들 때 설정되어 있던 모델을 쓴다"));
      settings.values[name].replace(earth_return_of(option, given, settings));
    } else if (name.ends_with("frequency")) {
      // Each also sets those whose names it ends with.
      const Value value = setting_of(option, name);
      for (const char* each : {"frequency", "basefrequency", "defaultbasefrequency"}) {
        if (name.ends_with(each)) settings.values[each].replace(value);
      }
    } else if (name == "datapath") {
      change_folder(option);
    } else if (name == "object" || name == "element") {
      select(option.value, option.position, false);
    } else if (name == "class" || name == "type") {
      class_ = option.value;
    } else {
      if (with_elements_) circuit_.elements.set(name, option);
      ledger_.skip("Set " + name);
    }
  }

  /// The frequency, the unit and the resistivity go by position, whatever names they are given.
  void show_constants(Parameters rest) {
    auto& values = circuit_.settings.values;
    const auto is_given = [&](std::size_t k) { return rest.size() > k && !rest[k].value.empty(); };
    const Position& at = rest.front().position;
    const Value base = values.contains("defaultbasefrequency") ? values["defaultbasefrequency"]
                                                               : Value{60.0, at, true};
    values["shown frequency"].replace(is_given(1) ? setting_of(rest[1], "frequency") : base);
    if (values["shown frequency"].number == base.number) base.given.use();
    values["rho"].replace(is_given(3) ? setting_of(rest[3], "rho")
                                      : Value{default_resistivity_ohm_m, at, true});
    if (rest.size() > 2 && (rest[2].name.starts_with('r') || parse_number(rest[2].value))) {
      ledger_.enter(rest[2].position, rest[2].value)
          .pass_over(
              Phrase("Show LineConstants takes the frequency, the unit and rho in that order",
                     "Show LineConstants는 주파수, 단위, rho의 순서로 받는다"));
    }
  }

  /// A folder on a Windows drive is the author's own, and the files are then most likely here.
  void change_folder(const Parameter& folder) {
    if (folder.value.empty() || folder.value.find(':') != npos) return;
    beside_ = path_beside(beside_, replaced(folder.value, "\\", "/")) + "/";
  }

  /// Only DefaultBaseFrequency outlives it.
  void clear() {
    if (in_library_) return;
    Circuit cleared = std::exchange(circuit_, {});
    for (const auto& [name, value] : cleared.settings.values) {
      if (value.given.is_unused() && !cleared.has_lines())
        value.given.pass_over(Phrase("Clear undoes it", "Clear로 지워진다"));
      if (name != "defaultbasefrequency") continue;
      circuit_.settings.values = {{name, value}, {"basefrequency", value}, {"frequency", value}};
    }
    if (cleared.has_lines()) {
      circuits_.push_back(std::move(cleared));
    } else {
      cleared.dismiss_idle_objects();
    }
    read_libraries();
    class_.clear();
    current_ = nullptr;
  }

  std::shared_ptr<const Source> source_;
  const std::vector<std::shared_ptr<const Source>>* libraries_;
  const LoadOptions* options_;
  Ledger ledger_;
  std::vector<Circuit> circuits_;
  Circuit circuit_;
  std::string class_;                ///< The one that was named last, as typed.
  std::shared_ptr<Object> current_;  ///< Null while it is of a class that is skipped.
  bool with_elements_;
  bool copied_ = false;  ///< The last edit had like=.
  bool in_library_ = false;
  std::string beside_;  ///< A file in the folder that paths start from.
  std::vector<std::string> open_;
  std::size_t files_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Script run_script(const std::shared_ptr<const Source>& source,
                  const std::vector<std::shared_ptr<const Source>>& libraries,
                  const LoadOptions& options, bool with_elements) {
  return Interpreter(source, libraries, options, with_elements).run();
}

}  // namespace lineconst::opendss
