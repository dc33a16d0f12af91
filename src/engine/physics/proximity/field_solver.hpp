#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "engine/model/cross_section.hpp"
#include "engine/physics/proximity/electric_field.hpp"
#include "engine/physics/proximity/field_impedance.hpp"

namespace lineconst::proximity {

/// Solves both fields of a cross-section, and keeps what the next call may need again: the electric
/// field, all of the magnetic one that no frequency or resistivity changes, and its first and its
/// last solution. A result never depends on what was kept. Threads may share it.
class FieldSolver {
 public:
  /// One for each of `electric_spaces`.
  [[nodiscard]] std::shared_ptr<const std::vector<SpacePotentials>> electric(
      const std::vector<Body>& bodies, double tolerance);
  /// For Re s >= 0.
  [[nodiscard]] std::shared_ptr<const FieldImpedance> magnetic(const std::vector<Body>& bodies,
                                                               Complex s, double tolerance);

 private:
  struct Solved {
    std::vector<Body> bodies{};
    Complex s{};
    std::shared_ptr<const FieldImpedance> field{};
  };
  struct Kept {
    std::vector<Body> shapes{};  ///< The bodies, without their resistivities.
    double tolerance = 0.0;
    std::shared_ptr<const std::vector<SpacePotentials>> electric{};
    Geometries geometries{};
    std::vector<Solved> solved{};
  };

  /// Empty, unless it is of these shapes.
  [[nodiscard]] Kept kept_for(const std::vector<Body>& bodies, double tolerance);
  void keep(Kept kept);

  std::mutex mutex_;
  Kept kept_;
};

/// The section's own, or else a new one.
[[nodiscard]] std::shared_ptr<FieldSolver> solver_of(const CrossSection& section);

}  // namespace lineconst::proximity
