#include "engine/physics/proximity/field_solver.hpp"

#include <utility>

namespace lineconst::proximity {

FieldSolver::Kept FieldSolver::kept_for(const std::vector<Body>& bodies, double tolerance) {
  std::vector<Body> shapes = bodies;
  for (Body& shape : shapes) shape.metal.tube.resistivity_ohm_m = 0.0;
  const std::scoped_lock lock(mutex_);
  if (kept_.tolerance != tolerance || kept_.shapes != shapes)
    kept_ = {.shapes = std::move(shapes), .tolerance = tolerance};
  return kept_;
}

void FieldSolver::keep(Kept kept) {
  const std::scoped_lock lock(mutex_);
  kept_ = std::move(kept);
}

std::shared_ptr<const std::vector<SpacePotentials>> FieldSolver::electric(
    const std::vector<Body>& bodies, double tolerance) {
  Kept own = kept_for(bodies, tolerance);
  if (own.electric) return own.electric;
  std::vector<SpacePotentials> spaces;
  for (const std::vector<std::size_t>& space : electric_spaces(bodies))
    spaces.push_back(space_potentials(bodies, space, tolerance));
  own.electric = std::make_shared<const std::vector<SpacePotentials>>(std::move(spaces));
  keep(own);
  return own.electric;
}

std::shared_ptr<const FieldImpedance> FieldSolver::magnetic(const std::vector<Body>& bodies,
                                                            Complex s, double tolerance) {
  Kept own = kept_for(bodies, tolerance);
  for (const Solved& solved : own.solved) {
    if (solved.s == s && solved.bodies == bodies) return solved.field;
  }
  auto field =
      std::make_shared<const FieldImpedance>(field_impedance(bodies, s, tolerance, own.geometries));
  if (own.solved.size() == 2) own.solved.pop_back();
  own.solved.push_back({bodies, s, field});
  keep(std::move(own));
  return field;
}

std::shared_ptr<FieldSolver> solver_of(const CrossSection& section) {
  return section.solver ? section.solver : std::make_shared<FieldSolver>();
}

}  // namespace lineconst::proximity
