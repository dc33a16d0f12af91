// From the phases' currents and voltages to those of every conductor.
#pragma once

#include "base/log.hpp"
#include "line/constants/loading.hpp"
#include "studies/fields/sources.hpp"

namespace lineconst {

/// By kept row. An open wire has no voltage.
struct RowDrive {
  std::vector<Complex> currents_a{};
  std::optional<std::vector<std::optional<Complex>>> voltages_v{};
};

/// One span, with each phase in its given place. The induced currents follow from the span as a
/// whole, and so from the mean heights; the charges and the fields are those at midspan.
class EnergisedLine {
 public:
  /// It gives options without voltages the base voltages. Throws InputError.
  EnergisedLine(const Line& line, FieldOptions& options, Log& log);

  [[nodiscard]] const LineConstants& constants() const { return constants_; }
  [[nodiscard]] const CrossSection& mean_section() const { return mean_.section; }
  [[nodiscard]] const CrossSection& midspan_section() const { return midspan_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return mean_.terminals.rows; }
  [[nodiscard]] const RowDrive& drive() const { return drive_; }

  [[nodiscard]] FieldSources at_midspan(const RowDrive& drive) const;
  /// At their mean heights, for the EMF; and with `alone`, only the given currents.
  [[nodiscard]] std::vector<LineSource> along_span(bool alone) const;

  /// Sets the study's conductors and gradients.
  void describe_conductors(FieldStudy& study) const;

 private:
  void add_gradients(FieldStudy& study) const;
  void read_currents(const ResolvedLine& line, const FieldOptions& options, Log& log);
  void read_voltages(const ResolvedLine& line, FieldOptions& options, Log& log);
  [[nodiscard]] bool is_exposed(std::size_t row) const;
  [[nodiscard]] std::vector<Complex> currents_in(const RowDrive& drive, bool alone) const;
  [[nodiscard]] std::vector<Complex> voltages_on(const RowDrive& drive) const;
  void add_pipe_voltages(ConductorFields& conductor, std::size_t row) const;

  Plan mean_;
  CrossSection midspan_;
  LineConstants constants_;
  std::unique_ptr<const LoadedLine> loaded_;
  ComplexMatrix capacitance_;      ///< Of the bodies at midspan, in F/m.
  ComplexMatrix row_capacitance_;  ///< The same of the kept rows.
  RowDrive drive_;
  bool has_passive_currents_;
  bool has_earth_currents_;
};

}  // namespace lineconst
