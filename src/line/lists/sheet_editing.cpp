// A sheet's cells as they stand in its file, changed and written back, so that an edited sheet goes
// through the same reader as any other.
#include "line/lists/sheet_editing.hpp"

#include <algorithm>
#include <sstream>

#include "document/writers.hpp"
#include "line/lists/case_columns.hpp"
#include "read/sheet/header_names.hpp"
#include "read/sheet/sheet_place.hpp"
#include "read/sheet/workbook.hpp"

namespace lineconst {
namespace {

using CellRows = std::vector<std::vector<SheetCell>>;

struct HeldTab {
  Workbook::Tab tab{};
  CellRows rows{};
  bool has_formulas = false;
};

struct HeldSheets {
  std::vector<HeldTab> tabs{};
  char separator = 0;  ///< Of a text file.
};

CellRows all_rows(const RowSource& source) {
  const auto holds = [](const SheetCell& cell) { return !cell.text.empty(); };
  CellRows rows;
  for (SheetRow row; source.next(row);) {
    if (std::none_of(row.cells.begin(), row.cells.end(), holds)) continue;
    rows.resize(std::max(rows.size(), static_cast<std::size_t>(row.number)));
    rows[static_cast<std::size_t>(row.number) - 1] = row.cells;
  }
  return rows;
}

HeldSheets held_sheets(const std::string& file, const LoadOptions& options) {
  ByteStream bytes(file, options);
  refuse_old_workbook(bytes);
  if (!bytes.peek().starts_with("PK\3\4")) {
    const RowSource source = csv_rows(std::move(bytes), [](std::string_view text) {
      return any_sheet_matcher().match(text).fit != HeaderMatch::Fit::none;
    });
    return {{{.rows = all_rows(source)}}, source.separator};
  }
  const Workbook book(file, bytes.all());
  HeldSheets sheets;
  for (const Workbook::Tab& tab : book.tabs())
    sheets.tabs.push_back({tab, all_rows(book.rows(tab)), book.has_formulas(tab)});
  return sheets;
}

/// As a spreadsheet takes what is typed; but "007" and "1.10" may be names.
SheetCell typed_cell(std::string text) {
  clean(text);
  const std::optional<double> number = parse_number(text);
  const bool is_number = number && exact_text(*number) == text;
  return {std::move(text), is_number ? SheetCell::Kind::number : SheetCell::Kind::text};
}

void edit_rows(CellRows& rows, const Edit& edit) {
  const auto place = [&](std::size_t row) {
    return rows.begin() + static_cast<std::ptrdiff_t>(std::min(row, rows.size()));
  };
  if (edit.action == "insert") rows.insert(place(edit.row), edit.count, {});
  if (edit.action == "delete") rows.erase(place(edit.row), place(edit.row + edit.count));
  for (std::size_t i = 0; i < edit.cells.size(); ++i) {
    rows.resize(std::max(rows.size(), edit.row + i + 1));
    std::vector<SheetCell>& row = rows[edit.row + i];
    row.resize(std::max(row.size(), edit.column + edit.cells[i].size()));
    for (std::size_t j = 0; j < edit.cells[i].size(); ++j)
      row[edit.column + j] = typed_cell(edit.cells[i][j]);
  }
}

std::string csv_text(const std::string& file, const CellRows& rows, char separator) {
  std::string text;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    // Rows keep their own lengths, so that one which has slipped past the header is still caught.
    for (std::size_t j = 0; j < rows[i].size(); ++j) {
      const SheetCell& cell = rows[i][j];
      if (cell.kind == SheetCell::Kind::fault) {
        refuse(cell_position(file, static_cast<int>(i) + 1, j),
               {"no-value", "the cell holds {0}", "Mend that in the file, and open it again.",
                "셀에 {0}이(가) 들어 있다", "파일에서 고친 뒤 다시 연다."},
               cell.words());
      }
      if (j > 0) text += separator;
      append_csv_field(text, cell.text, separator);
    }
    text += '\n';
  }
  return text;
}

PlainSheet plain_sheet(const HeldTab& held) {
  PlainSheet sheet{.name = held.tab.name, .hidden = held.tab.hidden};
  for (const auto& row : held.rows) {
    std::vector<PlainCell>& cells = sheet.rows.emplace_back();
    for (const SheetCell& cell : row) {
      const bool is_number = cell.kind == SheetCell::Kind::number;
      cells.push_back({.text = cell.text,
                       .number = is_number ? parse_number(cell.text) : std::nullopt,
                       .is_error = cell.kind == SheetCell::Kind::fault});
    }
  }
  return sheet;
}

}  // namespace

const HeaderMatcher& any_sheet_matcher() {
  static const HeaderMatcher matcher = [] {
    SheetKind kind = case_list_kind();
    for (const HeaderNames& names : header_names()) kind.keys.push_back({std::string(names.key)});
    return HeaderMatcher(std::move(kind));
  }();
  return matcher;
}

std::vector<SheetCells> sheet_cells(const std::string& file, const LoadOptions& options) {
  std::vector<SheetCells> sheets;
  for (const HeldTab& held : held_sheets(file, options).tabs) {
    if (held.tab.hidden) continue;
    SheetCells& sheet =
        sheets.emplace_back(SheetCells{.name = held.tab.name, .has_formulas = held.has_formulas});
    for (const auto& row : held.rows) {
      std::vector<std::string>& texts = sheet.rows.emplace_back();
      for (const SheetCell& cell : row)
        texts.push_back(cell.kind == SheetCell::Kind::fault ? "#N/A" : cell.text);
    }
  }
  return sheets;
}

std::string edited_sheet(const std::string& file, const std::vector<Edit>& edits,
                         const LoadOptions& options) {
  HeldSheets sheets = held_sheets(file, options);
  for (HeldTab& held : sheets.tabs) {
    for (const Edit& edit : edits) {
      if (edit.path == held.tab.name) edit_rows(held.rows, edit);
    }
  }
  if (sheets.separator != 0) return csv_text(file, sheets.tabs.front().rows, sheets.separator);
  std::vector<PlainSheet> plain;
  plain.reserve(sheets.tabs.size());
  for (const HeldTab& held : sheets.tabs) plain.push_back(plain_sheet(held));
  std::ostringstream out;
  write_plain_xlsx(out, plain);
  return out.str();
}

SheetPlace place_of_cases(const std::string& file, const std::string& tab,
                          const LoadOptions& options) {
  return place_in(tab.empty() ? file : file + '#' + tab, case_list_kind(), options);
}

}  // namespace lineconst
