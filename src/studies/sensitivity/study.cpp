#include "line/constants/document.hpp"
#include "lineconst/sensitivity.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

void add_effect(Record& row, const InputEffect& effect) {
  row.add("path", {"Input", "입력"}, Term{sentence(effect.path, effect.korean_path)});
  // Inputs of unlike size stand in one column, and effects need few digits.
  row.add("value", {"Value", "값"}, effect.value).look.digits = 6;
  row.add("step", {"Step", "변화량"}, effect.step).look.digits = 6;
  row.add("unit", {"Unit", "단위"}, effect.unit);
  for (const auto& [name, percent] : {std::pair{"Z1", effect.z1_pct},
                                      {"Z0", effect.z0_pct},
                                      {"R1", effect.r1_pct},
                                      {"X1", effect.x1_pct},
                                      {"R0", effect.r0_pct},
                                      {"X0", effect.x0_pct}}) {
    row.add(lower_case(name) + "_change_pct", Phrase::of(name), "%", percent).look.decimals = 4;
  }
}

void add_interval(Record& row, const ResultInterval& interval) {
  row.add("quantity", {"Result", "결과"}, interval.quantity);
  row.add("unit", {"Unit", "단위"}, interval.unit);
  row.add("nominal", {"Nominal", "기준값"}, interval.nominal);
  row.add("low", {"95 % from", "95 % 하한"}, interval.low);
  row.add("high", {"to", "상한"}, interval.high);
  row.add("mean", {"Mean", "평균"}, interval.mean);
  row.add("standard_deviation", {"Std. dev.", "표준편차"}, interval.standard_deviation);
  row.add("least", {"Least", "최소"}, interval.least);
  row.add("most", {"Most", "최대"}, interval.most);
  for (Field& field : row.fields)
    field.look.decimals = field.value.as<double>() != nullptr ? 5 : -1;
}

Document sensitivity_document(const Sensitivity& study) {
  Document document;
  document.title = Phrase("Sensitivity of the impedances", "임피던스 민감도 검토서");
  document.subject = heading_of(study.constants);
  document.remarks->add(study.warnings);
  document.append(assumption_fields(study.constants));
  document.add("circuit", {"Circuit", "회선"}, static_cast<double>(study.circuit));
  document.add("samples", {"Samples", "표본 수"}, static_cast<double>(study.samples))
      .except(on_pages);
  document
      .add("invalid_samples", {"Invalid samples", "무효 표본 수"},
           static_cast<double>(study.invalid_samples))
      .except(on_pages);
  document.add("seed", {"Seed", "난수 시드"}, static_cast<double>(study.seed)).except(on_pages);
  document.add("findings", {"Findings", "검토 의견"},
               sentences(study.findings, study.korean_findings));
  document.add("inputs",
               {"Change of each result when one input rises by a step",
                "입력별 영향: 입력 하나를 변화량만큼 올렸을 때 결과의 변화"},
               table_of(study.inputs, add_effect));
  document.add("tolerances",
               {"Change of each result when one input rises by its tolerance",
                "공차별 영향: 입력 하나를 공차만큼 올렸을 때 결과의 변화"},
               table_of(study.tolerances, add_effect));
  document.add(
      "intervals",
      worded({"Intervals from {0} valid samples of {1}, uniform within each tolerance (seed {2})",
              "결과의 범위: 공차 안에서 균일하게 뽑은 표본 {1}개 중 유효한 {0}개 기준(시드 {2})"},
             study.samples - study.invalid_samples, study.samples, study.seed),
      table_of(study.intervals, add_interval));
  UsedConductors(study.constants).list_in(document, in_workbook | in_html);
  return document;
}

Document run_sensitivity(const Request& request) {
  SensitivityOptions options{.circuit = static_cast<int>(request.count("--circuit", 0)),
                             .threads = threads_of(request)};
  options.samples = request.count("--samples", options.samples);
  options.seed = seed_of(request);
  for (const std::string name : {"--tolerance", "--together"}) {
    for (const std::string& text : request.all(name)) {
      const auto [path, amount] = two_parts(name, text, "=", R"("wire.*.height=0.3 m")");
      options.tolerances.push_back(
          {.path = path, .amount = amount, .together = name == "--together"});
    }
  }
  return keeping(study_sensitivity(line_of(request), options), sensitivity_document);
}

}  // namespace

void write_sensitivity(std::ostream& out, const Sensitivity& study, const OutputOptions& options) {
  write_document(out, sensitivity_document(study), options);
}

std::vector<StudyKind> sensitivity_studies() {
  const Options own{
      frequency_option(),
      {"--tolerance PATH=AMOUNT...",
       {R"(How far an input may be off, as "wire.*.x=5 cm" or "earth.resistivity=50 %")",
        R"(입력의 공차. 예: "wire.*.x=5 cm", "earth.resistivity=50 %")"}},
      {"--together PATH=AMOUNT...",
       {"The same, where all that the path names are off alike",
        "경로가 가리키는 입력이 모두 함께 움직이는 공차"}},
      {"--samples N", {"For the intervals; 2000 by default", "표본 수. 기본값은 2000"}}};
  return {
      {.name = "sensitivity",
       .summary = {"Which inputs matter to Z1 and Z0, and what their tolerances do",
                   "Z1과 Z0에 영향이 큰 입력과 그 공차의 효과"},
       .examples =
           {"sensitivity kepco-22.9kv",
            R"(sensitivity kepco-22.9kv --tolerance "wire.*.x=5 cm" --together "wire.*.height=1 m")"},
       .options = line_options() + own + sampling_options(),
       .run = run_sensitivity}};
}

}  // namespace lineconst
