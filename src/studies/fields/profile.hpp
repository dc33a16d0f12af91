// A quantity across the line at one height: its peak, and where it meets its limits.
#pragma once

#include "lineconst/internal/message.hpp"
#include "math/roots.hpp"
#include "studies/fields/sources.hpp"

namespace lineconst {

struct Quantity {
  std::string_view key;
  Phrase label;
  std::string_view unit;
};

namespace across {
inline constexpr Quantity magnetic{"b_ut", {"Magnetic field", "자계"}, "uT"};
inline constexpr Quantity electric{"e_kv_per_m", {"Electric field", "전계"}, "kV/m"};
inline constexpr Quantity emf{"emf_v_per_km", {"EMF", "유도기전력"}, "V/km"};
inline constexpr Quantity induced{"induced_v", {"Induced voltage", "유도전압"}, "V"};
}  // namespace across

[[nodiscard]] const Quantity& quantity_keyed(std::string_view key);

/// Throws InputError for bad options, and for a point inside one of the section's conductors.
[[nodiscard]] std::vector<double> profile_places(const ProfileOptions& options,
                                                 const CrossSection& section);

/// The names that a limit may have.
[[nodiscard]] std::vector<std::string> limit_names();
/// Of one of those, or of the user's own value.
/// A named limit is for faults or for the steady state; the user's own is for both.
[[nodiscard]] bool limit_applies(const std::string& name, bool in_fault);
[[nodiscard]] Text limit_title(const std::string& name);
/// Without their places. Throws InputError.
[[nodiscard]] std::vector<LimitCheck> limits_named(const std::vector<std::string>& names,
                                                   double frequency_hz);

/// It samples more finely than a profile may, and on both sides of the line whatever its ends.
class Crosscut {
 public:
  Crosscut(RealFunction value, const ProfileOptions& options,
           const std::vector<LineSource>& sources);

  [[nodiscard]] FieldPeak peak(const Quantity& quantity) const;
  /// The limit is on `factor` times the quantity.
  void place(LimitCheck& check, double factor = 1.0) const;

 private:
  [[nodiscard]] double crossing(double inside_m, double outside_m, double limit) const;

  RealFunction value_;
  double from_m_;
  double to_m_;
  std::vector<double> x_m_;
  std::vector<double> values_;
};

}  // namespace lineconst
