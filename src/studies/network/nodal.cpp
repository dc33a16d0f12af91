#include <algorithm>

#include "base/log.hpp"
#include "base/parallel.hpp"
#include "engine/pipeline.hpp"
#include "engine/reduction/line_admittance.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/linear.hpp"
#include "studies/network/network.hpp"

namespace lineconst::ports {
namespace {

using Indices = std::vector<std::size_t>;

/// What is left of an admittance matrix when no current enters the `floating` nodes.
ComplexMatrix seen_from(const ComplexMatrix& y, const Indices& kept, const Indices& floating) {
  if (floating.empty()) return part_of(y, kept, kept);
  const ComplexMatrix voltages = solve(part_of(y, floating, floating), part_of(y, floating, kept));
  return part_of(y, kept, kept) + product(part_of(y, kept, floating), voltages) * -1.0;
}

/// Adds an element's matrix, whose rows are at these nodes.
void stamp(ComplexMatrix& nodal, const Indices& nodes, const ComplexMatrix& element) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (nodes[i] != earth_node && nodes[j] != earth_node)
        nodal(nodes[i], nodes[j]) += element(i, j);
    }
  }
}

/// The matrix that has these sequence values, in the network's frame.
ComplexMatrix in_frame(Frame frame, const ZeroAndPositive& values) {
  if (frame != Frame::phase) {
    ComplexMatrix one(1, 1);
    one(0, 0) = frame == Frame::zero_sequence ? values.zero : values.positive;
    return one;
  }
  ComplexMatrix three(3, 3);
  for (Complex& entry : three.entries()) entry = (values.zero - values.positive) / 3.0;
  for (std::size_t k = 0; k < 3; ++k) three(k, k) += values.positive;
  return three;
}

struct LineValues {
  ComplexMatrix z{};
  ComplexMatrix y{};
};

LineValues constants_in_use(const UsedLine& used, const PerMetre<ComplexMatrix>& phase,
                            Frame frame) {
  LineValues line{.z = part_of(phase.impedance, used.rows, used.rows),
                  .y = seen_from(phase.admittance, used.rows, used.idle_rows)};
  if (frame == Frame::phase) return line;
  if (used.rows.size() > 3) {
    // Circuits in parallel share their voltage all along, and the other rows have none.
    LineValues merged{ComplexMatrix(3, 3), ComplexMatrix(3, 3)};
    stamp(merged.z, used.phases, inverse(line.z));
    stamp(merged.y, used.phases, line.y);
    line = {inverse(merged.z), merged.y};
  }
  return {in_frame(frame, sequence_diagonal(line.z, 0)),
          in_frame(frame, sequence_diagonal(line.y, 0))};
}

class NodalSolver {
 public:
  explicit NodalSolver(const NetworkSpec& network) : network_(&network), kept_(network.ports) {
    std::vector<bool> settled(network.nodes.size());
    for (const std::size_t port : network.ports) settled[port] = true;
    for (const NetworkSource& source : network.sources) {
      for (const std::size_t node : source.nodes)
        settled[node] = settled[node] || source.is_ideal();
    }
    for (std::size_t node = 0; node < settled.size(); ++node) {
      if (!settled[node]) floating_.push_back(node);
    }
    kept_.push_back(network.nodes.size());
  }

  /// From the values of each of its lines at s. The nodal matrix has one more column, for -J.
  [[nodiscard]] NortonPorts at(Complex s, const std::vector<LineValues>& lines) const {
    const std::size_t size = network_->nodes.size() + 1;
    ComplexMatrix nodal(size, size);
    add_sections(nodal, s, lines);
    for (const CircuitBranch& branch : network_->branches) {
      const RlcBranch& parts = branch.elements;
      const Complex z = parts.r_ohm.value_or(0.0) + s * parts.l_h.value_or(0.0) +
                        (parts.c_f ? 1.0 / (s * *parts.c_f) : 0.0);
      ComplexMatrix element(2, 2);
      element(0, 0) = element(1, 1) = 1.0 / z;
      element(0, 1) = element(1, 0) = -1.0 / z;
      stamp(nodal, {branch.from, branch.to}, element);
    }
    add_sources(nodal, s);

    const ComplexMatrix seen = seen_from(nodal, kept_, floating_);
    const std::size_t count = network_->ports.size();
    NortonPorts norton{ComplexMatrix(count, count), ComplexMatrix(count, 1)};
    for (std::size_t i = 0; i < count; ++i) {
      norton.current_a(i, 0) = -seen(i, count);
      for (std::size_t j = 0; j < count; ++j)
        norton.admittance_s(i, j) = 0.5 * (seen(i, j) + seen(j, i));
    }
    if (!is_finite(seen)) {
      refuse(network_->origin,
             {"singular-network", "at {0} Hz it has no finite admittance",
              "Look for a resonance without resistance, or a value far out of scale.",
              "{0} Hz에서 어드미턴스가 유한하지 않다",
              "저항이 없는 공진이나 크기가 터무니없는 값이 있는지 확인한다."},
             std::abs(s) / (2.0 * pi));
    }
    return norton;
  }

 private:
  void add_sections(ComplexMatrix& nodal, Complex s, const std::vector<LineValues>& lines) const {
    const Frame frame = network_->frame;
    for (const NetworkSection& section : network_->sections) {
      const FixedValues& zero = section.zero;
      const FixedValues& positive = section.positive;
      const LineValues line =
          section.line ? lines[*section.line]
                       : LineValues{in_frame(frame, {zero.impedance(s), positive.impedance(s)}),
                                    in_frame(frame, {zero.admittance(s), positive.admittance(s)})};
      Indices nodes = section.from;
      nodes.insert(nodes.end(), section.to.begin(), section.to.end());
      stamp(nodal, nodes, line_admittance(line.z, line.y, section.length_m));
    }
  }

  /// An ideal source's voltage drives every element at its node, so those come last.
  void add_sources(ComplexMatrix& nodal, Complex s) const {
    const std::size_t last = nodal.columns() - 1;
    for (const NetworkSource& source : network_->sources) {
      if (source.is_ideal()) continue;
      const Complex positive = 1.0 / source.positive.impedance(s);
      stamp(nodal, source.nodes,
            in_frame(network_->frame, {1.0 / source.zero.impedance(s), positive}));
      for (std::size_t k = 0; k < source.nodes.size(); ++k)
        nodal(source.nodes[k], last) -= positive * source.voltage_v[k];
    }
    for (const NetworkSource& source : network_->sources) {
      for (std::size_t k = 0; source.is_ideal() && k < source.nodes.size(); ++k) {
        for (std::size_t row = 0; row < last; ++row)
          nodal(row, last) += nodal(row, source.nodes[k]) * source.voltage_v[k];
      }
    }
  }

  const NetworkSpec* network_;
  Indices kept_;
  Indices floating_;
};

}  // namespace

std::vector<NortonPorts> solve_ports(const NetworkSpec& network, const std::vector<Complex>& points,
                                     unsigned threads) {
  const Stage stage({"response of the network", "계통 응답 계산"});
  constexpr std::size_t share = 32;
  std::vector<Plan> plans;
  plans.reserve(network.lines.size());
  for (const UsedLine& used : network.lines) plans.push_back(prepare(used.line.section));
  std::vector<NortonPorts> results(points.size());
  const NodalSolver solver(network);
  parallel_for((points.size() + share - 1) / share, threads, [&](std::size_t task) {
    const std::size_t first = task * share;
    const auto own = std::span(points).subspan(first, std::min(share, points.size() - first));
    std::vector<std::vector<LineValues>> lines(own.size());
    for (std::size_t n = 0; n < plans.size(); ++n) {
      matrices_at(plans[n], own, [&](std::size_t k, const Pipeline& pipeline, std::size_t lane) {
        lines[k].push_back(
            constants_in_use(network.lines[n], pipeline.phase_matrices(lane), network.frame));
      });
    }
    for (std::size_t k = 0; k < own.size(); ++k) results[first + k] = solver.at(own[k], lines[k]);
  });
  return results;
}

}  // namespace lineconst::ports
