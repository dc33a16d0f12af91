// With G the Green's function times 2 pi, Green's theorem on the boundary reads
// S dE/dn = (pi + D) E, where S integrates G and D its normal derivative.
#include "engine/physics/proximity/surface_admittance.hpp"

#include <algorithm>
#include <cmath>

#include "math/bessel.hpp"
#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// G and r dG/dr.
struct Kernel {
  Complex value;
  Complex slope;
};

struct Layers {
  ComplexMatrix single;  ///< S
  ComplexMatrix dipole;  ///< D
};

Kernel decaying_kernel(Complex m, double r) {
  const Complex z = m * r;
  const ScaledBessel bessel = scaled_bessel(z);
  const Complex decay = std::exp(-z);
  return {.value = bessel.k0 * decay, .slope = -z * bessel.k1 * decay};
}

/// What conduction adds to -ln(r / scale). This Green's function is K0 plus a multiple of I0,
/// chosen to leave a power series in m^2. So R and X are summed apart, and hold down to DC.
Kernel added_kernel(Complex m_squared, double r, double scale_m) {
  const Complex u = 0.25 * m_squared * r * r;
  double logarithm = std::log(scale_m / r);
  Kernel sum{};
  Complex term = 1.0;
  for (int k = 1; k < 3 || std::norm(term) > 1e-30; ++k) {
    term *= u / static_cast<double>(k * k);
    logarithm += 1.0 / k;
    sum.value += term * logarithm;
    sum.slope += term * ((2.0 * k * logarithm) - 1.0);
  }
  return sum;
}

/// Adds to one row of both matrices.
template <typename Function>
void integrate(const Mesh& mesh, const Target& target, Function kernel_at, Layers& layers,
               std::size_t row) {
  for (const Sample& sample : mesh.samples(target)) {
    const double square = std::norm(sample.offset);
    const Kernel kernel = kernel_at(std::sqrt(square));
    const Complex dipole =
        kernel.slope * ((sample.offset * std::conj(sample.normal)).real() / square);
    for (std::size_t k = 0; k < mesh.panel_nodes(); ++k) {
      layers.single(row, sample.first_node + k) += sample.weights[k] * kernel.value;
      layers.dipole(row, sample.first_node + k) += sample.weights[k] * dipole;
    }
  }
}

template <typename Function>
Layers layers_of(const Mesh& mesh, Complex decay, Function kernel_at) {
  const std::size_t n = mesh.size();
  Layers layers{.single = ComplexMatrix(n, n), .dipole = ComplexMatrix(n, n)};
  for (std::size_t i = 0; i < n; ++i) {
    integrate(mesh, {.point = mesh.nodes()[i].point, .node = i, .decay = decay}, kernel_at, layers,
              i);
  }
  return layers;
}

/// From E to its normal derivative in free space. A uniform E gives none, and no E gives a net
/// flux: both are imposed, because in steel the least error in them would pass for a current.
ComplexMatrix free_slopes(const Mesh& mesh, const Layers& free) {
  const std::size_t n = mesh.size();
  ComplexMatrix system(n + 1, n + 1);
  ComplexMatrix right(n + 1, n);
  for (std::size_t i = 0; i < n; ++i) {
    system(i, n) = 1.0;
    system(n, i) = mesh.nodes()[i].weight_m;
    for (std::size_t j = 0; j < n; ++j) {
      system(i, j) = free.single(i, j);
      right(i, j) += free.dipole(i, j);
      right(i, i) -= free.dipole(i, j);
    }
  }
  const ComplexMatrix solution = solve(system, right);
  ComplexMatrix slopes(n, n);
  std::copy_n(solution.entries().begin(), n * n, slopes.entries().begin());
  return slopes;
}

double diameter_of(const Mesh& mesh) {
  double square = 0.0;
  for (const MeshNode& first : mesh.nodes()) {
    for (const MeshNode& second : mesh.nodes()) {
      square = std::max(square, std::norm(first.point - second.point));
    }
  }
  return std::sqrt(square);
}

}  // namespace

SurfaceAdmittance::SurfaceAdmittance(const Mesh& mesh, const Tube& metal, Complex s)
    : mesh_(&mesh), uniform_(mesh.size()) {
  const double mu = metal.relative_permeability;
  const Complex m_squared = s * (mu0 * mu / metal.resistivity_ohm_m);
  m_ = std::sqrt(m_squared);
  const double diameter = diameter_of(mesh);
  const double scale = 2.0 * diameter;
  const Layers free = layers_of(
      mesh, 0.0, [&](double r) { return Kernel{.value = std::log(scale / r), .slope = -1.0}; });
  Layers added;
  if (std::abs(m_) * diameter < 2.0) {
    added = layers_of(mesh, 0.0, [&](double r) { return added_kernel(m_squared, r, scale); });
  } else {
    added = layers_of(mesh, m_, [&](double r) { return decaying_kernel(m_, r); });
    added = {.single = added.single + free.single * -1.0,
             .dipole = added.dipole + free.dipole * -1.0};
  }
  const ComplexMatrix in_free_space = free_slopes(mesh, free);
  const ComplexMatrix excess =
      solve(free.single + added.single, added.dipole + product(added.single, in_free_space) * -1.0);
  slopes_ = in_free_space + excess;
  admittance_ = (excess + in_free_space * (1.0 - mu)) * (1.0 / (s * mu0 * mu));
  for (std::size_t i = 0; i < mesh.size(); ++i) {
    for (std::size_t j = 0; j < mesh.size(); ++j) uniform_[i] += excess(i, j) / (s * mu0 * mu);
  }
}

std::vector<Complex> SurfaceAdmittance::field_inside(const ComplexMatrix& boundary,
                                                     const std::vector<Complex>& points) const {
  const ComplexMatrix slopes = product(slopes_, boundary);
  std::vector<Complex> fields;
  fields.reserve(points.size());
  for (const Complex point : points) {
    Layers row{.single = ComplexMatrix(1, mesh_->size()),
               .dipole = ComplexMatrix(1, mesh_->size())};
    integrate(
        *mesh_, {.point = point, .decay = m_}, [&](double r) { return decaying_kernel(m_, r); },
        row, 0);
    fields.push_back((product(row.single, slopes)(0, 0) - product(row.dipole, boundary)(0, 0)) /
                     (2.0 * pi));
  }
  return fields;
}

}  // namespace lineconst::proximity
