#include "engine/physics/proximity/electric_field.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/physics/loops.hpp"
#include "engine/physics/proximity/mesh.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// A closed surface that carries charge.
struct Boundary {
  std::size_t member = 0;  ///< Its body's place in the space.
  Outline outline{};
  double height_m = 0.0;            ///< Above that body's electrode.
  std::optional<Complex> within{};  ///< The permittivity inside it; none if it is a conductor.
  Complex beyond{};
  Mesh mesh{};
  std::size_t first = 0;  ///< Its place among the unknowns.

  [[nodiscard]] bool is_electrode() const { return height_m == 0.0; }
};

/// What ends the field. Points are measured from a bore's axis, and otherwise from the ground.
struct Surroundings {
  std::optional<double> bore_m{};
  bool is_soil = false;  ///< It touches the outermost coat, and has no image.
  Complex permittivity = 1.0;
  Complex origin{};

  [[nodiscard]] double gap_at(Complex point) const {
    if (is_soil) return std::numeric_limits<double>::infinity();
    return bore_m ? *bore_m - std::abs(point) : point.imag();
  }
};

Surroundings surroundings_of(const std::vector<Body>& bodies, const Body& member) {
  if (!member.enclosure) return {.is_soil = member.y_m < 0.0, .origin = member.x_m};
  const Body& wall = bodies[*member.enclosure];
  return {.bore_m = wall.bore_radius_m(),
          .permittivity = wall.filling.value_or(1.0),
          .origin = {wall.x_m, wall.y_m}};
}

void add_boundaries(std::vector<Boundary>& boundaries, const Body& body, std::size_t member,
                    const Surroundings& around) {
  const std::size_t first = screened_coats(body);
  const Complex axis = Complex(body.x_m, body.y_m) - around.origin;
  const double radius =
      first < body.coats.size() ? body.coats[first].inner_radius_m : body.coat_radius_m();
  const Outline electrode =
      body.outline.empty() ? circle_outline(axis, radius) : moved(body.outline, axis);
  const auto permittivity = [&](std::size_t k) {
    return k < body.coats.size() ? body.coats[k].permittivity.value_or(1.0) : around.permittivity;
  };
  boundaries.push_back({.member = member, .outline = electrode, .beyond = permittivity(first)});
  for (std::size_t k = first; k < body.coats.size(); ++k) {
    const bool earthed = around.is_soil && k + 1 == body.coats.size();
    if (!earthed && permittivity(k) == permittivity(k + 1)) continue;
    // A hair thinner, so that coats which touch do not share their nodes.
    const double height = (body.coats[k].outer_radius_m - radius) * (earthed ? 1.0 : 1.0 - 1e-6);
    boundaries.push_back({.member = member,
                          .outline = grown(electrode, height),
                          .height_m = height,
                          .within = earthed ? std::nullopt : std::optional(permittivity(k)),
                          .beyond = permittivity(k + 1)});
  }
}

/// The boundaries of one space, and their charges at one level of fineness.
class ElectricField {
 public:
  ElectricField(const std::vector<Body>& bodies, const std::vector<std::size_t>& space, int level)
      : members_(space.size()), around_(surroundings_of(bodies, bodies[space.front()])) {
    for (std::size_t k = 0; k < members_; ++k) {
      add_boundaries(boundaries_, bodies[space[k]], k, around_);
    }
    std::vector<Feature> features;
    for (const Boundary& boundary : boundaries_) {
      const double size = std::sqrt(area_of(boundary.outline));
      add_features(features, boundary.outline, 0.05 * size * std::pow(0.25, level));
    }
    for (Boundary& boundary : boundaries_) {
      boundary.mesh = Mesh(boundary.outline, level, features,
                           [&](Complex point) { return gap_at(boundary, point); });
      boundary.first = unknowns_;
      unknowns_ += boundary.mesh.size();
    }
  }

  [[nodiscard]] std::size_t unknowns() const { return unknowns_; }

  /// Over 2 pi eps0.
  [[nodiscard]] ComplexMatrix capacitance() const {
    ComplexMatrix system(unknowns_, unknowns_);
    ComplexMatrix voltages(unknowns_, members_);
    for (const Boundary& boundary : boundaries_) {
      for (std::size_t k = 0; k < boundary.mesh.size(); ++k) {
        add_equation(system, boundary, k);
        if (boundary.is_electrode()) voltages(boundary.first + k, boundary.member) = 1.0;
      }
    }
    const ComplexMatrix charges = solve(std::move(system), std::move(voltages));
    ComplexMatrix capacitance(members_, members_);
    for (const Boundary& boundary : boundaries_) {
      for (std::size_t k = 0; boundary.is_electrode() && k < boundary.mesh.size(); ++k) {
        for (std::size_t j = 0; j < members_; ++j) {
          const Complex half = 0.5 * boundary.beyond * charges(boundary.first + k, j);
          capacitance(boundary.member, j) += half;
          capacitance(j, boundary.member) += half;
        }
      }
    }
    return capacitance;
  }

 private:
  /// The length of the shortest field line through a point of a boundary.
  [[nodiscard]] double gap_at(const Boundary& own, Complex point) const {
    double gap = around_.gap_at(point);
    for (const Boundary& other : boundaries_) {
      if (other.member == own.member || !other.is_electrode()) continue;
      gap = std::min(gap, distance_to(other.outline, point));
    }
    return gap + own.height_m;
  }

  /// A conductor has its voltage, and across an insulator's surface the flux is continuous. The
  /// unknowns are the charges that the nodes stand for.
  void add_equation(ComplexMatrix& system, const Boundary& own, std::size_t index) const {
    const MeshNode& node = own.mesh.nodes()[index];
    const std::size_t row = own.first + index;
    const Complex contrast =
        own.within ? node.weight_m / pi * (*own.within - own.beyond) / (*own.within + own.beyond)
                   : 0.0;
    const auto add = [&](std::size_t column, double potential, double slope) {
      system(row, column) += own.within ? contrast * slope : potential;
    };
    if (own.within) system(row, row) = 1.0;
    const Image image = image_of(node);
    for (const Boundary& source : boundaries_) {
      const auto add_layer = [&](const Target& target, Complex direction, double sign) {
        const std::vector<Influence> influences = source.mesh.influences(target);
        for (std::size_t k = 0; k < influences.size(); ++k) {
          const double scale = sign / source.mesh.nodes()[k].weight_m;
          add(source.first + k, scale * influences[k].potential,
              scale * (influences[k].gradient * std::conj(direction)).real());
        }
      };
      add_layer(
          {.point = node.point, .node = &source == &own ? std::optional(index) : std::nullopt},
          node.normal, 1.0);
      if (!around_.is_soil) add_layer({.point = image.point}, image.direction, -1.0);
    }
    for (std::size_t j = 0; j < unknowns_; ++j) add(j, image.potential, image.slope);
  }

  /// The potential at a node is that of the charges in free space, less theirs at its image, plus
  /// their sum times `potential`. The other two are derivatives along the node's normal.
  struct Image {
    Complex point{};
    Complex direction{};
    double potential = 0.0;
    double slope = 0.0;
  };

  [[nodiscard]] Image image_of(const MeshNode& node) const {
    // In the soil the charges sum to zero, so any constant will do that makes the system regular.
    if (around_.is_soil) return {.potential = 10.0};
    if (!around_.bore_m)
      return {.point = std::conj(node.point), .direction = std::conj(node.normal)};
    const double bore = *around_.bore_m;
    // The axis has its image at infinity.
    const Complex point = std::abs(node.point) < 1e-7 * bore ? 1e-7 * bore : node.point;
    const Complex image = bore * bore / std::conj(point);
    return {.point = image,
            .direction = -image * std::conj(node.normal / point),
            .potential = std::log(std::abs(point) / bore),
            .slope = (node.normal / point).real()};
  }

  std::size_t members_;
  Surroundings around_;
  std::vector<Boundary> boundaries_;
  std::size_t unknowns_ = 0;
};

double field_change(const ComplexMatrix& coarse, const ComplexMatrix& fine) {
  double change = 0.0;
  for (std::size_t i = 0; i < fine.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      change = std::max(change, std::abs(fine(i, j) - coarse(i, j)) /
                                    std::sqrt(std::abs(fine(i, i) * fine(j, j))));
    }
  }
  return change;
}

}  // namespace

std::vector<std::vector<std::size_t>> electric_spaces(const std::vector<Body>& bodies) {
  std::vector<std::vector<std::size_t>> spaces;
  const auto contents = contents_of(bodies);
  for (std::size_t b = 0; b < bodies.size(); ++b) {
    if (!bodies[b].filling || contents[b].empty()) continue;
    const Body& first = bodies[contents[b].front()];
    if (contents[b].size() > 1 || !first.outline.empty() || first.axis() != bodies[b].axis()) {
      spaces.push_back(contents[b]);
    }
  }
  std::vector<std::size_t> in_air;
  for (const std::size_t b : contents.back()) {
    if (bodies[b].y_m > 0.0) {
      in_air.push_back(b);
    } else if (!bodies[b].outline.empty() && !bodies[b].is_bare_in_earth()) {
      spaces.push_back({b});
    }
  }
  if (!in_air.empty()) spaces.push_back(in_air);
  return spaces;
}

std::size_t screened_coats(const Body& body) {
  std::size_t count = body.coats.size();
  while (count > 0 && body.coats[count - 1].permittivity) --count;
  return count;
}

std::size_t least_electric_unknowns(const std::vector<Body>& bodies,
                                    const std::vector<std::size_t>& space) {
  // A circle has at least four panels of four nodes. With so many, even meshing would take long.
  if (const std::size_t least = 16 * space.size(); least > most_unknowns) return least;
  return ElectricField(bodies, space, 1).unknowns();
}

SpacePotentials space_potentials(const std::vector<Body>& bodies,
                                 const std::vector<std::size_t>& space, double tolerance) {
  const Stage stage({"electric field", "전계 해석"});
  ComplexMatrix capacitance;
  Convergence convergence;
  for (int level = 0; level <= finest_mesh_level && convergence.change > tolerance; ++level) {
    const ElectricField field(bodies, space, level);
    if (level > 0 && field.unknowns() > most_unknowns) break;
    const ComplexMatrix finer = field.capacitance();
    if (level > 0) convergence.change = field_change(capacitance, finer);
    convergence.unknowns = field.unknowns();
    capacitance = finer;
  }
  return {.logarithms = symmetric_inverse(capacitance), .convergence = convergence};
}

}  // namespace lineconst::proximity
