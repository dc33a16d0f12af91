#include <algorithm>
#include <memory>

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
  SheetKind kind = record_kind();
  try {
    return Sheet::open({file, held}, kind, log, tab);
  } catch (const InputError& error) {
    if (error.diagnostics().front().code != "no-header") throw;
  }
  kind.marks_header = looks_like_number;  // The first row of numbers then stands as the header.
  return Sheet::open({file, held}, kind, log, tab);
}

/// What the rows of words just above the numbers say of each column, if they give any a unit.
SheetRow headings_above(const Sheet& sheet) {
  SheetRow headings{.cells = std::vector<SheetCell>(sheet.columns().size())};
  int number = sheet.header().number;
  for (auto row = sheet.above().rbegin();
       row != sheet.above().rend() && row->number == --number && !row->at(1).text.empty(); ++row) {
    for (std::size_t k = 0; k < headings.cells.size(); ++k) {
      std::string& text = headings.cells[k].text;
      text = std::string(trimmed(filled("{0} {1}", row->at(k).text, text)));
    }
  }
  const bool has_unit = std::any_of(headings.cells.begin(), headings.cells.end(), [](auto& cell) {
    return cell.text.size() > 1 && !split_header(cell.text, record_units).unit.empty();
  });
  return has_unit ? headings : SheetRow{};
}

/// A unit such as that of "Units: ms, mA" belongs to no column, and s and A would be wrong.
void refuse_stray_units(const NumberTable& table, const Sheet& sheet) {
  const auto has_unit = [](const NumberColumn& column) {
    return !name_and_unit(column.heading, record_units).unit.empty();
  };
  if (has_unit(table.columns[0]) && has_unit(table.columns[1])) return;
  const auto check = [&](const SheetRow& row, std::size_t k) {
    const std::string plain = plain_header(row.cells[k].text);
    const HeaderWords words = header_words(plain);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::string unit = unit_like(words[i], "s Hz A ohm S").value_or("");
      const bool is_base =
          unit.size() < 2 || is_one_of(lower_case(unit), {"hz", "ohm", "sec", "ohms", "ω", "Ω"});
      const bool quoted = i > 0 && looks_like_number(words[i - 1]);
      const bool taken = std::any_of(table.columns.begin(), table.columns.end(), [&](auto& column) {
        return column.heading.find(words[i]) != npos;
      });
      if (is_base || quoted || taken || is_one_of(words[i], {"US", "NA", "MA", "MS"})) continue;
      refuse(sheet.position(row, k),
             {"stray-unit", R"(the unit "{0}" stands in no column's header)",
              R"x(Give each column its own unit, as in "time (ms), current (mA)".)x",
              "“{0}”: 어느 열의 머리글에도 속하지 않는 단위이다",
              R"x("시간 (ms), 전류 (mA)"처럼 열마다 단위를 적는다.)x"},
             words[i]);
    }
  };
  for (const SheetRow& row : sheet.above()) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) check(row, k);
  }
  for (std::size_t k = 0; k < sheet.header().cells.size(); ++k) {
    if (!sheet.has_values(k)) check(sheet.header(), k);
  }
}

bool counts_rows(const std::string& header) {
  return header.empty() || header_key(header) == "step" || is_remark(header);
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
    if (!counts_rows(sheet.header().at(k).text) && has_numbers(k)) columns.push_back(k);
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

/// wrdata repeats time or frequency before each vector, and names both parts of a complex one
/// alike.
void tidy_wrdata(NumberTable& table) {
  std::vector<NumberColumn> kept{table.columns.front()};
  for (std::size_t k = 1; k < table.columns.size(); ++k) {
    NumberColumn& column = table.columns[k];
    if (column.values == kept.front().values && column.heading == kept.front().heading) {
      column.use();
      continue;
    }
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
  const auto sheet = std::make_shared<Sheet>(open_sheet(file, bytes, tab, log));
  const SheetRow first = sheet->header();
  const bool headed = std::any_of(
      first.cells.begin(), first.cells.end(),
      [](const SheetCell& cell) { return abscissa_of(cell.text) != Abscissa::unknown; });
  const SheetRow headings = headed ? first : headings_above(*sheet);
  for (const std::size_t k : number_columns(*sheet, headed)) {
    table.columns.push_back({.heading = headings.at(k).text, .number = k + 1, .on_use = [sheet, k] {
                               sheet->take(k);
                             }});
    sheet->expect_numbers(k);
  }
  if (table.columns.size() < 2) {
    refuse(table.origin(),
           {"no-record", "it has no two columns of numbers",
            "Give time and current, or frequency and admittance, or a network file.",
            "숫자로 된 열이 두 개가 안 된다",
            "시간과 전류, 주파수와 어드미턴스, 또는 계통 파일을 준다."});
  }
  refuse_stray_units(table, *sheet);
  if (!headed) add_row(table, *sheet, first);
  const std::size_t axis = table.columns.front().number - 1;
  for (std::size_t k = 0; k < axis; ++k) {
    if (counts_rows(first.at(k).text)) sheet->pass_on(k);
  }
  for (SheetRow row; sheet->next(row, log);) {
    const bool remark = row.at(0).text == "#" || row.at(0).text.starts_with("# ");
    if (remark || (headed && row.at(axis).text == first.at(axis).text)) continue;
    add_row(table, *sheet, row);
  }
  tidy_wrdata(table);
  return table;
}

}  // namespace lineconst::ports
