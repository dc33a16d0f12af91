#include <algorithm>

#include "line/constants/document.hpp"
#include "lineconst/calibration.hpp"
#include "studies/calibration/misfit.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

Term verdict(bool explained, bool fitted = true) {
  const Text word =
      explained ? Phrase("explained", "설명됨") : Phrase("not explained", "설명되지 않음");
  return {fitted ? word : word + Phrase(", left out", ", 제외")};
}

void add_outcome(Record& row, const ChoiceOutcome& outcome) {
  row.add("choices", {"Choices", "선택"}, outcome.choices);
  row.add("misfit", {"Worst residual / tolerance", "최대 잔차 / 허용오차"}, outcome.misfit)
      .look.digits = 3;
}

void add_value(Record& row, const FittedValue& value) {
  row.add("name", {"Input", "입력"}, value.name);
  row.add("unit", {"Unit", "단위"}, value.unit);
  row.add("value", {"Value", "값"}, value.value);
  row.add("least", {"Least", "최소"}, value.least);
  row.add("most", {"Most", "최대"}, value.most);
  row.add("from", {"Bounds from", "탐색 하한"}, value.from);
  row.add("to", {"to", "상한"}, value.to);
  for (Field& field : row.fields) field.look.digits = 6;  // Values of unlike size share a column.
}

void add_residual(Record& row, const FigureResidual& figure) {
  const double residual = figure.computed - figure.given;
  row.add("case", {"Case", "케이스"}, static_cast<double>(figure.row));
  row.add("name", {"Name", "명칭"}, sentence(figure.label, figure.korean_label));
  row.add("quantity", {"Figure", "항목"}, figure.quantity);
  row.add("unit", {"Unit", "단위"}, figure.unit);
  row.add("given", {"Given", "주어진 값"}, figure.given).look.digits = 7;
  row.add("computed", {"Computed", "계산값"}, figure.computed).look.digits = 7;
  row.add("residual", {"Residual", "잔차"}, residual).look.decimals = 6;
  row.add("tolerance", {"Tolerance", "허용오차"}, figure.tolerance).except(on_pages);
  row.add("status", {"Status", "판정"}, verdict(!is_missed(figure), figure.fitted));
}

void add_solutions(Document& document, const std::vector<CalibrationSolution>& solutions) {
  const auto add_number = [](Record& row, std::size_t k) {
    row.add("solution", {"Solution", "해"}, static_cast<double>(k + 1));
  };
  document.add("solutions", {"Solutions", "해"},
               table_of(solutions.size(), [=, &solutions](Record& row, std::size_t k) {
                 const std::optional<std::size_t> mirror = solutions[k].mirror_of;
                 add_number(row, k);
                 add_outcome(row, {solutions[k].choices, solutions[k].misfit});
                 row.add("mirror_of", {"Mirror image of", "대칭인 해"},
                         mirror ? Value(static_cast<double>(*mirror)) : Value());
               }));
  const std::size_t each = solutions.empty() ? 0 : solutions.front().values.size();
  document.add("values",
               {"Values, and how far each can move if the others are fitted again",
                "역산한 값: 나머지를 다시 맞출 때 각 값이 움직일 수 있는 범위"},
               table_of(solutions.size() * each, [=, &solutions](Record& row, std::size_t k) {
                 add_number(row, k / each);
                 add_value(row, solutions[k / each].values.at(k % each));
               }));
}

void add_explanation(Record& row, const CalibrationExplanation& explanation) {
  row.add("choices", {"Choices", "선택"}, explanation.choices);
  row.add("left_out", {"Left out", "제외한 값"},
          sentence(explanation.left_out, explanation.korean_left_out));
  row.add("off_by", {"Off by", "벗어난 정도"}, misses_text(explanation.residuals));
  row.add("misfit_pct", {"Misfit, rms |ΔZ|/|Z|", "오차 |ΔZ|/|Z|"}, "%", explanation.misfit_pct)
      .look.digits = 3;
  row.add("fits", {"Fits the rest", "나머지 일치"}, explanation.fits);
}

void add_explanations(Document& document, const std::vector<CalibrationExplanation>& explanations,
                      unsigned media) {
  using Rows = std::function<void(const Record&, const CalibrationExplanation&, const RowSink&)>;
  const auto add = [&](std::string_view key, Phrase label, const Rows& rows_of) -> Field& {
    const auto rows = [rows_of, &explanations](const RowSink& take) {
      for (std::size_t k = 0; k < explanations.size(); ++k) {
        Record number;
        number.add("explanation", {"Explanation", "설명"}, static_cast<double>(k + 1));
        rows_of(number, explanations[k], take);
      }
    };
    return document.add(key, label, Table{rows}).only(media);
  };
  add("explanations", {"Explanations", "가능한 설명"},
      [](Record row, const CalibrationExplanation& explanation, const RowSink& take) {
        add_explanation(row, explanation);
        take(row);
      });
  add("explanation_values", {"Values of each explanation", "설명별 역산 값"},
      [](const Record& number, const CalibrationExplanation& explanation, const RowSink& take) {
        for (const CalibrationExplanation::Input& input : explanation.values) {
          Record row = number;
          row.add("name", {"Input", "입력"}, input.name);
          row.add("unit", {"Unit", "단위"}, input.unit);
          row.add("value", {"Value", "값"}, input.value).look.digits = 6;
          take(row);
        }
      });
  add("explanation_residuals", {"What each explanation misses", "설명별로 맞지 않는 값"},
      [](const Record& number, const CalibrationExplanation& explanation, const RowSink& take) {
        for (const FigureResidual& figure : explanation.residuals) {
          Record row = number;
          add_residual(row, figure);
          row.add("residual_pct", {"Of the given value", "잔차 비율"}, "%", miss_pct(figure));
          take(row);
        }
      })
      .except(on_pages);
}

/// The names of its lines, each once.
Text names_of_lines(const std::vector<LineConstants>& cases) {
  std::vector<Text> names;
  for (const LineConstants& line : cases) {
    const Text name = name_of(line);
    if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  }
  return joined(names, " / ");
}

Document calibration_document(const CalibrationResult& result) {
  Document document;
  document.title = Phrase("Inputs that explain given impedances", "임피던스 역산 검토서");
  document.subject = names_of_lines(result.cases);
  document.passed = result.explained;
  document.remarks->add(result.warnings);
  const UsedConductors conductors;
  document.append(shared_assumptions(result.cases, conductors));
  document.add("status", {"Result", "결과"}, verdict(result.explained));
  document.add("tolerance_given", {"Tolerance", "허용오차"},
               sentence(result.tolerance, result.korean_tolerance));
  document
      .add("least_determined", {"Least determined", "가장 불확실한 입력"},
           sentence(result.least_determined, result.korean_least_determined))
      .except(on_pages);
  document.add("trials", {"Trials", "시도 횟수"}, static_cast<double>(result.trials))
      .except(on_pages);
  document
      .add("invalid_trials", {"Invalid trials", "무효 시도 횟수"},
           static_cast<double>(result.invalid_trials))
      .except(on_pages);
  document.add("findings", {"Findings", "검토 의견"},
               sentences(result.findings, result.korean_findings));
  const bool has_rivals = result.explanations.size() > 1;
  if (has_rivals) add_explanations(document, result.explanations, on_pages);
  add_solutions(document, result.solutions);
  document.add("choices", {"The best that each choice can do", "선택별 최선의 결과"},
               table_of(result.choices, add_outcome));
  document.add("residuals", {"Residuals of solution 1", "1번 해의 잔차"},
               table_of(result.residuals, add_residual));
  // Scripts rely on a workbook's first sheets, and on the columns of CSV.
  add_explanations(document, result.explanations,
                   in_json | (has_rivals ? unsigned{in_workbook} : 0U));
  conductors.list_in(document, in_workbook | in_html);
  return document;
}

/// "wire.C.x,-wire.A.x=0.5..2 m". A bare lower bound has the unit of the upper.
FreeInput free_input(const std::string& text) {
  const std::string example = R"("earth.resistivity=10..1000 ohm*m")";
  const auto [paths, bounds] = two_parts("--free", text, "=", example);
  auto [from, to] = two_parts("--free", bounds, "..", example);
  const char* const numeric = " +-.0123456789eE";
  const std::size_t unit = to.find_first_not_of(numeric);
  if (from.find_first_not_of(numeric) == npos && unit != npos) from += " " + to.substr(unit);
  return {.paths = split(paths, ','), .from = from, .to = to};
}

Calibration calibration_of(const Request& request) {
  CalibrationRequest asked{.data = request.text("--data"),
                           .tolerance = request.text("--tolerance"),
                           .circuit = static_cast<int>(request.count("--circuit", 0))};
  for (const std::string name : {"r1", "x1", "r0", "x0"}) {
    if (request.has("--" + name)) asked.measured.push_back({name, request.text("--" + name)});
  }
  if (asked.measured.empty()) {
    refuse_any(request, {"--circuit"},
               {"usage", "it is for --r1, --x1, --r0 and --x0, and none is given",
                "A case in a file or a table names its own circuit.",
                "--r1, --x1, --r0, --x0에 쓰는 옵션인데 그 가운데 아무것도 없다",
                "파일이나 표의 케이스는 회선을 직접 지정한다."});
  }
  for (const std::string& text : request.all("--free")) asked.free.push_back(free_input(text));
  for (const std::string& text : request.all("--choice")) {
    const auto [path, options] = two_parts("--choice", text, "=", R"("ground=KS HDCu 22,none")");
    asked.choices.push_back({.path = path, .options = split(options, ',')});
  }
  if (kind_of_input(request) == FileKind::line) {
    const Study study(
        {.line = line_of(request).spec(), .cases = {{}}, .settings = changes_of_flags(request)});
    return Calibration(study, asked, load_options(request));
  }
  return Calibration(study_of(request), asked, load_options(request));
}

Document run_calibration(const Request& request) {
  CalibrationOptions options{.seed = seed_of(request), .threads = threads_of(request)};
  options.restarts = request.count("--restarts", options.restarts);
  CalibrationResult result = calibrate(calibration_of(request), options);
  Log log;
  log.add(result.warnings);
  const bool has_free = result.solutions.empty() || !result.solutions.front().values.empty();
  for (const char* flag : {"--restarts", "--seed"}) {
    if (has_free || !request.has(flag)) continue;
    log.given(Given::Kind::key, position_named(flag), flag)
        .pass_over(Phrase("no input is free", "미지 입력이 없다"));
  }
  result.warnings = log.warnings();
  return keeping(std::move(result), calibration_document);
}

}  // namespace

void write_calibration(std::ostream& out, const CalibrationResult& result,
                       const OutputOptions& options) {
  write_document(out, calibration_document(result), options);
}

std::vector<StudyKind> calibration_studies() {
  const Options own{
      frequency_option(),
      {"--data FILE",
       {"A CSV or xlsx table of cases and impedances", "케이스와 임피던스의 표(CSV, xlsx)"}},
      {"--r1 VALUE",
       {R"(Of one case, as "3.86 %/km" or "0.2 ohm/km")",
        R"(케이스 하나의 R1. 예: "3.86 %/km", "0.2 ohm/km")"}},
      {"--x1 VALUE", {"Likewise", "같은 케이스의 X1"}},
      {"--r0 VALUE", {"Likewise", "같은 케이스의 R0"}},
      {"--x0 VALUE", {"Likewise", "같은 케이스의 X0"}},
      {"--free PATHS=FROM..TO...",
       {R"(An input to find, or several tied, as "wire.C.x,-wire.A.x=0.5..2 m")",
        R"(역산할 입력과 범위. 예: "wire.C.x,-wire.A.x=0.5..2 m")"}},
      {"--choice PATH=A,B...",
       {R"(Values to try, as "ground=KS HDCu 22,none")",
        R"(시도할 값. 예: "ground=KS HDCu 22,none")"}},
      {"--tolerance VALUE",
       {R"(On each figure, as "0.5 %" or "0.0005 %/km"; 1 % by default)",
        R"(각 값의 허용오차. 예: "0.5 %", "0.0005 %/km". 기본값은 1 %)"}},
      {"--restarts N",
       {"Seeded starts beside the given one; 16", "추가로 시도할 시작점의 수. 기본값은 16"}}};
  return {
      {.name = "calibrate",
       .summary = {"Which inputs explain given impedances; exits with 1 if none do",
                   "주어진 임피던스를 설명하는 입력의 역산. 없으면 종료 코드 1"},
       .examples =
           {"calibrate calibrate-pole.toml",
            R"(calibrate kepco-22.9kv --x0 "22.8 %/km" --free "earth.resistivity=10..1000 ohm*m")"
            R"( --choice "ground=KS HDCu 22,none")"},
       .options = line_options({"A calibration file, a line file, or a built-in geometry's name",
                                "역산 파일, 선로 파일 또는 내장 선로의 이름"}) +
                  own + sampling_options(),
       .run = run_calibration,
       .reporters = {{FileKind::calibration, line_options() + Options{frequency_option()},
                      run_calibration}}}};
}

}  // namespace lineconst
