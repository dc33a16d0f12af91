// A line's constants as fields, for its own document and for the studies that rest on it.
#pragma once

#include "document/document.hpp"

namespace lineconst {

/// A length of line that values are given for.
struct Span {
  std::string_view key_suffix{};  ///< "_per_km"; empty for the whole line.
  std::string unit_suffix{};      ///< "/km"
  double km = 1.0;
};

/// Per km, or per mile: the one that a page shows.
[[nodiscard]] Span unit_span(bool per_mile);

/// A sequence value, or what stands for one on a line of one or two phases.
struct Headline {
  enum class Kind : std::uint8_t { positive, zero, self, mutual, zero_mutual };

  Kind kind = Kind::positive;
  int circuit = 1;
  int other_circuit = 0;  ///< For zero_mutual.
  Complex z_ohm_per_km{};
  std::optional<Complex> z_pct_per_km{};
  std::optional<Complex> y_us_per_km{};
  std::optional<double> c_nf_per_km{};
  double l_mh_per_km = 0.0;
};

[[nodiscard]] std::vector<Headline> headlines_of(const LineConstants& line);

/// What every table states: frequency, earth, temperature, ground wire, base and so on.
[[nodiscard]] Record assumption_fields(const LineConstants& line);
/// Makes `value` that of their field k. A sentence that is there already is kept, for speed.
void refill_assumption(std::size_t k, const LineConstants& line, Value& value);

/// Everything, as JSON has it.
[[nodiscard]] Record constants_fields(const LineConstants& line, bool per_mile = false);

/// The conductors behind results, with their models and sources. Copies share them, so that a
/// table can add to them as it runs.
class UsedConductors {
 public:
  UsedConductors() = default;
  explicit UsedConductors(const LineConstants& line) { add(line); }

  void add(const LineConstants& line) const;
  void list_in(Record& record, unsigned media = for_readers) const;

 private:
  struct Use {
    ConductorUse use;
    Text model;
    Text source;
  };

  std::shared_ptr<std::vector<Use>> uses_ = std::make_shared<std::vector<Use>>();
};

/// Those that differ among the lines are left empty. It adds their conductors to `conductors`.
[[nodiscard]] Record shared_assumptions(const std::vector<LineConstants>& lines,
                                        const UsedConductors& conductors);

/// Of write_constants.
[[nodiscard]] Document constants_document(const ConstantsSource& results, bool per_mile);

/// In Korean too, if its file has that.
[[nodiscard]] Text name_of(const LineConstants& line);
/// The subject of a report on this line.
[[nodiscard]] Text heading_of(const LineConstants& line);

}  // namespace lineconst
