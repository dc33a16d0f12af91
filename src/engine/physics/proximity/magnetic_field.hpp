// The eddy-current field of a cross-section in free space, at one fineness.
#pragma once

#include <memory>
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
  std::shared_ptr<const SurfaceAdmittance> shape{};

  /// The waves that arrive at a coaxial part, from the one outside. `index` is n - 1.
  [[nodiscard]] Waves coaxial_arrivals(std::size_t index, Complex outside) const;
};

/// What the unknowns need that neither the frequency nor a resistivity changes.
struct Geometry {
  Geometry(const Layout& layout, Unknowns chosen);

  /// For unknowns of the same layout.
  [[nodiscard]] bool has(const Unknowns& others) const;

  Unknowns unknowns;
  Coupling coupling;
  /// For each part that is not round. Those whose meshes differ only in their places share one.
  std::vector<std::shared_ptr<const EmptyShape>> shapes;
};

/// The unknowns for each of the layout's loop currents, with what they were found from.
struct MagneticField {
  MagneticField(const Layout& layout, std::shared_ptr<const Geometry> its_geometry, Complex s);

  [[nodiscard]] const Unknowns& unknowns() const { return geometry->unknowns; }

  std::shared_ptr<const Geometry> geometry;
  std::vector<Response> responses;
  ComplexMatrix solution;
  /// Among those loop currents, in ohm/m. A net current returns 1 m away.
  ComplexMatrix impedance;
};

/// The sum of the loop currents in a part's bore, for one column of the layout's.
[[nodiscard]] double current_inside(const Layout& layout, const Part& part, std::size_t column);

}  // namespace lineconst::proximity
