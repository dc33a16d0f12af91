// A result's values as fields of a table, for every format.
#pragma once

#include <string>
#include <vector>

#include "document/table.hpp"

namespace lineconst {

/// A length of line that values are given for.
struct Span {
  std::string key_suffix{};   ///< "_per_km"; empty for the whole line.
  std::string unit_suffix{};  ///< "/km"
  double km = 1.0;
};

/// Per km, per mile if that is asked for, and for the whole line if it has a length.
[[nodiscard]] std::vector<Span> spans_of(const LineConstants& line, const OutputOptions& options);

/// Per km, or per mile: the one that text shows.
[[nodiscard]] Span unit_span(const OutputOptions& options);

/// What every table states: frequency, earth, temperature, ground wire, base and so on.
/// Given an earlier record, it only refills the cells, as a long table needs.
[[nodiscard]] Record assumption_fields(const LineConstants& line, Record reused = {});

/// One record for each circuit, with the same columns whatever the line. For a sweep, each
/// reactance has its inductance too. Earlier records, of the same options, are refilled likewise.
[[nodiscard]] std::vector<Record> circuit_records(const LineConstants& line,
                                                  const OutputOptions& options, bool swept = false,
                                                  std::vector<Record> reused = {});

/// Adds the conductors that are not yet in `uses`.
void collect_conductors(const LineConstants& line, std::vector<ConductorUse>& uses);

/// The conductors with their models and sources, as text.
void write_conductors(std::ostream& out, const std::vector<ConductorUse>& uses);

}  // namespace lineconst
