// The report of a table: every row's result and sources, and one row worked in full.
#include <algorithm>
#include <ostream>

#include "line/basis/sections.hpp"
#include "line/cases/document.hpp"
#include "line/cases/row_notes.hpp"
#include "line/cases/study_spec.hpp"
#include "line/input/construction.hpp"
#include "line/input/toml_writer.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_rows = 2000;

/// What the rows of a table rest on, taken together.
struct Survey {
  std::vector<TableRow> rows{};
  std::vector<Node> definitions{};
  Methods methods{};
};

bool is_same(const Node& first, const Node& second) {
  return first.key == second.key && first.position.source == second.position.source &&
         first.position.line == second.position.line;
}

LineSpec line_of_row(const StudySpec& study, std::size_t row) {
  return study.line_with(study.changes_of(row));
}

Survey survey_of(const Study& study, unsigned threads) {
  Survey survey;
  tabulate(study, [&](const TableRow& row) { survey.rows.push_back(row); }, {.threads = threads});
  for (std::size_t row = 0; row < study.spec().row_count(); ++row) {
    const Layout layout = layout_of(line_of_row(study.spec(), row));
    survey.methods.merge(methods_of(layout));
    for (const Node& definition : layout.definitions) {
      if (std::none_of(survey.definitions.begin(), survey.definitions.end(),
                       [&](const Node& other) { return is_same(definition, other); })) {
        survey.definitions.push_back(definition);
      }
    }
  }
  return survey;
}

using Conditions = std::vector<std::pair<std::string, std::string>>;

/// Those of a line by itself, with its name and its phases in place of its geometry's source.
Conditions row_conditions(const LineConstants& line, const Voice& say) {
  Conditions conditions = conditions_of(line, say);
  conditions.pop_back();
  std::vector<std::string> phases(line.sequence.size(), "ABC");
  for (const LateralValues& lateral : line.laterals) phases.push_back(lateral.phases);
  conditions.insert(conditions.begin(), {{say({"Line", "선로"}), line.name},
                                         {say({"Phases", "상"}), joined(phases, ", ")}});
  return conditions;
}

/// The input's column that says the same as this condition, or else a new one.
std::size_t condition_column(Grid& results, const TableRow& row, const std::string& name) {
  for (std::size_t k = 0; k < row.inputs.size(); ++k) {
    if (!row.inputs[k].passes_through && results.headings[k + 1].source() == Markup(name).source())
      return k + 1;
  }
  results.headings.emplace_back(name);
  return results.headings.size() - 1;
}

/// A condition that differs between rows gets a column, unless an input's column is that one.
void add_conditions(Grid& results, Grid& common, const Survey& survey, const Voice& say) {
  std::vector<Conditions> all;
  all.reserve(survey.rows.size());
  for (const TableRow& row : survey.rows) all.push_back(row_conditions(row.constants, say));
  for (std::size_t k = 0; k < all.front().size(); ++k) {
    const std::string& name = all.front()[k].first;
    const std::string& text = all.front()[k].second;
    if (std::all_of(all.begin(), all.end(), [&](auto& row) { return row[k].second == text; })) {
      if (!text.empty()) common.rows.push_back({name, text});
      continue;
    }
    common.rows.push_back({name, say({"differs by row", "행마다 다름"})});
    const std::size_t column = condition_column(results, survey.rows.front(), name);
    for (std::size_t i = 0; i < all.size(); ++i) {
      results.rows[i].resize(results.headings.size());
      results.rows[i][column] = all[i][k].second;
    }
  }
}

/// A geometry's source is too long for a column, so each stands once, with its rows.
void add_geometry_sources(Grid& common, const Survey& survey, const Voice& say) {
  std::vector<std::pair<Conditions::value_type, RowNumbers>> sources;
  for (std::size_t i = 0; i < survey.rows.size(); ++i) {
    const auto source = conditions_of(survey.rows[i].constants, say).back();
    auto known = std::find_if(sources.begin(), sources.end(),
                              [&](const auto& other) { return other.first == source; });
    if (known == sources.end()) known = sources.insert(known, {source, {}});
    known->second.add(i + 1);
  }
  for (const auto& [source, rows] : sources) {
    common.rows.push_back({sources.size() == 1
                               ? source.first
                               : say({"{0}, No. {1}", "{0}({1}번 행)"}, source.first, rows.text()),
                           source.second});
  }
}

/// The R or X of the headlines with this index; a line's circuits stand one below another.
Markup values_cell(const std::vector<Headline>& values, std::string_view index, char part,
                   bool percent, double km) {
  Markup cell;
  for (const Headline& value : values) {
    const std::optional<Complex> z = percent ? value.z_pct_per_km : value.z_ohm_per_km;
    if (headline_index(value) != index || !z) continue;
    const double number = km * (part == 'R' ? z->real() : z->imag());
    cell += tagged("div", signed_text(number, std::max(4, page_decimals(std::abs(*z)) - 2)));
  }
  return cell;
}

/// R and X of each kind of headline, in % or in ohm. A span with no unit is each row's length.
void add_figures(Grid& grid, const Survey& survey, const Span& span, bool percent) {
  std::vector<std::vector<Headline>> all;
  std::vector<std::string_view> indices;
  for (const TableRow& row : survey.rows) {
    for (const Headline& value : all.emplace_back(headlines_of(row.constants))) {
      const bool known = std::count(indices.begin(), indices.end(), headline_index(value)) > 0;
      if (!known && (!percent || value.z_pct_per_km)) indices.push_back(headline_index(value));
    }
  }
  for (const std::string_view index : indices) {
    for (const char part : {'R', 'X'}) {
      grid.headings.push_back(formula(filled("{0}_{{{1}}}", part, index)) +
                              tagged("div", (percent ? "%" : "Ω") + span.unit_suffix));
      for (std::size_t i = 0; i < all.size(); ++i) {
        const std::optional<double> km =
            span.unit_suffix.empty() ? survey.rows[i].constants.length_km : span.km;
        grid.rows[i].push_back(km ? values_cell(all[i], index, part, percent, *km) : Markup());
      }
    }
  }
}

void add_totals(Page& page, const Survey& survey, const Voice& say) {
  Grid totals{.headings = {say(phrase::number), say(key_label("length"))}};
  bool any = false;
  for (const TableRow& row : survey.rows) {
    const std::optional<double> km = row.constants.length_km;
    totals.rows.push_back(
        {std::to_string(totals.rows.size() + 1), km ? filled("{0} km", *km) : ""});
    any = any || km.has_value();
  }
  if (!any) return;
  totals.first_number = 1;
  add_figures(totals, survey, {}, true);
  add_figures(totals, survey, {}, false);
  page.subsection(say({"Totals for each row's length", "각 행의 긍장 전체 값"}));
  page.table(totals);
}

void add_table(Page& page, const Survey& survey, const Style& style) {
  const Voice& say = style.say;
  Grid results{.headings = {say(phrase::number)}};
  for (const CaseValue& input : survey.rows.front().inputs) {
    const bool is_own = input.passes_through && input.column != "name";
    const std::string name = is_own ? input.column : say(key_label(full_path(input.column)));
    results.headings.emplace_back(input.is_unused ? say({"{0} (unused)", "{0} (미반영)"}, name)
                                                  : name);
  }
  for (const TableRow& row : survey.rows) {
    Cells cells{std::to_string(results.rows.size() + 1)};
    for (const CaseValue& input : row.inputs) cells.emplace_back(input.value);
    results.rows.push_back(cells);
  }
  Grid common;
  add_conditions(results, common, survey, say);
  add_geometry_sources(common, survey, say);
  if (const std::vector<std::string> unused = unused_columns(survey.rows.front()); !unused.empty())
    common.rows.push_back({say(unused_columns_label), joined(unused, ", ")});
  results.first_number = results.headings.size();
  add_figures(results, survey, style.span, true);
  add_figures(results, survey, style.span, false);
  page.section(say(phrase::results));
  page.table(results);
  add_totals(page, survey, say);
  page.subsection(say(phrase::conditions));
  page.table(common);
}

std::vector<Diagnostic> add_warnings(Page& page, const Survey& survey, const Voice& say) {
  NoteGroups groups;
  for (std::size_t i = 0; i < survey.rows.size(); ++i) {
    for (const Diagnostic& warning : survey.rows[i].constants.warnings)
      groups.add(warning, i + 1, most_rows);
  }
  std::vector<Diagnostic> warnings;
  Grid grid{.headings = {say(phrase::warnings), say({"Rows", "해당 행"})}};
  for (const LikeNotes& like : groups.all()) {
    warnings.push_back(like.first);
    const bool everywhere = like.rows.count() == survey.rows.size();
    grid.rows.push_back(
        {warning_text(like.first, say), everywhere ? say({"all", "전체"}) : say(like.rows.text())});
  }
  page.section(say(phrase::warnings));
  if (warnings.empty()) {
    page.add(tagged("p", say(phrase::no_warnings)));
  } else {
    page.table(grid);
  }
  return warnings;
}

/// A study file with the line and the user's own conductors written in, and a case for each row.
std::string study_text(const StudySpec& study, const Survey& survey) {
  LineSpec line = study.line;
  for (const Node& definition : survey.definitions) {
    const std::string_view group = definition.has("layers") ? "cables" : "conductors";
    Log unused;
    const Node* built_in =
        built_in_catalog().look_up(group, Node::of_text(definition.key, {}), unused);
    if (built_in != nullptr && is_same(*built_in, definition)) continue;
    Node& own = line.root.open(group);
    if (!own.has(definition.key)) own.put(definition.key, definition);
  }
  std::string cases = "case = [\n";
  for (std::size_t row = 0; row < study.row_count(); ++row) {
    std::vector<std::string> values;
    for (const Node& change : study.changes_of(row)) {
      if ((study.is_label(change.key) && change.key != "name") || feature_of(change)) continue;
      values.push_back(quoted_string(change.key) + " = " + quoted_string(change.text));
    }
    cases += "  { " + joined(values, ", ") + " },\n";
  }
  return cases + "]\n" + line_file_text(line);
}

/// That file, if the rows share a line and it gives each of them again to the last bit.
std::optional<std::string> proven_study_text(const StudySpec& study, const Survey& survey) {
  if (!study.sections.empty() || study.row_lines) return {};
  try {
    const std::string text = study_text(study, survey);
    const auto read = [&](const std::string&) { return std::optional(text); };
    std::size_t row = 0;
    bool same = true;
    tabulate(load_study("study.toml", {.read_file = read}), [&](const TableRow& again) {
      const LineConstants& first = survey.rows.at(row++).constants;
      same = same && again.constants.phase.z_ohm_per_km == first.phase.z_ohm_per_km &&
             again.constants.phase.y_us_per_km == first.phase.y_us_per_km &&
             again.constants.assumptions.base == first.assumptions.base;
    });
    return same ? std::optional(text) : std::nullopt;
  } catch (const InputError&) {
    return {};
  }
}

void add_study_input(Page& page, const StudySpec& study, const Survey& survey, const Voice& say) {
  page.section(say(phrase::rerun));
  if (const std::optional<std::string> text = proven_study_text(study, survey)) {
    add_rerun(page, *text, "study.toml", "table", say);
    return;
  }
  for (std::size_t row = 0; row < study.row_count(); ++row) {
    page.subsection(say({"Row {0}", "{0}번 행"}, row + 1));
    add_rerun(page, line_file_text(line_of_row(study, row)), filled("row-{0}.toml", row + 1),
              "compute", say);
  }
}

void check_size(const StudySpec& study, std::size_t worked_row) {
  const Position file{.source = study.line.root.position.source};
  if (study.next_case) {
    refuse(file, {"streamed-report", "a report cannot be made of a streamed list",
                  "Load the list with ListOptions::streamed off.",
                  "스트리밍하는 목록으로는 보고서를 만들 수 없다",
                  "ListOptions::streamed를 끄고 불러온다."});
  }
  if (study.row_count() > most_rows) {
    refuse(file,
           {"long-report", "the table has {0} rows, and a report holds at most {1}",
            R"(Split it, or write it with "lineconst table".)",
            "표가 {0}행인데 보고서에는 {1}행까지만 실린다",
            R"(표를 나누거나 "lineconst table"로 출력한다.)"},
           study.row_count(), most_rows);
  }
  if (worked_row < 1 || worked_row > study.row_count()) {
    refuse(file,
           {"no-such-row", "the table has no row {0}", "Pick one from 1 to {1}.",
            "표에 {0}번 행이 없다", "1부터 {1}까지에서 고른다."},
           worked_row, study.row_count());
  }
}

}  // namespace

std::vector<Diagnostic> write_report(std::ostream& out, const Study& study,
                                     const ReportOptions& options) {
  const StudySpec& spec = study.spec();
  check_size(spec, options.worked_row);
  const Survey survey = survey_of(study, options.threads);
  const CalculationBasis basis =
      calculation_basis(Line(line_of_row(spec, options.worked_row - 1)), options);
  const Style style(options);
  const Voice& say = style.say;

  const std::string& name = basis.constants.name;
  const bool of_one_line = !spec.row_lines || std::all_of(survey.rows.begin(), survey.rows.end(),
                                                          [&](const TableRow& row) {
                                                            return row.constants.name == name;
                                                          });
  Page page(options.language, say(phrase::title),
            of_one_line ? name : place_text(spec.list_file, 0));
  add_table(page, survey, style);
  std::vector<Diagnostic> warnings = add_warnings(page, survey, say);
  page.section(say(phrase::types));
  add_definitions(page, survey.definitions, say);
  add_formulas(page, survey.methods, say);
  page.note(say({"These are the formulas of all rows together.",
                 "표의 모든 행에 쓰인 계산식을 함께 실었다."}));
  add_study_input(page, spec, survey, say);

  page.part(say({"Row {0}, worked in full", "{0}번 행의 상세 계산"}, options.worked_row));
  add_results(page, basis.constants, style);
  add_cross_section(page, basis.layout, say);
  add_inputs(page, basis.layout, style);
  add_matrices(page, basis, style);
  add_trends(page, basis, style);
  out << page.html();
  return warnings;
}

}  // namespace lineconst
