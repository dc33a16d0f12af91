// A line made ready for a travelling-wave model, with what a user must be told of it.
#pragma once

#include "engine/waves/jmarti.hpp"
#include "engine/waves/universal_fit.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/export.hpp"

namespace lineconst {

/// Without the warning about sequence values, of which a wave model has none.
[[nodiscard]] ResolvedLine resolve_for_waves(const LineSpec& spec);

/// Throws InputError for a line without a length or with a row that has no capacitance, and for
/// options out of range. It warns of formulas that are past their range within the band.
[[nodiscard]] ExactLine wave_line(const ResolvedLine& line, const WaveOptions& options, Log& log);

/// Each warns if the fit misses the tolerance, and then returns false.
bool judge_fit(const UniversalFit& fit, const ResolvedLine& line, double tolerance, Log& log);
bool judge_fit(const MartiFit& fit, const ResolvedLine& line, double tolerance, Log& log);

/// What the exact line has that the line's own constants do not.
[[nodiscard]] std::vector<Text> wave_assumptions(const CrossSection& section,
                                                 const ExactLine& exact);

/// Of lines that differ only in their frequency and name, as the cases of one EMTP deck do, the one
/// nearest to a power frequency.
[[nodiscard]] std::vector<Line> distinct_lines(const std::vector<Line>& lines);

/// A share in per cent, to two digits.
[[nodiscard]] std::string share_text(double share);

}  // namespace lineconst
