#include "engine/model/row.hpp"

#include <algorithm>
#include <tuple>

namespace lineconst {
namespace {

std::string layer_suffix(const Row& row) {
  if (row.layer > 1) return ".armour" + std::to_string(row.layer);
  if (row.layer == 1) return ".armour";
  return row.role == Role::screen ? ".sheath" : "";
}

}  // namespace

bool operator<(const Row& left, const Row& right) {
  return std::tie(left.role, left.layer, left.circuit, left.phase, left.index) <
         std::tie(right.role, right.layer, right.circuit, right.phase, right.index);
}

std::vector<std::string> labels_of(const std::vector<Row>& rows) {
  std::vector<std::string> labels;
  labels.reserve(rows.size());
  for (const Row& row : rows) {
    std::string label = row.role == Role::pipe ? "pipe" : std::string(1, row.phase);
    // Ground wires and neutrals that all circuits share need no circuit number.
    const bool numbered = std::any_of(rows.begin(), rows.end(), [&](const Row& other) {
      return other.circuit != 1 && other.role != Role::pipe &&
             (row.follows_phase() ? other.follows_phase() : other.phase == row.phase);
    });
    if (numbered && row.role != Role::pipe) label += std::to_string(row.circuit);
    if (row.index > 0) label += "." + std::to_string(row.index);
    labels.push_back(label + layer_suffix(row));
  }
  return labels;
}

}  // namespace lineconst
