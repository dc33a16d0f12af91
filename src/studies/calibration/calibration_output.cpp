#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/study_sections.hpp"
#include "lineconst/calibration.hpp"

namespace lineconst {
namespace {

/// In text, values of unlike size stand in one column.
Field number_field(const char* key, const char* heading, double value, Format format,
                   int digits = 6) {
  return {{.key = key, .heading = heading},
          format == Format::text ? Cell(significant_text(value, digits)) : Cell(value)};
}

Field misfit_field(double misfit, Format format) {
  return number_field("misfit", "Worst residual / tolerance", misfit, format, 3);
}

void add_solutions(std::vector<StudySection>& sections, const CalibrationResult& result,
                   Format format) {
  StudySection solutions{.key = "solutions", .title = "Solutions"};
  StudySection values{.key = "values",
                      .title = "Values, and how far each can move if the others are fitted again"};
  for (const CalibrationSolution& solution : result.solutions) {
    const Field number{{.key = "solution", .heading = "Solution"},
                       static_cast<double>(solutions.records.size() + 1)};
    solutions.records.push_back(
        {number,
         {{.key = "choices", .heading = "Choices"}, solution.choices},
         misfit_field(solution.misfit, format),
         {{.key = "mirror_of", .heading = "Mirror image of"},
          solution.mirror_of ? Cell(static_cast<double>(*solution.mirror_of)) : Cell()}});
    for (const FittedValue& value : solution.values) {
      values.records.push_back({number,
                                {{.key = "name", .heading = "Input"}, value.name},
                                {{.key = "unit", .heading = "Unit"}, value.unit},
                                number_field("value", "Value", value.value, format),
                                number_field("least", "Least", value.least, format),
                                number_field("most", "Most", value.most, format),
                                number_field("from", "Bounds from", value.from, format),
                                number_field("to", "to", value.to, format)});
    }
  }
  sections.insert(sections.end(), {solutions, values});
}

Record residual_record(const FigureResidual& figure, Format format) {
  const double residual = figure.computed - figure.given;
  std::string status = std::abs(residual) <= figure.tolerance ? "explained" : "not explained";
  if (!figure.fitted) status += ", left out";
  const bool text = format == Format::text;
  return {{{.key = "case", .heading = "Case"}, static_cast<double>(figure.row)},
          {{.key = "name", .heading = "Name"}, figure.label},
          {{.key = "quantity", .heading = "Figure"}, figure.quantity},
          {{.key = "unit", .heading = "Unit"}, figure.unit},
          {{.key = "given", .heading = "Given"}, figure.given},
          {{.key = "computed", .heading = "Computed"}, figure.computed},
          {{.key = "residual", .heading = text ? " Residual" : "Residual"},
           text ? Cell((residual <= -5e-7 ? "" : " ") + fixed_text(residual, 6)) : Cell(residual)},
          {{.key = "tolerance", .heading = text ? "" : "Tolerance"}, figure.tolerance},
          {{.key = "status", .heading = "Status"}, status}};
}

/// The assumptions that all the cases share; the others are left empty.
Record common_assumptions(const std::vector<LineConstants>& cases) {
  Record common = assumption_fields(cases.front());
  for (const LineConstants& line : cases) {
    const Record own = assumption_fields(line);
    for (std::size_t k = 0; k < common.size(); ++k) {
      if (own[k].cell != common[k].cell) common[k].cell = Cell();
    }
  }
  return common;
}

}  // namespace

void write_calibration(std::ostream& out, const CalibrationResult& result,
                       const OutputOptions& options) {
  StudySections study{.facts = common_assumptions(result.cases),
                      .findings = result.findings,
                      .warnings = result.warnings};
  const Record verdict{
      {{.key = "status", .heading = "Result"}, result.explained ? "explained" : "not explained"},
      {{.key = "tolerance_given", .heading = "Tolerance"}, result.tolerance},
      {{.key = "least_determined"}, result.least_determined},
      {{.key = "trials"}, static_cast<double>(result.trials)},
      {{.key = "invalid_trials"}, static_cast<double>(result.invalid_trials)}};
  study.facts.insert(study.facts.end(), verdict.begin(), verdict.end());
  add_solutions(study.sections, result, options.format);
  study.sections.push_back({.key = "choices", .title = "The best that each choice can do"});
  for (const ChoiceOutcome& outcome : result.choices) {
    study.sections.back().records.push_back(
        {{{.key = "choices", .heading = "Choices"}, outcome.choices},
         misfit_field(outcome.misfit, options.format)});
  }
  study.sections.push_back({.key = "residuals", .title = "Residuals of solution 1"});
  for (const FigureResidual& figure : result.residuals) {
    study.sections.back().records.push_back(residual_record(figure, options.format));
  }
  write_sections(out, study, options.format);
}

}  // namespace lineconst
