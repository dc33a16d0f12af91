// What is seen at a network's ports, read from a record or computed from a network file, and the
// outputs of an equivalent that is fitted to it.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "lineconst/equivalent.hpp"
#include "lineconst/export.hpp"
#include "lineconst/output.hpp"
#include "lineconst/report.hpp"

namespace lineconst {

/// The voltages that a network's own sources give at its open ports.
struct TheveninSource {
  double frequency_hz = 0.0;
  /// RMS to earth, one for each port: v(t) = sqrt(2) |V| cos(2 pi f t + arg V).
  std::vector<Complex> voltage_v{};
};

/// An option that the file has no use for is an error.
struct ResponseOptions {
  /// For a network file: "scan" (the default) or "step".
  std::string response{};
  std::vector<Setting> settings{};  ///< For a network file: values in place of its own.

  std::string column{};             ///< Of a record with several: its name, or its number from 1.
  std::string sheet{};              ///< Of a workbook.
  std::optional<double> step_v{};   ///< The step that was applied, if not 1 V.
  std::optional<double> start_s{};  ///< When it was applied, if not at time zero.
  /// For a scan whose headers do not say: "admittance" or "impedance",
  std::string quantity{};
  std::string parts{};  ///< and "re-im", "mag-deg" or "mag-rad".

  unsigned threads = 0;  ///< As in ComputeOptions.
};

/// It has either a step response or a scan.
struct PortResponse {
  std::string name{};
  std::optional<StepResponse> step{};
  std::optional<FrequencyScan> scan{};
  std::optional<TheveninSource> source{};  ///< Of a network that has sources.
  /// Of a network: its admittance at frequencies that no fit sees.
  std::optional<FrequencyScan> check{};
  std::vector<std::string> assumptions{};  ///< How it was read or computed, a sentence each.
  std::vector<Diagnostic> warnings{};
  std::vector<std::string> korean_assumptions{};
};

/// From a network file, a CSV or xlsx table, or the columns that ngspice or EMTP print. Throws
/// InputError.
[[nodiscard]] PortResponse load_response(const std::string& file,
                                         const ResponseOptions& options = {},
                                         const LoadOptions& load = {});

/// For a fit of your own, fill `equivalent` alone.
struct EquivalentStudy {
  std::string name{};
  Equivalent equivalent{};
  std::optional<TheveninSource> source{};
  /// The error on PortResponse::check, measured as for a scan.
  std::optional<double> check_relative_rms_error{};
  std::vector<std::string> assumptions{};
  std::vector<Diagnostic> warnings{};  ///< With those of the equivalent.
  std::vector<std::string> korean_assumptions{};
};

/// A network's scan takes vector fitting, unless a method is given. Throws InputError.
[[nodiscard]] EquivalentStudy study_equivalent(const PortResponse& response,
                                               const EquivalentOptions& options = {});

/// The samples alone. As CSV or xlsx, load_response reads them back.
void write_response(std::ostream& out, const PortResponse& response,
                    const OutputOptions& options = {});

/// JSON holds everything, with the members of `equivalent` at its top level, and both curves under
/// `step` or `scan`. The other formats hold one table: "circuit" by default, "poles" or "curves".
/// Throws InputError if there is no such table.
void write_equivalent(std::ostream& out, const EquivalentStudy& study,
                      const OutputOptions& options = {}, const std::string& table = {});

/// With its source, for the target "spice" or "atp". Of the options, it takes `name`, and for ATP
/// `from_nodes`, which names the ports. Throws InputError.
[[nodiscard]] Export export_equivalent(const EquivalentStudy& study, const ExportOptions& options);

/// As in report.hpp: the fit, its curves and its elements, as HTML.
std::vector<Diagnostic> write_report(std::ostream& out, const EquivalentStudy& study,
                                     const ReportOptions& options = {});

/// The given and the fitted response, and their difference, as SVG.
std::vector<Diagnostic> write_equivalent_plot(std::ostream& out, const EquivalentStudy& study,
                                              const ReportOptions& options = {});

}  // namespace lineconst
