// Boundary elements: an outline cut into panels, with a polynomial on each that is given by its
// values at the panel's Gauss points.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "engine/model/outline.hpp"
#include "math/gauss_legendre.hpp"

namespace lineconst::proximity {

inline constexpr int finest_mesh_level = 7;
inline constexpr std::size_t most_panel_nodes = finest_mesh_level + 3;

/// A place where the field changes quickly. No panel is longer than `size_m` plus `growth` times
/// its distance from there.
struct Feature {
  Complex point{};
  double size_m = 0.0;
  double growth = 4.0;
};

/// Adds the joints of an outline. A sharp corner gets panels down to `smallest_m`.
void add_features(std::vector<Feature>& features, const Outline& outline, double smallest_m);

struct MeshNode {
  Complex point{};
  Complex normal{};
  double weight_m = 0.0;

  friend bool operator==(const MeshNode&, const MeshNode&) = default;
};

/// A point at which a field is wanted.
struct Target {
  Complex point{};
  std::optional<std::size_t> node{};  ///< If it is one of the mesh's own.
  Complex decay{};                    ///< m, for a kernel that falls off as exp(-m r).
};

/// A point of a quadrature rule over one panel.
struct Sample {
  Complex offset{};  ///< From the target.
  Complex normal{};
  std::size_t first_node = 0;                      ///< Of the panel.
  std::array<double, most_panel_nodes> weights{};  ///< For each of the panel's nodes.
};

/// What a unit value at one node gives at a target x, integrated over the points y of its panel.
struct Influence {
  double potential = 0.0;  ///< Of -ln |x - y|.
  Complex gradient{};      ///< Of that, with respect to x.
  double dipole = 0.0;     ///< Of its derivative along the normal at y.
};

class Mesh {
 public:
  Mesh() = default;
  /// `gap_at` gives the distance from a point to the nearest other metal.
  Mesh(const Outline& outline, int level, const std::vector<Feature>& features,
       const std::function<double(Complex)>& gap_at);

  [[nodiscard]] const std::vector<MeshNode>& nodes() const { return nodes_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t panel_nodes() const { return rule_.size(); }

  /// A rule for a kernel that is singular at the target, however close that is.
  [[nodiscard]] std::vector<Sample> samples(const Target& target) const;
  /// One for each node. On the outline itself, these are principal values.
  [[nodiscard]] std::vector<Influence> influences(const Target& target) const;

 private:
  class PanelRule;

  std::vector<GaussNode> rule_;
  std::vector<double> basis_scales_;  ///< The Lagrange polynomials' denominators, inverted.
  std::vector<Edge> panels_;
  std::vector<MeshNode> nodes_;
};

}  // namespace lineconst::proximity
