// A line as the space outside it sees it: one charge and one current on each outermost axis.
#pragma once

#include "engine/model/cross_section.hpp"
#include "lineconst/fields.hpp"

namespace lineconst {

struct LineSource {
  std::size_t body = 0;
  Complex axis{};  ///< x + jy
  double radius_m = 0.0;
  Complex current_a{};
  Complex charge_v{};  ///< q / (2 pi eps0); 0 in the earth.
};

/// The phasors of a vector's two parts.
struct FieldVector {
  Complex x{};
  Complex y{};

  [[nodiscard]] double resultant() const { return std::sqrt(std::norm(x) + std::norm(y)); }
  [[nodiscard]] FieldSizes sizes() const;
};

/// Those of the section's outermost bodies, each with all that is inside it. Charges are in C/m,
/// and may be left out.
[[nodiscard]] std::vector<LineSource> sources_of(const CrossSection& section,
                                                 const std::vector<Complex>& currents_a,
                                                 const std::vector<Complex>& charges = {});

struct FieldSources {
  std::vector<LineSource> all{};
  /// The earth's currents are an image, twice this complex depth lower than a mirror's.
  std::optional<Complex> penetration_m{};
  bool has_charges = false;

  [[nodiscard]] FieldVector magnetic_ut(Complex point) const;
  /// 0 in the earth. `but` is a source whose own charge is left out, though not its image.
  [[nodiscard]] FieldVector electric_kv_per_m(Complex point, const LineSource* but = nullptr) const;
  [[nodiscard]] Complex potential_v(Complex point) const;
  /// The highest field on a wire of this radius at the source's axis.
  [[nodiscard]] double gradient_kv_per_m(const LineSource& wire) const;
};

/// Null if the point is in none of them.
[[nodiscard]] const LineSource* source_at(const std::vector<LineSource>& sources, Complex point);

/// In ohm/m, from each source to a wire at the point. It takes Carson's and Pollaczek's integrals
/// where they hold, since the shortcuts fail at a distance. Throws InputError if no formula does.
[[nodiscard]] std::vector<Complex> mutual_impedances(const CrossSection& section,
                                                     const std::vector<LineSource>& sources,
                                                     Complex point);

[[nodiscard]] Complex emf_v_per_m(const std::vector<Complex>& mutual_ohm_per_m,
                                  const std::vector<LineSource>& sources);

}  // namespace lineconst
