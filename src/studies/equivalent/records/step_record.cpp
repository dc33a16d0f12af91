#include <algorithm>
#include <cmath>

#include "studies/equivalent/records/number_table.hpp"

namespace lineconst::ports {
namespace {

bool is_voltage(const std::string& heading) {
  const Header parts = name_and_unit(heading, step_units);
  const std::string key = header_key(parts.name);
  return prefixed_factor(parts.unit, 'V') || key.starts_with("v(") || key.starts_with("volt") ||
         (record_key(parts.name) == "voltage" && !is_source_current(heading));
}

bool is_current(const std::string& heading) {
  const Header parts = name_and_unit(heading, step_units);
  const std::string key = header_key(parts.name);
  return !key.starts_with("fitted") && !is_voltage(heading) &&
         (prefixed_factor(parts.unit, 'A') || is_source_current(heading) ||
          key.starts_with("current") || record_key(parts.name) == "current");
}

std::size_t current_column(const NumberTable& table, const std::string& wanted) {
  if (!wanted.empty()) return column_named(table, wanted);
  if (table.columns.size() == 2) return 1;
  std::vector<std::size_t> currents;
  for (std::size_t k = 1; k < table.columns.size(); ++k) {
    if (is_current(table.columns[k].heading)) currents.push_back(k);
  }
  if (currents.size() == 1) return currents.front();
  constexpr Phrase if_a_scan{" For a scan, give --quantity and --parts.",
                             " 주파수 응답이라면 --quantity와 --parts를 지정한다."};
  refuse(table.origin(),
         {"which-column", "it has {0} columns of values, and does not say which is the current",
          "Pick one with --column: {1}.{2}", "값의 열이 {0}개인데 어느 것이 전류인지 알 수 없다",
          "--column으로 하나를 고른다: {1}.{2}"},
         table.columns.size() - 1, column_list(table),
         table.columns.front().heading.empty() ? if_a_scan : Phrase());
}

double amperes_in(const NumberTable& table, const NumberColumn& column) {
  const std::string unit = name_and_unit(column.heading, step_units).unit;
  const std::optional<double> factor = unit.empty() ? 1.0 : prefixed_factor(unit, 'A');
  if (factor && !is_voltage(column.heading)) return *factor;
  refuse(table.origin(),
         {"not-a-current", R"("{0}" is not a current in A, mA, uA or kA)",
          "A step response is the current that a voltage step drives into the port.",
          "“{0}”: A, mA, uA 또는 kA 단위의 전류가 아니다",
          "계단 응답은 계단 전압을 가했을 때 단자로 들어가는 전류이다."},
         column.heading);
}

/// When the step came. EMTP's trapezoidal rule starts from rest, so it sees a ramp over the first
/// time step, which acts as a step at its middle.
double step_time(const NumberTable& table, const ResponseOptions& options,
                 const NumberColumn& column, PortResponse& response) {
  if (options.start_s) {
    note_reading(response, {"The time of the step: {0} s.", "계단 인가 시각: {0} s."},
                 *options.start_s);
    return *options.start_s;
  }
  if (!table.time_step_s || column.values.front() != 0.0) return 0.0;
  note_reading(response,
               {"The time of the step: {0} s, half of EMTP's first time step.",
                "계단 인가 시각: {0} s, EMTP 첫 시간 간격의 절반."},
               *table.time_step_s / 2);
  return *table.time_step_s / 2;
}

/// A simulator takes tiny steps while its source rises. Those samples are no step response yet.
double rise_time(const NumberTable& table, const std::vector<double>& times) {
  if (table.printer != Printer::spice || times.size() < 3) return 0.0;
  std::vector<double> steps;
  for (std::size_t k = 1; k < times.size(); ++k) steps.push_back(times[k] - times[k - 1]);
  const auto middle = steps.begin() + (std::ssize(steps) / 2);
  std::nth_element(steps.begin(), middle, steps.end());
  return 0.1 * *middle;
}

double largest_of(const std::vector<double>& values) {
  double largest = 0.0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

/// A source that drives the port shows the current backwards, and one that only measures it may
/// not.
bool starts_negative(const std::vector<double>& current_a) {
  const double largest = largest_of(current_a);
  const auto first = std::find_if(current_a.begin(), current_a.end(), [&](double current) {
    return std::abs(current) > 0.1 * largest;
  });
  return first != current_a.end() && *first < 0.0;
}

/// A voltage that stays level is the step itself, whose size scales every element.
void check_size(const NumberTable& table) {
  std::optional<double> level;
  bool has_one_volt = false;
  for (const NumberColumn& column : table.columns) {
    if (!is_voltage(column.heading)) continue;
    column.use();
    const double last = column.values.back();
    const auto first = column.values.begin() + (std::ssize(column.values) / 4);
    if (last == 0.0 || std::any_of(first, column.values.end(), [&](double volts) {
          return std::abs((volts / last) - 1.0) > 1e-3;
        })) {
      continue;
    }
    level =
        last * prefixed_factor(name_and_unit(column.heading, step_units).unit, 'V').value_or(1.0);
    has_one_volt = has_one_volt || std::abs(*level - 1.0) < 1e-3;
  }
  if (!level || has_one_volt) return;
  refuse(table.origin(),
         {"which-step", "a voltage in the record stays at {0} V, so the step may not be 1 V",
          R"(Give its size, as --step "{0} V".)",
          "기록된 전압이 {0} V로 일정하므로 계단 전압이 1 V가 아닐 수 있다",
          R"(--step "{0} V"처럼 크기를 지정한다.)"},
         *level);
}

void check_first_time(const NumberTable& table, const std::vector<double>& times) {
  if (times.size() > 2 && times.front() > 0.2 * times.back()) {
    refuse(table.origin(),
           {"late-record",
            "the record starts at {0} s and ends at {1} s, and the step counts as at 0 s",
            R"(Give the step's time, as --start "{0} s".)",
            "기록은 {0} s부터 {1} s까지인데 계단은 0 s에 인가된 것으로 본다",
            R"(--start "{0} s"처럼 계단 인가 시각을 지정한다.)"},
           times.front(), times.back());
  }
}

void check_start(const NumberTable& table, const StepResponse& step, double start_s) {
  const double largest = largest_of(step.current_a);
  std::size_t idle = 0;
  while (idle < step.current_a.size() && std::abs(step.current_a[idle]) < 1e-12 * largest) ++idle;
  if (idle < 3) return;
  refuse(table.origin(),
         {"late-step", "no current flows until {0} s, so the step seems to come later than {1} s",
          "Give its time with --start.",
          "{0} s까지 전류가 흐르지 않으므로 계단이 {1} s보다 늦게 인가된 듯하다",
          "--start로 그 시각을 지정한다."},
         start_s + step.time_s[idle - 1], start_s);
}

/// A file of our own has the fit beside the record.
void use_with_fitted(const NumberTable& table, const NumberColumn& column) {
  column.use();
  for (const NumberColumn& other : table.columns) {
    if (other.heading.starts_with("fitted")) other.use();
  }
}

}  // namespace

void read_step(const NumberTable& table, const ResponseOptions& options, PortResponse& response) {
  const NumberColumn& column = table.columns[current_column(table, options.column)];
  use_with_fitted(table, column);
  const std::vector<double> times = abscissa_values(table, Abscissa::time);
  const double step_v = options.step_v.value_or(1.0);
  if (!std::isnormal(step_v)) {
    refuse(position_named("--step"),
           {"no-step", "a step cannot be {0} V", "Give its size.", "계단 전압은 {0} V일 수 없다",
            "계단 전압의 크기를 지정한다."},
           step_v);
  }
  const double scale = amperes_in(table, column) / step_v;
  if (!options.step_v) check_size(table);
  if (!options.start_s) check_first_time(table, times);
  note_reading(response,
               {"The current's column: {0}; the step: {1} V.", "전류 열: {0}; 계단 전압: {1} V."},
               column.heading.empty() ? std::to_string(column.number) : column.heading, step_v);
  const double start_s = step_time(table, options, column, response);
  const double rise_s = rise_time(table, times);

  StepResponse step{.name = table.file};
  for (std::size_t k = 0; k < times.size(); ++k) {
    // Seven printed digits cannot tell a simulator's smallest steps apart.
    if (k > 0 && times[k] == times[k - 1] && table.printer == Printer::spice) continue;
    if (k > 0 && times[k] <= times[k - 1]) {
      refuse(table.rows[k],
             {"time-order", "the time {0} s does not come after the {1} s above it",
              "Sort the rows, keep to one record, and write the times with enough digits.",
              "시간 {0} s가 윗줄의 {1} s보다 늦지 않다",
              "행을 정렬하고, 기록은 하나만 두며, 시간을 충분한 자릿수로 적는다."},
             times[k], times[k - 1]);
    }
    const double time = times[k] - start_s;
    // At the instant itself, a record may still show the zero of before.
    const bool early = time < 0.0 || (time == 0.0 && column.values[k] == 0.0);
    if (early || (time < rise_s && (time > 0.0 || step.time_s.empty()) && k + 1 < times.size() &&
                  times[k + 1] - times[k] < rise_s)) {
      continue;
    }
    step.time_s.push_back(time);
    step.current_a.push_back(scale * column.values[k]);
  }
  if (times.size() > step.time_s.size() + 1) {
    note_reading(response,
                 {"Samples left out before the step and in its rise: {0}.",
                  "계단 이전과 상승 중이어서 제외한 표본: {0}개."},
                 times.size() - step.time_s.size());
  }
  check_start(table, step, start_s);
  const bool unnamed = table.printer == Printer::spice && column.heading.empty();
  if ((unnamed || is_source_current(column.heading)) && starts_negative(step.current_a)) {
    for (double& current : step.current_a) current = -current;
    note_reading(response, sign_reversed);
  }
  response.step = std::move(step);
}

}  // namespace lineconst::ports
