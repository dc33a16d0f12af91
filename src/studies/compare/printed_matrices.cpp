#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "engine/reduction/modes.hpp"
#include "engine/reduction/sequence.hpp"
#include "math/linear.hpp"
#include "studies/compare/printout.hpp"

namespace lineconst {
namespace {

using Quantity = PrintedQuantity;
using Indices = std::vector<std::size_t>;

constexpr double db_per_neper = 20.0 / std::numbers::ln10;

ComplexMatrix siemens_of(const LineMatrices& matrices) { return matrices.y_us_per_km * 1e-6; }

ComplexMatrix transpose_of(const ComplexMatrix& matrix) {
  ComplexMatrix transpose(matrix.columns(), matrix.rows());
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) transpose(j, i) = matrix(i, j);
  }
  return transpose;
}

Complex quantity_of(Quantity quantity, const Mode& mode, double omega) {
  switch (quantity) {
    case Quantity::impedance: return mode.z;
    case Quantity::admittance: return mode.y;
    case Quantity::capacitance: return mode.y.imag() / omega;
    case Quantity::susceptance: return mode.y.imag();
    case Quantity::resistance: return mode.z.real();
    case Quantity::inductance: return mode.z.imag() / omega;
    case Quantity::attenuation: return db_per_neper * mode.propagation().real();
    case Quantity::velocity: return mode.velocity(omega);
    case Quantity::lossless_velocity: return omega / std::sqrt(mode.z.imag() * mode.y.imag());
    case Quantity::surge_impedance: return mode.surge_impedance();
    case Quantity::lossless_surge_impedance: break;
  }
  return std::sqrt(mode.z.imag() / mode.y.imag());
}

/// Z Ti diag(1 / gamma) Ti^-1
ComplexMatrix surge_matrix(const LineMatrices& matrices) {
  const Modes modes = modes_of(matrices.z_ohm_per_km, siemens_of(matrices));
  ComplexMatrix scaled = modes.ti;
  for (std::size_t i = 0; i < scaled.rows(); ++i) {
    for (std::size_t k = 0; k < scaled.rows(); ++k) scaled(i, k) /= modes.modes[k].propagation();
  }
  return product(product(matrices.z_ohm_per_km, scaled), inverse(modes.ti));
}

ComplexMatrix our_matrix(Quantity quantity, const LineMatrices& matrices, double omega) {
  if (quantity == Quantity::surge_impedance) return surge_matrix(matrices);
  if (quantity == Quantity::impedance) return matrices.z_ohm_per_km;
  ComplexMatrix y = siemens_of(matrices);
  for (Complex& entry : y.entries()) entry = quantity_of(quantity, {.y = entry}, omega);
  return y;
}

/// EMTP sorts its conductors, so they are known by where they hang. Its table rounds to 0.001 ft
/// or m.
Counterpart of_conductors(const PrintedBlock& block, const PrintedResult& printed,
                          const ComputedLine& line, double omega) {
  constexpr double nearness_m = 0.005;
  const std::vector<Body>& bodies = line.section.bodies;
  Counterpart ours;
  Indices order;
  for (const Complex position : printed.conductors_m) {
    const auto body = std::find_if(bodies.begin(), bodies.end(), [&](const Body& candidate) {
      return std::abs(Complex(candidate.x_m, candidate.y_m) - position) < nearness_m;
    });
    if (body == bodies.end() || order.size() == block.order) break;
    order.push_back(static_cast<std::size_t>(body - bodies.begin()));
    ours.rows.emplace_back(Phrase::of(line.constants.primitive.labels[order.back()]));
  }
  if (order.size() != block.order || order.empty()) {
    return {.obstacle = Phrase{"the listing does not place its conductors where the line has them",
                               "출력 파일의 도체 위치가 선로와 다르다"}};
  }
  ours.values = part_of(our_matrix(block.quantity, line.constants.primitive, omega), order, order);
  // With ISEG, EMTP takes a ground wire out of Z by clearing its mutual terms.
  const bool cleared = block.quantity == Quantity::impedance &&
                       std::any_of(block.entries.begin(), block.entries.end(),
                                   [](const PrintedEntry& entry) { return entry.value == 0.0; });
  for (std::size_t i = 0; cleared && i < order.size(); ++i) {
    for (std::size_t j = 0; bodies[order[i]].connection == Connection::open && j < order.size();
         ++j) {
      if (j != i) ours.values(i, j) = ours.values(j, i) = 0.0;
    }
  }
  if (block.inverted) ours.values = inverse(ours.values);
  ours.columns = ours.rows;
  return ours;
}

/// The components of two phases are their sum and their difference.
Counterpart of_two_phases(const ComplexMatrix& phases) {
  const std::vector<Text> names{Phrase("0"), Phrase("1")};
  Counterpart ours{.values = ComplexMatrix(2, 2), .rows = names, .columns = names};
  const Complex self = 0.5 * (phases(0, 0) + phases(1, 1));
  ours.values(0, 0) = self + phases(1, 0);
  ours.values(1, 1) = self - phases(1, 0);
  ours.values(1, 0) = ours.values(0, 1) = self - phases(1, 1);
  return ours;
}

/// EMTP takes more phases in threes, and swaps columns 1 and 2 to make the matrix symmetric.
Counterpart of_sequences(const ComplexMatrix& phases, std::size_t order) {
  if (order == 2 && phases.rows() == 2) return of_two_phases(phases);
  if (order % 3 != 0 || order != phases.rows() / 3 * 3) {
    return {.obstacle = Phrase{"it is not of the line's sets of three phases",
                               "선로의 3상 회선 구성과 맞지 않는다"}};
  }
  Counterpart ours{.values = ComplexMatrix(order, order)};
  const auto swapped = [](std::size_t k) { return (3 - (k % 3)) % 3; };
  for (std::size_t i = 0; i < order; ++i) {
    const Phrase name = order > 3 ? Phrase{"{0} of circuit {1}", "제{1}회선의 {0}"} : Phrase("{0}");
    ours.rows.push_back(worded(name, i % 3, (i / 3) + 1));
    ours.columns.push_back(worded(name, swapped(i), (i / 3) + 1));
    for (std::size_t j = 0; j < order; ++j) {
      ours.values(i, j) = sequence_matrix(phases, i / 3 * 3, j / 3 * 3)(i % 3, swapped(j));
    }
  }
  return ours;
}

/// The zero and the line mode of the first `order` rows when they are transposed in groups of
/// `group`, and then the mode between two groups.
std::vector<Complex> balanced_values(const ComplexMatrix& matrix, std::size_t order,
                                     std::size_t group) {
  Complex self;
  Complex within;
  Complex between;
  const auto n = static_cast<double>(order);
  for (std::size_t i = 0; i < order; ++i) {
    self += matrix(i, i) / n;
    for (std::size_t j = 0; j < order; ++j) {
      if (i != j) (i / group == j / group ? within : between) += matrix(i, j) / n;
    }
  }
  if (group == 1) return {self};
  return {self + within + between, self - within / static_cast<double>(group - 1),
          self + within - between};
}

std::vector<Mode> balanced_modes(PrintedRows rows, const LineMatrices& phase) {
  const std::size_t all = phase.labels.size();
  const std::size_t order = rows == PrintedRows::sequences ? std::min<std::size_t>(all, 3) : all;
  const std::size_t group = rows == PrintedRows::circuit_modes ? 3 : order;
  const std::vector<Complex> z = balanced_values(phase.z_ohm_per_km, order, group);
  const std::vector<Complex> y = balanced_values(siemens_of(phase), order, group);
  std::vector<Mode> modes;
  modes.reserve(z.size());
  for (std::size_t k = 0; k < z.size(); ++k) modes.push_back({.z = z[k], .y = y[k]});
  return modes;
}

/// Takes out of `modes` the one whose propagation constant is nearest.
Mode take_nearest(std::vector<Mode>& modes, Complex propagation) {
  const auto nearest = std::min_element(modes.begin(), modes.end(), [&](auto& a, auto& b) {
    return std::abs(a.propagation() - propagation) < std::abs(b.propagation() - propagation);
  });
  const Mode mode = *nearest;
  modes.erase(nearest);
  return mode;
}

/// The share of a matrix that lies off its diagonal.
double coupling_in(const ComplexMatrix& matrix) {
  double sum = 0.0;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      sum += std::norm(matrix(i, j)) / std::abs(matrix(i, i) * matrix(j, j));
  }
  return sum;
}

/// The squared cosine of the angle between column k of a punched Ti and column m of the exact one,
/// or else the real part of that, which is what EMTP punches unless it is told otherwise.
double likeness_of(const ComplexMatrix& ti, std::size_t k, const ComplexMatrix& exact,
                   std::size_t m) {
  double best = 0.0;
  for (const bool real : {false, true}) {
    Complex overlap;
    double own = 0.0;
    double other = 0.0;
    for (std::size_t i = 0; i < ti.rows(); ++i) {
      const Complex entry = real ? exact(i, m).real() : exact(i, m);
      overlap += std::conj(ti(i, k)) * entry;
      own += std::norm(ti(i, k));
      other += std::norm(entry);
    }
    best = std::max(best, std::norm(overlap) / (own * other));
  }
  return best;
}

/// The exact mode that each column of a punched Ti is most like. Their propagations can lie too
/// close together to tell them apart.
struct ModeMatch {
  Indices exact{};
  double likeness = 0.0;  ///< Summed over the columns.
};

ModeMatch match_modes(const ComplexMatrix& ti, const ComplexMatrix& exact) {
  ModeMatch match;
  Indices left(ti.rows());
  std::iota(left.begin(), left.end(), 0);
  for (std::size_t k = 0; k < ti.rows(); ++k) {
    const auto best = std::max_element(left.begin(), left.end(), [&](auto a, auto b) {
      return likeness_of(ti, k, exact, a) < likeness_of(ti, k, exact, b);
    });
    match.likeness += likeness_of(ti, k, exact, *best);
    match.exact.push_back(*best);
    left.erase(best);
  }
  return match;
}

/// In the order and the scale of a punched Ti, which some versions of ATP punch transposed. As in
/// EMTP, each y comes from Ti and each mode keeps its exact propagation. The cards have no G.
std::vector<Mode> modes_as_punched(const ComplexMatrix& punched, const LineMatrices& phase) {
  ComplexMatrix susceptance = siemens_of(phase);
  for (Complex& entry : susceptance.entries()) entry.real(0.0);
  const Modes exact = modes_of(phase.z_ohm_per_km, susceptance);
  const auto coupling = [&](const ComplexMatrix& ti) {
    return coupling_in(product(product(transpose_of(ti), phase.z_ohm_per_km), ti));
  };
  const ComplexMatrix other = transpose_of(punched);
  const bool turned =
      coupling(other) < coupling(punched) &&
      match_modes(other, exact.ti).likeness > match_modes(punched, exact.ti).likeness;
  const ComplexMatrix& ti = turned ? other : punched;
  const ComplexMatrix back = inverse(ti);
  const ComplexMatrix y = product(product(back, susceptance), transpose_of(back));
  std::vector<Mode> modes;
  for (const std::size_t m : match_modes(ti, exact.ti).exact) {
    const Complex modal_y = y(modes.size(), modes.size());
    modes.push_back({.z = exact.modes[m].z * exact.modes[m].y / modal_y, .y = modal_y});
  }
  return modes;
}

/// Zero, then positive; none if the line has no such circuit. Circuit 0 is its first.
std::vector<Mode> circuit_sequences(const LineConstants& line, int circuit) {
  for (const SequenceValues& values : line.sequence) {
    if (circuit != 0 && values.circuit != circuit) continue;
    return {{.z = values.z0_ohm_per_km, .y = values.y0_us_per_km * 1e-6},
            {.z = values.z1_ohm_per_km, .y = values.y1_us_per_km * 1e-6}};
  }
  return {};
}

/// In the order of a table of attenuations and velocities.
std::vector<Mode> modes_as_listed(const PrintedResult& printed, std::vector<Mode> exact,
                                  double omega) {
  std::vector<Complex> propagations(exact.size());
  for (const PrintedBlock& block : printed.blocks) {
    if (block.rows != PrintedRows::modes) continue;
    for (const PrintedEntry& entry : block.entries) {
      if (entry.row >= exact.size()) break;
      if (block.quantity == Quantity::attenuation) {
        propagations[entry.row].real(entry.value.real() / db_per_neper);
      } else {
        propagations[entry.row].imag(omega / entry.value.real());
      }
    }
  }
  std::vector<Mode> modes;
  modes.reserve(propagations.size());
  for (const Complex propagation : propagations) modes.push_back(take_nearest(exact, propagation));
  return modes;
}

Counterpart of_list(const PrintedBlock& block, const PrintedResult& printed,
                    const LineConstants& line, double omega) {
  const LineMatrices& phase = line.phase;
  std::vector<Mode> modes;
  Counterpart ours;
  if (block.rows == PrintedRows::modes) {
    modes = printed.current_modes.rows() == phase.labels.size()
                ? modes_as_punched(printed.current_modes, phase)
                : modes_as_listed(printed, modes_of(phase.z_ohm_per_km, siemens_of(phase)).modes,
                                  omega);
    for (std::size_t k = 1; k <= modes.size(); ++k) ours.rows.push_back(worded("{0}", k));
  } else {
    modes =
        block.circuit ? circuit_sequences(line, *block.circuit) : balanced_modes(block.rows, phase);
    if (modes.empty())
      return {.obstacle = Phrase{"the line has no such three-phase circuit",
                                 "선로에 해당하는 3상 회선이 없다"}};
    ours.rows = {Phrase{"zero", "영상분"}, Phrase{"positive", "정상분"},
                 Phrase{"inter-circuit", "회선 간"}};
  }
  for (Text& row : ours.rows) {
    if (block.circuit > 0)
      row = worded({"{0} of circuit {1}", "제{1}회선의 {0}"}, row, block.circuit.value_or(0));
  }
  ours.values = ComplexMatrix(modes.size(), modes.size());
  for (std::size_t k = 0; k < modes.size(); ++k) {
    ours.values(k, k) = quantity_of(block.quantity, modes[k], omega);
  }
  return ours;
}

}  // namespace

Counterpart counterpart_of(const PrintedBlock& block, const PrintedResult& printed,
                           const ComputedLine& line) {
  const LineMatrices& phase = line.constants.phase;
  const double omega = 2.0 * pi * line.constants.frequency_hz;
  if (block.rows == PrintedRows::conductors) return of_conductors(block, printed, line, omega);
  if (block.rows > PrintedRows::sequence_matrix)
    return of_list(block, printed, line.constants, omega);
  ComplexMatrix matrix = our_matrix(block.quantity, phase, omega);
  if (block.inverted) matrix = inverse(matrix);
  if (block.rows == PrintedRows::sequence_matrix) return of_sequences(matrix, block.order);
  Counterpart ours{.values = matrix};
  for (const std::string& label : phase.labels) ours.rows.emplace_back(Phrase::of(label));
  ours.columns = ours.rows;
  return ours;
}

}  // namespace lineconst
