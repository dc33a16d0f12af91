#include "engine/physics/proximity/field_impedance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/physics/loops.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// Straight wires in parallel have one voltage, which sets the currents that circulate among them.
ComplexMatrix shares_of(const ComplexMatrix& z, std::size_t bodies) {
  const std::size_t extra = z.rows() - bodies;
  ComplexMatrix among(extra, extra);
  ComplexMatrix driven(extra, bodies);
  for (std::size_t i = 0; i < extra; ++i) {
    for (std::size_t j = 0; j < extra; ++j) among(i, j) = z(bodies + i, bodies + j);
    for (std::size_t j = 0; j < bodies; ++j) driven(i, j) = -z(bodies + i, j);
  }
  const ComplexMatrix circulating = solve(among, driven);
  ComplexMatrix shares(z.rows(), bodies);
  for (std::size_t j = 0; j < bodies; ++j) {
    shares(j, j) = 1.0;
    for (std::size_t i = 0; i < extra; ++i) shares(bodies + i, j) = circulating(i, j);
  }
  return shares;
}

void reduce(FieldImpedance& result, const std::vector<Body>& bodies, Complex s) {
  const std::size_t n = bodies.size();
  result.shares = shares_of(result.field.impedance, n);
  const ComplexMatrix voltages = product(result.field.impedance, result.shares);
  result.internal = ComplexMatrix(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Complex z = voltages(i, j);
      if (!bodies[i].enclosure && !bodies[j].enclosure) {
        z += inductive_factor(s) * std::log(pair_of(bodies[i], bodies[j]).distance_m);
      }
      result.internal(i, j) = result.internal(j, i) = z;
    }
  }
  result.convergence.unknowns = result.field.unknowns().count;
}

/// The largest change of a resistance or a reactance, against those of the two loops themselves.
/// An outermost loop lacks its external reactance here, so a small one stands in for it.
double change_between(const ComplexMatrix& coarse, const ComplexMatrix& fine, Complex s) {
  const Complex phase = std::abs(s) / s;
  const double least_reactance = 0.25 * std::abs(inductive_factor(s));
  const auto reactance = [&](std::size_t i) {
    return std::max(std::abs((fine(i, i) * phase).real()), least_reactance);
  };
  double change = 0.0;
  for (std::size_t i = 0; i < fine.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Complex step = fine(i, j) - coarse(i, j);
      const double resistance = std::sqrt(std::abs(fine(i, i).real() * fine(j, j).real()));
      change = std::max({change, std::abs(step.real()) / resistance,
                         std::abs(step.imag()) / std::sqrt(reactance(i) * reactance(j))});
    }
  }
  return change;
}

std::shared_ptr<const Geometry> geometry_of(const Layout& layout, Unknowns unknowns, int level,
                                            Geometries& known) {
  const auto place = static_cast<std::size_t>(level);
  known.resize(std::max(known.size(), place + 1));
  if (!known[place] || !known[place]->has(unknowns))
    known[place] = std::make_shared<const Geometry>(layout, std::move(unknowns));
  return known[place];
}

}  // namespace

std::size_t least_magnetic_unknowns(const std::vector<Body>& bodies, Complex s, double tolerance) {
  // A wire has at least two harmonics. With so many, even laying them out would take long.
  if (const std::size_t least = 4 * part_count(bodies); least > most_unknowns) return least;
  return unknowns_of(layout_of(bodies), s, {.level = 1, .tolerance = tolerance}).count;
}

FieldImpedance field_impedance(const std::vector<Body>& bodies, Complex s, double tolerance,
                               Geometries& known) {
  const Stage stage({"magnetic field", "자계 해석"});
  Layout layout = layout_of(bodies);
  MagneticField first(
      layout, geometry_of(layout, unknowns_of(layout, s, {.tolerance = tolerance}), 0, known), s);
  FieldImpedance result{.layout = std::move(layout), .field = std::move(first)};
  reduce(result, bodies, s);
  for (int level = 1; level <= finest_level(result.layout); ++level) {
    Unknowns unknowns = unknowns_of(result.layout, s, {.level = level, .tolerance = tolerance});
    if (unknowns.count > most_unknowns) break;
    const ComplexMatrix coarse = std::move(result.internal);
    result.field = MagneticField(result.layout,
                                 geometry_of(result.layout, std::move(unknowns), level, known), s);
    reduce(result, bodies, s);
    result.convergence.change = change_between(coarse, result.internal, s);
    if (result.convergence.change <= tolerance) break;
  }
  return result;
}

}  // namespace lineconst::proximity
