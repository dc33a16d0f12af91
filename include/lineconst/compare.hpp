#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "lineconst/export.hpp"
#include "lineconst/output.hpp"

namespace lineconst {

/// One figure of the reference beside ours, both per km.
struct ComparedValue {
  std::string table{};  ///< Such as "phase Z".
  std::string entry{};  ///< Such as "B, A".
  std::string unit{};
  Complex theirs{};
  Complex ours{};
  bool is_complex = false;
  /// |ours - theirs| over |theirs|; over the matrix's largest entry for cables, inverses and
  /// sequence matrices, whose small entries are what is left of cancelling large ones.
  double difference = 0.0;
  double rounding = 0.0;  ///< The difference that the reference's last digit can account for.
  std::string korean_table{};
  std::string korean_entry{};
};

/// One cross-section at one frequency, or one row of a table.
struct ComparedCase {
  std::string name{};
  double frequency_hz = 0.0;
  std::string earth_model{};
  int reference_line = 0;
  std::vector<ComparedValue> values{};  ///< At least one.
  std::vector<std::string> notes{};     ///< What was assumed, and what causes a difference.
  std::vector<std::string> korean_notes{};
  std::string korean_name{};

  [[nodiscard]] const ComparedValue& worst() const;
};

struct Comparison {
  double tolerance = 0.0;
  std::vector<ComparedCase> cases{};        ///< At least one.
  std::vector<std::string> not_compared{};  ///< Parts of the reference, each with the reason.
  std::vector<Diagnostic> warnings{};
  std::vector<std::string> korean_not_compared{};
  std::vector<LineConstants> lines{};  ///< Ours, for each case.

  [[nodiscard]] const ComparedCase& worst() const;
  [[nodiscard]] bool passed() const { return worst().worst().difference <= tolerance; }
};

struct CompareOptions {
  double tolerance = 1e-3;
  /// A single line is computed at each frequency of a listing, in place of its own.
  bool follow_frequency = true;
  LoadOptions load{};
  double top_hz = WaveOptions{}.top_hz;  ///< Up to which a fitted line is compared.
};

/// The lines beside an EMTP listing or punch file, or one line's cases beside a CSV or xlsx table.
/// A row that names another line is computed on that, as its file has it.
/// Throws InputError for bad input, and if nothing could be compared.
[[nodiscard]] Comparison compare(const std::vector<Line>& lines, const std::string& reference,
                                 const CompareOptions& options = {});

void write_comparison(std::ostream& out, const Comparison& comparison,
                      const OutputOptions& options = {});

}  // namespace lineconst
