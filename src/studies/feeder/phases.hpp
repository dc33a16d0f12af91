// Values of the three phases, without allocation: a large feeder has millions of them.
#pragma once

#include <array>
#include <bitset>
#include <numbers>
#include <string>

#include "math/linear.hpp"

namespace lineconst::feeder {

using Phases = std::bitset<3>;  ///< Bit 0 is A.
inline constexpr Phases all_phases{0b111};

[[nodiscard]] inline Complex reciprocal(Complex value) {
  return std::conj(value) * (1.0 / std::norm(value));
}

[[nodiscard]] std::string letters_of(Phases phases);

struct Phasors {
  std::array<Complex, 3> values{};

  [[nodiscard]] Complex& operator[](std::size_t phase) { return values.at(phase); }
  [[nodiscard]] const Complex& operator[](std::size_t phase) const { return values.at(phase); }
  [[nodiscard]] Complex sum() const { return values[0] + values[1] + values[2]; }
  [[nodiscard]] double highest(Phases among = all_phases) const;
};

/// 1, a², a
inline constexpr Phasors positive_set{{Complex(1.0, 0.0), Complex(-0.5, -std::numbers::sqrt3 / 2),
                                       Complex(-0.5, std::numbers::sqrt3 / 2)}};

[[nodiscard]] inline Phasors in_each_phase(Complex value) { return {{value, value, value}}; }

[[nodiscard]] inline Phasors operator+(const Phasors& a, const Phasors& b) {
  return {{a[0] + b[0], a[1] + b[1], a[2] + b[2]}};
}
[[nodiscard]] inline Phasors operator-(const Phasors& a, const Phasors& b) {
  return {{a[0] - b[0], a[1] - b[1], a[2] - b[2]}};
}
[[nodiscard]] inline Phasors operator*(const Phasors& a, Complex factor) {
  return {{plain_product(a[0], factor), plain_product(a[1], factor), plain_product(a[2], factor)}};
}
[[nodiscard]] Phasors conjugate(Phasors phasors);
/// The sum of left times the conjugate of right: of voltages and currents, the power.
[[nodiscard]] Complex inner(const Phasors& left, const Phasors& right);
[[nodiscard]] Complex positive_sequence(const Phasors& phasors);

/// A matrix between the phases. An absent phase has zeros in its row and column.
struct Block {
  std::array<Phasors, 3> rows{};

  [[nodiscard]] Phasors& operator[](std::size_t row) { return rows.at(row); }
  [[nodiscard]] const Phasors& operator[](std::size_t row) const { return rows.at(row); }
};

[[nodiscard]] Block operator+(Block left, const Block& right);
[[nodiscard]] Block operator-(Block left, const Block& right);
[[nodiscard]] Block operator*(Block block, Complex factor);
[[nodiscard]] Block operator*(const Block& left, const Block& right);
[[nodiscard]] Phasors operator*(const Block& block, const Phasors& phasors);
[[nodiscard]] Block transposed(const Block& block);
[[nodiscard]] Block identity(Phases phases = all_phases);
[[nodiscard]] Block diagonal(const Phasors& values);
[[nodiscard]] Block restricted(Block block, Phases phases);
/// The inverse of its rows and columns of these phases.
[[nodiscard]] Block reciprocal(const Block& block, Phases phases = all_phases);

/// An impedance or an admittance whose negative-sequence value is the positive one.
struct Sequence {
  Complex positive{};
  Complex zero{};

  /// Of one phase with its return.
  [[nodiscard]] Complex self() const { return ((2.0 * positive) + zero) / 3.0; }
  friend bool operator==(const Sequence&, const Sequence&) = default;
};

// As a diagonal matrix, for the two sequence networks at once.
[[nodiscard]] inline Sequence operator+(const Sequence& a, const Sequence& b) {
  return {a.positive + b.positive, a.zero + b.zero};
}
[[nodiscard]] inline Sequence operator*(const Sequence& a, const Sequence& b) {
  return {plain_product(a.positive, b.positive), plain_product(a.zero, b.zero)};
}
[[nodiscard]] inline Sequence transposed(const Sequence& a) { return a; }
[[nodiscard]] inline Sequence reciprocal(const Sequence& a) {
  return {1.0 / a.positive, 1.0 / a.zero};
}

/// Clarke's components, each to a scale of its own: alpha, beta and zero. The first two
/// meet the positive-sequence impedance.
[[nodiscard]] inline Phasors clarke_components(const Phasors& phases) {
  const Complex zero = phases.sum() * (1.0 / 3.0);
  return {{phases[0] - zero, (phases[1] - phases[2]) * 0.5, zero}};
}
[[nodiscard]] inline Phasors from_clarke_components(const Phasors& parts) {
  const Complex common = parts[2] - (parts[0] * 0.5);
  return {{parts[0] + parts[2], common + parts[1], common - parts[1]}};
}
/// Of such components.
[[nodiscard]] inline Phasors operator*(const Sequence& a, const Phasors& parts) {
  return {{plain_product(a.positive, parts[0]), plain_product(a.positive, parts[1]),
           plain_product(a.zero, parts[2])}};
}

[[nodiscard]] Block balanced(const Sequence& values);

/// Zs - Zm and Zs + 2 Zm, from the mean self and mutual terms of these phases. For one phase both
/// are Zs, which gives its faults and loads their right loop impedance.
[[nodiscard]] Sequence sequence_of(const Block& block, Phases phases = all_phases);

}  // namespace lineconst::feeder
