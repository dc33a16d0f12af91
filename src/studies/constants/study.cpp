// The studies of a line's own constants: compute, sweep, table and export.
#include "line/basis/sections.hpp"
#include "line/cases/document.hpp"
#include "line/cases/row_notes.hpp"
#include "line/cases/table.hpp"
#include "line/constants/document.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

/// Whether FILE stands for the rows of a table, and not for lines.
bool means_rows(const Request& request) {
  const FileKind kind = kind_of_input(request);
  return kind == FileKind::study || kind == FileKind::list || request.has("--line") ||
         request.has("--sheet") || request.has("--study") || request.has("--table") ||
         request.has("--row");
}

bool wants_signed_report(const Request& request) {
  return request.output.format == Format::html && !request.is_viewed;
}

Document report_rows(const Request& request) {
  return written_document(request, [&](std::ostream& out, const ReportOptions& options) {
    return write_report(out, study_of(request), options);
  });
}

Document report_lines(const Request& request) {
  return written_document(request, [&](std::ostream& out, const ReportOptions& options) {
    const bool drawn = request.output.format == Format::svg;
    return drawn ? write_drawing(out, lines_of(request), options)
                 : write_report(out, lines_of(request), options);
  });
}

Document report_either(const Request& request) {
  return means_rows(request) ? report_rows(request) : report_lines(request);
}

Document run_compute(const Request& request) {
  if (wants_signed_report(request) || request.output.format == Format::svg)
    return report_lines(request);
  std::vector<LineConstants> results;
  for (const Line& line : lines_of(request)) {
    results.push_back(
        compute(line, {.steps = request.has("--steps"), .threads = threads_of(request)}));
    request.tell(results.back().warnings);
  }
  const auto each_result = [results](const ConstantsSink& sink) {
    for (const LineConstants& result : results) sink(result);
  };
  return constants_document(each_result, request.output.per_mile);
}

Document run_sweep(const Request& request) {
  const std::vector<double> frequencies = frequencies_of(request);
  const std::vector<Line> lines = lines_of(request);
  Log log;
  for (const Setting& setting : settings_of(request)) {
    if (trimmed(setting.path) != "frequency") continue;
    Subject flag = position_named(setting.origin);
    flag.path = "frequency";
    log.given(Given::Kind::key, flag, flag.path)
        .pass_over(
            Phrase("--from and --to give the frequencies", "주파수는 --from과 --to로 정한다"));
  }
  request.tell(log.warnings());
  if (request.output.format == Format::svg) {
    return written_document(request, [&](std::ostream& out, const ReportOptions& options) {
      return write_sweep_plot(out, lines, frequencies, options);
    });
  }
  const auto each_result = [=](const ConstantsSink& sink) {
    const auto take = [&](const LineConstants& result) {
      request.tell(result.warnings);
      sink(result);
    };
    for (const Line& line : lines) sweep(line, frequencies, take, {.threads = threads_of(request)});
  };
  Document document = sweep_document(each_result, request.output);
  for (const Line& line : lines) {
    document.add("", Phrase::of(line.get("name").value_or("")), Illustration([=](const Voice&) {
                   Log told;
                   return sweep_plot(line, frequencies, report_options(request), told);
                 }));
  }
  return document;
}

/// Tells of the rows' warnings and errors when they have all passed, or something stops them.
void tabulate_aloud(const Study& study, const Request& request, const TableSink& sink) {
  std::size_t good = 0;
  std::size_t bad = 0;
  RowNotes notes;
  const auto take = [&](const TableRow& row) {
    notes.add(row);
    ++(row.errors.empty() ? good : bad);
    sink(row);
  };
  const auto tell = [&] {
    // Unlike `tell`, this has no limit: the notes are grouped, and each error must be seen.
    for (const Diagnostic& note : notes.all()) {
      if (!request.told->contains(to_text(note))) request.listen(note);
    }
  };
  try {
    tabulate(study, take,
             {.threads = threads_of(request), .matrices = request.output.format == Format::json});
  } catch (const InputError&) {
    tell();
    throw;
  }
  tell();
  const Position file = position_named(request.text("FILE"));
  if (good == 0)
    refuse(file, {"usage", "no row is good, so nothing is written", "",
                  "올바른 행이 없어 아무것도 쓰지 않았다", ""});
  if (bad == 0) return;
  request.listen(error_at(file,
                          {"bad-rows", "some rows are missing", "Rows written: {0}; left out: {1}.",
                           "일부 행이 빠졌다", "쓴 행: {0}개, 뺀 행: {1}개."},
                          good, bad));
}

Document run_table(const Request& request) {
  if (wants_signed_report(request)) return report_rows(request);
  const auto rows = [request, study = study_of(request, true)](const TableSink& sink) {
    tabulate_aloud(study, request, sink);
  };
  return table_document(rows, request.output);
}

Document run_export(const Request& request) {
  ExportOptions options{.target = request.text("--to"),
                        .name = request.text("--name"),
                        .from_nodes = request.text("--from-nodes"),
                        .to_nodes = request.text("--to-nodes"),
                        .lossless_velocity = request.has("--lossless-velocity"),
                        .waves = wave_options_of(request),
                        .from_bus = request.text("--from-bus"),
                        .to_bus = request.text("--to-bus")};
  if (request.has("--psse-version"))
    options.psse_version = static_cast<long long>(request.count("--psse-version", 0));
  if (request.has("--sections"))
    options.sections = static_cast<long long>(request.count("--sections", 0));
  if (request.has("--max-current"))
    options.max_current_a = value_in(request.text("--max-current"), "A", "--max-current");
  if (means_feeder(request))
    return document_of(export_feeder(feeder_among_lines(request), options));
  if (!means_rows(request)) return document_of(export_lines(lines_of(request), options));
  const Study study = study_of(request);
  Export exported = export_study(study, options);
  NoteGroups groups;  // A column's warning comes once, and not for each cell.
  for (const Diagnostic& warning : exported.warnings) groups.add(warning, 0, npos);
  exported.warnings.clear();
  for (const LikeNotes& like : groups.all()) exported.warnings.push_back(like.first);
  Document document = document_of(std::move(exported));
  document.remarks->add(unused_inputs(study));
  return document;
}

Options export_options() {
  return {required(among(export_targets(),
                         {"--to TARGET",
                          {"The program or format to write for", "내보낼 프로그램 또는 형식"}})),
          {"--study",
           {"Take a built-in name as the study, not the geometry",
            "내장 이름을 배치가 아닌 검토로 해석"}},
          {"--name NAME", {"Of the line code, type or subcircuit", "선종 코드나 부회로의 이름"}},
          {"--from-nodes NAMES",
           {"ATP: a stem that takes a letter for each row, or names with commas; IN by default",
            "ATP: 노드 이름의 앞부분 또는 쉼표로 나눈 이름. 기본값은 IN"}},
          {"--to-nodes NAMES",
           {"The same at the far end; OUT by default", "반대쪽 끝의 노드. 기본값은 OUT"}},
          {"--lossless-velocity",
           {"atp-bergeron: keep each mode's X and B, where EMTP keeps its phase velocity",
            "atp-bergeron: 모드의 위상속도 대신 X와 B를 보존"}},
          {"--sections N",
           {"spice: by default, what the frequency needs",
            "spice: 구간 수. 기본값은 주파수에 맞춘 수"}},
          {"--max-current VALUE", {R"(The rating, as "400 A")", R"(허용전류. 예: "400 A")"}},
          {"--from-bus NUMBERS",
           {"PSS/E: the bus in your case, or one for each circuit with commas",
            "PSS/E: 기존 케이스의 모선 번호. 회선마다 다르면 쉼표로 나눈다"}},
          {"--to-bus NUMBERS", {"The same at the far end", "반대쪽 끝의 모선 번호"}},
          {"--psse-version 33|35", {"33 by default", "기본값은 33"}},
          feeder_option()};
}

}  // namespace

std::vector<StudyKind> constants_studies() {
  const Option per{"--per km|mile|mi", {"The length that values are for", "값의 기준 길이"}};
  const Options list{
      {"--line FILE",
       {"The line file or built-in geometry of the cases that name none",
        "장주를 적지 않은 케이스에 쓸 선로 파일 또는 내장 선로"}},
      {"--sheet NAME",
       {"Of a workbook; the first with a header", "엑셀의 시트. 기본값은 머리글이 있는 첫 시트"}},
      frequency_option()};
  const Options reported =
      line_options() + list +
      Options{per,
              {"--table", {"Read FILE as the table command does", "FILE을 table 명령과 같이 읽음"}},
              {"--no-plots",
               {"Leave out a line's plots, which take 22 solutions or more",
                "선로를 22회 이상 계산해야 하는 그래프를 생략"}},
              {"--row N",
               {"The row of a table to work in full; 1 by default",
                "상세 계산을 실을 행. 기본값은 1"}}};
  return {
      {.name = "compute",
       .summary = {"The matrices and sequence values of one cross-section",
                   "선로 단면 하나의 행렬과 대칭분 값"},
       .examples = {R"(compute kepco-22.9kv --phase "ACSR 240" --ground none)",
                    R"(compute pole.toml --length "2.4 km" --format json)",
                    "compute pole.toml -o pole.svg"},
       .options =
           line_options() + Options{frequency_option(),
                                    per,
                                    {"--steps",
                                     {"Add internal Z, earth Z, P and the primitive matrices",
                                      "내부 Z, 대지 Z, P와 원시 행렬을 추가"}}},
       .run = run_compute,
       .reporters = {{FileKind::line, reported, report_either},
                     {FileKind::library, reported, report_either}}},
      {.name = "sweep",
       .summary = {"Values against frequency", "주파수에 따른 선로정수"},
       .examples = {R"(sweep kepco-22.9kv --from "1 Hz" --to "100 kHz" --points 51 -o sweep.csv)",
                    R"(sweep kepco-22.9kv --from "1 Hz" --to "1 MHz" -o sweep.svg)"},
       .options =
           line_options() +
           Options{required({"--from VALUE", {"The first frequency", "첫 주파수"}}),
                   required({"--to VALUE", {"The last frequency", "끝 주파수"}}),
                   {"--points N",
                    {"With both ends; 61 by default", "양 끝을 포함한 점의 수. 기본값은 61"}},
                   {"--linear", {"Equal steps, not equal ratios", "등비가 아닌 등간격"}},
                   per},
       .run = run_sweep},
      {.name = "table",
       .summary = {"Sequence impedances, one row for each case of a study or a spreadsheet",
                   "검토 파일이나 시트의 케이스별 대칭분 임피던스"},
       .examples =
           {"table kepco-22.9kv", "table cases.xlsx --line pole.toml -o impedances.xlsx",
            R"(table kepco-22.9kv --ground none --set earth.resistivity="100 ohm*m" -o z.csv)"},
       .options = line_options({"A study file, a built-in study, a list of cases in CSV or xlsx, a "
                                "deck or a script",
                                "검토 파일, 내장 검토, 케이스 목록(CSV, xlsx), 덱 또는 스크립트"}) +
                  list + Options{per},
       .run = run_table,
       .reporters = {{FileKind::study, reported, report_rows},
                     {FileKind::list, reported, report_rows}},
       .takes_ratings = true},
      {.name = "export",
       .summary = {"Write a line, a table or a feeder for PSS/E, OpenDSS, ATP and others",
                   "선로, 표, 배전선로를 PSS/E, OpenDSS, ATP 등의 형식으로 내보내기"},
       .examples = {"export kepco-22.9kv --to opendss -o pole.dss",
                    "export kepco-22.9kv --study --to pandapower -o types.json",
                    R"(export tower-345kv --to atp-bergeron --length "80 km" --from-nodes SEND)",
                    R"(export tower-154kv --to spice-wideband --length "40 km" -o tower.cir)",
                    R"(export tower-154kv --to psse --length "40 km" --from-bus 101 --to-bus 102)",
                    "export feeder.toml --to opendss -o feeder.dss",
                    "export tower.dat --to toml -o tower.toml"},
       .options =
           line_options({"A line file, geometry, deck, script, study, list of cases or feeder",
                         "선로 파일, 배치, 덱, 스크립트, 검토 파일, 케이스 목록 또는 배전선로"}) +
           list + export_options() + wave_options(),
       .run = run_export,
       .only_format = Format::text,
       .takes_ratings = true}};
}

}  // namespace lineconst
