// One cross-section on its way out, and the writers that take it.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "exchange/planning/psse.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/export.hpp"

namespace lineconst {

/// Its runs of ASCII letters and digits, joined by underscores, with Hangul romanised. It may be
/// empty.
[[nodiscard]] std::string plain_name(std::string_view text);

/// Hands out names that differ by more than their case, which most targets ignore.
class NamePool {
 public:
  /// `wanted`, cut to the width; if that is taken, with the separator and a number at its end.
  [[nodiscard]] std::string take(const std::string& wanted, std::string_view separator,
                                 std::size_t width = std::string::npos);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> repeats_;
};

/// What the items of one export add to, where a file has each kind of record in one place.
struct SharedFile {
  std::map<std::string, std::string> sections{};  ///< They follow the items' own texts.
  std::size_t rows = 0;
  psse::Case network{};
  std::map<long long, double> bus_kv{};
  std::map<std::pair<long long, long long>, std::size_t> circuits{};  ///< Between two buses.
};

struct ExportItem {
  const ExportOptions* options = nullptr;
  const LineSpec* spec = nullptr;
  NamePool* names = nullptr;  ///< For a writer's own names; the items of one export share it.
  SharedFile* file = nullptr;
  std::string name{};        ///< As the user wrote it.
  std::string identifier{};  ///< Safe in every target and as a file name, and unique.
  ResolvedLine line{};
  LineConstants constants{};
  std::vector<Rating> ratings{};
  std::vector<std::string> notes{};  ///< What a reader of the file should know.
  Log log{};
  bool passed = true;  ///< False for a fit that misses its tolerance.

  /// For something that the target holds only in part.
  template <typename... Arguments>
  void warn(const Message& wording, const Arguments&... arguments) {
    log.warn(line.origin, wording, arguments...);
  }

  /// Throws InputError for something that it cannot hold at all. `what` ends "it has ..."; in
  /// Korean it is a clause.
  [[noreturn]] void cannot_hold(Phrase what,
                                Phrase remedy = {"Export to atp-pi or atp-bergeron.",
                                                 "atp-pi 또는 atp-bergeron으로 내보낸다."}) const;

  template <typename Test>
  [[nodiscard]] bool has_body(Test test) const {
    return std::any_of(line.section.bodies.begin(), line.section.bodies.end(), test);
  }

  /// That of the options, or else the line's own if it states its conditions. Without a circuit,
  /// the lowest of them all.
  [[nodiscard]] std::optional<double> rating_a(std::optional<int> circuit = {}) const;

  /// Throws InputError if the line has no length.
  [[nodiscard]] double length_km() const;

  /// Throws InputError if the line has no base.
  [[nodiscard]] double base_kv(const SequenceValues& values) const;
  [[nodiscard]] bool is_cable(int circuit) const;
  /// The line's name, with the circuit's number if there are several.
  [[nodiscard]] std::string circuit_name(int circuit) const;

  /// For a target that has one circuit at a time: warns of further rows, and of the coupling.
  void warn_of_other_rows(bool holds_coupling);
  /// The same for one that has only Z1 and Z0. Throws InputError if no circuit has those.
  void warn_of_sequence_form(bool holds_coupling);
  /// For a program that takes R as at 20 degC, and warms it for a minimum short circuit.
  void warn_of_temperature(std::string_view program);
  void warn_of_no_rating();

  /// For a target without G: warns if Y has a real part.
  void warn_of_conductance();

  /// For a target that its program multiplies by any length: warns if the values hold at one only.
  void warn_of_fixed_length();

  /// |gamma| l of the mode for which it is largest.
  [[nodiscard]] double electrical_length() const;
  /// Warns if so few nominal pi sections are a poor stand-in for the line.
  void check_pi_sections(double count, Phrase remedy);

  /// The assumptions, the notes and the warnings so far, one sentence each.
  [[nodiscard]] std::vector<std::string> statements() const;
  /// The same as comment lines.
  [[nodiscard]] std::string comments(char mark) const;
};

/// The real part, or 0 if it is only the rounding that Fortescue's transform leaves in a lossless
/// Y.
[[nodiscard]] double conductance_of(Complex y);

[[nodiscard]] std::string warning_statement(const Diagnostic& warning);

/// Throws InputError for an option that is out of range, or whose flag is not among `taken`.
void check_export_options(const ExportOptions& options, std::string_view taken, Phrase taker);
[[nodiscard]] std::string_view export_extension(std::string_view target);

/// Of at most 80 bytes, each starting with `mark` and a space.
[[nodiscard]] std::string comment_lines(const std::vector<std::string>& statements, char mark);

[[nodiscard]] std::string opendss_text(ExportItem& item);
[[nodiscard]] std::string atp_deck_text(ExportItem& item);
[[nodiscard]] std::string atp_pi_text(ExportItem& item);
[[nodiscard]] std::string atp_bergeron_text(ExportItem& item);
[[nodiscard]] std::string pandapower_text(ExportItem& item);
[[nodiscard]] std::string spice_text(ExportItem& item);
[[nodiscard]] std::string spice_wideband_text(ExportItem& item);
[[nodiscard]] std::string atp_jmarti_text(ExportItem& item);
[[nodiscard]] std::string ulm_text(ExportItem& item);
[[nodiscard]] std::string atpdraw_zy_text(ExportItem& item);
[[nodiscard]] std::string emtp_zy_bytes(ExportItem& item);
[[nodiscard]] std::string psse_text(ExportItem& item);
[[nodiscard]] std::string powerfactory_text(ExportItem& item);
[[nodiscard]] std::string cyme_text(ExportItem& item);
[[nodiscard]] std::string cim_text(ExportItem& item);

}  // namespace lineconst
