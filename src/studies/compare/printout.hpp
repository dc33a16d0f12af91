// Our value for each figure that EMTP prints, and why the two differ.
#pragma once

#include <vector>

#include "exchange/emtp/printed.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/compare.hpp"

namespace lineconst {

struct ComputedLine {
  CrossSection section{};
  LineConstants constants{};
};

/// Our counterpart of a printed block, per km in the block's SI units. A list is on the diagonal.
struct Counterpart {
  ComplexMatrix values{};
  std::vector<Text> rows{};
  std::vector<Text> columns{};
  Text obstacle{};  ///< Why there is none.
};

[[nodiscard]] Counterpart counterpart_of(const PrintedBlock& block, const PrintedResult& printed,
                                         const ComputedLine& line);

/// What came of setting one printed result beside one line.
struct Pairing {
  std::vector<ComparedValue> values{};
  std::vector<Text> notes{};
  std::vector<Text> not_compared{};

  /// Infinite if nothing was compared.
  [[nodiscard]] double worst_difference() const;
};

/// Whether anything is buried or enclosed.
[[nodiscard]] bool has_cables(const CrossSection& section);

/// Whether the result states no earth, or the section's. A listing rounds it to two decimals.
[[nodiscard]] bool has_earth(const PrintedResult& printed, const CrossSection& section);

/// For `not_compared`.
[[nodiscard]] Text result_left_out(const PrintedResult& printed, Phrase reason);

[[nodiscard]] Pairing pair_values(const PrintedResult& printed, const ComputedLine& line);

/// Adds the pairing, which has values, as a case of the comparison.
void add_compared_case(Comparison& comparison, Pairing pairing, const LineConstants& line,
                       int reference_line);

/// What is known to part EMTP's result from this line's, one sentence for each cause. An
/// approximation is named only if it acts on this line and can be as large as the difference.
[[nodiscard]] std::vector<Text> causes_of_difference(const PrintedResult& printed,
                                                     const ComputedLine& line,
                                                     const Pairing& pairing);

/// Finds each printed result's line, and sets their values side by side. Throws InputError if
/// nothing could be compared.
[[nodiscard]] Comparison compare_printout(const std::vector<Line>& lines, const Printout& printout,
                                          const CompareOptions& options);

/// The same for a JMarti punch or a fitULM file.
[[nodiscard]] Comparison compare_fits(const std::vector<Line>& lines,
                                      const std::shared_ptr<const Source>& source,
                                      const CompareOptions& options);

/// Each row of a CSV or xlsx table beside its line. The `settings`, which the given line already
/// has, go into those that rows name.
[[nodiscard]] Comparison compare_table(const std::vector<Line>& lines, const std::string& path,
                                       const CompareOptions& options,
                                       const std::vector<Node>& settings = {});

/// The same as `compare_printout` for OpenDSS's report of Show LineConstants, or a script of line
/// codes.
[[nodiscard]] Comparison compare_opendss(const std::vector<Line>& lines,
                                         const std::shared_ptr<const Source>& reference,
                                         const CompareOptions& options);

}  // namespace lineconst
