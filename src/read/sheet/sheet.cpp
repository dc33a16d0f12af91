#include "read/sheet/sheet.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "read/sheet/workbook.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_samples = 6;

/// The unit that a cell below a header gives, if that is all it holds.
std::string unit_in(const std::string& text) {
  const Header parts = split_header(text);
  if (parts.name.empty()) return parts.unit;
  const bool letter = text.size() == 1 && text != "m";  // "A" is more likely a name.
  return text.starts_with('%') || (!letter && dimension_of(text)) ? text : "";
}

/// Whether `below` goes on with the header: it has units or headers, and no value under a header.
bool continues(const SheetRow& header, const SheetRow& below, const HeaderTest& is_known) {
  bool adds = false;
  for (std::size_t k = 0; k < below.cells.size(); ++k) {
    const std::string& text = below.cells[k].text;
    const std::string& above = header.at(k).text;
    if (text.empty() || text == "-") continue;
    if (!is_known(above)) {
      adds = adds || is_known(text);
    } else if (text == above || !unit_in(text).empty()) {
      adds = true;
    } else {
      return false;
    }
  }
  return adds && below.number == header.number + 1;
}

void join(SheetRow& header, const SheetRow& below) {
  header.cells.resize(std::max(header.cells.size(), below.cells.size()));
  for (std::size_t k = 0; k < below.cells.size(); ++k) {
    const std::string unit = unit_in(below.cells[k].text);
    if (!unit.empty()) {
      if (split_header(header.cells[k].text).unit != unit)
        header.cells[k].text += " (" + unit + ")";
    } else if (!below.cells[k].text.empty() && below.cells[k].text != "-") {
      header.cells[k] = below.cells[k];
    }
  }
}

/// "Earth resistivity: 300" above the header looks as if it counted.
void warn_of_settings(const std::string& file, const SheetRow& row, const HeaderTest& is_known,
                      Log& log) {
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    const std::string& text = row.cells[k].text;
    if (!is_known(text.substr(0, text.find_first_of(":=")))) continue;
    log.warn(cell_position(file, row.number, k),
             {"above-header", R"("{0}" stands above the header, so it sets nothing)",
              "If it should, give it a column.", "“{0}”: 머리글 위에 있어 아무 값도 정하지 않는다",
              "값을 정하려면 열을 따로 둔다."},
             text);
  }
}

}  // namespace

Header split_header(std::string_view text) {
  const std::string plain = replaced(replaced(printable(std::string(text)), "（", "("), "）", ")");
  const bool bracketed = plain.ends_with(')') || plain.ends_with(']');
  const std::size_t open = bracketed ? plain.rfind(plain.back() == ')' ? '(' : '[') : plain.size();
  if (open >= plain.size()) return {.name = std::string(trimmed(plain))};
  return {.name = std::string(trimmed(plain.substr(0, open))),
          .unit = std::string(trimmed(plain.substr(open + 1, plain.size() - open - 2)))};
}

std::string header_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '.' || c == '-' || c == '_'; });
  return key;
}

Sheet::Sheet(std::string file, RowSource source)
    : file_(std::move(file)), source_(std::move(source)), numerals_(source_.separator) {}

Sheet Sheet::open(ByteStream bytes, const SheetRequest& request, Log& log) {
  const std::string file = bytes.name();
  if (bytes.peek().starts_with("\xD0\xCF\x11\xE0")) {
    refuse(position_named(file),
           {"old-workbook", "it is an xls workbook, or has a password",
            "Save it as xlsx or CSV, without a password.", "xls 통합 문서이거나 암호가 걸려 있다",
            "암호 없이 xlsx나 CSV로 저장한다."});
  }
  if (bytes.peek().starts_with("PK\3\4")) {
    if (auto sheet = open_workbook(std::move(bytes), request, log)) return std::move(*sheet);
  } else {
    Sheet sheet(file, csv_rows(std::move(bytes), request.is_known));
    if (sheet.find_header(request.is_known, log)) return sheet;
  }
  refuse(position_named(file),
         {"no-header", "none of its first {0} rows is a header",
          "Name the columns in one row, as in {1}. Text needs commas, semicolons or tabs.",
          "처음 {0}행 안에 머리글이 없다",
          "한 행에 열 이름을 적는다(예: {1}). 텍스트는 쉼표, 세미콜론 또는 탭으로 나눈다."},
         rows_searched, request.example);
}

std::optional<Sheet> Sheet::open_workbook(ByteStream bytes, const SheetRequest& request, Log& log) {
  const std::string file = bytes.name();
  const Workbook book(file, bytes.all());
  std::optional<Sheet> found;
  std::vector<std::string> names;
  std::vector<std::string> with_header;
  for (const Workbook::Tab& tab : book.tabs()) {
    names.push_back(tab.name);
    if (request.tab.empty() ? tab.hidden : lower_case(tab.name) != lower_case(request.tab))
      continue;
    Sheet sheet(file, book.rows(tab));
    Log unheard;
    const bool has_header = sheet.find_header(request.is_known, found ? unheard : log);
    if (!request.tab.empty()) return has_header ? std::optional(std::move(sheet)) : std::nullopt;
    // The second sheet of our own workbooks names inputs, but lists no cases.
    if (has_header && (!found || !is_one_of(tab.name, {"Assumptions", "계산 조건"})))
      with_header.push_back(tab.name);
    if (has_header && !found) found = std::move(sheet);
  }
  if (!request.tab.empty()) {
    refuse(position_named(file),
           {"no-such-sheet", R"(it has no sheet "{0}")", "It has {1}.", "“{0}” 시트가 없다",
            "있는 시트: {1}."},
           request.tab, joined(names, ", "));
  }
  if (with_header.size() > 1) {
    log.warn(position_named(file),
             {"several-sheets", R"(of the sheets {0}, only "{1}" is read)",
              "Pick another with --sheet, or move it to the front.",
              "시트 {0} 가운데 “{1}”만 읽는다", "다른 시트는 --sheet로 고르거나 맨 앞으로 옮긴다."},
             joined(with_header, ", "), with_header.front());
  }
  return found;
}

bool Sheet::read(SheetRow& row) const {
  const auto holds = [](const SheetCell& cell) { return !cell.text.empty(); };
  while (source_.next(row)) {
    if (std::any_of(row.cells.begin(), row.cells.end(), holds)) return true;
  }
  return false;
}

bool Sheet::find_header(const HeaderTest& is_known, Log& log) {
  std::size_t best = 0;
  std::size_t most = 0;
  for (SheetRow row; ahead_.size() < rows_searched && read(row); ahead_.push_back(row)) {
    const std::size_t known = known_headers(row, is_known);
    if (known <= most) continue;
    most = known;
    best = ahead_.size();
  }
  if (most == 0) return false;
  if (best > 0 && known_headers(ahead_[best - 1], is_known) > 0 &&
      continues(ahead_[best - 1], ahead_[best], is_known)) {
    --best;
  }
  for (; best > 0; --best, ahead_.pop_front()) {
    warn_of_settings(file_, ahead_.front(), is_known, log);
  }
  header_ = ahead_.front();
  ahead_.pop_front();
  for (; !ahead_.empty() && continues(header_, ahead_.front(), is_known); ahead_.pop_front()) {
    join(header_, ahead_.front());
    header_.number = ahead_.front().number;
  }
  for (const SheetRow& row : ahead_) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const std::string& text = row.cells[k].text;
      if (!text.empty() && filled_[k].size() < most_samples) filled_[k].insert(text);
    }
  }
  // A workbook's row ends at its last value, so a column with no header is still a column.
  if (!is_text() && !filled_.empty()) {
    header_.cells.resize(std::max(header_.cells.size(), filled_.rbegin()->first + 1));
  }
  return true;
}

void Sheet::expect_numbers(std::size_t column) {
  for (const SheetRow& row : ahead_) {
    if (row.at(column).kind == SheetCell::Kind::text) numerals_.learn(row.at(column).text);
  }
}

bool Sheet::next(SheetRow& row) {
  if (ahead_.empty()) return read(row);
  row = std::move(ahead_.front());
  ahead_.pop_front();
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
