#include <cmath>

#include "base/text.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/study_sections.hpp"
#include "lineconst/sensitivity.hpp"

namespace lineconst {
namespace {

/// In text, inputs of unlike size stand in one column, and effects need few digits.
std::vector<Record> effect_records(const std::vector<InputEffect>& effects, Format format) {
  const auto amount = [&](std::optional<double> value) {
    return value && format == Format::text ? Cell(significant_text(*value)) : cell_of(value);
  };
  const auto change = [&](const std::string& name, double percent) {
    const std::string text = (percent < -5e-5 ? "" : " ") + fixed_text(percent, 4);
    return Field{{.key = lower_case(name) + "_change_pct", .heading = " " + name, .unit = " %"},
                 format == Format::text ? Cell(text) : Cell(percent)};
  };
  std::vector<Record> records;
  records.reserve(effects.size());
  for (const InputEffect& effect : effects) {
    records.push_back({{{.key = "path", .heading = "Input"}, effect.path},
                       {{.key = "value", .heading = "Value"}, amount(effect.value)},
                       {{.key = "step", .heading = "Step"}, amount(effect.step)},
                       {{.key = "unit", .heading = "Unit"}, effect.unit},
                       change("Z1", effect.z1_pct),
                       change("Z0", effect.z0_pct),
                       change("R1", effect.r1_pct),
                       change("X1", effect.x1_pct),
                       change("R0", effect.r0_pct),
                       change("X0", effect.x0_pct)});
  }
  return records;
}

std::vector<Record> interval_records(const std::vector<ResultInterval>& intervals, Format format) {
  const auto number = [&](const char* key, const char* heading, double value) {
    return Field{{.key = key, .heading = heading},
                 format == Format::text ? Cell(fixed_text(value, 5)) : Cell(value)};
  };
  std::vector<Record> records;
  records.reserve(intervals.size());
  for (const ResultInterval& interval : intervals) {
    records.push_back({{{.key = "quantity", .heading = "Result"}, interval.quantity},
                       {{.key = "unit", .heading = "Unit"}, interval.unit},
                       number("nominal", "Nominal", interval.nominal),
                       number("low", "95 % from", interval.low),
                       number("high", "to", interval.high),
                       number("mean", "Mean", interval.mean),
                       number("standard_deviation", "Std. dev.", interval.standard_deviation),
                       number("least", "Least", interval.least),
                       number("most", "Most", interval.most)});
  }
  return records;
}

}  // namespace

void write_sensitivity(std::ostream& out, const Sensitivity& study, const OutputOptions& options) {
  const Format format = options.format;
  Record facts = assumption_fields(study.constants);
  facts.push_back({{.key = "circuit", .heading = "Circuit"}, static_cast<double>(study.circuit)});
  facts.push_back({{.key = "samples"}, static_cast<double>(study.samples)});
  facts.push_back({{.key = "invalid_samples"}, static_cast<double>(study.invalid_samples)});
  facts.push_back({{.key = "seed"}, static_cast<double>(study.seed)});
  const std::string sampled =
      filled("Intervals from {0} valid samples of {1}, uniform within each tolerance (seed {2})",
             study.samples - study.invalid_samples, study.samples, study.seed);
  write_sections(
      out,
      {.facts = facts,
       .findings = study.findings,
       .sections = {{"inputs", "Change of each result when one input rises by a step",
                     effect_records(study.inputs, format)},
                    {"tolerances", "Change of each result when one input rises by its tolerance",
                     effect_records(study.tolerances, format)},
                    {"intervals", sampled, interval_records(study.intervals, format)}},
       .warnings = study.warnings},
      format);
}

}  // namespace lineconst
