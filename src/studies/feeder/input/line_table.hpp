#pragma once

#include "line/input/catalog.hpp"
#include "line/lists/measured.hpp"
#include "studies/feeder/input/spec.hpp"

namespace lineconst::feeder {

/// A utility's table of impedances, whose rows are found by their conductors.
class LineTable {
 public:
  /// The catalog makes a conductor's names equal. With `resistivity_ohm_m`, the rows for any other
  /// earth are left out. Throws InputError.
  LineTable(const std::string& path, const LoadOptions& options,
            std::shared_ptr<const Catalog> catalog, std::optional<double> resistivity_ohm_m,
            Log& log);

  /// Throws InputError unless the rows that fit the section agree.
  [[nodiscard]] const MeasuredCase& find(const Node& section) const;

 private:
  [[nodiscard]] std::string standard_name(const Node& name) const;
  [[nodiscard]] bool fits(const MeasuredCase& row, const Node& section) const;

  Text name_;  ///< For messages.
  std::shared_ptr<const Catalog> catalog_;
  std::vector<MeasuredCase> rows_;
};

struct StatedConstants {
  Sequence z_ohm_per_m{};
  Sequence y_s_per_m{};
  double temperature_c = 20.0;  ///< At which the resistances hold.
};

/// The constants of a row, without its capacitance unless it gives that as susceptance.
/// Throws InputError if a value that these phases need is missing.
[[nodiscard]] StatedConstants constants_of(const MeasuredCase& row, Phases phases, double base_ohm,
                                           double temperature_c);

/// A row's value in the unit of the key, such as "c1_nf_per_km".
[[nodiscard]] std::optional<double> value_of(const MeasuredCase& row, std::string_view key);

}  // namespace lineconst::feeder
