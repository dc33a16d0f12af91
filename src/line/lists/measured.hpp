// Published or measured values of a line's cases, to compare with or to explain.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "line/cases/study_spec.hpp"

namespace lineconst {

struct MeasuredValue {
  /// A column of `table`, always per km: r or x, then 1, 0, 0m, s or m, then _pct_per_km or
  /// _ohm_per_km; or c1_nf_per_km, g1_us_per_km, b1_us_per_km and their like for 0.
  std::string key{};
  double value = 0.0;  ///< In the unit of the key, whatever the sheet's.
  /// One unit in the last digit as it was written, in the same unit: 0.01 for "19.03".
  double resolution = 0.0;
  Position position{};
};

struct MeasuredCase {
  Text label{};       ///< Its name, or else its changes, or else its row: for results.
  Changes changes{};  ///< Each is for apply_change, in this order.
  int circuit = 1;
  std::vector<MeasuredValue> values{};  ///< At least one; an empty cell gives none.
  Position position{};                  ///< Of the row.
  Changes conditions{};                 ///< What its values hold for; see conditions.hpp.
  std::size_t phase_count = 0;  ///< If a column gives it, and no line was given to apply it to.
  std::shared_ptr<const LineSpec> line{};  ///< If it names another than the one that was given,
  std::string line_name{};                 ///< and by what.
  std::optional<double> rating_a{};        ///< Only of a table that is read without a line.
};

struct MeasuredTable {
  std::vector<MeasuredCase> cases{};  ///< At least one.
  std::vector<Diagnostic> warnings{};
};

/// A list of cases with columns of impedances, such as "x0_pct_per_km", "X0 (%/km)" or "Z0 (%/km)"
/// over cells like "9.87+j22.68", in CSV or xlsx. Whatever `table` writes in those formats is one.
/// With a line, each case also puts that at the conditions that the table states, but for the
/// `varied` paths. Throws InputError with all of its faults, and if a row would replace a value
/// that a flag gave the line. The `settings`, which the line already has, go into any other that a
/// row names.
[[nodiscard]] MeasuredTable read_measured(const std::string& path, const LoadOptions& options,
                                          const LineSpec* line = nullptr,
                                          const std::vector<std::string>& varied = {},
                                          const Changes& settings = {});

/// The case's own line, or else the study's, with these changes. Throws InputError.
[[nodiscard]] LineSpec line_of_case(const StudySpec& study, const MeasuredCase& measured,
                                    const Changes& changes);

inline constexpr Message no_such_value{
    "no-such-value", "the line has no {0} for circuit {1}",
    "Percent values need a [base]. Sequence values need three phases; one phase has Rs and Xs, and "
    "two also Rm and Xm.",
    "선로의 제{1}회선에는 {0} 값이 없다",
    "% 값에는 [base]가, 대칭분 값에는 세 상이 필요하다. 단상은 Rs와 Xs 열에, 두 상은 Rm과 Xm "
    "열에도 적는다."};

/// The flag whose value in the line the change would replace, if there is one.
[[nodiscard]] std::optional<std::string> flag_undone(const Node& root, const Node& change);

/// For a case without a name: its values.
[[nodiscard]] Text label_of(const Changes& changes);

}  // namespace lineconst
