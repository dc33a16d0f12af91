// Small lines, and ways to judge what comes of them.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "lineconst/constants.hpp"

namespace lineconst::test {

using Settings = std::vector<std::pair<std::string, std::string>>;

/// A, B, C at x = -1.1, 0.4, 1.1 m and 12 m high, and a neutral at (0, 10.5 m); all 18 mm across,
/// with a GMR of 7.3 mm and 0.18 ohm/km. 60 Hz, 100 ohm*m, 100 MVA, 22.9 kV.
[[nodiscard]] std::string pole_text();

/// Three concentric-neutral cables, flat, 0.2 m apart and 1.2 m deep, with 13 strands of 1.6 mm.
[[nodiscard]] std::string trench_text();

[[nodiscard]] Line with(Line line, const Settings& settings);
/// The line of pole_text, after those changes.
[[nodiscard]] Line pole(const Settings& settings = {});
/// The constants of a line file's text, after those changes.
[[nodiscard]] LineConstants computed(const std::string& text, const Settings& settings = {});

/// Fails the test if one lacks its Korean, or has English in it. The compiler checks a message's
/// own words, but not its arguments'; so error_of and codes_of check all that pass through them.
void expect_korean(const std::vector<Diagnostic>& diagnostics);

/// The text of the InputError that the action throws; empty if it throws none.
[[nodiscard]] std::string error_of(const std::function<void()>& action);
[[nodiscard]] std::string error_in(const std::string& text, const Settings& settings = {});

[[nodiscard]] std::vector<std::string> codes_of(const std::vector<Diagnostic>& diagnostics);

/// |actual - expected| / |expected|
[[nodiscard]] double relative_error(Complex actual, Complex expected);
/// The largest difference over the largest expected entry; infinite if the shapes differ.
[[nodiscard]] double matrix_error(const ComplexMatrix& actual, const ComplexMatrix& expected);

/// Keeps the worst error under a name in GoogleTest's XML report, for the figures in the docs.
void record_error(const std::string& name, double error);

}  // namespace lineconst::test
