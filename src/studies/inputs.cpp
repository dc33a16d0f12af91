#include "studies/inputs.hpp"

#include <sstream>

#include "exchange/opendss/network/feeder.hpp"
#include "line/cases/study_spec.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/values.hpp"
#include "studies/bad_lines.hpp"

namespace lineconst {
namespace {

template <typename Input>
Input with_settings(Input input, const std::vector<Setting>& settings) {
  for (const Setting& setting : settings) input.set(setting.path, setting.value, setting.origin);
  return input;
}

/// Without those that a later one of their path replaces, which `run_study` reports.
std::vector<Setting> last_settings(const Request& request) {
  std::vector<Setting> last;
  for (const Setting& setting : settings_of(request)) {
    std::erase_if(last, [&](const Setting& earlier) {
      return full_path(trimmed(earlier.path)) == full_path(trimmed(setting.path));
    });
    last.push_back(setting);
  }
  return last;
}

}  // namespace

Option file_option(Phrase help) { return required({"FILE", help}); }

Option set_option(Phrase help) { return {"--set PATH=VALUE...", help}; }

Option library_option() {
  return {"--library FILE...",
          {"A file of your own conductors and cables", "사용자의 전선 자료 파일"}};
}

Option frequency_option() {
  return {"--frequency VALUE",
          {R"(In place of the file's, as "50 Hz")", R"(파일의 값 대신 쓸 주파수. 예: "50 Hz")"},
          "frequency"};
}

Option threads_option() {
  return {"--threads N", {"One for each core by default", "스레드 수. 기본값은 코어 수"}};
}

Option table_option(std::vector<std::string> keys) {
  return among(std::move(keys), {"--table NAME",
                                 {"The one table that text or CSV shows, and that leads a workbook",
                                  "텍스트와 CSV에 싣고 엑셀의 첫 시트에 둘 표"}});
}

Options line_options(Phrase file_help) {
  return {
      file_option(file_help),
      {"--phase NAME",
       {"The conductor or cable of every phase", "모든 상의 선종"},
       "phase_conductor"},
      {"--neutral NAME",
       {"The conductor of the neutrals, or none", "중성선의 선종 또는 none"},
       "neutral_conductor"},
      {"--ground NAME",
       {"The conductor of the ground wires, or none", "가공지선의 선종 또는 none"},
       "ground_conductor"},
      {"--earth-model NAME",
       {"carson (exact), deri, modified-carson, emtp or wideband",
        "대지귀로 모델: carson(엄밀해), deri, modified-carson, emtp, wideband"},
       "earth.model"},
      {"--length VALUE",
       {R"(Of the line, as "2.4 km"; adds totals)", R"(긍장. 예: "2.4 km")"},
       "length"},
      set_option({R"(Any value of the file, as wire.N.height="11 m")",
                  R"(파일의 값 변경. 예: wire.N.height="11 m")"}),
      library_option(),
      {"--geometry NAME",
       {"One geometry or line of an OpenDSS script", "OpenDSS 스크립트의 배치 또는 선로 하나"}},
      {"--case N", {"One case of an EMTP deck, counted from 1", "EMTP 덱의 케이스 번호(1부터)"}},
      threads_option()};
}

Options wave_options() {
  return {{"--tolerance VALUE",
           {R"(Of a wave model's fit; "0.5 %" by default)",
            R"(진행파 모델의 허용오차. 기본값은 "0.5 %")"}},
          {"--up-to VALUE",
           {R"(The top of its band; "1 MHz" by default)",
            R"(진행파 모델 대역의 상한. 기본값은 "1 MHz")"}}};
}

WaveOptions wave_options_of(const Request& request) {
  WaveOptions options;
  options.tolerance = share_of(request, "--tolerance", options.tolerance);
  if (request.has("--up-to")) options.top_hz = value_in(request.text("--up-to"), "Hz", "--up-to");
  return options;
}

Options sampling_options() {
  return {{"--seed N", {"Of the random numbers; 1 by default", "난수의 시드. 기본값은 1"}},
          {"--circuit N",
           {"The first with three phases by default", "회선 번호. 기본값은 첫 3상 회선"}}};
}

std::vector<std::string> english_of(std::span<const Phrase> terms) {
  std::vector<std::string> words;
  for (const Phrase& term : terms) words.emplace_back(term.english);
  return words;
}

FileKind kind_of_input(const Request& request) {
  if (request.input.has_value()) return request.input_kind;
  return kind_of_file(request.text("FILE"), load_options(request));
}

Feeder feeder_among_lines(const Request& request) {
  refuse_any(request,
             {"--phase", "--neutral", "--ground", "--earth-model", "--length", "--geometry",
              "--case", "--line", "--sheet", "--study"},
             {"usage", "it is for a line, and a feeder's sections have their own",
              "Leave it out. --set changes the feeder's values.",
              "선로 하나에 쓰는 옵션이며, 배전선로는 구간마다 자체의 값이 있다",
              "옵션을 뺀다. 배전선로의 값은 --set으로 바꾼다."});
  return feeder_of(request);
}

std::vector<Diagnostic> idle_settings(const Request& request,
                                      const std::function<bool(std::string_view)>& is_idle,
                                      Phrase reason) {
  Log log;
  for (const Setting& setting : settings_of(request)) {
    Subject subject(position_named(setting.origin));
    subject.path = trimmed(setting.path);
    if (is_idle(subject.path)) log.given(Given::Kind::key, subject, subject.path).pass_over(reason);
  }
  return log.warnings();
}

Option feeder_option() {
  return {"--feeder",
          {"Take an OpenDSS script as a feeder, and not as its geometries",
           "OpenDSS 스크립트를 전선 배치가 아닌 배전선로로 해석"}};
}

bool means_feeder(const Request& request) {
  if (request.has("--feeder") || kind_of_input(request) == FileKind::feeder) return true;
  if (request.input.has_value() || request.has("--geometry")) return false;
  const ScriptContents script = contents_of_script(request.text("FILE"), load_options(request));
  if (script.has_feeder && script.has_geometries && script.has_loads) {
    request.tell({warning_at(
        position_named(request.text("FILE")),
        {"geometries-of-feeder", "these are the script's geometries, and not its feeder",
         "For the feeder, add --feeder.", "배전선로가 아니라 스크립트의 전선 배치에 대한 결과이다",
         "배전선로 전체는 --feeder를 추가한다."})});
  }
  return script.has_feeder && !script.has_geometries;
}

LoadOptions load_options(const Request& request) {
  return {.libraries = request.all("--library"),
          .read_file = request.read_file,
          .geometry = request.text("--geometry"),
          .case_number = static_cast<int>(request.count("--case", 0)),
          .one_line_per_case = request.has("--frequency") || request.has("--from"),
          .earth_model = request.text("--earth-model")};
}

unsigned threads_of(const Request& request) {
  return static_cast<unsigned>(request.count("--threads", 0, 256));
}

std::uint64_t seed_of(const Request& request) {
  static_cast<void>(request.count("--seed", 1));  // It may be too large for that, but not for this.
  return std::stoull(request.text("--seed", "1"));
}

double share_of(const Request& request, const std::string& name, double otherwise) {
  return request.has(name) ? read_share(Node::of_text(request.text(name), position_named(name)))
                           : otherwise;
}

std::vector<double> frequencies_of(const Request& request) {
  return frequency_range(value_in(request.text("--from"), "Hz", "--from"),
                         value_in(request.text("--to"), "Hz", "--to"),
                         static_cast<long long>(request.count("--points", 61)),
                         !request.has("--linear"));
}

std::vector<Setting> settings_of(const Request& request) {
  std::vector<Setting> settings;
  for (const Option& option : request.options) {
    if (!option.path.empty() && request.has(option.name))
      settings.push_back({option.path, request.text(option.name), option.name});
  }
  for (const std::string& text : request.all("--set")) {
    const auto [path, value] = two_parts("--set", text, "=", R"(earth.resistivity="300 ohm*m")");
    settings.push_back({path, value, "--set"});
  }
  return settings;
}

std::vector<Node> changes_of_flags(const Request& request) {
  std::vector<Node> changes;
  for (const Setting& setting : last_settings(request)) changes.push_back(change_of(setting));
  return changes;
}

std::vector<Line> lines_of(const Request& request) {
  const auto* loaded = given<std::vector<Line>>(request);
  std::vector<Line> lines =
      loaded != nullptr ? *loaded : load_lines(request.text("FILE"), load_options(request));
  lines = without_bad_lines(std::move(lines), request);
  for (Line& line : lines) line = with_settings(line, last_settings(request));
  return lines;
}

Line line_of(const Request& request) {
  if (request.input.has_value()) return lines_of(request).at(0);
  return with_settings(load_line(request.text("FILE"), load_options(request)),
                       last_settings(request));
}

Study study_of(const Request& request, bool streamed) {
  if (const auto* lines = given<std::vector<Line>>(request)) {
    std::vector<LineSpec> specs;
    for (const Line& line : *lines)
      specs.push_back(with_settings(line, last_settings(request)).spec());
    return without_bad_lines(Study(study_of_lines(std::move(specs))), request);
  }
  const ListOptions list{request.text("--line"), request.text("--sheet"),
                         streamed && request.leaves_out_bad};
  if (request.has("--sheet") && !names_a_sheet(request.text("FILE"))) {
    Log log;
    log.given(Given::Kind::key, position_named("--sheet"), "--sheet")
        .pass_over(Phrase("the file is no workbook", "엑셀 파일이 아니다"));
    request.tell(log.warnings());
  }
  const auto* loaded = given<Study>(request);
  return with_settings(
      without_bad_lines(loaded != nullptr
                            ? *loaded
                            : load_study(request.text("FILE"), load_options(request), list),
                        request),
      settings_of(request));
}

Feeder feeder_of(const Request& request) {
  if (const auto* loaded = given<Feeder>(request)) return *loaded;
  return load_feeder(request.text("FILE"), settings_of(request), load_options(request));
}

std::pair<std::string, std::string> two_parts(const std::string& name, const std::string& text,
                                              std::string_view separator,
                                              std::string_view example) {
  const std::size_t at = text.find(separator);
  if (at != npos) return {text.substr(0, at), text.substr(at + separator.size())};
  refuse(position_named(name),
         {"usage", R"("{0}" has no "{1}")", "Write {2} {3}.", R"("{0}"에 "{1}"이(가) 없다)",
          "{2} {3}처럼 적는다."},
         text, separator, name, example);
}

void refuse_any(const Request& request, const std::vector<std::string>& names,
                const Message& message) {
  for (const std::string& name : names) {
    if (request.has(name)) refuse(position_named(name), message);
  }
}

Document document_of(Export exported) {
  Document document;
  document.files = std::move(exported.files);
  document.remarks->add(exported.warnings);
  document.passed = exported.passed;
  return document;
}

ReportOptions report_options(const Request& request) {
  return {.language = request.output.language,
          .per_mile = request.output.per_mile,
          .worked_row = request.count("--row", 1),
          .logarithmic = !request.has("--linear"),
          .threads = threads_of(request),
          .plots = !request.has("--no-plots"),
          .appendix = request.has("--appendix")};
}

Document written_document(
    const Request& request,
    const std::function<std::vector<Diagnostic>(std::ostream&, const ReportOptions&)>& write) {
  std::ostringstream out;
  std::vector<Diagnostic> warnings = write(out, report_options(request));
  return document_of({.files = {{.text = out.str()}}, .warnings = std::move(warnings)});
}

}  // namespace lineconst
