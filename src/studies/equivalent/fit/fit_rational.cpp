// A vector fit as poles and residues, as a state-space model and as a circuit.
#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_result.hpp"

namespace lineconst {
namespace {

/// Builds the circuit as a mesh: -Y(i, j) between two ports, and a row's sum from a port to earth.
class MeshBuilder {
 public:
  explicit MeshBuilder(std::size_t ports) : ports_(ports), last_node_(ports) {}

  /// Calls add(from, to, value) for each side of the mesh, unless the value is only rounding.
  template <typename T, typename Add>
  void for_sides(const Matrix<T>& matrix, const Add& add) const {
    double largest = 0.0;
    for (const T& entry : matrix.entries()) largest = std::max(largest, std::abs(entry));
    const auto side = [&](std::size_t from, std::size_t to, T value) {
      if (std::abs(value) > 1e-11 * largest) add(from, to, value);
    };
    for (std::size_t i = 0; i < ports_; ++i) {
      T sum{};
      for (std::size_t j = 0; j < ports_; ++j) {
        sum += matrix(i, j);
        if (j > i) side(i + 1, j + 1, -matrix(i, j));
      }
      side(i + 1, 0, sum);
    }
  }

  void add(std::size_t from, std::size_t to, const RlcBranch& elements) {
    branches.push_back({.from = from, .to = to, .elements = elements});
  }

  void add_pole(std::size_t from, std::size_t to, Complex pole, Complex residue) {
    if (pole.imag() == 0.0) {
      add(from, to, {.r_ohm = -pole.real() / residue.real(), .l_h = 1.0 / residue.real()});
      return;
    }
    const double a = 2.0 * residue.real();
    const double b = -2.0 * (residue * std::conj(pole)).real();
    // With a small `a`, the two resistors would be huge and cancel, and rounding them in a file
    // would move the pole. Two sections avoid that.
    const double safe = std::abs(b) / std::abs(pole);
    if (std::abs(a) < 0.2 * safe) {
      add_section(from, to, pole, safe, b);
      add_section(from, to, pole, a - safe, 0.0);
    } else {
      add_section(from, to, pole, a, b);
    }
  }

  std::vector<CircuitBranch> branches;

 private:
  /// (a s + b) / ((s - p)(s - p*)) is R and L in series with C, which has a resistor across it.
  void add_section(std::size_t from, std::size_t to, Complex pole, double a, double b) {
    const double zero = std::abs(b) > 1e-11 * std::abs(a * pole) ? b / a : 0.0;
    const double c_f = a / std::norm(pole + zero);
    RlcBranch series{.l_h = 1.0 / a};
    if (const double r_ohm = -((2.0 * pole.real()) + zero) / a; r_ohm != 0.0) series.r_ohm = r_ohm;
    if (zero == 0.0) {
      series.c_f = c_f;
      add(from, to, series);
      return;
    }
    const std::size_t inner = ++last_node_;
    add(from, inner, series);
    add(inner, to, {.c_f = c_f});
    add(inner, to, {.r_ohm = 1.0 / (zero * c_f)});
  }

  std::size_t ports_;
  std::size_t last_node_;
};

std::vector<CircuitBranch> mesh_circuit(const RationalModel& model) {
  MeshBuilder mesh(model.d_s.rows());
  mesh.for_sides(model.d_s, [&](std::size_t from, std::size_t to, double g_s) {
    mesh.add(from, to, {.r_ohm = 1.0 / g_s});
  });
  mesh.for_sides(model.e_f, [&](std::size_t from, std::size_t to, double c_f) {
    mesh.add(from, to, {.c_f = c_f});
  });
  for (std::size_t k = 0; k < model.poles_per_s.size(); ++k) {
    if (model.poles_per_s[k].imag() < 0.0) continue;
    mesh.for_sides(model.residues_s_per_s[k], [&](std::size_t from, std::size_t to, Complex r) {
      mesh.add_pole(from, to, model.poles_per_s[k], r);
    });
  }
  return mesh.branches;
}

ComplexMatrix complex_matrix(const RealMatrix& real, const RealMatrix& imaginary) {
  ComplexMatrix matrix(real.rows(), real.columns());
  for (std::size_t i = 0; i < real.entries().size(); ++i) {
    matrix.entries()[i] = {real.entries()[i], imaginary.entries()[i]};
  }
  return matrix;
}

}  // namespace

void set_rational(Equivalent& equivalent, const PartialFractions& model) {
  RationalModel rational;
  std::size_t n = 0;
  for (const Complex pole : model.poles) {
    const RealMatrix real = model.coefficient(n++);
    const bool pair = pole.imag() > 0.0;
    const RealMatrix imaginary =
        pair ? model.coefficient(n++) : RealMatrix(real.rows(), real.rows());
    rational.poles_per_s.push_back(pole);
    rational.residues_s_per_s.push_back(complex_matrix(real, imaginary));
    if (!pair) continue;
    rational.poles_per_s.push_back(std::conj(pole));
    rational.residues_s_per_s.push_back(complex_matrix(real, imaginary * -1.0));
  }
  rational.d_s = model.coefficient(n);
  rational.e_f = model.coefficient(n + 1);
  equivalent.circuit = mesh_circuit(rational);
  equivalent.rational = std::move(rational);
}

ComplexMatrix admittance(const Equivalent& equivalent, double frequency_hz) {
  const Complex s(0.0, 2.0 * pi * frequency_hz);
  if (equivalent.rational) {
    const RationalModel& model = *equivalent.rational;
    ComplexMatrix y = complex_matrix(model.d_s, model.e_f * s.imag());
    for (std::size_t k = 0; k < model.poles_per_s.size(); ++k) {
      const Complex factor = 1.0 / (s - model.poles_per_s[k]);
      const std::span<const Complex> residue = model.residues_s_per_s[k].entries();
      for (std::size_t i = 0; i < residue.size(); ++i) y.entries()[i] += factor * residue[i];
    }
    return y;
  }
  ComplexMatrix y(1, 1);
  for (const RlcBranch& branch : equivalent.branches) {
    const Complex z = branch.r_ohm.value_or(0.0) + (s * branch.l_h.value_or(0.0));
    y(0, 0) += branch.c_f ? s * *branch.c_f / (1.0 + (s * *branch.c_f * z)) : 1.0 / z;
  }
  return y;
}

StateSpace state_space(const RationalModel& model) {
  const std::size_t ports = model.d_s.rows();
  PoleSet poles = model.poles_per_s;
  std::erase_if(poles, [](Complex pole) { return pole.imag() < 0.0; });
  const PoleRealisation form = realisation(poles);
  const std::size_t count = form.b.size();
  StateSpace space{.a = RealMatrix(count * ports, count * ports),
                   .b = RealMatrix(count * ports, ports),
                   .c = RealMatrix(ports, count * ports),
                   .d = model.d_s,
                   .e = model.e_f};
  for (std::size_t j = 0; j < ports; ++j) {
    for (std::size_t n = 0; n < count; ++n) {
      const std::size_t state = (j * count) + n;
      std::copy_n(row_of(form.a, n).begin(), count, &space.a(state, j * count));
      space.b(state, j) = form.b[n];
      for (std::size_t i = 0; i < ports; ++i) {
        const Complex residue = model.residues_s_per_s[n](i, j);
        space.c(i, state) = model.poles_per_s[n].imag() < 0.0 ? -residue.imag() : residue.real();
      }
    }
  }
  return space;
}

}  // namespace lineconst
