#include "engine/physics/proximity/mesh.hpp"

#include <algorithm>
#include <cmath>

namespace lineconst::proximity {
namespace {

/// Past exp(-20), a decaying kernel adds nothing.
constexpr double faded = 20.0;

/// Where to cut a panel that is too long, as a share of its length.
std::optional<double> cut_of(const Edge& panel, const std::vector<Feature>& features,
                             const std::function<double(Complex)>& gap_at) {
  const double length = panel.length();
  const Complex middle = panel.point(0.5);
  std::optional<double> cut;
  for (const Feature& feature : features) {
    const double room = (length - feature.size_m) / feature.growth;
    if (room <= 0.0 || std::norm(middle - feature.point) > std::pow(room + length, 2)) continue;
    if (panel.distance_to(feature.point) >= room) continue;
    // Panels shrink fivefold toward a corner.
    if (std::abs(panel.from - feature.point) < 0.05 * length) return 0.2;
    if (std::abs(panel.to - feature.point) < 0.05 * length) return 0.8;
    cut = 0.5;
  }
  const double turn = std::abs(panel.turn);
  if (cut || turn < 0.01) return cut;
  // Across a narrow gap, the field changes as fast as the gap widens.
  const double gap = std::min({gap_at(panel.from), gap_at(middle), gap_at(panel.to)});
  return turn > 1.6 || turn * length > 6.0 * gap ? std::optional(0.5) : std::nullopt;
}

}  // namespace

void add_features(std::vector<Feature>& features, const Outline& outline, double smallest_m) {
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Edge& edge = outline[k];
    const Edge& next = outline[(k + 1) % outline.size()];
    const double angle = std::abs(corner_angle(outline, k));
    const double shorter = std::min(edge.length(), next.length());
    // The field at a blunt corner is hardly singular.
    const double size = angle > 0.3 ? smallest_m : 2.0 * shorter;
    features.push_back({.point = edge.to, .size_m = size});
  }
}

Mesh::Mesh(const Outline& outline, int level, const std::vector<Feature>& features,
           const std::function<double(Complex)>& gap_at)
    : rule_(gauss_legendre(static_cast<std::size_t>(level) + 3)) {
  for (const GaussNode& own : rule_) {
    double product = 1.0;
    for (const GaussNode& other : rule_) product *= &own == &other ? 1.0 : own.point - other.point;
    basis_scales_.push_back(1.0 / product);
  }
  std::vector<Edge> waiting(outline.rbegin(), outline.rend());
  while (!waiting.empty()) {
    const Edge panel = waiting.back();
    waiting.pop_back();
    if (const std::optional<double> cut = cut_of(panel, features, gap_at)) {
      waiting.push_back(panel.piece(*cut, 1.0));
      waiting.push_back(panel.piece(0.0, *cut));
      continue;
    }
    panels_.push_back(panel);
    for (const GaussNode& node : rule_) {
      nodes_.push_back({.point = panel.point(node.point),
                        .normal = panel.normal(node.point),
                        .weight_m = node.weight * panel.length()});
    }
  }
}

/// Adds the samples of one panel that is near its target. Places on it are steps of t from the
/// target's own, if the target lies on it, so that short distances keep their digits.
class Mesh::PanelRule {
 public:
  PanelRule(const Mesh& mesh, std::size_t panel, const Target& target, std::vector<Sample>& samples)
      : mesh_(&mesh),
        edge_(mesh.panels_[panel]),
        length_m_(edge_.length()),
        first_node_(panel * mesh.panel_nodes()),
        decay_(target.decay),
        start_offset_(edge_.from - target.point),
        samples_(&samples) {}

  void cover_whole() { cover(0.0, 1.0); }

  void cover_round(double own_t) {
    static const std::vector<GaussNode> rule = gauss_legendre(16);
    start_t_ = own_t;
    start_offset_ = 0.0;
    for (const double side : {-own_t, 1.0 - own_t}) {
      const double near = side / std::max(1.0, std::abs(side * decay_) * length_m_ / 2);
      // With t = u^4, the logarithm's singularity is too weak to matter.
      for (const GaussNode& u : rule) {
        const double cube = u.point * u.point * u.point;
        add(near * cube * u.point, std::abs(near) * 4.0 * cube * u.weight);
      }
      if (near != side) cover(std::min(near, side), std::max(near, side));
    }
  }

 private:
  void cover(double from, double to) {
    static const std::vector<GaussNode> rule = gauss_legendre(8);
    const double middle = 0.5 * (from + to);
    const double length = (to - from) * length_m_;
    const double distance = std::abs(start_offset_ + edge_.chord(start_t_, middle));
    if (decay_.real() * (distance - (length / 2)) > faded) return;
    if (to - from > 1e-10 && (length > distance || std::abs(decay_) * length > 6.0)) {
      cover(from, middle);
      cover(middle, to);
      return;
    }
    for (const GaussNode& u : rule) add(from + ((to - from) * u.point), (to - from) * u.weight);
  }

  void add(double step, double weight) {
    const double t = start_t_ + step;
    Sample sample{.offset = start_offset_ + edge_.chord(start_t_, step),
                  .normal = edge_.normal(t),
                  .first_node = first_node_};
    // Each Lagrange polynomial is the product of the factors before its node and those after.
    const std::vector<GaussNode>& nodes = mesh_->rule_;
    double before = weight * length_m_;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      sample.weights[k] = before * mesh_->basis_scales_[k];
      before *= t - nodes[k].point;
    }
    double after = 1.0;
    for (std::size_t k = nodes.size(); k-- > 0;) {
      sample.weights[k] *= after;
      after *= t - nodes[k].point;
    }
    samples_->push_back(sample);
  }

  const Mesh* mesh_;
  Edge edge_;
  double length_m_;
  std::size_t first_node_;
  Complex decay_;
  double start_t_ = 0.0;
  Complex start_offset_;
  std::vector<Sample>* samples_;
};

std::vector<Sample> Mesh::samples(const Target& target) const {
  std::vector<Sample> samples;
  samples.reserve(size() + 200);
  const std::size_t count = panel_nodes();
  for (std::size_t panel = 0; panel < panels_.size(); ++panel) {
    const std::size_t first = panel * count;
    if (target.node && *target.node / count == panel) {
      PanelRule(*this, panel, target, samples).cover_round(rule_[*target.node - first].point);
      continue;
    }
    const double length = nodes_[first].weight_m / rule_[0].weight;
    const Complex middle = 0.5 * (panels_[panel].from + panels_[panel].to);
    if (std::norm(middle - target.point) < 6.0 * length * length ||
        std::norm(target.decay * length) > 1.0) {
      PanelRule(*this, panel, target, samples).cover_whole();
      continue;
    }
    for (std::size_t k = 0; k < count; ++k) {
      const MeshNode& node = nodes_[first + k];
      samples.push_back(
          {.offset = node.point - target.point, .normal = node.normal, .first_node = first});
      samples.back().weights[k] = node.weight_m;
    }
  }
  return samples;
}

std::vector<Influence> Mesh::influences(const Target& target) const {
  std::vector<Influence> influences(size());
  for (const Sample& sample : samples(target)) {
    const double square = std::norm(sample.offset);
    const double potential = -0.5 * std::log(square);
    const Complex gradient = sample.offset / square;
    const double dipole = -(gradient * std::conj(sample.normal)).real();
    for (std::size_t k = 0; k < panel_nodes(); ++k) {
      Influence& sum = influences[sample.first_node + k];
      sum.potential += sample.weights[k] * potential;
      sum.gradient += sample.weights[k] * gradient;
      sum.dipole += sample.weights[k] * dipole;
    }
  }
  return influences;
}

}  // namespace lineconst::proximity
