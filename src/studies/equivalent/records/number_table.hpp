// Columns of numbers against time or frequency, from any of the files that hold such a record.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lineconst/ports.hpp"
#include "read/schema.hpp"
#include "read/sheet/sheet.hpp"

namespace lineconst::ports {

struct NumberColumn {
  std::string heading{};  ///< As written, with any unit; empty if there is none.
  std::vector<double> values{};
  std::size_t number = 0;  ///< From 1, for --column and for messages.
  std::function<void()> on_use{};

  /// A column of a sheet that nothing uses is reported.
  void use() const {
    if (on_use) on_use();
  }
};

enum class Printer : std::uint8_t { sheet, spice, emtp };

struct NumberTable {
  std::string file{};
  Printer printer = Printer::sheet;
  std::vector<NumberColumn> columns{};  ///< All of one length; time or frequency is the first.
  std::vector<Position> rows{};
  std::optional<double> time_step_s{};  ///< Of an EMTP run.

  [[nodiscard]] Position origin() const { return position_named(file); }
};

/// "Time (ms)", "time_ms" and "t / ms" all give the unit "ms", and so does "Zeit [ms]". It is
/// `split_header`, but for SPICE's "v(a)", and it looks first for a unit like one of `like`.
[[nodiscard]] Header name_and_unit(std::string_view heading, std::string_view like);

/// "time", "frequency", "current" or "voltage", if the name of a heading is or starts with one of
/// theirs.
[[nodiscard]] std::string record_key(std::string_view name);

inline constexpr std::string_view axis_units = "s Hz rad/s";
inline constexpr std::string_view step_units = "A V";
inline constexpr std::string_view scan_units = "ohm S deg dB";
inline constexpr std::string_view record_units = "s Hz rad/s A V ohm S deg dB";

/// Time and frequency mark a record's header.
[[nodiscard]] SheetKind record_kind();

enum class Abscissa : std::uint8_t { unknown, time, frequency };

[[nodiscard]] Abscissa abscissa_of(std::string_view heading);

/// The first column in seconds or hertz. Throws InputError for any other unit.
[[nodiscard]] std::vector<double> abscissa_values(const NumberTable& table, Abscissa kind);

/// For a message: "2 v(a), 3 v1#branch".
[[nodiscard]] std::string column_list(const NumberTable& table);

/// The column of this name or number. Throws InputError.
[[nodiscard]] std::size_t column_named(const NumberTable& table, const std::string& wanted);

/// Whether it names the current of a voltage source, which SPICE counts into its positive pin.
[[nodiscard]] bool is_source_current(std::string_view heading);

/// Nothing unless the text has the tables of ngspice's print, or EMTP's time-step loop.
[[nodiscard]] std::optional<NumberTable> read_printed(const std::shared_ptr<const Source>& source,
                                                      Log& log);

/// From a workbook, or from text whose columns are set off by separators or by blanks.
[[nodiscard]] NumberTable read_numbers(const std::string& file, std::string bytes,
                                       const std::string& tab, Log& log);

template <typename... Values>
void note_reading(PortResponse& response, Phrase pattern, const Values&... values) {
  add_sentence(response.assumptions, response.korean_assumptions, worded(pattern, values...));
}

inline constexpr Phrase sign_reversed{"Its sign is reversed, to count current into the port.",
                                      "단자로 들어가는 전류가 양이 되도록 부호를 바꾸었다."};

// Each of these fills the response's samples, and adds to its assumptions. They throw InputError.
void read_step(const NumberTable& table, const ResponseOptions& options, PortResponse& response);
void read_scan(const NumberTable& table, const ResponseOptions& options, PortResponse& response,
               Log& log);

/// The words between blanks and tabs.
[[nodiscard]] std::vector<std::string> blank_separated(std::string_view line);

}  // namespace lineconst::ports
