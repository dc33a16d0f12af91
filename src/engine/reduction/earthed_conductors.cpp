#include "engine/reduction/earthed_conductors.hpp"

#include <limits>

#include "math/linear.hpp"

namespace lineconst {
namespace {

/// Terms between each kept row and a conductor that keeps its place, as the phases change theirs.
std::vector<Complex> after_transposition(std::vector<Complex> terms, std::vector<Row> rows,
                                         const CrossSection& section) {
  const std::size_t last = rows.size();
  rows.push_back({.role = Role::pipe, .layer = std::numeric_limits<int>::max()});
  ComplexMatrix bordered(last + 1, last + 1);
  for (std::size_t i = 0; i < last; ++i) bordered(i, last) = bordered(last, i) = terms[i];
  transpose(bordered, rows, section);
  for (std::size_t i = 0; i < last; ++i) terms[i] = bordered(i, last);
  return terms;
}

std::vector<Complex> shunts_to_metal(const ComplexMatrix& y, const Terminals& terminals) {
  std::vector<Complex> shunts(terminals.rows.size());
  for (std::size_t i = 0; i < y.rows(); ++i) {
    const std::optional<std::size_t> row = terminals.row_of[i];
    for (std::size_t j = 0; row && j < y.rows(); ++j) {
      if (!terminals.row_of[j]) shunts[*row] -= y(i, j);
    }
  }
  return shunts;
}

}  // namespace

// With B from the bodies to the kept rows and n, their impedances are (B' Z^-1 B)^-1.
EarthedConductors earthed_conductors(const CrossSection& section, const Terminals& terminals,
                                     const std::vector<Stretch>& stretches, const ComplexMatrix& z,
                                     const ComplexMatrix& y) {
  const std::size_t n = terminals.rows.size();
  const std::vector<std::string> labels = labels_of(section.rows());
  EarthedConductors earthed{
      .coupling = std::vector<Complex>(n),
      .shunt_s_per_m = after_transposition(shunts_to_metal(average_over(stretches, y), terminals),
                                           terminals.rows, section)};
  std::vector<std::size_t> carrying;
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    for (std::size_t j = 0; !terminals.row_of[i] && j < y.rows(); ++j)
      earthed.own_shunt_s_per_m += y(i, j);
    if (section.bodies[i].connection == Connection::open) continue;
    if (!terminals.row_of[i]) {
      earthed.bodies.push_back(i);
      earthed.labels.push_back(labels[i]);
    }
    carrying.push_back(i);
  }
  const std::size_t merged_rows = earthed.bodies.empty() ? n : n + 1;
  ComplexMatrix ends(carrying.size(), merged_rows);
  ComplexMatrix sums(merged_rows, carrying.size());
  for (std::size_t i = 0; i < carrying.size(); ++i) {
    const std::size_t row = terminals.row_of[carrying[i]].value_or(n);
    ends(i, row) = sums(row, i) = 1.0;
  }
  const ComplexMatrix per_volt =
      solve(part_of(average_over(stretches, z), carrying, carrying), ends);
  const ComplexMatrix merged = symmetric_inverse(product(sums, per_volt));
  const ComplexMatrix shares = product(per_volt, merged);
  earthed.shares = ComplexMatrix(section.bodies.size(), n + 1);
  for (std::size_t i = 0; i < carrying.size(); ++i) {
    for (std::size_t row = 0; row < merged_rows; ++row)
      earthed.shares(carrying[i], row) = shares(i, row);
  }
  if (earthed.bodies.empty()) return earthed;
  earthed.self_ohm_per_m = merged(n, n);
  for (std::size_t row = 0; row < n; ++row) earthed.coupling[row] = merged(row, n) / merged(n, n);
  earthed.coupling = after_transposition(earthed.coupling, terminals.rows, section);
  return earthed;
}

}  // namespace lineconst
