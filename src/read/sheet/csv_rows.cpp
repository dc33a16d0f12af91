#include <optional>
#include <utility>

#include "base/encoding.hpp"
#include "base/log.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {
namespace {

constexpr std::size_t longest_row_bytes = std::size_t{1} << 20U;

/// Takes the quoted text whose opening quote is at `at`. False if its closing quote is missing.
bool take_quoted(std::string_view text, std::size_t& at, std::string& value) {
  for (;; value += '"') {
    const std::size_t end = text.find('"', ++at);
    if (end == npos) return false;
    value += text.substr(at, end - at);
    at = end + 1;
    if (at == text.size() || text[at] != '"') return true;
  }
}

/// Takes the row that starts at `at` and says where the next one does; nothing if the text ends
/// first.
std::optional<std::size_t> take_row(std::string_view text, std::size_t at, char separator,
                                    SheetRow& row) {
  for (std::size_t count = 1;; ++count) {
    if (row.cells.size() < count) row.cells.emplace_back();
    SheetCell& cell = row.cells[count - 1];
    cell.text.clear();
    cell.kind = SheetCell::Kind::text;
    while (at < text.size() && text[at] == ' ') ++at;
    if (at < text.size() && text[at] == '"' && !take_quoted(text, at, cell.text)) return {};
    std::size_t end = at;
    while (end < text.size() && text[end] != separator && text[end] != '\n') ++end;
    if (end == text.size()) return {};
    const std::string_view rest = text.substr(at, end - at);
    if (cell.text.find('\n') != npos && !trimmed(rest).empty()) {
      cell = SheetCell::of_fault(worded(
          {"a stray quote that takes in the lines below", "아래 행까지 묶는 짝 없는 따옴표"}));
    } else {
      cell.text += rest;
      clean(cell.text);
    }
    at = end + 1;
    if (text[end] != '\n') continue;
    row.cells.resize(count);
    return at;
  }
}

char best_separator(std::string_view text, const HeaderTest& is_known) {
  char best = ',';
  std::size_t most = 0;
  SheetRow row;
  bool tried_whole = false;  // Any separator that is absent leaves the rows whole.
  // In this order, so that a single column may have decimal commas, and a header may be "|Z|".
  for (const char separator : {'\t', ';', ',', '|'}) {
    if (text.find(separator) == npos && std::exchange(tried_whole, true)) continue;
    std::optional<std::size_t> at = 0;
    for (std::size_t i = 0; i < rows_searched && (at = take_row(text, *at, separator, row)); ++i) {
      if (row.cells.size() > most_sheet_columns) continue;
      const std::size_t known = known_headers(row, is_known);
      // A whole row may pass for one header, so among equals one that is split goes first.
      const std::size_t score = (2 * known) + (known > 0 && row.cells.size() > 1 ? 1 : 0);
      if (score <= most) continue;
      most = score;
      best = separator;
    }
  }
  return best;
}

class CsvRows {
 public:
  CsvRows(ByteStream bytes, const HeaderTest& is_known)
      : bytes_(std::move(bytes)), decoder_(bytes_.name()) {
    read_more();
    const std::size_t end = text_.find('\n');
    const std::string first = replaced(lower_case(text_.substr(0, end)), "\"", "");
    if (end != npos && first.starts_with("sep=") && first.size() == 5) {
      separator_ = first.back();
      at_ = end + 1;
    } else {
      separator_ = best_separator(text_, is_known);
    }
  }

  bool next(SheetRow& row) {
    row.number = ++rows_;
    std::optional<std::size_t> end;
    while (!(end = take_row(text_, at_, separator_, row))) {
      if (ended_ && at_ == text_.size()) return false;
      if (ended_ || text_.size() - at_ > longest_row_bytes) {
        refuse(cell_position(bytes_.name(), rows_, 0),
               {"open-quote", "a quote in row {0} is never closed",
                "Close it. A quote within a quoted text is written twice.",
                "{0}행의 따옴표가 닫히지 않았다",
                "따옴표를 닫는다. 따옴표 안의 따옴표는 두 번 적는다."},
               rows_);
      }
      read_more();
    }
    if (row.cells.size() > most_sheet_columns) {
      refuse(cell_position(bytes_.name(), rows_, 0),
             {"too-wide", "row {0} has more than {1} columns", "Check that it is the right file.",
              "{0}행의 열이 {1}개를 넘는다", "맞는 파일인지 확인한다."},
             rows_, most_sheet_columns);
    }
    at_ = *end;
    return true;
  }

  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] double progress() const { return bytes_.progress(text_.size() - at_); }

 private:
  void read_more() {
    const std::string block = bytes_.next_block();
    ended_ = bytes_.peek().empty();
    text_.erase(0, at_);
    at_ = 0;
    text_ += decoder_.decode(block, ended_);
    if (ended_ && !text_.ends_with('\n')) text_ += '\n';
  }

  ByteStream bytes_;
  TextDecoder decoder_;
  std::string text_;
  std::size_t at_ = 0;
  int rows_ = 0;
  char separator_ = ',';
  bool ended_ = false;
};

}  // namespace

RowSource csv_rows(ByteStream bytes, const HeaderTest& is_known) {
  const auto rows = std::make_shared<CsvRows>(std::move(bytes), is_known);
  return {.next = [rows](SheetRow& row) { return rows->next(row); },
          .progress = [rows] { return rows->progress(); },
          .separator = rows->separator()};
}

}  // namespace lineconst
