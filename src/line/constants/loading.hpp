// A line under given phase currents: what each of its conductors then carries.
#pragma once

#include "engine/pipeline.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/sheaths.hpp"

namespace lineconst {

/// 1, a² and a in the phases of every circuit, and 0 in any other row.
[[nodiscard]] std::vector<Complex> balanced_column(const std::vector<Row>& rows);

/// Throws InputError for a label that is no row's or comes twice, and for a value that is not
/// finite. A row that is not named has nothing.
[[nodiscard]] std::vector<std::optional<Complex>> by_row(const ResolvedLine& line,
                                                         const std::vector<Row>& rows,
                                                         const std::vector<PhaseCurrent>& values);

/// The labels of the phases that have nothing, with commas between them.
[[nodiscard]] std::string phases_without(const std::vector<Row>& rows,
                                         const std::vector<std::optional<Complex>>& values);

/// With 0 for nothing.
[[nodiscard]] std::vector<Complex> or_zero(const std::vector<std::optional<Complex>>& values);

/// Throws InputError if a phase has no current given.
[[nodiscard]] std::vector<Complex> every_phase_column(const ResolvedLine& line,
                                                      const std::vector<Row>& rows,
                                                      const std::vector<PhaseCurrent>& currents);

/// At its own frequency, with each conductor in its given place.
struct LoadedLine {
  explicit LoadedLine(const Plan& plan);

  /// From the current of each kept row.
  [[nodiscard]] std::vector<Complex> body_currents(const std::vector<Complex>& rows_a) const;

  ComplexMatrix primitive_ohm_per_m;
  ComplexMatrix shares;  ///< As `current_shares`.
};

/// A matrix times a column.
[[nodiscard]] std::vector<Complex> applied(const ComplexMatrix& matrix,
                                           const std::vector<Complex>& column);

}  // namespace lineconst
