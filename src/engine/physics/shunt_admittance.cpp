#include "engine/physics/shunt_admittance.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

/// The elastances of a body's first `count` coats add.
TracedComplex coat_logarithm(const TracedBody& body, std::size_t count) {
  if (body.ring && body.coats.empty() && !body.is_bare_in_earth()) {
    return ring_logarithm(*body.ring, body.metal.tube.outer_radius_m);
  }
  TracedComplex sum;
  for (const TracedCoat& coat : std::span(body.coats).first(count)) {
    if (coat.permittivity)
      sum =
          sum + coat.permittivity->inverse().times(log(coat.outer_radius_m / coat.inner_radius_m));
  }
  return sum;
}

/// What the gaps between a ring's wires add to the logarithm of a closed screen on their circle.
Traced gap_logarithm(const TracedBody& enclosure) {
  return enclosure.ring ? ring_logarithm(*enclosure.ring, enclosure.metal.tube.outer_radius_m)
                        : 0.0;
}

/// Between two bodies in the same bore, by the image of a charge in a cylinder.
TracedComplex bore_logarithm(const TracedBody& first, const TracedBody& second,
                             const TracedBody& enclosure) {
  if (!enclosure.filling) return 0.0;
  const TracedComplex coupling =
      place_in_bore(first, enclosure) * place_in_bore(second, enclosure).conjugate();
  const Traced logarithm = log(sqrt((TracedComplex(1.0) - coupling).norm()) *
                               enclosure.bore_radius_m() / distance_between(first, second));
  return enclosure.filling->inverse().times(logarithm + gap_logarithm(enclosure));
}

/// Replaces the terms among the bodies of one space by those of its solved field.
void replace_terms(const std::vector<TracedBody>& bodies, const std::vector<Body>& shapes,
                   const std::vector<std::size_t>& space, const ComplexMatrix& solved,
                   std::vector<TracedTerm>& terms) {
  std::erase_if(terms, [&](const TracedTerm& term) {
    return std::binary_search(space.begin(), space.end(), term.i);
  });
  for (std::size_t i = 0; i < space.size(); ++i) {
    const Body& shape = shapes[space[i]];
    for (std::size_t j = 0; j <= i; ++j) {
      TracedComplex value = solved(i, j);
      if (i == j)
        value = value + coat_logarithm(bodies[space[i]], proximity::screened_coats(shape));
      if (shape.enclosure) {
        const TracedBody& wall = bodies[*shape.enclosure];
        value = value + wall.filling.value_or(1.0).inverse().times(gap_logarithm(wall));
      } else if (shape.y_m > 0.0) {
        value = value - image_logarithm(pair_of(shape, shapes[space[j]]));
      }
      terms.push_back({space[i], space[j], value});
    }
  }
}

/// 2 pi eps0 times the potential coefficients of the loops, with `bare` for a bare body in the
/// soil.
ComplexMatrix loop_logarithms(const std::vector<Body>& bodies,
                              const std::vector<LoopTerm>& elastance, double bare) {
  ComplexMatrix p = matrix_of(elastance, bodies.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].is_bare_in_earth()) p(i, i) = bare;
  }
  return p;
}

}  // namespace

std::vector<TracedTerm> inner_elastance(const std::vector<TracedBody>& bodies) {
  std::vector<TracedTerm> terms;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].ring || !bodies[i].coats.empty())
      terms.push_back({i, i, coat_logarithm(bodies[i], bodies[i].coats.size())});
    const std::optional<std::size_t> enclosure = bodies[i].enclosure;
    if (!enclosure) continue;
    for (std::size_t j = 0; j <= i; ++j) {
      if (bodies[j].enclosure != enclosure) continue;
      terms.push_back({i, j, bore_logarithm(bodies[i], bodies[j], bodies[*enclosure])});
    }
  }
  return terms;
}

double solve_inner_elastance(const std::vector<TracedBody>& bodies, const std::vector<Body>& shapes,
                             double tolerance, proximity::FieldSolver& solver,
                             std::vector<TracedTerm>& terms) {
  double error = 0.0;
  const auto spaces = solver.electric(shapes, tolerance);
  auto next = spaces->begin();
  for (const std::vector<std::size_t>& space : proximity::electric_spaces(shapes)) {
    const proximity::SpacePotentials& solved = *next++;
    replace_terms(bodies, shapes, space, solved.logarithms, terms);
    error = std::max(error, solved.convergence.change);
  }
  return error;
}

ComplexMatrix potential_coefficients(const std::vector<Body>& bodies,
                                     const std::vector<LoopTerm>& elastance) {
  return conductor_impedance(bodies, loop_logarithms(bodies, elastance, 0.0) * (1.0 / two_pi_eps0));
}

ComplexMatrix potential_coefficients(const std::vector<Body>& bodies) {
  std::vector<LoopTerm> terms = first_values(inner_elastance(as_constants(bodies)));
  const std::vector<std::size_t> outermost = contents_of(bodies).back();
  for (const std::size_t i : outermost) {
    for (const std::size_t j : outermost) {
      if (j <= i)
        terms.push_back({i, j, perfect_earth_potential(pair_of(bodies[i], bodies[j]), {}, {})});
    }
  }
  return potential_coefficients(bodies, terms);
}

ComplexMatrix nodal_conductance(const std::vector<Body>& bodies) {
  ComplexMatrix loops(bodies.size(), bodies.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) loops(i, i) = bodies[i].conductance_s_per_m;
  return conductor_admittance(bodies, std::move(loops));
}

ComplexMatrix nodal_capacitance(const std::vector<Body>& bodies,
                                const std::vector<LoopTerm>& elastance) {
  // The loop of a bare body in the soil has a zero row, coupled to nothing: step over it.
  ComplexMatrix loops = symmetric_inverse(loop_logarithms(bodies, elastance, 1.0)) * two_pi_eps0;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].is_bare_in_earth()) loops(i, i) = 0.0;
  }
  return conductor_admittance(bodies, std::move(loops));
}

}  // namespace lineconst
