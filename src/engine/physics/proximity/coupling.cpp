#include "engine/physics/proximity/coupling.hpp"

#include <cmath>

namespace lineconst::proximity {
namespace {

/// Fills in the coupling among the parts of one space.
class Space {
 public:
  Space(const Layout& layout, const Unknowns& unknowns, std::optional<std::size_t> wall,
        Coupling& coupling)
      : layout_(&layout),
        unknowns_(&unknowns),
        coupling_(&coupling),
        members_(wall ? &layout.parts[*wall].inside : &layout.in_the_open),
        reference_(wall ? std::log(layout.parts[*wall].bore_m()) : 0.0) {
    for (const std::size_t p : *members_) {
      const Surface& outer = unknowns.parts[p].outer;
      if (outer.order > 0) surfaces_.push_back(&outer);
    }
    if (wall) surfaces_.push_back(&unknowns.parts[*wall].bore);
  }

  void fill() {
    for (std::size_t j = 0; j < surfaces_.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        couple(*surfaces_[i], *surfaces_[j], coupling_->among_unknowns);
      }
    }
    for (const std::size_t p : *members_) {
      if (layout_->parts[p].is_round()) {
        add_axis(p);
      } else {
        add_nodes(p);
      }
    }
  }

 private:
  /// Adds a multiple of a part's loop currents to a row.
  void add_currents(RealMatrix& matrix, std::size_t row, std::size_t part, double factor) const {
    for (std::size_t column = 0; column < matrix.columns(); ++column) {
      matrix(row, column) += factor * layout_->loop_currents(part, column);
    }
  }

  /// From outside, a round part's net current is a line current on its axis.
  void add_axis(std::size_t p) {
    const Part& part = layout_->parts[p];
    const auto link = [&](std::size_t unknown, double potential) {
      coupling_->means_from_unknowns(p, unknown) = potential;
      add_currents(coupling_->from_loops, unknown, p, potential);
    };
    for (const Surface* surface : surfaces_) {
      if (surface == &unknowns_->parts[p].outer) continue;
      const std::vector<double> potentials = surface->potentials_at(part.centre);
      for (std::size_t k = 0; k < potentials.size(); ++k) link(surface->first + k, potentials[k]);
    }
    for (const std::size_t q : *members_) {
      const PartUnknowns& other = unknowns_->parts[q];
      for (std::size_t k = 0; k < other.mesh.size(); ++k) {
        link(other.first_node + k, logarithm(other.mesh.nodes()[k].point - part.centre));
      }
      if (!layout_->parts[q].is_round()) continue;
      const Complex apart = q == p ? part.radius_m() : layout_->parts[q].centre - part.centre;
      add_currents(coupling_->means_from_loops, p, q, logarithm(apart));
    }
  }

  void add_nodes(std::size_t p) {
    const PartUnknowns& own = unknowns_->parts[p];
    RealMatrix& among = coupling_->among_unknowns;
    for (std::size_t i = 0; i < own.mesh.size(); ++i) {
      const std::size_t row = own.first_node + i;
      const Complex point = own.mesh.nodes()[i].point;
      for (const Surface* surface : surfaces_) {
        const std::vector<double> potentials = surface->potentials_at(point);
        for (std::size_t k = 0; k < potentials.size(); ++k) {
          among(row, surface->first + k) = among(surface->first + k, row) = potentials[k];
        }
      }
      for (const std::size_t q : *members_) {
        const PartUnknowns& other = unknowns_->parts[q];
        if (layout_->parts[q].is_round()) continue;
        const std::vector<Influence> influences = other.mesh.influences(
            {.point = point, .node = q == p ? std::optional(i) : std::nullopt});
        for (std::size_t k = 0; k < influences.size(); ++k) {
          among(row, other.first_node + k) =
              reference_ + (influences[k].potential / other.mesh.nodes()[k].weight_m);
        }
      }
    }
  }

  [[nodiscard]] double logarithm(Complex apart) const {
    return reference_ - (0.5 * std::log(std::norm(apart)));
  }

  const Layout* layout_;
  const Unknowns* unknowns_;
  Coupling* coupling_;
  const std::vector<std::size_t>* members_;
  double reference_;                      ///< ln of the radius at which the potential is zero.
  std::vector<const Surface*> surfaces_;  ///< The wall comes last.
};

}  // namespace

Coupling coupling_of(const Layout& layout, const Unknowns& unknowns) {
  const std::size_t parts = layout.parts.size();
  const std::size_t loops = layout.loop_currents.columns();
  Coupling coupling{.among_unknowns = RealMatrix(unknowns.count, unknowns.count),
                    .from_loops = RealMatrix(unknowns.count, loops),
                    .means_from_unknowns = RealMatrix(parts, unknowns.count),
                    .means_from_loops = RealMatrix(parts, loops)};
  Space(layout, unknowns, std::nullopt, coupling).fill();
  for (std::size_t p = 0; p < parts; ++p) {
    if (!layout.parts[p].inside.empty()) Space(layout, unknowns, p, coupling).fill();
  }
  return coupling;
}

}  // namespace lineconst::proximity
