// Green's theorem on the boundary reads S dE/dn = (pi + D) E.
#include "engine/physics/proximity/surface_admittance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/bessel.hpp"
#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// G and r dG/dr.
struct Kernel {
  Complex value;
  Complex slope;
};

using Kernels = std::vector<Kernel>;

Kernels decaying_kernels(Complex m, const std::vector<double>& distances) {
  Kernels kernels;
  kernels.reserve(distances.size());
  for (const BesselK& k : bessel_k_along(m, distances))
    kernels.push_back({.value = k.k0, .slope = -m * distances[kernels.size()] * k.k1});
  return kernels;
}

template <typename Function>
auto one_by_one(Function kernel_at) {
  return [kernel_at](const std::vector<double>& distances) {
    Kernels kernels(distances.size());
    std::transform(distances.begin(), distances.end(), kernels.begin(), kernel_at);
    return kernels;
  };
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
void integrate(const Mesh& mesh, const Target& target, Function kernels_at, Layers& layers,
               std::size_t row) {
  const std::vector<Sample> samples = mesh.samples(target);
  std::vector<double> distances;
  distances.reserve(samples.size());
  for (const Sample& sample : samples) distances.push_back(std::sqrt(std::norm(sample.offset)));
  const Kernels kernels = kernels_at(distances);
  auto next = kernels.begin();
  for (const Sample& sample : samples) {
    const double square = std::norm(sample.offset);
    const Kernel& kernel = *next++;
    const Complex dipole =
        kernel.slope * ((sample.offset * std::conj(sample.normal)).real() / square);
    for (std::size_t k = 0; k < mesh.panel_nodes(); ++k) {
      layers.single(row, sample.first_node + k) += sample.weights[k] * kernel.value;
      layers.dipole(row, sample.first_node + k) += sample.weights[k] * dipole;
    }
  }
}

template <typename Function>
Layers layers_of(const Mesh& mesh, Complex decay, Function kernels_at) {
  const std::size_t n = mesh.size();
  Layers layers{.single = ComplexMatrix(n, n), .dipole = ComplexMatrix(n, n)};
  for (std::size_t i = 0; i < n; ++i) {
    integrate(mesh, {.point = mesh.nodes()[i].point, .node = i, .decay = decay}, kernels_at, layers,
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
  const ComplexMatrix solution = solve(std::move(system), std::move(right));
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

EmptyShape::EmptyShape(const Mesh& mesh)
    : diameter_m(diameter_of(mesh)),
      layers(layers_of(mesh, 0.0, one_by_one([&](double r) {
                         return Kernel{.value = std::log(2.0 * diameter_m / r), .slope = -1.0};
                       }))),
      slopes(free_slopes(mesh, layers)) {}

SurfaceAdmittance::SurfaceAdmittance(const Mesh& mesh, const EmptyShape& empty, const Tube& metal,
                                     Complex s)
    : uniform_(mesh.size()) {
  const double mu = metal.relative_permeability;
  const Complex m_squared = s * (mu0 * mu / metal.resistivity_ohm_m);
  m_ = std::sqrt(m_squared);
  const Layers& free = empty.layers;
  Layers added;
  if (std::abs(m_) * empty.diameter_m < 2.0) {
    added = layers_of(mesh, 0.0, one_by_one([&](double r) {
                        return added_kernel(m_squared, r, 2.0 * empty.diameter_m);
                      }));
  } else {
    added =
        layers_of(mesh, m_, [&](const auto& distances) { return decaying_kernels(m_, distances); });
    added = {.single = added.single + free.single * -1.0,
             .dipole = added.dipole + free.dipole * -1.0};
  }
  const ComplexMatrix& in_free_space = empty.slopes;
  const ComplexMatrix excess =
      solve(free.single + added.single, added.dipole + product(added.single, in_free_space) * -1.0);
  slopes_ = in_free_space + excess;
  admittance_ = (excess + in_free_space * (1.0 - mu)) * (1.0 / (s * mu0 * mu));
  for (std::size_t i = 0; i < mesh.size(); ++i) {
    for (std::size_t j = 0; j < mesh.size(); ++j) uniform_[i] += excess(i, j);
    uniform_[i] /= s * mu0 * mu;
  }
}

std::vector<Complex> SurfaceAdmittance::field_inside(const Mesh& mesh,
                                                     const ComplexMatrix& boundary,
                                                     const std::vector<Complex>& points) const {
  const ComplexMatrix slopes = product(slopes_, boundary);
  std::vector<Complex> fields;
  fields.reserve(points.size());
  for (const Complex point : points) {
    Layers row{.single = ComplexMatrix(1, mesh.size()), .dipole = ComplexMatrix(1, mesh.size())};
    integrate(
        mesh, {.point = point, .decay = m_},
        [&](const auto& distances) { return decaying_kernels(m_, distances); }, row, 0);
    fields.push_back((product(row.single, slopes)(0, 0) - product(row.dipole, boundary)(0, 0)) /
                     (2.0 * pi));
  }
  return fields;
}

}  // namespace lineconst::proximity
