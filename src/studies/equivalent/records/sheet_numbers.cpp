#include <algorithm>

#include "base/encoding.hpp"
#include "studies/equivalent/records/number_table.hpp"

namespace lineconst::ports {
namespace {

bool looks_like_number(std::string_view text) {
  return parse_number(replaced(replaced(std::string(text), ",", "."), "\u2212", "-")).has_value();
}

bool is_number_row(const std::vector<std::string>& words) {
  return words.size() > 1 && std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return looks_like_number(word) && !word.ends_with(',');
         });
}

/// Columns between blanks, as ngspice's wrdata and NumPy write them, with tabs in their place.
std::optional<std::string> with_tabs(const std::string& text) {
  const std::vector<std::string> lines = split(text, '\n');
  const std::size_t searched = std::min(lines.size(), rows_searched);
  const auto is_spaced = [](const std::string& line) {
    return line.find('\t') == std::string::npos && is_number_row(blank_separated(line));
  };
  // A row of a CSV file may look so, as "1 000,5" does, but not most of them.
  const auto spaced = std::count_if(
      lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(searched), is_spaced);
  if (3 * static_cast<std::size_t>(spaced) < searched) return {};
  std::string tabbed;
  for (const std::string& line : lines) {
    std::string row;
    for (const std::string& word : blank_separated(line)) {
      if (row.empty() && word == "#") continue;
      if (!row.empty()) row += word.starts_with('(') || word.starts_with('[') ? ' ' : '\t';
      row += word;
    }
    tabbed += row + '\n';
  }
  return tabbed;
}

Sheet open_sheet(const std::string& file, const std::string& bytes, const std::string& tab,
                 Log& log) {
  const LoadOptions held{.read_file = [&](const std::string&) { return std::optional(bytes); }};
  // Split at the wrong separator, a whole row may end in a unit of time.
  const auto is_heading = [](std::string_view text) {
    return text.find_first_of(",;\t") == std::string_view::npos &&
           abscissa_of(text) != Abscissa::unknown;
  };
  const auto open = [&](const HeaderTest& is_known, Log& heard) {
    return Sheet::open({file, held}, {is_known, R"x("time (s), current (A)")x", tab}, heard);
  };
  try {
    return open(is_heading, log);
  } catch (const InputError& error) {
    if (error.diagnostics().front().code != "no-header") throw;
  }
  Log unheard;
  return open(looks_like_number, unheard);
}

/// The columns that hold numbers, from that of time or frequency on.
std::vector<std::size_t> number_columns(const Sheet& sheet, bool headed) {
  const auto has_numbers = [&](std::size_t k) {
    return sheet.has_values(k) &&
           std::any_of(sheet.samples(k).begin(), sheet.samples(k).end(), looks_like_number);
  };
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < sheet.header().cells.size(); ++k) {
    const std::string& top = sheet.header().at(k).text;
    const bool wanted = headed && columns.empty()
                            ? abscissa_of(top) != Abscissa::unknown
                            : has_numbers(k) || (!headed && looks_like_number(top));
    if (wanted) columns.push_back(k);
  }
  // Values may stand to the left of time, but a row's count is no value.
  for (std::size_t k = 0; headed && !columns.empty() && k < columns.front(); ++k) {
    const std::string key = header_key(sheet.header().at(k).text);
    const bool counts = key.empty() || key == "index" || key == "step" || key == "no" || key == "#";
    if (!counts && has_numbers(k)) columns.push_back(k);
  }
  return columns;
}

void add_row(NumberTable& table, const Sheet& sheet, const SheetRow& row) {
  sheet.check_width(row);
  for (NumberColumn& column : table.columns) {
    const std::string text = sheet.number_text(row, column.number - 1);
    const std::optional<double> value = parse_number(text);
    if (!value) {
      refuse(
          sheet.position(row, column.number - 1),
          {"not-a-number", R"("{0}" is not a finite number)",
           "Every row needs a plain number here; a unit goes in the header.",
           "“{0}”: 유한한 숫자가 아니다", "이 열에는 행마다 숫자만 적고, 단위는 머리글에 적는다."},
          text);
    }
    column.values.push_back(*value);
  }
  table.rows.push_back(sheet.position(row, table.columns.front().number - 1));
}

/// A row such as "s, A", whose single letters a sheet does not take for units.
void add_units(NumberTable& table, const SheetRow& row) {
  for (NumberColumn& column : table.columns) {
    const std::string& unit = row.at(column.number - 1).text;
    if (!unit.empty()) column.heading += " (" + unit + ")";
  }
}

/// wrdata repeats time or frequency before each vector, and names both parts of a complex one
/// alike.
void tidy_wrdata(NumberTable& table) {
  std::vector<NumberColumn> kept{table.columns.front()};
  for (std::size_t k = 1; k < table.columns.size(); ++k) {
    NumberColumn& column = table.columns[k];
    if (column.values == kept.front().values && column.heading == kept.front().heading) continue;
    const bool twin = !column.heading.empty() && column.heading == kept.back().heading;
    if (twin && kept.size() > 1 && table.printer == Printer::spice) {
      kept.back().heading = "real(" + column.heading + ")";
      column.heading = "imag(" + column.heading + ")";
    }
    kept.push_back(std::move(column));
  }
  table.columns = std::move(kept);
}

}  // namespace

NumberTable read_numbers(const std::string& file, std::string bytes, const std::string& tab,
                         Log& log) {
  NumberTable table{.file = file};
  if (!bytes.starts_with("PK\3\4") && !bytes.starts_with("\xD0\xCF\x11\xE0")) {
    if (!tab.empty()) {
      refuse(table.origin(), idle_choice, "--sheet", Phrase{"a workbook", "엑셀 통합 문서"});
    }
    const std::shared_ptr<const Source> source = decoded_source(file, bytes);
    if (std::optional<NumberTable> printed = read_printed(source, log)) return std::move(*printed);
    if (std::optional<std::string> tabbed = with_tabs(source->text)) {
      bytes = std::move(*tabbed);
      table.printer = Printer::spice;
    }
  }
  Sheet sheet = open_sheet(file, bytes, tab, log);
  const SheetRow& first = sheet.header();
  const bool headed = std::any_of(
      first.cells.begin(), first.cells.end(),
      [](const SheetCell& cell) { return abscissa_of(cell.text) != Abscissa::unknown; });
  for (const std::size_t k : number_columns(sheet, headed)) {
    table.columns.push_back({.heading = headed ? first.at(k).text : "", .number = k + 1});
    sheet.expect_numbers(k);
  }
  if (table.columns.size() < 2) {
    refuse(table.origin(),
           {"no-record", "it has no two columns of numbers",
            "Give time and current, or frequency and admittance, or a network file.",
            "숫자로 된 열이 두 개가 안 된다",
            "시간과 전류, 주파수와 어드미턴스, 또는 계통 파일을 준다."});
  }
  if (!headed) add_row(table, sheet, first);
  for (SheetRow row; sheet.next(row);) {
    const std::size_t axis = table.columns.front().number - 1;
    const bool remark = row.at(0).text == "#" || row.at(0).text.starts_with("# ");
    if (remark || (headed && row.at(axis).text == first.at(axis).text)) continue;
    if (table.rows.empty() && row.at(axis).text == "s") {
      add_units(table, row);
    } else {
      add_row(table, sheet, row);
    }
  }
  tidy_wrdata(table);
  return table;
}

}  // namespace lineconst::ports
