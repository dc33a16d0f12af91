#include "read/sheet/workbook.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>

#include "base/log.hpp"
#include "read/sheet/xml.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_workbook_columns = 16384;  // To XFD.
constexpr Phrase never_calculated{"a formula that was never calculated",
                                  "계산되지 않은 채 저장된 수식"};

struct Link {
  std::string id{};
  std::string type{};
  std::string part{};
};

bool is_set(std::string_view flag) { return flag == "1" || flag == "true"; }

std::string xml_of(const std::string& file, const ZipReader& zip, const std::string& part) {
  return without_alternatives(file, zip.unpack(part).value_or(""));
}

/// A target is a relative reference, which may hold "." and ".." (ECMA-376 Part 2).
std::string part_at(const std::string& folder, std::string_view reference) {
  const std::string target = replaced(std::string(reference), "\\", "/");
  std::vector<std::string> steps;
  for (const std::string& step : split(target.starts_with('/') ? target : folder + target, '/')) {
    if (step == "..") {
      if (!steps.empty()) steps.pop_back();
    } else if (!step.empty() && step != ".") {
      steps.push_back(step);
    }
  }
  return joined(steps, "/");
}

/// The parts that a part refers to; the empty name stands for the package.
std::vector<Link> links_of(const std::string& file, const ZipReader& zip, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string xml =
      xml_of(file, zip, folder + "_rels/" + part.substr(folder.size()) + ".rels");
  std::vector<Link> links;
  XmlScanner scanner(file, xml, "Relationship");
  while (const XmlElement link = scanner.next()) {
    const std::string_view type = link.attribute("Type");
    links.push_back({.id = std::string(link.attribute("Id")),
                     .type = std::string(type.substr(type.rfind('/') + 1)),
                     .part = part_at(folder, link.attribute("Target"))});
  }
  return links;
}

std::string part_of_type(const std::vector<Link>& links, std::string_view type) {
  for (const Link& link : links) {
    if (link.type == type) return link.part;
  }
  return {};
}

template <typename Integer>
std::optional<Integer> integer_of(std::string_view text, int base = 10) {
  Integer value = 0;
  const char* const first = text.data();  // NOLINT(*-stringview-data-usage): the end is given.
  const auto [end, error] = std::from_chars(first, first + text.size(), value, base);
  return error == std::errc() && end == first + text.size() ? std::optional(value) : std::nullopt;
}

std::vector<CellFormat> read_formats(const std::string& file, const std::string& xml) {
  const auto id_of = [](const XmlElement& element) {
    return integer_of<unsigned>(element.attribute("numFmtId")).value_or(0);
  };
  std::map<unsigned, CellFormat> declared;
  XmlScanner codes(file, xml, "numFmts");
  for (XmlElement code = codes.next().child("numFmt"); code; code = code.next()) {
    declared[id_of(code)] = format_of_code(code.attribute("formatCode"));
  }
  std::vector<CellFormat> formats;
  XmlScanner styles(file, xml, "cellXfs");
  for (XmlElement style = styles.next().child("xf"); style; style = style.next()) {
    const unsigned id = id_of(style);
    formats.push_back(declared.contains(id) ? declared[id] : built_in_format(id));
  }
  return formats;
}

/// Whether `calcPr` or `sheetCalcPr` says that the stored values of formulas are not their results.
bool is_uncalculated(const std::string& file, std::string_view xml, std::string_view name) {
  if (xml.find(name) == npos) return false;
  XmlScanner scanner(file, xml, name);
  const XmlElement settings = scanner.next();
  const auto is_off = [&](const char* key) {
    return is_one_of(settings.attribute(key), {"0", "false"});
  };
  return is_set(settings.attribute("fullCalcOnLoad")) || is_off("calcCompleted") ||
         (settings.attribute("calcMode") == "manual" && is_off("calcOnSave"));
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
  const std::size_t letters = name.find_first_of("0123456789");
  if (letters == 0 || letters > 3) return {};
  std::size_t column = 0;
  for (const char c : lower_case(name.substr(0, letters))) {
    if (c < 'a' || c > 'z') return {};
    column = (26 * column) + static_cast<std::size_t>(c - 'a' + 1);
  }
  const std::optional<int> row = integer_of<int>(name.substr(letters));
  return row ? std::optional(Address{.row = *row, .column = column - 1}) : std::nullopt;
}

/// The fault of a formula that has no result. XlsxWriter, and so pandas, stores 0 for each.
std::optional<SheetCell> missing_result(const XmlElement& cell, bool uncalculated) {
  const XmlElement formula = cell.child("f");
  if (!formula || cell.child("is")) return {};
  const std::string_view value = cell.child("v").text();
  const bool empty_text = cell.attribute("t") == "str" && cell.child("v") && !uncalculated;
  if (value.empty() && !empty_text)
    return SheetCell::of_fault(worded({"a formula with no stored value", "저장된 값이 없는 수식"}));
  if (!uncalculated || parse_number(value) != 0.0 || parse_number(formula.text()) == 0.0) return {};
  return SheetCell::of_fault(never_calculated);
}

const CellFormat& format_of_cell(const XmlElement& cell, const CellTables& tables) {
  static const CellFormat general;
  const std::size_t index = integer_of<std::size_t>(cell.attribute("s")).value_or(0);
  return index < tables.formats.size() ? tables.formats[index] : general;
}

SheetCell read_cell(const XmlElement& cell, const CellTables& tables) {
  if (const XmlElement own = cell.child("is")) return {.text = string_of(own)};
  const std::string_view type = cell.attribute("t");
  const std::string_view value = trimmed(cell.child("v").text());
  if (value.empty()) return {};
  if (type == "e")
    return SheetCell::of_fault(worded({"the error {0}", "오류 {0}"}, unescaped(value)));
  if (type == "b") return {.text = is_set(value) ? "true" : "false"};
  if (type == "d") return {.text = unescaped(shown_date(value, format_of_cell(cell, tables)))};
  if (type == "s") {
    const std::size_t index = integer_of<std::size_t>(value).value_or(SIZE_MAX);
    if (index < tables.strings.size()) return {.text = tables.strings[index]};
    return SheetCell::of_fault(
        worded({"a text that the workbook has lost", "통합 문서에서 유실된 문자열"}));
  }
  const bool is_text = type == "str" || type == "inlineStr";
  const std::optional<double> number = is_text ? std::nullopt : parse_number(value);
  if (!number) return {.text = unescaped(value)};
  return shown_number(*number, format_of_cell(cell, tables), tables.from_1904);
}

/// Cells that all give the same: merged ones, or those of an array formula that has no result.
struct CellRange {
  Address first{};
  Address last{};
  SheetCell cell{};
  bool spares_values = false;  ///< It fills only the cells that are empty or 0.
};

std::optional<CellRange> cell_range(std::string_view name) {
  const auto first = address_of(name.substr(0, name.find(':')));
  const auto last = address_of(name.substr(name.find(':') + 1));
  return first && last ? std::optional(CellRange{.first = *first, .last = *last}) : std::nullopt;
}

bool is_blank_or_zero(std::string_view text) { return text.empty() || take_number(text) == 0.0; }

/// The topmost is last.
std::vector<CellRange> read_merges(const std::string& file, std::string_view xml) {
  std::vector<CellRange> merges;
  XmlScanner scanner(file, xml, "mergeCell");
  while (const XmlElement merge = scanner.next()) {
    if (auto range = cell_range(merge.attribute("ref"))) merges.push_back(std::move(*range));
  }
  std::sort(merges.begin(), merges.end(),
            [](const CellRange& a, const CellRange& b) { return a.first.row > b.first.row; });
  return merges;
}

class XlsxRows {
 public:
  XlsxRows(const std::string& file, std::string xml, std::shared_ptr<const CellTables> tables)
      : file_(file),
        xml_(without_alternatives(file, std::move(xml))),
        tables_(std::move(tables)),
        scanner_(file, xml_, "row"),
        coming_(read_merges(file, xml_)),
        uncalculated_(tables_->uncalculated || is_uncalculated(file, xml_, "sheetCalcPr")) {}

  bool next(SheetRow& row) {
    XmlElement element = scanner_.next();
    // The anchor of a button or a picture has an element of the same name, with a number in it.
    while (!element.text().empty() && !element.child("c")) element = scanner_.next();
    if (!element) return false;
    const std::optional<Address> first = address_of(element.child("c").attribute("r"));
    number_ = integer_of<int>(element.attribute("r")).value_or(first ? first->row : number_ + 1);
    if (number_ < 1 || number_ > 1 << 24)
      refuse_damaged_workbook(file_, {"a row's number is wrong", "행 번호가 잘못되었다"});
    row.number = number_;
    row.cells.clear();
    std::size_t column = 0;
    for (XmlElement cell = element.child("c"); cell; cell = cell.next(), ++column) {
      column = column_of(cell, column);
      SheetCell value = value_of(cell, column);
      if (!value.text.empty()) put(row, column, std::move(value));
    }
    fill_ranges(row);
    return true;
  }

  [[nodiscard]] double progress() const { return scanner_.progress(); }

 private:
  /// A cell without an address follows the last.
  [[nodiscard]] std::size_t column_of(const XmlElement& cell, std::size_t following) const {
    const std::string_view name = cell.attribute("r");
    const auto address = name.empty() ? Address{.column = following} : address_of(name);
    if (address && address->column < most_workbook_columns) return address->column;
    refuse_damaged_workbook(
        file_, worded({"a cell of row {0} has a wrong address", "{0}행에 주소가 잘못된 셀이 있다"},
                      number_));
  }

  SheetCell value_of(const XmlElement& cell, std::size_t column) {
    std::optional<SheetCell> fault = missing_result(cell, uncalculated_);
    if (fault || uncalculated_) note_array(cell.child("f"));
    if (fault) return std::move(*fault);
    SheetCell value = read_cell(cell, *tables_);
    clean(value.text);
    if (value.kind == SheetCell::Kind::text) {
      note_unit(column, value.text);
    } else if (const auto headed = units_.find(column); headed != units_.end()) {
      // Where the header has the unit that the format shows, the number stays a plain one.
      if (value.text.ends_with(headed->second))
        value.text.resize(value.text.size() - headed->second.size());
    }
    return value;
  }

  /// Only the first cell of an array formula holds it.
  void note_array(const XmlElement& formula) {
    std::optional<CellRange> array = cell_range(formula.attribute("ref"));
    if (!array || formula.attribute("t") != "array") return;
    array->cell = SheetCell::of_fault(never_calculated);
    array->spares_values = true;
    open_.push_back(std::move(*array));
  }

  void note_unit(std::size_t column, std::string_view text) {
    if (!text.ends_with(')') && !text.ends_with(']')) return;
    const std::size_t start = text.find_last_of("([") + 1;
    units_[column] = ' ' + std::string(text.substr(start, text.size() - start - 1));
  }

  static void put(SheetRow& row, std::size_t column, SheetCell cell) {
    if (row.cells.size() <= column) row.cells.resize(column + 1);
    row.cells[column] = std::move(cell);
  }

  void fill_ranges(SheetRow& row) {
    const auto close_ranges = [&] {
      std::erase_if(open_, [&](const CellRange& range) { return range.last.row < row.number; });
    };
    close_ranges();
    const auto holds = [](const SheetCell& cell) { return !cell.text.empty(); };
    const bool alone = open_.empty() && !coming_.empty() &&
                       std::count_if(row.cells.begin(), row.cells.end(), holds) == 1;
    for (; !coming_.empty() && coming_.back().first.row <= row.number; coming_.pop_back()) {
      CellRange& merge = coming_.back();
      merge.cell = row.at(merge.first.column);
      // What stands alone across three columns or more is a title or a footnote.
      const bool banner = alone && merge.last.column >= merge.first.column + 2;
      if (merge.first.row == row.number && !banner && holds(merge.cell)) {
        open_.push_back(std::move(merge));
      }
    }
    close_ranges();
    if (open_.size() > most_workbook_columns)
      refuse_damaged_workbook(file_, {"merged cells overlap", "병합된 셀이 서로 겹친다"});
    for (const CellRange& range : open_) {
      const std::size_t end = std::min(range.last.column + 1, most_sheet_columns);
      for (std::size_t k = range.first.column; k < end; ++k) {
        if (!range.spares_values || is_blank_or_zero(row.at(k).text)) put(row, k, range.cell);
      }
    }
  }

  std::string file_;
  std::string xml_;
  std::shared_ptr<const CellTables> tables_;
  XmlScanner scanner_;
  std::vector<CellRange> coming_;
  std::vector<CellRange> open_;
  std::map<std::size_t, std::string> units_;  ///< Of the headers, each after a blank.
  bool uncalculated_;
  int number_ = 0;
};

}  // namespace

Workbook::Workbook(const std::string& file, std::string bytes)
    : file_(file), zip_(file, std::move(bytes)) {
  const std::string main = part_of_type(links_of(file, zip_, ""), "officeDocument");
  const std::string book = lower_case(main).ends_with(".xml") ? xml_of(file, zip_, main) : "";
  const std::vector<Link> links = links_of(file, zip_, main);
  XmlScanner sheets(file, book, "sheet");
  while (const XmlElement sheet = sheets.next()) {
    const std::string_view state = sheet.attribute("state");
    for (const Link& link : links) {
      if (link.id != sheet.attribute("id") || link.type != "worksheet") continue;
      tabs_.push_back({.name = unescaped(sheet.attribute("name")),
                       .part = link.part,
                       .hidden = !state.empty() && state != "visible"});
      break;
    }
  }
  if (tabs_.empty())
    refuse_damaged_workbook(file, {"it has no worksheet, or is ods or xlsb",
                                   "워크시트가 없거나 ods 또는 xlsb 파일이다"});

  XmlScanner properties(file, book, "workbookPr");
  tables_->from_1904 = is_set(properties.next().attribute("date1904"));
  tables_->uncalculated = is_uncalculated(file, book, "calcPr");
  tables_->formats = read_formats(file, xml_of(file, zip_, part_of_type(links, "styles")));
  const std::string shared = xml_of(file, zip_, part_of_type(links, "sharedStrings"));
  XmlScanner strings(file, shared, "si");
  while (const XmlElement item = strings.next()) tables_->strings.push_back(string_of(item));
}

bool Workbook::has_formulas(const Tab& tab) const {
  const std::string xml = zip_.unpack(tab.part).value_or("");
  return static_cast<bool>(XmlScanner(file_, xml, "f").next());
}

RowSource Workbook::rows(const Tab& tab) const {
  std::optional<std::string> xml = zip_.unpack(tab.part);
  if (!xml)
    refuse_damaged_workbook(
        file_, worded({R"(the sheet "{0}" is missing)", "“{0}” 시트가 빠져 있다"}, tab.name));
  const std::string name = tabs_.size() > 1 ? file_ + '#' + tab.name : file_;
  const auto reader = std::make_shared<XlsxRows>(name, std::move(*xml), tables_);
  return {.next = [reader](SheetRow& row) { return reader->next(row); },
          .progress = [reader] { return reader->progress(); }};
}

}  // namespace lineconst
