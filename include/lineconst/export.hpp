#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lineconst/table.hpp"

namespace lineconst {

/// Of a frequency-dependent model, whose band starts at 0.01 Hz.
struct WaveOptions {
  double tolerance = 0.005;
  double top_hz = 1e6;
};

/// An option that the target has no use for is an error.
struct ExportOptions {
  std::string target{};  ///< One of export_targets().
  std::string name{};    ///< In place of the line's; it goes before those of a study's cases.
  /// ATP's nodes at each end: a stem that takes a letter for each row, or all the names with
  /// commas between. "IN" and "OUT" when empty.
  std::string from_nodes{};
  std::string to_nodes{};
  /// For atp-bergeron: 1 / sqrt(L C) for every mode, which keeps X and B. EMTP gives the modes of
  /// an untransposed line their phase velocity, and so does the default.
  bool lossless_velocity = false;
  std::optional<long long> sections{};    ///< For spice; by default, what the frequency needs.
  std::optional<double> max_current_a{};  ///< The rating, for a target that holds one.
  WaveOptions waves{};                    ///< For the frequency-dependent targets.
  /// PSS/E's bus numbers at each end: one, or one for each circuit with commas between. With them
  /// the file adds to a case; without, it has buses of its own.
  std::string from_bus{};
  std::string to_bus{};
  std::optional<long long> psse_version{};  ///< 33, the default, or 35.
};

struct ExportedFile {
  std::string name{};  ///< A safe file name, with the target's usual extension.
  std::string text{};  ///< For "emtp-zy", bytes that are no text.
};

struct Export {
  std::vector<ExportedFile> files{};  ///< One; or one for each line, if a file holds no more.
  /// Those of the lines, and whatever the target could not hold. The files state them too.
  std::vector<Diagnostic> warnings{};
  bool passed = true;  ///< False if a fitted model misses its tolerance.
};

/// "opendss", "atp-deck", "atp-pi", "atp-bergeron", "pandapower", "spice" and "toml"; and the
/// frequency-dependent "spice-wideband", "atp-jmarti", "ulm", "atpdraw-zy" and "emtp-zy";
/// and for planners' programs, "psse", "psse-seq", "powerfactory", "cyme" and "cim".
[[nodiscard]] std::vector<std::string> export_targets();

/// Each line at its own frequency and length, as another program reads it. Throws InputError.
[[nodiscard]] Export export_lines(const std::vector<Line>& lines, const ExportOptions& options);

/// The same for every row of a study.
[[nodiscard]] Export export_study(const Study& study, const ExportOptions& options);

class Feeder;

/// The maximum case of a feeder, to "opendss", "pandapower", "psse" or "psse-seq"; or to "toml", if
/// it was read from a script. Throws InputError.
[[nodiscard]] Export export_feeder(const Feeder& given, const ExportOptions& options);

}  // namespace lineconst
