#pragma once

#include <vector>

#include "engine/physics/proximity/magnetic_field.hpp"
#include "engine/physics/proximity/refinement.hpp"

namespace lineconst::proximity {

/// The series impedance with every eddy current in the metals, refined to a tolerance.
struct FieldImpedance {
  Layout layout;
  MagneticField field;
  /// Of the bodies' loops in ohm/m, less that of line currents on the outermost bodies' axes in
  /// free space. So the earth return, which has that part, adds to it.
  ComplexMatrix internal{};
  /// The layout's loop currents (rows) for a unit current in each body's loop.
  ComplexMatrix shares{};
  Convergence convergence{};
};

/// The unknowns of the first solution whose error can be judged.
[[nodiscard]] std::size_t least_magnetic_unknowns(const std::vector<Body>& bodies, Complex s,
                                                  double tolerance);

/// The last of each level of fineness, for one set of shapes.
using Geometries = std::vector<std::shared_ptr<const Geometry>>;

/// For Re s >= 0. It stops short of the tolerance rather than pass `most_unknowns`. It takes what
/// fits from `known`, and leaves there what it makes.
[[nodiscard]] FieldImpedance field_impedance(const std::vector<Body>& bodies, Complex s,
                                             double tolerance, Geometries& known);

}  // namespace lineconst::proximity
