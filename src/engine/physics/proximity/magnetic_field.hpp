// The eddy-current field of a cross-section in free space, at one fineness.
#pragma once

#include <optional>
#include <vector>

#include "engine/physics/proximity/coupling.hpp"
#include "engine/physics/proximity/cylinder.hpp"
#include "engine/physics/proximity/surface_admittance.hpp"
#include "engine/physics/tube.hpp"

namespace lineconst::proximity {

/// How the metal of one part answers the field round it.
struct Response {
  SurfaceImpedances impedances{};       ///< Of a round part, to its net currents,
  std::vector<Scattering> harmonics{};  ///< and to each harmonic from the first.
  std::vector<Complex> bore_echoes{};   ///< What a coaxial part's contents return to its bore.
  std::optional<SurfaceAdmittance> shape{};

  /// The waves that arrive at a coaxial part, from the one outside. `index` is n - 1.
  [[nodiscard]] Waves coaxial_arrivals(std::size_t index, Complex outside) const;
};

/// The unknowns for each of the layout's loop currents, with what they were found from.
struct MagneticField {
  MagneticField(const Layout& layout, Unknowns chosen, Complex s);
  // The responses point into the meshes, which a move leaves in place and a copy would not.
  MagneticField(const MagneticField&) = delete;
  MagneticField(MagneticField&&) = default;
  MagneticField& operator=(const MagneticField&) = delete;
  MagneticField& operator=(MagneticField&&) = default;
  ~MagneticField() = default;

  Unknowns unknowns;
  std::vector<Response> responses;
  ComplexMatrix solution;
  /// Among those loop currents, in ohm/m. A net current returns 1 m away.
  ComplexMatrix impedance;
};

/// The sum of the loop currents in a part's bore, for one column of the layout's.
[[nodiscard]] double current_inside(const Layout& layout, const Part& part, std::size_t column);

}  // namespace lineconst::proximity
