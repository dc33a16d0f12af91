#include "textbook.hpp"

#include <Eigen/LU>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <limits>

#include "engine/physics/series_impedance.hpp"
#include "engine/pipeline.hpp"
#include "engine/reduction/sequence.hpp"
#include "line/resolve/resolve.hpp"
#include "math/bessel.hpp"

namespace lineconst::textbook {
namespace {

template <typename T>
using Dense = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;

/// B' M^-1 B
template <typename T>
Dense<T> reduced_inverse(const Dense<T>& matrix, const std::vector<Wire>& wires, int rows) {
  Dense<T> b = Dense<T>::Zero(matrix.rows(), rows);
  for (int i = 0; i < matrix.rows(); ++i) {
    if (const int row = wires[static_cast<std::size_t>(i)].row; row >= 0) b(i, row) = 1.0;
  }
  return b.transpose() * matrix.partialPivLu().solve(b);
}

Dense<Complex> reduced(const Dense<Complex>& z, const std::vector<Wire>& wires, int rows) {
  if (wires[static_cast<std::size_t>(rows)].row >= 0) {
    return reduced_inverse(z, wires, rows).inverse();
  }
  const auto p = rows;
  const auto g = z.rows() - rows;
  return z.topLeftCorner(p, p) -
         z.topRightCorner(p, g) *
             z.bottomRightCorner(g, g).partialPivLu().solve(z.bottomLeftCorner(g, p));
}

template <typename T, typename Entry>
Dense<T> symmetric(const std::vector<Wire>& wires, Entry entry) {
  const auto n = static_cast<Eigen::Index>(wires.size());
  Dense<T> matrix(n, n);
  for (Eigen::Index i = 0; i < n; ++i) {
    for (Eigen::Index j = 0; j <= i; ++j) {
      const Wire& first = wires[static_cast<std::size_t>(i)];
      const Wire& second = wires[static_cast<std::size_t>(j)];
      const double x = first.x_m - second.x_m;
      const double y = first.height_m - second.height_m;
      const double distance = i == j ? first.radius_m : std::sqrt((x * x) + (y * y));
      matrix(i, j) = matrix(j, i) = entry(first.height_m + second.height_m, x, distance);
    }
  }
  return matrix;
}

Complex pollaczek(const ConductorPair& pair, Complex gamma) {
  const double depths = -pair.y1_m - pair.y2_m;
  const auto integrand = [&](double l) {
    const Complex u = std::sqrt(l * l + gamma * gamma);
    return std::exp(-depths * u) * std::cos(pair.x_m * l) / (l + u);
  };
  return bessel_k0(gamma * pair.distance_m) - bessel_k0(gamma * std::hypot(pair.x_m, depths)) +
         2.0 * boost::math::quadrature::gauss_kronrod<double, 15>::integrate(
                   integrand, 0.0, std::numeric_limits<double>::infinity(), 30, 1e-8);
}

}  // namespace

std::vector<BatchValues> overhead(const std::vector<Wire>& wires, int rows, double earth_ohm_m,
                                  const std::vector<double>& frequencies_hz) {
  const Dense<double> p = symmetric<double>(wires, [](double heights, double x, double distance) {
    return std::log(std::sqrt((heights * heights) + (x * x)) / distance) / (2 * pi * eps0);
  });
  const Dense<double> c = reduced_inverse(p, wires, rows);
  const double c0 = c.topLeftCorner(3, 3).sum() / 3;
  const double c1 = (c.topLeftCorner(3, 3).trace() - c0) / 2;

  std::vector<BatchValues> results;
  for (const double frequency : frequencies_hz) {
    const Complex s = laplace_variable(frequency);
    const Complex depth = std::sqrt(earth_ohm_m / (s * mu0));
    Dense<Complex> z = symmetric<Complex>(wires, [&](double heights, double x, double distance) {
      const Complex image = heights + 2.0 * depth;
      return inductive_factor(s) * std::log(std::sqrt(image * image + x * x) / distance);
    });
    for (Eigen::Index i = 0; i < z.rows(); ++i) {
      const Wire& wire = wires[static_cast<std::size_t>(i)];
      const double perimeter = 2 * pi * wire.radius_m;
      const double r = wire.resistance_ohm_per_m;
      z(i, i) += r * std::sqrt(1.0 + s * (mu0 * wire.area_m2 / (r * perimeter * perimeter)));
    }
    const Dense<Complex> phase = reduced(z, wires, rows);
    const Complex z0 = phase.topLeftCorner(3, 3).sum() / 3.0;
    const Complex z1 = (phase.topLeftCorner(3, 3).trace() - z0) / 2.0;
    results.push_back({1e3 * z1, 1e3 * z0, 1e9 * s * c1, 1e9 * s * c0});
  }
  return results;
}

std::vector<Complex> buried(const Line& line, const std::vector<double>& frequencies_hz) {
  const Plan plan = prepare(resolve(line.spec()).section);
  const std::vector<Body>& bodies = plan.section.bodies;
  const Wiring& wiring = plan.wiring;
  InnerImpedance inner(plan.traced, plan.contents);
  LaneMatrix loops;
  LaneMatrix paths;
  LaneVector scratch;
  ComplexMatrix phase(wiring.kept_rows, wiring.kept_rows);
  std::vector<Complex> results;
  for (const double frequency : frequencies_hz) {
    const Complex s = laplace_variable(frequency);
    inner.find({.s = ComplexPerLane::all(s)});
    loops.reset(wiring.loops, 1);
    add_terms(loops, inner.terms());
    for (const std::size_t i : plan.contents.back()) {
      for (const std::size_t j : plan.contents.back()) {
        if (j > i) break;
        loops.add(i, j, 0,
                  inductive_factor(s) * pollaczek(pair_of(bodies[i], bodies[j]),
                                                  earth_propagation(plan.section.earth, s)));
      }
    }
    combine(paths, wiring.shares, wiring.paths, loops);
    eliminate(paths, wiring.closed_paths, scratch);
    paths.copy_lane(0, wiring.closed_paths, phase);
    results.push_back(1e3 * sequence_diagonal(phase, 0).zero);
  }
  return results;
}

}  // namespace lineconst::textbook
