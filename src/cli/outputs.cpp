#include "cli/outputs.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "cli/platform.hpp"

namespace lineconst::cli {
namespace {

struct FormatName {
  const char* name;
  const char* extension;
  Format format;
};

constexpr std::array<FormatName, 8> formats{{
    {"text", ".txt", Format::text},
    {"json", ".json", Format::json},
    {"csv", ".csv", Format::csv},
    {"markdown", ".md", Format::markdown},
    {"xlsx", ".xlsx", Format::xlsx},
    {"html", ".html", Format::html},
    {"html", ".htm", Format::html},
    {"svg", ".svg", Format::svg},
}};

std::map<std::string, std::optional<std::string>>& files_read() {
  static std::map<std::string, std::optional<std::string>> files;
  return files;
}

void refuse_inputs(const Request& request, const std::string& output) {
  std::vector<std::string> inputs =
      request.all("FILE");  // A long list is not read through read_input.
  for (const std::string& file : request.all("FILE"))
    inputs.push_back(file.substr(0, file.rfind('#')));  // The workbook of "book.xlsx#name".
  for (const auto& file : files_read()) inputs.push_back(file.first);
  for (const std::string& input : inputs) {
    std::error_code missing;
    if (!std::filesystem::equivalent(native_path(input), native_path(output), missing)) continue;
    refuse_option("-o",
                  {"usage", "{0} is an input", "Write to another file.", "{0}은(는) 입력 파일이다",
                   "다른 파일에 쓴다."},
                  arguments_of(output));
  }
}

bool names_a_folder(const std::string& output) {
  std::error_code ignored;
  return output.ends_with('/') || output.ends_with('\\') ||
         std::filesystem::is_directory(native_path(output), ignored);
}

/// A study that has formats of its own exports under none of their extensions.
void check_export_name(const StudyKind& study, const std::string& extension, Format implied) {
  if (extension.starts_with(".xls") || extension == ".ods") {
    refuse_option("-o",
                  {"usage", "an export is plain text, and {0} names a workbook",
                   "Give the target's own extension.",
                   "내보내는 파일은 텍스트인데 {0}은(는) 엑셀 파일의 확장자이다",
                   "대상 프로그램의 확장자를 쓴다."},
                  arguments_of(extension));
  }
  if (study.only_format || implied == Format::text || implied == Format::markdown) return;
  refuse_option("-o",
                {"usage", "an export is a netlist or a deck, and {0} names another format",
                 "Give the target's own extension, such as .cir or .lib, or leave out --to.",
                 "내보내는 파일은 넷리스트나 덱인데 확장자 {0}의 형식은 그와 다르다",
                 ".cir, .lib처럼 대상 프로그램의 확장자를 쓰거나 --to를 뺀다."},
                arguments_of(extension));
}

}  // namespace

Options output_options(bool with_format) {
  Options options{{"-o,--output FILE", {"Write to this file", "결과를 쓸 파일"}},
                  {"--lang en|ko",
                   {"Of the results, warnings and errors: English (the default) or Korean",
                    "결과, 경고와 오류의 언어: 영어(기본값) 또는 한국어"}}};
  if (!with_format) return options;
  Option& format = options.emplace_back(Option{"--format NAME",
                                               {"By default text, or as the extension of -o says",
                                                "기본값은 텍스트 또는 -o의 확장자가 뜻하는 형식"}});
  for (const FormatName& known : formats) format.choices.emplace_back(known.name);
  format.choices.erase(std::unique(format.choices.begin(), format.choices.end()),
                       format.choices.end());
  return options;
}

Format format_of(const StudyKind& study, const Request& request) {
  const std::string extension = extension_of(request.text("--output"));
  std::optional<Format> named;
  Format implied = study.only_format.value_or(Format::text);
  bool is_known = extension.empty();
  std::string known;
  for (const FormatName& format : formats) {
    if (request.text("--format") == format.name) named = format.format;
    if (extension == format.extension) implied = format.format;
    is_known = is_known || extension == format.extension;
    known += std::string(" ") + format.extension;
  }
  if (std::any_of(study.options.begin(), study.options.end(), [&](const Option& option) {
        return option.exports() && request.has(option.name);
      })) {
    check_export_name(study, extension, implied);
    if (!named) return Format::text;
    refuse_option("--format", {"usage", "it does not apply to an export", "Leave it out.",
                               "내보낼 때에는 쓰지 않는 옵션이다", "옵션을 뺀다."});
  }
  if (study.only_format == Format::html && (!is_known || implied != Format::html)) {
    refuse_option("-o",
                  {"usage", "a report is an HTML file, not {0}",
                   "Write -o report.html. For a PDF, print that from a browser.",
                   "보고서는 {0} 파일이 아니라 HTML 파일이다",
                   "-o report.html로 적는다. PDF가 필요하면 브라우저에서 인쇄한다."},
                  arguments_of(extension));
  }
  if (named && named != implied && implied == Format::svg) {
    refuse_option("--format",
                  {"usage", "a file named {0} is a picture", "Leave out --format, or rename it.",
                   "확장자가 {0}인 파일은 그림이다", "--format을 빼거나 파일 이름을 바꾼다."},
                  arguments_of(extension));
  }
  if (named == Format::xlsx && !request.has("--output"))
    refuse_option("--format", {"usage", "a workbook needs a file", "Add -o results.xlsx.",
                               "엑셀 형식은 파일로만 쓸 수 있다", "-o results.xlsx를 추가한다."});
  if (request.values.contains("--to") && request.values.at("--to").back() == "emtp-zy" &&
      !request.has("--output"))
    refuse_option("--to", {"usage", "a MAT-file needs a file", "Add -o line.mat.",
                           "MAT 형식은 파일로만 쓸 수 있다", "-o line.mat을 추가한다."});
  if (named) return *named;
  if (is_known) return implied;
  refuse_option(
      "-o",
      {"usage", "the extension {0} names no format", "Use one of{1}, or give --format.",
       "확장자 {0}에 해당하는 형식이 없다", "다음 가운데 하나를 쓰거나 --format을 지정한다:{1}."},
      arguments_of(extension, known));
}

std::optional<std::string> read_input(const std::string& path) {
  const auto found = files_read().find(path);
  return found != files_read().end() ? found->second : files_read()[path] = read_from_disk(path);
}

void check_output(const Request& request) {
  const std::string name = request.text("--output");
  if (!name.empty() && !names_a_folder(name)) require_writable(name);
}

void write_output(const Request& request, Console& console, const Writer& write) {
  if (!request.has("--output")) {
    std::ostream out(&console);
    write_checked(out, "stdout", write);
    return;
  }
  const std::string name = request.text("--output");
  refuse_inputs(request, name);
  WholeFiles whole;
  whole.add(name, request.output.format == Format::csv, write);
  refuse_inputs(request, name);  // A list's rows name their line files as they are read.
  whole.finish();
}

void write_files(const Request& request, Console& console, const std::vector<ExportedFile>& files) {
  const std::string output = request.text("--output");
  const bool to_folder = !files.front().name.empty() && names_a_folder(output);
  if (files.size() > 1 && !to_folder) {
    refuse_option("-o",
                  {"usage", "there are {0} cross-sections, and a line file holds one",
                   "Name a folder for them, as -o lines/, or pick one with --case or --geometry.",
                   "선로 단면이 {0}개인데 선로 파일에는 하나만 들어간다",
                   "-o lines/처럼 폴더를 지정하거나 --case 또는 --geometry로 하나를 고른다."},
                  arguments_of(files.size()));
  }
  if (!to_folder) {
    write_output(request, console, [&](std::ostream& out) { out << files.front().text; });
    return;
  }
  WholeFiles whole;
  whole.add_folder(output);
  for (const ExportedFile& file : files) {
    const std::string name = output + (output.ends_with('/') ? "" : "/") + file.name;
    refuse_inputs(request, name);
    whole.add(name, false, [&](std::ostream& out) { out << file.text; });
  }
  whole.finish();
}

}  // namespace lineconst::cli
