#include "line/constants/loading.hpp"

#include <algorithm>

#include "base/log.hpp"
#include "math/linear.hpp"

namespace lineconst {

std::vector<Complex> balanced_column(const std::vector<Row>& rows) {
  std::vector<Complex> column(rows.size());
  for (std::size_t i = 0; i < rows.size() && rows[i].role == Role::phase; ++i)
    column[i] = std::polar(1.0, -2.0 * pi / 3.0 * (rows[i].phase - 'A'));
  return column;
}

std::vector<PhaseCurrent> balanced_currents(const Line& line, double current_a) {
  const std::vector<Row> rows = terminals_of(resolve(line.spec()).section.bodies).rows;
  const std::vector<std::string> labels = labels_of(rows);
  const std::vector<Complex> column = balanced_column(rows);
  std::vector<PhaseCurrent> currents;
  for (std::size_t i = 0; i < rows.size() && rows[i].role == Role::phase; ++i)
    currents.push_back({.label = labels[i], .current_a = current_a * column[i]});
  return currents;
}

std::vector<std::optional<Complex>> by_row(const ResolvedLine& line, const std::vector<Row>& rows,
                                           const std::vector<PhaseCurrent>& values) {
  const std::vector<std::string> labels = labels_of(rows);
  std::vector<std::optional<Complex>> column(labels.size());
  for (const PhaseCurrent& value : values) {
    const auto row = static_cast<std::size_t>(std::find(labels.begin(), labels.end(), value.label) -
                                              labels.begin());
    if (row == labels.size() || column[row] || !(std::abs(value.current_a) <= 1e9)) {
      refuse(line.origin,
             {"bad-current", R"(the value for "{0}" cannot be used)",
              "Give one finite value each to any of {1}.", "“{0}”의 값을 쓸 수 없다",
              "{1} 중에서 골라 유한한 값을 하나씩 준다."},
             value.label, joined(labels, ", "));
    }
    column[row] = value.current_a;
  }
  return column;
}

std::string phases_without(const std::vector<Row>& rows,
                           const std::vector<std::optional<Complex>>& values) {
  const std::vector<std::string> labels = labels_of(rows);
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].role == Role::phase && !values[i]) missing.push_back(labels[i]);
  }
  return joined(missing, ", ");
}

std::vector<Complex> or_zero(const std::vector<std::optional<Complex>>& values) {
  std::vector<Complex> column(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) column[i] = values[i].value_or(0.0);
  return column;
}

std::vector<Complex> every_phase_column(const ResolvedLine& line, const std::vector<Row>& rows,
                                        const std::vector<PhaseCurrent>& currents) {
  const std::vector<std::optional<Complex>> column = by_row(line, rows, currents);
  const std::string missing = phases_without(rows, column);
  if (missing.empty()) return or_zero(column);
  refuse(
      position_named("--current"),
      {"no-current", "no current is given for phase {0}",
       R"(Give every phase one, or a balanced load as --current "400 A". "{1}=0 A" leaves one idle.)",
       "{0}상의 전류가 없다",
       R"(모든 상에 전류를 주거나 --current "400 A"처럼 평형 부하를 준다. 무부하인 상은 "{1}=0 A"로 적는다.)"},
      missing, missing.substr(0, missing.find(',')));
}

LoadedLine::LoadedLine(const Plan& plan) {
  Pipeline pipeline(plan);
  pipeline.evaluate(std::array{laplace_variable(plan.section.frequency_hz)});
  primitive_ohm_per_m = pipeline.primitive_impedance(0);
  shares = pipeline.current_shares();
}

std::vector<Complex> LoadedLine::body_currents(const std::vector<Complex>& rows_a) const {
  return applied(shares, rows_a);
}

std::vector<Complex> applied(const ComplexMatrix& matrix, const std::vector<Complex>& column) {
  ComplexMatrix tall(column.size(), 1);
  for (std::size_t i = 0; i < column.size(); ++i) tall(i, 0) = column[i];
  const ComplexMatrix result = product(matrix, tall);
  return {result.entries().begin(), result.entries().end()};
}

}  // namespace lineconst
