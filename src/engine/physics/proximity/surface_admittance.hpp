#pragma once

#include <vector>

#include "engine/model/metal.hpp"
#include "engine/physics/proximity/mesh.hpp"

namespace lineconst::proximity {

/// With G the Green's function times 2 pi, its integral S over a boundary and that of its normal
/// derivative, D.
struct Layers {
  ComplexMatrix single;
  ComplexMatrix dipole;
};

/// The inside of a mesh with no metal in it, which no frequency changes.
struct EmptyShape {
  explicit EmptyShape(const Mesh& mesh);

  double diameter_m = 0.0;
  Layers layers;
  ComplexMatrix slopes;  ///< From E to its normal derivative.
};

/// The inside of a conductor of any shape, as its boundary sees it.
///
/// The metal is replaced by free space and a surface current that leaves the field outside
/// unchanged. That current is the difference between the normal derivatives of the axial field E
/// in the metal and in free space, each found by Green's theorem from E on the boundary.
/// D. De Zutter and L. Knockaert, IEEE Transactions on Microwave Theory and Techniques 53(8), 2005.
class SurfaceAdmittance {
 public:
  /// Of the tube, only the material counts. It serves that mesh wherever it is moved to.
  SurfaceAdmittance(const Mesh& mesh, const EmptyShape& empty, const Tube& metal, Complex s);

  /// The surface current in A/m at each node, from E in V/m at each node.
  [[nodiscard]] const ComplexMatrix& matrix() const { return admittance_; }
  /// The same for E = 1 everywhere. The rows' sums would lose it in steel at low frequency.
  [[nodiscard]] const std::vector<Complex>& uniform() const { return uniform_; }

  /// E at points inside the metal, from the column of its values at the nodes.
  [[nodiscard]] std::vector<Complex> field_inside(const Mesh& mesh, const ComplexMatrix& boundary,
                                                  const std::vector<Complex>& points) const;

 private:
  Complex m_;
  ComplexMatrix slopes_;  ///< From E to its normal derivative in the metal.
  ComplexMatrix admittance_;
  std::vector<Complex> uniform_;
};

}  // namespace lineconst::proximity
