#include "cli/commands.hpp"

#include <algorithm>
#include <ostream>

#include "cli/outputs.hpp"
#include "cli/platform.hpp"

namespace lineconst::cli {
namespace {

/// As plain text in roff, wherever it stands on a line. See groff_man(7).
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\'': escaped += "\\(aq"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

void write_option(std::ostream& out, const Option& option) {
  std::string choices;
  for (const std::string& choice : option.choices) choices += (choices.empty() ? "" : "|") + choice;
  out << ".TP\n\\fB" << roff(option.name) << "\\fR";
  if (option.is_flag() && !option.value.empty()) {
    out << " \\fI" << roff(choices.empty() ? option.value : choices) << "\\fR";
  }
  out << '\n' << roff(option.help.english) << (option.required ? " (required)" : "") << '\n';
}

void write_manual(std::ostream& out, const Request& /*request*/) {
  out << R"(.TH LINECONST 1 "" "lineconst )" << version() << "\"\n.nh\n.ad l\n"
      << ".SH NAME\nlineconst \\- " << program_summary.english << R"(
.SH SYNOPSIS
\fBlineconst\fR \fICOMMAND\fR [\fIFILE\fR] [\fIFLAGS\fR]
.SH DESCRIPTION
From the positions of conductors, the layers of cables and the resistivity of the earth, lineconst
computes phase matrices and sequence impedances in ohm and %Z, and the studies that rest on them.
A value is written with its unit, as "13.06 m".
Results go to standard output, and warnings to standard error.
.SH COMMANDS
)";
  for (const Command& command : all_commands()) {
    out << ".SS " << command.study.name << '\n' << roff(command.study.summary.english) << '\n';
    for (const Option& option : command.options()) write_option(out, option);
    out << ".PP\n";
    for (const std::string& example : command.study.examples) {
      out << roff("lineconst " + example) << "\n.br\n";
    }
  }
  out << R"(.SH EXIT STATUS
0 when done, 1 when a comparison or a fit is out of tolerance, and 2 for bad input or usage.
.SH SEE ALSO
The manual and its examples are installed in \fIshare/doc/lineconst\fR.
)";
}

template <typename Words>
std::string spaced(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

/// One arm of the script's `case`: the command's flags, and what may follow each.
void write_arm(std::ostream& out, const Command& command) {
  std::vector<std::string> flags{"--help"};
  out << "    " << command.study.name << ")\n      case $previous in\n";
  for (const Option& option : command.options()) {
    if (!option.is_flag()) continue;
    flags.push_back(option.last_name());
    if (option.value.empty() || option.last_name() == "--line") continue;
    std::string pattern = option.name;
    if (pattern != option.last_name()) pattern[pattern.find(',')] = '|';
    out << "        " << pattern << ") words='" << spaced(option.choices)
        << "' files=" << (option.value == "FILE" ? "yes" : "") << " ;;\n";
  }
  out << "      esac\n      flags='" << spaced(flags) << "' ;;\n";
}

void write_script(std::ostream& out, const Request& /*request*/) {
  const std::vector<Command> commands = all_commands();
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.study.name);
  std::set<std::string> built_in;
  for (const LibraryEntry& entry : geometries()) built_in.insert(entry.name);
  out << R"(# Completion of lineconst in bash.
_lineconst() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local flags='--help --version' files=yes words=')"
      << spaced(built_in) << "'\n  case ${COMP_WORDS[1]} in\n";
  for (const Command& command : commands) write_arm(out, command);
  out << "  esac\n  ((COMP_CWORD > 1)) || words='" << spaced(names) << R"sh(' files=
  [[ $current != -* ]] || words=$flags files=
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current"; [[ -z $files ]] || compgen -f -- "$current")
}
complete -o filenames -F _lineconst lineconst
)sh";
}

void write_new(std::ostream& out, const Request& request) {
  const std::string name = request.text("NAME", "kepco-22.9kv");
  if (name.ends_with(".toml")) {
    refuse_option(
        name,
        {"usage", "this is where a built-in geometry's name goes", "Write: lineconst new -o {0}",
         "여기는 내장 선로의 이름을 적는 자리이다", "다음과 같이 적는다: lineconst new -o {0}"},
        arguments_of(name));
  }
  std::error_code ignored;
  if (std::filesystem::is_regular_file(native_path(request.text("--output")), ignored)) {
    refuse_option(request.text("--output"),
                  {"usage", "the file is already there", "Choose another name, or remove it.",
                   "같은 이름의 파일이 이미 있다", "다른 이름을 쓰거나 그 파일을 지운다."});
  }
  out << (request.has("--study") ? study_file(name) : geometry_file(name));
}

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands{
      {{.name = "new",
        .summary = {"Start a line file or a study file from a built-in one",
                    "내장 자료에서 선로 파일이나 검토 파일 만들기"},
        .examples = {"new -o pole.toml", "new cable-trefoil -o trench.toml",
                     "new --study -o study.toml"},
        .options = {{"NAME",
                     {"A built-in name; kepco-22.9kv by default",
                      "내장 이름. 기본값은 kepco-22.9kv"}},
                    {"--study",
                     {"A study, with cases and axes, for the table command",
                      "table 명령에 쓸 검토 파일"}}}},
       output_options(false),
       write_new},
      {{"manual", {"Write the man page", "man 페이지 출력"}, {"manual | man -l -"}},
       output_options(false),
       write_manual},
      {{"completion",
        {"Write the script that completes commands, flags and names in bash",
         "bash 자동 완성 스크립트 출력"},
        {"completion -o ~/.local/share/bash-completion/completions/lineconst"}},
       output_options(false),
       write_script}};
  for (const StudyKind& study : all_studies())
    commands.push_back({study, output_options(!study.only_format)});
  std::sort(commands.begin(), commands.end(),
            [](auto& a, auto& b) { return a.study.name < b.study.name; });
  return commands;
}

}  // namespace lineconst::cli
