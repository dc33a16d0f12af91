#include "engine/reduction/bonding.hpp"

#include <algorithm>
#include <array>

namespace lineconst {
namespace {

/// Where a circuit's two joints lie, as shares of the major section.
std::array<double, 2> joints_of(const Circuit& circuit) {
  const auto lengths = circuit.minor_sections_m.value_or(std::array{1.0, 1.0, 1.0});
  const double total = lengths[0] + lengths[1] + lengths[2];
  return {lengths[0] / total, (lengths[0] + lengths[1]) / total};
}

/// The place that a conductor takes at a given share of the way along the major section.
Row place_at(const CrossSection& section, Row row, double share) {
  if (!row.follows_phase()) return row;
  const Circuit& circuit = section.circuits[section.circuit_index(row.circuit)];
  if (circuit.bonding != Bonding::cross_bonded) return row;
  const auto joints = joints_of(circuit);
  const int passed = (share > joints[0] ? 1 : 0) + (share > joints[1] ? 1 : 0);
  const bool sheath = row.role == Role::screen && row.layer == 0;
  const int steps = (sheath ? passed : 0) - (circuit.transposes_cores ? passed : 0);
  row.phase = static_cast<char>('A' + ((row.phase - 'A' + steps + 3) % 3));
  return row;
}

}  // namespace

std::vector<Stretch> bonding_stretches(const CrossSection& section) {
  std::vector<double> cuts{0.0, 1.0};
  for (const Circuit& circuit : section.circuits) {
    if (circuit.bonding != Bonding::cross_bonded) continue;
    for (const double joint : joints_of(circuit)) cuts.push_back(joint);
  }
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  const std::vector<Row> rows = section.rows();
  std::vector<Stretch> stretches;
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    Stretch stretch{.share = cuts[k] - cuts[k - 1]};
    for (const Row& row : rows) {
      const Row place = place_at(section, row, 0.5 * (cuts[k] + cuts[k - 1]));
      stretch.place.push_back(
          static_cast<std::size_t>(std::find(rows.begin(), rows.end(), place) - rows.begin()));
    }
    stretches.push_back(stretch);
  }
  return stretches;
}

std::vector<std::size_t> earth_bar_of(const CrossSection& section, const Circuit& circuit) {
  std::vector<std::size_t> members;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    const Body& body = section.bodies[i];
    const bool meets =
        body.connection == Connection::grounded || circuit.earthing_path == EarthingPath::earth;
    if (body.row.circuit == circuit.number && meets && body.row.role != Role::ground_wire) {
      members.push_back(i);
    }
  }
  return members;
}

}  // namespace lineconst
