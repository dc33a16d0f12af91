#include "line/lists/measured.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "line/input/glossary.hpp"
#include "line/input/phasing.hpp"
#include "line/lists/case_sheet.hpp"
#include "line/lists/line_conditions.hpp"
#include "line/lists/table_conditions.hpp"
#include "line/rating/rating_keys.hpp"
#include "read/values.hpp"

namespace lineconst {
namespace {

using Use = CaseColumn::Role;

/// A column of Z without any j holds only sizes, which give neither R nor X.
bool gives_values(const CaseSheet& cases, std::size_t k) {
  const CaseColumn& column = cases.columns()[k];
  if (column.role != Use::result || !column.key.starts_with('z')) return column.role == Use::result;
  const std::set<std::string>& samples = cases.sheet().samples(k);
  return std::any_of(samples.begin(), samples.end(), [](const std::string& text) {
    return plain_header(text).find_first_of("jJi") != npos &&
           std::any_of(text.begin(), text.end(), is_digit);
  });
}

/// The same value may stand per km and per mile, or in Z and by itself; the first is kept.
void keep_value(MeasuredValue value, std::vector<MeasuredValue>& values) {
  const auto first = std::find_if(values.begin(), values.end(),
                                  [&](const auto& other) { return other.key == value.key; });
  if (first == values.end()) {
    values.push_back(std::move(value));
    return;
  }
  const double slack = first->resolution + value.resolution + (0.005 * std::abs(value.value));
  if (std::abs(first->value - value.value) <= slack) return;
  refuse(value.position,
         {"result-twice", "{0} is {1} by this cell, and {2} by an earlier one", "Mend one of them.",
          "{0}: 이 셀로는 {1}인데 앞의 셀로는 {2}이다", "한쪽을 고친다."},
         value.key, value.value, first->value);
}

/// A cell of Z gives its R and its X. An empty cell gives nothing, nor does a total in a table that
/// also has values per length.
void add_given_values(const CaseSheet& cases, std::size_t k, std::vector<MeasuredValue>& values) {
  const CaseColumn& column = cases.columns()[k];
  const std::string text = cases.sheet().number_text(cases.row(), k);
  if (text.empty() || text == "-") return;
  const Position position = cases.sheet().position(cases.row(), k);
  const bool is_complex = column.key.starts_with('z');
  const std::optional<ComplexText> number = complex_in(text);
  if (is_complex && (!number || !number->has_imaginary)) {
    refuse(
        position,
        {"not-a-number", R"("{0}" is not a resistance and a reactance)",
         "Write it as 3.86+j7.42, with a point for decimals, or leave it empty.",
         "“{0}”: 저항과 리액턴스가 아니다", "3.86+j7.42처럼 소수점을 마침표로 적거나 비워 둔다."},
        text);
  }
  if (!number || number->has_imaginary != is_complex) {
    refuse(position,
           {"not-a-number", R"("{0}" is not a number)", "Write one, or leave it empty.",
            "“{0}”: 숫자가 아니다", "숫자를 적거나 비워 둔다."},
           text);
  }
  const std::string& own = number->unit;
  const bool as_header = own.empty() || (own == "%" && column.unit.starts_with('%'));
  const auto add = [&](const std::string& name, double value, double resolution) {
    if (const auto unit = result_unit(name, as_header ? column.unit : own)) {
      keep_value({unit->key, value * unit->factor, resolution * unit->factor, position}, values);
      return;
    }
    const auto is_alike = [&](const auto& other) { return other.key.starts_with(name + '_'); };
    if (as_header && !column.unit.empty() && std::any_of(values.begin(), values.end(), is_alike))
      return;
    refuse(as_header ? cases.sheet().position(cases.sheet().header(), k) : position,
           {"result-unit", "{0} has no unit per length",
            R"x(Write the header as "X0 (%/km)", "X0 (ohm/km)" or "C1 (nF/km)".)x",
            "{0}: 단위 길이당 단위가 없다",
            R"x(머리글을 "X0 (%/km)", "X0 (ohm/km)" 또는 "C1 (nF/km)"처럼 적는다.)x"},
           column.header);
  };
  add(is_complex ? 'r' + column.key.substr(1) : column.key, number->value.real(),
      number->resolution.real());
  if (is_complex) add('x' + column.key.substr(1), number->value.imag(), number->resolution.imag());
}

int row_circuit(const CaseSheet& cases, std::size_t k) {
  const std::string_view text = cases.sheet().text(cases.row(), k);
  const double number = text.empty() ? 1.0 : parse_number(text).value_or(0.0);
  if (number >= 1.0 && number <= 1e6 && number == std::floor(number)) {
    return static_cast<int>(number);
  }
  refuse(cases.sheet().position(cases.row(), k),
         {"bad-circuit", R"("{0}" is not the number of a circuit)",
          "Write 1, 2 and so on, or rename the column.", "“{0}”: 회선 번호가 아니다",
          "1, 2처럼 적거나 열의 이름을 바꾼다."},
         text);
}

/// 회선 as often names a feeder, so it is the circuit only where it holds numbers and the line has
/// several circuits.
std::size_t circuit_column(const CaseSheet& cases, const LineSpec* line) {
  const std::vector<Node> values = line == nullptr ? std::vector<Node>() : flattened(line->root);
  const bool several = std::any_of(values.begin(), values.end(), [](const Node& value) {
    return value.key.ends_with(".circuit") && value.text != "1";
  });
  std::size_t found = npos;
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    if (cases.columns()[k].role == Use::circuit) return k;
    if (several && cases.columns()[k].header == key_label("circuit").korean &&
        cases.sheet().has_values(k) && is_digit(cases.sheet().samples(k).begin()->front()))
      found = k;
  }
  return found;
}

bool counts_phases(const CaseSheet& cases, std::size_t k) {
  if (cases.columns()[k].feature != Feature::phases || cases.features().accounts_for(k))
    return false;
  const std::set<std::string>& samples = cases.sheet().samples(k);
  return std::any_of(samples.begin(), samples.end(),
                     [](const std::string& text) { return phasing_of(text).has_value(); });
}

MeasuredCase read_case(const CaseSheet& cases, Changes changes, std::size_t circuit) {
  MeasuredCase measured{.changes = std::move(changes),
                        .position = cases.sheet().position(cases.row(), 0)};
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    const CaseColumn& column = cases.columns()[k];
    if (column.role == Use::result && !column.key.starts_with('z'))
      add_given_values(cases, k, measured.values);
    if (k == circuit) measured.circuit = row_circuit(cases, k);
    if (counts_phases(cases, k))
      measured.phase_count =
          phasing_of(cases.sheet().text(cases.row(), k)).value_or(Phasing{0}).count;
    if (column.header == "name") measured.label = Phrase::of(cases.sheet().text(cases.row(), k));
  }
  // A Z comes last, since it may be a total beside an R and an X per length.
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    if (cases.columns()[k].key.starts_with('z') && gives_values(cases, k))
      add_given_values(cases, k, measured.values);
  }
  if (measured.label.empty()) measured.label = label_of(measured.changes);
  if (measured.label.empty()) measured.label = worded({"row {0}", "{0}행"}, cases.row().number);
  return measured;
}

/// Ours, or a utility's own; npos if there is none.
std::size_t rating_column(const CaseSheet& cases) {
  static const HeaderMatcher matcher(SheetKind{.keys = {{"max_current", "A"}, {"rating", "A"}}});
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    if (matcher.match(cases.columns()[k].header).is_known()) return k;
  }
  return npos;
}

std::optional<double> row_rating(const CaseSheet& cases, std::size_t k) {
  if (k == npos) return {};
  Node cell = Node::of_text(cases.sheet().number_text(cases.row(), k),
                            cases.sheet().position(cases.row(), k));
  if (cell.text.empty() || cell.text == "-") return {};
  const std::string unit = split_header(cases.columns()[k].header, "A").unit;
  if (parse_number(cell.text)) cell.text += ' ' + (unit.empty() ? "A" : unit);
  Log log;
  check_value(cell, quantity_key("max_current", 1, 1e5, "A", {}), log);
  log.throw_errors();
  return cell.number;
}

void pass_over_rating_columns(const CaseSheet& cases, Log& log) {
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    const CaseColumn& column = cases.columns()[k];
    if (column.role != Use::input || !is_rating_path(column.key)) continue;
    log.given(Given::Kind::column, cases.sheet().position(cases.sheet().header(), k), column.header)
        .pass_over(only_for_ratings);
  }
}

void take_columns(CaseSheet& cases, std::size_t circuit, const TableConditions& conditions,
                  Log& log) {
  std::set<std::string> results;
  for (std::size_t k = 0; k < cases.columns().size(); ++k) {
    const CaseColumn& column = cases.columns()[k];
    const bool is_result = gives_values(cases, k);
    if (is_result || k == circuit || conditions.reads(k) || counts_phases(cases, k))
      cases.sheet().take(k);
    if (!is_result || results.insert(column.key + column.unit).second) continue;
    log.error(cases.sheet().position(cases.sheet().header(), k),
              {"result-twice", "an earlier column gives {0} too", "Remove or rename one of them.",
               "{0}: 앞의 열에도 있다", "둘 가운데 하나를 지우거나 이름을 바꾼다."},
              column.key);
  }
}

/// Adds the flag of each value under `node` that came from one.
void collect_flags(const Node& node, bool conductors_only, std::multiset<std::string>& flags) {
  const Position& at = node.position;
  if (at.source && at.line == 0 && at.source->name.starts_with("--") && node.is_scalar() &&
      (!conductors_only || node.key == "conductor" || node.key == "type")) {
    flags.insert(at.source->name);
  }
  for (const Node& child : node.children) collect_flags(child, conductors_only, flags);
}

void refuse_undone_flags(const MeasuredTable& table, const LineSpec& line) {
  for (const MeasuredCase& row : table.cases) {
    for (const Node& change : row.changes) {
      const std::optional<std::string> flag =
          flag_undone((row.line ? *row.line : line).root, change);
      if (!flag) continue;
      refuse(change,
             {"flag-and-column", "{0} is set both here and by {1}",
              "Leave out {1}, or remove the column.", "{0}: 이 열과 {1} 옵션에서 모두 지정한다",
              "{1} 옵션을 빼거나 이 열을 지운다."},
             change.key, *flag);
    }
  }
}

/// A row that names the given line takes that as it is, with whatever was done to it.
void take_own_lines(std::vector<MeasuredCase>& rows, const std::map<std::string, LineSpec>& named,
                    const LineSpec& given, const Changes& settings, Log& log) {
  const auto& source = given.root.position.source;
  std::map<std::string, std::shared_ptr<const LineSpec>> others;
  for (auto [name, line] : named) {
    const auto& own = line.root.position.source;
    if (own && source && own->text == source->text) continue;
    for (const Node& setting : settings) {
      try {
        set_value(line, setting);
      } catch (const InputError&) {
        refuse(setting,
               {"not-on-every-line", "{0} does not apply to {1}, which a row names",
                "Give it in a column, for the rows that it suits.",
                "{0}: 표의 행에 적힌 선로({1})에는 적용할 수 없다",
                "열을 두어 해당하는 행에만 적는다."},
               setting.key, name);
      }
    }
    others[name] = std::make_shared<const LineSpec>(std::move(line));
  }
  for (MeasuredCase& row : rows) {
    if (!row.changes.empty() && feature_of(row.changes.front()) == Feature::line) {
      row.line_name = row.changes.front().text;
      row.line = others[row.line_name];
      row.changes.erase(row.changes.begin());
    }
  }
  if (std::all_of(rows.begin(), rows.end(), [](const auto& row) { return row.line != nullptr; })) {
    log.warn(Position{.source = source},
             {"line-not-used", "every row of the table names another line, so this one is not used",
              "", "표의 모든 행에 다른 선로가 적혀 있어 이 선로는 쓰지 않았다", ""});
  }
}

}  // namespace

LineSpec line_of_case(const StudySpec& study, const MeasuredCase& measured,
                      const Changes& changes) {
  return measured.line ? StudySpec{.line = *measured.line}.line_with(changes)
                       : study.line_with(changes);
}

std::optional<std::string> flag_undone(const Node& root, const Node& change) {
  // A wire that is removed takes its other values with it, which is no conflict.
  const bool swaps = full_path(change.key).ends_with("_conductor");
  std::multiset<std::string> before;
  collect_flags(root, swaps, before);
  if (before.empty()) return {};
  Node changed = root;
  try {
    apply_change(changed, change);
  } catch (const InputError&) {
    return {};  // It is reported when its row is computed.
  }
  std::multiset<std::string> after;
  collect_flags(changed, swaps, after);
  for (const std::string& flag : before) {
    if (after.count(flag) < before.count(flag)) return flag;
  }
  return {};
}

Text label_of(const Changes& changes) {
  std::string label;
  for (const Node& change : changes) label += (label.empty() ? "" : ", ") + change.text;
  return Phrase::of(label);
}

MeasuredTable read_measured(const std::string& path, const LoadOptions& options,
                            const LineSpec* line, const std::vector<std::string>& varied,
                            const Changes& settings) {
  CaseSheet cases(ByteStream(path, options), {}, line);
  cases.refuse_idle_conductors(built_in_catalog());
  MeasuredTable table;
  Log log;
  const std::size_t circuit = circuit_column(cases, line);
  const TableConditions conditions(cases, options);
  take_columns(cases, circuit, conditions, log);
  // In a table of ours, an empty cell and the rows' lines have already had their effect.
  const bool is_settled = line == nullptr && is_our_table(cases.columns());
  for (std::size_t k = 0; is_settled && k < cases.columns().size(); ++k) {
    if (cases.columns()[k].feature) cases.sheet().take(k);
  }
  const std::size_t rating = line == nullptr ? rating_column(cases) : npos;
  if (rating != npos) cases.sheet().take(rating);
  if (line != nullptr) pass_over_rating_columns(cases, log);
  for (ListedCase listed; cases.next(listed);) {
    log.add(listed.errors);
    std::erase_if(listed.warnings, [&](const Diagnostic& each) {
      const bool is_of_rating = rating != npos && each.code == "ignored-quantity" &&
                                each.arguments.front() == cases.columns()[rating].header;
      return is_of_rating || conditions.answers(each) ||
             (is_settled && each.code == empty_cell.code);
    });
    log.add(listed.warnings);
    logging(log, [&] {
      MeasuredCase measured = read_case(cases, std::move(listed.changes), circuit);
      if (measured.values.empty()) {
        log.warn(measured.position,
                 {"no-values", "row {0} gives no value, so it is left out", "",
                  "{0}행은 값이 없어 제외하였다", ""},
                 listed.row);
      } else {
        measured.rating_a = row_rating(cases, rating);
        measured.conditions = conditions.of(measured);
        table.cases.push_back(std::move(measured));
      }
    });
  }
  log.throw_errors();
  if (table.cases.empty()) {
    refuse(position_named(path),
           {"no-results", "it gives no impedances",
            R"x(Add columns such as "R1 (%/km)" or "x0_ohm_per_km".)x", "임피던스 값이 없다",
            R"x("R1 (%/km)"이나 "x0_ohm_per_km" 같은 열을 추가한다.)x"});
  }
  conditions.complete(table.cases, log);
  if (line != nullptr) {
    if (const auto named = cases.features().lines())
      take_own_lines(table.cases, *named, *line, settings, log);
    for (MeasuredCase& row : table.cases)
      follow_conditions(row, row.line ? *row.line : *line, varied, log);
    refuse_undone_flags(table, *line);
  }
  table.warnings = log.warnings();
  return table;
}

}  // namespace lineconst
