// The names that head a column, for every kind of sheet. docs/sheets.md prints this table.
#pragma once

#include <span>
#include <string_view>

namespace lineconst {

/// Names are set off by ", ". Letter case, blanks and signs within them do not matter.
struct HeaderNames {
  std::string_view key{};
  std::string_view units{};  ///< An example of each kind, where a schema's Dimension will not do.
  std::string_view names{};  ///< Besides the key itself.
  /// These may mean something else, so they count only if no other column has the key, and no slip
  /// in them is an error.
  std::string_view loose{};
};

/// A name of two keys means the first that a kind of sheet takes.
[[nodiscard]] std::span<const HeaderNames> header_names();

/// A header that is or ends in one of these only describes its rows.
inline constexpr std::string_view remark_words =
    "name, label, note, notes, remark, remarks, comment, comments, memo, description, no, id, "
    "index, #, 비고, 메모, 참고, 설명, 적요, 번호, 순번, 연번, 이름, 명칭, 명";

/// Words that may stand beside a name without changing what it means.
inline constexpr std::string_view idle_words =
    "unit, units, value, measured, meas, published, actual, design, approx, 단위, 값, 측정, 실측, "
    "측정값, 실측값, 설계, 설계값";

/// These mark a row of totals.
inline constexpr std::string_view total_words =
    "total, totals, subtotal, sum, 합계, 소계, 총계, 총합, 총합계, 누계, 계";

/// So do these, where the row is no whole row of data.
inline constexpr std::string_view mean_words = "average, mean, 평균";

}  // namespace lineconst
