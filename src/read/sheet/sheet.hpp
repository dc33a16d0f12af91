// A table in a CSV or xlsx file, as people save one. It knows nothing of lines.
#pragma once

#include <deque>
#include <set>

#include "base/files.hpp"
#include "base/log.hpp"
#include "read/sheet/header_row.hpp"
#include "read/sheet/numerals.hpp"
#include "read/sheet/rows.hpp"
#include "read/sheet/stated_figures.hpp"

namespace lineconst {

/// Its rows are read as they are asked for. Each column that has values is entered in the log,
/// which reports it unless a reader takes it or it is a remark.
class Sheet {
 public:
  /// Tells xlsx from text by the bytes. `tab`, or the end of "book.xlsx#name", picks a workbook's
  /// sheet. It logs an error for each header that nearly spells a known one. Throws InputError.
  [[nodiscard]] static Sheet open(ByteStream bytes, SheetKind kind, Log& log,
                                  const std::string& tab = {});

  /// A workbook's may grow as its rows are read.
  [[nodiscard]] const std::vector<SheetColumn>& columns() const { return columns_; }
  /// The column's cells act on the result.
  void take(std::size_t column);
  /// The reader shows the column as a label, or reports it itself.
  void pass_on(std::size_t column);
  /// Logs an error for each key that two of the columns taken so far have.
  void check_taken(Log& log) const;

  using CellTest = std::function<bool(const std::string& text)>;
  /// Throws InputError if a column that is not taken holds what would change the result: half or
  /// more of its samples pass `tells`. `next` does so too, for one that is filled only further
  /// down. In the message, {0} is the header and {1} a cell. A column "name" is never refused.
  void refuse_untaken(CellTest tells, const Message& message);

  /// The rows above the header.
  [[nodiscard]] const std::vector<SheetRow>& above() const { return above_; }
  /// What the titles above the header give. The log reports each that suits a title, unless a
  /// reader uses its `given`.
  [[nodiscard]] const std::vector<StatedFigure>& title_figures() const { return title_figures_; }
  [[nodiscard]] const SheetRow& header() const { return header_; }
  /// Those below it among the first 200, until `next` takes them.
  [[nodiscard]] const std::deque<SheetRow>& first_rows() const { return ahead_; }

  [[nodiscard]] bool is_text() const { return source_.separator != 0; }
  /// Whether a column holds anything in the rows read so far, which are at least the first 200.
  [[nodiscard]] bool has_values(std::size_t column) const { return !samples(column).empty(); }
  [[nodiscard]] const std::set<std::string>& samples(std::size_t column) const {
    return columns_.at(column).samples;
  }

  /// Looks through the first rows of a column of numbers for the decimal mark. Call it for each
  /// such column before `number_text`.
  void expect_numbers(std::size_t column);

  /// The next row that is not empty, nor the header again. It leaves out totals and footnotes, with
  /// a warning. Throws InputError if the rest cannot be read.
  [[nodiscard]] bool next(SheetRow& row, Log& log);

  /// Warns that the row is a note or a total. The first few are kept in `notes`.
  void leave_out(const SheetRow& row, Log& log);
  [[nodiscard]] const std::vector<SheetRow>& notes() const { return notes_; }

  /// Throws InputError if the row has slipped out of the header's columns.
  void check_width(const SheetRow& row) const;
  /// A cell's text. Throws InputError if it holds an error, or a formula with no stored value.
  [[nodiscard]] std::string_view text(const SheetRow& row, std::size_t column) const;
  /// The same, with its number in plain form. Throws InputError if that has two readings.
  [[nodiscard]] std::string number_text(const SheetRow& row, std::size_t column) const;

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] Position position(const SheetRow& row, std::size_t column) const {
    return cell_position(origin_, row.number, column);
  }
  [[nodiscard]] double progress() const { return source_.progress(); }

 private:
  struct Marks {
    enum class State : std::uint8_t { open, passed, taken };
    State state = State::open;
    std::optional<Given> given{};
    std::string slip{};  ///< The key that its header nearly spells.
  };
  struct Guard {
    CellTest tells;
    Message message;
  };
  /// How well a workbook's sheet suits a kind.
  struct Suitability {
    bool whole = false;  ///< It has rows, and every key that is needed.
    bool has_unknown = false;
    std::size_t known = 0;

    [[nodiscard]] bool beats(const Suitability& best, bool by_title) const {
      return best.whole ? whole && by_title && best.has_unknown : whole || known > best.known;
    }
  };

  Sheet(std::string file, RowSource source);

  static std::optional<Sheet> open_workbook(ByteStream bytes, const HeaderMatcher& matcher,
                                            const std::string& tab, Log& log);
  [[nodiscard]] Suitability suitability(const SheetKind& kind) const;
  bool read(SheetRow& row) const;
  bool find_header(const HeaderMatcher& matcher);
  [[nodiscard]] bool repeats_header(const SheetRow& row) const;
  void match_columns(const HeaderMatcher& matcher);
  void report_titles(const HeaderMatcher& matcher, Log& log);
  void report_header(const HeaderMatcher& matcher, Log& log);
  void add_columns(std::size_t count);
  bool add_sample(const SheetRow& row, std::size_t column);
  void enter(std::size_t column, Log& log);
  void check_guard(const Guard& guard, std::size_t column) const;

  std::string file_;
  Position origin_ = position_named(file_);
  RowSource source_;
  Numerals numerals_;
  SheetRow header_;
  SheetRow upper_;
  std::vector<SheetRow> above_;
  std::vector<StatedFigure> title_figures_;
  std::vector<SheetRow> notes_;
  std::vector<SheetColumn> columns_;
  std::vector<Marks> marks_;  ///< One for each column.
  std::vector<Guard> guards_;
  std::deque<SheetRow> ahead_;
  std::vector<Diagnostic> fault_;  ///< What stopped the reading of the first rows.
};

/// Throws InputError for xls.
void refuse_old_workbook(const ByteStream& bytes);

inline constexpr Message near_header{"near-header", R"(the header "{0}" nearly spells a known one)",
                                     "{1} If the column means something else, name it less alike.",
                                     "머리글 “{0}”: 정해진 머리글의 오타로 보인다",
                                     "{1} 다른 뜻의 열이라면 혼동되지 않는 이름을 붙인다."};

inline constexpr Message note_row{"note-row", "row {0} is a note or a total, and is left out",
                                  "If it is a row of data, fill it in or rename it.",
                                  "{0}행은 비고 또는 합계 행이어서 제외하였다",
                                  "자료 행이라면 값을 채우거나 이름을 바꾼다."};

}  // namespace lineconst
