#include "engine/reduction/transposition.hpp"

#include <algorithm>

namespace lineconst {
namespace {

/// Averages the entries that trade places when every arrangement of the phases is equally long.
void balance(ComplexMatrix& matrix, const std::vector<Row>& rows, bool across_circuits) {
  const std::size_t n = rows.size();
  const auto generic = [&](Row row) {
    if (row.follows_phase()) {
      row.phase = 'A';
      if (across_circuits) row.circuit = 1;
    }
    return row;
  };
  // Each row stands for the first one that can take its place.
  std::vector<std::size_t> family(n);
  for (std::size_t i = 0; i < n; ++i) {
    while (generic(rows[family[i]]) != generic(rows[i])) ++family[i];
  }
  const auto kind = [&](std::size_t i, std::size_t j) {
    const bool same_place = rows[i].follows_phase() && rows[j].follows_phase() &&
                            rows[i].circuit == rows[j].circuit && rows[i].phase == rows[j].phase;
    const auto [first, second] = std::minmax(family[i], family[j]);
    return (2 * ((first * n) + second)) + (same_place ? 1 : 0);
  };
  struct Mean {
    Complex sum{};
    double count = 0.0;
  };
  std::vector<Mean> means(2 * n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      Mean& mean = means[kind(i, j)];
      mean = {.sum = mean.sum + matrix(i, j), .count = mean.count + 1.0};
    }
  }
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j)
      matrix(i, j) = means[kind(i, j)].sum / means[kind(i, j)].count;
  }
}

std::vector<Stretch> stretches_of(const CrossSection& section, const std::vector<Row>& rows) {
  std::vector<Stretch> stretches;
  for (const TranspositionSection& part : section.transposition.sections) {
    Stretch stretch{.share = part.share};
    for (Row row : rows) {
      if (row.follows_phase()) {
        const auto& positions = part.positions[section.circuit_index(row.circuit)];
        row.phase = positions.at(static_cast<std::size_t>(row.phase - 'A'));
      }
      const auto place = std::lower_bound(rows.begin(), rows.end(), row);
      stretch.place.push_back(static_cast<std::size_t>(place - rows.begin()));
    }
    stretches.push_back(stretch);
  }
  return stretches;
}

}  // namespace

ComplexMatrix average_over(const std::vector<Stretch>& stretches, const ComplexMatrix& matrix) {
  ComplexMatrix mean(matrix.rows(), matrix.rows());
  for (const Stretch& stretch : stretches) {
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      for (std::size_t j = 0; j < matrix.rows(); ++j) {
        mean(i, j) += stretch.share * matrix(stretch.place[i], stretch.place[j]);
      }
    }
  }
  return mean;
}

void transpose(ComplexMatrix& matrix, const std::vector<Row>& rows, const CrossSection& section) {
  const TranspositionKind kind = section.transposition.kind;
  if (kind == TranspositionKind::sections) {
    matrix = average_over(stretches_of(section, rows), matrix);
  } else if (kind != TranspositionKind::none) {
    balance(matrix, rows, kind == TranspositionKind::full);
  }
}

}  // namespace lineconst
