// The reference of a comparison: EMTP's output, or a table of cases.
#include <algorithm>
#include <cmath>

#include "base/files.hpp"
#include "base/log.hpp"
#include "exchange/emtp/printed.hpp"
#include "exchange/opendss/script.hpp"
#include "exchange/readback.hpp"
#include "exchange/waves.hpp"
#include "line/cases/document.hpp"
#include "line/lists/measured.hpp"
#include "read/file_kind.hpp"
#include "studies/compare/printout.hpp"

namespace lineconst {
namespace {

/// A table's columns are those that `table` writes, so ours come from the same records.
ComparedCase compare_row(const MeasuredCase& row, const LineConstants& line, Log& log) {
  ComparedCase compared{.name = row.label.english,
                        .frequency_hz = line.frequency_hz,
                        .earth_model = line.earth_model,
                        .reference_line = row.position.cell_row,
                        .korean_name = row.label.korean};
  const std::vector<Record> circuits = circuit_records(line);
  const auto circuit = std::find_if(circuits.begin(), circuits.end(), [&](const Record& record) {
    return *record.fields.front().value.as<long long>() == row.circuit;
  });
  if (row.line) {
    add_sentence(compared.notes, compared.korean_notes,
                 worded({"The row is computed on its own line, {0}.",
                         "이 행은 행에 적힌 선로({0})로 계산하였다."},
                        row.line_name));
  }
  bool only_rounding = true;
  for (const MeasuredValue& theirs : row.values) {
    const Field* field = circuit == circuits.end() ? nullptr : circuit->find(theirs.key);
    if (field == nullptr || field->value.as<double>() == nullptr) {
      log.error(theirs.position, no_such_value, theirs.key, row.circuit);
      continue;
    }
    const double ours = *field->value.as<double>();
    const double scale =
        theirs.value != 0.0 ? std::abs(theirs.value) : std::max(std::abs(ours), 1.0);
    const std::string entry = theirs.key.substr(0, theirs.key.find('_'));
    compared.values.push_back({.table = "row",
                               .entry = entry,
                               .unit = field->unit,
                               .theirs = theirs.value,
                               .ours = ours,
                               .difference = std::abs(ours - theirs.value) / scale,
                               .rounding = 0.5 * theirs.resolution / scale,
                               .korean_table = "행",
                               .korean_entry = entry});
    only_rounding =
        only_rounding && compared.values.back().difference <= compared.values.back().rounding;
  }
  if (only_rounding) {
    add_sentence(compared.notes, compared.korean_notes,
                 Phrase{"Every difference is within the rounding of the table.",
                        "모든 차이가 표의 반올림 오차 이내이다."});
  }
  return compared;
}

}  // namespace

Comparison compare_table(const std::vector<Line>& lines, const std::string& path,
                         const CompareOptions& options, const std::vector<Node>& settings) {
  if (lines.size() != 1) {
    refuse(position_named(path),
           {"table-of-one-line", "a table's rows vary one line, and {0} were given",
            "Pick one with --case or --geometry.",
            "표의 행은 선로 하나에 적용하는데 선로가 {0}개 주어졌다",
            "--case 또는 --geometry로 하나를 고른다."},
           lines.size());
  }
  const StudySpec study{.line = lines.front().spec()};
  const MeasuredTable table = read_measured(path, options.load, &study.line, {}, settings);
  Comparison comparison{.tolerance = options.tolerance};
  Log log;
  log.add(table.warnings);
  for (const MeasuredCase& row : table.cases) {
    logging(log, [&] {
      const LineConstants line = compute(Line(line_of_case(study, row, row.changes)));
      log.add(line.warnings);
      comparison.cases.push_back(compare_row(row, line, log));
      comparison.lines.push_back(line);
    });
  }
  log.throw_errors();
  comparison.warnings = log.warnings();
  return comparison;
}

Comparison compare(const std::vector<Line>& lines, const std::string& reference,
                   const CompareOptions& options) {
  if (names_a_sheet(reference)) return compare_table(lines, reference, options);
  const std::shared_ptr<const Source> source = names_a_script(reference)
                                                   ? read_script_source(reference, options.load)
                                                   : read_source(reference, options.load);
  if (!source) {
    refuse(position_named(reference),
           {"no-such-reference", "there is no such file", "Check its name and its folder.",
            "파일이 없다", "이름과 폴더를 확인한다."});
  }
  if (options.top_hz != CompareOptions{}.top_hz && !holds_universal_model(*source) &&
      read_marti_cards(source).empty()) {
    refuse(position_named("--up-to"),
           {"idle-option", "it is for a JMarti punch or a fitULM file", "Leave it out.",
            "JMarti 펀치 파일이나 fitULM 파일에만 쓰는 옵션이다", "이 옵션을 뺀다."});
  }
  if (holds_line_types(*source)) return compare_printout(lines, read_line_types(source), options);
  if (is_pscad_output(*source)) return compare_printout(lines, read_pscad_output(source), options);
  if (holds_ladder(*source)) return compare_printout(lines, read_ladders(source), options);
  if (is_opendss_script(*source)) return compare_opendss(lines, source, options);
  if (holds_universal_model(*source)) return compare_fits(lines, source, options);
  try {
    return compare_printout(lines, read_emtp_output(source), options);
  } catch (const InputError& error) {
    // A listing that has matrices too is compared by those.
    if (error.diagnostics().front().code != "fitted-cards" || read_marti_cards(source).empty())
      throw;
  }
  return compare_fits(lines, source, options);
}

}  // namespace lineconst
