#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "cli/platform.hpp"

namespace lineconst::cli {
namespace {

enum ExitStatus : int { done = 0, out_of_tolerance = 1, bad_input = 2 };  // NOLINT(*-enum-size)

/// It is needed before the rest is parsed, for the help and for faults in the rest.
Language language_in(const std::vector<std::string>& words) {
  const std::array<std::string, 2> apart{"--lang", "ko"};
  const bool korean =
      std::count(words.begin(), words.end(), "--lang=ko") > 0 ||
      std::search(words.begin(), words.end(), apart.begin(), apart.end()) != words.end();
  return korean ? Language::korean : Language::english;
}

/// The parser takes whatever is given. Request::check judges it, in the user's language.
void declare(CLI::App& parser, const Option& option, const Voice& say) {
  if (option.value.empty()) {
    parser.add_flag(option.name)->description(say(option.help));
    return;
  }
  std::string value = option.is_flag() ? option.value : "";
  for (const std::string& choice : option.choices)
    value += (&choice == option.choices.data() ? ":{" : ",") + choice;
  if (!option.choices.empty()) value += '}';
  if (option.required) value += say({" (required)", " (필수)"});
  CLI::Option* added =
      parser.add_option(option.name)->description(say(option.help))->type_name(value);
  if (option.is_flag() || option.repeats) added->take_all();
  if (option.repeats && !option.is_flag()) added->expected(0, -1)->allow_extra_args();
}

ExitStatus run_command(const Command& command, const CLI::App& parser, Language language) {
  Request request{.options = command.output_options,
                  .output = {.language = language},
                  .read_file = read_input,
                  .leaves_out_bad = true};
  for (const Option& option : command.options()) {
    std::vector<std::string> given = parser.get_option(option.last_name())->results();
    if (option.name == "--lang") {
      const auto& before = parser.get_parent()->get_option("--lang")->results();
      given.insert(given.end(), before.begin(), before.end());
    }
    if (!given.empty()) request.values[option.last_name()] = given;
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") refuse_stray(word, command.options());
  }
  Console console(command.study.name, language);
  if (command.write != nullptr) {
    request.options = command.options();
    request.check();
    write_output(request, console, [&](std::ostream& out) { command.write(out, request); });
    return done;
  }
  bool left_out_rows = false;
  request.listen = [&](const Diagnostic& diagnostic) {
    left_out_rows = left_out_rows || diagnostic.severity == Severity::error;
    console.tell(text_in(language, diagnostic));
  };
  request.output.format = format_of(command.study, request);
  check_output(request);
  const Answer answer = run_study(command.study, request);
  if (answer.files.empty()) {
    write_output(request, console, answer.write);
  } else {
    write_files(request, console, answer.files);
  }
  if (left_out_rows) return bad_input;
  return answer.passed ? done : out_of_tolerance;
}

int run(std::vector<std::string> words, const Voice& say) {
  CLI::App app(say(program_summary), "lineconst");
  app.footer(say({"Start with:", "시작하기:"}) +
             "\n  lineconst table kepco-22.9kv\n  lineconst compute --help");
  app.require_subcommand(0, 1)->allow_extras()->allow_windows_style_options(false);
  app.add_option("--lang")->group("")->take_all();  // Before the command, too.
  app.get_formatter()->label("Usage", say({"Usage", "사용법"}));
  app.get_formatter()->label("Positionals", say({"Positionals", "인자"}));
  app.option_defaults()->group(say({"Options", "옵션"}));
  app.group(say({"Subcommands", "명령"}));
  app.set_help_flag("-h,--help", say({"Print this help", "이 도움말 표시"}));
  app.set_version_flag("--version", "lineconst " + std::string(version()),
                       say({"Print the version", "버전 표시"}));
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.study.name, say(command.study.summary));
    std::string footer = say({"Examples:", "예:"});
    for (const std::string& example : command.study.examples) footer += "\n  lineconst " + example;
    parser->footer(footer)->get_help_ptr()->group(say({"Options", "옵션"}));
    for (const Option& option : command.options()) declare(*parser, option, say);
  }
  const std::string last = words.empty() ? "" : words.back();
  try {
    std::reverse(words.begin(), words.end());  // CLI11 takes them from the back.
    app.parse(words);
  } catch (const CLI::ArgumentMismatch&) {
    refuse_option(last, {"usage", "it needs a value", "--help lists the options.", "값이 필요하다",
                         "--help로 옵션을 볼 수 있다."});
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (!app.remaining().empty()) static_cast<void>(study_named(app.remaining().front()));
  for (const Command& command : commands) {
    const CLI::App* parser = app.get_subcommand(command.study.name);
    if (parser->parsed()) return run_command(command, *parser, say.language);
  }
  std::cerr << app.help();
  if (owns_its_window()) {
    std::cerr << "Type these commands in a Command Prompt, or open lineconst.html. Press Enter.\n";
    std::cin.get();
  }
  return bad_input;
}

}  // namespace
}  // namespace lineconst::cli

int main(int argc, char** argv) {
  lineconst::Voice say;
  try {
    std::vector<std::string> words = lineconst::cli::start_console(argc, argv);
    lineconst::cli::watch_signals();
    say.language = lineconst::cli::language_in(words);
    return lineconst::cli::run(std::move(words), say);
  } catch (const lineconst::InputError& error) {
    for (const lineconst::Diagnostic& fault : error.diagnostics())
      std::cerr << text_in(say.language, fault);
  } catch (const std::bad_alloc&) {
    std::cerr << say({"error: there is not enough memory for this job\n",
                      "오류: 이 작업을 하기에는 메모리가 부족하다\n"});
  } catch (const std::exception& error) {
    std::cerr << say({"error: ", "오류: "}) << error.what() << '\n';
  }
  return lineconst::cli::bad_input;
}
