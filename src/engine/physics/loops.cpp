#include "engine/physics/loops.hpp"

#include <cmath>

namespace lineconst {
namespace {

/// Adds `factor` times row and column `from` to row and column `to`.
void add_row_and_column(ComplexMatrix& matrix, std::size_t to, std::size_t from, double factor) {
  for (std::size_t k = 0; k < matrix.rows(); ++k) matrix(to, k) += factor * matrix(from, k);
  for (std::size_t k = 0; k < matrix.rows(); ++k) matrix(k, to) += factor * matrix(k, from);
}

}  // namespace

std::vector<LoopTerm> first_values(const std::vector<TracedTerm>& terms) {
  std::vector<LoopTerm> values;
  values.reserve(terms.size());
  for (const TracedTerm& term : terms)
    values.push_back(
        {term.i, term.j, {term.value.real().first_value(), term.value.imag().first_value()}});
  return values;
}

ComplexMatrix matrix_of(const std::vector<LoopTerm>& terms, std::size_t size) {
  ComplexMatrix matrix(size, size);
  for (const LoopTerm& term : terms) matrix(term.j, term.i) = matrix(term.i, term.j) += term.value;
  return matrix;
}

Contents contents_of(const std::vector<Body>& bodies) {
  Contents contents(bodies.size() + 1);
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    contents[bodies[i].enclosure.value_or(bodies.size())].push_back(i);
  }
  return contents;
}

ConductorPair pair_of(Complex first, Complex second) {
  return {.y1_m = first.imag(),
          .y2_m = second.imag(),
          .x_m = std::abs(first.real() - second.real()),
          .distance_m = std::sqrt(std::norm(first - second))};
}

ConductorPair own_pair(Complex axis, double radius_m) {
  return {.y1_m = axis.imag(), .y2_m = axis.imag(), .distance_m = radius_m};
}

ConductorPair pair_of(const Body& first, const Body& second) {
  const Complex axis(first.x_m, first.y_m);
  return &first == &second ? own_pair(axis, first.coat_radius_m())
                           : pair_of(axis, {second.x_m, second.y_m});
}

Traced distance_between(const TracedBody& first, const TracedBody& second) {
  return &first == &second ? first.coat_radius_m() : sqrt((first.axis() - second.axis()).norm());
}

TracedComplex place_in_bore(const TracedBody& inner, const TracedBody& enclosure) {
  return (inner.axis() - enclosure.axis()).over(enclosure.bore_radius_m());
}

ComplexMatrix conductor_impedance(const std::vector<Body>& bodies, ComplexMatrix loops) {
  // A conductor's voltage is its loop's plus its enclosure's: work from the outside in.
  for (std::size_t i = bodies.size(); i-- > 0;) {
    if (const auto enclosure = bodies[i].enclosure) add_row_and_column(loops, i, *enclosure, 1.0);
  }
  return loops;
}

ComplexMatrix conductor_admittance(const std::vector<Body>& bodies, ComplexMatrix loops) {
  // What leaves a conductor enters its enclosure. From the outside in, each loop is still unmixed.
  for (std::size_t i = bodies.size(); i-- > 0;) {
    if (const auto enclosure = bodies[i].enclosure) add_row_and_column(loops, *enclosure, i, -1.0);
  }
  return loops;
}

std::vector<Complex> loop_currents(const std::vector<Body>& bodies, std::vector<Complex> currents) {
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (const auto enclosure = bodies[i].enclosure) currents[*enclosure] += currents[i];
  }
  return currents;
}

}  // namespace lineconst
