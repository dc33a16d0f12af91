#include "studies/feeder/phases.hpp"

#include <algorithm>
#include <cmath>

namespace lineconst::feeder {

std::string letters_of(Phases phases) {
  std::string letters;
  for (std::size_t p = 0; p < 3; ++p) {
    if (phases[p]) letters += static_cast<char>('A' + p);
  }
  return letters;
}

double Phasors::highest(Phases among) const {
  double square = 0.0;
  for (std::size_t p = 0; p < 3; ++p) {
    if (among[p]) square = std::max(square, std::norm(values.at(p)));
  }
  return std::sqrt(square);
}

Phasors conjugate(Phasors phasors) {
  for (Complex& value : phasors.values) value = std::conj(value);
  return phasors;
}

Complex inner(const Phasors& left, const Phasors& right) {
  Complex total;
  for (std::size_t p = 0; p < 3; ++p) total += plain_product(left[p], std::conj(right[p]));
  return total;
}

Complex positive_sequence(const Phasors& phasors) { return inner(phasors, positive_set) / 3.0; }

Block operator+(Block left, const Block& right) {
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) left[i][j] += right[i][j];
  }
  return left;
}

Block operator-(Block left, const Block& right) {
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) left[i][j] -= right[i][j];
  }
  return left;
}

Block operator*(Block block, Complex factor) {
  for (Phasors& row : block.rows) row = row * factor;
  return block;
}

// The blocks of laterals and of neutrals are mostly zeros.
Block operator*(const Block& left, const Block& right) {
  Block product;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Complex factor = left[i][k];
      if (factor == 0.0) continue;
      for (std::size_t j = 0; j < 3; ++j) product[i][j] += plain_product(factor, right[k][j]);
    }
  }
  return product;
}

Phasors operator*(const Block& block, const Phasors& phasors) {
  Phasors product;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) product[i] += plain_product(block[i][j], phasors[j]);
  }
  return product;
}

Block transposed(const Block& block) {
  Block turned;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) turned[i][j] = block[j][i];
  }
  return turned;
}

Block identity(Phases phases) {
  Block block;
  for (std::size_t p = 0; p < 3; ++p) block[p][p] = phases[p] ? 1.0 : 0.0;
  return block;
}

Block diagonal(const Phasors& values) {
  Block block;
  for (std::size_t p = 0; p < 3; ++p) block[p][p] = values[p];
  return block;
}

Block restricted(Block block, Phases phases) {
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      if (!phases[i] || !phases[j]) block[i][j] = 0.0;
    }
  }
  return block;
}

// Gauss-Jordan in place. The matrices of a passive network need no pivoting.
Block reciprocal(const Block& block, Phases phases) {
  Block work = restricted(block, phases);
  for (std::size_t k = 0; k < 3; ++k) {
    if (!phases[k]) continue;
    const Complex scale = reciprocal(work[k][k]);
    work[k][k] = 1.0;
    work[k] = work[k] * scale;
    for (std::size_t i = 0; i < 3; ++i) {
      if (i == k || !phases[i]) continue;
      const Complex factor = work[i][k];
      work[i][k] = 0.0;
      work[i] = work[i] - (work[k] * factor);
    }
  }
  return work;
}

Block balanced(const Sequence& values) {
  const Complex self = values.self();
  const Complex mutual = (values.zero - values.positive) / 3.0;
  Block block;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) block[i][j] = i == j ? self : mutual;
  }
  return block;
}

Sequence sequence_of(const Block& block, Phases phases) {
  const Block part = restricted(block, phases);
  const auto count = static_cast<double>(phases.count());
  const Complex self = (part[0][0] + part[1][1] + part[2][2]) / count;
  if (phases.count() == 1) return {self, self};
  const Complex mutual =
      (part[0][1] + part[1][2] + part[2][0] + part[1][0] + part[2][1] + part[0][2]) /
      (count * (count - 1.0));
  return {self - mutual, self + (2.0 * mutual)};
}

}  // namespace lineconst::feeder
