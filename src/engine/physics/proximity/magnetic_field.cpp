#include "engine/physics/proximity/magnetic_field.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/physics/internal_impedance.hpp"
#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// The highest harmonic that reaches a part. A coaxial part passes its own to its contents.
std::size_t order_of(const Layout& layout, const Unknowns& unknowns, std::size_t p) {
  const std::optional<std::size_t> wall = layout.parts[p].wall;
  if (wall && layout.parts[*wall].is_coaxial) return order_of(layout, unknowns, *wall);
  return std::max(unknowns.parts[p].outer.order, unknowns.parts[p].bore.order);
}

Complex coaxial_reflection(const Response& response, std::size_t index) {
  return response.harmonics[index].leaving(response.coaxial_arrivals(index, 1.0)).outside;
}

/// `earlier` has the responses of the parts inside it.
Response round_response(const Layout& layout, const Part& part, std::size_t order, Complex s,
                        const std::vector<Response>& earlier) {
  // A segmental core has the eddy currents of a solid one at k_s times the frequency.
  Response response{
      .impedances = part.inside.empty()
                        ? SurfaceImpedances{.outer = internal_impedance(part.metal, s)}
                        : tube_impedances(part.metal.tube, s),
      .harmonics = tube_scattering(part.metal.tube, s * part.metal.skin_factor, order),
      .bore_echoes = std::vector<Complex>(order)};
  if (!part.is_coaxial || part.inside.empty()) return response;
  const std::size_t core = part.inside.front();
  const double there_and_back = std::pow(layout.parts[core].radius_m() / part.bore_m(), 2);
  double fall = 1.0;
  for (std::size_t index = 0; index < order; ++index) {
    fall *= there_and_back;
    response.bore_echoes[index] = fall * coaxial_reflection(earlier[core], index);
  }
  return response;
}

/// One equation for each unknown, and one right-hand side for each loop current.
struct Equations {
  ComplexMatrix matrix;
  ComplexMatrix right;

  /// Adds a multiple of what arrives at the unknown `source` to the left of an equation.
  void add_arrival(std::size_t row, Complex factor, const Coupling& coupling, std::size_t source) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      matrix(row, j) += factor * coupling.among_unknowns(source, j);
    }
    for (std::size_t j = 0; j < right.columns(); ++j) {
      right(row, j) -= factor * coupling.from_loops(source, j);
    }
  }
};

/// What leaves each surface is what the metal scatters of all that arrives.
void add_round(Equations& equations, const Coupling& coupling, const PartUnknowns& own,
               const Response& response) {
  for (std::size_t k = 0; k < 2 * response.harmonics.size(); ++k) {
    const auto scatter = [&](const Surface& to, Complex factor, const Surface& from) {
      if (k >= to.size() || k >= from.size() || std::norm(factor) < 1e-60) return;
      equations.add_arrival(to.first + k, -factor / harmonic_of(k), coupling, from.first + k);
    };
    const Scattering& harmonic = response.harmonics[k / 2];
    scatter(own.outer, coaxial_reflection(response, k / 2), own.outer);
    scatter(own.outer, harmonic.from_inside.outside, own.bore);
    scatter(own.bore, harmonic.from_outside.inside, own.outer);
    scatter(own.bore, harmonic.from_inside.inside, own.bore);
  }
}

/// The surface current answers E = V - s A, and it adds up to the part's current.
void add_shape(Equations& equations, const Coupling& coupling, const PartUnknowns& own,
               const SurfaceAdmittance& admittance, Complex s) {
  for (std::size_t i = 0; i < own.mesh.size(); ++i) {
    const std::size_t row = own.first_node + i;
    const double weight = own.mesh.nodes()[i].weight_m;
    for (std::size_t j = 0; j < own.mesh.size(); ++j) {
      equations.add_arrival(row, weight * inductive_factor(s) * admittance.matrix()(i, j), coupling,
                            own.first_node + j);
    }
    equations.matrix(row, own.voltage()) = -weight * admittance.uniform()[i];
    equations.matrix(own.voltage(), row) = 1.0;
  }
  equations.matrix(own.voltage(), own.voltage()) = 0.0;
}

Equations equations_of(const Layout& layout, const MagneticField& field, const Coupling& coupling,
                       Complex s) {
  const std::size_t count = field.unknowns.count;
  const std::size_t loops = layout.loop_currents.columns();
  Equations equations{.matrix = ComplexMatrix(count, count), .right = ComplexMatrix(count, loops)};
  for (std::size_t i = 0; i < count; ++i) equations.matrix(i, i) = 1.0;
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    const PartUnknowns& own = field.unknowns.parts[p];
    const Response& response = field.responses[p];
    if (!response.shape) {
      add_round(equations, coupling, own, response);
      continue;
    }
    add_shape(equations, coupling, own, *response.shape, s);
    for (std::size_t j = 0; j < loops; ++j) {
      equations.right(own.voltage(), j) = layout.loop_currents(p, j);
    }
  }
  return equations;
}

/// The voltage per metre round the loop of part p, for one column of currents.
Complex loop_voltage(const Layout& layout, const MagneticField& field, const Coupling& coupling,
                     Complex s, std::size_t p, std::size_t column) {
  const Part& part = layout.parts[p];
  Complex voltage;
  if (part.is_round()) {
    Complex potential = coupling.means_from_loops(p, column);
    for (std::size_t k = 0; k < field.unknowns.count; ++k) {
      potential += coupling.means_from_unknowns(p, k) * field.solution(k, column);
    }
    const SurfaceImpedances& own = field.responses[p].impedances;
    voltage = inductive_factor(s) * potential + own.outer * layout.loop_currents(p, column) -
              own.transfer * current_inside(layout, part, column);
  } else {
    voltage = field.solution(field.unknowns.parts[p].voltage(), column);
  }
  if (!part.wall) return voltage;
  const SurfaceImpedances& wall = field.responses[*part.wall].impedances;
  return voltage + wall.inner * current_inside(layout, layout.parts[*part.wall], column) -
         wall.transfer * layout.loop_currents(*part.wall, column);
}

}  // namespace

Waves Response::coaxial_arrivals(std::size_t index, Complex outside) const {
  const Scattering& harmonic = harmonics[index];
  const Complex echo = bore_echoes[index];
  return {.outside = outside,
          .inside = outside * echo * harmonic.from_outside.inside /
                    (1.0 - echo * harmonic.from_inside.inside)};
}

double current_inside(const Layout& layout, const Part& part, std::size_t column) {
  double sum = 0.0;
  for (const std::size_t inner : part.inside) sum += layout.loop_currents(inner, column);
  return sum;
}

MagneticField::MagneticField(const Layout& layout, Unknowns chosen, Complex s)
    : unknowns(std::move(chosen)) {
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    const Part& part = layout.parts[p];
    responses.push_back(
        part.is_round()
            ? round_response(layout, part, order_of(layout, unknowns, p), s, responses)
            : Response{.shape = SurfaceAdmittance(unknowns.parts[p].mesh, part.metal.tube, s)});
  }
  Coupling coupling = coupling_of(layout, unknowns);
  const Equations equations = equations_of(layout, *this, coupling, s);
  coupling.among_unknowns = {};  // The factors need the room.
  solution = solve(equations.matrix, equations.right);

  const std::size_t loops = layout.loop_currents.columns();
  impedance = ComplexMatrix(loops, loops);
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    for (std::size_t j = 0; j < loops; ++j) {
      // Collocation leaves a shape's impedances a little unsymmetric, so take the mean.
      const Complex half = 0.5 * loop_voltage(layout, *this, coupling, s, p, j);
      for (std::size_t i = 0; i < loops; ++i) {
        impedance(i, j) += layout.loop_currents(p, i) * half;
        impedance(j, i) += layout.loop_currents(p, i) * half;
      }
    }
  }
}

}  // namespace lineconst::proximity
