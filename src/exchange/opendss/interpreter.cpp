#include <algorithm>
#include <filesystem>
#include <span>
#include <utility>

#include "base/files.hpp"
#include "exchange/opendss/objects.hpp"
#include "exchange/opendss/script.hpp"

namespace lineconst::opendss {
namespace {

namespace fs = std::filesystem;
using Parameters = std::span<const Parameter>;

// Files that each redirect twice to the next make no loop, and still never end.
constexpr std::size_t deepest_redirect = 32;
constexpr std::size_t most_files = 10'000;
constexpr std::size_t most_bytes = 8 * largest_file_bytes;

/// The first commands of OpenDSS, in its order, which decides what an abbreviation means; then
/// the later ones that concern us or that take an object's name.
std::string command_named(const std::string& word) {
  static const std::vector<std::string> commands = split(
      "new edit more m ~ select save show solve enable disable plot reset compile set dump open "
      "close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy "
      "get init export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses "
      "phaselosses cktlosses allocateloads formedit totals capacity classes userclasses zsc "
      "buscoords reduce interpolate varvalues varnames visualize cd batchedit variable var remove "
      "clearall",
      ' ');
  const std::optional<std::size_t> index = find_abbreviated(lower_case(word), commands);
  return index ? commands[*index] : "";
}

bool abbreviates(std::string_view word, std::string_view name, std::size_t shortest) {
  return word.size() >= shortest && name.starts_with(word);
}

fs::path path_of(const std::string& name) { return std::u8string(name.begin(), name.end()); }

std::string slashed(const fs::path& path) {
  const std::u8string name = path.generic_u8string();
  return {name.begin(), name.end()};
}

/// With each part in the letter case that it has on the disk.
std::string as_on_disk(const fs::path& path) {
  fs::path found;
  for (const fs::path& part : path) {
    std::error_code error;
    fs::path next = found / part;
    if (!fs::exists(next, error)) {
      for (fs::directory_iterator entry(found.empty() ? "." : found, error), end;
           !error && entry != end; entry.increment(error)) {
        const fs::path name = entry->path().filename();
        if (lower_case(slashed(name)) == lower_case(slashed(part))) next = found / name;
      }
    }
    found = next;
  }
  return slashed(found);
}

/// The file that Redirect or Compile names, from the folder of the file `beside`. Scripts are
/// written on Windows, so backslashes divide folders, letter case does not count, and ".dss" may be
/// left off. Throws InputError if there is none.
std::shared_ptr<const Source> redirected_source(const Parameter& name, const std::string& beside,
                                                const LoadOptions& options) {
  const std::string wanted =
      slashed(path_of(path_beside(beside, replaced(name.value, "\\", "/"))).lexically_normal());
  std::error_code ignored;
  for (const std::string& path : {wanted, wanted + ".dss"}) {
    if (name.value.empty()) break;
    if (auto source = read_script_source(path, options)) return source;
    // A script that did not come from the disk gives no leave to look round it.
    if (!fs::exists(path_of(name.position.source->name), ignored)) continue;
    if (auto source = read_script_source(as_on_disk(path_of(path)), options)) return source;
  }
  refuse(name.position,
         {"no-such-script", R"(there is no file "{0}")",
          "A path starts from the folder of the script. If the file holds no line data, put ! "
          "before this line.",
          "“{0}” 파일이 없다",
          "경로는 스크립트가 있는 폴더 기준이다. 선로 자료가 없는 파일이면 이 행 앞에 !를 붙인다."},
         wanted);
}

class Interpreter {
 public:
  Interpreter(const std::vector<std::shared_ptr<const Source>>& libraries,
              const LoadOptions& options)
      : libraries_(&libraries), options_(&options) {}

  Script run(const std::shared_ptr<const Source>& source) {
    read_libraries();
    read(source, {.source = source});
    return std::move(script_);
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
    bool in_comment = false;
    for (const std::string& line : split(source->text, '\n')) {
      ++position.line;
      in_comment = in_comment || line.starts_with("/*");
      if (in_comment) {
        in_comment = line.find("*/") == npos;
      } else if (const auto words = parameters_of(line, position, variables_); !words.empty()) {
        execute(words);
      }
    }
    open_.pop_back();
  }

  void execute(const std::vector<Parameter>& words) {
    if (!words.front().name.empty()) {
      assign(words);
      return;
    }
    const std::string command = command_named(words.front().value);
    const Parameters rest = Parameters(words).subspan(1);
    if (command == "~" || command == "m" || command == "more") {
      edit(rest);
    } else if (command == "clear" || command == "clearall") {
      clear();
    } else if (!rest.empty()) {
      execute(command, words.front(), rest);
    }
  }

  void execute(const std::string& command, const Parameter& word, Parameters rest) {
    if (command == "new" || command == "edit" || command == "select") {
      select(rest.front().value, rest.front().position, command == "new");
      if (command != "select") edit(rest.subspan(1));
    } else if (command == "redirect" || command == "compile") {
      const std::string beside = beside_;
      read(redirected_source(rest.front(), beside, *options_), rest.front().position);
      if (command == "redirect") beside_ = beside;  // Compile stays in the other file's folder.
    } else if (command == "set" || command == "solve") {
      for (const Parameter& option : rest) set_option(option);
    } else if (command == "show") {
      show(rest);
    } else if (command == "var") {
      for (const Parameter& variable : rest) variables_[variable.name] = variable;
    } else if (command == "cd") {
      change_folder(rest.front());
    } else if (command == "batchedit") {
      edit_batch(rest.front(), rest.subspan(1));
    } else if (command.empty() && class_of(rest.front().value) && rest.front().name.empty()) {
      // Its "~" lines would go to the object before.
      refuse(word.position,
             {"unknown-command", R"("{0}" is not a command that lineconst reads)",
              "Write New or Edit, or put ! before the line.",
              "“{0}”은(는) lineconst가 읽는 명령이 아니다",
              "New 또는 Edit로 적거나 행 앞에 !를 붙인다."},
             word.value);
    }
  }

  static std::optional<Class> class_of(std::string_view full_name) {
    const std::size_t dot = full_name.find('.');
    return dot == npos ? std::nullopt : class_named(full_name.substr(0, dot));
  }

  /// A name without a class is in the class that was used last.
  void select(const std::string& full_name, const Position& at, bool create) {
    const std::size_t dot = full_name.find('.');
    if (dot != npos) class_ = class_of(full_name);
    current_ = nullptr;
    copied_ = false;
    if (!class_) {
      warn_of_near_class(full_name.substr(0, dot), at);
      return;
    }
    const std::string name = full_name.substr(dot + 1);
    current_ = script_.objects.find(*class_, name);
    if (current_) return;
    // A line from a file that we were not given has no geometry that we could compute.
    if (!create && class_ == Class::line) return;
    if (!create) {
      refuse(at,
             {"undefined-edit", "{0} is not defined", "Create it with New, above this line.",
              "{0}이(가) 정의되지 않았다", "이 행보다 위에서 New로 만든다."},
             full_name);
    }
    current_ = script_.objects.add(
        {.type = *class_, .name = name, .position = at, .earth = script_.settings.earth});
  }

  void warn_of_near_class(const std::string& name, const Position& at) {
    if (!lower_case(name).starts_with("lineg")) return;
    script_.settings.doubt(
        at,
        {"unknown-class", R"("{0}" is no class, so it is skipped)", "Write LineGeometry.",
         "“{0}”은(는) 클래스가 아니어서 건너뛰었다", "LineGeometry로 적는다."},
        name);
  }

  void edit(Parameters parameters) {
    if (!current_ || parameters.empty()) return;
    if (copied_ && current_->type != Class::line) {
      current_->doubt(parameters.front().position,
                      {"edit-after-like",
                       "this line changes {0}; after like=, OpenDSS would change the original",
                       R"(Start the line with "Edit {0}", which means the same to both.)",
                       "이 행은 {0}을(를) 바꾸지만, OpenDSS는 like= 다음에는 원본을 바꾼다",
                       R"(양쪽에서 뜻이 같도록 행을 "Edit {0}"(으)로 시작한다.)"},
                      current_->full_name());
    }
    copied_ = set_properties(*current_, parameters, script_.objects);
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
    const std::optional<Class> type = class_of(target.value);
    current_ = nullptr;
    if (!type || changes_nothing(*type, parameters)) return;
    const bool all = target.value.substr(target.value.find('.')) == "..*";
    const Remark pattern{.position = target.position,
                         .wording = {"batch-pattern", "BatchEdit with a pattern is not supported",
                                     R"(Use the pattern ".*", or an Edit for each object.)",
                                     "패턴을 쓴 BatchEdit는 지원하지 않는다",
                                     R"(패턴 ".*"를 쓰거나 객체마다 Edit를 적는다.)"}};
    for (const std::shared_ptr<Object>& object : script_.objects.all(*type)) {
      if (all) {
        set_properties(*object, parameters, script_.objects);
      } else {
        object->remark(pattern);
      }
    }
  }

  void set_number(const std::string& name, const Parameter& parameter) {
    const std::optional<double> number = number_of(parameter);
    if (!number) {
      refuse(parameter.position,
             {"not-a-setting", R"("{0}" is not a number)", "Write the {1} without a unit.",
              "“{0}”은(는) 숫자가 아니다", "{1} 값은 단위 없이 적는다."},
             parameter.value, name);
    }
    script_.settings.values[name] = {.number = *number, .position = parameter.position};
  }

  void set_option(const Parameter& option) {
    if (abbreviates(option.name, "earthmodel", 2)) {
      script_.settings.earth = earth_return_of(option, script_.settings);
    } else if (abbreviates(option.name, "defaultbasefrequency", 8) ||
               abbreviates(option.name, "basefrequency", 2)) {
      set_number("basefrequency", option);
    } else if (abbreviates(option.name, "datapath", 3)) {
      change_folder(option);
    }
  }

  /// The frequency, the unit and the resistivity go by position, whatever names they are given.
  void show(Parameters rest) {
    if (!abbreviates(lower_case(rest.front().value), "lineconstants", 2)) return;
    script_.settings.values.erase("frequency");
    script_.settings.values.erase("rho");
    if (rest.size() > 1 && !rest[1].value.empty()) set_number("frequency", rest[1]);
    if (rest.size() > 3 && !rest[3].value.empty()) set_number("rho", rest[3]);
  }

  /// A folder on a Windows drive is the author's own, and the files are then most likely here.
  void change_folder(const Parameter& folder) {
    if (folder.value.empty() || folder.value.find(':') != npos) return;
    beside_ = path_beside(beside_, replaced(folder.value, "\\", "/")) + "/";
  }

  /// The base frequency outlives it.
  void clear() {
    if (in_library_) return;
    script_.objects = {};
    script_.settings.earth = EarthReturn::deri;
    script_.settings.remarks.clear();
    std::erase_if(script_.settings.values,
                  [](auto& item) { return item.first != "basefrequency"; });
    variables_.clear();
    read_libraries();
    current_ = nullptr;
  }

  const std::vector<std::shared_ptr<const Source>>* libraries_;
  const LoadOptions* options_;
  Script script_;
  Variables variables_;
  std::optional<Class> class_;
  std::shared_ptr<Object> current_;  ///< Null while it is of a class that is skipped.
  bool copied_ = false;              ///< The last edit had like=.
  bool in_library_ = false;
  std::string beside_;  ///< A file in the folder that paths start from.
  std::vector<std::string> open_;
  std::size_t files_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Script run_script(const std::shared_ptr<const Source>& source,
                  const std::vector<std::shared_ptr<const Source>>& libraries,
                  const LoadOptions& options) {
  return Interpreter(libraries, options).run(source);
}

}  // namespace lineconst::opendss
