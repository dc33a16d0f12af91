#include "studies/equivalent/document.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

PortResponse response_of(const Request& request) {
  ResponseOptions options{.response = request.text("--response"),
                          .settings = settings_of(request),
                          .column = request.text("--column"),
                          .sheet = request.text("--sheet"),
                          .quantity = request.text("--quantity"),
                          .parts = request.text("--parts"),
                          .threads = threads_of(request)};
  if (request.has("--step")) options.step_v = value_in(request.text("--step"), "V", "--step");
  if (request.has("--start")) options.start_s = value_in(request.text("--start"), "s", "--start");
  return load_response(request.text("FILE"), options, load_options(request));
}

EquivalentStudy equivalent_of(const Request& request) {
  if (const auto* fitted = given<EquivalentStudy>(request)) return *fitted;
  EquivalentOptions options;
  if (request.has("--method"))
    options.method = request.text("--method") == "branches" ? EquivalentMethod::branches
                                                            : EquivalentMethod::vector_fitting;
  options.tolerance = share_of(request, "--tolerance", options.tolerance);
  if (request.has("--order")) options.order = request.count("--order", 0);
  return study_equivalent(response_of(request), options);
}

Document export_document(const Request& request) {
  refuse_any(request, {"--table"},
             {"usage", "it does not apply to an export", "Leave it out.",
              "내보낼 때에는 쓰지 않는 옵션이다", "옵션을 뺀다."});
  const EquivalentStudy study = equivalent_of(request);
  Document document =
      document_of(export_equivalent(study, {.target = request.text("--to"),
                                            .name = request.text("--name"),
                                            .from_nodes = request.text("--nodes")}));
  document.passed = study.equivalent.meets_tolerance && study.equivalent.passive;
  return document;
}

Document run_equivalent(const Request& request) {
  if (!request.has("--to"))
    refuse_any(request, {"--name", "--nodes"},
               {"usage", "it goes with --to", "Leave it out.", "--to와 함께 쓰는 옵션이다",
                "옵션을 뺀다."});
  if (request.has("--no-fit")) {
    refuse_any(request, {"--method", "--tolerance", "--order", "--to", "--table"},
               {"usage", "it needs a fit, and --no-fit is given", "Leave it out.",
                "근사에 쓰는 옵션인데 --no-fit을 지정하였다", "옵션을 뺀다."});
    return keeping(response_of(request), ports::response_document);
  }
  if (request.has("--to")) return export_document(request);
  if (request.output.format == Format::json) {
    refuse_any(request, {"--table"},
               {"usage", "JSON is not of one table", "Leave it out.", "JSON에는 모든 표가 실린다",
                "옵션을 뺀다."});
  }
  return keeping(equivalent_of(request), [&](const EquivalentStudy& study) {
    return ports::equivalent_document(study, request.text("--table"));
  });
}

}  // namespace

void write_response(std::ostream& out, const PortResponse& response, const OutputOptions& options) {
  write_document(out, ports::response_document(response), options);
}

void write_equivalent(std::ostream& out, const EquivalentStudy& study, const OutputOptions& options,
                      const std::string& table) {
  write_document(
      out, ports::equivalent_document(study, options.format == Format::json ? "" : table), options);
}

std::vector<Diagnostic> write_report(std::ostream& out, const EquivalentStudy& study,
                                     const ReportOptions& options) {
  return write_page(out, ports::equivalent_document(study), Format::html, options);
}

std::vector<Diagnostic> write_equivalent_plot(std::ostream& out, const EquivalentStudy& study,
                                              const ReportOptions& options) {
  return write_page(out, ports::equivalent_document(study), Format::svg, options);
}

std::vector<StudyKind> equivalent_studies() {
  const Options network{file_option({"A step response, a frequency scan or a network file",
                                     "계단 응답, 주파수 응답 또는 계통 파일"}),
                        frequency_option(),
                        set_option({R"(Any value of a network file, as scan.to="10 kHz")",
                                    R"(계통 파일의 값 변경. 예: scan.to="10 kHz")"}),
                        library_option(), threads_option()};
  const Options own{
      {"--method branches|vector-fitting",
       {"By default vector-fitting for a network's scan or several ports, else branches",
        "기본값은 계통의 주파수 응답이나 여러 단자이면 vector-fitting, 그 밖에는 branches"}},
      {"--tolerance VALUE",
       {"On the relative RMS error; 1e-3 by default", "상대 RMS 오차의 허용값. 기본값은 1e-3"}},
      {"--order N",
       {"RLC branches, or poles; by default the fewest that do",
        "RLC 가지나 극점의 수. 기본값은 허용오차를 만족하는 최소 수"}},
      {"--no-fit", {"Write the scan or the step response alone", "근사하지 않고 응답만 출력"}},
      {"--column NAME",
       {"Of a record with several: its name or number", "기록에 열이 여럿일 때 그 이름이나 번호"}},
      {"--sheet NAME", {"Of a workbook", "엑셀의 시트"}},
      {"--step VALUE",
       {R"(The record's step, as "10 kV"; 1 V by default)",
        R"(기록의 계단 전압. 예: "10 kV". 기본값은 1 V)"}},
      {"--start VALUE",
       {R"(The time of the step, as "1 ms"; 0 by default)",
        R"(계단 인가 시각. 예: "1 ms". 기본값은 0)"}},
      {"--quantity admittance|impedance",
       {"Of a scan whose headers do not say", "머리글로 알 수 없는 주파수 응답의 물리량"}},
      {"--parts re-im|mag-deg|mag-rad", {"Likewise", "그 두 열의 의미"}},
      {"--response scan|step",
       {"Of a network: what to compute and fit; the scan by default",
        "계통에서 계산하여 근사할 응답. 기본값은 scan"}},
      table_option({"circuit", "poles", "curves"}),
      among({"spice", "atp"},
            {"--to TARGET", {"Export it with its source", "전원과 함께 내보낼 대상"}}),
      {"--name NAME",
       {R"(Of the subcircuit; "equivalent" by default)",
        R"(부회로의 이름. 기본값은 "equivalent")"}},
      {"--nodes NAMES",
       {"ATP: the ports' stem, or names with commas; PORT by default",
        "ATP: 단자 이름의 앞부분 또는 쉼표로 나눈 이름. 기본값은 PORT"}}};
  return {{.name = "equivalent",
           .summary = {"A lumped equivalent of a response or a network; exits with 1 if it misses",
                       "응답이나 계통의 집중정수 등가회로. 허용오차를 넘으면 종료 코드 1"},
           .examples = {"equivalent step.csv --format json",
                        "equivalent scan.csv --method vector-fitting -o report.html",
                        "equivalent network.toml --to spice -o network.cir",
                        "equivalent network.toml --response step --no-fit -o step.csv"},
           .options = network + own,
           .run = run_equivalent,
           .reporters = {{FileKind::network, network, run_equivalent}}}};
}

}  // namespace lineconst
