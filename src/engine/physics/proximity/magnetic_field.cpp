#include "engine/physics/proximity/magnetic_field.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/physics/internal_impedance.hpp"
#include "math/linear.hpp"
#include "math/matrix_product.hpp"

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

/// The waves that leave a round part are T times the rows of the coupling. T is symmetric, and
/// joins an unknown only to itself and to the same wave on the part's other surface.
struct Scatterer {
  Complex own{};
  Complex across{};
  std::size_t other = 0;
};

/// Zero for the unknowns of a shape.
std::vector<Scatterer> scatterers_of(const MagneticField& field) {
  std::vector<Scatterer> all(field.unknowns().count);
  for (std::size_t p = 0; p < field.responses.size(); ++p) {
    const PartUnknowns& own = field.unknowns().parts[p];
    const Response& response = field.responses[p];
    for (std::size_t k = 0; k < std::max(own.outer.size(), own.bore.size()); ++k) {
      // Smaller terms change no digit, and their products would be slow subnormal numbers.
      const auto term = [&](Complex factor) {
        return std::norm(factor) < 1e-60 ? 0.0 : factor / harmonic_of(k);
      };
      const Scattering& harmonic = response.harmonics[k / 2];
      const bool has_both = k < own.outer.size() && k < own.bore.size();
      const Complex across = has_both ? term(harmonic.from_inside.outside) : 0.0;
      const std::size_t outer = own.outer.first + k;
      const std::size_t bore = own.bore.first + k;
      if (k < own.outer.size())
        all[outer] = {term(coaxial_reflection(response, k / 2)), across, has_both ? bore : outer};
      if (k < own.bore.size())
        all[bore] = {term(harmonic.from_inside.inside), across, has_both ? outer : bore};
    }
  }
  return all;
}

/// R with R R = T. Of a 2 x 2 block it is (T + d) / sqrt(trace + 2 d), with d a root of its
/// determinant.
std::vector<Scatterer> square_roots(const std::vector<Scatterer>& t) {
  std::vector<Scatterer> roots = t;
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (t[i].across == 0.0) {
      roots[i].own = std::sqrt(t[i].own);
    } else if (const std::size_t j = t[i].other; i < j) {
      const Complex trace = t[i].own + t[j].own;
      Complex d = std::sqrt((t[i].own * t[j].own) - (t[i].across * t[i].across));
      if ((d * std::conj(trace)).real() < 0.0) d = -d;
      const Complex scale = 1.0 / std::sqrt(trace + (2.0 * d));
      for (const std::size_t k : {i, j})
        roots[k] = {(t[k].own + d) * scale, t[k].across * scale, t[k].other};
    }
  }
  return roots;
}

template <typename Entry>
ComplexMatrix scattered(const std::vector<Scatterer>& t, const Matrix<Entry>& rows) {
  ComplexMatrix result(rows.rows(), rows.columns());
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    for (std::size_t j = 0; j < rows.columns(); ++j)
      result(i, j) = (t[i].own * rows(i, j)) + (t[i].across * rows(t[i].other, j));
  }
  return result;
}

/// With only round parts, x = T (G x + F) becomes (1 - R G R) y = R F and x = R y. That matrix is
/// symmetric, and definite since neither the metals nor the spaces amplify a wave.
ComplexMatrix solve_round(const MagneticField& field) {
  const std::vector<Scatterer> r = square_roots(scatterers_of(field));
  const RealMatrix& g = field.geometry->coupling.among_unknowns;
  ComplexMatrix matrix(r.size(), r.size());
  for (std::size_t i = 0; i < r.size(); ++i) {
    const auto left = [&](std::size_t j) {
      return (r[i].own * g(i, j)) + (r[i].across * g(r[i].other, j));
    };
    for (std::size_t j = 0; j <= i; ++j) {
      Complex entry = left(j) * r[j].own;
      if (r[j].other != j) entry += left(r[j].other) * r[j].across;
      matrix(i, j) = std::norm(entry) < 1e-80 ? 0.0 : -entry;
    }
    matrix(i, i) += 1.0;
  }
  return scattered(
      r, solve_definite(std::move(matrix), scattered(r, field.geometry->coupling.from_loops)));
}

/// Adds to a shape's rows its surface currents' answer to the potentials in the same rows of
/// `from`.
void add_answer(ComplexMatrix& to, double sign, const ComplexMatrix& answer, const RealMatrix& from,
                std::size_t first) {
  ComplexMatrix rows(answer.rows(), from.columns());
  std::copy_n(&from(first, 0), rows.entries().size(), rows.entries().begin());
  add_product(view_of(to).part(first, first + rows.rows(), 0, rows.columns()), sign,
              view_of(answer), view_of(rows).read());
}

/// A shape's surface current answers E = V - s A, and it adds up to the part's current.
ComplexMatrix solve_with_shapes(const Layout& layout, const MagneticField& field, Complex s) {
  const Coupling& coupling = field.geometry->coupling;
  const std::vector<Scatterer> t = scatterers_of(field);
  ComplexMatrix matrix = scattered(t, coupling.among_unknowns) * -1.0;
  ComplexMatrix right = scattered(t, coupling.from_loops);
  for (std::size_t i = 0; i < t.size(); ++i) matrix(i, i) += 1.0;
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    const SurfaceAdmittance* admittance = field.responses[p].shape.get();
    if (admittance == nullptr) continue;
    const PartUnknowns& own = field.unknowns().parts[p];
    ComplexMatrix answer = admittance->matrix();
    for (std::size_t i = 0; i < own.mesh.size(); ++i) {
      const double weight = own.mesh.nodes()[i].weight_m;
      for (std::size_t j = 0; j < own.mesh.size(); ++j)
        answer(i, j) *= weight * inductive_factor(s);
      matrix(own.first_node + i, own.voltage()) = -weight * admittance->uniform()[i];
      matrix(own.voltage(), own.first_node + i) = 1.0;
    }
    matrix(own.voltage(), own.voltage()) = 0.0;
    add_answer(matrix, 1.0, answer, coupling.among_unknowns, own.first_node);
    add_answer(right, -1.0, answer, coupling.from_loops, own.first_node);
    for (std::size_t j = 0; j < right.columns(); ++j)
      right(own.voltage(), j) = layout.loop_currents(p, j);
  }
  return solve(std::move(matrix), std::move(right));
}

/// Whether the second mesh is the first one moved, within the rounding of their places.
bool is_moved(const Mesh& first, const Mesh& second) {
  if (first.size() != second.size()) return false;
  const Complex start = first.nodes().front().point;
  const Complex shift = second.nodes().front().point - start;
  return std::equal(first.nodes().begin(), first.nodes().end(), second.nodes().begin(),
                    [&](const MeshNode& a, const MeshNode& b) {
                      return std::abs(b.point - a.point - shift) <=
                             2e-15 * (std::abs(start) + std::abs(a.point) + std::abs(b.point));
                    });
}

/// Like bars have one admittance. `earlier` has the responses of the parts before this one.
Response shape_response(const Layout& layout, const Geometry& geometry, Complex s,
                        const std::vector<Response>& earlier) {
  const std::size_t p = earlier.size();
  const Tube& metal = layout.parts[p].metal.tube;
  for (std::size_t q = 0; q < p; ++q) {
    if (geometry.shapes[q] == geometry.shapes[p] && layout.parts[q].metal.tube == metal)
      return earlier[q];
  }
  return {.shape = std::make_shared<const SurfaceAdmittance>(geometry.unknowns.parts[p].mesh,
                                                             *geometry.shapes[p], metal, s)};
}

/// The voltage per metre round the loop of part p, for one column of currents.
Complex loop_voltage(const Layout& layout, const MagneticField& field, const Coupling& coupling,
                     Complex s, std::size_t p, std::size_t column) {
  const Part& part = layout.parts[p];
  Complex voltage;
  if (part.is_round()) {
    Complex potential = coupling.means_from_loops(p, column);
    for (std::size_t k = 0; k < field.unknowns().count; ++k) {
      potential += coupling.means_from_unknowns(p, k) * field.solution(k, column);
    }
    const SurfaceImpedances& own = field.responses[p].impedances;
    voltage = inductive_factor(s) * potential + own.outer * layout.loop_currents(p, column) -
              own.transfer * current_inside(layout, part, column);
  } else {
    voltage = field.solution(field.unknowns().parts[p].voltage(), column);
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

Geometry::Geometry(const Layout& layout, Unknowns chosen)
    : unknowns(std::move(chosen)),
      coupling(coupling_of(layout, unknowns)),
      shapes(layout.parts.size()) {
  for (std::size_t p = 0; p < shapes.size(); ++p) {
    if (layout.parts[p].is_round()) continue;
    for (std::size_t q = 0; q < p && !shapes[p]; ++q) {
      if (is_moved(unknowns.parts[q].mesh, unknowns.parts[p].mesh)) shapes[p] = shapes[q];
    }
    if (!shapes[p]) shapes[p] = std::make_shared<const EmptyShape>(unknowns.parts[p].mesh);
  }
}

bool Geometry::has(const Unknowns& others) const {
  return std::equal(others.parts.begin(), others.parts.end(), unknowns.parts.begin(),
                    [](const PartUnknowns& a, const PartUnknowns& b) {
                      return a.outer.order == b.outer.order && a.bore.order == b.bore.order &&
                             a.mesh.nodes() == b.mesh.nodes();
                    });
}

MagneticField::MagneticField(const Layout& layout, std::shared_ptr<const Geometry> its_geometry,
                             Complex s)
    : geometry(std::move(its_geometry)) {
  bool is_round = true;
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    const Part& part = layout.parts[p];
    is_round = is_round && part.is_round();
    responses.push_back(
        part.is_round()
            ? round_response(layout, part, order_of(layout, unknowns(), p), s, responses)
            : shape_response(layout, *geometry, s, responses));
  }
  solution = is_round ? solve_round(*this) : solve_with_shapes(layout, *this, s);

  const std::size_t loops = layout.loop_currents.columns();
  impedance = ComplexMatrix(loops, loops);
  for (std::size_t p = 0; p < layout.parts.size(); ++p) {
    for (std::size_t j = 0; j < loops; ++j) {
      // Collocation leaves a shape's impedances a little unsymmetric, so take the mean.
      const Complex half = 0.5 * loop_voltage(layout, *this, geometry->coupling, s, p, j);
      for (std::size_t i = 0; i < loops; ++i) {
        impedance(i, j) += layout.loop_currents(p, i) * half;
        impedance(j, i) += layout.loop_currents(p, i) * half;
      }
    }
  }
}

}  // namespace lineconst::proximity
