#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lineconst/diagnostic.hpp"

namespace lineconst {

struct LineSpec;

/// A cross-section as its author described it. It is checked when it is computed.
/// Copies are independent, and a const Line may be used from several threads.
class Line {
 public:
  explicit Line(LineSpec spec);  ///< For the readers; start from load_line or parse_line.

  /// Changes one value, written as in a line file: set("wire.N.height", "11.2 m").
  ///
  /// "none" removes an optional value. The paths phase_conductor, neutral_conductor and
  /// ground_conductor change all wires of a kind, and "none" then removes those wires. A position
  /// one past the end, as in "wire[6].phase", adds an entry. `origin` names the source in messages.
  /// Throws InputError, and leaves the line as it was, if the path leads nowhere.
  void set(std::string_view path, std::string_view value, std::string_view origin = "set");

  /// The value at a path as it was written, if there is one.
  [[nodiscard]] std::optional<std::string> get(std::string_view path) const;

  [[nodiscard]] const LineSpec& spec() const { return *spec_; }  ///< For the library's own use.

 private:
  std::shared_ptr<const LineSpec> spec_;
};

struct LoadOptions {
  /// Files of conductors and cables. Their names hide the built-in ones.
  std::vector<std::string> libraries{};
  /// Gives a file's bytes, or nothing if there is no such file. The default reads the disk.
  /// A line keeps it, and calls it again if its `libraries` are set.
  std::function<std::optional<std::string>(const std::string& path)> read_file{};
  /// Picks from an OpenDSS script the geometry or line of this name.
  std::string geometry{};
  /// Picks from an EMTP deck this case, counted from 1; 0 takes them all.
  int case_number = 0;
  /// Takes one line from each case of a deck, and not one for each of its frequencies.
  bool one_line_per_case = false;
  /// For an OpenDSS script, whose conductor model goes with its earth model: the one to use.
  std::string earth_model{};
};

/// A value in place of a feeder's, a chain's or a network's own, such as {"frequency", "50 Hz"}.
struct Setting {
  std::string path{};
  std::string value{};         ///< "none" removes it.
  std::string origin = "set";  ///< Names its source in messages.
};

/// Every cross-section in a file, or the built-in geometry of that name. Throws InputError.
[[nodiscard]] std::vector<Line> load_lines(const std::string& file_or_name,
                                           const LoadOptions& options = {});

/// The same, for a source that holds exactly one.
[[nodiscard]] Line load_line(const std::string& file_or_name, const LoadOptions& options = {});

/// A line file's text; an empty one gives a line to build with `set`. Throws InputError.
[[nodiscard]] Line parse_line(std::string_view text, const LoadOptions& options = {});

/// A quantity in another unit: value_in("1.5 kHz", "Hz") is 1500. Throws InputError.
[[nodiscard]] double value_in(std::string_view quantity, std::string_view unit,
                              std::string_view origin = "value");

}  // namespace lineconst
