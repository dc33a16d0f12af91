#include <cmath>

#include "line/basis/sections.hpp"
#include "line/input/glossary.hpp"
#include "lineconst/compare.hpp"
#include "read/file_kind.hpp"
#include "studies/compare/printout.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

std::string difference_text(double difference) {
  const double exponent = difference > 0.0 ? std::floor(std::log10(difference * 1.005)) : 0.0;
  if (difference == 0.0 || std::abs(exponent) > 99.0) return significant_text(difference, 2);
  return filled("{0}e{1}", fixed_text(difference / std::pow(10.0, exponent), 1), exponent);
}

Text case_text(const ComparedCase& compared) {
  return worded({"{0} at {1} Hz", "{0}({1} Hz)"}, sentence(compared.name, compared.korean_name),
                compared.frequency_hz);
}

void add_case(Record& row, const ComparedCase& compared) {
  row.add("name", key_label("name"), sentence(compared.name, compared.korean_name));
  row.add("frequency_hz", key_label("frequency"), "Hz", compared.frequency_hz);
  row.add("earth_model", key_label("earth.model"), Term{term(compared.earth_model)});
}

void add_value(Record& row, const ComparedValue& value, double tolerance) {
  row.add("table", {"Table", "표"}, Term{sentence(value.table, value.korean_table)})
      .except(value.table == "row" ? on_pages : 0);
  row.add("entry", {"Entry", "항목"}, Term{sentence(value.entry, value.korean_entry)});
  const auto add_on_pages = [&](Phrase label, Complex number) {
    row.add("", label, value.is_complex ? Value(number) : Value(number.real()))
        .only(on_pages)
        .look.digits = 7;
  };
  const auto add_in_data = [&](const std::string& key, Phrase label, Complex number) {
    row.add(key, number).only(in_json);
    row.add(key + "_re", worded({"{0}, real", "{0}, 실수부"}, label), number.real())
        .only(in_sheets);
    row.add(key + "_im", worded({"{0}, imaginary", "{0}, 허수부"}, label),
            value.is_complex ? Value(number.imag()) : Value())
        .only(in_sheets);
  };
  constexpr Phrase theirs{"Theirs", "대조 자료"};
  constexpr Phrase ours{"Ours", "계산값"};
  constexpr Phrase difference{"Difference", "상대 차이"};
  const bool fails = value.difference > tolerance;
  add_on_pages(theirs, value.theirs);
  add_on_pages(ours, value.ours);
  row.add("unit", {"Unit", "단위"}, value.unit);
  add_in_data("theirs", theirs, value.theirs);
  add_in_data("ours", ours, value.ours);
  row.add("difference", difference, value.difference).except(on_pages);
  row.add("", difference, difference_text(value.difference) + (fails ? " *" : "")).only(on_pages);
  row.add("rounding", value.rounding).only(in_json);
  row.add("verdict", {"Verdict", "판정"},
          Term{fails ? Phrase("fail", "불합격") : Phrase("pass", "합격")})
      .only(in_sheets);
}

Table value_table(const ComparedCase& compared, double tolerance) {
  return table_of(compared.values.size(), [&compared, tolerance](Record& row, std::size_t k) {
    add_value(row, compared.values[k], tolerance);
  });
}

std::vector<Text> verdict_of(const Comparison& comparison) {
  std::size_t count = 0;
  std::size_t beyond = 0;
  for (const ComparedCase& compared : comparison.cases) {
    count += compared.values.size();
    for (const ComparedValue& value : compared.values)
      beyond += value.difference > comparison.tolerance ? 1 : 0;
  }
  std::vector<Text> lines;
  for (const Text& part : sentences(comparison.not_compared, comparison.korean_not_compared))
    lines.push_back(worded({"Not compared: {0}", "대조하지 않음: {0}"}, part));
  const ComparedValue& worst = comparison.worst().worst();
  lines.push_back(worded({"Worst: {0} in {1} [{2}] of {3}", "최대 차이: {3}의 {1} [{2}]에서 {0}"},
                         difference_text(worst.difference),
                         sentence(worst.table, worst.korean_table),
                         sentence(worst.entry, worst.korean_entry), case_text(comparison.worst())));
  lines.push_back(comparison.passed()
                      ? worded({"PASS: all {0} values are within the tolerance of {1}",
                                "합격: 값 {0}개가 모두 허용오차 {1} 이내이다"},
                               count, comparison.tolerance)
                      : worded({"FAIL: {2} of {0} values (*) are beyond the tolerance of {1}",
                                "불합격: 값 {0}개 중 {2}개(*)가 허용오차 {1} 밖이다"},
                               count, comparison.tolerance, beyond));
  return lines;
}

Document comparison_document(const Comparison& comparison) {
  const std::vector<ComparedCase>& cases = comparison.cases;
  const double tolerance = comparison.tolerance;
  Document document;
  document.title = Phrase("Comparison with a reference", "대조 검토서");
  document.subject = Phrase::of(cases.at(0).name);
  document.lead = "values";
  document.passed = comparison.passed();
  document.remarks->add(comparison.warnings);
  const UsedConductors conductors;
  const Record shared = shared_assumptions(comparison.lines, conductors);
  document.append(shared, in_html);
  document.add("", {"Result", "결과"}, verdict_of(comparison)).only(in_html | in_workbook);
  for (std::size_t k = 0; k < cases.size(); ++k) {
    const ComparedCase& compared = cases[k];
    const Phrase place =
        compared.values.front().table == "row" ? Phrase("row", "행") : Phrase("line", "줄");
    const Text title =
        worded({"{0}, earth model {1}, against {2} {3} of the reference",
                "{0}, {1}, 대조 자료의 {3}번째 {2}"},
               case_text(compared), term(compared.earth_model), place, compared.reference_line);
    Record page;
    if (k < comparison.lines.size()) page.append(assumption_fields(comparison.lines[k]), in_html);
    std::erase_if(page.fields, [&](const Field& own) {
      return shared.find(own.key)->value.as<std::monostate>() == nullptr;
    });
    page.add("", value_table(compared, tolerance));
    page.add("", sentences(compared.notes, compared.korean_notes));
    document.add("", title, std::move(page)).only(on_pages);
  }
  document.add("", verdict_of(comparison)).only(in_text);
  conductors.list_in(document, in_html);

  document
      .add("values", Table{[&cases, tolerance](const RowSink& take) {
             for (const ComparedCase& compared : cases) {
               Text notes = joined(sentences(compared.notes, compared.korean_notes), " ");
               for (const ComparedValue& value : compared.values) {
                 Record row = record_of(compared, add_case);
                 add_value(row, value, tolerance);
                 row.add("notes", {"Notes", "비고"}, std::exchange(notes, {}));
                 take(row);
               }
             }
           }})
      .only(in_sheets);

  Record data;
  data.add("cases", table_of(cases.size(), [&cases, tolerance](Record& row, std::size_t k) {
             add_case(row, cases[k]);
             row.add("reference_line", cases[k].reference_line);
             row.add("worst_difference", cases[k].worst().difference);
             row.add("notes", sentences(cases[k].notes, cases[k].korean_notes));
             row.add("values", value_table(cases[k], tolerance));
           }));
  data.add("not_compared", sentences(comparison.not_compared, comparison.korean_not_compared));
  Record worst = record_of(comparison.worst(), add_case);
  worst.erase("earth_model");
  add_value(worst, comparison.worst().worst(), tolerance);
  data.add("worst", std::move(worst));
  data.add("tolerance", tolerance);
  data.add("passed", comparison.passed());
  document.append(std::move(data), in_json);
  return document;
}

Document run_comparison(const Request& request) {
  CompareOptions options{.follow_frequency = !request.has("--frequency") && !request.has("--case"),
                         .load = load_options(request)};
  options.tolerance = share_of(request, "--tolerance", options.tolerance);
  const std::vector<Line> lines = lines_of(request);
  const std::string reference = request.text("REFERENCE");
  if (!names_a_sheet(reference)) options.top_hz = wave_options_of(request).top_hz;
  Comparison comparison = names_a_sheet(reference)
                              ? compare_table(lines, reference, options, changes_of_flags(request))
                              : compare(lines, reference, options);
  if (options.tolerance >= 0.5) {
    comparison.warnings.push_back(warning_at(
        position_named("--tolerance"),
        {"wide-tolerance", "a tolerance of {0} % passes almost anything",
         R"(For 1 %, write "1 %" or 0.01.)", "허용오차가 {0} %이면 거의 모든 값이 합격한다",
         R"(1 %는 "1 %" 또는 0.01로 적는다.)"},
        100.0 * options.tolerance));
  }
  for (const Text& part : sentences(comparison.not_compared, comparison.korean_not_compared)) {
    if (request.output.format != Format::csv) break;  // Any other format has a place for them.
    comparison.warnings.push_back(warning_at(
        Position{}, {"not-compared", "not compared: {0}", "", "대조하지 않음: {0}", ""}, part));
  }
  Document document = keeping(std::move(comparison), comparison_document);
  const auto& source = lines.at(0).spec().root.position.source;
  document.subject =
      worded("{0} / {1}", place_text(source ? source->name : "", 0), place_text(reference, 0));
  return document;
}

}  // namespace

void write_comparison(std::ostream& out, const Comparison& comparison,
                      const OutputOptions& options) {
  write_document(out, comparison_document(comparison), options);
}

std::vector<StudyKind> compare_studies() {
  const Options own{
      required({"REFERENCE FILE",
                {"The results of EMTP, OpenDSS or PSCAD; an export of ours; or a CSV or xlsx table",
                 "EMTP, OpenDSS, PSCAD의 결과, 내보낸 파일 또는 임피던스표(CSV, xlsx)"}}),
      frequency_option(),
      {"--tolerance VALUE",
       {"The largest relative difference that passes; 1e-3 by default",
        "합격으로 보는 최대 상대 차이. 기본값은 1e-3"}},
      wave_options().back()};
  return {{.name = "compare",
           .summary = {"Our values beside an EMTP listing's, a punch file's or a table's",
                       "EMTP 출력, 펀치 파일 또는 표와의 대조"},
           .examples = {"compare poles.dat pole.lis --case 1",
                        R"(compare pole.toml pole.pch --length "12 km")",
                        "compare kepco-22.9kv official.xlsx"},
           .options = line_options({"A deck, a line file, a script, or a built-in geometry's name",
                                    "덱, 선로 파일, 스크립트 또는 내장 선로의 이름"}) +
                      own,
           .run = run_comparison}};
}

}  // namespace lineconst
