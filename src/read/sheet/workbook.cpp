#include "read/sheet/workbook.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <chrono>

#include "base/log.hpp"
#include "read/sheet/xml.hpp"

namespace lineconst {
namespace {

struct Link {
  std::string id{};
  std::string type{};
  std::string part{};
};

/// The parts that a part refers to; the empty name stands for the package.
std::vector<Link> links_of(const std::string& file, const ZipReader& zip, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string xml =
      zip.unpack(folder + "_rels/" + part.substr(folder.size()) + ".rels").value_or("");
  std::vector<Link> links;
  XmlScanner scanner(file, xml, "Relationship");
  while (const XmlElement link = scanner.next()) {
    const std::string target(link.attribute("Target"));
    const std::string_view type = link.attribute("Type");
    links.push_back({.id = std::string(link.attribute("Id")),
                     .type = std::string(type.substr(type.rfind('/') + 1)),
                     .part = target.starts_with('/') ? target.substr(1) : folder + target});
  }
  return links;
}

std::string part_of_type(const std::vector<Link>& links, std::string_view type) {
  for (const Link& link : links) {
    if (link.type == type) return link.part;
  }
  return {};
}

/// Quoted, bracketed and escaped characters of a format are only shown.
NumberStyle style_of_code(std::string_view code) {
  std::string active;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '[' ? ']' : '"', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      active += code[i];
    }
  }
  if (active.find('%') != std::string::npos) return NumberStyle::percent;
  return active.find_first_of("yYdDmM") != std::string::npos ? NumberStyle::date
                                                             : NumberStyle::plain;
}

/// The formats that need no declaration; 27 to 36 and 50 to 58 are East Asian dates.
NumberStyle built_in_style(double id) {
  if (id == 9 || id == 10) return NumberStyle::percent;
  const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                    (id >= 50 && id <= 58);
  return date ? NumberStyle::date : NumberStyle::plain;
}

std::vector<NumberStyle> read_styles(const std::string& file, const std::string& xml) {
  std::map<std::string, NumberStyle> declared;
  XmlScanner codes(file, xml, "numFmts");
  for (XmlElement code = codes.next().child("numFmt"); code; code = code.next()) {
    declared[std::string(code.attribute("numFmtId"))] = style_of_code(code.attribute("formatCode"));
  }
  std::vector<NumberStyle> styles;
  XmlScanner formats(file, xml, "cellXfs");
  for (XmlElement format = formats.next().child("xf"); format; format = format.next()) {
    const std::string id(format.attribute("numFmtId"));
    styles.push_back(declared.contains(id) ? declared[id]
                                           : built_in_style(parse_number(id).value_or(0.0)));
  }
  return styles;
}

template <typename Integer>
std::optional<Integer> integer_of(std::string_view text, int base = 10) {
  Integer value = 0;
  const char* const first = text.data();  // NOLINT(*-stringview-data-usage): the end is given.
  const auto [end, error] = std::from_chars(first, first + text.size(), value, base);
  return error == std::errc() && end == first + text.size() ? std::optional(value) : std::nullopt;
}

/// "_x000D_" stands for a character that XML cannot hold. Bytes that are not UTF-8 are dropped.
std::string unescaped(std::string_view text) {
  using boost::locale::conv::utf_to_utf;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view escape = text.substr(i, 7);
    const bool escaped = escape.size() == 7 && escape.starts_with("_x") && escape.back() == '_';
    if (const auto code = escaped ? integer_of<unsigned>(escape.substr(2, 4), 16) : std::nullopt) {
      plain += utf_to_utf<char>(std::u32string(1, static_cast<char32_t>(*code)));
      i += 6;
    } else {
      plain += text[i];
    }
  }
  return utf_to_utf<char>(plain);
}

/// A shared or inline string: its runs joined, without its phonetic guides.
std::string string_of(const XmlElement& item) {
  std::string text(item.child("t").text());
  for (XmlElement run = item.child("r"); run; run = run.next()) {
    // rapidxml drops a text that is only blanks.
    const std::string_view part = run.child("t").text();
    text += part.empty() && !run.child("t").attribute("space").empty() ? " " : part;
  }
  return unescaped(text);
}

struct Address {
  int row = 0;
  std::size_t column = 0;
};

std::optional<Address> address_of(std::string_view name) {
  const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (letters == 0 || letters > 3) return {};
  std::size_t column = 0;
  for (const char c : name.substr(0, letters)) {
    column = (26 * column) + static_cast<std::size_t>(c - 'A' + 1);
  }
  const std::optional<int> row = integer_of<int>(name.substr(letters));
  return row ? std::optional(Address{.row = *row, .column = column - 1}) : std::nullopt;
}

std::string date_text(double serial, bool from_1904) {
  using namespace std::chrono;
  const sys_days origin = from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / 30;
  const year_month_day date(origin + days(static_cast<int>(std::clamp(serial, 0.0, 2.9e6))));
  return filled("{0}-{1:0>2}-{2:0>2}", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

/// As the user sees it: a cell that shows 19 % holds 0.19, and a date is no quantity.
SheetCell number_cell(double value, const XmlElement& cell, const CellTables& tables) {
  const std::size_t index = integer_of<std::size_t>(cell.attribute("s")).value_or(0);
  const NumberStyle style = index < tables.styles.size() ? tables.styles[index] : NumberStyle{};
  if (style == NumberStyle::date) return {.text = date_text(value, tables.from_1904)};
  return {.text = style == NumberStyle::percent ? significant_text(100.0 * value, 15) + "%"
                                                : exact_text(value),
          .kind = SheetCell::Kind::number};
}

SheetCell read_cell(const XmlElement& cell, const CellTables& tables) {
  const std::string_view type = cell.attribute("t");
  const std::string_view value = cell.child("v").text();
  if (type == "inlineStr") return {.text = string_of(cell.child("is"))};
  if (value.empty()) {
    if (!cell.child("f") || (type == "str" && cell.child("v"))) return {};
    return SheetCell::of_fault(worded({"a formula with no stored value", "저장된 값이 없는 수식"}));
  }
  if (type == "e")
    return SheetCell::of_fault(worded({"the error {0}", "오류 {0}"}, unescaped(value)));
  if (type == "b") return {.text = value == "1" || value == "true" ? "true" : "false"};
  if (type == "s") {
    const std::size_t index = integer_of<std::size_t>(value).value_or(SIZE_MAX);
    if (index < tables.strings.size()) return {.text = tables.strings[index]};
    return SheetCell::of_fault(
        worded({"a text that the workbook has lost", "통합 문서에서 유실된 문자열"}));
  }
  const std::optional<double> number = type == "str" ? std::nullopt : parse_number(value);
  return number ? number_cell(*number, cell, tables) : SheetCell{.text = unescaped(value)};
}

struct Merge {
  Address first{};
  Address last{};
  SheetCell cell{};
};

/// The topmost is last.
std::vector<Merge> read_merges(const std::string& file, std::string_view xml) {
  std::vector<Merge> merges;
  XmlScanner scanner(file, xml, "mergeCell");
  while (const XmlElement merge = scanner.next()) {
    const std::string_view range = merge.attribute("ref");
    const auto first = address_of(range.substr(0, range.find(':')));
    const auto last = address_of(range.substr(range.find(':') + 1));
    if (first && last) merges.push_back({.first = *first, .last = *last});
  }
  std::sort(merges.begin(), merges.end(),
            [](const Merge& a, const Merge& b) { return a.first.row > b.first.row; });
  return merges;
}

class XlsxRows {
 public:
  XlsxRows(const std::string& file, std::string xml, std::shared_ptr<const CellTables> tables)
      : file_(file),
        xml_(std::move(xml)),
        tables_(std::move(tables)),
        scanner_(file, xml_, "row"),
        coming_(read_merges(file, xml_)) {}

  bool next(SheetRow& row) {
    const XmlElement element = scanner_.next();
    if (!element) return false;
    number_ = integer_of<int>(element.attribute("r")).value_or(number_ + 1);
    if (number_ < 1 || number_ > 1 << 24)
      refuse_damaged_workbook(file_, {"a row's number is wrong", "행 번호가 잘못되었다"});
    row.number = number_;
    row.cells.clear();
    std::size_t column = 0;
    for (XmlElement cell = element.child("c"); cell; cell = cell.next(), ++column) {
      if (const auto address = address_of(cell.attribute("r"))) column = address->column;
      SheetCell value = read_cell(cell, *tables_);
      clean(value.text);
      if (!value.text.empty()) put(row, column, std::move(value));
    }
    fill_merges(row);
    return true;
  }

  [[nodiscard]] double progress() const { return scanner_.progress(); }

 private:
  void put(SheetRow& row, std::size_t column, SheetCell cell) const {
    if (column >= most_sheet_columns) {
      refuse(cell_position(file_, row.number, column),
             {"too-wide", "row {0} has more than {1} columns", "Clear this cell.",
              "{0}행의 열이 {1}개를 넘는다", "이 셀을 지운다."},
             row.number, most_sheet_columns);
    }
    if (row.cells.size() <= column) row.cells.resize(column + 1);
    row.cells[column] = std::move(cell);
  }

  void fill_merges(SheetRow& row) {
    for (; !coming_.empty() && coming_.back().first.row <= row.number; coming_.pop_back()) {
      Merge& merge = coming_.back();
      merge.cell = row.at(merge.first.column);
      // What stands alone across three columns or more is a title or a footnote.
      const bool banner = row.cells.size() == 1 && merge.last.column >= merge.first.column + 2;
      if (merge.first.row == row.number && !banner && !merge.cell.text.empty()) {
        open_.push_back(std::move(merge));
      }
    }
    std::erase_if(open_, [&](const Merge& merge) { return merge.last.row < row.number; });
    if (open_.size() > most_sheet_columns)
      refuse_damaged_workbook(file_, {"merged cells overlap", "병합된 셀이 서로 겹친다"});
    for (const Merge& merge : open_) {
      const std::size_t end = std::min(merge.last.column + 1, most_sheet_columns);
      for (std::size_t k = merge.first.column; k < end; ++k) put(row, k, merge.cell);
    }
  }

  std::string file_;
  std::string xml_;
  std::shared_ptr<const CellTables> tables_;
  XmlScanner scanner_;
  std::vector<Merge> coming_;
  std::vector<Merge> open_;
  int number_ = 0;
};

}  // namespace

Workbook::Workbook(const std::string& file, std::string bytes)
    : file_(file), zip_(file, std::move(bytes)) {
  const std::string main = part_of_type(links_of(file, zip_, ""), "officeDocument");
  const std::string book = main.ends_with(".xml") ? zip_.unpack(main).value_or("") : "";
  const std::vector<Link> links = links_of(file, zip_, main);
  XmlScanner sheets(file, book, "sheet");
  while (const XmlElement sheet = sheets.next()) {
    const std::string_view state = sheet.attribute("state");
    for (const Link& link : links) {
      if (link.id != sheet.attribute("id") || link.type != "worksheet") continue;
      tabs_.push_back({.name = std::string(sheet.attribute("name")),
                       .part = link.part,
                       .hidden = !state.empty() && state != "visible"});
      break;
    }
  }
  if (tabs_.empty())
    refuse_damaged_workbook(file, {"it has no worksheet, or is ods or xlsb",
                                   "워크시트가 없거나 ods 또는 xlsb 파일이다"});

  XmlScanner properties(file, book, "workbookPr");
  const std::string_view from_1904 = properties.next().attribute("date1904");
  tables_->from_1904 = from_1904 == "1" || from_1904 == "true";
  tables_->styles = read_styles(file, zip_.unpack(part_of_type(links, "styles")).value_or(""));
  const std::string shared = zip_.unpack(part_of_type(links, "sharedStrings")).value_or("");
  XmlScanner strings(file, shared, "si");
  while (const XmlElement item = strings.next()) tables_->strings.push_back(string_of(item));
}

RowSource Workbook::rows(const Tab& tab) const {
  std::optional<std::string> xml = zip_.unpack(tab.part);
  if (!xml)
    refuse_damaged_workbook(
        file_, worded({R"(the sheet "{0}" is missing)", "“{0}” 시트가 빠져 있다"}, tab.name));
  const auto reader = std::make_shared<XlsxRows>(file_, std::move(*xml), tables_);
  return {.next = [reader](SheetRow& row) { return reader->next(row); },
          .progress = [reader] { return reader->progress(); }};
}

}  // namespace lineconst
