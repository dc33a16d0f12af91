
#include "studies/feeder/document.hpp"
#include "studies/feeder/earthing/comparison.hpp"
#include "studies/feeder/input/spec.hpp"
#include "studies/feeder/report/report.hpp"
#include "studies/feeder/solution/fault_point.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

using namespace feeder;

Document chosen(Document document, const std::string& table) {
  Phrase advice{
      "flows and voltages need --at, returns and poles also [earthing], and places --locate.",
      "flows와 voltages에는 --at이, returns와 poles에는 [earthing]도, places에는 --locate가 "
      "필요하다."};
  if (table == "converted")
    advice = {"Only an OpenDSS script has it.", "OpenDSS 스크립트에만 있는 표이다."};
  if (table == "ratings") {
    advice = {"Give the feeder its [weather] or its soil, or the sections their max_current.",
              "배전선로에 [weather]나 토양 조건을 적거나 구간에 max_current를 준다."};
  }
  document.choose(table, advice);
  return document;
}

/// A file serves both studies, but a setting is meant for the one that is run.
bool is_only_for_losses(std::string_view path) {
  const std::string_view table = path.substr(0, path.find_first_of(".["));
  const std::string_view key = path.substr(path.rfind('.') + 1);
  return is_one_of(table, {"losses", "load", "loads"}) ||
         (table == "section" && is_one_of(key, {"c1", "c0", "c_matrix", "max_current"})) ||
         (table == "generator" &&
          is_one_of(key, {"power", "reactive_power", "power_factor", "leading"}));
}

/// The load flow has the source of the maximum case, and a generator's fault level is that of the
/// minimum case.
bool is_only_for_faults(std::string_view path, const FeederSpec& spec) {
  const std::string_view table = path.substr(0, path.find_first_of(".["));
  if (table == "minimum" || path.starts_with("source.minimum"))
    return spec.model.generators.empty();
  if (path == "maximum.voltage_factor") return !spec.has_fault_level;
  return is_one_of(table, {"fault", "maximum", "device", "devices"}) ||
         path == "source.transformer.iec_correction";
}

/// The devices' load currents take all that the load flow takes, but for the annual loss.
std::vector<Diagnostic> settings_for_losses(const Request& request, bool has_load_currents) {
  const auto is_idle = [&](std::string_view path) {
    return has_load_currents ? is_one_of(path, {"losses.load_factor", "losses.loss_weight"})
                             : is_only_for_losses(path);
  };
  return idle_settings(request, is_idle,
                       has_load_currents
                           ? Phrase("it is for the annual loss", "연간 손실량에만 쓰는 값이다")
                           : Phrase("it is for the load flow", "조류계산에만 쓰는 값이다"));
}

FaultOptions fault_options(const Request& request) {
  FaultOptions options{.at = request.text("--at"), .measured_by = request.text("--device")};
  if (request.has("--locate")) {
    options.measured_a = value_in(request.text("--locate"), "A", "--locate");
  } else {
    refuse_any(request, {"--device"},
               {"usage", "it names the device that measured a current", R"(Add --locate "2.1 kA".)",
                "전류를 측정한 보호기기를 지정하는 옵션이다", R"(--locate "2.1 kA"를 추가한다.)"});
  }
  if (!request.has("--at") && !request.has("--locate")) {
    refuse_any(
        request, {"--kind"},
        {"usage", "the tables of nodes and devices hold every kind", "Add --at or --locate.",
         "노드와 보호기기의 표에는 모든 고장 종류가 실린다", "--at 또는 --locate를 추가한다."});
  }
  for (const FaultKind kind : fault_kinds) {
    if (request.text("--kind") == fault_name(kind).english) options.kind = kind;
  }
  return options;
}

Document run_faults(const Request& request) {
  const Feeder feeder = feeder_of(request);
  Document document = keeping(std::pair(feeder, study_faults(feeder, fault_options(request))),
                              [&](const auto& kept) {
                                return chosen(fault_document(kept.first.spec().model, kept.second),
                                              request.text("--table"));
                              });
  const Model& model = feeder.spec().model;
  document.remarks->add(
      settings_for_losses(request, !model.devices.empty() && model.has_load_flow()));
  return document;
}

Document run_losses(const Request& request) {
  const Feeder feeder = feeder_of(request);
  Document document = keeping(std::pair(feeder, study_losses(feeder)), [&](const auto& kept) {
    return chosen(loss_document(kept.first.spec().model, kept.second), request.text("--table"));
  });
  document.remarks->add(idle_settings(
      request, [&](std::string_view path) { return is_only_for_faults(path, feeder.spec()); },
      {"it is for faults", "고장계산에만 쓰는 값이다"}));
  return document;
}

}  // namespace

void write_faults(std::ostream& out, const Feeder& feeder, const FaultStudy& study,
                  const OutputOptions& options, const std::string& table) {
  write_document(out, chosen(fault_document(feeder.spec().model, study), table), options);
}

void write_losses(std::ostream& out, const Feeder& feeder, const LossStudy& study,
                  const OutputOptions& options, const std::string& table) {
  write_document(out, chosen(loss_document(feeder.spec().model, study), table), options);
}

std::vector<Diagnostic> write_report(std::ostream& out, const Feeder& feeder,
                                     const ReportOptions& options) {
  return write_page(out, report_document(BothStudies(feeder), options), Format::html, options);
}

std::vector<StudyKind> feeder_studies() {
  const Options shared{
      file_option({"A feeder file, or an OpenDSS script", "배전선로 파일 또는 OpenDSS 스크립트"}),
      {"--method sequence|phase",
       {"By sequence values, or in phase terms for untransposed lines",
        "대칭좌표법(sequence) 또는 비연가 선로의 상 좌표법(phase)"},
       "method"},
      frequency_option(),
      set_option({R"(Any value of the file, as minimum.temperature="90 degC")",
                  R"(파일의 값 변경. 예: minimum.temperature="90 degC")"}),
      library_option()};
  const Options of_faults =
      shared + Options{{"--fault-resistance VALUE",
                        {R"(From the fault to earth, as "30 ohm")",
                         R"(고장점과 대지 사이의 저항. 예: "30 ohm")"},
                        "fault.resistance"},
                       {"--phase-resistance VALUE",
                        {"In each faulted phase, as of an arc", "고장 난 각 상의 저항(아크 등)"},
                        "fault.phase_resistance"},
                       {"--voltage-factor NUMBER",
                        {"Of the maximum case; 1 by default", "최대 조건의 전압계수. 기본값은 1"},
                        "maximum.voltage_factor"}};
  const auto report = [](const Request& request) {
    const Feeder feeder = feeder_of(request);
    Document document = keeping(BothStudies(feeder), [&](const BothStudies& both) {
      return report_document(both, report_options(request));
    });
    if (!feeder.spec().model.has_load_flow())
      document.remarks->add(settings_for_losses(request, false));
    return document;
  };
  return {
      {.name = "fault",
       .summary = {"Fault currents at a feeder's nodes and through its devices",
                   "배전선로의 노드별 고장전류와 보호기기 통과전류"},
       .examples = {R"(fault feeder.toml --fault-resistance "30 ohm" -o faults.xlsx)",
                    R"(fault feeder.toml --locate "2.1 kA" --kind line-ground --device CB)"},
       .options =
           of_faults +
           Options{{"--at NODE",
                    {"Every current and voltage during a fault at this node",
                     "이 노드의 고장 시 모든 전류와 전압"}},
                   {"--locate VALUE",
                    {"The places that give this current: 3I0 for a fault to earth",
                     "이 전류가 흐르는 고장점 추정. 지락은 3I0"}},
                   {"--device NAME",
                    {"The device that measured the current of --locate",
                     "--locate의 전류를 측정한 보호기기"}},
                   among(english_of(fault_names), {"--kind NAME",
                                                   {"One kind of fault, for --at and --locate",
                                                    "--at과 --locate의 고장 종류"}}),
                   table_option({"nodes", "devices", "generators", "sections", "line_types",
                                 "flows", "voltages", "returns", "poles", "places",
                                 "out_of_service", "converted"})},
       .run = run_faults,
       .reporters = {{FileKind::feeder,
                      of_faults + Options{feeder_option(),
                                          {"--appendix",
                                           {"Add the tables of a feeder's every node and section",
                                            "배전선로의 모든 노드와 구간의 표를 부록으로 추가"}}},
                      report}}},
      {.name = "losses",
       .summary = {"A feeder's losses and voltages, and what each generator changes",
                   "배전선로의 손실과 전압, 발전기 연계의 영향"},
       .examples = {"losses feeder.toml --load-factor 0.6 -o losses.xlsx"},
       .options = shared + Options{{"--load-factor NUMBER",
                                    {"The mean load over the peak; adds the annual loss",
                                     "부하율. 연간 손실량을 추가"},
                                    "losses.load_factor"},
                                   table_option({"sections", "nodes", "generators", "line_types",
                                                 "ratings", "out_of_service", "converted"})},
       .run = run_losses,
       .takes_ratings = true},
      earthing_study(of_faults)};
}

}  // namespace lineconst
