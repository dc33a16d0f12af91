// In the wall, the field E and J = integral of r E dr obey r E' = q J and J' = r E, with
// q = m^2. Each method below finds the matrix that carries (E, J) from one surface to the other.
// The two series run in powers of q itself: for a sinusoid q is imaginary, so resistance and
// reactance are summed apart and neither is lost in the other's rounding.
#include "engine/physics/tube.hpp"

#include <cmath>

#include "math/bessel.hpp"

namespace lineconst {
namespace {

/// Three entries of that matrix; its determinant is 1.
struct WallMatrix {
  Complex ee;  ///< E(b) for E(a) = 1, J(a) = 0.
  Complex je;  ///< J(b) for the same.
  Complex jj;  ///< q J(b) for E(a) = 0, q J(a) = 1.
};

/// The two solutions at one radius: I0(mr), and I0(mr) ln(r/a) plus a power series.
struct Solutions {
  Complex regular_e;
  Complex regular_j;
  Complex singular_e;
  Complex singular_qj;
};

Solutions solutions_at(double r, double log_ratio, Complex q) {
  const Complex u = 0.25 * q * r * r;
  Solutions at{};
  Complex term = 1.0;  // u^k / k!^2
  double harmonic = 0.0;
  // At least three terms: the reactance starts with the second, however small that is.
  for (int k = 0; k < 3 || std::norm(term) > 1e-40; ++k) {
    const double next = 1.0 / (k + 1);
    at.regular_e += term;
    at.regular_j += term * (0.5 * r * r * next);
    at.singular_e += term * (log_ratio - harmonic);
    at.singular_qj += term * (1.0 + (2.0 * k * (log_ratio - harmonic)));
    harmonic += next;
    term *= u * (next * next);
  }
  return at;
}

/// Series about the axis. They cancel in a thin wall.
WallMatrix thick_wall(double a, double b, Complex q) {
  const Solutions in = solutions_at(a, 0.0, q);
  const Solutions out = solutions_at(b, std::log(b / a), q);
  return {.ee = out.regular_e * in.singular_qj - out.singular_e * q * in.regular_j,
          .je = out.regular_j * in.singular_qj - out.singular_qj * in.regular_j,
          .jj = in.regular_e * out.singular_qj - in.singular_e * q * out.regular_j};
}

/// Taylor series about the inner surface, in powers of (b - a) / a <= 1/3.
WallMatrix thin_wall(double a, double b, Complex q) {
  const double t = (b - a) / a;
  // The terms fall as t^n, and as 1 / n! from the skin effect, since |m (b - a)| <= 1.
  const int terms = t < 0.1 ? 22 : 42;
  struct State {
    Complex e;
    Complex j;
  };
  // `e_from_j` and `j_from_e` share the factor q between the two equations.
  const auto carry = [&](State term, Complex e_from_j, Complex j_from_e) {
    State sum = term;
    Complex previous_e;
    for (int n = 0; n < terms; ++n) {
      const double step = t / (n + 1);
      const State next{.e = step * (e_from_j * term.j - static_cast<double>(n) * term.e),
                       .j = step * a * a * j_from_e * (term.e + t * previous_e)};
      previous_e = term.e;
      term = next;
      sum = {.e = sum.e + term.e, .j = sum.j + term.j};
    }
    return sum;
  };
  const State first = carry({.e = 1.0, .j = 0.0}, q, 1.0);
  const State second = carry({.e = 0.0, .j = 1.0}, 1.0, q);
  return {.ee = first.e, .je = first.j, .jj = second.j};
}

/// With scaled functions, because I0 overflows a double in a steel pipe below 10 kHz.
SurfaceImpedances by_bessel_functions(const Tube& tube, Complex m) {
  const double a = tube.inner_radius_m;
  const double b = tube.outer_radius_m;
  const ScaledBessel in = scaled_bessel(m * a);
  const ScaledBessel out = scaled_bessel(m * b);
  const Complex decay = std::exp(-m * (b - a));
  const Complex echo = decay * decay;
  const Complex factor =
      tube.resistivity_ohm_m / (2.0 * pi * (out.i1 * in.k1 - echo * in.i1 * out.k1));
  return {.outer = factor * m / b * (out.i0 * in.k1 + echo * out.k0 * in.i1),
          .inner = factor * m / a * (in.k0 * out.i1 + echo * in.i0 * out.k1),
          .transfer = factor * decay / (a * b)};
}

Complex solid_impedance(const Tube& wire, Complex q) {
  const double b = wire.outer_radius_m;
  const double factor = wire.resistivity_ohm_m / (2.0 * pi);
  if (std::abs(q) * b * b <= 16.0) {
    const Solutions at = solutions_at(b, 0.0, q);
    return factor * at.regular_e / at.regular_j;
  }
  const Complex m = std::sqrt(q);
  const ScaledBessel at = scaled_bessel(m * b);
  return factor * m * at.i0 / (b * at.i1);
}

}  // namespace

SurfaceImpedances tube_impedances(const Tube& tube, Complex s) {
  const double a = tube.inner_radius_m;
  const double b = tube.outer_radius_m;
  const Complex q = s * (mu0 * tube.relative_permeability / tube.resistivity_ohm_m);
  if (a == 0.0) return {.outer = solid_impedance(tube, q)};
  if (std::abs(q) * (b - a) * (b - a) > 1.0) return by_bessel_functions(tube, std::sqrt(q));

  const WallMatrix wall = 3.0 * (b - a) <= a ? thin_wall(a, b, q) : thick_wall(a, b, q);
  const Complex transfer = tube.resistivity_ohm_m / (2.0 * pi * wall.je);
  return {.outer = transfer * wall.ee, .inner = transfer * wall.jj, .transfer = transfer};
}

}  // namespace lineconst
