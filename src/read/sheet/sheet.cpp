#include "read/sheet/sheet.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "base/workbook_path.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_samples = 6;

/// "Temp" is a temperature only over numbers, and "F" a frequency only with a unit to show for it.
bool means_something_else(const SheetColumn& column) {
  if (!column.loose || !column.measured || !column.unit.empty()) return false;
  const bool is_letter = characters_of(column.name).size() == 1;
  const auto is_value = [&](const std::string& text) {
    return std::any_of(text.begin(), text.end(), is_digit) &&
           (!is_letter || (is_digit(text.front()) && !parse_number(text)));
  };
  return !column.samples.empty() &&
         std::none_of(column.samples.begin(), column.samples.end(), is_value);
}

}  // namespace

void refuse_old_workbook(const ByteStream& bytes) {
  if (bytes.peek().starts_with("\xD0\xCF\x11\xE0")) {
    refuse(position_named(bytes.name()),
           {"old-workbook", "it is an xls workbook, or has a password",
            "Save it as xlsx or CSV, without a password.", "xls 통합 문서이거나 암호가 걸려 있다",
            "암호 없이 xlsx나 CSV로 저장한다."});
  }
}

Sheet::Sheet(std::string file, RowSource source)
    : file_(std::move(file)), source_(std::move(source)), numerals_(source_.separator) {}

Sheet Sheet::open(ByteStream bytes, SheetKind kind, Log& log, const std::string& tab) {
  const std::string file = bytes.name();
  refuse_old_workbook(bytes);
  const std::string own_tab = split_workbook_path(file).tab;
  if (!own_tab.empty() && !tab.empty()) {
    refuse(position_named(file),
           {"sheet-twice", "both its name and --sheet pick a sheet", "Leave one out.",
            "파일 이름과 --sheet 옵션이 모두 시트를 지정한다", "하나를 뺀다."});
  }
  const std::string& picked = tab.empty() ? own_tab : tab;
  const HeaderMatcher matcher(std::move(kind));
  std::optional<Sheet> sheet;
  if (bytes.peek().starts_with("PK\3\4")) {
    sheet = open_workbook(std::move(bytes), matcher, picked, log);
  } else {
    if (!picked.empty()) {
      log.given(Given::Kind::key, position_named(tab.empty() ? file : "--sheet"), picked)
          .pass_over(
              worded({"the file is text, and has no sheets", "텍스트 파일이어서 시트가 없다"}));
    }
    sheet = Sheet(file, csv_rows(std::move(bytes), [&](std::string_view text) {
                    return matcher.match(text).fit != HeaderMatch::Fit::none;
                  }));
    if (!sheet->find_header(matcher) && sheet->fault_.empty()) sheet.reset();
  }
  if (!sheet) {
    refuse(position_named(file),
           {"no-header", "none of its first {0} rows is a header",
            "Name the columns in one row, as in {1}. Text needs commas, semicolons or tabs.",
            "처음 {0}행 안에 머리글이 없다",
            "한 행에 열 이름을 적는다(예: {1}). 텍스트는 쉼표, 세미콜론 또는 탭으로 나눈다."},
           rows_searched, matcher.kind().example);
  }
  if (!sheet->fault_.empty()) throw InputError(sheet->fault_);
  sheet->report_header(matcher, log);
  return std::move(*sheet);
}

bool Sheet::read(SheetRow& row) const {
  const auto holds = [](const SheetCell& cell) { return !cell.text.empty(); };
  while (source_.next(row)) {
    if (std::any_of(row.cells.begin(), row.cells.end(), holds)) return true;
  }
  return false;
}

bool Sheet::find_header(const HeaderMatcher& matcher) {
  try {
    for (SheetRow row; ahead_.size() < rows_searched && read(row);) ahead_.push_back(row);
  } catch (const InputError& error) {
    fault_ = error.diagnostics();  // It matters only if this sheet is the one to read.
  }
  std::optional<HeaderRows> found = take_header(ahead_, matcher);
  if (!found) return false;
  header_ = std::move(found->header);
  above_ = std::move(found->above);
  upper_ = std::move(found->upper);
  add_columns(header_.cells.size());
  match_columns(matcher);
  for (const SheetRow& row : ahead_) {
    if (repeats_header(row) || is_row_of_totals(row, columns_) || is_footnote(row)) continue;
    for (std::size_t k = 0; k < row.cells.size(); ++k) add_sample(row, k);
  }
  for (SheetColumn& column : columns_) {
    if (means_something_else(column)) column.key.clear();
  }
  return true;
}

/// As at the top of each printed page.
bool Sheet::repeats_header(const SheetRow& row) const {
  bool has_key = false;
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    if (row.at(k).text != header_.at(k).text) return false;
    has_key = has_key || !columns_[k].key.empty();
  }
  return has_key;
}

void Sheet::add_columns(std::size_t count) {
  if (header_.cells.size() < count) header_.cells.resize(count);
  for (std::size_t k = columns_.size(); k < count; ++k) {
    const std::string& written = header_.cells[k].text;
    columns_.push_back(
        {.header = written.empty() ? "column " + column_letters(k) : printable(written)});
    marks_.emplace_back();
  }
}

void Sheet::match_columns(const HeaderMatcher& matcher) {
  std::vector<HeaderMatch> matches;
  std::map<std::string, HeaderMatch::Fit> best;
  for (const SheetCell& cell : header_.cells) {
    const HeaderMatch& match = matches.emplace_back(matcher.match(cell.text));
    best[match.key] = std::max(best[match.key], match.fit);
  }
  for (std::size_t k = 0; k < matches.size(); ++k) {
    const HeaderMatch& match = matches[k];
    if (match.fit < best[match.key]) continue;
    if (!match.is_known()) {
      marks_[k].slip = match.key;
      continue;
    }
    SheetColumn& column = columns_[k];
    column.key = match.key;
    column.name = match.name;
    column.unit = match.unit;
    column.conditions = match.conditions;
    column.measured = !match.units.empty();
    column.loose = match.fit == HeaderMatch::Fit::loose;
  }
}

void Sheet::report_titles(const HeaderMatcher& matcher, Log& log) {
  // A record's title may say anything of its test, and a header's upper row has its own units.
  for (const SheetRow& row : above_) {
    if (matcher.kind().marks_header) break;
    for (StatedFigure& figure : figures_in(row, origin_)) {
      if (figure.suits_title) {
        figure.value.given = log.given(Given::Kind::title, figure.value, figure.value.text);
      }
      title_figures_.push_back(std::move(figure));
    }
  }
  for (StatedFigure& figure : figures_in(upper_, origin_))
    title_figures_.push_back(std::move(figure));
  // "Earth resistivity: 300" above the header looks as if it counted.
  static const HeaderMatcher conditions(
      {.keys = {{"earth.resistivity"}, {"frequency"}, {"temperature"}, {"base.power"}}});
  for (const SheetRow& row : above_) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const auto is_here = [&](const StatedFigure& figure) {
        const Position& at = figure.value.position;
        return figure.suits_title && at.cell_row == row.number &&
               at.cell_column == static_cast<int>(k) + 1;
      };
      if (std::any_of(title_figures_.begin(), title_figures_.end(), is_here)) continue;
      const std::string& written = row.cells[k].text;
      const std::string name = written.substr(0, written.find_first_of(":="));
      const HeaderMatch match = matcher.match(name);
      const bool is_key = match.is_known() && !match.key.empty() && !match.key.ends_with("name");
      if (!is_key &&
          (matcher.kind().marks_header || conditions.match(name).fit != HeaderMatch::Fit::firm))
        continue;
      (void)log.given(Given::Kind::title, position(row, k), written);
    }
  }
}

void Sheet::report_header(const HeaderMatcher& matcher, Log& log) {
  report_titles(matcher, log);
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    (void)text(header_, k);
    enter(k, log);
    if (marks_[k].slip.empty()) continue;
    log.error(position(header_, k), near_header, columns_[k].header,
              worded({R"(Did you mean "{0}"?)", "비슷한 이름: “{0}”."}, marks_[k].slip));
  }
}

/// Whether the cell is one.
bool Sheet::add_sample(const SheetRow& row, std::size_t column) {
  const std::string& written = row.cells[column].text;
  // Text that lies beyond its header is for check_width; a workbook's row ends at its last value.
  if (written.empty() || (is_text() && column >= columns_.size())) return false;
  add_columns(column + 1);
  std::set<std::string>& texts = columns_[column].samples;
  return texts.size() < most_samples && texts.insert(written).second;
}

void Sheet::enter(std::size_t column, Log& log) {
  Marks& marks = marks_[column];
  if (marks.given || marks.state != Marks::State::open || !has_values(column) ||
      is_remark(columns_[column].header)) {
    return;
  }
  marks.given = log.given(Given::Kind::column, position(header_, column), columns_[column].header);
}

void Sheet::pass_on(std::size_t column) {
  Marks& marks = marks_.at(column);
  marks.state = std::max(marks.state, Marks::State::passed);
  if (marks.given) marks.given->use();
}

void Sheet::take(std::size_t column) {
  pass_on(column);
  marks_[column].state = Marks::State::taken;
}

void Sheet::check_taken(Log& log) const {
  std::map<std::string_view, std::size_t> firsts;
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    if (marks_[k].state != Marks::State::taken || columns_[k].key.empty()) continue;
    const auto [first, added] = firsts.emplace(columns_[k].key, k);
    if (added) continue;
    log.error(
        position(header_, k),
        {"column-twice", R"(columns {0} and {1} both set {2}: "{3}" and "{4}")",
         "Remove or rename one of them.", "{0}열과 {1}열이 모두 {2} 항목을 지정한다: “{3}”, “{4}”",
         "둘 가운데 하나를 지우거나 이름을 바꾼다."},
        column_letters(first->second), column_letters(k), first->first,
        columns_[first->second].header, columns_[k].header);
  }
}

void Sheet::check_guard(const Guard& guard, std::size_t column) const {
  const SheetColumn& found = columns_[column];
  if (marks_[column].state == Marks::State::taken || found.key == "case_name" ||
      is_listed(found.header, "name")) {
    return;
  }
  std::vector<std::string> telling;
  std::copy_if(found.samples.begin(), found.samples.end(), std::back_inserter(telling),
               guard.tells);
  // One feeder among many may happen to be called Hawk.
  if (telling.empty() || 2 * telling.size() < found.samples.size() - found.samples.count("-"))
    return;
  refuse(position(header_, column), guard.message, found.header, telling.front());
}

void Sheet::refuse_untaken(CellTest tells, const Message& message) {
  guards_.push_back({std::move(tells), message});
  for (std::size_t k = 0; k < columns_.size(); ++k) check_guard(guards_.back(), k);
}

void Sheet::expect_numbers(std::size_t column) {
  for (const SheetRow& row : ahead_) {
    if (row.at(column).kind == SheetCell::Kind::text) numerals_.learn(row.at(column).text);
  }
}

void Sheet::leave_out(const SheetRow& row, Log& log) {
  log.warn(position(row, 0), note_row, row.number);
  if (notes_.size() < rows_searched) notes_.push_back(row);
}

bool Sheet::next(SheetRow& row, Log& log) {
  for (;;) {
    if (!ahead_.empty()) {
      row = std::move(ahead_.front());
      ahead_.pop_front();
    } else if (!read(row)) {
      return false;
    }
    if (repeats_header(row)) continue;
    if (!is_row_of_totals(row, columns_) && !is_footnote(row)) break;
    leave_out(row, log);
  }
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (!add_sample(row, k)) continue;
    enter(k, log);
    for (const Guard& guard : guards_) check_guard(guard, k);
  }
  return true;
}

void Sheet::check_width(const SheetRow& row) const {
  if (!is_text()) return;
  for (std::size_t k = header_.cells.size(); k < row.cells.size(); ++k) {
    if (row.cells[k].text.empty()) continue;
    refuse(position(row, k),
           {"beyond-header", R"("{0}" lies beyond the header's {1} columns)",
            "Put quotes round a text or a number that holds the separator, or add a header.",
            "“{0}”: 머리글의 {1}개 열 밖에 있다",
            "구분자가 든 글이나 숫자는 따옴표로 묶거나, 머리글을 추가한다."},
           row.cells[k].words(), header_.cells.size());
  }
}

std::string_view Sheet::text(const SheetRow& row, std::size_t column) const {
  const SheetCell& cell = row.at(column);
  if (cell.kind == SheetCell::Kind::fault) {
    refuse(position(row, column),
           {"no-value", "the cell holds {0}",
            "Type its value, or mend it in a spreadsheet program and save the file again.",
            "셀에 {0}이(가) 들어 있다",
            "값을 직접 입력하거나, 스프레드시트에서 고친 뒤 다시 저장한다."},
           cell.words());
  }
  // An apostrophe in front keeps a spreadsheet from reading a number or a formula.
  const std::string_view text = cell.text;
  const bool guarded = text.starts_with('\'') && text.find_first_of("=+-@0123456789") == 1;
  return text.substr(guarded ? 1 : 0);
}

std::string Sheet::number_text(const SheetRow& row, std::size_t column) const {
  const std::string_view typed = text(row, column);
  if (row.at(column).kind == SheetCell::Kind::number) return std::string(typed);
  if (std::optional<std::string> plain = numerals_.plain(typed)) return std::move(*plain);
  refuse(position(row, column),
         {"two-readings", R"(the mark in "{0}" may set off decimals or thousands)",
          "Write thousands without a mark, or decimals with one digit more.",
          "“{0}”: 구분 기호가 소수점인지 천 단위 구분인지 알 수 없다",
          "천 단위는 나누지 않고, 소수는 한 자리를 더 적는다."},
         typed);
}

}  // namespace lineconst
